import { expect } from 'vitest';
import { mapOperands } from '../../src-core/formula/walk.ts';

// For checking by finite differences that a closed form solves its problem.

export const substituted = (node, inputs) =>
  node.input === undefined
    ? mapOperands(node, (operand) => substituted(operand, inputs))
    : { kind: 'number', value: inputs[node.input] };

export const derivative = (f, at, h) =>
  (8 * (f(at + h) - f(at - h)) - f(at + 2 * h) + f(at - 2 * h)) / (12 * h);

export function expectBalanced(what, unit, ...terms) {
  const scale = terms.reduce((sum, term) => sum + Math.abs(term), unit);
  expect(Math.abs(terms.reduce((sum, term) => sum + term)) / scale, what).toBeLessThan(1e-6);
}
