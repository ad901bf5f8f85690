import type { SolutionHistory } from '../certify/solution-history.ts';
import type { Tolerances } from '../options.ts';
import { unknownsOf } from '../problem/problem.ts';
import {
  type Accuracy,
  accuracyOf,
  type Certified,
  certifyTo,
  DEEPEST_CUT,
  tighten,
} from './certification.ts';
import { coverageOf } from './settings.ts';
import type { Setup } from './setup.ts';
import { sizesOf } from './size.ts';
import { overview } from './stops.ts';

/** The largest |u| of each unknown, and the coarse history that shows it. */
export interface Survey {
  readonly sizes: readonly number[];
  readonly history: SolutionHistory;
}

/** The relative accuracy to which the size of a solution is found. */
const SIZE_ACCURACY = 1e-2;
/** The share of a guessed size that is aimed at. A linear problem's guess tends to be high. */
const SIZE_TARGET = { proof: SIZE_ACCURACY / 16, estimate: SIZE_ACCURACY / 2 };
/** A solution that is zero has a bound too, for underflow, and this is above it. */
const LEAST_TOLERANCE = 1e-250;
/** An unknown that starts from nothing is first taken for this share of the smallest other. Empirical. */
const TRACE = 1e-3;
/** Below this share of the largest unknown, another may be all round-off. */
const NOISE = 1e-13;
const MOST_ESTIMATES = 2;

/** The absolute `tolerance` alone. */
export function sameForAll({ problem }: Setup, { tolerance = 0 }: Tolerances): Accuracy {
  return accuracyOf(unknownsOf(problem).map(() => tolerance));
}

/** `tolerance` + `rtol` · max |u|, for each unknown. */
export async function absoluteTolerance(
  setup: Setup,
  { tolerance = 0, rtol }: Tolerances,
): Promise<Accuracy> {
  if (rtol === undefined) return sameForAll(setup, { tolerance });
  const { sizes } = await (setup.effort.isDear ? surveyByEstimate(setup) : surveyByProof(setup));
  return accuracyOf(sizes.map((size) => Math.max(tolerance + rtol * size, LEAST_TOLERANCE)));
}

async function surveyByProof(setup: Setup): Promise<Survey> {
  const { problem, settings, geometry } = setup;
  // A point mass has no size at the start.
  const coverage =
    settings.throughout || problem.masses.length > 0
      ? coverageOf(settings, settings.throughout)
      : overview(setup, settings.times);
  const coarse = await certifyTo(
    setup,
    accuracyOf([SIZE_TARGET.proof * geometry.guessSizes()[0]]),
    coverage,
  );
  const wanted = ({ history }: Certified): number => SIZE_ACCURACY * sizesOf(setup, history)[0];
  const { history } = await tighten(setup, coarse, wanted, coverage);
  return { sizes: sizesOf(setup, history), history };
}

/**
 * Sizes only set a target, so estimates at the listed times serve. An unknown that cannot be told from zero is given
 * the size of the largest, or 1 if all are zero.
 */
export async function surveyByEstimate(setup: Setup): Promise<Survey> {
  const coverage = coverageOf(setup.settings, false);
  const given = setup.geometry.guessSizes();
  const trace = TRACE * (given.some(Boolean) ? Math.min(...given.filter(Boolean)) : 1);
  const first = given.map((size) => SIZE_TARGET.estimate * (size || trace));
  for (let round = 1, targets = first; ; round++) {
    const options = { ...accuracyOf(targets), coverage };
    const history = await setup.geometry.estimate(options, setup.pacer);
    const found = sizesOf(setup, history);
    const errors = history.unknowns.map(({ error }) => error);
    const noise = NOISE * Math.max(...found);
    const isBlurred = (i: number): boolean =>
      SIZE_ACCURACY * found[i] < errors[i] && errors[i] <= targets[i] && found[i] > noise;
    if (round < MOST_ESTIMATES && targets.some((_, i) => isBlurred(i))) {
      targets = targets.map((target, i) =>
        isBlurred(i) ? Math.max(SIZE_TARGET.estimate * found[i], DEEPEST_CUT * target) : target,
      );
      continue;
    }
    const radii = history.unknowns.map((unknown) => unknown.radius(0, setup.problem.finalTime));
    const isZero = (i: number): boolean =>
      given[i] === 0 &&
      radii[i] <= first[i] &&
      radii[i] >= (found[i] > noise ? 1 : SIZE_ACCURACY) * found[i];
    const sizes = found.map((size, i) => (isZero(i) ? 0 : size));
    return { sizes: sizes.map((size) => size || Math.max(...sizes) || 1), history };
  }
}
