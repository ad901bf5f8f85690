import { nearestWord, quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';

export function positiveNumber(field: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < Infinity) return value;
  throw new InputError(field, `must be a positive number, not ${show(value)}`);
}

export function wholeNumber(field: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && least <= value && value <= most) {
    return value;
  }
  throw new InputError(
    field,
    `must be a whole number from ${least} to ${most}, not ${show(value)}`,
  );
}

export function oneOf<const Choice extends string>(
  field: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice) return choice;
  const nearest = typeof value === 'string' ? nearestWord(value, choices) : undefined;
  const hint = nearest ? `; did you mean ${quote(nearest)}?` : '';
  throw new InputError(field, `must be one of ${choices.join(', ')}, not ${show(value)}${hint}`);
}

function show(value: unknown): string {
  return typeof value === 'string' ? quote(value) : String(value);
}
