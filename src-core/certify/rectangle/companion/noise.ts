import type { Partition, Surface } from '../../../numerics/surface.ts';
import { zeros } from '../../../numerics/zeros.ts';

/** Coefficients below this share of the values nearby are round-off. Empirical. */
const NOISE_SHARE = 0.75 * Number.EPSILON;

/**
 * Sets the coefficients that are round-off to 0, in the surfaces of one unknown's series in time.
 * Derivatives would multiply them by up to p⁴/h². The values at the vertices at the middle time stay.
 * The threshold depends on the numbers of a cell, an edge or a vertex alone, so periodic copies agree.
 */
export function dropNoise(inTime: readonly Surface[]): void {
  const [{ x, y }] = inTime;
  const sizes = zeros(x.size * y.size);
  for (const { coefficients } of inTime) {
    for (let i = 0; i < sizes.length; i++) sizes[i] += Math.abs(coefficients[i]);
  }
  const spread = ({ offsets }: Partition, along: number, lines: number, across: number): void => {
    for (let line = 0, first = 0; line < lines; line++, first += across) {
      for (let e = 1; e < offsets.length; e++) {
        const [from, to] = [first + offsets[e - 1] * along, first + offsets[e] * along];
        let largest = 0;
        for (let i = from; i <= to; i += along) largest = Math.max(largest, sizes[i]);
        for (let i = from + along; i < to; i += along) sizes[i] = largest;
      }
    }
  };
  spread(x, 1, y.size, x.size);
  spread(y, x.size, x.size, 1);
  for (const { coefficients } of inTime) {
    for (let i = 0; i < sizes.length; i++) {
      if (Math.abs(coefficients[i]) < NOISE_SHARE * sizes[i]) coefficients[i] = 0;
    }
  }
}
