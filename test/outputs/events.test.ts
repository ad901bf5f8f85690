import { describe, expect, it } from 'vitest';
import { adapt, buildProblem } from '../../src-core/index.ts';
import { firstTime } from '../../src-core/outputs/first-time.ts';
import { Pacer } from '../../src-core/pacer.ts';
import { certified, expectEnclosed } from './support.ts';

const { PI, exp, log, sin, cos } = Math;
const UNIT = { domain: [0, 1] as [number, number], finalTime: 0.1 };
const NEVER = { lower: Infinity, upper: Infinity, guaranteed: true };

/** Where a function that is positive at `from` and negative at `to` changes sign. */
function root(f: (t: number) => number, from: number, to: number): number {
  const middle = (from + to) / 2;
  if (to - from < 1e-15 * to) return middle;
  return f(middle) > 0 ? root(f, middle, to) : root(f, from, middle);
}

describe('an event after a quench', async () => {
  const run = await certified({ ...UNIT, initial: 1 }, 1e-5, { throughout: true });
  const series =
    (term: (k: number) => number, rate = 1) =>
    (t: number) =>
      Array.from({ length: 2000 }, (_, n) => (2 * n + 1) * PI).reduce(
        (sum, k) => sum + term(k) * exp(-rate * k * k * t),
        0,
      );
  const value = (x: number) => series((k) => (4 * sin(k * x)) / k);

  it.each([
    ['u(0.5)', value(0.5), 0.5],
    ['max(u)', value(0.5), 0.9],
    ['integral(u^2)', series((k) => 8 / k ** 2, 2), 0.5],
    ['u_x(0)', series(() => 4), 2],
    ['-u_x(0.3)', series((k) => -4 * cos(0.3 * k)), -1],
    // These come before the history is covered.
    ['u(0.002)', value(0.002), 0.5],
    ['integral(u)', series((k) => 8 / k ** 2), 0.99],
    ['-u_x(1)', series(() => 4), 200],
  ])('%s falls below a level', async (text, truth, level) => {
    const time = root((t) => truth(t) - level, 1e-6, text === '-u_x(0.3)' ? 0.03 : 0.1);
    const enclosure = await run.event(`when(${text} < ${level})`);
    expect(enclosure.guaranteed).toBe(true);
    expectEnclosed(enclosure, time, time > 1e-4 ? 1e-5 : 0.01 * time);
  });

  it.each(['max(u) > 1.01', 'min(u) < -0.01', 'u(0.5) < 0.1', 'u(0) > 0.5', 'u_x(0) < 0'])(
    '%s never holds',
    async (text) => expect(await run.event(`when(${text})`)).toEqual(NEVER),
  );

  it.each(['u(0.5) >= 1', 'u(0) < 0.5', 't > 0'])('%s holds from the start', async (text) => {
    expectEnclosed(await run.event(`when(${text})`), 0, 1e-20);
  });
});

describe('an event of a smooth solution', async () => {
  const run = await certified({ ...UNIT, finalTime: 0.5, initial: 'sin(pi*x)' }, 1e-8, {
    throughout: true,
  });
  const whenHeight = (h: number) => -log(h) / PI ** 2;

  it.each([
    ['u_x(1) > -1', whenHeight(1 / PI)],
    ['u(0.5) < 0.5 and t > 0.2', 0.2],
    ['t > 0.2 or not max(u) >= 0.5', whenHeight(0.5)],
    ['integral(u - u(0.5)) > -0.1', whenHeight(0.1 / (1 - 2 / PI))],
    ['integral(u*t) > 0.02', root((t) => 0.02 - (2 / PI) * t * exp(-PI * PI * t), 0, 0.1)],
    ['0.499999 < u(0.5) < 0.5', whenHeight(0.5)],
    ['abs(t - 0.3) < 1e-12', 0.3 - 1e-12],
  ])('%s', async (text, time) => expectEnclosed(await run.event(`when(${text})`), time, 1e-7));

  it('is left open, with a note, where it only grazes', async () => {
    const { lower, upper, guaranteed, note } = await run.event('when(t*u(0.5) >= 1/(e*pi^2))');
    expectEnclosed({ lower, upper: 1 / PI ** 2 }, 1 / PI ** 2, 1e-3);
    expect([upper, guaranteed, note]).toEqual([
      Infinity,
      true,
      expect.stringContaining('nowhere proved'),
    ]);
  });

  it('is not ruled out at a single instant', async () => {
    expectEnclosed({ ...(await run.event('when(t == 0.3)')), upper: 0.3 }, 0.3, 1e-15);
  });
});

