import type { FormulaInput, ProblemFile } from '../../src-core/problem/file.ts';

type Node = Record<string, unknown>;

/**
 * The field of a problem at a path such as `boundary.left.value`, as its errors name it.
 * A list becomes text.
 */
export function readField(problem: ProblemFile, path: string): FormulaInput | undefined {
  const descend = (node: unknown, key: string): unknown => (node as Node | undefined)?.[key];
  const value = path.split('.').reduce(descend, problem) as ProblemFile['times'];
  return Array.isArray(value) ? value.join(', ') : value;
}

export function writeField(problem: ProblemFile, path: string, value: FormulaInput): void {
  const keys = path.split('.');
  const descend = (node: unknown, key: string): unknown => ((node as Node)[key] ??= {});
  (keys.slice(0, -1).reduce(descend, problem) as Node)[keys[keys.length - 1]] = value;
}
