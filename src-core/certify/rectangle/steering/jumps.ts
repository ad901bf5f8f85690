import { evaluateExpression } from '../../../formula/evaluate.ts';
import type { Formula } from '../../../formula/expression.ts';
import type { Direction } from '../../../formula/plane.ts';
import { type Surface, surfaceValue } from '../../../numerics/surface.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { samplePlaces } from './diffusivity.ts';
import type { Price } from './judge.ts';

// Empirical: they affect the work, never the bound.
/** A jump that would cost less than this all over the rectangle needs no layer. */
const SLIGHT_EXCESS = 10;
/** A layer's first step leaves as much as the whole jump would, this many times √(τ·a/ρ) deep. */
const COSTLY_DEPTH = 1;

/** The state just before the time t, which is the initial data if there are no surfaces. */
export interface Moment {
  readonly t: number;
  readonly from?: readonly Surface[];
}

/**
 * The √(τ·a/ρ) of a first step that makes the jump on a side or a break cheap enough. It is infinite
 * if there is no jump, or if the prices do not favour a thin one.
 */
export function depthOfJump(
  data: RectangleData,
  { t, from }: Moment,
  direction: Direction,
  at: number,
  prices: readonly Price[],
): number {
  const { equations, extent } = data.rectangle;
  const [along, across] =
    direction === 0 ? [data.breaks.x, data.breaks.y] : [data.breaks.y, data.breaks.x];
  const [first, last] = extent[1 - direction];
  const lines = samplePlaces(across.partition(first, last));
  const [lower, upper] = extent[direction];
  const [below, above] = [
    along.inside(lower, at > lower ? at : upper)[1],
    along.inside(at < upper ? at : lower, upper)[0],
  ];
  const [after] = data.breaks.t.inside(t, Infinity);

  const depths = equations.map(({ initial, sides }, i) => {
    const side = SIDE_NAMES[direction]
      .map((name) => sides[name])
      .find((_, end) => at === extent[direction][end]);
    const jumps = lines.map((line) => {
      const point = (place: number): [number, number] =>
        direction === 0 ? [place, line] : [line, place];
      const valueOf = ({ expression }: Formula, place: number, time: number): number =>
        evaluateExpression(expression, point(place)[0], time, [point(place)[1]]);
      const before = (place: number): number =>
        from ? surfaceValue(from[i], ...point(place)) : valueOf(initial, place, 0);
      if (side?.type === 'dirichlet')
        return valueOf(side.value, at, after) - before(at === lower ? above : below);
      return from || (side && side.type !== 'periodic') ? 0 : before(above) - before(below);
    });
    const { change, area } = prices[i];
    const excess = change * Math.max(...jumps.map((jump) => Math.abs(jump) || 0));
    return excess > SLIGHT_EXCESS && area > 0
      ? area / (COSTLY_DEPTH * excess * (last - first))
      : Infinity;
  });
  return Math.min(...depths);
}
