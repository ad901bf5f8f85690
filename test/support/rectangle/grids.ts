import { gaussRule } from '../../../src-core/numerics/legendre.ts';
import type { Extent, Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import { spaced } from '../sampling.ts';
import type { Field, KnownRectangle } from './known-rectangle.ts';
import { both } from './plate.ts';

export type Grid = Pair<number[]>;

export const sorted = (places: number[], [from, to]: Extent) =>
  [...new Set(places)].filter((at) => from <= at && at <= to).sort((a, b) => a - b);

/** Even points, and more at these shares of the extent from each wall and each line of the data. */
export function gradedGrid(
  { extent, lines }: KnownRectangle,
  even: number,
  shares: number[],
): Grid {
  return both((d) => {
    const [from, to] = extent[d];
    const near = [from, ...lines[d], to].flatMap((line) =>
      [0, ...shares].flatMap((share) => [line - share * (to - from), line + share * (to - from)]),
    );
    return sorted([...spaced(even, from, to), ...near], extent[d]);
  });
}

const CLIMBS = 6;
const HALVINGS = 22;

/** The maximum of f: the highest few peaks on a grid are climbed by a search of shrinking steps. */
export function maximumOn([xs, ys]: Grid, f: Field) {
  const values = ys.map((y) => xs.map((x) => f(x, y)));
  const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i, j]));
  const peaks = values
    .flatMap((row, j) => row.map((value, i) => ({ value, i, j })))
    .filter(({ value, i, j }) => around.every(([p, q]) => !(values[j + q]?.[i + p] > value)))
    .sort((a, b) => b.value - a.value);
  const gap = (at: number[], k: number) =>
    Math.max((at[k + 1] ?? at[k]) - at[k], at[k] - (at[k - 1] ?? at[k]));
  const inside = (at: number[], place: number) =>
    Math.min(Math.max(place, at[0]), at[at.length - 1]);
  const climbed = peaks.slice(0, CLIMBS).map(({ value, i, j }) => {
    let best = { value, x: xs[i], y: ys[j] };
    for (let halvings = 1; halvings <= HALVINGS;) {
      const from = best;
      for (const [p, q] of around) {
        const x = inside(xs, from.x + (p * gap(xs, i)) / 2 ** halvings);
        const y = inside(ys, from.y + (q * gap(ys, j)) / 2 ** halvings);
        const next = f(x, y);
        if (next > best.value) best = { value: next, x, y };
      }
      // A step that gains is tried again, but each costs a little, so that no ridge is followed for ever.
      halvings += best === from ? 1 : 0.125;
    }
    return best.value;
  });
  return values.flat().some(Number.isNaN) ? NaN : Math.max(...climbed);
}

/** Gauss's rules of two orders on the cells of a grid, whose difference gauges their error. */
export function integralOn(grid: Grid, f: Field): [number, number] {
  const [coarse, fine] = [5, 7].map((order) => {
    const { nodes, weights } = gaussRule(order);
    const [alongX, alongY] = grid.map((cuts) =>
      cuts.slice(1).flatMap((to, i) => {
        const half = (to - cuts[i]) / 2;
        return Array.from(nodes, (node, q) => [to - half + half * node, half * weights[q]]);
      }),
    );
    return alongY.reduce(
      (sum, [y, v]) => sum + v * alongX.reduce((row, [x, w]) => row + w * f(x, y), 0),
      0,
    );
  });
  return [fine - Math.abs(fine - coarse), fine + Math.abs(fine - coarse)];
}
