import { describe, expect, it } from 'vitest';
import type { ProblemFile } from '../../src-core/index.ts';
import { intersection } from '../../src-core/outputs/piece.ts';
import { certified, expectEnclosed, expectSeries } from './support.ts';

const { PI, log, exp, sqrt } = Math;
const UNIT = { domain: [0, 1] as [number, number], finalTime: 1 };
const NEVER = { lower: Infinity, upper: Infinity, guaranteed: true };

describe('a formula that is not defined everywhere', async () => {
  const run = await certified({ ...UNIT, initial: 'sin(pi*x)' }, 1e-7, { throughout: true });
  const halved = log(2) / PI ** 2;

  it.each([
    ['log(0.5 - u(0.5)) < 0', halved],
    ['sqrt(0.5 - u(0.5)) < 1', halved],
    ['(0.5 - u(0.5))^1.5 < 1', halved],
    ['1/max(0, 0.5 - u(0.5)) > 1', halved],
    ['integral(sqrt(0.5 - u(0.5))) < 1', halved],
    ['abs(max(sqrt(0.5 - u) > 7)) >= 0', halved],
    ['sqrt(t - 0.5) >= 0', 0.5],
    ['(t > 0.5)*sqrt(t - 0.5) < 1', 0],
    ['(t > 0.25)*sqrt(-1 - t) < 1 and t > 0.125', 0.125],
  ])('holds only where it is: %s', async (text, time) => {
    const enclosure = await run.event(`when(${text})`);
    expect(enclosure.guaranteed).toBe(true);
    expectEnclosed(enclosure, time, 1e-4);
  });

  it('never holds if it is nowhere defined', async () => {
    expect(await run.event('when(not (log(u(0.2) - 5) > 0))')).toEqual(NEVER);
  });

  it('is enclosed where it is defined, with a note, if that is in doubt', async () => {
    const enclosure = await run.quantity('integral(sqrt(u))');
    // The integral of √sin(πx) is Γ(3/4)/(√π Γ(5/4)).
    expectSeries(enclosure, [0.7627597635 * sqrt(exp(-PI * PI))], 1e-4);
    expect(enclosure.note).toContain('where the formula is defined');
    expect((await run.quantity('integral(sqrt(max(u, 0)))')).note).toBeUndefined();
  });

  it.each(['integral(sqrt(u - 1e-5))', 'min(sqrt(u - 1e-5) >= 0)', 'atan(max(log(u - 1)))'])(
    'has no guarantee if it is undefined somewhere: %s',
    async (text) => {
      const note = 'The formula is undefined at t = 1.';
      const nothing = { lower: [-Infinity], upper: [Infinity], guaranteed: false, note };
      expect(await run.quantity(text)).toEqual(nothing);
    },
  );
});

