// The unknowns by their indices, and the inputs that stand for them and for their slopes.
import type { Expression, NumberNode } from '../../../formula/expression.ts';
import { inputNode, inputsOf, slopeInput, valueInput } from '../../../formula/inputs.ts';
import { type Names, unknownsIn } from '../../../formula/scope.ts';

export type NamedInput = NumberNode & { readonly name: string; readonly input: number };

export function unknownOf(input: number): number {
  return Math.floor(input / 2);
}

/** The unknowns whose values an expression holds. */
export function valuesIn(node: Expression): number[] {
  return inputsOf(node)
    .filter((input) => input === valueInput(unknownOf(input)))
    .map(unknownOf);
}

/** The unknowns whose slopes an expression holds. */
export function slopesIn(node: Expression): number[] {
  return inputsOf(node)
    .filter((input) => input === slopeInput(unknownOf(input)))
    .map(unknownOf);
}

export function valueNode(unknown: number, names: Names): NamedInput {
  return namedInput(valueInput(unknown), unknownsIn(names)[unknown]);
}

export function slopeNode(unknown: number, names: Names): NamedInput {
  return namedInput(slopeInput(unknown), `${unknownsIn(names)[unknown]}_${names.coordinate}`);
}

function namedInput(input: number, name: string): NamedInput {
  return inputNode(input, name) as NamedInput;
}
