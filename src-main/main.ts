import { app, dialog, ipcMain, nativeTheme, type BrowserWindow } from 'electron';
import { join } from 'node:path';
import { REQUEST_CHANNEL } from '../src-renderer/platform/bridge.ts';
import { APP_NAME } from '../src-renderer/platform/wording.ts';
import { ChunkStore } from './chunk-store.ts';
import { ProfileFile } from './files/profile-file.ts';
import { createHost } from './host.ts';
import { IncomingFiles } from './incoming-files.ts';
import { receiveRequests } from './ipc.ts';
import { fileArgument, WINDOW_OPENED } from './launch-protocol.ts';
import { lockDown } from './lockdown.ts';
import { addTextContextMenu } from './menu.ts';
import { APP_URL } from './origin.ts';
import { registerAppScheme, serveAppScheme } from './protocol.ts';
import { Settings } from './settings.ts';
import { createWindow } from './window.ts';

async function main(): Promise<void> {
  const file = fileArgument(process.argv, !process.defaultApp);
  // A second launch hands its file to the first, so that one process owns the draft.
  if (!app.requestSingleInstanceLock({ file: file ?? '' })) return app.quit();

  const incoming = new IncomingFiles(file);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    incoming.add(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const path = (data as { file?: string } | null)?.file;
    if (path) incoming.add(path);
  });
  registerAppScheme();

  await app.whenReady();
  lockDown();
  await serveAppScheme(join(app.getAppPath(), 'renderer'));
  await openWindow(incoming);
  console.log(WINDOW_OPENED);
}

async function openWindow(incoming: IncomingFiles): Promise<void> {
  const settingsFile = new ProfileFile(join(app.getPath('userData'), 'settings.json'));
  const draft = new ProfileFile(join(app.getPath('userData'), 'draft.json'));
  finishWritingBeforeExit([settingsFile, draft]);

  const settings = await Settings.load(settingsFile);
  nativeTheme.themeSource = settings.values.theme;
  app.setAboutPanelOptions({ applicationName: APP_NAME, applicationVersion: app.getVersion() });

  const window = createWindow(settings);
  const chunkStore = new ChunkStore();
  const host = createHost({ window, settings, draft, incoming, chunkStore });
  ipcMain.handle(REQUEST_CHANNEL, receiveRequests(window.webContents, host, chunkStore));
  addTextContextMenu(window.webContents);
  app.on('second-instance', () => bringForward(window));
  await window.loadURL(APP_URL);
}

function finishWritingBeforeExit(files: readonly ProfileFile[]): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void Promise.all(files.map((file) => file.settled())).then(() => app.exit());
  });
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

main().catch((error: Error) => {
  console.error(error.message);
  dialog.showErrorBox(`${APP_NAME} could not start`, error.message);
  app.exit(1);
});
