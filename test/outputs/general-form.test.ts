import { describe, expect, it } from 'vitest';
import { erf } from '../../src-core/formula/erf.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';
import { generalProblem } from './general-problem.ts';
import { type Asked, certified, expectEnclosed, expectSeries } from './support.ts';
import { outputTrial } from './trial.ts';

const { PI, exp, sqrt, cos } = Math;
const SEALED = { type: 'neumann' } as const;
const RING = { left: { type: 'periodic' }, right: { type: 'periodic' } } as const;
const BALL = { symmetry: 'sphere', left: { type: 'centre' } } as const;

const solved = (form: NormalForm, target: number, asked?: Asked) =>
  certified(normalForm(form), target, asked);

/** Σ term(n) for n from 1. */
const series = (term: (n: number) => number) =>
  Array.from({ length: 200 }, (_, i) => term(i + 1)).reduce((a, b) => a + b);

describe('a sphere with a fixed surface value', async () => {
  const times = [0.01, 0.1];
  const run = await solved({ ...BALL, finalTime: 0.1, initial: 1 }, 1e-7, { times });
  const fading = (n: number, t: number) => exp(-((n * PI) ** 2) * t);

  it('has the flux of the textbook at its surface, and none at its centre', async () => {
    const flux = times.map((t) => -2 * series((n) => fading(n, t)));
    expectSeries(await run.quantity('u_x(1)'), flux, 2e-5);
    expectSeries(await run.quantity('u_x(0)'), [0, 0], 0);
  });

  it('is integrated over its volume', async () => {
    const mean = times.map((t) => series((n) => (6 / (n * PI) ** 2) * fading(n, t)));
    expectSeries(await run.quantity('integral(u)/(4pi/3)'), mean, 2e-7);
    expectSeries(await run.quantity('integral(x^3)'), [(2 * PI) / 3, (2 * PI) / 3], 1e-11);
  });
});

describe('an integral', () => {
  it('over a hollow cylinder has its rounding counted, and little more', async () => {
    const form = { symmetry: 'cylinder', left: SEALED, right: SEALED } as const;
    const run = await solved({ ...form, domain: [1, 3], initial: 'x' }, 1e-5, { times: [0, 1] });
    expectSeries(await run.quantity('integral(u)'), [(52 * PI) / 3, (52 * PI) / 3], 6e-4);
    expectSeries(await run.quantity('integral(1)'), [8 * PI, 8 * PI], 2e-12, 0);
  });
});

describe('a slope', () => {
  it.each([
    ['grows', '1 + 3t', (t: number) => t + 1.5 * t * t],
    ['jumps at a listed time', '1 + 3*(t > 0.05)', (t: number) => t + 3 * Math.max(0, t - 0.05)],
  ])('is proved at a wall and inside if the diffusion %s', async (_, diffusion, age) => {
    const times = [0.05, 0.1];
    const run = await solved({ finalTime: 0.1, diffusion, initial: 'sin(pi*x)' }, 1e-8, { times });
    for (const x of [0, 0.3]) {
      const exact = times.map((t) => PI * cos(PI * x) * exp(-PI * PI * age(t)));
      expectSeries(await run.quantity(`u_x(${x})`), exact, 1e-6);
    }
  });

  it('follows from a flux condition that depends on t', async () => {
    // u = eˣ⁺ᵗ, since c = a + a_x − 1.
    const run = await solved(
      {
        diffusion: '1 + x + t',
        reaction: '1 + x + t',
        initial: 'exp(x)',
        left: { type: 'robin', alpha: '2 + t', value: 'exp(t)' },
        right: { type: 'neumann', value: '(2 + t) exp(1 + t)' },
      },
      1e-7,
    );
    expectSeries(await run.quantity('u_x(0)'), [exp(1)], 3e-7);
    expectSeries(await run.quantity('u_x(1)'), [exp(2)], 1e-12);
  });

  it('has both its values at a point source', async () => {
    const run = await solved(
      { initial: '0.5 - abs(x - 0.5)', points: [{ at: 0.5, value: 2 }] },
      1e-8,
    );
    const { lower, upper, guaranteed } = await run.quantity('u_x(0.5)');
    expect([lower[0] <= -1, upper[0] >= 1, guaranteed]).toEqual([true, true, true]);
    expect(upper[0] - lower[0]).toBeLessThan(2 + 1e-6);
    expectSeries(await run.quantity('u_x(0.499)'), [1], 1e-6);
  });

  it('is proved at the seam of a ring, unless two materials meet there', async () => {
    const mode = { ...RING, finalTime: 0.02, initial: 'sin(2pi x)' };
    const run = await solved(mode, 1e-8);
    const exact = [2 * PI * exp(-0.08 * PI * PI)];
    for (const x of [0, 1]) expectSeries(await run.quantity(`u_x(${x})`), exact, 1e-6);
    const pulsing = await solved({ ...mode, diffusion: '2 + cos(2pi x) cos(t)' }, 1e-2);
    expect((await pulsing.quantity('u_x(0)')).guaranteed).toBe(true);
    const joined = await solved({ ...mode, diffusion: '1 + x' }, 1e-2);
    expect((await joined.quantity('u_x(0)')).guaranteed).toBe(false);
    expect((await joined.quantity('u_x(0.01)')).guaranteed).toBe(true);
  });

  it('is estimated at a degenerate end', async () => {
    const ends = { left: { type: 'degenerate' }, right: { ...SEALED, value: 1 } } as const;
    const run = await solved({ ...ends, diffusion: 'x', initial: 'x' }, 1e-6);
    const { lower, guaranteed, note } = await run.quantity('u_x(0)');
    expect([lower[0], guaranteed]).toEqual([expect.closeTo(1, 2), false]);
    expect(note).toContain('the diffusion vanishes');
  });
});

