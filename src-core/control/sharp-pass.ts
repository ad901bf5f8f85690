// A call with no tolerance has to find out how accurate its history must be.
import type { SolutionHistory } from '../certify/solution-history.ts';
import { march } from '../methods/march.ts';
import { clamp, combine } from '../numerics/vector.ts';
import { unknownsOf } from '../problem/problem.ts';
import { largestBound } from './bounds.ts';
import { accuracyOf, type Certified, certifyNear, certifyTo, tighten } from './certification.ts';
import { once } from './once.ts';
import { type MethodPass, methodPass } from './pass.ts';
import { hasReached } from './report/samples.ts';
import { type Run, startRun } from './run.ts';
import { marching, type Setup } from './setup.ts';
import { sizesOf } from './size.ts';
import { unlessFailed } from './split-steps.ts';
import { surveyByEstimate } from './tolerance.ts';

/** The companion's least accuracy, as a share of the solution. Outputs are no sharper than this. */
const COARSEST = 1e-6;
/** After a trial of the method it may be this coarse, if no outputs are read off it. */
const COARSEST_AFTER_TRIAL = 1e-3;
/** The trial's space may be off by this share of the solution. */
const TRIAL_ACCURACY = 1e-2;
/** An estimate does not resolve a solution that has decayed below this share of its size. */
const LEAST_LISTED = 1e-3;
/** An error below this share of the solution is round-off, and is bounded but not sharply. */
const NOT_WORTH_SHARPENING = 1e-13;

/** `finest` is the finest mesh that the run is for. */
export async function runWithoutTolerance(setup: Setup, finest?: number[]): Promise<Run> {
  const { problem, geometry, pacer } = setup;
  pacer.throwIfCancelled();
  if (!setup.effort.isDear) {
    return startRun(setup, [1], async () => {
      const first = await certifyTo(
        setup,
        accuracyOf([(COARSEST / 10) * geometry.guessSizes()[0]]),
      );
      return tighten(setup, first, ({ history }) => COARSEST * listedSize(setup, history, [1]));
    });
  }
  // An estimate finds the sizes, so that one proof is enough.
  const survey = once(() => surveyByEstimate(setup));
  const weights = unknownsOf(problem).length > 1 ? accuracyOf((await survey()).sizes).weights : [1];
  return startRun(setup, weights, async () => {
    const { sizes, history } = await survey();
    const size = Math.max(listedSize(setup, history, weights), LEAST_LISTED * Math.max(...sizes));
    const share =
      finest && setup.effort.provesOnce
        ? await shareByTrial(setup, history.weighted(weights), finest, size)
        : COARSEST;
    return certifyNear(setup, {
      target: share * size,
      weights,
      slack: Math.max(1, LEAST_LISTED / share),
    });
  });
}

/** The share of `size` that a history should be aimed at, by the method's time error in a coarse space. */
async function shareByTrial(
  setup: Setup,
  history: SolutionHistory,
  mesh: number[],
  size: number,
): Promise<number> {
  const { method, settings } = setup;
  const { sharpness, margin, finest } = setup.effort;
  const least = finest / margin;
  if (settings.outputs.length > 0) return Math.max(least, COARSEST);

  const { weights } = history;
  const run = await startRun(setup, weights, async () => ({
    history,
    weights,
    target: TRIAL_ACCURACY * size,
  }));
  const { space, fine } = await run.discretisation();
  const [stepper, gap] = [method.start(space), space.vector()];
  let [error, listed] = [0, settings.times[0] === 0 ? 1 : 0];
  await unlessFailed(
    march(stepper, marching(setup, space, mesh), ({ end }) => {
      if (!hasReached(end, settings.times[listed])) return;
      while (hasReached(end, settings.times[listed])) listed++;
      combine(gap, 1, fine.at(end, gap), -1, stepper.solution);
      error = Math.max(error, space.nodalNorm(gap));
    }),
  );
  const hasFailed = listed < settings.times.length;
  return clamp(
    hasFailed ? Infinity : (sharpness * error) / (margin * size),
    least,
    COARSEST_AFTER_TRIAL,
  );
}

/** With no tolerance to go by, the companion is tightened until it is small beside the error found. */
export async function sharplyBoundedPass(run: Run, mesh: number[]): Promise<MethodPass> {
  const { setup, weights } = run;
  let pass = await methodPass(run, mesh);
  if (setup.settings.bound !== 'certified') return pass;
  const against = async (certified: Certified): Promise<MethodPass> => {
    if (certified !== (await pass.run.certified()))
      pass = await methodPass(await startRun(setup, weights, async () => certified), mesh);
    return pass;
  };
  const tightest = await tighten(setup, await run.certified(), async (latest) => {
    const { parts } = largestBound((await against(latest)).bounds);
    const error = parts ? parts.time + parts.space : Infinity;
    const size = listedSize(setup, latest.history, weights);
    if (error < NOT_WORTH_SHARPENING * size) return Infinity;
    return Math.max(setup.effort.sharpness * error, setup.effort.finest * size);
  });
  return against(tightest);
}

/** About the largest weighted |u| at the instants asked for. */
function listedSize(setup: Setup, history: SolutionHistory, weights: readonly number[]): number {
  const { times, throughout } = setup.settings;
  const sizes =
    setup.problem.masses.length > 0
      ? sizesOf(setup, history)
      : history.unknowns.map((unknown) =>
          throughout
            ? unknown.size
            : times.reduce((size, t) => Math.max(size, setup.geometry.magnitude(unknown.at(t))), 0),
        );
  return Math.max(...sizes.map((size, i) => weights[i] * size));
}
