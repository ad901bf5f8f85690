import type { Vector } from '../../numerics/vector.ts';
import { branchOf, isChoice } from '../enclosure/branch.ts';
import { isUndefined, isZero } from '../enclosure/interval.ts';
import type { TapeNode } from '../enclosure/tape.ts';
import { erf, erfc } from '../erf.ts';
import type { Table } from '../expression.ts';
import { slopeOn } from '../table.ts';
import * as disc from './disc.ts';
import { Disc } from './disc.ts';

interface Step {
  readonly node: TapeNode;
  readonly out: Disc;
  readonly a: Disc;
  readonly b: Disc;
}

/** Continues a tape into the complex plane, on the branches that its real ranges have fixed. */
export class Continuation {
  private readonly steps: Step[];
  private readonly outputs: Disc[];
  private readonly radii: Vector;

  constructor(tape: readonly TapeNode[], roots: readonly TapeNode[]) {
    const discs = new Map(tape.map((node) => [node, new Disc()]));
    const of = (node: TapeNode): Disc => discs.get(node) ?? constantDisc(node);
    this.steps = tape.map((node) => ({ node, out: of(node), a: of(node.left), b: of(node.right) }));
    this.outputs = roots.map(of);
    this.radii = new Float64Array(roots.length);
  }

  run(centres: Vector, radii: Vector): Vector {
    for (const step of this.steps) {
      const { node, out } = step;
      if (!node.input) continueStep(step);
      else if (node.annihilates && isZero(node)) out.setExactly(0, 0);
      else out.setExactly(centres[node.parameter], radii[node.parameter]);
    }
    for (let k = 0; k < this.outputs.length; k++) this.radii[k] = this.outputs[k].radius;
    return this.radii;
  }
}

function constantDisc({ value, error }: TapeNode): Disc {
  const out = new Disc();
  out.setExactly(value, error);
  return out;
}

function continueStep(step: Step): void {
  const { node, out, a, b } = step;
  if (isChoice(node)) return continueBranch(step);
  if (isSwitchedOff(step)) return out.setExactly(0, 0);
  if (a.radius + b.radius === Infinity) return out.setUnknown();
  const { centre, radius } = a;
  switch (node.operation) {
    case '*':
    case 'oddPower':
      return disc.multiply(out, a, b);
    case '+':
      return disc.add(out, a, b, 1);
    case '-':
      return disc.add(out, a, b, -1);
    case '/':
      disc.invert(out, b);
      return disc.multiply(out, a, out);
    case 'negate':
      return out.copy(a, -1);
    case 'mod':
      return out.copy(a);
    case 'square':
      return disc.square(out, a);
    case 'exp':
      return disc.exp(out, a);
    case 'log':
      return disc.log(out, a);
    case 'sqrt':
      return disc.sqrt(out, a);
    case '^':
      return disc.power(out, a, b);
    case 'sin':
      return disc.wave(out, Math.sin(centre), Math.cos(centre), radius);
    case 'cos':
      return disc.wave(out, Math.cos(centre), Math.sin(centre), radius);
    case 'sinh':
      return disc.wave(out, Math.sinh(centre), Math.cosh(centre), radius);
    case 'cosh':
      return disc.cosh(out, a);
    case 'tan':
      return disc.tan(out, a);
    case 'tanh':
      return disc.tanh(out, a);
    case 'atan':
      return disc.atan(out, a);
    case 'erf':
      return disc.errorFunction(out, erf(centre), a);
    case 'erfc':
      return disc.errorFunction(out, erfc(centre), a);
    case 'bessel':
      return disc.bessel(out, a, node.parameter);
    default:
      return out.setUnknown();
  }
}

function isSwitchedOff({ node: { operation, left, right }, a, b }: Step): boolean {
  if (operation === '*' && right.annihilates && b.isZero) return true;
  return (operation === '*' || operation === '/') && left.annihilates && a.isZero;
}

function continueBranch({ node, out, a, b }: Step): void {
  const branch = isUndefined(node) ? NaN : branchOf(node);
  if (!Number.isFinite(branch)) return out.setUnknown();
  switch (node.operation) {
    case 'abs':
      return out.copy(a, branch);
    case 'min':
    case 'max':
      return out.copy(branch > 0 ? a : b);
    case 'slope':
      return out.set(node.lower, node.upper - node.lower);
    default:
      if (node.table) continuePiece(out, a, node.table.table, branch);
      else out.setExactly(branch, 0);
  }
}

/** The pieces −1 and n − 1 are the margins in which a table holds its end values. */
function continuePiece(out: Disc, a: Disc, table: Table, piece: number): void {
  const { xs, ys } = table;
  if (piece < 0 || piece === xs.length - 1) out.setExactly(ys[Math.max(piece, 0)], 0);
  else disc.line(out, a, xs[piece], ys[piece], slopeOn(table, piece));
}
