import type { GreenBound } from './green-bound.ts';
import type { BoundaryType } from './problem.ts';

export const PROBLEM_FORMAT = 1;

/** A number, or the text of a formula. Blank text counts as a key left out. */
export type FormulaInput = string | number;

export interface BoundaryFile {
  type?: BoundaryType;
  value?: FormulaInput;
  alpha?: FormulaInput;
}

export type GreenFile = Partial<Record<keyof GreenBound, FormulaInput>>;

/** A problem as it is stored and edited: plain JSON, with its formulas as they were typed. */
export interface ProblemFile {
  $schema?: string;
  format?: typeof PROBLEM_FORMAT;
  name?: string;
  description?: string;
  domain: [left: FormulaInput, right: FormulaInput];
  finalTime: FormulaInput;
  parameters?: Record<string, FormulaInput>;
  diffusion?: FormulaInput;
  convection?: FormulaInput;
  reaction?: FormulaInput;
  source?: FormulaInput;
  initial?: FormulaInput;
  boundary?: { left?: BoundaryFile; right?: BoundaryFile };
  /** A list, or text such as "0:0.1:1". */
  times?: FormulaInput | FormulaInput[];
  outputs?: Record<string, FormulaInput>;
  exact?: FormulaInput;
  green?: GreenFile;
}

export function isGiven(input: FormulaInput | undefined): input is FormulaInput {
  return input !== undefined && String(input).trim() !== '';
}
