import { describe, expect, test } from 'vitest';
import {
  adapt,
  adaptPasses,
  buildProblem,
  compare,
  exampleProblem,
  fewestUniform,
  InputError,
  type ProblemFile,
  type Progress,
  type Result,
  solve,
  study,
} from '../../src-core/index.ts';
import { sum } from '../../src-core/numerics/vector.ts';

const review = exampleProblem('review');
const onUnitSquare = (file: Partial<ProblemFile>) =>
  buildProblem({ domain: [0, 1], finalTime: 1, ...file });

describe('a run that cannot reach its tolerance says why', () => {
  test.each(['radau', 'dg1'] as const)('%s at a fixed degree blames space', async (method) => {
    const { status, reason, bound } = await adapt(review, { method, tolerance: 1e-8, degree: 31 });
    expect(status).toBe('stalled');
    expect(reason).toMatch(/^Space is the obstacle: degree 31/);
    expect(bound.lower).toBeGreaterThan(1e-8);
    expect(bound.parts?.space).toBeGreaterThan(1e-7);
  });

  test.each([
    ['radau', 'certified'],
    ['euler', 'certified'],
    ['dg1', 'theorem'],
  ] as const)('%s with a %s bound meets round-off', async (method, bound) => {
    const result = await adapt(review, { method, bound, tolerance: 1e-20 });
    expect(result.status).toBe('round-off');
    expect(result.steps).toBeLessThanOrEqual(4096);
    expect(result.bound.upper).toBeLessThan(1e-4);
  });

  test('the step limit is kept, and used', async () => {
    const { adaptive, uniform } = await compare(review, {
      method: 'euler',
      tolerance: 1e-6,
      maxSteps: 100,
    });
    for (const { status, steps, bound } of [adaptive, uniform]) {
      expect({ status, guaranteed: bound.guaranteed }).toEqual({
        status: 'step-limit',
        guaranteed: true,
      });
      expect(steps).toBeGreaterThan(90);
      expect(steps).toBeLessThanOrEqual(100);
    }
  });

  test('a limit below the number of jumps is a step limit too', async () => {
    const result = await adapt(exampleProblem('daily-dose'), {
      method: 'dg1',
      tolerance: 1e-6,
      maxSteps: 5,
    });
    expect(result).toMatchObject({ status: 'step-limit', steps: 5 });
  });

  test('a need far past the limit is seen early', async () => {
    const { status, steps } = await adapt(review, { method: 'euler', tolerance: 1e-10 });
    expect(status).toBe('step-limit');
    expect(steps).toBeLessThan(20_000);
  });

  test.each([
    [{ source: '1/t' }, /source near t = 0/],
    [{ source: '1/abs(x - 0.37)' }, /source near x = 0.37/],
  ] as const)('%j is not guaranteed', async (file, why) => {
    const { bound } = await adapt(onUnitSquare(file), { method: 'radau', tolerance: 1e-4 });
    expect(bound.guaranteed).toBe(false);
    expect(bound.assumptions.join()).toMatch(why);
  });

  test('a solution that overflows is an input error', async () => {
    const problem = onUnitSquare({ reaction: -1000, initial: 'sin(pi*x)' });
    await expect(adapt(problem, { method: 'dg1', tolerance: 1 })).rejects.toThrow(
      /^finalTime: the solution overflows near t = 0\.3/,
    );
  });
});

test('Remark 5 is left out where only its half steps overflow', async () => {
  // Euler's steps damp this growth, but half of one lies on the pole.
  const boundary = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;
  const problem = onUnitSquare({ reaction: -100.0001, initial: 1, boundary });
  const { bound, remark5 } = await solve(problem, { method: 'euler', steps: 50 });
  expect(remark5).toBeUndefined();
  expect(bound.lower / Math.exp(100.0001)).toBeCloseTo(1, 1);
  await expect(solve(problem, { method: 'euler', steps: 100 })).rejects.toThrow(/shorter steps/);
});