describe('an event', () => {
  const sealed = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;

  it.each(['u(0.5)', 'max(u)', 'integral(u)', 'integral(u^2)'])(
    'sees %s peak between the nodes',
    async (text) => {
      // u = 1 − (t − 0.6)², a polynomial that one slab holds exactly.
      const file = { ...UNIT, finalTime: 1, initial: 0.64, source: '1.2 - 2t', boundary: sealed };
      const run = await certified(file, 1e-10, { throughout: true });
      const level = text.includes('^2') ? '0.9999^2' : '0.9999';
      expectEnclosed(await run.event(`when(${text} > ${level})`), 0.59, 1e-6);
    },
  );

  it('sees a nonlinear integrand move while its slope in u is zero on average', async () => {
    const run = await certified(
      { ...UNIT, finalTime: 1, initial: -0.5, source: 1, boundary: sealed },
      1e-10,
      { throughout: true },
    );
    const half = run.history.mesh.slice(-2).reduce((start, end) => (end - start) / 2);
    // About the middle of the last slab, u − its middle value is odd in time.
    const text = `when(t > ${1 - half} and integral((u - ${0.5 - half})^2) > ${half * half}/4)`;
    expectEnclosed(await run.event(text), 1 - half / 2, 1e-6);
  });

  it('sees that a conserved integral stays, while the solution moves', async () => {
    const run = await certified({ ...UNIT, initial: '1 + cos(pi*x)', boundary: sealed }, 1e-9, {
      throughout: true,
    });
    expect(await run.event('when(integral(2u) < 1.9999999)')).toEqual(NEVER);
  });

  it('is found at a jump of Dirichlet data, and beyond one', async () => {
    const boundary = { left: { value: 't > 0.03' }, right: { value: 't > 0.03' } };
    const run = await certified({ ...UNIT, finalTime: 0.2, boundary }, 1e-5, { throughout: true });
    expectEnclosed(await run.event('when(max(u) > 0.5)'), 0.03, 1e-8, 0);
    expectEnclosed(await run.event('when(u(0.5) > 0.5)'), 0.03 + 0.09468695956785, 1e-5);
  });

  it('of the slope at one wall is followed through a jump at the other', async () => {
    // Until the jump is felt there, u_x(0) = π e^(−π²t).
    const file = { ...UNIT, initial: 'sin(pi*x)', boundary: { right: { value: 't > 0.03' } } };
    const run = await certified(file, 1e-6, { throughout: true });
    expectEnclosed(await run.event('when(u_x(0) < pi*exp(-0.0302*pi^2))'), 0.0302, 1e-4);
  });

  it.each([
    ['is never decided', () => false],
    ['is decided on very short spans only', ([from, to]: readonly number[]) => to - from < 1e-9],
  ])('takes little work if it %s', async (_, isFalse) => {
    let calls = 0;
    const condition = (span: readonly number[]) => {
      calls++;
      return { lower: 0, upper: isFalse(span) ? 0 : 1 };
    };
    const { lower, upper } = await firstTime(condition, [0, 0.5, 1], 1000, new Pacer({}));
    expect([lower < 1e-5, upper]).toEqual([true, Infinity]);
    expect(calls).toBeLessThan(5000);
  });
});

it('a jump of the initial data at a seam is seen, though both ends have the value 0', async () => {
  const outputs = { steep: 'when(abs(u_x(0)) > 100)' };
  const file = {
    domain: [0, 1],
    finalTime: 100,
    boundary: 'periodic',
    initial: '(x > 0.5)*(x < 1)',
    outputs,
  };
  const result = await adapt(buildProblem(file), { tolerance: 1e-3 });
  expect(result.outputs.steep.lower).toBe(0);
});
