import { describe, expect, it, vi } from 'vitest';
import type { ProblemFile } from '../../src-core/index.ts';
import { encloseOutputs } from '../../src-core/outputs/enclose-outputs.ts';
import { Cancelled, Pacer } from '../../src-core/pacer.ts';
import { parseOutput } from '../../src-core/problem/output.ts';
import type { QuantityEnclosure } from '../../src-core/result.ts';
import { readData } from '../support/reference-data.ts';
import { certified, expectEnclosed, expectSeries } from './support.ts';
import { outputTrial } from './trial.ts';

const { PI, exp, sin, cos, sqrt, asin } = Math;

/** u = e^(−π²t) sin πx. */
const MODE = { domain: [0, 1] as [number, number], finalTime: 0.1, initial: 'sin(pi*x)' };

const widths = ({ lower, upper }: QuantityEnclosure) => upper.map((end, i) => end - lower[i]);

describe('the reference problems, with a radius as large as the tolerance', () => {
  it.each(['daily-wall', 'pulse-history', 'quench-history'])('%s', async (name) => {
    const { times, outputs, ...file } = readData(`history/${name}`);
    const expected = readData(`history/expected/${name}`);
    const run = await certified(file, expected.tolerance, {
      times,
      throughout: 'events' in expected,
    });
    run.widenTo(expected.tolerance);
    for (const [key, text] of Object.entries<string>(outputs)) {
      const { values, time, widest, uncertainty } = expected.outputs[key] ?? expected.events[key];
      if (values) expectSeries(await run.quantity(text), values, widest, uncertainty);
      else expectEnclosed(await run.event(text), time, widest, uncertainty);
    }
  });
});

describe('a quantity of one decaying mode', async () => {
  const times = [0, 0.01, 0.1];
  const radius = 1e-6;
  const run = await certified(MODE, radius, { times });
  run.widenTo(radius);

  // The truth in the mode's height h, and the most that an error of one in u could change it.
  it.each<[string, (h: number, t: number) => number, number]>([
    ['u(0.3)', (h) => h * sin(0.3 * PI), 1.001],
    ['u(0)', () => 0, 0],
    ['t*u(1/2)^2', (h, t) => t * h * h, 0.2],
    ['max(u)', (h) => h, 1.01],
    ['min(u)', () => 0, 1.01],
    ['max(u*(x < 0.25))', (h) => h * sqrt(0.5), 1.01],
    ['max(abs(u - 1))', () => 1, 1.3],
    ['integral(u)', (h) => (2 * h) / PI, 1.001],
    ['integral(x^2*t)', (_, t) => t / 3, 0],
    ['integral(u^2)', (h) => (h * h) / 2, 1.2 * (4 / PI)],
    ['integral(u^8)', (h) => (35 * h ** 8) / 128, 1.4 * 2.33],
    ['integral(u*(x < 0.3))', (h) => (h * (1 - cos(0.3 * PI))) / PI, 0.31],
    ['integral(u*(x < 3t))', (h, t) => (h * (1 - cos(3 * t * PI))) / PI, 0.31],
    ['integral(u*sin(41 pi x)) + integral(u*sin(pi x))', (h) => h / 2, 1.4 * (4 / PI)],
    ['integral(u > 0.25)', (h) => 1 - (2 * asin(0.25 / h)) / PI, 5],
    ['integral((u - integral(u))^2)', (h) => h * h * (0.5 - 4 / PI ** 2), 1.5],
    ['integral(u - u(0.5))', (h) => h * (2 / PI - 1), 2.02],
  ])('%s', async (text, truth, sensitivity) => {
    const exact = times.map((t) => truth(exp(-PI * PI * t), t));
    const enclosure = await run.quantity(text);
    expectSeries(enclosure, exact, 2 * sensitivity * radius + 1e-11, 1e-15);
    expect(widths(enclosure)[0]).toBeLessThan(1e-10);
  });

  it.each([0, 0.3, 0.5, 1])('u_x(%d)', async (x) => {
    const exact = times.map((t) => PI * exp(-PI * PI * t) * cos(PI * x));
    expectSeries(await run.quantity(`u_x(${x})`), exact, 50 * radius, 1e-15);
  });

  it('is infinite, with a note, where its formula is undefined', async () => {
    const { lower, upper, note } = await run.quantity('log(u(0.5) - 0.5)');
    expect([lower[2], upper[2]]).toEqual([-Infinity, Infinity]);
    expect(upper[1]).toBeLessThan(0);
    expect(note).toContain('t = 0.1');
  });

  it('may call a table, outside an integral and inside one', async () => {
    const tables = {
      price: [
        [0, 1],
        [0.5, 2],
        [1, 2],
      ],
    };
    const priced = await certified({ ...MODE, tables } as ProblemFile, radius);
    const h = exp(-PI * PI * 0.1);
    expectSeries(await priced.quantity('price(t)*price(u(0.5))'), [1.2 * (1 + 2 * h)], 1e-5);
    expectSeries(await priced.quantity('integral(price(x)*u)'), [h * (3 / PI + 2 / PI ** 2)], 1e-5);
  });

  it('keeps a name such as __proto__ as a key', async () => {
    const { problem, data, history } = run;
    const outputs = [parseOutput('__proto__', 't', problem)];
    const enclosed = await encloseOutputs(
      outputs,
      problem,
      data,
      [history],
      1,
      times,
      new Pacer({}),
    );
    expect(Object.keys(enclosed)).toEqual(['__proto__']);
  });
});

