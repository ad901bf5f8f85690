import { describe, expect, test } from 'vitest';
import { KeptSolution } from '../../src-core/control/kept-solution.ts';
import { prepare } from '../../src-core/control/setup.ts';
import {
  adapt,
  buildProblem,
  compare,
  exampleProblem,
  type Field,
  fewestUniform,
  InputError,
  makeMesh,
  METHODS,
  type MethodName,
  solve,
  study,
} from '../../src-core/index.ts';

/** u = e^(−π²t) sin πx, whose error peaks at the middle sample. */
const decay = buildProblem({ domain: [0, 1], finalTime: 1, initial: 'sin(pi*x)' });
const middleAt = (t: number) => Math.exp(-(Math.PI ** 2) * t);
const quench = exampleProblem('quench');

describe('listed times', () => {
  test.each(Object.keys(METHODS) as MethodName[])(
    'between the nodes of %s are bounded from both sides, and leave its mesh alone',
    async (method) => {
      const options = { method, steps: 8, times: '0, 0.03, 0.25', samples: 3 };
      const { mesh, history, bound } = await solve(decay, options);
      const { t = [], lower = [], upper = [], values = {} } = history ?? {};
      expect(mesh).toEqual(makeMesh(1, 8));
      expect([t, upper[0], values.u[0][1]]).toEqual([[0, 0.03, 0.25, 1], 0, 1]);
      t.forEach((time, k) => {
        const error = Math.abs(values.u[k][1] - middleAt(time));
        expect(error).toBeLessThanOrEqual(upper[k]);
        if (method !== 'radau') expect(error).toBeGreaterThanOrEqual(0.999 * lower[k]);
      });
      expect([bound.lower, bound.upper]).toEqual([Math.max(...lower), Math.max(...upper)]);
    },
  );

  test('of the options replace those of the problem, and outputs add to its own', async () => {
    const problem = { ...decay, times: [0.5], outputs: { middle: 'u(0.5)' } };
    const { history, outputs = {} } = await adapt(problem, {
      times: [0.1],
      outputs: { heat: 'integral(u)' },
    });
    expect(history?.t).toEqual([0.1, 1]);
    expect(Object.keys(outputs)).toEqual(['middle', 'heat']);
  });

  test('have no bound under a theorem, which says so', async () => {
    const options = { method: 'dg1', bound: 'theorem', tolerance: 1e-3, times: [0.3] } as const;
    const { status, mesh, history, bound } = await adapt(decay, options);
    expect(status).toBe('reached');
    expect(mesh).toContain(0.3);
    expect(history?.upper).toEqual([Infinity, bound.upper]);
    expect(bound.assumptions.join()).toMatch(/Only the error at the final time/);
  });

  test('within the rounding of a jump make no sliver of a step', async () => {
    const problem = buildProblem({ domain: [0, 1], finalTime: 1, source: 't > 0.1 + 0.2' });
    const { mesh } = await adapt(problem, { method: 'dg1', tolerance: 1e-3, times: [0.3] });
    expect(mesh.filter((t) => Math.abs(t - 0.3) < 1e-9)).toEqual([0.3]);
  });

  test('that outnumber the allowed steps are the reason for stopping', async () => {
    const options = { method: 'dg1', tolerance: 1e-9, times: '0:0.05:1', maxSteps: 10 } as const;
    const { status, reason, steps } = await adapt(decay, options);
    expect([status, steps]).toEqual(['step-limit', 10]);
    expect(reason).toMatch(/each listed time .* takes 20 steps, and the limit is 10/);
  });

  test('never make the adaptive half of a comparison the longer', async () => {
    const options = { method: 'dg1', tolerance: 1e-2, times: '0:0.02:1' } as const;
    const { adaptive, uniform } = await compare(decay, options);
    expect(uniform.steps).toBeLessThan(50);
    expect(adaptive.steps).toBe(uniform.steps);
    expect(adaptive.notes.join()).toMatch(/node at each listed time/);
    expect((await adapt(decay, options)).steps).toBe(50);
  });
});

