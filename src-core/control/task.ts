import type { AdaptOptions, Tolerances } from '../options.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { absoluteTolerance, certifyTo } from './certification.ts';
import type { Ending } from './endings.ts';
import { chosenMesh } from './mesh.ts';
import type { Pass } from './pass.ts';
import { report } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { once, type Run, startRun } from './run.ts';
import { checkTolerances } from './settings.ts';
import { prepare, type Setup } from './setup.ts';

/** A call that aims at a tolerance. Each function computes its value once. */
export interface Task {
  readonly setup: Setup;
  readonly tolerances: Tolerances;
  /** The user's first mesh. */
  readonly start?: number[];
  /** With the share of `rtol` added. */
  tolerance(): Promise<number>;
  run(): Promise<Run>;
  report(pass: Pass): Promise<Result>;
}

/** The certified interval is twice the companion's error wide, so this keeps it under a tenth. */
const COMPANION_SHARE = 0.04;

export function prepareTask(problem: Problem, options: AdaptOptions): Task {
  const setup = prepare(problem, options);
  const tolerances = checkTolerances(options);
  const tolerance = once(() => absoluteTolerance(setup, tolerances));
  const run = once(() =>
    startRun(setup, async () => certifyTo(setup, COMPANION_SHARE * (await tolerance()))),
  );
  const truth = once(async (pass: Pass) =>
    trueSolution(setup, 'run' in pass ? pass.run.certified : async () => pass, await tolerance()),
  );
  return {
    setup,
    tolerances,
    start: chosenMesh(problem.finalTime, options),
    tolerance,
    run,
    report: async (pass) => report(setup, pass, await truth(pass)),
  };
}

/** Says what a result was aimed at, and how that went. The absolute tolerance may not be known yet. */
export function label(result: Result, ending: Ending, { rtol, tolerance }: Tolerances): Result {
  return {
    ...result,
    status: ending.status,
    ...(ending.reason && { reason: ending.reason }),
    ...(tolerance !== undefined && { tolerance }),
    ...(rtol !== undefined && { rtol }),
  };
}
