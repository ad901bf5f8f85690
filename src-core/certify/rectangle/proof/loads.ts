import type { Direction } from '../../../formula/plane.ts';
import { times } from '../../../numerics/vector.ts';
import type { Kernel } from './kernel.ts';

// The effect of a load on p, which diffusion flattens and damping removes: §4.1.

/** A bound on a function's magnitude, and on the integral of its magnitude. */
export interface Lump {
  readonly size: number;
  readonly mass: number;
}

/** A defect of the flux along a line. Its `size` is the slope that would make up for it. */
export interface LineLump extends Lump {
  readonly direction: Direction;
  /** How far a notch may reach from the line. */
  readonly room: number;
}

/** What p is given over a span of time. If that is an instant, `splits` bound a sudden change. */
export interface SurfaceLoad {
  readonly start: number;
  readonly end: number;
  /** The damping λ over that span. */
  readonly damping: number;
  /** Ways to split it into a part that is bounded by `size`, and one whose integral is `mass`. */
  readonly splits: readonly Lump[];
  readonly lines: readonly LineLump[];
}

// Empirical: they decide how sharp a bound is, and never whether it holds.
/** A split is kept if its size is this much below that of the one before. */
const SPLIT_RATIO = 2;
/** Ages are cut into spans with this ratio, down to this share of the oldest. */
const AGE_RATIO = 1.6;
const YOUNGEST = 1e-18;

/** Each split counts the tallest cells by their mass, and the others by their size. */
export function splitsOf(cells: readonly Lump[]): Lump[] {
  if (cells.some(({ size, mass }) => Number.isNaN(size + mass)))
    return [{ size: Infinity, mass: 0 }];
  const splits: Lump[] = [];
  let [mass, last] = [0, Infinity];
  for (const cell of [...cells].sort((a, b) => b.size - a.size || 0)) {
    if (SPLIT_RATIO * cell.size <= last) splits.push({ size: (last = cell.size), mass });
    mass += cell.mass;
  }
  return [...splits, { size: 0, mass }];
}

/** The effect once the `youngest` part of the load has this age, but for the damping since its end. */
export function effectOf(load: SurfaceLoad, kernel: Kernel, youngest: number): number {
  const { start, end, damping, splits, lines } = load;
  const bySplit = (height: number): number =>
    splits.reduce((least, { size, mass }) => Math.min(least, size + times(mass, height)), Infinity);
  if (start === end) return bySplit(kernel.height(youngest));

  // The load is taken in spans, from its start on. Each is as high as its youngest part.
  const byLine = lines.map((line) => byNotch(line, kernel, end - start, damping));
  let [spread, ofUnitMass] = [0, 0];
  for (let from = end - start; from > 0;) {
    const cut = (youngest + from) / AGE_RATIO - youngest;
    const to = cut > YOUNGEST * (end - start) ? cut : 0;
    const height = kernel.height(youngest + to);
    const duration = Math.exp(-damping * to) * dampedLength(from - to, damping);
    spread += times(duration, bySplit(height));
    ofUnitMass += times(duration, height);
    lines.forEach((line, k) => {
      const parted = times(line.mass, ofUnitMass) + byNotch(line, kernel, to, damping);
      if (parted < byLine[k]) byLine[k] = parted;
    });
    from = to;
  }
  return byLine.reduce((total, effect) => total + effect, spread);
}

/** The mass of a whole load, less what its damping has taken by its end. */
export function massOf({ start, end, damping, splits, lines }: SurfaceLoad): number {
  const { size, mass } = splits[splits.length - 1];
  const all = lines.reduce((total, line) => total + line.mass, size === 0 ? mass : Infinity);
  return start === end ? all : all * dampedLength(end - start, damping);
}

/** ∫ e^(−λs) ds from 0 to `length`. */
export function dampedLength(length: number, damping: number): number {
  return damping * length === 0 ? length : -Math.expm1(-damping * length) / damping;
}

/** Under damping, each span of length 1/λ counts for 1/e of the next. */
function byNotch(line: LineLump, kernel: Kernel, duration: number, damping: number): number {
  const { size, direction, room } = line;
  return damping * duration <= 1
    ? times(size, kernel.notch(direction, room, duration))
    : times(size, kernel.notch(direction, room, 1 / damping)) / (1 - 1 / Math.E);
}
