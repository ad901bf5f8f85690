import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import { AfterJump } from '../../src-core/outputs/interval/after-jump.ts';
import { DataRanges } from '../../src-core/outputs/interval/data-ranges.ts';
import { initialData } from '../../src-core/outputs/interval/start.ts';
import {
  integralOf,
  maximumOf,
  minimumOf,
  valueOf,
} from '../../src-core/outputs/interval/spikes.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';
import { expectEnclosed } from './support.ts';

const T = 1e-6;
const SEALED = { type: 'neumann' } as const;
const RING = { left: { type: 'periodic' }, right: { type: 'periodic' } } as const;
const BALL = { symmetry: 'sphere', left: { type: 'centre' } } as const;

/** The response to a flux of one into a half-line, at a distance d. */
const heated = (d: string) => `(2 sqrt(t/pi) exp(-${d}^2/(4t)) - ${d} erfc(${d}/(2 sqrt(t))))`;
/** A half-line at 1 that loses 20u at its end. */
const cooled = (d: string) =>
  `erf(${d}/(2 sqrt(t))) + exp(20 ${d} + 400t) erfc(${d}/(2 sqrt(t)) + 20 sqrt(t))`;
const kernel = (d: string) => `exp(-${d}^2/(4t))/sqrt(4 pi t)`;

function afterStart(form: NormalForm) {
  const problem = normalForm({ finalTime: T, left: SEALED, right: SEALED, ...form });
  const data = new DataRanges(problem, locateBreaks(problem));
  const after = new AfterJump(data, initialData(problem, data), [0, T]);
  return {
    at: (x: number) => valueOf(data, after.enclosure, { lower: x, upper: x }),
    integral: () => integralOf(data, after.enclosure),
    maximum: () => maximumOf(data, after.enclosure),
    minimum: () => minimumOf(data, after.enclosure),
    sizeAt: (x: number) => after.sizeOn([x, x]),
    exact: (x: number) => evaluate(parseFormula(form.exact ?? NaN), x, T),
  };
}

describe('the enclosure just after a jump', () => {
  // In each case one term of the bound carries the solution away from its initial values.
  it.each<[string, NormalForm]>([
    ['a source', { source: 1000, exact: '1000t' }],
    ['a reaction', { initial: 1, reaction: -1e4, exact: 'exp(1e4 t)' }],
    ['a source with a pole in t', { source: '50/sqrt(t)', exact: '100 sqrt(t)' }],
    ['a wall', { left: { type: 'dirichlet', value: 1 }, exact: 'erfc(x/(2 sqrt(t)))' }],
    ['diffusion', { diffusion: 9, initial: 'x > 0.5', exact: 'erfc((0.5 - x)/(6 sqrt(t)))/2' }],
    [
      'a drift',
      { convection: 3e4, initial: 'x > 0.5', exact: 'erfc((0.5 + 3e4 t - x)/(2 sqrt(t)))/2' },
    ],
    [
      'a slope',
      {
        initial: 'sin(10x)',
        left: { type: 'dirichlet' },
        right: { type: 'dirichlet', value: 'sin(10) exp(-100t)' },
        exact: 'sin(10x) exp(-100t)',
      },
    ],
    ['a flux', { left: { type: 'neumann', value: 1 }, exact: heated('x') }],
    [
      'a Robin end',
      {
        initial: 1,
        left: { type: 'robin', alpha: 20 },
        exact: cooled('x'),
      },
    ],
    [
      'a small capacity',
      { capacity: '1/9', initial: 'x > 0.5', exact: 'erfc((0.5 - x)/(6 sqrt(t)))/2' },
    ],
    [
      'a source and a reaction in a small capacity',
      { capacity: 0.01, diffusion: 0.01, source: 10, reaction: -100, exact: '(exp(1e4 t) - 1)/10' },
    ],
    [
      'a flux into a poor conductor',
      {
        capacity: 0.01,
        diffusion: '0.01 + 0t',
        left: { type: 'neumann', value: 1 },
        exact: `100 ${heated('x')}`,
      },
    ],
    [
      'a diffusion that grows',
      { diffusion: '1 + 16e6 t', initial: 'x > 0.5', exact: 'erfc((0.5 - x)/(6 sqrt(t)))/2' },
    ],
    [
      'two materials',
      {
        diffusion: '1 + 8*(x > 0.5)',
        initial: 'x > 0.5',
        exact: '(x < 0.5) ? 0.75 erfc((0.5 - x)/(2 sqrt(t))) : 1 - erfc((x - 0.5)/(6 sqrt(t)))/4',
      },
    ],
    ['a point source', { points: [{ at: 0.5, value: 2 }], exact: heated('abs(x - 0.5)') }],
    [
      'a point sink',
      {
        initial: 1,
        points: [{ at: 0.5, alpha: '40' }],
        exact: cooled('abs(x - 0.5)'),
      },
    ],
    [
      'a jump at the seam of a ring',
      {
        ...RING,
        initial: 'x > 0.5',
        exact: '(erfc(x/(2 sqrt(t))) + erfc((0.5 - x)/(2 sqrt(t))) - erfc((1 - x)/(2 sqrt(t))))/2',
      },
    ],
    [
      'a source at the seam',
      { ...RING, left: { type: 'periodic', value: 2 }, exact: heated('(min(x, 1 - x))') },
    ],
    ['a centre', { ...BALL, initial: 'x^2', right: { ...SEALED, value: 2 }, exact: 'x^2 + 6t' }],
    [
      'a flux that converges in a sphere',
      {
        ...BALL,
        initial: 'x^4',
        right: { ...SEALED, value: '4 + 40t' },
        exact: 'x^4 + 20t x^2 + 60t^2',
      },
    ],
    [
      'a degenerate end',
      {
        diffusion: 'x',
        initial: 'x',
        left: { type: 'degenerate' },
        right: { ...SEALED, value: 1 },
        exact: 'x + t',
      },
    ],
  ])('covers %s, and is narrow away from the jump', (_, form) => {
    const { at, sizeAt, exact } = afterStart(form);
    for (const x of [0, 1e-3, 5e-3, 0.15, 0.485, 0.499, 0.5, 0.502, 0.525, 0.8, 1]) {
      const isFar = x === 0.15 || x === 0.8;
      expectEnclosed(at(x), exact(x), isFar ? 0.6 : 2.1);
      expect(sizeAt(x)).toBeGreaterThanOrEqual(Math.abs(exact(x)));
    }
  });
});

