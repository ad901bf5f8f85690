import { substitute } from '../../formula/algebra/simplify.ts';
import {
  COORDINATES,
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  variableKey,
} from '../../formula/plane.ts';
import { above, below } from '../../formula/enclosure/directed.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { Expression } from '../../formula/expression.ts';
import type { Area } from '../../numerics/tile.ts';
import {
  type Extent,
  type Rectangle,
  SIDE_NAMES,
  type SideName,
} from '../../problem/rectangle/rectangle.ts';

/** Where a side of the rectangle lies. */
export interface Border {
  readonly name: SideName;
  /** The coordinate that is constant on it, and its value. */
  readonly direction: Direction;
  readonly at: number;
  readonly outward: -1 | 1;
  /** From there to the next double inside, which holds the limits of a formula. */
  readonly beside: Extent;
}

export function wholeArea({ extent: [x, y] }: Rectangle): Area {
  return { x, y };
}

export function bordersOf({ extent }: Rectangle): Border[] {
  return DIRECTIONS.flatMap((direction): Border[] => {
    const [[from, to], [first, last]] = [extent[direction], SIDE_NAMES[direction]];
    return [
      { name: first, direction, at: from, outward: -1, beside: [from, above(from)] },
      { name: last, direction, at: to, outward: 1, beside: [below(to), to] },
    ];
  });
}

/** The value that a side gives an unknown, if it gives one that holds no unknown. */
export function wallValue(
  { equations }: Rectangle,
  unknown: number,
  { name }: Border,
): Expression | undefined {
  const { type, value } = equations[unknown].sides[name];
  return type === 'dirichlet' && !holdsUnknown(value.expression) ? value.expression : undefined;
}

/** A constant that may be any number of an interval. */
export function anyOf({ lower, upper }: Interval): Expression {
  return { kind: 'number', value: lower / 2 + upper / 2, bounds: { lower, upper } };
}

/** A side's formula with its constant coordinate put in, as a range may leave out a single line. */
export function onBorder(expression: Expression, { direction, at }: Border): Expression {
  return substitute(
    expression,
    variableKey(COORDINATES[direction]),
    anyOf({ lower: at, upper: at }),
  );
}
