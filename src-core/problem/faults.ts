import { InputError } from '../input-error.ts';

/** Stops the reading of a field that depends on a fault which has its own error. */
export class EarlierFault extends Error {}

/** The errors of one file. */
export class Faults {
  readonly errors: InputError[];

  /** Fields with an error of `shape` hold a stand-in or nothing, so no more is said of them. */
  constructor(private readonly shape: readonly InputError[] = []) {
    this.errors = [...shape];
  }

  add(error: InputError): void {
    const isCovered = this.shape.some(({ field }) => `${field}.`.startsWith(`${error.field}.`));
    const isRepeated = this.errors.some(({ message }) => message === error.message);
    if (!isCovered && !isRepeated) this.errors.push(error);
  }

  /** Whether the field was unreadable, so that what it was meant to say is not known. */
  isMisshapen(field: string): boolean {
    return this.shape.some((error) => error.field === field);
  }

  /** What `read` gives, or undefined if it meets a fault. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) this.add(error);
      else if (!(error instanceof EarlierFault)) throw error;
      return undefined;
    }
  }

  /** What `read` gives for each item. It stops if any has a fault, but only after it has tried all. */
  all<Item, T>(items: readonly Item[], read: (item: Item, index: number) => T): T[] {
    const results = items.flatMap((item, i) => this.attempt(() => [read(item, i)]) ?? []);
    if (results.length < items.length) throw new EarlierFault();
    return results;
  }

  /** Reports all of these errors, and stops the reading of their field if there are any. */
  raise(errors: readonly InputError[]): void {
    for (const error of errors) this.add(error);
    if (errors.length > 0) throw new EarlierFault();
  }
}
