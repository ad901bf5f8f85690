import { evaluateExpression } from '../../../formula/evaluate.ts';
import type { Direction } from '../../../formula/plane.ts';
import {
  chebyshevExtrema,
  chebyshevRoots,
  chebyshevTransform,
  chebyshevValue,
  chebyshevValues,
} from '../../../numerics/chebyshev.ts';
import { cellSeries, type Surface } from '../../../numerics/surface.ts';
import { contract } from '../../../numerics/tensor.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import { mapped, zeros } from '../../../numerics/zeros.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { type Element, widthOf } from './elements.ts';

/** One unknown along a line of the rectangle, which stands for a strip of some breadth. */
export interface Cut {
  readonly unknown: number;
  readonly breadth: number;
  at(place: number): number;
  /** Its Chebyshev series on each element, if it is a polynomial there. */
  readonly pieces?: readonly Vector[];
}

/** Where an element of the other direction is cut: about twice for every three degrees. */
function positionsAcross(degree: number): Vector {
  return chebyshevExtrema(Math.ceil((2 * degree) / 3) + 1);
}

/** The cuts of a level along one direction. */
export function levelCuts(level: readonly Surface[], direction: Direction): Cut[] {
  return level.flatMap((surface, unknown) => surfaceCuts(surface, unknown, direction));
}

function surfaceCuts(surface: Surface, unknown: number, direction: Direction): Cut[] {
  const [along, across] = direction === 0 ? [surface.x, surface.y] : [surface.y, surface.x];
  return across.degrees.flatMap((q, strip) => {
    const cells = along.degrees.map((_, e) =>
      direction === 0 ? cellSeries(surface, e, strip) : cellSeries(surface, strip, e),
    );
    const breadth = across.edges[strip + 1] - across.edges[strip];
    return Array.from(positionsAcross(q), (position): Cut => {
      const weights = chebyshevValues(q, position);
      const pieces = along.degrees.map((p, e) => {
        const [alongStride, acrossStride] = direction === 0 ? [1, p + 1] : [q + 1, 1];
        const series = zeros(p + 1);
        for (let k = 0; k <= p; k++)
          for (let j = 0; j <= q; j++)
            series[k] += weights[j] * cells[e][k * alongStride + j * acrossStride];
        return series;
      });
      const at = (place: number): number => {
        const e = along.elementAt(place);
        return chebyshevValue(pieces[e], along.positionIn(e, place));
      };
      return { unknown, breadth, at, pieces };
    });
  });
}

/** The cuts of the initial data along one direction, on the stretch between two breaks. None meets a corner. */
export function initialCuts(
  { rectangle, breaks }: RectangleData,
  direction: Direction,
  { lower, upper }: Element,
  others: readonly Element[],
): Cut[] {
  const [along, across] = direction === 0 ? [breaks.x, breaks.y] : [breaks.y, breaks.x];
  const [first, last] = along.inside(lower.at, upper.at);
  return others.flatMap((other) => {
    const [from, to] = across.inside(other.lower.at, other.upper.at);
    return Array.from(chebyshevRoots(positionsAcross(other.degree).length)).flatMap((position) => {
      const line = placeAt(from, to, position);
      return rectangle.equations.map(({ initial: { expression } }, unknown) => ({
        unknown,
        breadth: widthOf(other),
        at: (place: number): number => {
          const inside = clamp(place, first, last);
          const [x, y] = direction === 0 ? [inside, line] : [line, inside];
          return evaluateExpression(expression, x, 0, [y]);
        },
      }));
    });
  });
}

/** The Chebyshev series that interpolates a cut between two places. */
export function seriesOf(cut: Cut, from: number, to: number, degree: number): Vector {
  const values = mapped(chebyshevExtrema(degree), (each) => cut.at(placeAt(from, to, each)));
  return contract(chebyshevTransform(degree), values);
}

function placeAt(from: number, to: number, position: number): number {
  return ((1 - position) * from + (1 + position) * to) / 2;
}
