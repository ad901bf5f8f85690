import { evaluate } from '../../../formula/evaluate.ts';
import type { Expression } from '../../../formula/expression.ts';
import { hasInputs } from '../../../formula/inputs.ts';
import { isComparison } from '../../../formula/operations.ts';
import { dependsOn, nodesOf } from '../../../formula/walk.ts';
import { clamp, largestMagnitude } from '../../../numerics/vector.ts';
import type { Pacer } from '../../../pacer.ts';
import { interiorPoints } from '../../../problem/samples.ts';
import { ModelledSystem } from '../models/modelled-system.ts';
import type { SystemGoal } from '../record.ts';
import { proveRound, type Round } from './round.ts';
import { type Aim, likelyGrowth } from './survey.ts';

// How much errors grow is known only afterwards, so a march is repeated with a lower aim. All
// constants are empirical: they affect the work, never the bound.

const MOST_ROUNDS = 5;
/** A round aims this much lower than what seems to be needed. */
const SAFETY = 4;
/** The first allows for errors that grow as the first reactions suggest, within these factors. */
const LEAST_GROWTH = 4;
const MOST_GROWTH = 1000;
/** After a proof that gave out, the aim falls by at least the first factor, and at most the second. */
const LEAST_CUT = 100;
const DEEPEST_CUT = 1e4;
/** A proof that gets no further than this many times the last is given up. */
const PROGRESS = 1.03;
/** So is one that would need an amplitude far below round-off, or whose steps fell to this share of t. */
const HOPELESS_AMPLITUDE = 1e-15;
const COLLAPSE = 1e-4;
/** A switch that moves is as dear at every time, so the work may not outrun the progress by more. */
const TRIAL_WORK = 1500;
const SWITCHING_WORK = 10_000;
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
  const growth = clamp(likelyGrowth(system, scales) || 1, LEAST_GROWTH, MOST_GROWTH);
  let aim: Aim | undefined = {
    amplitude: leastRatio(targets, scales) / (SAFETY * growth),
    scales,
    growth,
  };
  const maySwitch = hasMovingSwitch(system);
  const limitBy = (t: number): number =>
    Math.min(work, maySwitch ? TRIAL_WORK + (SWITCHING_WORK * t) / problem.finalTime : Infinity);
  const rounds: Round[] = [];
  while (aim && rounds.length < MOST_ROUNDS) {
    const round = await proveRound(system, goal, aim, limitBy, pacer);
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
    return isStalled ? undefined : { amplitude: amplitude / (SAFETY * excess), scales, growth };
  }

  const last = round.slabs.at(-1);
  const hasCollapsed =
    last && last.end - last.start < COLLAPSE * last.end && failure === 'too-wide';
  if (failure === 'work' || failure === 'jump' || (hasCollapsed && !isRescaled)) return undefined;
  const foreseen = last ? growth ** (problem.finalTime / last.end) : 1;
  const needed = leastRatio(targets, scales) / (SAFETY * foreseen);
  const isPromising =
    needed > HOPELESS_AMPLITUDE && reach(round) > PROGRESS * (before ? reach(before) : 0);
  if (before && !isRescaled && !isPromising) return undefined;
  return {
    amplitude: Math.max(amplitude / DEEPEST_CUT, Math.min(amplitude / LEAST_CUT, needed)),
    scales,
    growth: foreseen,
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

/** Whether a formula switches on an unknown, or on x and t together. No cell can follow such a line. */
function hasMovingSwitch({ data }: ModelledSystem): boolean {
  const moves = (node: Expression): boolean =>
    isSwitching(node) && (hasInputs(node) || (dependsOn(node, 'x') && dependsOn(node, 't')));
  return data.equations.some(({ of }) =>
    Object.values(of).some(({ formula }) => nodesOf(formula.expression).some(moves)),
  );
}

function isSwitching(node: Expression): boolean {
  if (!('operation' in node)) return node.kind === 'table';
  const { operation } = node;
  return (
    isComparison(operation) || ['abs', 'min', 'max', 'step', 'floor', 'mod'].includes(operation)
  );
}

function leastRatio(a: readonly number[], b: readonly number[]): number {
  return Math.min(...a.map((each, i) => each / b[i]));
}

/** How far two lists are from being multiples of each other. */
function spreadOf(a: readonly number[], b: readonly number[]): number {
  return 1 / (leastRatio(a, b) * leastRatio(b, a));
}
