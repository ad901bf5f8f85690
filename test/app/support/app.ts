import type { BrowserContext, Page } from '@playwright/test';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CommandId } from '../../../src-renderer/platform/commands.ts';
import type { UnsavedChoice } from '../../../src-renderer/platform/contract.ts';

export type Action = () => Promise<unknown>;

export interface WrittenFile {
  path: string;
  name: string;
  bytes: Buffer;
  text: string;
}

/** The app as a user meets it, in either host. Its profile and files last for one test. */
export abstract class App {
  abstract readonly host: 'desktop' | 'browser';
  /** A new object after each launch. */
  page!: Page;
  /** Console errors, uncaught errors and requests to other origins. Any left here fail the test. */
  readonly faults: string[] = [];

  protected readonly profile: string;
  protected readonly files: string;

  constructor(folder: string) {
    this.profile = join(folder, 'profile');
    this.files = join(folder, 'files');
    mkdirSync(this.files);
  }

  /** Starts the app, as if `file` were named on the command line. */
  abstract launch(options?: { file?: string }): Promise<Page>;
  /** Closes the window, and answers "Don't save" if it asks. Says whether it asked. */
  abstract quit(): Promise<{ asked: boolean }>;
  /** Ends the app at once, with no chance to tidy up. */
  abstract kill(): Promise<void>;
  abstract resize(width: number, height: number): Promise<void>;
  /** The text of the recovery draft, or '' if there is none. */
  abstract draft(): Promise<string>;

  /** Picks the menu item, or in a browser presses the shortcut. */
  abstract command(id: CommandId): Promise<void>;
  /** Answers the open dialog that `action` brings up. */
  abstract chooseFile(path: string, action: Action): Promise<void>;
  /** Accepts the suggested name for the file that `action` saves or exports, and reads it back. */
  abstract receiveFile(action: Action): Promise<WrittenFile>;
  /** Answers the prompt about unsaved work that `action` brings up. */
  abstract answerUnsaved(choice: UnsavedChoice, action: Action): Promise<void>;

  /** Puts a file among the user's own, and gives its path. */
  writeFile(name: string, contents: string | Uint8Array) {
    const path = join(this.files, name);
    writeFileSync(path, contents);
    return path;
  }

  protected readBack(path: string): WrittenFile {
    const bytes = readFileSync(path);
    return { path, name: basename(path), bytes, text: bytes.toString('utf8') };
  }

  protected watch(context: BrowserContext, origin: string) {
    context.on('console', (message) => {
      if (message.type() === 'error') this.faults.push(`console: ${message.text()}`);
    });
    context.on('weberror', (fault) => this.faults.push(`uncaught: ${fault.error().stack}`));
    context.on('request', (request) => {
      const local = [origin, 'blob:', 'data:'].some((start) => request.url().startsWith(start));
      if (!local) this.faults.push(`request: ${request.url()}`);
    });
  }
}

/** Playwright starts each program as the leader of a process group, which holds its helpers. */
export function killGroup(pid: number) {
  process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
}
