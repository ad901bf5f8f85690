// On a rectangle, input 0 of a formula is y. Each unknown then has three: its value and its slopes.
import type { Expression, Formula, Variable } from './expression.ts';
import { inputNode, inputsOf } from './inputs.ts';
import { dependsOn, mapOperands } from './walk.ts';

/** Along x, or along y. */
export type Direction = 0 | 1;
export const DIRECTIONS = [0, 1] as const;

export type PlaneVariable = Variable | 'y';
/** By direction. */
export const COORDINATES = ['x', 'y'] as const;

export const Y_INPUT = 0;
export const Y: Expression = inputNode(Y_INPUT, 'y');

/** The input for an unknown's value or, with a direction, for its slope. */
export function planeInput(unknown: number, direction?: Direction): number {
  return 1 + 3 * unknown + (direction === undefined ? 0 : 1 + direction);
}

/** What an input other than y stands for. */
export function planeMeaning(input: number): { unknown: number; direction?: Direction } {
  const direction = ([undefined, 0, 1] as const)[(input - 1) % 3];
  return { unknown: Math.floor((input - 1) / 3), direction };
}

export function isY(node: Expression): boolean {
  return node.kind === 'number' && node.input === Y_INPUT;
}

export function variesWith(node: Expression, variable: PlaneVariable): boolean {
  return variable === 'y' ? inputsOf(node).includes(Y_INPUT) : dependsOn(node, variable);
}

export function variablesIn(node: Expression): PlaneVariable[] {
  return (['x', 'y', 't'] as const).filter((variable) => variesWith(node, variable));
}

/** What `differentiate` and `substitute` take for a variable. */
export function variableKey(variable: PlaneVariable): Variable | number {
  return variable === 'y' ? Y_INPUT : variable;
}

/** Whether an expression holds an unknown or a slope. */
export function holdsUnknown(node: Expression): boolean {
  return inputsOf(node).some((input) => input !== Y_INPUT);
}

/** With `y` for x and x for y, so that what works along x works along y. The slopes stay as they are. */
export function swapped(root: Expression, y = Y): Expression {
  const done = new Map<Expression, Expression>();
  const swap = (node: Expression): Expression => {
    if (isY(node)) return { kind: 'variable', name: 'x' };
    if (node.kind === 'variable') return node.name === 'x' ? y : node;
    const result = done.get(node) ?? mapOperands(node, swap);
    done.set(node, result);
    return result;
  };
  return swap(root);
}

/** With the coordinate of a direction as x. Doing it twice undoes it. */
export function withAsX(node: Expression, direction: Direction): Expression {
  return direction === 0 ? node : swapped(node);
}

/** `swapped` for a formula. Its text stays, for messages. */
export function swappedFormula({ text, expression, uses }: Formula): Formula {
  return {
    text,
    expression: swapped(expression),
    uses: { x: variesWith(expression, 'y'), t: uses.t },
  };
}
