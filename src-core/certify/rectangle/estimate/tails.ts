import { cellSeries, type Surface } from '../../../numerics/surface.ts';
import { sumOfMagnitudes } from '../../../numerics/vector.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';

/** A column and a row. */
export type Cell = Pair<number>;

/** The size of a cell's last two terms in x, and in y. Either of two may vanish by symmetry. */
export function tailsOf(surface: Surface, [column, row]: Cell): Pair<number> {
  const series = cellSeries(surface, column, row);
  const [p, q] = [surface.x.degrees[column], surface.y.degrees[row]];
  let inX = 0;
  for (let first = 0; first < series.length; first += p + 1) {
    inX += sumOfMagnitudes(series, first + Math.max(2, p - 1), first + p + 1);
  }
  return [inX, sumOfMagnitudes(series, Math.max(2, q - 1) * (p + 1))];
}

export function sizeOn(surface: Surface, [column, row]: Cell): number {
  return sumOfMagnitudes(cellSeries(surface, column, row));
}
