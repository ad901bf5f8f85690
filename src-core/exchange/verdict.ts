import type { History, Result } from '../result.ts';
import { spanText } from './enclosure-text.ts';
import type { Origin } from './result-format.ts';
import { counted, roundedDown, roundedUp, toleranceText } from './wording.ts';

type Effort = Pick<Result, 'status' | 'steps'>;
type Outcome = Effort & Pick<Result, 'tolerance' | 'rtol' | 'bound' | 'history'>;
type Timed = Omit<Origin, 'name'>;

const FEWEST_DIGITS = 2;
const MOST_DIGITS = 15;
/** A smaller ratio of steps is not worth calling a saving. */
const NOTABLE_RATIO = 1.1;
/** More uncovered spans than this are counted, and not listed. */
const MOST_SPANS = 2;

/**
 * A run in one sentence, such as "The error at T = 1 is between 8.9e-7 and 9.6e-7: guaranteed, in
 * 312 steps, 4.1× fewer than uniform." Without a guarantee, the word does not appear at all.
 */
export function verdict(result: Outcome, problem: Timed, uniform?: Effort): string {
  const error = `error ${coverageText(result, problem)}`;
  if (!Number.isFinite(result.bound.upper)) {
    return result.status === 'cancelled'
      ? `The run was cancelled before it had a bound on the ${error}.`
      : `No bound was found on the ${error}.`;
  }
  const claim =
    result.bound.guaranteed && result.bound.kind !== 'estimated'
      ? `is ${errorRange(result)}: guaranteed`
      : `is estimated to be ${errorRange(result)}${proviso(result)}`;
  const work = counted(result.steps, 'step') + (uniform ? saving(result, uniform) : '');
  return `The ${error} ${claim}, in ${work}${shortfall(result)}.`;
}

/** The instants that a result's bound covers, such as "at T = 1" or "at all times up to T = 1". */
export function coverageText(
  { bound, history }: Pick<Result, 'bound' | 'history'>,
  problem: Timed,
): string {
  const end = `${isTTaken(problem) ? 't' : 'T'} = ${problem.finalTime}`;
  // The paper's bounds are for the final time, whatever else is listed.
  if (bound.kind === 'theorem' || bound.kind === 'remark5') return `at ${end}`;
  if (history?.throughout) return `at all times up to ${end}${exceptions(history)}`;
  const count = history?.t.length ?? 1;
  return count > 1 ? `at ${count} listed times up to ${end}` : `at ${end}`;
}

/** Whether the problem has its own use for T, as for a temperature. */
export function isTTaken({ names }: Pick<Origin, 'names'>): boolean {
  return names?.unknown === 'T' || names?.coordinate === 'T';
}

function exceptions({ uncovered }: History): string {
  if (uncovered.length === 0) return '';
  const spans =
    uncovered.length > MOST_SPANS
      ? `${uncovered.length} spans after jumps`
      : uncovered.map(spanText).join(' and ');
  return ` (apart from ${spans})`;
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

function proviso({ bound: { kind, assumptions } }: Outcome): string {
  if (kind === 'estimated') return ': not proved';
  return assumptions.length > 0 ? `: under ${counted(assumptions.length, 'assumption')}` : '';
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
  if (status === 'completed' || status === 'reached' || status === 'running') return '';
  if (status === 'cancelled') return '; the run was cancelled';
  const target = tolerance === undefined ? 'target' : `tolerance ${toleranceText(tolerance, rtol)}`;
  return `; the ${target} was not reached`;
}
