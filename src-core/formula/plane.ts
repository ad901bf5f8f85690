// On a rectangle, input 0 of a formula is y. Each unknown then has three: its value and its slopes.
import type { Expression } from './expression.ts';
import { inputNode } from './inputs.ts';

/** Along x, or along y. */
export type Direction = 0 | 1;
export const DIRECTIONS = [0, 1] as const;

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
