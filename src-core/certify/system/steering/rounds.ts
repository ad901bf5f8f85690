import { evaluate } from '../../../formula/evaluate.ts';
import { largestMagnitude } from '../../../numerics/vector.ts';
import type { Pacer } from '../../../pacer.ts';
import { interiorPoints } from '../../../problem/samples.ts';
import { ModelledSystem } from '../models/modelled-system.ts';
import type { SystemGoal } from '../record.ts';
import type { Aim } from './march.ts';
import { proveRound, type Round } from './round.ts';

// How much errors grow is known only afterwards, so a march is repeated with a lower aim. All
// constants are empirical: they affect the work, never the bound.

const MOST_ROUNDS = 5;
/** The first round allows for errors that grow by about the inverse of this. */
const FIRST_SHARE = 0.01;
/** The next aims this much lower than what the last one showed to be needed. */
const SAFETY = 3;
/** After a proof that gave out, the aim falls by at least the first factor, and at most the second. */
const LEAST_CUT = 100;
const DEEPEST_CUT = 1e6;
/** A proof that gets no further than this many times the last is given up. */
const PROGRESS = 1.03;
/** So is one whose errors promise to grow by more than this. */
const HOPELESS_GROWTH = 1e30;
/** Elements solved in all rounds, times the number of unknowns, and what each stop adds to that. */
const WORK_LIMIT = 60_000;
const WORK_PER_STOP = 10;
const WORK_PER_BREAK = 500;
const MOST_WORK = 400_000;
const SAMPLES = 32;

/** The round that meets the targets for longest. */
export async function bestRound(goal: SystemGoal, pacer: Pacer): Promise<Round> {
  const { problem, data, schedule, targets } = goal;
  const system = new ModelledSystem(problem, data);
  const forStops =
    WORK_PER_STOP * schedule.stops.length +
    WORK_PER_BREAK * (data.breaks.t.list.length + data.breaks.x.list.length);
  let work = Math.min(MOST_WORK, WORK_LIMIT + forStops) / targets.length;

  const scales = firstScales(system, targets);
  let aim: Aim | undefined = { amplitude: FIRST_SHARE * leastRatio(targets, scales), scales };
  const rounds: Round[] = [];
  while (aim && rounds.length < MOST_ROUNDS) {
    const round = await proveRound(system, goal, aim, work, pacer);
    work -= round.work;
    aim = work > round.work ? nextAim(goal, round, rounds.at(-1)) : undefined;
    rounds.push(round);
  }
  return rounds.reduce((best, round) => (isBetter(round, best) ? round : best));
}

function isBetter(round: Round, other: Round): boolean {
  if (!round.failure && !other.failure) return round.excess < other.excess;
  return !round.failure || (Boolean(other.failure) && round.metUntil > other.metUntil);
}

function nextAim({ problem, targets }: SystemGoal, round: Round, before?: Round): Aim | undefined {
  const { aim, failure, excess, growth, sizes } = round;
  const reach = ({ slabs }: Round): number => slabs.at(-1)?.end ?? 0;
  if (!failure && excess <= 1) return undefined;
  const scales = sizes.map((size, i) => (size > 0 ? Math.max(size, targets[i]) : aim.scales[i]));
  const isRescaled = scales.length > 1 && spreadOf(scales, aim.scales) > LEAST_CUT;
  if (!isRescaled && round.roundOff > 1 / 2) return undefined;
  const amplitude = (aim.amplitude * leastRatio(targets, scales)) / leastRatio(targets, aim.scales);
  if (!failure) {
    const isStalled = before && !before.failure && !(excess < before.excess / 2);
    return isStalled ? undefined : { amplitude: amplitude / (SAFETY * excess), scales };
  }

  if (before && !isRescaled && !(reach(round) > PROGRESS * reach(before))) return undefined;
  const foreseen = reach(round) > 0 ? growth ** (problem.finalTime / reach(round)) : 1;
  if (before && !isRescaled && foreseen > HOPELESS_GROWTH) return undefined;
  const needed = leastRatio(targets, scales) / (SAFETY * foreseen);
  return {
    amplitude: Math.max(amplitude / DEEPEST_CUT, Math.min(amplitude / LEAST_CUT, needed)),
    scales,
  };
}

/** The size of each unknown's first and Dirichlet values, or else the least of the others'. */
function firstScales({ problem, equations }: ModelledSystem, targets: readonly number[]): number[] {
  const [xs, ts] = [problem.domain, [0, problem.finalTime] as const].map((span) =>
    interiorPoints(span, SAMPLES),
  );
  const sizes = equations.map(({ initial, boundary }) => {
    const walls = Object.values(boundary).filter(({ type }) => type === 'dirichlet');
    const samples = [initial, ...walls.map(({ value }) => value)].flatMap((formula) =>
      xs.map((x, k) => evaluate(formula, x, formula === initial ? 0 : ts[k])),
    );
    return largestMagnitude(Float64Array.from(samples.filter(Number.isFinite)));
  });
  const known = sizes.filter((size, i) => size > targets[i]);
  return sizes.map((size, i) =>
    size > targets[i] ? size : Math.max(targets[i], known.length > 0 ? Math.min(...known) : 1),
  );
}

function leastRatio(a: readonly number[], b: readonly number[]): number {
  return Math.min(...a.map((each, i) => each / b[i]));
}

/** How far two lists are from being multiples of each other. */
function spreadOf(a: readonly number[], b: readonly number[]): number {
  return 1 / (leastRatio(a, b) * leastRatio(b, a));
}