describe('a coarse history', () => {
  const solutions = { above: 1, below: -1 };
  it.each(Object.entries(solutions))('encloses a solution at its radius %s Ũ', async (_, sign) => {
    const run = await certified(
      { ...MODE, initial: 2, boundary: { left: { type: 'neumann' }, right: { type: 'neumann' } } },
      1e-9,
    );
    run.widenTo(0.25);
    const u = 2 + sign * 0.25;
    const truths = {
      'u(0.3)': u,
      'max(u)': u,
      'min(u)': u,
      'integral(u)': u,
      'integral(u + exp(3x))': u + (exp(3) - 1) / 3,
      'integral(x*u^3)': u ** 3 / 2,
      'integral(x*u(0.3)*u)': u ** 2 / 2,
    };
    for (const [text, truth] of Object.entries(truths)) {
      expectSeries(await run.quantity(text), [truth], 4);
    }
  });
});

describe('at the time 0', () => {
  it('the solution is the initial formula, however poorly the history follows it', async () => {
    const initial = '2*(x < 0.3) + (x >= 0.3)*abs(x - 0.6) + 5*exp(-((x - 0.8)/1e-6)^2)';
    const run = await certified({ ...MODE, initial }, 0.1, { times: [0, 0.1] });
    const truths = {
      'u(0)': 2,
      'u_x(1)': 1,
      'u_x(0.4)': -1,
      'max(u)': 5.2,
      'min(u)': 0,
      'integral(u)': 0.725 + 5e-6 * sqrt(PI),
    };
    for (const [text, truth] of Object.entries(truths)) {
      const { lower, upper } = await run.quantity(text);
      expectEnclosed({ lower: lower[0], upper: upper[0] }, truth, 1e-7, 1e-12);
    }
  });

  it.each(['sqrt(x)', '(x > 0)*x^0.9'])('%s has no bounded slope at 0', async (initial) => {
    const run = await certified({ ...MODE, initial }, 0.1, { times: [0, 0.1] });
    expect((await run.quantity('u_x(0)')).upper[0]).toBe(Infinity);
  });

  it('a kink has both its slopes, and a wall the one inside', async () => {
    const run = await certified({ ...MODE, initial: 'min(max(0, x), 1 - x)' }, 0.1, {
      times: [0, 0.1],
    });
    const [kink, wall] = [await run.quantity('u_x(0.5)'), await run.quantity('u_x(0)')];
    expectEnclosed({ lower: kink.lower[0], upper: kink.upper[0] }, -1, 2.001);
    expect(kink.upper[0]).toBeGreaterThanOrEqual(1);
    expectEnclosed({ lower: wall.lower[0], upper: wall.upper[0] }, 1, 1e-12);
  });
});

