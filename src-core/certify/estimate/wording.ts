import { Breakdown, type BreakdownKind } from '../../breakdown.ts';
import { printExpression } from '../../formula/print.ts';
import { brief, quote } from '../../formula/wording.ts';
import { type Problem, unknownsOf } from '../../problem/problem.ts';
import type { Margin } from './margins.ts';

/** Where an unknown is seen to end. */
export interface Sighting {
  readonly t: number;
  readonly x: number;
  readonly unknown: number;
}

const TIME_DIGITS = 4;
/** A place is told to this share of the domain. */
const PLACE_SHARE = 1e-3;

/** The sentence is `what`, then the time and the place, and then `why`. */
export function breakdownOf(
  problem: Problem,
  kind: BreakdownKind,
  { t, x, unknown }: Sighting,
  what: (name: string) => string,
  why = '',
): Breakdown {
  const { domain, names } = problem;
  const name = unknownsOf(problem)[unknown];
  const unit = 10 ** Math.floor(Math.log10(PLACE_SHARE * (domain[1] - domain[0])));
  const place =
    domain.find((end) => Math.abs(end - x) < unit) ??
    Number(brief(Math.round(x / unit) * unit, 12));
  const when = t > 0 ? `near t = ${brief(t, TIME_DIGITS)}` : 'from the start';
  const sentence = `${what(name)} ${when}, at ${names.coordinate} = ${brief(place, 8)}${why}.`;
  return new Breakdown({ kind, t, x: place, unknown: name }, sentence);
}

/** A margin has `crossed` 0, or else has reached it and the steps have collapsed. */
export function marginBreakdown(
  problem: Problem,
  { kind, unknown, part }: Margin,
  { t, x }: Omit<Sighting, 'unknown'>,
  crossed: boolean,
): Breakdown {
  const text = quote(printExpression(part, problem.names.coordinate));
  const turns = crossed ? (t > 0 ? 'turns negative' : 'is negative') : 'falls to 0';
  const say = (ending: BreakdownKind, what: (name: string) => string, why?: string): Breakdown =>
    breakdownOf(problem, ending, { t, x, unknown }, what, why);
  const illPosed = ', so the equation is no longer parabolic';
  switch (kind) {
    case 'argument':
      return say('undefined', () => `${text} leaves its domain`, `, where its argument ${turns}`);
    case 'table':
      return say('undefined', () => `${text} runs past the rows of its table`);
    case 'flux':
      return say(
        'not-parabolic',
        (name) => `The flux of ${name} ceases to rise with its slope`,
        illPosed,
      );
    case 'divisor':
      return say('blow-up', (name) => `${name}_t blows up`, `, where ${text} has a pole`);
    case 'cross-diffusion':
      return say(
        'not-parabolic',
        () => `The determinant of the diffusion matrix ${turns}`,
        illPosed,
      );
    default:
      return say('not-parabolic', (name) => `The ${kind} of ${name}, ${text}, ${turns}`, illPosed);
  }
}
