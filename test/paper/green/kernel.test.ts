import { describe, expect, it } from 'vitest';
import { checkTypedConstants } from '../../../src-core/paper/green/kernel-check.ts';
import { kernelNorms } from '../../../src-core/paper/green/kernel.ts';
import { constantsOf, NEUMANN, problemWith, robin } from './support.ts';

/** ‖∂ₜᵖG(t)‖₁ for u_t − u_xx + b u_x + c u on [0, 1] with Dirichlet ends, from its sine series. */
function seriesNorm(b: number, c: number, p: number, t: number) {
  const points = Array.from({ length: 200 }, (_, i) => (i + 0.5) / 200);
  const kernel = (x: number, y: number) => {
    let sum = 0;
    for (let k = Math.PI; k < 50; k += Math.PI) {
      const rate = k * k + (b * b) / 4 + c;
      sum += 2 * rate ** p * Math.exp(-rate * t) * Math.sin(k * x) * Math.sin(k * y);
    }
    return Math.abs(sum) * Math.exp((b * (x - y)) / 2);
  };
  const rows = points.filter((_, i) => i % 2 === 0);
  return Math.max(...rows.map((x) => points.reduce((sum, y) => sum + kernel(x, y), 0) / 200));
}

describe('the computed kernel', () => {
  it.each([1 / 128, 1 / 16, 1 / 2])('has the norms of the sine series at t = %d', (t) => {
    const samples = kernelNorms(problemWith({ convection: 3, reaction: -2 }), 96);
    const [{ norms }] = samples.filter(({ time }) => time === t);
    for (const p of [0, 1, 2]) {
      expect(Math.abs(norms[p] / seriesNorm(3, -2, p, t) - 1)).toBeLessThan(0.01);
    }
  });

  it('decays at the principal eigenvalue between Neumann and Robin ends', () => {
    // cos(x) is the eigenfunction when α = a·tan(1).
    const boundary = { left: NEUMANN, right: robin(2 * Math.tan(1)) };
    const [half, whole] = kernelNorms(problemWith({ diffusion: 2, boundary }), 64).slice(-2);
    expect(2 * Math.log(half.norms[0] / whole.norms[0])).toBeCloseTo(2, 3);
  });
});

describe('the check of typed constants', () => {
  const review = { domain: [-1, 1], reaction: '5*x + 6' };
  const green = { kappa0: 1, kappa1: 3 / 2 ** 1.5, kappa2: 108 / 2 ** 1.5, gamma: 0.5 };
  const check = (change: object) =>
    checkTypedConstants(problemWith({ ...review, green: { ...green, ...change } }));

  it("accepts the paper's constants, with either γ", () => {
    expect([...check({}), ...check({ gamma: Math.SQRT1_2 })]).toEqual([]);
  });

  it('has nothing to say without typed constants', () => {
    expect(checkTypedConstants(problemWith(review))).toEqual([]);
  });

  it.each(['kappa0', 'kappa1', 'kappa2'])('names a %s that is too small', (name) => {
    expect(check({ [name]: 0.3 })).toEqual([expect.stringContaining(`The typed ${name}`)]);
  });

  it('gives the time and the sizes where γ is too large', () => {
    expect(check({ gamma: 9 })[0]).toMatch(
      /gamma .* t = 1 .* up to 0\.000123, .* least 0\.0004\d+/,
    );
  });

  it.each([
    { boundary: { left: NEUMANN, right: NEUMANN }, finalTime: 1e9 },
    { boundary: { left: NEUMANN, right: NEUMANN }, finalTime: 1e3 },
    { finalTime: 1e-6 },
    { finalTime: 0.7 },
    { diffusion: 1e-5, reaction: '1 + x' },
    { diffusion: 1e-3, convection: 1, finalTime: 5 },
    { reaction: -2000 },
    { reaction: 1e5 },
  ])('raises no alarm at proved constants for %j', (fields) => {
    const problem = problemWith(fields);
    for (const set of constantsOf(problem).sets) {
      expect(checkTypedConstants({ ...problem, green: set })).toEqual([]);
    }
  });
});
