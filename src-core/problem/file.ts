import { chainedEquations, listedEquations } from './equation/several.ts';
import type { GreenBound } from './green-bound.ts';
import { isRecord } from '../named-entries.ts';
import { SIDE_NAMES, type SideName } from './rectangle/rectangle.ts';

export const PROBLEM_FORMAT = 1;

/** A number, or the text of a formula. Blank text counts as a key left out. */
export type FormulaInput = string | number;

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** The keys that `equation` takes the place of. */
export const COEFFICIENT_KEYS = [
  'capacity',
  'diffusion',
  'convection',
  'reaction',
  'source',
] as const;

export type EndsFile = [left: FormulaInput, right: FormulaInput];

/** A condition in the keyed form. */
export interface BoundaryFile {
  type?: 'dirichlet' | 'neumann' | 'robin';
  value?: FormulaInput;
  alpha?: FormulaInput;
}

/** Each side's condition: an equation such as "u_x + 2*u = 0", a list of them, or the keyed form. */
export type SidesFile = Partial<Record<SideName, string | string[] | BoundaryFile>>;

/** A formula, or a formula under each unknown's name. */
export type ByUnknown = FormulaInput | Record<string, FormulaInput>;

/** One equation or condition, with the field that its errors start with. */
export interface Entry<Input = string> {
  readonly field: string;
  readonly input: Input;
}

export type TableRows = [x: number, y: number][];

/** A file beside the problem. Whoever reads the problem from disk puts the rows in its place. */
export type TableSource =
  string | { file: string; columns?: [x: string | number, y: string | number] };

export type GreenFile = Partial<Record<keyof GreenBound, FormulaInput>>;

/** A problem as it is stored and edited: plain JSON, with its formulas as they were typed. */
export interface ProblemFile {
  $schema?: string;
  format?: typeof PROBLEM_FORMAT;
  name?: string;
  description?: string;
  /** Such as "u_t = (k*u_x)_x". A list has one equation for each unknown. */
  equation?: string | string[];
  symmetry?: 'slab' | 'cylinder' | 'sphere';
  /** The ends of x, or the ends under the coordinate's name. Two names make a rectangle. */
  domain: EndsFile | Record<string, EndsFile>;
  finalTime: FormulaInput;
  parameters?: Record<string, FormulaInput>;
  tables?: Record<string, TableRows | TableSource>;
  capacity?: FormulaInput;
  diffusion?: FormulaInput;
  convection?: FormulaInput;
  reaction?: FormulaInput;
  source?: FormulaInput;
  initial?: ByUnknown;
  boundary?: 'periodic' | SidesFile;
  /** A list, or text such as "0:0.1:1". */
  times?: FormulaInput | FormulaInput[];
  outputs?: Record<string, FormulaInput>;
  exact?: ByUnknown;
  green?: GreenFile;
}

/** The keys from which the operator, the initial data and the conditions are read. */
export type Statement = Pick<
  ProblemFile,
  'equation' | 'symmetry' | 'domain' | (typeof COEFFICIENT_KEYS)[number] | 'initial' | 'boundary'
>;

export function isGiven(input: FormulaInput | undefined): input is FormulaInput {
  return input !== undefined && String(input).trim() !== '';
}

/** The text of each equation. A keyed file has none. */
export function equationsOf({ equation = [] }: Pick<ProblemFile, 'equation'>): string[] {
  return [equation].flat().filter(isGiven);
}

/** The field of an entry in a list, such as `equation.2`. They count from 1, and a lone one has no number. */
export function entryField(field: string, index: number, count: number): string {
  return count > 1 ? `${field}.${index + 1}` : field;
}

/** The equations that are not blank. */
export function equationEntries({ equation = [] }: Pick<ProblemFile, 'equation'>): Entry[] {
  return entriesOf('equation', [equation].flat()).filter(({ input }) => isGiven(input));
}

/** The conditions of one side that are not blank. Several in one text share its field. */
export function conditionEntries(
  file: Pick<ProblemFile, 'boundary'>,
  side: SideName,
): Entry<string | BoundaryFile>[] {
  return entriesOf(`boundary.${side}`, [sidesOf(file)[side] ?? []].flat()).flatMap(
    ({ field, input }) => {
      const inputs: (string | BoundaryFile)[] =
        typeof input === 'object'
          ? [input].filter((keyed) => Object.values(keyed).some(isGiven))
          : listedEquations(String(input)).flatMap(chainedEquations).filter(isGiven);
      return inputs.map((each) => ({ field, input: each }));
    },
  );
}

function entriesOf<Input>(field: string, inputs: readonly Input[]): Entry<Input>[] {
  return inputs.map((input, i) => ({ field: entryField(field, i, inputs.length), input }));
}

/** Each coordinate's name with its ends, as they are listed, except that x, y and z keep that order. */
export function axesOf({
  domain = {},
}: Partial<Pick<ProblemFile, 'domain'>>): [name: string, ends: EndsFile][] {
  if (Array.isArray(domain)) return [['x', domain]];
  const axes = Object.entries(domain);
  const areCartesian = axes.every(([name]) => /^[xyz]$/.test(name));
  return areCartesian ? axes.toSorted(([a], [b]) => a.localeCompare(b)) : axes;
}

/** The two ends of an interval, or the four sides of a rectangle. */
export function sideNamesOf(file: Partial<Pick<ProblemFile, 'domain'>>): readonly SideName[] {
  return axesOf(file).length > 1 ? SIDE_NAMES.flat() : SIDES;
}

export function saysPeriodic(condition: SidesFile[SideName]): boolean {
  return typeof condition === 'string' && condition.trim().toLowerCase() === 'periodic';
}

/** The conditions that are given side by side. A ring has none. */
export function sidesOf({ boundary }: Pick<ProblemFile, 'boundary'>): SidesFile {
  return isRecord(boundary) ? boundary : {};
}