describe('throughout', () => {
  test('costs more steps than the final time, and leaves out the span after a jump', async () => {
    const options = { method: 'bdf2', tolerance: 1e-3 } as const;
    const final = await adapt(quench, options);
    const whole = await adapt(quench, { ...options, throughout: true, settle: 1e-3 });
    expect(final.history).toMatchObject({ throughout: false, uncovered: [] });
    expect(whole.history).toMatchObject({ throughout: true, uncovered: [[0, 1e-3]] });
    expect(whole.status).toBe('reached');
    expect(whole.steps).toBeGreaterThan(final.steps);
    const { bound } = await solve(quench, {
      ...options,
      mesh: final.mesh,
      throughout: true,
      settle: 1e-3,
    });
    expect(bound.lower).toBeGreaterThan(10 * options.tolerance);
  });

  test('coarsens a mesh that is far too fine, to fewer steps than a uniform one', async () => {
    const options = { method: 'crank-nicolson', tolerance: 1e-3, throughout: true } as const;
    const [fromBelow, fromAbove] = [
      await adapt(decay, options),
      await adapt(decay, { ...options, steps: 2000 }),
    ];
    expect(fromAbove.steps).toBeLessThanOrEqual(1.1 * fromBelow.steps);
    expect(3 * fromAbove.steps).toBeLessThan((await fewestUniform(decay, options)).steps);
  });

  test('is what the bounds of a study cover', async () => {
    const { rows } = await study(decay, {
      method: 'euler',
      steps: [64],
      spacing: 'uniform',
      throughout: true,
    });
    const worst = Math.max(
      ...makeMesh(1, 64).map((t, j) => (1 + Math.PI ** 2 / 64) ** -j - middleAt(t)),
    );
    expect(rows[0].bound.lower).toBeGreaterThan(0.95 * worst);
    expect(rows[0].timeError).toBeLessThan(worst / 100);
  });
});

describe('rtol', () => {
  test('is 1e-6 by default, for radau, in one pass', async () => {
    const result = await adapt(exampleProblem('growth'));
    expect(result).toMatchObject({ status: 'reached', method: 'radau', rtol: 1e-6 });
    expect(result.passes).toHaveLength(1);
    expect((result.tolerance ?? 0) / (1e-15 * Math.exp(20))).toBeCloseTo(1, 1);
  });

  test('is relative to a peak that has faded by the end, and adds to the tolerance', async () => {
    const pulse = 'exp(-((t - 0.3)/0.01)^2)';
    const source = `sin(pi*x)*${pulse}*50*(pi^2 - 2*(t - 0.3)/0.01^2)`;
    const problem = buildProblem({ domain: [0, 1], finalTime: 3, source });
    const { tolerance = 0 } = await adapt(problem, { tolerance: 1e-3, rtol: 1e-4 });
    expect(tolerance).toBeLessThanOrEqual(1e-3 + 50e-4);
    expect(tolerance).toBeGreaterThan(1e-3 + 48e-4);
  });

  test('is reached by a solution that is zero', async () => {
    const { status } = await adapt(buildProblem({ domain: [0, 1], finalTime: 1 }));
    expect(status).toBe('reached');
  });
});

test.each(['radau', 'euler'] as const)(
  'a field shows the true history and the error of %s, and changes nothing else',
  async (method) => {
    const options = { method, tolerance: 1e-3, snapshots: 3 };
    const { field, ...rest } = await adapt(decay, { ...options, field: 21 });
    expect(rest).toEqual(await adapt(decay, options));
    const { t, x, u, radius, error, guaranteed } = field as Field;
    expect([t.length, x[50], guaranteed]).toEqual([21, 0.5, true]);
    t.forEach((time, k) =>
      expect(Math.abs(u[k][50] - middleAt(time))).toBeLessThanOrEqual(radius[k]),
    );
    expect(Math.max(...radius)).toBeLessThanOrEqual(1e-4);
    expect(u[20][50] - error[20][50]).toBeCloseTo(rest.snapshots?.u.at(-1)?.[50] ?? NaN, 14);
  },
);

test('a fine solution past its memory limit gives the same numbers', async () => {
  const setup = prepare(decay, {});
  const space = setup.geometry.spaceOfDegree(12);
  const step = () => ({ tau: 0.25, restarts: false, data: () => space.vector() });
  const problem = { space, stages: 8, mesh: makeMesh(1, 4), initial: space.initial(), step };
  const whole = await KeptSolution.solve(problem, setup.pacer, 'space');
  const levelsOnly = await KeptSolution.solve(problem, setup.pacer, 'space', 0);
  for (const t of [0.6, 0.1, 0.25, 1]) {
    expect(levelsOnly.at(t, space.vector())).toEqual(whole.at(t, space.vector()));
    expect(whole.at(t, space.vector())[6]).toBeCloseTo(middleAt(t), 6);
  }
});

test.each([
  [{ times: [0.5, 2] }, /^times: 2 is past the final time/],
  [{ outputs: { far: 'u(3)' } }, /^outputs\.far: .*outside the domain/],
  [{ outputs: ['u(0.5)'] }, /^outputs: must be formulas by name/],
  [{ rtol: -1 }, /^rtol: must be a positive number/],
  [{ settle: 1 }, /^settle: 1 must be shorter than the final time/],
  [{ throughout: true, bound: 'theorem' }, /^throughout: needs the certified bound/],
  [{ field: 100_000 }, /^field: 100000 levels of 101 points are past the limit/],
  [{ times: '0:0.001:1', samples: 10_000 }, /^samples: 1001 levels of 10000 points/],
])('%j is refused, naming the field', async (bad, message) => {
  const refusal = adapt(decay, bad as never);
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});
