import { SvelteMap } from 'svelte/reactivity';
import { attempt } from '../../src-core/exchange/attempt.ts';
import { InputError } from '../../src-core/input-error.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { checkProblemFile } from '../../src-core/problem/format.ts';
import { renameCalls } from '../editor/names.ts';
import { rowsAsText, wantedFile } from '../editor/tables/rows.ts';
import { countWithNoun } from '../format.ts';
import type { FileContents } from '../platform/platform.ts';
import type { Services } from './app.ts';
import { TableDraft } from './table-draft.svelte.ts';

type TableEntries = NonNullable<ProblemFile['tables']>;

/** Adds, edits and removes the problem's tables. */
export class Tables {
  /** The one whose dialog is open. */
  open = $state.raw<TableDraft>();
  /** What was pasted outlasts the dialog, whether it was used or could not be read. */
  readonly #drafts = new SvelteMap<string, TableDraft>();

  constructor(private readonly app: Services) {}

  get #entries(): TableEntries {
    return this.app.workbench.problem.tables ?? {};
  }

  /** Why a table cannot have this name. It may keep its `own`. */
  faultOfName(name: string, own?: string): string | undefined {
    const { parameters = {} } = this.app.workbench.problem;
    if (name !== own && Object.hasOwn(this.#entries, name))
      return `there is a table called ${name} already`;
    if (Object.hasOwn(parameters, name)) return `there is a parameter called ${name} already`;
    const others = Object.keys(this.#entries).filter((other) => other !== own);
    const tables = Object.fromEntries([...others, name].map((each) => [each, []]));
    const checked = attempt(() => checkProblemFile({ domain: [0, 1], finalTime: 1, tables }));
    return checked instanceof InputError ? checked.detail : undefined;
  }

  /** The table joins the problem once it has rows. */
  add(name: string): void {
    const fault = this.faultOfName(name);
    if (fault) throw new InputError('tables', fault);
    this.edit(name);
  }

  edit(name: string): void {
    const draft = this.#draftOf(name);
    if (!draft.text && Array.isArray(draft.basis)) void draft.setText(rowsAsText(draft.basis));
    this.app.notices.dismiss();
    this.open = draft;
  }

  close(): void {
    this.open = undefined;
  }

  /** Puts a draft's rows in the problem. If it was renamed, the formulas that call it follow. */
  apply(draft: TableDraft): void {
    const { original, reading } = draft;
    const name = draft.name.trim();
    if (!reading) return;
    const entries = Object.entries({ ...this.#entries, [original]: reading.rows });
    this.app.workbench.editProblem('', (problem) => {
      problem.tables = Object.fromEntries(
        entries.map(([key, table]) => [key === original ? name : key, table]),
      );
      if (name !== original) renameCalls(problem, original, name);
    });
    this.#drafts.delete(original);
    this.#drafts.set(name, Object.assign(draft, { original: name, basis: reading.rows }));
  }

  remove(name: string): void {
    const others = Object.entries(this.#entries).filter(([other]) => other !== name);
    this.app.workbench.editProblem('', (problem) => {
      problem.tables = others.length > 0 ? Object.fromEntries(others) : undefined;
    });
  }

  async askForText(draft: TableDraft): Promise<void> {
    const file = await this.app.platform.openTable();
    if (file) await this.load(draft, file);
  }

  async load(draft: TableDraft, { bytes }: FileContents): Promise<void> {
    const text = await this.app.fileWorker.tableText(bytes);
    // The columns that a problem asks for hold for its file; those chosen for other rows do not.
    if (this.#fileOf(draft.original) === undefined) void draft.setText('');
    await draft.setText(text);
  }

  async askForFile(name: string): Promise<void> {
    const file = await this.app.platform.openTable();
    if (file) await this.supply(file, name);
  }

  /** The tables that still lack their rows, and name a file that is called so. */
  waitingFor(fileName: string): string[] {
    return Object.keys(this.#entries).filter(
      (name) => this.#fileOf(name) === fileName.toLowerCase(),
    );
  }

  /**
   * Fills a table from a file, and with it every table that names the same file. One that cannot be
   * read opens in its dialog.
   */
  async supply(file: FileContents, name: string): Promise<void> {
    const { notices, runner, workbench } = this.app;
    const wanted = this.#fileOf(name);
    const news: string[] = [];
    for (const each of wanted ? this.waitingFor(wanted) : [name]) {
      const draft = this.#draftOf(each);
      await this.load(draft, file);
      if (!draft.reading) return void (this.open = draft);
      this.apply(draft);
      const { rows, notes } = draft.reading;
      news.push(
        `Read ${countWithNoun(rows.length, 'row')} of ${each} from ${file.name}.`,
        ...notes,
      );
    }
    notices.tell(news.join(' '));
    if (workbench.errors.length === 0) runner.adapt();
  }

  /** Forgets the drafts of a document that is being replaced. */
  clear(): void {
    this.#drafts.clear();
    this.close();
  }

  #tableOf(name: string): TableEntries[string] | undefined {
    return Object.hasOwn(this.#entries, name) ? this.#entries[name] : undefined;
  }

  #fileOf(name: string): string | undefined {
    const table = this.#tableOf(name);
    return table === undefined || Array.isArray(table)
      ? undefined
      : wantedFile(table).file.toLowerCase();
  }

  /** The kept draft, unless the table has changed since, as it may by Undo. */
  #draftOf(name: string): TableDraft {
    const table = this.#tableOf(name);
    const kept = this.#drafts.get(name);
    if (kept && kept.basis === table) return Object.assign(kept, { name });
    const columns =
      table === undefined || Array.isArray(table) ? undefined : wantedFile(table).columns;
    const { fileWorker } = this.app;
    const draft = new TableDraft(
      name,
      table,
      (text, options) => fileWorker.tableOutcome(text, options),
      columns,
    );
    this.#drafts.set(name, draft);
    return draft;
  }
}
