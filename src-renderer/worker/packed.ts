import type { Result } from '../../src-core/result.ts';

/** These hold what the user typed, such as a list of times that mixes numbers and formulas. */
const INPUT_KEYS = ['problem', 'settings'] as const;

/** A value whose lists of numbers are typed arrays, which pass between threads without parsing. */
export type Packed<T> = T extends readonly number[]
  ? ArrayLike<number>
  : T extends object
    ? { [Key in keyof T]: Key extends (typeof INPUT_KEYS)[number] ? T[Key] : Packed<T[Key]> }
    : T;

export type PackedResult = Packed<Result>;

/** Adds the new arrays' buffers to `buffers`, so that they can be transferred. */
export function pack<T>(value: T, buffers: ArrayBuffer[]): Packed<T> {
  if (!Array.isArray(value) || typeof value[0] !== 'number') {
    return mapChildren(value, (child) => pack(child, buffers)) as Packed<T>;
  }
  const numbers = new Float64Array(value);
  buffers.push(numbers.buffer);
  return numbers as ArrayLike<number> as Packed<T>;
}

export function unpack<T>(value: Packed<T>): T {
  return (value instanceof Float64Array ? Array.from(value) : mapChildren(value, unpack)) as T;
}

/** Leaves what the user typed as it is. */
export function mapChildren(value: unknown, change: (child: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((child) => change(child));
  if (typeof value !== 'object' || value === null) return value;
  const isInput = (key: string): boolean => INPUT_KEYS.some((input) => input === key);
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, isInput(key) ? child : change(child)]),
  );
}