describe('cancelling', () => {
  test('keeps the best pass so far', async () => {
    const controller = new AbortController();
    const seen: Result[] = [];
    const onPass = (pass: Result) => seen.push(pass) === 2 && controller.abort();
    const result = await adapt(review, {
      method: 'euler',
      tolerance: 1e-6,
      signal: controller.signal,
      onPass,
    });
    expect(result).toMatchObject({ status: 'cancelled', mesh: seen[1].mesh, bound: seen[1].bound });
  });

  test('keeps the best pass even if no one was watching the passes', async () => {
    const controller = new AbortController();
    const onProgress = ({ lastPass }: Progress) => lastPass && controller.abort();
    const options = {
      method: 'euler',
      tolerance: 1e-7,
      signal: controller.signal,
      onProgress,
    } as const;
    const { status, bound, passes, steps } = await adapt(review, options);
    expect({ status, guaranteed: bound.guaranteed }).toEqual({
      status: 'cancelled',
      guaranteed: true,
    });
    expect(passes.at(-1)).toEqual({ steps, lower: bound.lower, upper: bound.upper });
  });

  test('interrupts a long pass', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const result = await solve(review, { method: 'euler', steps: 1_000_000, ...options });
    expect(result).toMatchObject({
      status: 'cancelled',
      bound: { upper: Infinity, guaranteed: false },
    });
  });

  test('before the start gives no bound', async () => {
    const options = { method: 'dg1', tolerance: 1e-3, signal: AbortSignal.abort() } as const;
    const { adaptive, uniform } = await compare(review, options);
    expect([adaptive.status, uniform.status]).toEqual(['cancelled', 'cancelled']);
    expect(await study(review, { ...options, steps: [8] })).toMatchObject({
      status: 'cancelled',
      rows: [],
    });
  });
});

describe('an adaptation', () => {
  test('yields each pass, then the result that `adapt` returns', async () => {
    const options = { method: 'bdf2', tolerance: 1e-5 } as const;
    const results = [];
    for await (const result of adaptPasses(review, options)) results.push(result);
    const last = results.pop();
    expect(results.map(({ status, passes }) => [status, passes.length])).toEqual(
      results.map((_, i) => ['running', i + 1]),
    );
    expect(last?.passes.at(-1)?.steps).toBe(last?.steps);
    expect(last?.mesh).toEqual((await adapt(review, options)).mesh);
  });

  test('starts from a wild mesh, and ends with the jumps as nodes and safe ratios', async () => {
    const mesh = [0, 1e-9, 0.3, 0.30001, 0.7];
    const result = await adapt(exampleProblem('short-pulse'), {
      method: 'bdf2',
      tolerance: 1e-4,
      mesh,
    });
    const steps = result.mesh.slice(1).map((t, j) => t - result.mesh[j]);
    expect(result.status).toBe('reached');
    expect(result.mesh).toEqual(expect.arrayContaining([0.61, 0.611]));
    expect(Math.max(...steps.slice(1).map((tau, j) => tau / steps[j]))).toBeLessThan(2.001);
  });

  test.each([
    ['euler', -32, 1e-14, 0.1],
    ['bdf2', -200, 1e-87, 1e-3],
  ] as const)(
    'by %s follows growth at the rate %i, for which 32 steps are too long',
    async (method, reaction, initial, tolerance) => {
      const boundary = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;
      const { status, solution } = await adapt(onUnitSquare({ reaction, initial, boundary }), {
        method,
        tolerance,
        samples: 2,
      });
      expect(status).toBe('reached');
      expect(Math.abs((solution?.u[0] ?? NaN) - initial * Math.exp(-reaction))).toBeLessThan(
        tolerance,
      );
    },
  );

  test('exposes signed errors that sum to the error at its peak', async () => {
    const { contributions, bound } = await solve(exampleProblem('smooth-pulse'), {
      method: 'euler',
      steps: 400,
    });
    const errors = contributions.signed?.errors ?? [];
    expect(Math.abs(sum(errors)) / bound.upper).toBeCloseTo(1, 1);
    expect(sum(errors.map(Math.abs))).toBeGreaterThan(3 * bound.upper);
  });

  test('and the uniform search on its own agree', async () => {
    const options = { method: 'dg1', tolerance: 1e-6 } as const;
    expect((await fewestUniform(review, options)).steps).toBe(
      (await compare(review, options)).uniform.steps,
    );
  });
});

test.each([
  [{ method: 'eular' }, /^method: .*did you mean "euler"/],
  [{ tolerance: 0 }, /^tolerance: must be a positive number/],
  [{ degree: 2.5 }, /^degree: must be a whole number/],
  [{ steps: 1e9 }, /^steps: must be a whole number from 1 to 2000000/],
  [{ bound: 'remark5' }, /^bound: remark5 bounds the error of euler/],
  [{ mesh: [0, 0.6, 0.5, 1] }, /^mesh: .*node 2 is 0.5/],
  [{ mesh: [0, 0.5] }, /^mesh: must run from 0 to 1/],
])('%j is refused, naming the field', async (bad, message) => {
  const refusal = adapt(review, { method: 'dg1', tolerance: 1e-3, ...bad } as never);
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});
