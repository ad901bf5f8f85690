import type { Bridge, RequestName, Requests } from './bridge.ts';
import type { CommandId } from './commands.ts';
import type { Platform } from './contract.ts';
import { BridgeClient } from './bridge-client.ts';
import { currentKeyboard, listenForShortcuts, shortcutLabel } from './shortcuts.ts';
import { windowTitle } from './wording.ts';

export function createDesktopPlatform(bridge: Bridge): Platform {
  const keyboard = currentKeyboard('desktop');
  const client = new BridgeClient(bridge);
  let disabled: readonly CommandId[] = [];

  function remote<Name extends RequestName>(name: Name): Requests[Name] {
    const call = (...args: unknown[]): Promise<unknown> => client.request(name, args);
    return call as Requests[Name];
  }

  return {
    kind: 'desktop',
    openDocument: remote('openDocument'),
    openMesh: remote('openMesh'),
    openTable: remote('openTable'),
    saveSession: remote('saveSession'),
    exportFile: remote('exportFile'),
    recentFiles: remote('recentFiles'),
    openRecent: remote('openRecent'),
    launchFile: remote('launchFile'),
    confirmUnsaved: remote('confirmUnsaved'),
    readDraft: remote('readDraft'),
    writeDraft: remote('writeDraft'),
    clearDraft: remote('clearDraft'),
    readTheme: remote('readTheme'),
    writeTheme: remote('writeTheme'),
    readClipboard: remote('readClipboard'),
    writeClipboard: remote('writeClipboard'),
    shortcutLabel: (command) => shortcutLabel(command, keyboard),

    setWindowState(state) {
      disabled = [...(state.disabled ?? [])];
      document.title = windowTitle(state);
      return remote('setWindowState')({ name: state.name, dirty: state.dirty, disabled });
    },

    onCommand(listener) {
      const stopKeys = listenForShortcuts(keyboard, (command) => {
        if (!disabled.includes(command)) listener(command);
      });
      const stopMenu = bridge.subscribe((event) => {
        if (event.type === 'command') listener(event.command);
      });
      return () => {
        stopKeys();
        stopMenu();
      };
    },

    onOpenDocument: (listener) =>
      bridge.subscribe((event) => {
        if (event.type === 'open-document') void client.collect(event.file).then(listener);
      }),

    onCloseRequest(mayClose) {
      let asking = false;
      return bridge.subscribe(async (event) => {
        if (event.type !== 'close-request' || asking) return;
        asking = true;
        const agreed = await mayClose().finally(() => (asking = false));
        if (agreed) await remote('closeWindow')();
      });
    },
  };
}
