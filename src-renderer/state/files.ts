import type { OpenedDocument, Session } from '../../src-core/exchange/index.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { countWithNoun } from '../format.ts';
import { DOCUMENT_EXTENSIONS } from '../platform/file-rules.ts';
import {
  readFileContents,
  type DocumentFile,
  type DocumentRef,
  type FileContents,
} from '../platform/platform.ts';
import { transferable, transferableCopy } from '../worker/transfer.ts';
import type { Packed } from '../worker/packed.ts';
import type { Services } from './app.ts';
import { hasDearSteps } from './reading.ts';
import { suitedForm, type SettingsForm } from './settings-form.ts';
import type { Tables } from './tables.svelte.ts';

/** A JSON file is a mesh if it is a bare list or says that it is one, and otherwise a document. */
const MESH_JSON = /^\s*\[|"kind"\s*:\s*"taubound-mesh"|"(mesh|nodes)"\s*:\s*\[/;
const SNIFFED_BYTES = 2000;

/** Opens, saves and imports. Nothing replaces the work in hand until it has been read in full. */
export class Files {
  constructor(
    private readonly app: Services,
    private readonly tables: Tables,
  ) {}

  /** Opens a problem that has no file, such as an example. Says whether the user went ahead. */
  async openProblem(problem: ProblemFile): Promise<boolean> {
    if (!(await this.mayDiscard())) return false;
    this.#showProblem(problem);
    return true;
  }

  async open(file: (FileContents & Partial<DocumentFile>) | null): Promise<void> {
    if (!file) return;
    const { id, name, bytes, notes = [], faults = [] } = file;
    const reading = this.app.fileWorker.readDocument(transferable(bytes));
    const opened = await naming<Packed<OpenedDocument>>(name, reading);
    if (!(await this.mayDiscard())) return;
    const origin = id === undefined ? undefined : { id, name };
    if (opened.kind === 'session') this.show(opened.session, origin);
    else this.#showProblem(opened.problem, origin);
    const { workbench, runner, notices } = this.app;
    const news = [...opened.notes, ...notes];
    if (faults.length > 0) notices.fail([...faults, ...news].join('\n'));
    else if (news.length > 0) notices.tell(news.join(' '));
    if (!workbench.run && workbench.errors.length === 0) runner.adapt();
  }

  async importMesh(file: { name: string; bytes: Uint8Array | string } | null): Promise<void> {
    if (!file) return;
    const { workbench, fileWorker, runner, notices } = this.app;
    const { problem } = workbench.checkedInputs();
    const { mesh, notes } = await naming(
      file.name,
      fileWorker.readMesh(transferable(file.bytes), problem),
    );
    runner.solve({ mesh });
    notices.tell(
      [`Read ${countWithNoun(mesh.length - 1, 'step')} from ${file.name}.`, ...notes].join(' '),
    );
  }

  /** A problem may come with the files of its tables. `onto` names a table under the pointer. */
  async drop(dropped: readonly File[], onto?: string): Promise<void> {
    const { tables } = this;
    const files = await Promise.all(dropped.map(readFileContents));
    if (tables.open) return tables.load(tables.open, files[0]);
    if (onto !== undefined) return tables.supply(files[0], onto);
    const [data, document] = [files.filter(isData), files.find((file) => !isData(file))];
    if (document) await this.open(document);
    for (const file of data) {
      const [table] = tables.waitingFor(file.name);
      if (table) await tables.supply(file, table);
      else if (files.length === 1) await this.importMesh(file);
    }
  }

  /** Says whether the work was saved. */
  async save({ elsewhere = false } = {}): Promise<boolean> {
    const { document, fileWorker, platform, notices } = this.app;
    const { revision, session, name, file } = document;
    const bytes = await fileWorker.writeSession(await transferableCopy(session));
    const id = elsewhere ? undefined : file?.id;
    const saved = await platform.saveSession({ bytes, suggestedName: name, id });
    if (!saved) return false;
    document.markSaved(revision, saved);
    notices.tell(`Saved ${saved.name}.`);
    return true;
  }

  async mayDiscard(): Promise<boolean> {
    const { document, platform } = this.app;
    if (!document.dirty) return true;
    const choice = await platform.confirmUnsaved(document.name);
    return choice === 'save' ? this.save() : choice === 'discard';
  }

  /** A `form` takes the place of the session's settings. */
  show(session: Packed<Session>, file?: DocumentRef, form?: SettingsForm): void {
    const { jobs, analyses, notices, document } = this.app;
    const { timeline, profiles, probes, marks, playback } = this.app;
    jobs.abandon();
    analyses.clear();
    timeline.reset();
    profiles.clear();
    probes.clear();
    marks.clear();
    playback.reset();
    this.tables.clear();
    notices.dismiss();
    document.load(session, file, form);
  }

  /** A problem comes without settings, so those in hand stay if the user has chosen them. */
  #showProblem(problem: ProblemFile, file?: DocumentRef): void {
    const { workbench } = this.app;
    const form = suitedForm(hasDearSteps(problem), workbench.form);
    this.show({ problem, settings: workbench.settings, runs: [] }, file, form);
  }
}

/** A mesh or a table, and not a problem or a session. */
function isData({ name, bytes }: FileContents): boolean {
  const extension = name.toLowerCase().split('.').at(-1) ?? '';
  if (extension !== 'json') return !DOCUMENT_EXTENSIONS.includes(extension);
  return MESH_JSON.test(new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES)));
}

function naming<T>(name: string, reading: Promise<T>): Promise<T> {
  return reading.catch((cause: Error) => {
    throw new Error(`Could not read ${name}. ${cause.message}`, { cause });
  });
}
