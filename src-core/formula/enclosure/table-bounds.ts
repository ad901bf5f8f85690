import { clamp } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Table } from '../expression.ts';
import { pieceAt, slopeOn, tableDomain, valueOn } from '../table.ts';
import { assign, include, magnitude, type Interval } from './interval.ts';

/** A slope takes three roundings of ε/2, and the rise within a piece five. One more widens each. */
const SLOPE_ERROR = 3 * Number.EPSILON;
const RISE_ERROR = 4 * Number.EPSILON;
const UNDERFLOW = 1e-300;

const known = new WeakMap<Table, TableBounds>();

/** Encloses a table and its slope over an interval of arguments, in O(log n). */
export class TableBounds {
  readonly domain: Interval;
  private readonly values: RangeTree;
  private readonly slopes: RangeTree;

  static of(table: Table): TableBounds {
    const bounds = known.get(table) ?? new TableBounds(table);
    known.set(table, bounds);
    return bounds;
  }

  private constructor(readonly table: Table) {
    this.domain = tableDomain(table);
    this.values = new RangeTree(table.ys);
    this.slopes = new RangeTree(table.ys.slice(1).map((_, i) => slopeOn(table, i)));
  }

  excludes({ lower, upper }: Interval): boolean {
    return upper < this.domain.lower || lower > this.domain.upper;
  }

  covers({ lower, upper }: Interval): boolean {
    return lower >= this.domain.lower && upper <= this.domain.upper;
  }

  /**
   * The closed piece that holds all of v, or NaN. The margins in which the end values are held
   * count as the pieces −1 and n − 1.
   */
  linearPiece(v: Interval): number {
    const { xs } = this.table;
    const last = xs.length - 1;
    if (v.lower < xs[0]) return v.upper <= xs[0] ? -1 : NaN;
    if (v.upper > xs[last]) return v.lower >= xs[last] ? last : NaN;
    const piece = pieceAt(this.table, v.lower);
    return v.upper <= xs[piece + 1] ? piece : NaN;
  }

  /** The slope jumps at a row, so its pieces leave out their upper ends. */
  slopePiece(v: Interval): number {
    const piece = pieceAt(this.table, v.lower);
    return piece === pieceAt(this.table, v.upper) ? piece : NaN;
  }

  encloseValues(out: Interval, { lower, upper }: Interval): void {
    const [first, last] = [pieceAt(this.table, lower), pieceAt(this.table, upper)];
    this.values.enclose(out, first + 1, last);
    this.includeValue(out, first, lower);
    this.includeValue(out, last, upper);
  }

  /** The slopes of the given piece or, if that is NaN, of every piece that v meets. */
  encloseSlopes(out: Interval, v: Interval, piece: number): void {
    const { table } = this;
    if (piece === -1 || piece === table.xs.length - 1) return assign(out, 0, 0);
    if (piece >= 0) this.slopes.enclose(out, piece, piece);
    else this.slopes.enclose(out, pieceAt(table, v.lower), pieceAt(table, v.upper));
    const { lower, upper } = out;
    const margin = (slope: number): number => SLOPE_ERROR * Math.abs(slope) + UNDERFLOW;
    if (Number.isFinite(upper - lower)) assign(out, lower - margin(lower), upper + margin(upper));
    else assign(out, -Infinity, Infinity);
  }

  /** Encloses the derivative of the values, which is 0 where an end value is held. */
  derivative(v: Interval, piece: number): Interval {
    const { xs } = this.table;
    const out = { lower: NaN, upper: NaN };
    this.encloseSlopes(out, v, piece);
    if (Number.isNaN(piece) && (v.lower < xs[0] || v.upper > xs[xs.length - 1])) include(out, 0, 0);
    return out;
  }

  /** Bounds the round-off of a look-up within v, given the range of the values there. */
  roundOff(v: Interval, range: Interval): number {
    const size = magnitude(range);
    const start = Math.max(size, Math.abs(this.table.ys[pieceAt(this.table, v.lower)]));
    return RISE_ERROR * (start + size) + Number.EPSILON * size;
  }

  private includeValue(out: Interval, piece: number, v: number): void {
    const { xs, ys } = this.table;
    const [from, to] = [ys[piece], ys[piece + 1]];
    const value = valueOn(this.table, piece, v);
    if (v <= xs[piece] || v >= xs[piece + 1]) return include(out, value, value);
    if (!Number.isFinite(to - from)) return include(out, Math.min(from, to), Math.max(from, to));
    const rise = Math.abs(value - from);
    const error = RISE_ERROR * rise + 2 * Number.EPSILON * Math.abs(value) + UNDERFLOW;
    const within = (y: number): number => clamp(y, Math.min(from, to), Math.max(from, to));
    include(out, within(value - error), within(value + error));
  }
}

/** The extremes of any run of a list, from a binary tree whose leaves are the list. */
class RangeTree {
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(list: readonly number[]) {
    const [least, most] = [zeros(2 * list.length), zeros(2 * list.length)];
    least.set(list, list.length);
    most.set(list, list.length);
    for (let i = list.length - 1; i > 0; i--) {
      least[i] = Math.min(least[2 * i], least[2 * i + 1]);
      most[i] = Math.max(most[2 * i], most[2 * i + 1]);
    }
    [this.least, this.most] = [least, most];
  }

  /** An empty run gives [∞, −∞]. */
  enclose(out: Interval, first: number, last: number): void {
    const { least, most } = this;
    const leaves = least.length / 2;
    assign(out, Infinity, -Infinity);
    for (let i = first + leaves, j = last + leaves; i <= j; i = (i + 1) >> 1, j = (j - 1) >> 1) {
      include(out, Math.min(least[i], least[j]), Math.max(most[i], most[j]));
    }
  }
}
