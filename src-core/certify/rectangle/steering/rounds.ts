import { LIMITS } from '../../../limits.ts';
import type { Pacer } from '../../../pacer.ts';
import { ModelledRectangle } from '../models/modelled-rectangle.ts';
import type { RectangleGoal } from '../record.ts';
import type { Aim } from './budget.ts';
import { proveRound, type Round } from './round.ts';

// How much errors grow is known only afterwards, so a march is repeated with more caution. All
// constants are empirical: they affect the work, never the bound.

const MOST_ROUNDS = 4;
/** A round is this much more cautious than seems to be needed. */
const SAFETY = 2;
/** A round that misses by no more than this is not repeated, if the goal's slack allows it. */
const NEAR_MISS = 4;
/** No round could keep its first errors below this share of the solution. */
const HOPELESS_SHARE = 1e-12;
/** The nodes of all attempts in all rounds, times the number of unknowns. */
const WORK_LIMIT = 4e6;

/** The round that meets the targets for longest. */
export async function bestRound(goal: RectangleGoal, pacer: Pacer): Promise<Round> {
  const model = new ModelledRectangle(goal.data);
  const count = goal.targets.length;
  const mostNodes = LIMITS.rectangleUnknowns / count;
  let mostWork = WORK_LIMIT / count;
  const rounds: Round[] = [];
  for (let aim: Aim | undefined = { caution: 1 }; aim && rounds.length < MOST_ROUNDS;) {
    const mayShape: boolean = count === 1 && aim.forcing === undefined;
    const round = await proveRound(model, goal, aim, { mostNodes, mostWork, mayShape }, pacer);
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

function nextAim(
  { data, slack = 1 }: RectangleGoal,
  round: Round,
  before?: Round,
): Aim | undefined {
  const { aim, failure, excess, slabs, steepRate } = round;
  if (steepRate) return { caution: 1, forcing: steepRate };
  const last = slabs.at(-1);
  if (!last || (!failure && excess <= Math.min(slack, NEAR_MISS))) return undefined;
  const { time, space, roundOff } = last.parts;
  if (roundOff > time + space || (failure && failure !== 'too-wide')) return undefined;
  if (!failure && before && !before.failure && !(excess < before.excess / 2)) return undefined;

  const foreseen = failure ? Math.max(round.lasting, 10) ** (data.finalTime / last.end) : excess;
  const caution = SAFETY * foreseen * aim.caution;
  return caution * round.precision * HOPELESS_SHARE < 1 ? { ...aim, caution } : undefined;
}
