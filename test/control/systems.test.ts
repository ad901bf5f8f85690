import { describe, expect, test } from 'vitest';
import {
  adapt,
  adaptPasses,
  buildProblem,
  compare,
  type Result,
  solve,
  study,
} from '../../src-core/index.ts';
import { largestGap } from './expected.ts';

const problemOf = (file: object) => buildProblem({ domain: [0, 1], finalTime: 1, ...file });
const sealed = (...names: string[]) => {
  const side = names.map((name) => `${name}_x = 0`);
  return { left: side, right: side };
};

/** v is a million times smaller than u, and changes faster. */
const unequal = problemOf({
  equation: ['u_t = u_xx - u^2', 'v_t = v_xx - 8*u*v'],
  initial: { u: 1, v: 1e-6 },
  boundary: sealed('u', 'v'),
  exact: { u: '1/(1 + t)', v: '1e-6/(1 + t)^8' },
  times: [0.1],
});

/** u = 1/(1 − t) */
const runaway = (file: object = {}) =>
  problemOf({ equation: 'u_t = u_xx + u^2', initial: 1, boundary: sealed('u'), ...file });

describe('several unknowns', () => {
  test.each(['radau', 'crank-nicolson'] as const)(
    'each meets its own rtol with %s',
    async (method) => {
      const options = { method, rtol: 1e-3, samples: 3, field: 3, snapshots: 2 };
      const {
        status,
        bound,
        unknowns = {},
        solution,
        field,
        snapshots,
        ...result
      } = await adapt(unequal, options);
      expect(status).toBe('reached');
      for (const [name, size] of Object.entries({ u: 1, v: 1e-6 })) {
        const { upper, tolerance = NaN } = unknowns[name];
        const { u = [], exact = [] } = solution?.unknowns?.[name] ?? {};
        expect(tolerance / (1e-3 * size)).toBeCloseTo(1, 1);
        expect(upper).toBeLessThanOrEqual(tolerance);
        expect(largestGap(u, exact)).toBeLessThanOrEqual(upper);
        expect(result.history?.values?.[name].at(-1)).toEqual(u);
        expect(snapshots?.unknowns?.[name].u.at(-1)).toEqual(u);
        expect(field?.unknowns?.[name].u[0][0]).toBe(size);
      }
      expect(bound.upper).toBe(Math.max(unknowns.u.upper, unknowns.v.upper));
      expect(result.passes.at(-1)?.upper).toBe(bound.upper);
      expect(solution?.u).toEqual(solution?.unknowns?.u.u);
    },
  );

  test('one that stays zero takes the tolerance of the largest', async () => {
    const problem = problemOf({
      equation: ['u_t = u_xx - u^2', 'v_t = v_xx + u*v'],
      initial: { u: 2, v: 0 },
      boundary: sealed('u', 'v'),
    });
    const { status, unknowns } = await adapt(problem, { rtol: 1e-4 });
    expect(status).toBe('reached');
    expect(unknowns?.v.tolerance).toBeCloseTo(2e-4, 5);
  });

  test("the paper's bounds are refused, and a note says why", async () => {
    await expect(adapt(unequal, { method: 'euler', bound: 'theorem' })).rejects.toThrow(
      /one linear equation, and this is a system of 2; use the certified bound/,
    );
    const { notes, green } = await solve(unequal, { method: 'euler', steps: 4 });
    expect(notes.join()).toContain('do not apply');
    expect(green.sets).toEqual([]);
  });
});

test('an estimate is called guaranteed nowhere', async () => {
  const problem = problemOf({
    equation: ['u_t = (u_x + 0.5*u*v_x)_x', 'v_t = v_xx + u - v'],
    initial: { u: '2 + cos(pi*x)', v: 1 },
    boundary: sealed('u', 'v'),
    finalTime: 0.1,
    outputs: { middle: 'u(0.5)', falls: 'when(u(0) < 2.5)' },
  });
  const options = { method: 'dg1', tolerance: 1e-2, field: 2 } as const;
  const passes: Result[] = [];
  const both = await compare(problem, { ...options, onPass: (pass) => passes.push(pass) });
  const table = await study(problem, { method: 'dg1', steps: [2] });
  expect(both.adaptive).toMatchObject({ status: 'reached', bound: { kind: 'estimated' } });
  expect(both.adaptive.bound.assumptions).not.toEqual([]);
  expect(JSON.stringify([both, passes, table])).not.toContain('"guaranteed":true');
});

describe('a step whose iteration fails', () => {
  // A step of implicit Euler from u has a solution only if 4τu ≤ 1.
  const problem = runaway({ finalTime: 0.5 });
  const method = 'euler';

  test('is named by solve', () =>
    expect(solve(problem, { method, steps: 1 })).rejects.toThrow(/step 1, from t = 0 to 0.5/));

  test('is split by adapt, and is too long for the uniform search', async () => {
    const { adaptive, uniform } = await compare(problem, { method, tolerance: 0.5, steps: 1 });
    for (const { status, steps } of [adaptive, uniform]) {
      expect(status).toBe('reached');
      expect(steps).toBeLessThan(8);
    }
  });

  test('is put down to the earlier steps, if the method blows up too early', async () => {
    const late = runaway({ finalTime: 0.9 });
    const { status } = await adapt(late, { method, rtol: 0.5, steps: 4 });
    expect(status).toBe('reached');
  });

  test('costs a study that row alone', async () => {
    const { status, reason, rows } = await study(problem, { method, steps: [1, 32, 64] });
    expect(status).toBe('completed');
    expect(reason).toMatch(/^There is no row for 1 step: /);
    expect(rows.map(({ steps }) => steps)).toEqual([32, 64]);
    expect(rows[1].order).toBeCloseTo(1, 0);
  });
});

describe('a solution that blows up', () => {
  const problem = runaway({
    finalTime: 2,
    times: [0.5, 1.5],
    outputs: { double: 'when(u(0) > 2)', huge: 'when(u(0) > 1e6)' },
  });
  const breakdown = { kind: 'blow-up', t: expect.closeTo(1, 3) };

  test('is given until shortly before, with the times and events so far', async () => {
    const results: Result[] = [];
    for await (const result of adaptPasses(problem, { rtol: 1e-4 })) results.push(result);
    const [first, last] = [results[0], results[results.length - 1]];
    expect(first).toMatchObject({ status: 'running', breakdown });
    expect(last).toMatchObject({ status: 'breakdown', breakdown });
    expect(last.history?.t).toEqual([0.5, expect.closeTo(0.995, 3)]);
    expect(last.outputs).toMatchObject({
      double: { lower: expect.closeTo(0.5, 2), upper: expect.closeTo(0.5, 2) },
      huge: { lower: expect.closeTo(0.995, 3), upper: Infinity, guaranteed: true },
    });
  });

  test('keeps the mesh of solve, as far as its steps can be taken', async () => {
    const { status, reason, mesh } = await solve(problem, { method: 'euler', steps: 16 });
    expect(status).toBe('breakdown');
    expect(reason).toMatch(/blows up.*It ends there because step 5/);
    expect(mesh).toEqual([0, 0.125, 0.25, 0.375, 0.5]);
  });

  test('ends a study too', async () => {
    const result = await study(problem, { steps: [64], spacing: 'uniform' });
    expect(result).toMatchObject({ status: 'breakdown', breakdown, rows: [{ steps: 64 }] });
  });
});
