import type { Formula } from '../../formula/expression.ts';
import type { Names } from '../../formula/scope.ts';

/** One thing for x, and one for y. */
export type Pair<Item> = readonly [x: Item, y: Item];
export type Extent = readonly [from: number, to: number];

/** By direction, and then the lower side before the upper one. */
export const SIDE_NAMES = [
  ['left', 'right'],
  ['bottom', 'top'],
] as const;

export type SideName = (typeof SIDE_NAMES)[number][number];

/**
 * On a `dirichlet` side u = value. On a `neumann` side the value is the whole flux F·n, with n
 * outward, and may hold the unknowns: a Robin condition is one of these. Two opposite sides may be
 * `periodic`, and an unknown that does not diffuse has `degenerate` sides. Their value is 0.
 */
export interface Side {
  readonly type: 'dirichlet' | 'neumann' | 'periodic' | 'degenerate';
  /** It may still hold the coordinate that is constant on this side. */
  readonly value: Formula;
}

/**
 * The equation of one unknown u on a rectangle, linear or not:
 *
 *     ρ u_t = (a₁ u_x + q₁)_x + (a₂ u_y + q₂)_y + f.
 *
 * The formulas hold x and t, and as the inputs of `formula/plane.ts` y, the unknowns and their
 * slopes. Drift and reactions are part of f or q, and a mixed derivative is part of q. An unknown
 * that does not diffuse has the literal 0 for a and q. Any other has both a₁ and a₂ positive.
 */
export interface PlaneEquation {
  readonly unknown: string;
  readonly capacity: Formula;
  readonly diffusion: Pair<Formula>;
  readonly flux: Pair<Formula>;
  readonly source: Formula;
  readonly initial: Formula;
  readonly sides: Readonly<Record<SideName, Side>>;
  readonly exact?: Formula;
}

export interface Rectangle {
  /** What the user calls x and y. */
  readonly coordinates: Pair<string>;
  readonly extent: Pair<Extent>;
  /** A direction is periodic for all of them, or for none. */
  readonly equations: readonly PlaneEquation[];
}

export function isPeriodic({ equations }: Rectangle, direction: 0 | 1): boolean {
  return equations.some(({ sides }) => sides[SIDE_NAMES[direction][0]].type === 'periodic');
}

/** The direction across a side, and whether it is the lower (0) or the upper (1) of its pair. */
export function placeOfSide(side: SideName): { direction: 0 | 1; end: 0 | 1 } {
  return {
    direction: side === 'left' || side === 'right' ? 0 : 1,
    end: side === 'left' || side === 'bottom' ? 0 : 1,
  };
}

export function namesOf({ coordinates, equations }: Rectangle): Names {
  const unknowns = equations.map(({ unknown }) => unknown);
  return {
    unknown: unknowns[0],
    coordinate: coordinates[0],
    coordinates,
    ...(unknowns.length > 1 && { unknowns }),
  };
}
