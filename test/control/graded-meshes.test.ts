import { expect, test } from 'vitest';
import { bestGradedMesh } from '../../bench/support/graded-meshes.ts';
import { adapt, exampleProblem } from '../../src-core/index.ts';

// On each of these, errors cancel so well on some graded mesh that equal errors take far more steps.
test.each([
  ['smooth-pulse', 'dg1', 2e-7],
  ['smooth-pulse', 'crank-nicolson', 2e-5],
  ['cooled-fin', 'crank-nicolson', 1e-4],
  ['quench', 'bdf2', 5e-5],
] as const)(
  'on %s, %s takes at most 1.1 times the steps of a mesh made by hand',
  async (name, method, tolerance) => {
    const problem = exampleProblem(name);
    const { status, steps } = await adapt(problem, { method, tolerance });
    const graded = await bestGradedMesh(problem, { method, tolerance }, 4 * steps);
    expect(status).toBe('reached');
    expect(steps).toBeLessThanOrEqual(1.1 * (graded?.steps ?? NaN));
  },
);
