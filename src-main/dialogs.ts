import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { basename, extname } from 'node:path';
import type { UnsavedChoice } from '../src-renderer/platform/contract.ts';
import { UNSAVED_PROMPT } from '../src-renderer/platform/wording.ts';

const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };

/** The native dialogs. Every path that the app reads or writes comes from one, or from the OS. */
export interface Dialogs {
  askOpenPath(kind: string, extensions: string[], folder: string): Promise<string | null>;
  askSavePath(suggestedPath: string): Promise<string | null>;
  confirmReplace(path: string): Promise<boolean>;
  confirmUnsaved(name: string): Promise<UnsavedChoice>;
  /** Says whether to load the page again after its process has died. */
  confirmReload(): Promise<boolean>;
  showError(message: string): Promise<void>;
}

export function createDialogs(window: BrowserWindow): Dialogs {
  /** The first button is the default and the last one cancels. */
  async function ask(message: string, detail: string, buttons: string[]): Promise<number> {
    const keys = { defaultId: 0, cancelId: buttons.length - 1 };
    const options = { type: 'warning' as const, message, detail, buttons, noLink: true, ...keys };
    return (await dialog.showMessageBox(window, options)).response;
  }

  return {
    async askOpenPath(kind, extensions, folder) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        filters: [{ name: kind, extensions }, ALL_FILES],
        properties: ['openFile'],
      });
      return filePaths.at(0) ?? null;
    },

    async askSavePath(suggestedPath) {
      const ending = extname(suggestedPath).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestedPath,
        filters: ending ? [{ name: `.${ending} files`, extensions: [ending] }, ALL_FILES] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled || !filePath ? null : filePath;
    },

    async confirmReplace(path) {
      const request = `“${basename(path)}” already exists. Replace it?`;
      return (await ask(request, path, ['Replace', 'Cancel'])) === 0;
    },

    async confirmUnsaved(name) {
      const { request, detail, buttons } = UNSAVED_PROMPT;
      const labels = buttons.map(({ label }) => label);
      return buttons[await ask(request(name), detail, labels)].choice;
    },

    async confirmReload() {
      const detail = 'Unsaved work is recovered from its last draft, now or at the next start.';
      return (await ask('The window stopped working.', detail, ['Reload', 'Quit'])) === 0;
    },

    async showError(message) {
      await dialog.showMessageBox(window, { type: 'error', message, buttons: ['OK'] });
    },
  };
}