describe('a slope', () => {
  it('follows from the condition at a flux end', async () => {
    // u = e^(x + 2t) solves u_t = 2 u_xx.
    const boundary = {
      left: { type: 'robin', alpha: 3, value: 'exp(2t)' },
      right: { type: 'neumann', value: '2 exp(1 + 2t)' },
    } as const;
    const run = await certified({ ...MODE, diffusion: 2, initial: 'exp(x)', boundary }, 1e-6);
    expectSeries(await run.quantity('u_x(0)'), [exp(0.2)], 3e-6);
    expectSeries(await run.quantity('u_x(1)'), [exp(1.2)], 1e-14);
  });

  it.each([
    ['a kink', 'min(t, 0.03)'],
    ['a switch that is continuous', '(t < 0.03)*t + (t >= 0.03)*0.03'],
    ['a switch to a curve', 't + (t > 0.03)*(t - 0.03)^2'],
    ['a jump, which counts only afterwards', 't + (t >= 0.03)'],
  ])('is proved at the instant of %s in Dirichlet data', async (_, value) => {
    // Until then u = t + x²/2 − x.
    const boundary = { left: { value }, right: { type: 'neumann' } } as const;
    const run = await certified({ ...MODE, initial: 'x^2/2 - x', boundary }, 1e-7, {
      times: [0.03, 0.1],
    });
    const [slope, wall] = [await run.quantity('u_x(0)'), await run.quantity('u(0)')];
    expect(slope.guaranteed).toBe(true);
    expectEnclosed({ lower: slope.lower[0], upper: slope.upper[0] }, -1, 1e-6);
    expectEnclosed({ lower: wall.lower[0], upper: wall.upper[0] }, 0.03, 1e-15);
  });

  it('is sharp after a long step, over which the radius falls', async () => {
    const run = await certified({ ...MODE, finalTime: 50, initial: 'x < 0.3', source: 1 }, 1e-8);
    expectSeries(await run.quantity('u_x(0)'), [0.5], 1e-7);
  });

  it('is estimated on an interface, where it has two values, and proved beside it', async () => {
    const layers = { diffusion: '1 + 2*(x > 0.5)', initial: '(x < 0.5) ? 3x : 1 + x' };
    const run = await certified({ ...MODE, ...layers, boundary: { right: { value: 2 } } }, 1e-8);
    const { lower, upper, guaranteed, note } = await run.quantity('u_x(0.5)');
    expect([guaranteed, note]).toEqual([false, expect.stringContaining('u_x(0.5) is estimated')]);
    expect([lower[0], upper[0]]).toEqual([expect.closeTo(1, 4), expect.closeTo(3, 4)]);
    expectSeries(await run.quantity('u_x(0.49)'), [3], 1e-5);
  });
});

describe('the outputs', () => {
  it('are not guaranteed if the history has assumptions', async () => {
    const run = await certified({ ...MODE, source: '1/t' }, 1e-3, { throughout: true });
    expect(run.history.assumptions).not.toEqual([]);
    for (const text of ['u(0.5)', 'when(u(0.5) < 0.9)']) {
      expect(await run.quantity(text)).toMatchObject({
        guaranteed: false,
        note: run.history.assumptions[0],
      });
    }
  });

  it('read each slab a few times at most, however many times are listed', async () => {
    const times = Array.from({ length: 500 }, (_, i) => (i + 1) / 5000);
    const run = await certified(MODE, 1e-6, { times });
    const reads = (['slab', 'at', 'radius'] as const).map((name) => vi.spyOn(run.history, name));
    await run.quantity('u_x(0) + u_x(0.3) + integral(u^2) + max(u)');
    for (const { mock } of reads) expect(mock.calls.length).toBeLessThan(4 * times.length);
  });

  it.each(['u(0.5)', 'when(u(0.5) < 0.5)'])(
    'give way, so that %s can be cancelled',
    async (text) => {
      const run = await certified(MODE, 1e-3, { times: [0.05, 0.1], throughout: true });
      const signal = { aborted: false };
      const isEvent = text.startsWith('when');
      const pacer = new Pacer({
        signal,
        onProgress: ({ fraction }) => (signal.aborted = fraction > (isEvent ? 0.5 : 0)),
      });
      vi.spyOn(pacer, 'due', 'get').mockReturnValue(true);

      await expect(run.quantity(text, pacer)).rejects.toThrow(Cancelled);
    },
  );

  it('hold on random problems with known solutions, from coarse and fine histories', async () => {
    for (let seed = 0; seed < 16; seed++) {
      const { misses, checked } = await outputTrial(seed);
      expect(misses).toEqual([]);
      expect(checked).toBeGreaterThanOrEqual(32);
    }
  });
});
