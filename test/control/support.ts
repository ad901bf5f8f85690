import fc from 'fast-check';
import { vi } from 'vitest';
import { buildProblem } from '../../src-core/index.ts';
import { StepCursor } from '../../src-core/methods/step-cursor.ts';
import { readData } from '../support/reference-data.ts';

export const stepsOf = (mesh: readonly number[]) => mesh.slice(1).map((t, j) => t - mesh[j]);

/** The largest ratio of a step to the one before. */
export const worstGrowth = (mesh: readonly number[]) =>
  Math.max(...stepsOf(mesh).map((tau, j, all) => tau / (all[j - 1] ?? tau)));

export const innerNodes = fc
  .uniqueArray(fc.integer({ min: 1, max: 999_999 }), { maxLength: 8 })
  .map((nodes) => nodes.sort((a, b) => a - b).map((node) => node / 1e6));

export const storedProblem = (path: string) => buildProblem(readData(path));

/** The work of a call, as the number of steps that were taken in any space of the method's. */
export async function countSteps<Value>(call: () => Promise<Value>) {
  const next = vi.spyOn(StepCursor.prototype, 'next');
  try {
    return { value: await call(), steps: next.mock.calls.length };
  } finally {
    next.mockRestore();
  }
}
