import { readFileSync } from 'node:fs';
import { EXAMPLES } from '../../src-core/index.ts';

/** An example problem, with its solution at the final time as found by other means. */
export interface Case {
  readonly name: string;
  /** The problem file. */
  readonly text: string;
  readonly tolerance: number;
  /** On equally spaced points, ends included. */
  readonly u: readonly number[];
  /** How far `u` may be from the truth. */
  readonly uncertainty: number;
}

export function readCase(name: string): Case {
  const read = (folder: string): string =>
    readFileSync(new URL(`../../${folder}/${name}.json`, import.meta.url), 'utf8');
  const { tolerance, u, uncertainty } = JSON.parse(read('test/data/expected'));
  return { name, text: read('examples'), tolerance, u, uncertainty };
}

/** The keyed examples, which the other solvers can take too. */
export function allCases(): Case[] {
  return Object.keys(EXAMPLES)
    .filter((name) => !EXAMPLES[name].equation)
    .map(readCase);
}

/** The largest error on the case's points; Infinity if a value is missing or not a number. */
export function trueError({ u: expected }: Pick<Case, 'u'>, u: readonly number[]): number {
  const error = Math.max(...expected.map((value, i) => Math.abs(value - u[i])));
  return Number.isNaN(error) ? Infinity : error;
}

/** An error below the uncertainty of the expected solution cannot be measured, only bounded. */
export function showError(
  { uncertainty }: Pick<Case, 'uncertainty'>,
  error: number,
  show: (error: number) => string,
): string {
  if (error === Infinity) return 'failed';
  return error < uncertainty ? `< ${show(error + uncertainty)}` : show(error);
}
