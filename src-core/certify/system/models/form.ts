import {
  difference,
  isLiteral,
  negative,
  product,
  sum,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { Composite } from '../../../formula/composite/composite.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { hasInputs, inputNode, inputsOf } from '../../../formula/inputs.ts';
import { FIELD_KINDS, type FieldKind, fieldOf, kindOf, unknownOf } from './fields.ts';
import { type Jump, jumpsIn } from './jumps.ts';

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
  /** All that jumps in a field, also within a flux whose derivative has been taken. */
  readonly jumps: readonly Jump[];
  /** The parts of such a flux that hold x, which must not jump either. */
  readonly fluxData: readonly Formula[];
  /** Each row's second derivative in its slope, then its velocity, then its flux, and then `jumps`. */
  readonly checks: Composite;
  /**
   * The comparison operator of §3. Its further inputs are the fields of the shape, and then σ and η
   * for each term: the coefficient c of another unknown enters as −(σc + η).
   */
  readonly comparison: Composite;

  constructor(
    rows: readonly Expression[],
    fluxes = rows.map(() => ZERO),
    velocities = fluxes.map(() => ZERO),
  ) {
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
    this.jumps = [...rows, ...fluxes].flatMap(jumpsIn).filter(({ node }) => hasInputs(node));
    this.fluxData = new Composite(fluxes, count).data.filter(({ uses }) => uses.x);
    const switches = this.jumps.map(({ node }) => node);
    this.checks = new Composite([...bends, ...velocities, ...fluxes, ...switches], count);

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
