import { describe, expect, test } from 'vitest';
import { adapt, buildProblem, compare, type Result, solve, study } from '../../src-core/index.ts';

const { PI, cos, exp, sin } = Math;
const SEALED = { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' };

/** One mode on a plate twice as long as it is high. */
const MODE = {
  equation: 'u_t = laplacian(u)',
  domain: { x: [0, 2], y: [0, 1] },
  finalTime: 0.1,
  initial: 'sin(pi*x/2)*cos(pi*y)',
  boundary: { ...SEALED, left: 'u = 0', right: 'u = 0' },
  exact: 'exp(-1.25*pi^2*t)*sin(pi*x/2)*cos(pi*y)',
};
const mode = buildProblem(MODE);

function modeOn({ x = [], y = [] }: { x?: number[]; y?: number[] }, t: number) {
  return y.flatMap((b) => x.map((a) => exp(-1.25 * PI ** 2 * t) * sin((PI * a) / 2) * cos(PI * b)));
}

const gap = (a: readonly number[], b: readonly number[]) =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

function expectReached({ status, bound }: Result) {
  expect({ status, guaranteed: bound.guaranteed }).toEqual({ status: 'reached', guaranteed: true });
}

test('an adapted mesh brackets the true error, and gives every table on the grid', async () => {
  const options = { method: 'crank-nicolson', tolerance: 1e-3, times: [0.033] } as const;
  const result = await adapt(mode, { ...options, samples: 5, field: 4, snapshots: 2 });
  expectReached(result);
  const { history, solution, field, snapshots, space, contributions } = result as Required<Result>;
  history.t.forEach((t, k) => {
    const error = gap(history.values?.u[k] ?? [], modeOn(history, t));
    expect(error).toBeGreaterThanOrEqual(0.99 * history.lower[k]);
    expect(error).toBeLessThanOrEqual(history.upper[k]);
  });
  expect(solution).toMatchObject({ x: [0, 0.5, 1, 1.5, 2], y: [0, 0.25, 0.5, 0.75, 1] });
  expect(gap(solution.exact ?? [NaN], modeOn(solution, 0.1))).toBeLessThan(1e-15);
  expect(snapshots.u.at(-1)).toEqual(solution.u);
  expect(field.t).toHaveLength(4);
  expect(field.t).toContain(0.033);
  field.t.forEach((t, k) =>
    expect(gap(field.u[k], modeOn(field, t))).toBeLessThanOrEqual(field.radius[k] + 1e-15),
  );
  expect(space.edges?.y).toEqual([0, 1]);
  expect([0, 1]).toContain(contributions.signed?.y);
  expect(history.spots).toBeUndefined();
});

test('a problem that does not depend on y overlaps its twin on an interval', async () => {
  const common = { finalTime: 0.2, initial: 'cos(pi*x)', times: [0.05] };
  const sides = { left: 'u_x = 0', right: 'u_x = 0' };
  const [line, plate] = [
    {
      equation: 'u_t = u_xx + u - u^3',
      domain: [0, 1],
      boundary: sides,
      outputs: { end: 'u(0.1)' },
    },
    {
      equation: 'u_t = laplacian(u) + u - u^3',
      domain: { x: [0, 1], y: [0, 3] },
      boundary: SEALED,
      outputs: { end: 'u(0.1, 2)' },
    },
  ].map((own) => adapt(buildProblem({ ...common, ...own }), { rtol: 1e-3 }));
  const [twin, result] = [await line, await plate];
  expectReached(result);
  expect(result.tolerance).toBeCloseTo(1e-3, 5);
  const [a, b] = [twin, result].map(
    ({ outputs }) => outputs?.end as { lower: number[]; upper: number[] },
  );
  for (const k of [0, 1]) {
    expect(Math.max(a.lower[k], b.lower[k])).toBeLessThanOrEqual(Math.min(a.upper[k], b.upper[k]));
    expect(b.upper[k] - b.lower[k]).toBeLessThan(2.1e-3);
  }
});

test('swapping x and y transposes the answer', async () => {
  const run = (x: string, y: string, [first, second, third, fourth]: string[]) =>
    solve(
      buildProblem({
        equation: `u_t + u_${x} = u_${x}${x} + 0.5*u_${y}${y}`,
        domain: { x: [0, x === 'x' ? 2 : 1], y: [0, x === 'x' ? 1 : 2] },
        finalTime: 0.1,
        initial: `cos(pi*${x}/2)*sin(pi*${y}/2)`,
        boundary: {
          [first]: `u_${x} = 0`,
          [second]: `u_${x} = 0`,
          [third]: 'u = 0',
          [fourth]: `u_${y} = 0`,
        },
      }),
      { method: 'euler', steps: 4, samples: 4 },
    );
  const one = await run('x', 'y', ['left', 'right', 'bottom', 'top']);
  const other = await run('y', 'x', ['bottom', 'top', 'left', 'right']);
  const [u, v] = [one, other].map(({ solution }) => solution?.u ?? [NaN]);
  const transposed = v.map((_, i) => v[4 * (i % 4) + Math.floor(i / 4)]);
  expect(one.bound.guaranteed && other.bound.guaranteed).toBe(true);
  expect(one.bound.upper).toBeLessThan(1.5 * one.bound.lower);
  expect(gap(u, transposed)).toBeLessThan(0.05 * one.bound.lower);
  expect(gap(u, v)).toBeGreaterThan(0.1);
});

test('a study in one element shows the order of the method, below its theorem', async () => {
  const { rows } = await study(mode, {
    method: 'euler',
    steps: [8, 16],
    degree: 8,
    bound: 'theorem',
  });
  expect(rows[1].order).toBeCloseTo(1, 1);
  expect(rows[1].timeError).toBeLessThan(rows[1].bound.upper);
});

test('a study says what its rows leave out', async () => {
  const boundary = { ...SEALED, left: 'u = 1', bottom: 'u = 1 + 1e-9' };
  const plate = buildProblem({ ...MODE, initial: 1, boundary, exact: undefined });
  const { spots } = await study(plate, { method: 'euler', steps: [2], degree: 2 });
  expect(spots).toMatchObject([{ at: [0, 0] }]);
  const rod = buildProblem({ initial: 1, finalTime: 1, domain: [0, 1] });
  const { uncovered } = await study(rod, {
    method: 'euler',
    steps: [2],
    throughout: true,
    settle: 0.5,
  });
  expect(uncovered).toEqual([[0, 0.5]]);
});

test('each unknown of a system meets a tolerance of its own', async () => {
  const system = buildProblem({
    equation: ['u_t = laplacian(u)', 'v_t = laplacian(v) + 0.001*u'],
    domain: { x: [0, 6], y: [0, 6] },
    finalTime: 1,
    initial: { u: '2 + cos(pi*y/3)', v: 0 },
    boundary: 'periodic',
  });
  const { adaptive, uniform } = await compare(system, { method: 'bdf2', rtol: 1e-2 });
  expectReached(adaptive);
  expect(adaptive.steps).toBeLessThanOrEqual(uniform.steps);
  const { u, v } = adaptive.unknowns ?? {};
  expect(u.tolerance).toBeCloseTo(0.03, 3);
  expect((v.tolerance ?? NaN) / (1e-5 * (2 + exp(-((PI / 3) ** 2))))).toBeCloseTo(1, 1);
  expect(v.upper).toBeLessThanOrEqual(v.tolerance ?? NaN);
});

test("a long plate's field has its points in proportion", async () => {
  const { field } = await adapt(mode, { tolerance: 0.1, field: 2 });
  expect([field?.x.length, field?.y?.length, field?.error[1].length]).toEqual([115, 57, 115 * 57]);
});

test('a result names the spots that its errors leave out', async () => {
  const boundary = { ...MODE.boundary, top: 'u = x' };
  const plate = buildProblem({ ...MODE, boundary, exact: undefined });
  const { history, notes } = await solve(plate, {
    method: 'dg1',
    steps: 2,
    degree: 4,
    bound: 'theorem',
  });
  expect(history?.spots).toEqual([{ at: [2, 1], x: [1.98, 2], y: [0.99, 1] }]);
  expect(notes.join()).toContain('leave out');
});

test('a run is cancelled while it reports progress', async () => {
  const signal = { aborted: false };
  const onProgress = () => (signal.aborted = true);
  const { status } = await adapt(mode, { tolerance: 1e-10, signal, onProgress });
  expect(status).toBe('cancelled');
});

describe('a request past a limit is refused', () => {
  test.each([
    [{ samples: 1001 }, 'samples: 1001 by 1001 points are past the limit of 1000 by 1000'],
    [{ samples: 1000, field: 5 }, 'field: 5 levels of 1000000 points are past the limit'],
    [{ degree: 250, method: 'euler' }, 'degree: 250 on 1 by 1 elements is past the limit'],
  ] as const)('%j', (options, message) =>
    expect(adapt(mode, { tolerance: 0.1, ...options })).rejects.toThrow(message),
  );
});
