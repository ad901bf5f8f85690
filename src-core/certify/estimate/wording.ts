import { Breakdown, type BreakdownKind } from '../../breakdown.ts';
import { printExpression } from '../../formula/print.ts';
import { brief, quote } from '../../formula/wording.ts';
import { type Problem, unknownsOf } from '../../problem/problem.ts';
import type { Extent, Rectangle } from '../../problem/rectangle/rectangle.ts';
import type { Margin } from './margins.ts';

type Subject = Problem | Rectangle;

/** Where an unknown is seen to end. */
export interface Sighting {
  readonly t: number;
  readonly x: number;
  readonly y?: number;
  readonly unknown: number;
}

const TIME_DIGITS = 4;
/** A place is told to this share of the domain. */
const PLACE_SHARE = 1e-3;

/** The sentence is `what`, then the time and the place, and then `why`. */
function breakdownOf(
  problem: Subject,
  kind: BreakdownKind,
  { t, x, y, unknown }: Sighting,
  what: (name: string) => string,
  why = '',
): Breakdown {
  const { unknowns, coordinates, extents } = namingOf(problem);
  const name = unknowns[unknown];
  const place = extents.map((extent, d) => rounded([x, y ?? NaN][d], extent));
  const where = place.map((at, d) => `${coordinates[d]} = ${brief(at, 8)}`).join(', ');
  const when = t > 0 ? `near t = ${brief(t, TIME_DIGITS)}` : 'from the start';
  const report = { kind, t, x: place[0], ...(y !== undefined && { y: place[1] }), unknown: name };
  return new Breakdown(report, `${what(name)} ${when}, at ${where}${why}.`);
}

export function blowUp(problem: Subject, sighting: Sighting, of: 'value' | 'slope'): Breakdown {
  const what = (name: string): string => `${of === 'slope' ? 'The slope of ' : ''}${name} blows up`;
  return breakdownOf(problem, 'blow-up', sighting, what);
}

export function overflowing(problem: Subject, sighting: Sighting, largest: number): Breakdown {
  const what = (name: string): string => `${name} grows past ${largest}`;
  return breakdownOf(problem, 'blow-up', sighting, what, ', and would soon overflow');
}

export function outOfWork(problem: Subject, sighting: Sighting, steps: number): Breakdown {
  const why = `, after ${steps} steps; the solution may well go on`;
  const what = (name: string): string => `The work of following ${name} passes its limit`;
  return breakdownOf(problem, 'stalled', sighting, what, why);
}

export function stalled(problem: Subject, sighting: Sighting): Breakdown {
  const why = ', though no blow-up and no undefined formula is in sight';
  const what = (name: string): string => `The steps for ${name} shrink to nothing`;
  return breakdownOf(problem, 'stalled', sighting, what, why);
}

/** A margin has `crossed` 0, or else has reached it and the steps have collapsed. */
export function marginBreakdown(
  problem: Subject,
  { kind, unknown, part }: Margin,
  place: Omit<Sighting, 'unknown'>,
  crossed: boolean,
): Breakdown {
  const text = quote(printExpression(part, namingOf(problem).coordinates[0]));
  const turns = crossed ? (place.t > 0 ? 'turns negative' : 'is negative') : 'falls to 0';
  const say = (ending: BreakdownKind, what: (name: string) => string, why?: string): Breakdown =>
    breakdownOf(problem, ending, { ...place, unknown }, what, why);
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

function namingOf(problem: Subject): {
  unknowns: readonly string[];
  coordinates: readonly string[];
  extents: readonly Extent[];
} {
  if ('domain' in problem) {
    const { names, domain } = problem;
    return { unknowns: unknownsOf(problem), coordinates: [names.coordinate], extents: [domain] };
  }
  const { equations, coordinates, extent } = problem;
  return { unknowns: equations.map(({ unknown }) => unknown), coordinates, extents: extent };
}

function rounded(at: number, extent: Extent): number {
  const unit = 10 ** Math.floor(Math.log10(PLACE_SHARE * (extent[1] - extent[0])));
  return (
    extent.find((end) => Math.abs(end - at) < unit) ??
    Number(brief(Math.round(at / unit) * unit, 12))
  );
}
