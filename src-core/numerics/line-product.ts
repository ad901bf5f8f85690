import type { Matrix } from './matrix.ts';
import type { Vector } from './vector.ts';

/** Parallel lines in a flat grid. Entry k of line l is at first + k·along + l·across. */
export interface Lines {
  readonly values: Vector;
  readonly first: number;
  readonly along: number;
  readonly across: number;
}

/** The lines along x (0) or y (1) of a grid that is `width` wide, from their entry `from` on. */
export function linesOf(values: Vector, width: number, direction: 0 | 1, from = 0): Lines {
  const [along, across] = direction === 0 ? [1, width] : [width, 1];
  return { values, first: from * along, along, across };
}

/**
 * Writes A times each of `count` lines to the lines of `out`. Three lines stay in the cache while
 * the rows of A pass, and their nine sums with three rows stay in registers. A last block that is
 * not full repeats a row or a line.
 */
export function multiplyLines(a: Matrix, lines: Lines, out: Lines, count: number): void {
  const { rows, columns, entries } = a;
  const { values, first, along, across } = lines;
  const target = out.values;
  for (let l = 0; l < count; l += 3) {
    const l1 = Math.min(l + 1, count - 1);
    const l2 = Math.min(l + 2, count - 1);
    const from0 = first + l * across;
    const from1 = first + l1 * across;
    const from2 = first + l2 * across;
    const to0 = out.first + l * out.across;
    const to1 = out.first + l1 * out.across;
    const to2 = out.first + l2 * out.across;
    for (let i = 0; i < rows; i += 3) {
      const i1 = Math.min(i + 1, rows - 1);
      const i2 = Math.min(i + 2, rows - 1);
      const row0 = i * columns;
      const row1 = i1 * columns;
      const row2 = i2 * columns;
      let s00 = 0;
      let s01 = 0;
      let s02 = 0;
      let s10 = 0;
      let s11 = 0;
      let s12 = 0;
      let s20 = 0;
      let s21 = 0;
      let s22 = 0;
      for (let k = 0, at = 0; k < columns; k++, at += along) {
        const v0 = values[from0 + at];
        const v1 = values[from1 + at];
        const v2 = values[from2 + at];
        const a0 = entries[row0 + k];
        s00 += a0 * v0;
        s01 += a0 * v1;
        s02 += a0 * v2;
        const a1 = entries[row1 + k];
        s10 += a1 * v0;
        s11 += a1 * v1;
        s12 += a1 * v2;
        const a2 = entries[row2 + k];
        s20 += a2 * v0;
        s21 += a2 * v1;
        s22 += a2 * v2;
      }
      const at0 = i * out.along;
      const at1 = i1 * out.along;
      const at2 = i2 * out.along;
      target[to0 + at0] = s00;
      target[to1 + at0] = s01;
      target[to2 + at0] = s02;
      target[to0 + at1] = s10;
      target[to1 + at1] = s11;
      target[to2 + at1] = s12;
      target[to0 + at2] = s20;
      target[to1 + at2] = s21;
      target[to2 + at2] = s22;
    }
  }
}
