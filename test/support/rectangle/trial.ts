import type { SolutionHistory } from '../../../src-core/certify/solution-history.ts';
import { adaptTask } from '../../../src-core/control/adapt.ts';
import type { Pass } from '../../../src-core/control/pass.ts';
import { prepareTask } from '../../../src-core/control/task.ts';
import {
  type AdaptOptions,
  buildProblem,
  type CancelSignal,
  METHODS,
  type MethodName,
  type Problem,
  solve,
} from '../../../src-core/index.ts';
import type { Surface } from '../../../src-core/numerics/surface.ts';
import { checkSamples, verdictOn } from '../bound-checks.ts';
import { kindOf } from '../kinds.ts';
import { Random } from '../random.ts';
import { RECTANGLE_KINDS, RECTANGLE_ROUND } from './kinds.ts';
import { drawRectangleOutputs } from './outputs.ts';
import { TrueErrors } from './true-errors.ts';

/** Along each side. An error that seems too small for its lower bound is sampled again, densely. */
const DENSE_SAMPLES = 301;
const MOST_STEPS = 1000;
const LOOSEST = 1e-2;
/** A coarse companion comes nearest to its bound, and has the widest tube. */
const COARSE_SHARE = 0.25;
/** Of `radau`, and of a method that measures itself against a finer companion. */
const COARSEST = { radau: 30, other: 0.3 };

/** Draws a problem on a rectangle with a known solution, and the settings of a run on it. */
export function drawRectangleTrial(seed: number, kind = kindOf(seed, RECTANGLE_ROUND)) {
  const random = new Random(seed);
  const [, tightest, draw] = RECTANGLE_KINDS[kind];
  const known = draw(random);
  const { finalTime } = known.file;
  const [{ size, at }, ...others] = known.unknowns;
  const times = random
    .several(0, 2, () => finalTime * random.between(0.01, 1))
    .filter((t) => at(t));

  const method = random.chance(0.85) ? 'radau' : random.pick(Object.keys(METHODS) as MethodName[]);
  const isCoarse = method !== 'radau' || random.chance(COARSE_SHARE);
  const share = isCoarse
    ? random.logBetween(LOOSEST, COARSEST[method === 'radau' ? 'radau' : 'other'])
    : random.logBetween(tightest, LOOSEST);
  const isRelative =
    (others.some((each) => each.size !== size) || random.chance(0.15)) && share < 1;
  // `solve` asks its companion for six digits, which only a smooth solution gives cheaply.
  const effort =
    tightest <= 1e-6 && random.chance(0.08)
      ? { steps: Math.round(random.logBetween(3, 30)) }
      : isRelative
        ? { rtol: share }
        : { tolerance: size * share };
  const throughout = random.chance(known.isRough ? 0.1 : 0.25);
  const outputs = random.chance(0.4) ? drawRectangleOutputs(random, known) : undefined;
  const options = {
    method,
    ...effort,
    times,
    throughout,
    ...(throughout && known.isRough && { settle: finalTime * random.logBetween(0.01, 0.1) }),
    ...((throughout || 'steps' in effort) && { field: Math.round(random.between(4, 8)) }),
    samples: Math.round(random.between(30, 50)),
    outputs: outputs?.formulas,
  };
  return { kind, known, options, outputs };
}

/** Certifies a run on a drawn problem, and checks every claim. */
export async function rectangleTrial(seed: number, signal?: CancelSignal, kind?: string) {
  const drawn = drawRectangleTrial(seed, kind);
  const trial = await sampledTrial(seed, drawn, drawn.options.samples, signal);
  const mayBeSparse = trial.violations.length > 0 && trial.result.bound.lower > 0;
  return mayBeSparse ? sampledTrial(seed, drawn, DENSE_SAMPLES, signal) : trial;
}

async function sampledTrial(
  seed: number,
  { known, options, outputs }: ReturnType<typeof drawRectangleTrial>,
  samples: number,
  signal?: CancelSignal,
) {
  const problem = buildProblem(known.file);
  const { result, pass } =
    'steps' in options
      ? { result: await solve(problem, { ...options, samples, signal }), pass: undefined }
      : await adaptKeepingPass(problem, { ...options, samples, signal, maxSteps: MOST_STEPS });

  const errors = new TrueErrors(known, result, new Random(seed));
  const levels = pass && 'run' in pass ? levelsOf(pass) : undefined;
  const { history, violations } = checkSamples(
    result,
    known.unknowns.map(({ name }) => name),
    (i, t, values) => errors.ofSamples(i, t, values),
    (i, t) =>
      levels?.has(t) ? errors.ofSurface(i, t, (levels.get(t) as Surface[])[i]) : undefined,
  );
  if (pass?.history) history.push(...errors.ofHistory(pass.history as SolutionHistory<Surface>));
  violations.push(...errors.strayedSpots());
  if (result.history) violations.push(...(outputs?.violations(result) ?? []));
  return { file: known.file, options, ...verdictOn(result, history, violations) };
}

/** `adapt`, with the pass that it reports. That holds whole surfaces, where a result has samples. */
async function adaptKeepingPass(problem: Problem, options: AdaptOptions) {
  const task = prepareTask(problem, options);
  let pass: Pass | undefined;
  const report = (reported: Pass) => task.report((pass = reported));
  const result = await adaptTask({ ...task, report }, options, false);
  return { result, pass };
}

/** A method's solution at the final time, and at the listed time of its largest error. */
function levelsOf({ run, mesh, final, worst }: Extract<Pass, { run: unknown }>) {
  const levels = [worst, { t: mesh[mesh.length - 1], level: final }];
  return new Map(levels.map(({ t, level }) => [t, run.space.toFunction(level) as Surface[]]));
}
