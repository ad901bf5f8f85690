import { describe, expect, test } from 'vitest';
import { productNorms } from '../../../src-core/paper/green/kernel.ts';
import { unmetHypotheses } from '../../../src-core/paper/hypotheses.ts';
import { problemWith } from '../green/support.ts';
import { COLD, leastPhi, plate, theoryOf } from './support.ts';

const { PI, sin, cos, exp, abs, sqrt } = Math;
const POINTS = Array.from({ length: 120 }, (_, i) => (i + 0.5) / 120);
const INSULATED = { bottom: 'u_y = 0', top: 'u_y = 0' };
const JOINED = { bottom: 'periodic', top: 'periodic' };

/** Term n of the kernel of −u″ + b u′ on [0, 1] at x and z, and the rate at which it decays. */
const SERIES = {
  dirichlet: (b) => (n, x, z) => [
    2 * exp((b * (x - z)) / 2) * sin(n * PI * x) * sin(n * PI * z),
    (n * PI) ** 2 + (b * b) / 4,
  ],
  neumann: () => (n, x, z) => [(n ? 2 : 1) * cos(n * PI * x) * cos(n * PI * z), (n * PI) ** 2],
  periodic: () => (n, x, z) => [(n ? 2 : 1) * cos(2 * n * PI * (x - z)), (2 * n * PI) ** 2],
};

/** ‖∂ₜᵖG(t)‖₁ for p = 0, 1, 2 at the middle of the square, from the series of the two directions. */
function seriesNorms(alongX, alongY, c: number, t: number): number[] {
  const derivatives = (term, shift) =>
    POINTS.map((z) => {
      const sums = [0, 0, 0];
      for (let n = 0; n < 40; n++) {
        const [size, own] = term(n, 0.5, z);
        for (const p of [0, 1, 2]) sums[p] += size * (-own - shift) ** p * exp(-(own + shift) * t);
      }
      return sums;
    });
  const [norms, others] = [[0, 0, 0], derivatives(alongY, 0)];
  for (const [g, g1, g2] of derivatives(alongX, c)) {
    for (const [h, h1, h2] of others) {
      norms[0] += abs(g * h);
      norms[1] += abs(g1 * h + g * h1);
      norms[2] += abs(g2 * h + 2 * g1 * h1 + g * h2);
    }
  }
  return norms.map((norm) => norm / POINTS.length ** 2);
}

test.each([
  ['laplacian(u)', {}, 0, 'dirichlet', 0],
  ['laplacian(u) + 30*u', INSULATED, 0, 'neumann', -30],
  ['laplacian(u) - 3*u_x - 2*u', JOINED, 3, 'periodic', 2],
])('the constants of %s bound the series of its kernel', (right, sides, b, across, c) => {
  const theory = theoryOf(plate(right, sides));
  for (const t of [0.003, 0.02, 0.1, 1]) {
    const norms = seriesNorms(SERIES.dirichlet(b), SERIES[across](0), c, t);
    norms.forEach((norm, p) => expect(norm).toBeLessThan(1.001 * leastPhi(theory, p, t)));
    if (t < 1) expect(leastPhi(theory, 0, t)).toBeLessThan(5 * norms[0]);
  }
});

test('the heat equation has κ₁ = 2k, and nearly the rate 2π²', () => {
  const { sets } = theoryOf(plate('laplacian(u)')).green;
  expect(sets[0]).toMatchObject({ kappa0: 1, gamma: 0, kappa1Prime: 0 });
  expect(sets[0].kappa1).toBeCloseTo(2 * sqrt(2 / (PI * Math.E)), 14);
  expect(sets.at(-1).gamma).toBeGreaterThan(0.85 * 2 * PI ** 2);
  expect(sets.at(-1).gamma).toBeLessThan(2 * PI ** 2);
});

test('the computed kernel of a rectangle agrees with the series', () => {
  const line = problemWith({});
  const { time, norms } = productNorms(line, line, 40).find((each) => each.time === 1 / 16);
  const series = seriesNorms(SERIES.dirichlet(0), SERIES.dirichlet(0), 0, time);
  for (const p of [0, 1]) expect(norms[p] / series[p]).toBeCloseTo(1, 1);
});

