import { clamp, lastAtMost } from '../numerics/vector.ts';
import type { Table } from './expression.ts';

/** How far past its ends a table holds its end values, relative to its largest argument. */
const FORGIVEN = 16 * Number.EPSILON;

/** The arguments at which a table is defined. */
export function tableDomain({ xs }: Table): { lower: number; upper: number } {
  const [first, last] = [xs[0], xs[xs.length - 1]];
  const margin = FORGIVEN * Math.max(-first, last);
  return { lower: first - margin, upper: last + margin };
}

/** The piece i runs from row i up to row i + 1. The outer pieces take in what lies beyond them. */
export function pieceAt({ xs }: Table, v: number): number {
  return clamp(lastAtMost(xs, v), 0, xs.length - 2);
}

/** A table's value, or with `isSlope` its slope. Both are NaN outside its domain. */
export function lookUp(table: Table, v: number, isSlope = false): number {
  const { lower, upper } = tableDomain(table);
  if (!(lower <= v && v <= upper)) return NaN;
  const piece = pieceAt(table, v);
  return isSlope ? slopeOn(table, piece) : valueOn(table, piece, v);
}

export function slopeOn({ xs, ys }: Table, i: number): number {
  return (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
}

/** Even with round-off, it is monotone in v and exact at the two rows. */
export function valueOn({ xs, ys }: Table, i: number, v: number): number {
  const [from, to] = [ys[i], ys[i + 1]];
  if (v >= xs[i + 1]) return to;
  const value = from + (to - from) * ((v - xs[i]) / (xs[i + 1] - xs[i]));
  return clamp(value, Math.min(from, to), Math.max(from, to));
}
