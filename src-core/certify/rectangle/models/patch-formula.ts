import { negative } from '../../../formula/algebra/arithmetic.ts';
import { Composite, type Operand } from '../../../formula/composite/composite.ts';
import { add, type Interval } from '../../../formula/enclosure/interval.ts';
import type { Expression } from '../../../formula/expression.ts';
import { inputsOf } from '../../../formula/inputs.ts';
import { sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import type { Axis, TensorPatch } from './tensor-patch.ts';

/** The patch that stands for each input, on one box. */
export type PatchOf = (input: number) => TensorPatch;

/** Covers the rounding in the radius of a disc. */
const RADIUS_ROUNDING = 1e-10;

/** A formula in inputs alone, as a sum of terms that are bounded apart. */
export class PatchFormula {
  readonly inputs: readonly number[];
  readonly terms: Composite;
  private readonly count: number;

  constructor(expression: Expression) {
    this.inputs = inputsOf(expression);
    this.count = (this.inputs.at(-1) ?? -1) + 1;
    this.terms = new Composite(summandsOf(expression), this.count);
  }

  /** The range and the error of each term. The patches are listed as `inputs` is. */
  enclose(operands: readonly Operand[]): readonly Operand[] {
    return this.terms.enclose(this.byInput(operands));
  }

  /** The same for their sum. */
  encloseSum(operands: readonly Operand[]): Operand {
    const [{ lower, upper, error }, ...others] = this.enclose(operands);
    const total = { lower, upper, error };
    for (const term of others) {
      add(total, total, term);
      total.error += term.error;
    }
    return total;
  }

  /** By interval arithmetic alone, which is quick and may be loose. */
  rangeOn(patches: readonly TensorPatch[]): Interval {
    return this.encloseSum(patches.map(exactly));
  }

  /** The values of each term. */
  sample(samples: readonly Vector[], count: number): readonly Vector[] {
    return this.terms.sample(this.byInput(samples), count);
  }

  /**
   * Follows `enclose`. For each term, how far it strays from a constant while one coordinate goes
   * over the Bernstein ellipse whose half axes sum to μ. There |Tₖ| ≤ (μᵏ + 1)/2.
   */
  onEllipse(patches: readonly TensorPatch[], axis: Axis, mu: number): Vector {
    const [centres, radii] = [zeros(this.count), zeros(this.count)];
    patches.forEach((patch, i) => {
      const sizes = patch.byDegree(axis);
      let outer = 0;
      for (let k = sizes.length - 1; k >= 0; k--) outer = mu * outer + sizes[k];
      centres[this.inputs[i]] = patch.series[0];
      radii[this.inputs[i]] =
        ((1 + RADIUS_ROUNDING) * (outer + sumOfMagnitudes(sizes))) / 2 + patch.gap;
    });
    return this.terms.onDiscs(centres, radii);
  }

  /** Follows `enclose`. Whether each term has one analytic branch at the middle of the patches. */
  hasBranch(patches: readonly TensorPatch[]): boolean {
    const centres = zeros(this.count);
    patches.forEach(({ series }, i) => (centres[this.inputs[i]] = series[0]));
    return this.terms.onDiscs(centres, zeros(this.count)).every((radius) => radius < Infinity);
  }

  private byInput<Item>(items: readonly Item[]): Item[] {
    const all = new Array<Item>(this.count);
    items.forEach((item, i) => (all[this.inputs[i]] = item));
    return all;
  }
}

/** The function that a patch stands for, with no error to carry along. */
export function exactly({ range: { lower, upper } }: TensorPatch): Operand {
  return { lower, upper, error: 0 };
}

function summandsOf(node: Expression): Expression[] {
  if (node.kind === 'unary' && node.operation === 'negate')
    return summandsOf(node.operand).map(negative);
  if (node.kind !== 'binary' || (node.operation !== '+' && node.operation !== '-')) return [node];
  const right = summandsOf(node.right);
  return [...summandsOf(node.left), ...(node.operation === '+' ? right : right.map(negative))];
}
