// An equation's tree is an expression in which some leaves are symbols. To the code of formulas, a
// symbol is a number with no value.
import type { Expression, NumberNode } from '../../formula/expression.ts';
import type { TextSpan } from '../../formula/source.ts';
import { nodesOf } from '../../formula/walk.ts';
import type { InputError } from '../../input-error.ts';

export type Meaning =
  /** It has an `input` once the unknowns are known. */
  | { readonly role: 'unknown'; readonly text: string; readonly input?: number }
  | {
      readonly role: 'derivative';
      readonly operand: Expression;
      /** As the user calls them, once for each order. */
      readonly variables: readonly string[];
      readonly style: 'subscript' | 'fraction' | 'prime';
    }
  | { readonly role: 'grad' | 'div' | 'laplacian' | 'delta'; readonly operand: Expression }
  /** On a rectangle: a vector such as [1, x], and the product of two. */
  | {
      readonly role: 'vector' | 'dot';
      /** The outward normal has none. */
      readonly items: readonly Expression[];
      readonly label?: string;
    }
  /** Such as u(x, t) or u_x(0). */
  | {
      readonly role: 'applied';
      readonly operand: Expression;
      readonly places: readonly Expression[];
    }
  | {
      readonly role: 'undefined';
      readonly text: string;
      readonly error: InputError;
      /** What follows it in brackets. */
      readonly places?: readonly Expression[];
    };

export type SymbolNode = NumberNode & Meaning & { readonly span: TextSpan };

export function symbol(meaning: Meaning, span: TextSpan): SymbolNode {
  return { kind: 'number', value: NaN, ...meaning, span: { start: span.start, end: span.end } };
}

/** The span of a symbol that was not typed. */
export const NOWHERE = { start: 0, end: 0 };

export function derivative(operand: Expression, ...variables: string[]): SymbolNode {
  return symbol({ role: 'derivative', operand, variables, style: 'subscript' }, NOWHERE);
}

export function isSymbol(node: Expression): node is SymbolNode {
  return 'role' in node;
}

export function symbolsIn(root: Expression): SymbolNode[] {
  return nodesOf(root).filter(isSymbol);
}

/** Whether the tree holds an operator whose meaning depends on the symmetry. */
export function followsSymmetry(root: Expression): boolean {
  return symbolsIn(root).some(({ role }) => role === 'div' || role === 'laplacian');
}

/** Whether the node is the unknown or one of its own derivatives. */
export function isOfUnknown(node: Expression): boolean {
  if (!isSymbol(node)) return false;
  return node.role === 'unknown' || (node.role === 'derivative' && isOfUnknown(node.operand));
}
