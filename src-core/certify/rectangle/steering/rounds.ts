import type { Pacer } from '../../../pacer.ts';
import { ModelledRectangle } from '../models/modelled-rectangle.ts';
import type { RectangleGoal } from '../record.ts';
import type { Aim } from './budget.ts';
import { proveRound, type Round } from './round.ts';
import { mostNodesFor, SLACK_SHARE } from './size-limit.ts';

// How much errors grow is known only afterwards, so a march is repeated with more caution. All
// constants are empirical: they affect the work, never the bound.

const MOST_ROUNDS = 4;
/** A round is this much more cautious than seems to be needed. */
const SAFETY = 2;
/** If the goal's slack allows it, a round may miss by this factor, and by more if it was not cheap. */
const NEAR_MISS = 2;
const CHEAP_WORK = 5000;
/** No round could keep its first errors below this share of the solution. */
const HOPELESS_SHARE = 1e-12;
/** The nodes of all attempts in all rounds, times the number of unknowns. */
const WORK_LIMIT = 4e6;

/** The round that meets the targets for longest. */
export async function bestRound(goal: RectangleGoal, pacer: Pacer): Promise<Round> {
  const model = new ModelledRectangle(goal.data);
  const count = goal.targets.length;
  const mostNodes = mostNodesFor(goal.data);
  let mostWork = WORK_LIMIT / count;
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

function nextAim(
  { data, slack = 1 }: RectangleGoal,
  round: Round,
  before?: Round,
): Aim | undefined {
  const { aim, failure, excess, slabs, forcing } = round;
  if (forcing) return { caution: 1, forcing };
  if (failure === 'crowded') {
    const caution = 1 / (SLACK_SHARE * slack);
    return SAFETY * caution < aim.caution && caution > 0 ? { ...aim, caution } : undefined;
  }
  const last = slabs.at(-1);
  const bearable = Math.min(slack, NEAR_MISS * Math.max(1, round.work / CHEAP_WORK));
  if (!last || (!failure && excess <= bearable)) return undefined;
  const { time, space, roundOff } = last.parts;
  if (roundOff > time + space || (failure && failure !== 'too-wide')) return undefined;
  if (!failure && before && !before.failure && !(excess < before.excess / 2)) return undefined;

  const foreseen = failure ? Math.max(round.lasting, 10) ** (data.finalTime / last.end) : excess;
  const caution = SAFETY * foreseen * aim.caution;
  return caution * round.precision * HOPELESS_SHARE < 1 ? { ...aim, caution } : undefined;
}