it('a source with a pole in x counts by its integral, unless the pole moves', () => {
  // The mean of 1/√|x| under the heat kernel is Γ(1/4)/√(2π√t).
  const atEnd = (4 / 3) * (3.6256099082 / Math.sqrt(2 * Math.PI)) * T ** 0.75;
  expectEnclosed(afterStart({ source: '1/sqrt(x)' }).at(0), atEnd, 0.1);
  expect(afterStart({ source: '1/sqrt(abs(x - t))' }).at(0).upper).toBe(Infinity);
});

describe('the enclosure just after a release', () => {
  const mass = (at: number) => ({ masses: [{ at, weight: 3 }] });

  it.each<[string, NormalForm, number]>([
    ['a point mass', { ...mass(0.5), exact: `3 ${kernel('(x - 0.5)')}` }, 0.5],
    ['one at an end', { ...mass(0), exact: `6 ${kernel('x')}` }, 0],
    [
      'one in a drift',
      { ...mass(0.5), convection: 3e4, exact: `3 ${kernel('(x - 0.5 - 3e4 t)')}` },
      0.5,
    ],
    [
      'one in a diffusion that grows',
      {
        ...mass(0.5),
        diffusion: '1 + 200t',
        exact: '3 exp(-(x - 0.5)^2/(4.0004t))/sqrt(4.0004 pi t)',
      },
      0.5,
    ],
    ['one at a seam', { ...RING, ...mass(0), exact: `3 ${kernel('min(x, 1 - x)')}` }, 0],
  ])('of %s holds everywhere, and is narrow far from it', (_, form, place) => {
    const { at, sizeAt, exact, integral, maximum, minimum } = afterStart(form);
    const nearby = Array.from({ length: 120 }, (_, i) => place + i / 2000);
    for (const x of [...nearby, 0.99, 0.995, 1]) {
      expectEnclosed(at(x), exact(x), Infinity);
      expect(sizeAt(x)).toBeGreaterThanOrEqual(exact(x));
    }
    expectEnclosed(at(0.8), 0, 1e-7);
    expectEnclosed(minimum(), 0, 1e-7);
    expectEnclosed(integral(), 3, form.convection ? Infinity : 0.2);
    expect(maximum().lower).toBeLessThan(Math.max(...nearby.map(exact)));
    if (!form.convection) expect(maximum().lower).toBeGreaterThan(50);
  });

  it.each<[string, NormalForm, number]>([
    ['a reaction', { ...mass(0.5), reaction: 1e5 }, 3 * Math.exp(-0.1)],
    ['a growth', { ...mass(0.5), reaction: -1e5 }, 3 * Math.exp(0.1)],
    // Half of it leaves by the wall, since erf(0.4769) = 1/2.
    ['a wall', { ...mass(2e-3 * 0.476936276), left: { type: 'dirichlet' } }, 1.5],
    ['a sink', { ...mass(0), left: { type: 'robin', alpha: 100 } }, 3 * 0.89645698],
    // Here u_t + (bu)_x = u_xx + b_x u, so the integral grows as e^(b_x t).
    ['a drift that spreads it', { ...mass(0.5), convection: '1e4 (x - 0.5)' }, 3 * Math.exp(0.01)],
    ['a drift that gathers it', { ...mass(0.5), convection: '1e4 (0.5 - x)' }, 3 * Math.exp(-0.01)],
    ['a shell', { ...mass(1.5), symmetry: 'sphere', domain: [1, 2] }, 27 * Math.PI],
    ['a negative weight', { masses: [{ at: 0.5, weight: -3 }] }, -3],
  ])('has its integral enclosed with %s', (_, form, total) => {
    expectEnclosed(afterStart(form).integral(), total, 2.01 * Math.abs(total));
  });

  it('of a flux with a pole is narrow far from its end', () => {
    const flux = { left: { type: 'neumann', value: '1/sqrt(pi t)' } } as const;
    const { at, exact } = afterStart({ ...flux, exact: 'erfc(x/(2 sqrt(t)))' });
    for (const x of [0, 0.002, 0.01]) expectEnclosed(at(x), exact(x), Infinity);
    expectEnclosed(at(0.1), 0, 1e-10);
  });

  it('of a pole in the initial data keeps its integral', () => {
    const { at, integral } = afterStart({ initial: '1/sqrt(x)' });
    expectEnclosed(at(0.25), 2, 0.2, 1e-4);
    expectEnclosed(integral(), 2, Infinity);
  });

  it('says nothing where a sink of the wrong sign or a second end is within reach', () => {
    const feeding = afterStart({ ...mass(0), left: { type: 'robin', alpha: -1 } });
    const short = afterStart({ ...mass(0.02), domain: [0, 0.04] });
    expect([feeding.at(0.8).upper, short.at(0).upper]).toEqual([Infinity, Infinity]);
  });
});
