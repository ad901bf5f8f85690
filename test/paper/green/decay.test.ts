import { describe, expect, it } from 'vitest';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';
import { decayOf, NEUMANN, problemWith, robin } from './support.ts';

const PI2 = Math.PI ** 2;

function boundAt(problem: Problem, t: number) {
  return Math.min(...decayOf(problem).map(({ kappa0, gamma }) => kappa0 * Math.exp(-gamma * t)));
}

describe('operator bounds', () => {
  it('enclose the coefficients closely, and stay positive across a jump', () => {
    const { diffusion, convection, reaction } = operatorBounds(
      problemWith({
        diffusion: '7*(x < 0.2) + 4*(x >= 0.2)',
        convection: 'x - 3',
        reaction: 'x^2 - x',
      }),
    );
    expect([diffusion.lower, diffusion.upper, convection].map((v) => +v.toFixed(9))).toEqual([
      4, 7, 3,
    ]);
    expect(reaction.lower).toBeLessThanOrEqual(-0.25);
    expect(reaction.lower).toBeGreaterThan(-0.2501);
  });
});

describe('the fastest proved rate', () => {
  // Each principal eigenvalue is known in closed form.
  const wellDepth = 400 * (1 + Math.tan(1) ** 2);
  const cases = {
    'Dirichlet ends': { fields: { reaction: '-(pi^2 + 20)' }, rate: -20 },
    'a long time': { fields: { reaction: -10, finalTime: 1000 }, rate: PI2 - 10 },
    'convection to the right': { fields: { convection: 6, reaction: -30 }, rate: PI2 - 21 },
    'convection to the left': { fields: { convection: -6, reaction: -30 }, rate: PI2 - 21 },
    'a Robin end': {
      fields: {
        reaction: -9,
        finalTime: 9,
        boundary: { left: NEUMANN, right: robin(Math.tan(1)) },
      },
      rate: -8,
    },
    'a negative α': {
      fields: { boundary: { left: robin(-4 * Math.tanh(4)), right: NEUMANN } },
      rate: -16,
    },
    'variable diffusion': {
      fields: { diffusion: '(1 + x)^2', reaction: -30 },
      rate: 1 / 4 + PI2 / Math.LN2 ** 2 - 30,
    },
    'variable convection': {
      // The eigenfunction is exp(−5x²), which is negligible at the ends.
      fields: { domain: [-2, 2], convection: '-10*x', reaction: -20 },
      rate: -10,
    },
    'two layers of equal transit time': {
      fields: { domain: [-1, 100], diffusion: '1 + 9999*(x > 0)', reaction: -20 },
      rate: PI2 / 4 - 20,
    },
    'a harmonic well': {
      fields: {
        domain: [-2, 2],
        reaction: '400*x^2 - 50',
        boundary: { left: NEUMANN, right: NEUMANN },
      },
      rate: -30,
    },
    'a square well': {
      fields: { domain: [-1, 1], reaction: `-${wellDepth}*(abs(x) < 0.05)`, finalTime: 0.1 },
      rate: 400 - wellDepth,
    },
    'a needle': {
      // A point source of strength 2k·coth(k/2) in the middle gives the rate −k², here with k = 3.
      fields: { reaction: `-${6e6 / Math.tanh(1.5)}*(abs(x - 0.5) < 5e-7)` },
      rate: -9,
    },
  };

  it.each(Object.entries(cases))('is just below the eigenvalue for %s', (_, { fields, rate }) => {
    const problem = problemWith(fields);
    const { kappa0, gamma } = decayOf(problem).reduce((x, y) => (y.gamma > x.gamma ? y : x));
    expect(gamma).toBeLessThan(rate);
    expect((rate - gamma) * problem.finalTime).toBeLessThan(3);
    expect(kappa0).toBeLessThan(40 * Math.max(1, problem.finalTime));
  });
});

describe('decay bounds', () => {
  it('have the κ₀ of the best supersolution, a cosine, for constant coefficients', () => {
    const [basic, ...faster] = decayOf(problemWith({ finalTime: 50 }));
    expect(basic).toMatchObject({ kappa0: 1, gamma: 0 });
    expect(faster.length).toBeGreaterThan(1);
    for (const { kappa0, gamma } of faster) {
      const ratio = kappa0 * Math.cos(Math.sqrt(gamma) / 2);
      expect(ratio).toBeGreaterThanOrEqual(1);
      expect(ratio).toBeLessThan(1.2);
    }
  });

  it.each([
    [1e-3, 1],
    [1e-9, 1],
    [1e-9, -1],
  ])('see convection flush the domain, and no sooner, for a = %d and b = %d', (a, b) => {
    const problem = problemWith({ diffusion: a, convection: b, finalTime: 10 });
    expect(boundAt(problem, 0.99)).toBe(1);
    expect(boundAt(problem, 2)).toBeLessThan(1e-9);
  });

  it('claim no decay between insulated ends', () => {
    const boundary = { left: NEUMANN, right: NEUMANN };
    const problem = problemWith({
      diffusion: '1 + x',
      convection: '9*cos(5*x)',
      boundary,
      finalTime: 1e6,
    });
    expect(decayOf(problem)).toMatchObject([{ kappa0: 1, gamma: 0 }]);
  });

  it('do not appeal to the maximum principle when α is negative', () => {
    const pairs = decayOf(problemWith({ boundary: { left: robin(-0.5) } }));
    expect(pairs.length).toBeGreaterThan(0);
    for (const { kappa0 } of pairs) expect(kappa0).toBeGreaterThan(1.01);
  });

  it('stay modest when a negative α puts the eigenvalue just above min c', () => {
    expect(boundAt(problemWith({ boundary: { left: robin(-0.99) } }), 1)).toBeLessThan(15);
  });

  it('ignore typed constants', () => {
    const green = { kappa0: 1, kappa1: 1, kappa2: 1, gamma: 99 };
    expect(decayOf(problemWith({ green }))).toEqual(decayOf(problemWith({})));
  });

  it('are absent when c is unbounded below', () => {
    expect(decayOf(problemWith({ reaction: '-1/sqrt(abs(x - 0.31234))' }))).toEqual([]);
  });
});