describe('the limit of data at a break', () => {
  const wall = (value: string) => ({ boundary: { left: { value } } });
  const flux = (value: string) => ({ boundary: { left: { type: 'neumann', value } } }) as const;

  it.each<[string, Partial<ProblemFile>, string, number, number, number]>([
    ['a root at a wall', wall('(t < 1)*abs(1 - t)^0.5'), 'u(0)', 1, 0, 1e-7],
    ['a steeper root', wall('(t < 1)*abs(1 - t)^0.1'), 'u(0)', 1, 0, 0.04],
    ['a root in a flux', flux('(t < 1)*abs(1 - t)^0.1'), 'u_x(0)', 1, 0, 0.04],
    ['a root before a true jump', flux('(t < 1)*(1e9 + (1 - t)^0.1)'), 'u_x(0)', 1, -1e9, 0.04],
    [
      'a jump of other data',
      { ...flux('sqrt(abs(1 - t))'), source: 't < 1', finalTime: 2 },
      'u_x(0)',
      1,
      0,
      1e-7,
    ],
    [
      'a root in the diffusion',
      { ...flux('1'), diffusion: '1 + (x > 0)*x^0.05' },
      'u_x(0)',
      1,
      -1,
      1e-14,
    ],
    [
      'a rise in the last ulps',
      wall('(t > 0.3)*abs(t - 0.3)^0.1'),
      'u(0)',
      0.1 * 3,
      4.44e-17 ** 0.1,
      0.04,
    ],
    ['a time just after 0', wall('t > 0'), 'u(0)', 1e-20, 1, 0],
    ['an early jump', { ...flux('t > 1e-9'), finalTime: 1e12 }, 'u_x(0)', 2e-9, -1, 0],
    ['a time that is rounded past the jump', flux('1 + (t >= 0.3)'), 'u_x(0)', 0.1 * 3, -1, 0],
  ])('is enclosed for %s', async (_, file, text, t, exact, widest) => {
    const problem = { ...UNIT, ...file };
    const run = await certified(problem, 1e9, { times: [...new Set([t, problem.finalTime])] });
    const { lower, upper } = await run.quantity(text);
    expectEnclosed({ lower: lower[0], upper: upper[0] }, exact, widest, 0);
  });

  it('is covered by the history, however large the jump that follows a root', async () => {
    const file = { ...UNIT, finalTime: 0.3, ...wall('(t < 0.3)*(1e10 + abs(0.3 - t)^0.01)') };
    const { history } = await certified(file, 1e9);
    const last = history.slab(history.slabAt(0.3)).loads.filter(({ start }) => start > 0.3 - 1e-14);
    const size = (isJump: boolean) => last.find((load) => load.isJump === isJump)?.ends?.[0];
    expect(size(false)).toBeGreaterThan(0.3);
    expect(size(true)).toBeGreaterThan(0.9e10);
  });

  it('keeps a step at a wall that only a wide limit encloses', async () => {
    const run = await certified({ ...UNIT, finalTime: 1e-8, initial: 'x^2 > 0' }, 1);
    run.widenTo(1e6);
    expectSeries(await run.quantity('u_x(0)'), [1 / sqrt(1e-8 * PI)], Infinity);
  });

  it('leaves a slope estimated on a sliver of the diffusion', async () => {
    const run = await certified({ ...UNIT, diffusion: '1 + x^2.5', source: 1 }, 1e-3);
    expect((await run.quantity('u_x(0)')).guaranteed).toBe(false);
    expect((await run.quantity('u_x(0.1)')).guaranteed).toBe(true);
  });

  it.each(['(x > 0)*x^0.75', '(x > 0)*(1e12 x + x^0.75)'])(
    '%s has no bounded slope',
    async (initial) => {
      const run = await certified({ ...UNIT, initial }, 1e12, { times: [0, 1] });
      expect((await run.quantity('u_x(0)')).upper[0]).toBe(Infinity);
    },
  );

  it('is not carried past the jump in an event', async () => {
    const run = await certified({ ...UNIT, ...wall('t > 0.5') }, 0.01, { throughout: true });
    expect((await run.event('when(t > 0.5 and u(0) < 0.5)')).upper).toBe(Infinity);
  });
});

describe('an event whose initial data miss the walls', async () => {
  const boundary = { left: { value: 100 }, right: { value: 100 } };
  const run = await certified({ ...UNIT, initial: 20, boundary }, 1e-3, { throughout: true });

  it.each(['u(0) > max(u) + 50', 'max(2u) < 150', 'min(-u) > -50'])(
    '%s never holds',
    async (text) => expect(await run.event(`when(${text})`)).toEqual(NEVER),
  );

  it('has the walls among its extremes from the start', async () => {
    expectEnclosed(await run.event('when(max(u) - min(u) < 1)'), log(320 / PI) / PI ** 2, 1e-3);
    expectEnclosed(await run.event('when(max(u) >= 100)'), 0, 0);
  });
});

describe('enclosures that contradict each other', () => {
  it('stay marked through a later intersection', () => {
    const both = intersection([
      { lower: 0, upper: 1 },
      { lower: 2, upper: 3 },
    ]);
    expect(intersection([both, { lower: 1, upper: 5 }])).toEqual({
      lower: 1,
      upper: 3,
      isContradictory: true,
    });
  });

  it('give no guarantee', async () => {
    const run = await certified(
      { ...UNIT, finalTime: 1e-4, initial: 'x', boundary: { right: { value: 1 } } },
      1e-6,
    );
    const other = await certified({ ...UNIT, finalTime: 1e-4 }, 1e-6);
    run.history.at = (t) => other.history.at(t);
    expect(await run.quantity('u_x(0.5)')).toMatchObject({
      guaranteed: false,
      note: expect.stringContaining('contradict'),
    });
  });
});
