import type { Matrix } from './matrix.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/**
 * Applies a matrix along the slowest axis of an array, and makes that axis the fastest. So once for
 * each axis, from the slowest on, transforms the whole array and restores its layout.
 */
export function contract({ rows, columns, entries }: Matrix, values: Vector): Vector {
  const rest = values.length / columns;
  const out = zeros(rest * rows);
  let r = 0;
  // Blocks of four by two keep their sums in registers. An odd last row is done twice.
  for (; r + 3 < rest; r += 4) {
    for (let i = 0; i < rows; i += 2) {
      const j = Math.min(i + 1, rows - 1);
      let a0 = 0;
      let a1 = 0;
      let a2 = 0;
      let a3 = 0;
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let b3 = 0;
      for (let k = 0, at = r; k < columns; k++, at += rest) {
        const a = entries[i * columns + k];
        const b = entries[j * columns + k];
        const v0 = values[at];
        const v1 = values[at + 1];
        const v2 = values[at + 2];
        const v3 = values[at + 3];
        a0 += a * v0;
        a1 += a * v1;
        a2 += a * v2;
        a3 += a * v3;
        b0 += b * v0;
        b1 += b * v1;
        b2 += b * v2;
        b3 += b * v3;
      }
      const at = r * rows;
      out[at + i] = a0;
      out[at + j] = b0;
      out[at + rows + i] = a1;
      out[at + rows + j] = b1;
      out[at + 2 * rows + i] = a2;
      out[at + 2 * rows + j] = b2;
      out[at + 3 * rows + i] = a3;
      out[at + 3 * rows + j] = b3;
    }
  }
  for (; r < rest; r++) {
    for (let i = 0; i < rows; i++) {
      let total = 0;
      for (let k = 0; k < columns; k++) total += entries[i * columns + k] * values[k * rest + r];
      out[r * rows + i] = total;
    }
  }
  return out;
}
