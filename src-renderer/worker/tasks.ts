import { adaptPasses, coarsenRange, refineRange, solve, study } from '../../src-core/index.ts';
import type { AdaptOptions, Hooks, SolveOptions, StudyOptions } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import { compareWithUniform } from './comparison.ts';
import { workAgainstPrecision } from './precision.ts';
import { samplingFor } from './sampling.ts';
import { timeAgainstUniform } from './timing.ts';

const MESH_EDITS = { refine: refineRange, coarsen: coarsenRange };

export interface MeshEdit {
  kind: keyof typeof MESH_EDITS;
  range: readonly [from: number, to: number];
}

/** All that the solver's thread does. Each task yields its result so far, and stops on `signal`. */
export const TASKS = {
  adapt: (problem: Problem, options: AdaptOptions, hooks: Hooks) =>
    adaptPasses(problem, { ...options, ...samplingFor(problem), ...hooks }),

  async *solve(
    problem: Problem,
    { edit, ...options }: SolveOptions & { edit?: MeshEdit },
    hooks: Hooks,
  ) {
    const { mesh } = options;
    const edited = edit && mesh ? MESH_EDITS[edit.kind](Array.from(mesh), ...edit.range) : mesh;
    yield await solve(problem, { ...options, mesh: edited, ...samplingFor(problem), ...hooks });
  },

  async *study(problem: Problem, options: StudyOptions, hooks: Hooks) {
    yield await study(problem, { ...options, ...hooks });
  },

  comparison: compareWithUniform,
  timing: timeAgainstUniform,
  precision: workAgainstPrecision,
};

export type TaskName = keyof typeof TASKS;
export type TaskOptions<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskValue<Name extends TaskName> =
  ReturnType<(typeof TASKS)[Name]> extends AsyncGenerator<infer Value> ? Value : never;
