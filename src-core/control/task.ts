import { TooManyUnknowns } from '../certify/rectangle/steering/size-limit.ts';
import { scientific } from '../exchange/wording.ts';
import type { AdaptOptions, Tolerances } from '../options.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { type Accuracy, accuracyOf, type Certified, certifyTo } from './certification.ts';
import { meshUpTo } from './cut-off.ts';
import type { Ending } from './endings.ts';
import { chosenMesh } from './mesh.ts';
import { once } from './once.ts';
import type { Pass } from './pass.ts';
import { report } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { type Run, startRun } from './run.ts';
import { coverageOf } from './settings.ts';
import { checkTolerances } from './settings.ts';
import { prepare, type Setup } from './setup.ts';
import { absoluteTolerance, sameForAll } from './tolerance.ts';

/** A call that aims at a tolerance. Each function but `certify` computes its value once. */
export interface Task {
  readonly setup: Setup;
  /** The user's first mesh. */
  readonly start?: number[];
  /** What the bound of a pass is to meet, with the share of `rtol` added. */
  tolerance(): Promise<number>;
  /** A history aimed at a share of that. */
  certify(share: number, slack?: number): Promise<Certified>;
  run(): Promise<Run>;
  report(pass: Pass): Promise<Result>;
  /** Says what a result was aimed at, as far as that is known yet, and how that went. */
  label(result: Result, ending: Ending): Result;
  /** The same call on the problem cut off before a breakdown. */
  on(setup: Setup): Task;
}

/** The certified interval is twice the companion's error wide, so this keeps it under a tenth. */
const COMPANION_SHARE = 0.04;
/** A system's history comes close to its target, and an output is twice that wide. */
const SHARE_FOR_OUTPUTS = 0.01;

/** A proof that takes up to this share of the tolerance is worth more than an estimate that takes less. */
const MOST_SHARE = 0.7;

export function prepareTask(problem: Problem, options: AdaptOptions): Task {
  const setup = prepare(problem, options);
  return taskOf(setup, checkTolerances(options), chosenMesh(problem.finalTime, options));
}

function taskOf(setup: Setup, tolerances: Tolerances, start?: number[]): Task {
  const { rtol } = tolerances;
  let known = rtol === undefined ? sameForAll(setup, tolerances) : undefined;
  const accuracy = once(async () => {
    if (rtol !== undefined) checkSize(setup, tolerances);
    return (known = await absoluteTolerance(setup, tolerances));
  });
  const tolerance = async (): Promise<number> => (await accuracy()).target;
  const certify = async (share: number, slack?: number): Promise<Certified> => {
    const { target, weights } = await accuracy();
    return certifyTo(setup, { target: share * target, weights, slack }).catch((error: unknown) => {
      throw error instanceof TooManyUnknowns ? withFitting(error, tolerances) : error;
    });
  };
  const run = once(async () => {
    const { weights } = await accuracy();
    const servesOutputs = setup.effort.isDear && setup.settings.outputs.length > 0;
    const share = servesOutputs ? SHARE_FOR_OUTPUTS : COMPANION_SHARE;
    return startRun(setup, weights, () => certify(share, MOST_SHARE / share));
  });
  const truth = once(async (pass: Pass) =>
    trueSolution(setup, 'run' in pass ? pass.run.certified : async () => pass, await tolerance()),
  );
  return {
    setup,
    start,
    tolerance,
    certify,
    run,
    report: async (pass) => report(setup, pass, await truth(pass)),
    label: (result, { status, reason }) => ({
      ...withTolerances({ ...result, status, ...(reason && { reason }) }, known),
      ...(rtol !== undefined && { rtol }),
    }),
    on: (part) => taskOf(part, tolerances, start && meshUpTo(start, part.problem.finalTime)),
  };
}

/** By the sizes of the data, since a survey of data with too much detail takes long. */
function checkSize({ geometry, settings }: Setup, tolerances: Tolerances): void {
  if (!geometry.checkSize) return;
  const { tolerance = 0, rtol = 0 } = tolerances;
  const errors = geometry
    .guessSizes()
    .map((size) => COMPANION_SHARE * (tolerance + rtol * (size || 1)));
  try {
    const coverage = coverageOf(settings, false);
    geometry.checkSize({ ...accuracyOf(errors), coverage, slack: MOST_SHARE / COMPANION_SHARE });
  } catch (error) {
    throw error instanceof TooManyUnknowns ? withFitting(error, tolerances) : error;
  }
}

/** The same refusal, with the values of the user's own options that would fit. */
function withFitting({ factor }: TooManyUnknowns, tolerances: Tolerances): TooManyUnknowns {
  const fitting = Object.entries(tolerances).map(
    ([name, value]) => `${name} ${scientific(factor * value, 2)}`,
  );
  return new TooManyUnknowns(factor, fitting.join(' with '));
}

function withTolerances(result: Result, accuracy?: Accuracy): Result {
  if (!accuracy) return result;
  const { target, weights } = accuracy;
  if (!result.unknowns) return { ...result, tolerance: target };
  const entries = Object.entries(result.unknowns).map(
    ([name, bound], i) => [name, { ...bound, tolerance: target / weights[i] }] as const,
  );
  const [name, worst] = entries.reduce((most, each) =>
    each[1].upper / each[1].tolerance > most[1].upper / most[1].tolerance ? each : most,
  );
  // The figures in a reason are in the weighted norm, so the plain ones follow.
  const isMissed = result.reason && worst.upper > worst.tolerance && worst.upper < Infinity;
  const [error, allowed] = [worst.upper, worst.tolerance].map((each) => scientific(each, 2));
  const furthest = `${name} is the furthest from its tolerance, with ${error} against ${allowed}.`;
  return {
    ...result,
    ...(isMissed && { reason: `${result.reason} The unknown ${furthest}` }),
    tolerance: target,
    unknowns: Object.fromEntries(entries),
  };
}
