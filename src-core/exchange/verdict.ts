import { briefDown } from '../outputs/wording.ts';
import type { History, Result } from '../result.ts';
import { spanText } from './enclosure-text.ts';
import {
  breakdownText,
  endText,
  isGuaranteed,
  isGuaranteedAt,
  type Reach,
  spotsText,
} from './extent.ts';
import type { Origin } from './result-format.ts';
import { counted, oneLine, roundedDown, roundedUp, toleranceText } from './wording.ts';

type Effort = Pick<Result, 'status' | 'steps'>;
type Outcome = Effort & Reach & Pick<Result, 'tolerance' | 'rtol' | 'bound' | 'unknowns'>;
export type Omissions = Partial<Pick<History, 'spots' | 'uncovered'>>;
type Timed = Omit<Origin, 'name'>;

const FEWEST_DIGITS = 2;
const MOST_DIGITS = 15;
/** A smaller ratio of steps is not worth calling a saving. */
const NOTABLE_RATIO = 1.1;
/** More uncovered spans or spots than this are counted, and not listed. */
const MOST_SPANS = 2;
/** The same for unknowns. */
const MOST_NAMES = 3;

/**
 * A run in one sentence, such as "The error at T = 1 is between 8.9e-7 and 9.6e-7: guaranteed, in
 * 312 steps, 4.1× fewer than uniform." Without a guarantee the word does not appear at all, and
 * with one that ends early it is followed by "until t = …".
 */
export function verdict(result: Outcome, problem: Timed, uniform?: Effort): string {
  const error = `error${inUnknowns(result)} ${coverageText(result, problem)}`;
  const ending = result.breakdown ? `; ${breakdownText(result.breakdown, problem)}` : '';
  if (!Number.isFinite(result.bound.upper)) {
    return result.status === 'cancelled'
      ? `The run was cancelled before it had a bound on the ${error}${ending}.`
      : `No bound was found on the ${error}${ending}.`;
  }
  const claim = isGuaranteed(result.bound)
    ? `is ${errorRange(result)}: guaranteed`
    : `is estimated to be ${errorRange(result)}${proviso(result)}`;
  const work = counted(result.steps, 'step') + (uniform ? saving(result, uniform) : '');
  return `The ${error} ${claim}, in ${work}${shortfall(result)}${ending}.`;
}

/** What a result's bound covers, such as "at T = 1" or "at all times up to T = 1". */
export function coverageText(result: Reach & Pick<Result, 'bound'>, problem: Timed): string {
  const spots = result.history?.spots ?? [];
  const places = spots.length > 0 ? ` outside ${spotsText(spots, MOST_SPANS)}` : '';
  return instantsText(result, problem) + places;
}

/** Such as "a spot at (0, 1) and 3 spans after jumps", or '' if a bound leaves nothing out. */
export function omissionsText({ spots = [], uncovered = [] }: Omissions): string {
  return [
    ...(spots.length > 0 ? [spotsText(spots, MOST_SPANS)] : []),
    ...(uncovered.length > 0 ? [spansText(uncovered)] : []),
  ].join(' and ');
}

function instantsText(result: Reach & Pick<Result, 'bound'>, problem: Timed): string {
  const { bound, history } = result;
  const end = endText(result, problem);
  // The paper's bounds are for the final time, whatever else is listed.
  if (bound.kind === 'theorem' || bound.kind === 'remark5') return `at ${end}`;
  if (history?.throughout) return `at all times up to ${end}${exceptions(history)}`;
  const count = history?.t.length ?? 1;
  return count > 1 ? `at ${count} listed times up to ${end}` : `at ${end}`;
}

function inUnknowns({ unknowns }: Outcome): string {
  if (!unknowns) return '';
  const names = Object.keys(unknowns).map(oneLine);
  if (names.length > MOST_NAMES) return ` in all ${names.length} unknowns`;
  return ` in ${new Intl.ListFormat('en-GB').format(names)}`;
}

function exceptions({ uncovered }: History): string {
  return uncovered.length > 0 ? ` (apart from ${spansText(uncovered)})` : '';
}

function spansText(uncovered: History['uncovered']): string {
  return uncovered.length > MOST_SPANS
    ? `${uncovered.length} spans after jumps`
    : uncovered.map(spanText).join(' and ');
}

/** Rounded outwards, with enough digits to show that the tolerance is met if it is. */
function errorRange({ bound: { lower, upper }, tolerance = Infinity }: Outcome): string {
  let digits = FEWEST_DIGITS;
  const hidesSuccess = (): boolean =>
    upper <= tolerance && Number(roundedUp(upper, digits)) > tolerance;
  while (digits < MOST_DIGITS && hidesSuccess()) digits++;
  return lower > 0
    ? `between ${roundedDown(lower, digits)} and ${roundedUp(upper, digits)}`
    : `at most ${roundedUp(upper, digits)}`;
}

function proviso({ bound, history }: Outcome): string {
  const { kind, assumptions, guaranteedUntil } = bound;
  if (kind !== 'estimated')
    return assumptions.length > 0 ? `: under ${counted(assumptions.length, 'assumption')}` : '';
  if (!guaranteedUntil) return ': not proved';
  const end = `t = ${briefDown(guaranteedUntil)}`;
  const isAnyProved =
    history?.throughout || history?.t.some((t) => t > 0 && isGuaranteedAt(bound, t));
  return isAnyProved
    ? `: guaranteed until ${end} and not proved after it`
    : `: not proved, as the proof ends at ${end}`;
}

function saving(adaptive: Outcome, uniform: Effort): string {
  if (adaptive.status !== 'reached' || uniform.status === 'cancelled') return '';
  if (uniform.status !== 'reached') return `, where ${uniform.steps} uniform steps fall short`;
  const ratio = uniform.steps / adaptive.steps;
  if (ratio >= NOTABLE_RATIO) return `, ${Number(roundedDown(ratio, 2))}× fewer than uniform`;
  if (ratio === 1) return ', the same as uniform';
  return `, ${ratio > 1 ? 'hardly fewer' : 'more'} than uniform (${uniform.steps})`;
}

function shortfall({ status, tolerance, rtol }: Outcome): string {
  if (['completed', 'reached', 'running', 'breakdown'].includes(status)) return '';
  if (status === 'cancelled') return '; the run was cancelled';
  const target = tolerance === undefined ? 'target' : `tolerance ${toleranceText(tolerance, rtol)}`;
  return `; the ${target} was not reached`;
}
