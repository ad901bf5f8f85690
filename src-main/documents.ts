import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type {
  DocumentFile,
  DocumentRef,
  FileContents,
  SaveRequest,
} from '../src-renderer/platform/contract.ts';
import {
  DOCUMENT_EXTENSIONS,
  isSessionName,
  MAX_RECENT_FILES,
  DATA_EXTENSIONS,
  safeFileName,
  sessionFileName,
  withSessionEnding,
} from '../src-renderer/platform/file-rules.ts';
import type { Dialogs } from './dialogs.ts';
import { readProblemWithTables } from './files/problem-with-tables.ts';
import { readUserFile, writeUserFile } from './files/user-files.ts';
import type { Settings } from './settings.ts';

type FileDialogs = Pick<Dialogs, 'askOpenPath' | 'askSavePath' | 'confirmReplace'>;

/** The user's files. The page knows them by ids alone, so it can name no path of its own. */
export class Documents {
  private readonly ids = new Map<string, string>();
  /** The session files opened or saved in this run, by id: all that is written without asking. */
  private readonly sessions = new Map<string, string>();

  constructor(
    private readonly dialogs: FileDialogs,
    private readonly settings: Settings,
    /** Where the next dialog starts. */
    private folder: string,
  ) {}

  async open(path: string): Promise<DocumentFile> {
    const { bytes, notes, errors } = await readProblemWithTables(path).catch(async (error) => {
      if (!existsSync(path)) await this.settings.update({ recentPaths: this.recentExcept(path) });
      throw error;
    });
    const faults = errors.map(({ message }) =>
      message.replace(` in ${resolve(dirname(path))}`, ' beside the problem'),
    );
    return { ...(await this.adopt(path)), bytes, notes, faults };
  }

  async askAndOpen(): Promise<DocumentFile | null> {
    const kind = 'Problems and sessions';
    const path = await this.dialogs.askOpenPath(kind, DOCUMENT_EXTENSIONS, this.folder);
    return path === null ? null : this.open(path);
  }

  async askForData(kind: string): Promise<FileContents | null> {
    const path = await this.dialogs.askOpenPath(kind, DATA_EXTENSIONS, this.folder);
    return path === null ? null : readUserFile(path);
  }

  recent(): DocumentRef[] {
    return this.settings.values.recentPaths.map((path) => this.refer(path));
  }

  async openRecent(id: string): Promise<DocumentFile> {
    const path = this.settings.values.recentPaths.find((recent) => this.ids.get(recent) === id);
    if (path === undefined) throw new Error('That file is no longer among the recent ones');
    return this.open(path);
  }

  async saveSession({ bytes, suggestedName, id }: SaveRequest): Promise<DocumentRef | null> {
    const path = this.sessions.get(id ?? '') ?? (await this.askSessionPath(suggestedName));
    if (path === null) return null;
    await writeUserFile(path, bytes);
    return this.adopt(path);
  }

  async export(suggestedName: string, contents: string | Uint8Array): Promise<string | null> {
    const path = await this.dialogs.askSavePath(join(this.folder, safeFileName(suggestedName)));
    if (path === null) return null;
    await writeUserFile(path, contents);
    this.folder = dirname(path);
    return basename(path);
  }

  /** A session always gets its own ending, which keeps it off any problem file. */
  private async askSessionPath(suggestedName: string): Promise<string | null> {
    const typed = await this.dialogs.askSavePath(join(this.folder, sessionFileName(suggestedName)));
    if (typed === null || isSessionName(typed)) return typed;
    const path = withSessionEnding(typed);
    // The dialog has vouched only for the name as it was typed.
    return !existsSync(path) || (await this.dialogs.confirmReplace(path)) ? path : null;
  }

  private async adopt(path: string): Promise<DocumentRef> {
    const ref = this.refer(path);
    if (isSessionName(path)) this.sessions.set(ref.id, path);
    this.folder = dirname(path);
    const recentPaths = [path, ...this.recentExcept(path)].slice(0, MAX_RECENT_FILES);
    await this.settings.update({ recentPaths });
    return ref;
  }

  private refer(path: string): DocumentRef {
    const id = this.ids.get(path) ?? randomUUID();
    this.ids.set(path, id);
    return { id, name: basename(path) };
  }

  private recentExcept(path: string): string[] {
    return this.settings.values.recentPaths.filter((other) => other !== path);
  }
}
