import {
  difference,
  isLiteral,
  negative,
  product,
  sum,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { binary, unary } from '../../../formula/build.ts';
import { Composite } from '../../../formula/composite/composite.ts';
import type { Expression } from '../../../formula/expression.ts';
import { hasInputs, inputNode, inputsOf } from '../../../formula/inputs.ts';
import { isComparison } from '../../../formula/operations.ts';
import { nodesOf } from '../../../formula/walk.ts';
import { FIELD_KINDS, type FieldKind, fieldOf, kindOf, unknownOf } from './fields.ts';

/** A field on which the expression of one unknown depends. */
export interface Term {
  readonly row: number;
  readonly field: number;
  readonly unknown: number;
  readonly kind: FieldKind;
}

/** An expression for each unknown that the true solution makes zero, and its derivatives: §2. */
export class Form {
  readonly fields: readonly number[];
  readonly terms: readonly Term[];
  readonly residual: Composite;
  /** The same in two terms for each row: what holds no derivative, and the rest. */
  readonly parted: Composite;
  /** The indices of each row's terms in `parted` and `comparison`. */
  readonly pairs: readonly (readonly number[])[];
  /** The derivative for each term. */
  readonly coefficients: Composite;
  /** Each row's second derivative in its slope, then its velocity, then all that jumps in a field. */
  readonly checks: Composite;
  /**
   * The comparison operator of §3. Its further inputs are the fields of the shape, and then σ and η
   * for each term: the coefficient c of another unknown enters as −(σc + η).
   */
  readonly comparison: Composite;

  constructor(rows: readonly Expression[], velocities = rows.map(() => ZERO)) {
    const count = FIELD_KINDS.length * rows.length;
    const derivatives = rows.flatMap((expression, row) =>
      inputsOf(expression)
        .map((field) => ({ row, field, coefficient: differentiate(expression, field) }))
        .filter(({ coefficient }) => !isLiteral(coefficient, 0)),
    );
    this.fields = [...new Set(rows.flatMap(inputsOf))];
    this.terms = derivatives.map(({ row, field }) => ({
      row,
      field,
      unknown: unknownOf(field),
      kind: kindOf(field),
    }));
    this.residual = new Composite(rows, count);
    this.parted = new Composite(rows.flatMap(partsOf), count);
    this.pairs = rows.map((_, row) => [2 * row, 2 * row + 1]);
    this.coefficients = new Composite(
      derivatives.map(({ coefficient }) => coefficient),
      count,
    );

    const bends = rows.map((expression, row) => {
      const slope = fieldOf(row, 'slope');
      return differentiate(differentiate(expression, slope), slope);
    });
    this.checks = new Composite([...bends, ...velocities, ...rows.flatMap(jumpsIn)], count);

    const applied = rows.flatMap(() => [ZERO, ZERO]);
    derivatives.forEach(({ row, field, coefficient }, k) => {
      const [w, sigma, eta] = [count + field, 2 * (count + k), 2 * (count + k) + 1].map((input) =>
        inputNode(input),
      );
      const at = 2 * row + (kindOf(field) === 'value' ? 0 : 1);
      applied[at] =
        unknownOf(field) === row
          ? sum(applied[at], product(coefficient, w))
          : difference(applied[at], product(sum(product(sigma, coefficient), eta), w));
    });
    this.comparison = new Composite(applied, 2 * (count + derivatives.length));
  }
}

/** The terms of a sum that hold values of the unknowns but no derivative, and the others. */
function partsOf(node: Expression): Expression[] {
  if (node.kind === 'binary' && (node.operation === '+' || node.operation === '-')) {
    const [left, right] = [partsOf(node.left), partsOf(node.right)];
    return left.map((part, k) => (node.operation === '+' ? sum : difference)(part, right[k]));
  }
  if (node.kind === 'unary' && node.operation === 'negate')
    return partsOf(node.operand).map(negative);
  const fields = inputsOf(node);
  const isReaction = fields.length > 0 && fields.every((field) => kindOf(field) === 'value');
  return isReaction ? [node, ZERO] : [ZERO, node];
}

/** For each jump that no derivative shows, a part that is constant wherever it is not crossed. */
function jumpsIn(root: Expression): Expression[] {
  return nodesOf(root)
    .flatMap((node): Expression[] => {
      if (node.kind === 'table') return node.isSlope ? [node] : [];
      if (node.kind === 'unary') return ['floor', 'step'].includes(node.operation) ? [node] : [];
      if (node.kind !== 'binary') return [];
      if (node.operation === 'mod') return [unary('floor', binary('/', node.left, node.right))];
      return isComparison(node.operation) || ['and', 'or'].includes(node.operation) ? [node] : [];
    })
    .filter(hasInputs);
}
