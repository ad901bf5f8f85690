import { isRecord } from '../../src-core/named-entries.ts';
import { axesOf, type FormulaInput, type ProblemFile } from '../../src-core/problem/file.ts';

type Node = Record<string, unknown>;

/** An equation or a condition in a list. They count from 1, as errors name them. */
const LIST_ENTRY = /^(equation|boundary\.\w+)\.(\d+)$/;
/** These may stand under the name of a lone unknown, which a path leaves out. */
const NAMED = /^(initial|exact)$/;

function keysOf(problem: ProblemFile, path: string): string[] {
  const [first, ...rest] = path.split('.');
  // The ends of the domain are counted through: left, right, bottom and top.
  if (first === 'domain' && isRecord(problem.domain)) {
    const [name = ''] = axesOf(problem).at(Number(rest[0]) >> 1) ?? [];
    return [first, name, String(Number(rest[0]) % 2)];
  }
  const entry = problem[first as keyof ProblemFile];
  const name = NAMED.test(path) && isRecord(entry) ? Object.keys(entry).slice(0, 1) : [];
  return [first, ...name, ...rest];
}

function childOf(node: unknown, key: string): unknown {
  const isParent = typeof node === 'object' && node !== null && Object.hasOwn(node, key);
  return isParent ? (node as Node)[key] : undefined;
}

function nodeAt(problem: ProblemFile, path: string): unknown {
  return keysOf(problem, path).reduce(childOf, problem);
}

function listAt(problem: ProblemFile, path: string): FormulaInput[] {
  return [nodeAt(problem, path) ?? []].flat() as FormulaInput[];
}

/**
 * The field of a problem at a path such as `boundary.left.value`, as its errors name it.
 * A list becomes text.
 */
export function readField(problem: ProblemFile, path: string): FormulaInput | undefined {
  const [, list, number] = LIST_ENTRY.exec(path) ?? [];
  if (list) return listAt(problem, list)[Number(number) - 1];
  const value = nodeAt(problem, path) as ProblemFile['times'];
  if (Array.isArray(value)) return value.join(', ');
  return isRecord(value) ? undefined : value;
}

export function writeField(problem: ProblemFile, path: string, value: FormulaInput): void {
  const [, list, number] = LIST_ENTRY.exec(path) ?? [];
  if (!list) return writeNode(problem, path, value);
  const entries = listAt(problem, list);
  entries[Number(number) - 1] = value;
  writeNode(
    problem,
    list,
    Array.from(entries, (entry) => entry ?? ''),
  );
}

function writeNode(problem: ProblemFile, path: string, value: unknown): void {
  const keys = keysOf(problem, path);
  // What stands in the way of a name is blank.
  const descend = (node: unknown, key: string): unknown =>
    typeof childOf(node, key) === 'object' ? childOf(node, key) : ((node as Node)[key] = {});
  (keys.slice(0, -1).reduce(descend, problem) as Node)[keys[keys.length - 1]] = value;
}
