import { Overlay } from '../../numerics/overlay.ts';
import { magnitude, type PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { combine, largestMagnitude, lastAtMost, sum } from '../../numerics/vector.ts';
import type { RecordedSlab, RecordedUnknown } from '../system/record.ts';
import { tailOf } from './mesh.ts';
import type { Slab, Slabs } from './slab.ts';

/** The fractions of a slab at which the runs are compared. */
export const FRACTIONS = [0.02, 0.35, 0.75, 1];
/** The difference covers the error if the finer run has at most 2/3 of the error of the coarser. */
export const SAFETY = 2;
/** The round-off of both runs may be alike, so this share of the solution is added. */
export const ROUND_OFF = 1e-14;

/**
 * A slab of one run, with its distance from a coarser run as the estimate of its error. Its own last
 * terms are added, as two runs can agree by chance at one time.
 */
export function compared(slab: Slab, coarser: Slabs): RecordedSlab {
  const { start, end } = slab;
  const samples = FRACTIONS.map((fraction) => {
    const t = fraction < 1 ? start + fraction * (end - start) : end;
    const others = coarser.at(t);
    return slab.at(t).map((profile, i) => ({
      gap: SAFETY * gapBetween(profile, others[i]),
      space: Math.max(...profile.pieces.map(tailOf)),
      roundOff: ROUND_OFF * magnitude(profile),
    }));
  });
  const parts = { time: 0, space: 0, roundOff: 0 };
  const unknowns = samples[0].map((_, i): RecordedUnknown => {
    const errors = samples.map((sample) => sum(Object.values(sample[i])));
    const time = Math.max(...slab.sizes(i)) / slab.degree;
    const radius = Math.max(...errors) + time;
    const { space, roundOff } = samples[samples.length - 1][i];
    const unit = time + space + roundOff || 1;
    parts.time += time / unit;
    parts.space += space / unit;
    parts.roundOff += roundOff / unit;
    return recorded(() => slab.coefficients(i), radius, errors[errors.length - 1]);
  });
  return { start, end, unknowns, parts };
}

/**
 * Two runs can agree by chance, as where a front is ahead by the same amount in both. So an estimate
 * is at least a `share` of the one that the pair of runs before gave for the same time.
 */
export function heldUp(
  slabs: readonly RecordedSlab[],
  earlier: readonly RecordedSlab[],
  share: number,
): RecordedSlab[] {
  const floorsOf = earlierRadii(earlier, ({ unknowns }, i) => unknowns[i]);
  return slabs.map((slab) => {
    const unknowns = slab.unknowns.map((unknown, i) => {
      const floors = floorsOf(slab, i);
      const within = Math.max(unknown.radius, share * floors.radius);
      const final = Math.max(unknown.finalRadius, share * floors.finalRadius);
      return recorded(() => unknown.coefficients, within, final);
    });
    return { ...slab, unknowns };
  });
}

type Radii = Pick<RecordedUnknown, 'radius' | 'finalRadius'>;
type Step = Pick<RecordedSlab, 'start' | 'end'>;

/** What earlier slabs estimated for an unknown over another step, and at its end. */
export function earlierRadii<Earlier extends Step>(
  earlier: readonly Earlier[],
  radiiOf: (slab: Earlier, unknown: number) => Radii,
): (step: Step, unknown: number) => Radii {
  const starts = earlier.map(({ start }) => start);
  return ({ start, end }, unknown) => {
    const before = radiiOf(earlier[lastAtMost(starts, (start + end) / 2)], unknown);
    const j = lastAtMost(starts, end);
    const last = earlier[starts[j] === end ? j - 1 : j];
    const finalRadius = radiiOf(last, unknown)[last.end === end ? 'finalRadius' : 'radius'];
    return { radius: Math.max(before.radius, finalRadius), finalRadius };
  };
}

/** The coefficients are laid out when they are read, as they would take three times the memory. */
function recorded(
  coefficients: () => RecordedUnknown['coefficients'],
  radius: number,
  finalRadius: number,
): RecordedUnknown {
  return {
    get coefficients() {
      return coefficients();
    },
    radius,
    finalRadius,
  };
}

function gapBetween(p: PiecewisePolynomial, q: PiecewisePolynomial): number {
  const overlay = new Overlay(p, q);
  const values = overlay.sample(p);
  return largestMagnitude(combine(values, 1, values, -1, overlay.sample(q)));
}
