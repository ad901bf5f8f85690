import { InputError } from '../../src-core/input-error.ts';
import { buildProblem, problemErrors } from '../../src-core/problem/build.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import { isRectangle } from '../editor/shape.ts';

/** A file's normal form, or else all its faults. */
export interface Reading {
  problem?: Problem;
  errors: InputError[];
}

const readings = new WeakMap<ProblemFile, Reading>();

/** A file is replaced and never altered, so the editor, its runs and Undo share one reading. */
export function readingOf(file: ProblemFile): Reading {
  const reading = readings.get(file) ?? read(file);
  readings.set(file, reading);
  return reading;
}

function read(file: ProblemFile): Reading {
  try {
    return { problem: buildProblem(file), errors: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { errors: problemErrors(file) };
  }
}

/** The normal form of a file that is known to have one, such as that of a run. */
export function normalForm(file: ProblemFile): Problem {
  const { problem, errors } = readingOf(file);
  if (!problem) throw errors[0];
  return problem;
}

/** Those of a nonlinear equation, a system and a rectangle are too dear to spend unasked. */
export function hasDearSteps(file: ProblemFile): boolean {
  return isRectangle(file) || readingOf(file).problem?.system !== undefined;
}
