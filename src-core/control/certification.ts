import { certify } from '../certify/certify.ts';
import type { IntervalHistory } from '../certify/interval-history.ts';
import { encloseRange } from '../formula/enclosure/extremes.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Formula } from '../formula/expression.ts';
import { distance } from '../numerics/overlay.ts';
import type { Tolerances } from '../options.ts';
import { equallySpaced } from './report/samples.ts';
import { coverageOf, needsEveryInstant } from './settings.ts';
import type { Setup } from './setup.ts';

/** A certified history, with the error that it was aimed at. */
export interface Certified {
  readonly history: IntervalHistory;
  readonly target: number;
}

/** The most by which one round lowers a target. A coarse history may have missed a whole pulse. */
const DEEPEST_CUT = 1e-6;
const MOST_ROUNDS = 8;
/** A first guess at the size of a solution allows for at most this much growth. */
const MOST_GUESSED_GROWTH = 1e12;
/** The relative accuracy to which the size of a solution is found, and its samples on a slab or element. */
const SIZE_ACCURACY = 1e-2;
const SIZE_SAMPLES = 9;
/** A solution that is zero has a bound too, for underflow, and this is above it. */
const LEAST_TOLERANCE = 1e-250;

/** Certifies the instants that the settings ask for, or else all of them. */
export async function certifyTo(
  setup: Setup,
  target: number,
  throughout = needsEveryInstant(setup.settings),
): Promise<Certified> {
  const coverage = coverageOf(setup.settings, throughout);
  return { history: await certify(setup, { target, coverage }, setup.pacer), target };
}

/** Certifies again, as long as what `wanted` makes of a history is below the target that it had. */
export async function tighten(
  setup: Setup,
  start: Certified,
  wanted: (latest: Certified) => number | Promise<number>,
  throughout?: boolean,
): Promise<Certified> {
  let latest = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { history, target } = latest;
    const error = await wanted(latest);
    if (history.error <= error || target <= error || history.error > target) break;
    const next = await certifyTo(setup, Math.max(error / 2, DEEPEST_CUT * target), throughout);
    // Past the reach of round-off or of the work limit, a lower target can give a worse bound.
    if (!(next.history.error < history.error)) break;
    latest = next;
  }
  return latest;
}

/** `tolerance` + `rtol` · max |u|. */
export async function absoluteTolerance(
  setup: Setup,
  { tolerance = 0, rtol }: Tolerances,
): Promise<number> {
  if (rtol === undefined) return tolerance;
  const coarse = await certifyTo(setup, (SIZE_ACCURACY * guessSize(setup)) / 16, true);
  const wanted = ({ history }: Certified): number => SIZE_ACCURACY * sizeOf(setup, history);
  const { history } = await tighten(setup, coarse, wanted, true);
  return Math.max(tolerance + rtol * sizeOf(setup, history), LEAST_TOLERANCE);
}

/** A first guess at max |u|, from the data alone. */
export function guessSize(setup: Setup): number {
  const { finalTime, source, initial, boundary } = setup.problem;
  const [f, u0, left, right] = [source, initial, boundary.left.value, boundary.right.value].map(
    (formula) => largestValue(setup, formula),
  );
  const growth = Math.exp(Math.max(0, -setup.barrier.gamma * finalTime));
  const size = (u0 + finalTime * f + left + right) * Math.min(growth, MOST_GUESSED_GROWTH);
  return size > 0 && size < Infinity ? size : 1;
}

/** max |u| over the whole history, from below: at samples of the initial data, and of |Ũ| − W. */
function sizeOf({ problem }: Setup, history: IntervalHistory): number {
  const samplesOf = (edges: readonly number[]): number[] =>
    edges.slice(1).flatMap((end, j) => equallySpaced([edges[j], end], SIZE_SAMPLES));
  let size = 0;
  for (const x of samplesOf(history.at(0).edges)) {
    const value = Math.abs(evaluate(problem.initial, x, 0));
    if (value > size && value < Infinity) size = value;
  }
  const zero = { edges: problem.domain, pieces: [Float64Array.of(0)] };
  for (const t of samplesOf(history.mesh)) {
    const value = distance(history.at(t), zero).lower;
    // Where W is as large as Ũ, an estimate of the size is of more use than the bound 0.
    if (value > size) size = Math.max(size, value - history.radius(t), value / 2);
  }
  return size;
}

function largestValue({ problem }: Setup, formula: Formula): number {
  const [x0, x1] = problem.domain;
  const { lower, upper } = encloseRange(formula, { x0, x1, t0: 0, t1: problem.finalTime }, 1);
  return Math.max(upper, -lower);
}
