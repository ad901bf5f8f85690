import { createStore, del, get, set } from 'idb-keyval';
import { THEMES, type Platform, type WindowState } from '../contract.ts';
import {
  DOCUMENT_EXTENSIONS,
  DATA_EXTENSIONS,
  safeFileName,
  sessionFileName,
} from '../file-rules.ts';
import { currentKeyboard, listenForShortcuts, shortcutLabel } from '../shortcuts.ts';
import { windowTitle } from '../wording.ts';
import { fromBlob, toBlob } from './blobs.ts';
import { fetchLaunchFile } from './launch-file.ts';
import { RecentFiles } from './recent-files.ts';
import { download, upload } from './transfer.ts';
import { confirmUnsaved } from './unsaved-dialog.ts';

const DRAFT_KEY = 'draft';
const THEME_KEY = 'theme';

const neverFires = () => (): void => undefined;

export function createBrowserPlatform(): Platform {
  const keyboard = currentKeyboard('browser');
  const store = createStore('taubound', 'format-1');
  const recent = new RecentFiles(store);
  const stored = <T>(key: string): Promise<T | undefined> =>
    get<T>(key, store).catch(() => undefined);
  let state: WindowState | undefined;

  window.addEventListener('beforeunload', (event) => {
    if (!state?.dirty) return;
    event.preventDefault();
    // Chromium before 119 prompts only if this is set.
    event.returnValue = true;
  });

  return {
    kind: 'browser',

    async openDocument() {
      const file = await upload(DOCUMENT_EXTENSIONS);
      return file && recent.add(file);
    },
    async launchFile() {
      const file = await fetchLaunchFile();
      return file && recent.add(file);
    },
    openMesh: () => upload(DATA_EXTENSIONS),
    openTable: () => upload(DATA_EXTENSIONS),
    recentFiles: () => recent.list(),
    openRecent: (id) => recent.open(id),

    async saveSession({ bytes, suggestedName }) {
      const { id, name } = await recent.add({ name: sessionFileName(suggestedName), bytes });
      await download(name, bytes);
      return { id, name };
    },
    async exportFile(suggestedName, contents) {
      const name = safeFileName(suggestedName);
      await download(name, contents);
      return name;
    },

    async setWindowState(next) {
      state = next;
      document.title = windowTitle(next);
    },
    confirmUnsaved,

    async readDraft() {
      const draft = await stored<Blob>(DRAFT_KEY);
      return draft ? fromBlob(draft) : null;
    },
    writeDraft: async (bytes) => set(DRAFT_KEY, await toBlob(bytes), store),
    clearDraft: () => del(DRAFT_KEY, store),

    async readTheme() {
      const setting = await stored(THEME_KEY);
      return THEMES.find((theme) => theme === setting) ?? 'system';
    },
    writeTheme: (theme) => set(THEME_KEY, theme, store),

    readClipboard: () => navigator.clipboard.readText().catch(clipboardRefused),
    writeClipboard: (text) => navigator.clipboard.writeText(text).catch(clipboardRefused),

    onCommand: (listener) =>
      listenForShortcuts(keyboard, (command) => {
        if (!state?.disabled?.includes(command)) listener(command);
      }),
    shortcutLabel: (command) => shortcutLabel(command, keyboard),
    onOpenDocument: neverFires,
    onCloseRequest: neverFires,
  };
}

function clipboardRefused(cause: unknown): never {
  throw new Error('clipboard: the browser refused access; allow it for this page', { cause });
}
