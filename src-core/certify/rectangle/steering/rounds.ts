import type { Pacer } from '../../../pacer.ts';
import { ModelledRectangle } from '../models/modelled-rectangle.ts';
import type { RectangleGoal } from '../record.ts';
import type { Aim } from './budget.ts';
import { proveRound, type Round } from './round.ts';
import { mostNodesFor, SLACK_SHARE } from './size-limit.ts';

// How much errors grow is known only afterwards, so a march is repeated with more caution. All
// constants are empirical: they affect the work, never the bound.

const MOST_ROUNDS = 5;
/** A round is this much more cautious than seems to be needed. */
const SAFETY = 2;
/** If the goal's slack allows it, a round may miss by this factor, and by more if it was not cheap. */
const NEAR_MISS = 2;
const CHEAP_WORK = 5000;
/** No round could keep its first errors below this share of the solution. */
const HOPELESS_SHARE = 1e-12;
/** A tube that is wider than one in this many of the solution may not close, and is cut by the factor. */
const NARROW_TUBE = 1e5;
const TUBE_CUT = 100;
/** The work of all rounds times the number of unknowns, and what each stop adds to that. */
const WORK_LIMIT = 1.5e6;
const WORK_PER_STOP = 5000;
/** The slabs of this much work take about `LIMITS.historyBytes`. */
const MOST_WORK = 4e6;

/** The round that meets the targets for longest. */
export async function bestRound(goal: RectangleGoal, pacer: Pacer): Promise<Round> {
  const model = new ModelledRectangle(goal.data);
  const count = goal.targets.length;
  const mostNodes = mostNodesFor(goal.data);
  let mostWork =
    Math.min(WORK_LIMIT + WORK_PER_STOP * goal.schedule.stops.length, MOST_WORK) / count;
  const rounds: Round[] = [];
  for (let aim: Aim | undefined = { caution: 1 }; aim && rounds.length < MOST_ROUNDS;) {
    const round = await proveRound(model, goal, aim, { mostNodes, mostWork }, pacer);
    mostWork -= round.work;
    aim = mostWork > round.work ? nextAim(goal, round, rounds.at(-1)) : undefined;
    rounds.push(round);
  }
  return rounds.reduce((best, round) => (isBetter(round, best) ? round : best));
}

function isBetter(round: Round, other: Round): boolean {
  if (!round.failure && !other.failure) return round.excess < other.excess;
  return !round.failure || (Boolean(other.failure) && round.metUntil > other.metUntil);
}

function nextAim(goal: RectangleGoal, round: Round, before?: Round): Aim | undefined {
  const { aim, failure, shape } = round;
  if (shape) return { caution: aim.caution, shape };
  if (failure === 'crowded') {
    const caution = 1 / (SLACK_SHARE * (goal.slack ?? 1));
    const isAtStart = round.slabs.length === 0;
    return isAtStart && caution > 0 && SAFETY * caution < aim.caution
      ? { ...aim, caution }
      : undefined;
  }
  const shortfall = failure ? foreseenShortfall(goal, round) : metShortfall(goal, round, before);
  const caution = SAFETY * shortfall * aim.caution;
  const isPromising = shortfall > 1 && caution * round.precision * HOPELESS_SHARE < 1;
  return isPromising ? { ...aim, caution } : undefined;
}

/** By how much a round that reached the end is to be bettered, or 0. */
function metShortfall({ slack = 1 }: RectangleGoal, round: Round, before?: Round): number {
  const { excess, slabs, work } = round;
  const { time, space, roundOff } = slabs[slabs.length - 1].parts;
  const isBearable = excess <= Math.min(slack, NEAR_MISS * Math.max(1, work / CHEAP_WORK));
  const isStalled = before && !before.failure && !(excess < before.excess / 2);
  return isBearable || isStalled || roundOff > time + space ? 0 : excess;
}

/** The same for one that gave out: its errors will go on growing as they did, or its tube was too wide. */
function foreseenShortfall({ data }: RectangleGoal, round: Round): number {
  const { aim, failure, lasting, slabs, precision } = round;
  if (failure === 'work' || failure === 'unsolved') return 0;
  const ofTube = aim.caution * precision < NARROW_TUBE ? TUBE_CUT : 0;
  const last = slabs.at(-1);
  if (!last || lasting < 1) return ofTube;
  const middle = slabs.find(({ end }) => 2 * end >= last.end) ?? last;
  const growth = Math.max(...last.finalRadii.map((radius, i) => radius / middle.finalRadii[i]));
  const spans = (data.finalTime - last.end) / (last.end - middle.end);
  return Math.max(ofTube, middle === last ? lasting : lasting * Math.max(1, growth) ** spans);
}
