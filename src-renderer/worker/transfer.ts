import { transfer } from 'comlink';
import { nextTask } from '../next-task.ts';
import { mapChildren } from './packed.ts';

const LONG_ARRAY = 10_000;

/**
 * A copy of packed data, marked for transfer to a worker. Posting the data itself would copy all
 * of it in one task; here each long array has a task of its own.
 */
export async function transferableCopy<T extends object>(value: T): Promise<T> {
  const copies = new Map<Float64Array, Float64Array<ArrayBuffer>>();
  const copy = (node: unknown): unknown => {
    if (!(node instanceof Float64Array)) return mapChildren(node, copy);
    if (!copies.has(node)) copies.set(node, new Float64Array(node.length));
    return copies.get(node);
  };
  const copied = copy(value) as T;
  for (const [source, target] of copies) {
    if (source.length > LONG_ARRAY) await nextTask();
    target.set(source);
  }
  return transfer(
    copied,
    [...copies.values()].map(({ buffer }) => buffer),
  );
}

/** Marks a file's contents for transfer to a worker, after which they are gone from this thread. */
export function transferable<T extends string | Uint8Array>(contents: T): T {
  return typeof contents === 'string' ? contents : transfer(contents, [contents.buffer]);
}
