import { _electron, expect, type ElectronApplication } from '@playwright/test';
import type { BrowserWindow } from 'electron';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WINDOW_OPENED } from '../../../src-main/launch-protocol.ts';
import { APP_URL } from '../../../src-main/origin.ts';
import type { CommandId } from '../../../src-renderer/platform/commands.ts';
import type { UnsavedChoice } from '../../../src-renderer/platform/contract.ts';
import { UNSAVED_PROMPT } from '../../../src-renderer/platform/wording.ts';
import { App, killGroup, type Action } from './app.ts';
import { scriptDialogs, type Script } from './scripted-dialogs.ts';

/** The packaged Electron app. */
export class DesktopApp extends App {
  readonly host = 'desktop';
  electron?: ElectronApplication;
  private output = '';

  /** The executable and its arguments, for this test's profile. */
  commandLine(file?: string) {
    const switches = [`--user-data-dir=${this.profile}`, '--disable-gpu'];
    if (process.getuid?.() === 0) switches.push('--no-sandbox');
    return {
      executablePath: process.env.TAUBOUND_EXECUTABLE,
      args: [...switches, ...(file ? [file] : [])],
    };
  }

  async launch({ file }: { file?: string } = {}) {
    this.electron = await _electron.launch({
      executablePath: join(import.meta.dirname, 'attach-when-loaded.js'),
      args: this.commandLine(file).args,
      env: { ...process.env, LOADED_LINE: WINDOW_OPENED },
      colorScheme: null,
    });
    this.watch(this.electron.context(), APP_URL);
    this.electron.process().stdout.on('data', (chunk) => {
      this.output += chunk;
      this.faults.push(...(String(chunk).match(/^Unexpected dialog: .*/gm) ?? []));
    });
    await scriptDialogs(this.electron, this.files);
    this.page = await this.electron.firstWindow();
    // The page has been running before anything listened to it.
    const early = (await this.page.consoleMessages()).filter((entry) => entry.type() === 'error');
    this.faults.push(...early.map((entry) => `console: ${entry.text()}`));
    this.faults.push(...(await this.page.pageErrors()).map(({ stack }) => `uncaught: ${stack}`));
    return this.page;
  }

  async quit(choice: UnsavedChoice = 'discard') {
    await this.queueAnswer('buttons', buttonLabel(choice));
    this.output = '';
    const ended = once(this.electron.process(), 'close');
    await this.requestClose();
    await ended;
    this.electron = undefined;
    return { asked: this.output.includes('Answered dialog') };
  }

  /** Presses the window's close button. */
  requestClose() {
    return this.withWindow((window) => void setTimeout(() => window.close()));
  }

  /** Runs `use` on the native window, in the main process. */
  async withWindow<Argument, Value>(
    use: (window: BrowserWindow, argument: Argument) => Value,
    argument?: Argument,
  ) {
    const window = await this.electron.evaluateHandle(
      () => process.mainModule.require('electron').BrowserWindow.getAllWindows()[0],
    );
    return window.evaluate(use, argument);
  }

  async kill() {
    const child = this.electron?.process();
    this.electron = undefined;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    const ended = once(child, 'close');
    killGroup(child.pid);
    await ended;
  }

  async resize(width: number, height: number) {
    await this.withWindow((window, size) => window.setContentSize(...size), [width, height]);
    await expect
      .poll(() => this.page.evaluate(() => [innerWidth, innerHeight]))
      .toEqual([width, height]);
  }

  async draft() {
    const path = join(this.profile, 'draft.json');
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  }

  async command(id: CommandId) {
    const pick = () =>
      this.electron.evaluate((_, id) => {
        const { Menu } = process.mainModule.require('electron');
        const item = Menu.getApplicationMenu().getMenuItemById(id);
        if (item.enabled) item.click();
        return item.enabled;
      }, id);
    await expect.poll(pick, `the menu item ${id} is enabled`).toBe(true);
  }

  chooseFile(path: string, action: Action) {
    return this.answer('open', path, action);
  }

  answerUnsaved(choice: UnsavedChoice, action: Action) {
    return this.answer('buttons', buttonLabel(choice), action);
  }

  /** Has `action` bring up a dialog, and waits until that has taken the answer. */
  async answer(dialog: keyof Script, answer: string, action: Action) {
    await this.queueAnswer(dialog, answer);
    await action();
    const waiting = () => this.electron.evaluate((_, dialog) => script[dialog], dialog);
    await expect.poll(waiting, `a dialog takes the answer ${answer}`).toEqual([]);
  }

  async receiveFile(action: Action) {
    const before = this.fileVersions();
    await action();
    const written = () =>
      [...this.fileVersions()].find(([path, version]) => before.get(path) !== version)?.[0];
    await expect.poll(written, 'a file is written').toBeDefined();
    return this.readBack(written());
  }

  private queueAnswer(dialog: keyof Script, answer: string) {
    return this.electron.evaluate((_, { dialog, answer }) => script[dialog].push(answer), {
      dialog,
      answer,
    });
  }

  private fileVersions() {
    const names = readdirSync(this.files).filter((name) => !name.startsWith('.'));
    const paths = names.map((name) => join(this.files, name));
    return new Map(paths.map((path) => [path, statSync(path).ctimeMs]));
  }
}

function buttonLabel(choice: UnsavedChoice) {
  return UNSAVED_PROMPT.buttons.find((button) => button.choice === choice).label;
}
