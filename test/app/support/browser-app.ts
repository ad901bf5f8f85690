import { chromium, type BrowserContext } from '@playwright/test';
import { join } from 'node:path';
import { findChromium } from '../../../scripts/support/hosts.js';
import { OUTPUT } from '../../../scripts/support/project.js';
import { serveApp, type AppServer } from '../../../src-cli/launch/server.ts';
import { readUserFile } from '../../../src-main/files/user-files.ts';
import { COMMANDS, type CommandId } from '../../../src-renderer/platform/commands.ts';
import type { UnsavedChoice } from '../../../src-renderer/platform/contract.ts';
import { UNSAVED_PROMPT } from '../../../src-renderer/platform/wording.ts';
import { App, killGroup, type Action } from './app.ts';

/** Chromium against the loopback server. */
export class BrowserApp extends App {
  readonly host = 'browser';
  private running?: { context: BrowserContext; server: AppServer };
  /** Kept across launches, since the browser's storage belongs to it. */
  private port = 0;

  async launch({ file }: { file?: string } = {}) {
    const server = await serveApp({
      folder: join(OUTPUT, 'app', 'renderer'),
      port: this.port,
      file: file === undefined ? undefined : await readUserFile(file),
    });
    const { origin, port } = new URL(server.url);
    this.port = Number(port);
    const context = await chromium.launchPersistentContext(this.profile, {
      executablePath: findChromium(),
      viewport: { width: 1440, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      // No name resolves, so neither the page nor the browser itself can reach another computer.
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-gpu'],
    });
    this.running = { context, server };
    this.watch(context, `${origin}/`);
    this.page = await context.newPage();
    await this.page.goto(server.url);
    return this.page;
  }

  async quit() {
    let asked = false;
    this.page.once('dialog', (dialog) => {
      asked = true;
      void dialog.accept();
    });
    await Promise.all([
      this.page.waitForEvent('close'),
      this.page.close({ runBeforeUnload: true }),
    ]);
    await this.stop((context) => context.close());
    return { asked };
  }

  kill() {
    return this.stop(async (context) => {
      const session = await context.browser().newBrowserCDPSession();
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      const closed = context.waitForEvent('close');
      killGroup(processInfo.find(({ type }) => type === 'browser').id);
      await closed;
    });
  }

  resize(width: number, height: number) {
    return this.page.setViewportSize({ width, height });
  }

  draft() {
    return this.page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('taubound'));
      const blob = await result(
        database.transaction('format-1').objectStore('format-1').get('draft'),
      );
      database.close();
      return blob ? blob.text() : '';
    });
  }

  async command(id: CommandId) {
    const shortcut = COMMANDS[id].browserShortcut ?? COMMANDS[id].shortcut;
    if (!shortcut) throw new Error(`${id} has no shortcut: use the page's own control`);
    // A key that is pressed while the page still starts is lost.
    await this.page.locator('[aria-label="Verdict"]').waitFor({ state: 'attached' });
    await this.page.keyboard.press(shortcut.replace('CmdOrCtrl', 'ControlOrMeta'));
  }

  async chooseFile(path: string, action: Action) {
    const opening = this.page.waitForEvent('filechooser');
    // Playwright starts to intercept the dialog in the background; a round trip waits for that.
    await this.page.title();
    const [chooser] = await Promise.all([opening, action()]);
    await chooser.setFiles(path);
  }

  async receiveFile(action: Action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = join(this.files, download.suggestedFilename());
    await download.saveAs(path);
    return this.readBack(path);
  }

  async answerUnsaved(choice: UnsavedChoice, action: Action) {
    await action();
    const { label } = UNSAVED_PROMPT.buttons.find((button) => button.choice === choice);
    const prompt = this.page.getByRole('alertdialog');
    await prompt.getByRole('button', { name: label, exact: true }).click();
  }

  private async stop(end: (context: BrowserContext) => Promise<void>) {
    if (!this.running) return;
    const { context, server } = this.running;
    this.running = undefined;
    await end(context).finally(() => server.close());
  }
}
