import { isRecord } from '../../src-core/named-entries.ts';
import type { FormulaInput, ProblemFile } from '../../src-core/problem/file.ts';

type Node = Record<string, unknown>;

/** These may stand under the name of the coordinate or of the unknown, which a path leaves out. */
const NAMED = ['domain', 'initial'];

function keysOf(problem: ProblemFile, path: string): string[] {
  const [first, ...rest] = path.split('.');
  const entry = problem[first as keyof ProblemFile];
  const name = NAMED.includes(first) && isRecord(entry) ? Object.keys(entry).slice(0, 1) : [];
  return [first, ...name, ...rest];
}

/**
 * The field of a problem at a path such as `boundary.left.value`, as its errors name it.
 * A list becomes text.
 */
export function readField(problem: ProblemFile, path: string): FormulaInput | undefined {
  const descend = (node: unknown, key: string): unknown => (node as Node | undefined)?.[key];
  const value = keysOf(problem, path).reduce(descend, problem) as ProblemFile['times'];
  if (Array.isArray(value)) return value.join(', ');
  return isRecord(value) ? undefined : value;
}

export function writeField(problem: ProblemFile, path: string, value: FormulaInput): void {
  const keys = keysOf(problem, path);
  const descend = (node: unknown, key: string): unknown => ((node as Node)[key] ??= {});
  (keys.slice(0, -1).reduce(descend, problem) as Node)[keys[keys.length - 1]] = value;
}
