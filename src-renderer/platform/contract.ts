import type { CommandId } from './commands.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export type UnsavedChoice = 'save' | 'discard' | 'cancel';

export type Unsubscribe = () => void;

export interface FileContents {
  /** Without its folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A problem or session file that the user has opened or saved. */
export interface DocumentRef {
  /** Opaque. The host refuses any id that it has not handed out. */
  readonly id: string;
  readonly name: string;
}

/** On the desktop, a problem comes with rows in place of the files that its tables name. */
export interface DocumentFile extends DocumentRef, FileContents {
  /** What was chosen or left out in reading those files. */
  readonly notes?: readonly string[];
  /** A line for each table that could not be read, and so still names its file. */
  readonly faults?: readonly string[];
}

export interface SaveRequest {
  readonly bytes: Uint8Array;
  /** Offered in the dialog. Its ending becomes `.taubound`. */
  readonly suggestedName: string;
  /**
   * The id of the session file to replace. Without one, or with that of a problem file, the user
   * is asked where to save.
   */
  readonly id?: string;
}

export interface WindowState {
  /** The document's name, for the title. */
  readonly name: string;
  /** Whether closing would lose work. */
  readonly dirty: boolean;
  /** Commands to grey out in the menu. Their keys do nothing. */
  readonly disabled?: readonly CommandId[];
}

/**
 * What the page asks of its host. A dialog that the user cancels gives `null`. A failure rejects
 * with an `Error` whose message is one line, fit to be shown.
 */
export interface HostRequests {
  /** Asks for a problem or a session. */
  openDocument(): Promise<DocumentFile | null>;
  openMesh(): Promise<FileContents | null>;
  openTable(): Promise<FileContents | null>;
  /** Atomic on the desktop; a download in a browser. */
  saveSession(request: SaveRequest): Promise<DocumentRef | null>;
  /** Gives the name under which the file was written. */
  exportFile(suggestedName: string, contents: string | Uint8Array): Promise<string | null>;

  /** Newest first. */
  recentFiles(): Promise<DocumentRef[]>;
  openRecent(id: string): Promise<DocumentFile>;
  /** The file named at start-up. Ask once, after subscribing to `onOpenDocument`. */
  launchFile(): Promise<DocumentFile | null>;

  setWindowState(state: WindowState): Promise<void>;
  /** Asks Save, Don't save or Cancel about the named document. */
  confirmUnsaved(name: string): Promise<UnsavedChoice>;

  /** Unsaved work left by a run of the app that did not close cleanly. */
  readDraft(): Promise<Uint8Array | null>;
  /** Atomic. Call it while there is unsaved work, and let it end before the next draft call. */
  writeDraft(bytes: Uint8Array): Promise<void>;
  /** Call it once the work is saved or discarded. A clean close on the desktop does so too. */
  clearDraft(): Promise<void>;

  readTheme(): Promise<Theme>;
  /** Stores the setting and applies it to native parts. The page colours itself. */
  writeTheme(theme: Theme): Promise<void>;

  readClipboard(): Promise<string>;
  writeClipboard(text: string): Promise<void>;
}

/** Everything that the page knows of the world outside it. */
export interface Platform extends HostRequests {
  readonly kind: 'desktop' | 'browser';

  /** A command from the menu or the keyboard. A key event already default-prevented is left. */
  onCommand(listener: (command: CommandId) => void): Unsubscribe;
  /** The command's shortcut as this user would type it, such as `Ctrl+S` or `⌘S`. */
  shortcutLabel(command: CommandId): string | undefined;

  /** A file opened from outside the page: the recent-files menu, the OS or a second launch. */
  onOpenDocument(listener: (file: DocumentFile) => void): Unsubscribe;

  /**
   * Runs when the user closes the window on unsaved work, and says whether it may close. A browser
   * allows only its own prompt, so there the handler is never called.
   */
  onCloseRequest(mayClose: () => Promise<boolean>): Unsubscribe;
}
