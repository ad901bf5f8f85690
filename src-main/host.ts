import { app, clipboard, nativeTheme, type BrowserWindow } from 'electron';
import { dirname } from 'node:path';
import type { Requests } from '../src-renderer/platform/bridge.ts';
import type { CommandId } from '../src-renderer/platform/commands.ts';
import type { ChunkStore } from './chunk-store.ts';
import { createDialogs } from './dialogs.ts';
import { Documents } from './documents.ts';
import type { ProfileFile } from './files/profile-file.ts';
import type { IncomingFiles } from './incoming-files.ts';
import { sendEvent } from './ipc.ts';
import { MenuBar } from './menu.ts';
import type { Settings } from './settings.ts';
import { UnsavedWork } from './unsaved-work.ts';

interface HostParts {
  readonly window: BrowserWindow;
  readonly settings: Settings;
  readonly draft: ProfileFile;
  readonly incoming: IncomingFiles;
  readonly chunkStore: ChunkStore;
}

/** Joins the window to its menu, dialogs and files, and gives the answer to each request. */
export function createHost({ window, settings, draft, incoming, chunkStore }: HostParts): Requests {
  const page = window.webContents;
  const dialogs = createDialogs(window);
  const lastPath = settings.values.recentPaths.at(0);
  const documents = new Documents(
    dialogs,
    settings,
    lastPath ? dirname(lastPath) : app.getPath('home'),
  );
  const work = new UnsavedWork(window, draft, dialogs);

  const openFromOutside = (path: string): void =>
    void documents.open(path).then(
      async (file) =>
        sendEvent(page, { type: 'open-document', file: await chunkStore.split(file) }),
      (error: Error) => dialogs.showError(error.message),
    );

  const menu = new MenuBar({
    run: (command) => sendEvent(page, { type: 'command', command }),
    open: openFromOutside,
    clearRecent: () => void settings.update({ recentPaths: [] }),
  });
  let disabled: readonly CommandId[] = [];
  const showMenu = (): void => menu.show({ ...settings.values, disabled });
  settings.onChange = showMenu;
  showMenu();

  return {
    putChunk: (transferId, chunk) => chunkStore.putChunk(transferId, chunk),
    takeChunk: (transferId) => chunkStore.takeChunk(transferId),
    openDocument: () => documents.askAndOpen(),
    openMesh: () => documents.askForData('Meshes'),
    openTable: () => documents.askForData('Tables'),
    saveSession: (request) => documents.saveSession(request),
    exportFile: (name, contents) => documents.export(name, contents),
    recentFiles: async () => documents.recent(),
    openRecent: (id) => documents.openRecent(id),
    async launchFile() {
      const path = incoming.connect(openFromOutside);
      return path === undefined ? null : documents.open(path);
    },

    async setWindowState(state) {
      work.dirty = state.dirty;
      window.setDocumentEdited(state.dirty);
      disabled = state.disabled ?? [];
      showMenu();
    },
    confirmUnsaved: (name) => dialogs.confirmUnsaved(name),
    closeWindow: async () => work.closeWithConsent(),

    readDraft: () => draft.read(),
    writeDraft: (bytes) => work.writeDraft(bytes),
    clearDraft: () => draft.clear(),

    readTheme: async () => settings.values.theme,
    writeTheme(theme) {
      nativeTheme.themeSource = theme;
      return settings.update({ theme });
    },

    readClipboard: async () => clipboard.readText(),
    writeClipboard: async (text) => clipboard.writeText(text),
  };
}
