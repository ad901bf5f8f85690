import type { Variable } from '../expression.ts';
import type { Box } from './box.ts';
import { branchOf, singularOperand } from './branch.ts';
import { encloseTape } from './node-range.ts';
import { tapeOf, type TapeNode } from './tape.ts';

/** Bisection stops at neighbouring doubles or, near zero, at this share of the interval's scale. */
const FINEST_SHARE = 2 ** -60;
/** Pieces grow with the undecided stretch that they extend, so that a long one is soon crossed. */
const GROWTH = 1 / 8;
/** After this many enclosures without finding anything, the finest pieces begin to double. */
const PATIENCE = 2000;
const ENCLOSURES_PER_DOUBLING = 16;
/** A proof bisects at other points than the search did, so it is given more room. */
const PROOF_BUDGET = 4 * PATIENCE;

/** A stretch on which a switch could not be decided, or at whose middle it changes branch. */
export interface Stretch {
  from: number;
  to: number;
}

/** Follows a switch that depends on one variable along an interval, by bisection. */
export class Sweep {
  private readonly tape: TapeNode[];
  private readonly box: Box = { x0: NaN, x1: NaN, t0: NaN, t1: NaN };
  readonly variable: Variable;

  constructor(readonly node: TapeNode) {
    const operand = singularOperand(node);
    this.tape = operand ? tapeOf(operand) : tapeOf(node).slice(0, -1);
    this.variable = (operand ?? node).usesX ? 'x' : 't';
  }

  /** The stretches in order. Between them, the switch is decided and keeps its branch. */
  *undecided(from: number, to: number): Generator<Stretch> {
    const finest = finestWidth(from, to);
    const ends = [to];
    let open: Stretch | undefined;
    let previous = NaN;
    let effort = 0;
    for (let left = from; ends.length > 0; effort++) {
      const right = ends[ends.length - 1];
      const branch = this.branchOn(left, right);
      if (Number.isNaN(branch)) {
        const impatience = Math.max(0, effort - PATIENCE) / ENCLOSURES_PER_DOUBLING;
        const coarse = impatience > 0 ? finest * 2 ** impatience : finest;
        if (split(ends, left, open ? Math.max(coarse, (left - open.from) * GROWTH) : coarse))
          continue;
        open = { from: open?.from ?? left, to: right };
      } else if (open || (branch !== previous && left > from)) {
        yield open ?? around(left, finest, from, to);
        open = undefined;
        effort = 0;
      }
      previous = branch;
      left = right;
      ends.pop();
    }
    if (open) yield open;
  }

  /** The branch that the switch keeps on the whole interval, or NaN if none can be proved. */
  prove(from: number, to: number): number {
    const ends = [to];
    const finest = finestWidth(from, to) * FINEST_SHARE;
    const middle = from + (to - from) / 2;
    const claim = this.branchOn(middle, middle);
    if (Number.isNaN(claim)) return NaN;
    for (let left = from, effort = 0; effort < PROOF_BUDGET; effort++) {
      const right = ends[ends.length - 1];
      const branch = this.branchOn(left, right);
      if (branch === claim) {
        left = right;
        ends.pop();
        if (ends.length === 0) return claim;
      } else if (!Number.isNaN(branch) || !split(ends, left, finest)) {
        break;
      }
    }
    return NaN;
  }

  /** A quick lower bound on the number of breaks: the changes of branch along a row of points. */
  countChanges(from: number, to: number, points: number): number {
    let changes = 0;
    let previous = NaN;
    for (let i = 0; i < points; i++) {
      // Uneven spacing keeps a periodic switch from being met in the same phase each time.
      const point = from + ((i + ((i * i * Math.SQRT2) % 1)) / points) * (to - from);
      const branch = this.branchOn(point, point);
      if (Number.isNaN(branch)) continue;
      if (branch !== previous && !Number.isNaN(previous)) changes++;
      previous = branch;
    }
    return changes;
  }

  private branchOn(from: number, to: number): number {
    const { box } = this;
    box.x0 = box.t0 = from;
    box.x1 = box.t1 = to;
    encloseTape(this.tape, box);
    return branchOf(this.node);
  }
}

export function finestWidth(from: number, to: number): number {
  return Math.max(FINEST_SHARE * Math.max(Math.abs(from), Math.abs(to)), Number.MIN_VALUE);
}

/** Halves the piece from `left` to the last of `ends`, unless it is too narrow. */
function split(ends: number[], left: number, finest: number): boolean {
  const right = ends[ends.length - 1];
  const middle = left + (right - left) / 2;
  if (!(right - left > finest && left < middle && middle < right)) return false;
  ends.push(middle);
  return true;
}

function around(point: number, finest: number, from: number, to: number): Stretch {
  const margin = Math.max(finest, Math.abs(point) * Number.EPSILON);
  return { from: Math.max(from, point - margin), to: Math.min(to, point + margin) };
}
