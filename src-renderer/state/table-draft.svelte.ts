import type { TableOptions, TableReading } from '../../src-core/exchange/index.ts';
import type { TableRows, TableSource } from '../../src-core/problem/file.ts';
import type { TableOutcome } from '../worker/table-text.ts';

type Reader = (text: string, options: TableOptions) => Promise<TableOutcome>;

/** A table in its dialog: the text as it was pasted, the choice of columns, and what they give. */
export class TableDraft {
  name = $state('');
  #text = $state('');
  #columns = $state.raw<TableOptions['columns']>();
  #outcome = $state.raw<TableOutcome>();
  #isReading = $state(false);
  #turn: Promise<void> = Promise.resolve();

  constructor(
    /** The name that the problem has for the table, or is waiting for. */
    public original: string,
    /** What the problem holds under that name. */
    public basis: TableRows | TableSource | undefined,
    private readonly read: Reader,
    columns?: TableOptions['columns'],
  ) {
    this.name = original;
    this.#columns = columns;
  }

  get text(): string {
    return this.#text;
  }

  /** Undefined while the text is blank. */
  get outcome(): TableOutcome | undefined {
    return this.#outcome;
  }

  get reading(): TableReading | undefined {
    return this.#outcome && 'rows' in this.#outcome ? this.#outcome : undefined;
  }

  /** Whether `outcome` is behind the text. */
  get isReading(): boolean {
    return this.#isReading;
  }

  /** The numbers, from 1, of the argument's column and the value's. */
  get chosen(): number[] {
    const [x = 1, y = 2] = this.#columns ?? [];
    return this.reading?.chosen ?? [Number(x) || 1, Number(y) || 2];
  }

  /** The columns that were chosen for one text mean nothing for the next, once it is cleared. */
  setText(text: string): Promise<void> {
    if (text.trim() === '') this.#columns = undefined;
    this.#text = text;
    return this.#refresh();
  }

  /** To choose the other one's column swaps the two. */
  choose(which: number, column: number): Promise<void> {
    const { chosen } = this;
    this.#columns = chosen.map((old, k) =>
      k === which ? column : old === column ? chosen[which] : old,
    );
    return this.#refresh();
  }

  /** One reading at a time, and none of a text that has been replaced meanwhile. */
  #refresh(): Promise<void> {
    const [text, columns] = [this.#text, this.#columns];
    const isCurrent = (): boolean => text === this.#text && columns === this.#columns;
    this.#isReading = true;
    return (this.#turn = this.#turn.then(async () => {
      if (!isCurrent()) return;
      const failed = ({ message }: Error): TableOutcome => ({ columns: [], fault: message });
      const outcome = text.trim() ? await this.read(text, { columns }).catch(failed) : undefined;
      if (!isCurrent()) return;
      this.#outcome = outcome;
      this.#isReading = false;
    }));
  }
}
