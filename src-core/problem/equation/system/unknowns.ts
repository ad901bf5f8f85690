// The unknowns by their indices, and the inputs that stand for them and for their slopes. The names
// tell whether these are numbered for an interval or for a rectangle.
import type { Expression, NumberNode } from '../../../formula/expression.ts';
import { inputNode, inputsOf, slopeInput, valueInput } from '../../../formula/inputs.ts';
import {
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  planeInput,
  planeMeaning,
  Y_INPUT,
} from '../../../formula/plane.ts';
import { coordinatesIn, type Names, unknownsIn } from '../../../formula/scope.ts';

export type NamedInput = NumberNode & { readonly name: string; readonly input: number };

export function directionsIn({ coordinates }: Names): readonly Direction[] {
  return coordinates ? DIRECTIONS : [0];
}

/** The input for an unknown's value or, with a direction, for its slope. */
export function inputOf(unknown: number, names: Names, direction?: Direction): number {
  if (names.coordinates) return planeInput(unknown, direction);
  return direction === undefined ? valueInput(unknown) : slopeInput(unknown);
}

/** Whose value or slope an input is. It is nobody's if it is y. */
export function unknownOf(input: number, { coordinates }: Names): number | undefined {
  if (!coordinates) return Math.floor(input / 2);
  return input === Y_INPUT ? undefined : planeMeaning(input).unknown;
}

/** Whether an expression holds no unknown and no slope. */
export function isData(node: Expression, { coordinates }: Names): boolean {
  return coordinates ? !holdsUnknown(node) : inputsOf(node).length === 0;
}

/** The unknowns whose values an expression holds. */
export function valuesIn(node: Expression, names: Names): number[] {
  return ownersIn(node, names, [undefined]);
}

/** The unknowns whose slopes an expression holds, in one direction or in any. */
export function slopesIn(node: Expression, names: Names, direction?: Direction): number[] {
  return ownersIn(node, names, direction === undefined ? directionsIn(names) : [direction]);
}

export function valueNode(unknown: number, names: Names): NamedInput {
  return namedInput(inputOf(unknown, names), unknownsIn(names)[unknown]);
}

export function slopeNode(unknown: number, names: Names, direction: Direction = 0): NamedInput {
  const name = `${unknownsIn(names)[unknown]}_${coordinatesIn(names)[direction]}`;
  return namedInput(inputOf(unknown, names, direction), name);
}

/** Each unknown and its slopes. */
export function inputNodes(names: Names): NamedInput[] {
  return unknownsIn(names).flatMap((_, i) => [
    valueNode(i, names),
    ...directionsIn(names).map((direction) => slopeNode(i, names, direction)),
  ]);
}

function ownersIn(
  node: Expression,
  names: Names,
  directions: readonly (Direction | undefined)[],
): number[] {
  const inputs = inputsOf(node);
  return [...new Set(inputs.flatMap((input) => unknownOf(input, names) ?? []))].filter((unknown) =>
    directions.some((direction) => inputs.includes(inputOf(unknown, names, direction))),
  );
}

function namedInput(input: number, name: string): NamedInput {
  return inputNode(input, name) as NamedInput;
}
