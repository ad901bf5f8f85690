import { times } from '../../../numerics/vector.ts';
import type { ErrorParts } from '../../models/blame.ts';
import { byVariation } from '../models/composition.ts';
import { valuePatch } from '../proof/cell-fields.ts';
import { isParabolic, type SiteBounds } from '../proof/coefficient-bounds.ts';
import type { Measured } from '../proof/defects.ts';
import type { SystemLevel } from '../proof/level.ts';
import { isWall, notchesFor } from '../proof/notches.ts';
import type { Price } from './prices.ts';

/** By how much a slab costs more than it may: for its length, and for each of its elements. */
export interface Excess {
  inTime: number;
  readonly inSpace: number[];
  /** The largest cost of rounding, which no refinement cures. */
  rounding: number;
}

/** A cost below this many times that of the rounding is noise. Empirical. */
const NOISE = 2;
/** The rounding of a level disturbs the next slab by this many times its allowance. */
const LEVEL_NOISE = 16;
/** Stands for the excess of a cell on which there is no bound at all. */
const UNBOUNDED = 1e3;
/** The share of its least value by which the shape may sag, in each direction. */
const SAG_SHARE = 0.3;
const PARTS = ['inSpace', 'inTime', 'rounding'] as const;

export function changeExcess(
  { pieces }: SystemLevel,
  prices: readonly (readonly Price[])[],
): number[] {
  return pieces.map(({ locals }, e) =>
    Math.max(
      ...prices[e].map(({ change: price }, i) => {
        const { change, rounding } = locals[i];
        return change < Infinity
          ? (price * change) / Math.max(1, NOISE * price * rounding)
          : UNBOUNDED;
      }),
    ),
  );
}

/** `inside` has the bounds along Ũ on each element. A defect of 1 at a Dirichlet end costs `atWalls`. */
export function defectExcess(
  { frame, fields, inside: defects, atVertices }: Measured,
  level: SystemLevel,
  inside: readonly SiteBounds[],
  prices: readonly (readonly Price[])[],
  atWalls?: readonly number[],
): Excess {
  const { system, elements, sites, vertices, start, end } = frame;
  const excess = { inTime: 0, inSpace: elements.map(() => 0), rounding: 0 };
  const add = (e: number, { inSpace, inTime, rounding }: ErrorParts): void => {
    // Noise is taken off, or it would keep the steps from growing.
    const noise = rounding < Infinity ? NOISE * rounding : 0;
    const excessOf = (cost: number): number =>
      finite(Math.max(0, cost - noise) / Math.max(1, noise));
    excess.inSpace[e] = Math.max(excess.inSpace[e], excessOf(inSpace));
    excess.inTime = Math.max(excess.inTime, excessOf(inTime));
    excess.rounding = Math.max(excess.rounding, rounding);
  };

  const first = atWalls ? 0 : frame.unknowns;
  // Between tiny elements, the last bit of the edge values alone makes a force that no step cures.
  const lastBit = (vertex: number, e: number, i: number): number => {
    const width = Math.min(...vertices[vertex].map((edge) => elements[sites[edge].e].width));
    const flux = inside[e].rows[i].diffusion.upper * valuePatch(fields[3 * e], i).size;
    return vertex === 0 && system.hasCentre ? 0 : (Number.EPSILON * flux) / width;
  };

  const unbounded = inside.map((each) => !each.isRegular || !isParabolic(each, system.diffuses));
  unbounded.forEach(
    (isUnbounded, e) => isUnbounded && add(e, byVariation(fields[3 * e], UNBOUNDED)),
  );
  for (let i = 0; i < frame.unknowns && !unbounded.includes(true); i++) {
    const [inSpace, inTime, rounding] = PARTS.map((part) => {
      const forceAt = (vertex: number, e: number): number =>
        atVertices[vertex][i][part] + (part === 'rounding' ? lastBit(vertex, e, i) : 0);
      const notches = notchesFor(frame, i, (e) => inside[e].rows[i], forceAt);
      return notches.map(({ depth, residual, force }, e) => {
        const price = prices[e][i];
        const { lower: capacity } = inside[e].rows[i].capacity;
        const [own, ofNotch] = [defects[e][i][part] / capacity, residual / capacity];
        const { change, rounding } = level.pieces[e].locals[first + i];
        const size = change + depth + (end - start) * (own + ofNotch);
        const inherited = {
          inSpace: 0,
          inTime: times(price.feeding, size),
          rounding: LEVEL_NOISE * price.change * rounding,
        };
        const ofForce = price.zone
          ? (price.residual * force) / (capacity * elements[e].width)
          : price.change * depth + price.residual * ofNotch;
        return price.residual * own + ofForce + inherited[part];
      });
    });
    elements.forEach((_, e) =>
      add(e, { inSpace: inSpace[e], inTime: inTime[e], rounding: rounding[e] }),
    );
    for (const vertex of atWalls ? [0, elements.length] : []) {
      if (!atWalls || !isWall(frame, i, vertex)) continue;
      const { inSpace, inTime, rounding } = atVertices[vertex][i];
      add(0, {
        inSpace: 0,
        inTime: atWalls[i] * (inSpace + inTime),
        rounding: atWalls[i] * rounding,
      });
    }
  }
  return excess;
}

/** Adds the demand that the shape be known to be positive, to within a factor of about 2. */
export function withPositivity(excess: Excess, { frame, fields }: Measured): Excess {
  frame.elements.forEach((_, e) => {
    for (let i = 0; i < frame.unknowns; i++) {
      const w = valuePatch(fields[3 * e], i);
      const [inSpace, inTime] = [w.sag('x'), w.sag('t')];
      const least = w.range.lower + inSpace + inTime;
      // A sag grows far more slowly with the step than a residual does.
      const excessOf = (sag: number, other: number): number =>
        least > 0
          ? Math.min(UNBOUNDED, (sag / (SAG_SHARE * least)) ** 6)
          : sag >= other
            ? UNBOUNDED
            : 0;
      excess.inSpace[e] = Math.max(excess.inSpace[e], excessOf(inSpace, inTime));
      excess.inTime = Math.max(excess.inTime, excessOf(inTime, inSpace));
    }
  });
  return excess;
}

function finite(excess: number): number {
  return excess < Infinity ? excess : UNBOUNDED;
}