describe('a point release', async () => {
  // The ends are too far away to matter.
  const form: NormalForm = { domain: [-4, 5], finalTime: 0.1, masses: [{ at: 0.5, weight: 2 }] };
  const run = await solved(form, 1e-2, { times: [0, 0.1], throughout: true });
  const atStart = async (text: string) => {
    const { lower, upper } = await run.quantity(text);
    return { lower: lower[0], upper: upper[0] };
  };

  it('counts in an integral from the start', async () => {
    expectSeries(await run.quantity('integral(u)'), [2, 2], 0.2);
    expectSeries(await run.quantity('integral(x*u)/integral(u)'), [0.5, 0.5], 0.5);
    expect((await atStart('integral(u^2)')).upper).toBe(Infinity);
  });

  it('has no bound at its own place at the start, and is absent elsewhere', async () => {
    expect((await atStart('u(0.5)')).upper).toBe(Infinity);
    expect((await atStart('max(u)')).upper).toBe(Infinity);
    expectEnclosed(await atStart('min(u)'), 0, 1e-12);
    expectEnclosed(await atStart('u(0.7)'), 0, 0);
  });

  it('arrives', async () => {
    const t = 0.002;
    const [value, slope] = [1, 0.1 / t].map((factor) => (factor * exp(-0.01 / t)) / sqrt(PI * t));
    expectEnclosed(await run.event(`when(u(0.7) > ${value})`), t, 1e-4);
    expectEnclosed(await run.event(`when(u_x(0.3) > ${slope})`), t, 1e-3);
  });

  it('flattens and spreads', async () => {
    expectEnclosed(await run.event('when(max(u) < 4)'), 1 / (16 * PI), 1e-3);
    const beyond = 1 - erf(0.25 / sqrt(0.05));
    expectEnclosed(await run.event(`when(integral(u*(x > 1)) > ${beyond})`), 0.05, 0.04);
  });

  it('leaves an event at its own place open at the start, with a note', async () => {
    const enclosure = await run.event('when(u(0.5) < 4)');
    expectEnclosed(enclosure, 1 / (16 * PI), 0.021);
    expect(enclosure.note).toContain('no bound just after the start');
  });
});

it('outputs hold on random problems of every kind, from coarse and fine histories', async () => {
  for (let seed = 0; seed < 3; seed++) {
    const { misses, checked } = await outputTrial(seed, generalProblem);
    expect(misses).toEqual([]);
    expect(checked).toBeGreaterThanOrEqual(24);
  }
});