describe('an operator that is not separable', () => {
  // The rates are at least the principal eigenvalues: by Rayleigh's quotient of sin πx sin πy, and
  // by the eigenfunction eˣ.
  test.each([
    ['div((1 + x*y)*grad(u))', {}, 1.25 * 2 * PI ** 2],
    ['((1 + y)*u_x)_x + u_yy - y*u', { left: 'u_x = u', right: 'u_x = u', ...INSULATED }, -1],
  ])('%s has a rate a little below its true one', (right, sides, rate) => {
    const { sets } = theoryOf(plate(right, sides)).green;
    expect(sets.at(-1).kappa0).toBeLessThan(Infinity);
    expect(sets.at(-1).gamma).toBeLessThan(rate);
    expect(sets.at(-1).gamma).toBeGreaterThan(rate > 0 ? rate / 3 : 4 * rate);
  });

  test.each([
    ['laplacian(u) - x*y*u', {}],
    ['laplacian(u) + y*u_x - x*u_y', { top: 'u_y + u = 0' }],
    ['u_xx + ((2 + sin(2*pi*y))*u_y)_y', JOINED],
  ])('%s has κ₁ all the same', (right, sides) => {
    const { green, shortfalls } = theoryOf(plate(right, sides));
    expect(green.sets.every(({ kappa1 }) => kappa1 < Infinity)).toBe(true);
    expect(shortfalls).toEqual([]);
  });

  test.each([
    ['div((1 + x*y)*grad(u))', {}],
    ['div((1 + (x > 0.5))*grad(u))', {}],
    ['u_xx + ((1 + (y > 0.5))*u_y)_y', {}],
    ['u_xx + ((1 + y)*u_y)_y', JOINED],
    ['laplacian(u)', { top: 'u_y + x*u = 0' }],
    ['laplacian(u)', { top: 'u_y = u' }],
  ])('%s with %j has κ₀ alone, and says so', (right, sides) => {
    const { green, shortfalls } = theoryOf(plate(right, sides));
    for (const set of green.sets)
      expect([set.kappa0 < Infinity, set.kappa1]).toEqual([true, Infinity]);
    expect(shortfalls).toEqual([expect.stringMatching(/^Theorems 2 and 6 are unavailable/)]);
  });

  test('a side that feeds a layered plate leaves nothing proved', () => {
    const theory = theoryOf(plate('div((1 + (x > 0.5)*(y > 0.5))*grad(u))', { top: 'u_y = u' }));
    expect(theory.green.sets).toMatchObject([{ kappa0: Infinity }]);
    expect(theory.shortfalls).toEqual([expect.stringContaining('give no bound')]);
  });
});

test('swapping x and y changes no constant', () => {
  const [one, other] = [
    plate('((1 + x)*u_x)_x + u_yy - u_y - y*u', { left: 'u_x = 2*u' }),
    plate('((1 + y)*u_y)_y + u_xx - u_x - x*u', { bottom: 'u_y = 2*u' }),
  ].map((problem) => theoryOf(problem));
  for (const p of [0, 1, 2])
    expect(leastPhi(one, p, 0.3) / leastPhi(other, p, 0.3)).toBeCloseTo(1, 6);
});

test('typed constants are an assumption, and are checked against the kernel', () => {
  const typed = (gamma) =>
    theoryOf(plate('laplacian(u)', {}, { green: { kappa0: 2, kappa1: 50, kappa2: 900, gamma } }));
  expect(typed(1)).toMatchObject({
    green: { origin: 'typed', sets: [{ gamma: 1 }] },
    warnings: [],
  });
  expect(typed(25).warnings[0]).toMatch(/kappa0 and gamma .* look wrong/);
});

test.each([
  ['not linear|one linear equation', plate('laplacian(u) - u^3')],
  ['mixed derivative', plate('laplacian(u) + u_xy')],
  ['depends on t', plate('laplacian(u) - t*u')],
  ['capacity 1', plate('', {}, { equation: '(1 + y)*u_t = laplacian(u)' })],
  [
    'a system of 2',
    plate(
      '',
      {},
      {
        equation: ['u_t = laplacian(u) - v', 'v_t = u'],
        ...{ initial: { u: 0, v: 1 }, boundary: COLD },
      },
    ),
  ],
])('the hypotheses fail where it says "%s"', (reason, problem) => {
  expect(unmetHypotheses(problem)).toEqual([expect.stringMatching(reason)]);
});

test('a constant capacity and periodic sides meet the hypotheses', () => {
  expect(unmetHypotheses(plate('', JOINED, { equation: '4*u_t = laplacian(u)' }))).toEqual([]);
});
