import { readdirSync, readFileSync } from 'node:fs';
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

/** A problem on a rectangle. Its `u` is a flat grid for each listed time, one after another. */
export interface RectangleCase extends Case {
  /** Along each side. */
  readonly samples: number;
}

const inProject = (path: string): URL => new URL(`../../${path}`, import.meta.url);
const read = (path: string): string => readFileSync(inProject(path), 'utf8');

export function readCase(name: string): Case {
  const { tolerance, u, uncertainty } = JSON.parse(read(`test/data/expected/${name}.json`));
  return { name, text: read(`examples/${name}.json`), tolerance, u, uncertainty };
}

export function rectangleCases(): RectangleCase[] {
  const folder = 'test/data/rectangle';
  return readdirSync(inProject(`${folder}/expected`)).map((file) => {
    const { tolerance, values, uncertainty } = JSON.parse(read(`${folder}/expected/${file}`));
    const [name, text] = [file.replace('.json', ''), read(`${folder}/${file}`)];
    const samples = Math.sqrt(values.u[0].length);
    return { name, text, tolerance, u: values.u.flat(), uncertainty, samples };
  });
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
