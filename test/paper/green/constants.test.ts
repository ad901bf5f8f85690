import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { phi } from '../../../src-core/paper/green/kernel-check.ts';
import { kernelNorms } from '../../../src-core/paper/green/kernel.ts';
import { DRIFT, ROBIN, withDecay } from '../../../src-core/paper/green/smoothing.ts';
import { constantsOf, NEUMANN, problemWith, randomProblem, robin } from './support.ts';

const HEAT = Math.sqrt(2 / (Math.PI * Math.E));

describe('derived constants', () => {
  it('lie above the computed kernel norms of random operators', () => {
    const cells = 64;
    // The computed kernel is good to 2% once it has spread over a few cells.
    const accuracy = 1.02;
    const earliest = 30 / cells ** 2;
    const compared = [0, 0, 0];
    const property = fc.property(randomProblem, (problem) => {
      const { sets } = constantsOf(problem);
      for (const { time, norms } of kernelNorms(problem, cells)) {
        if (time < earliest) continue;
        norms.forEach((norm, p) => {
          const bound = Math.min(...sets.map((set) => phi(set, p, time)));
          expect(norm, `φ${p} at t = ${time}`).toBeLessThanOrEqual(accuracy * bound);
          if (bound < Infinity) compared[p]++;
        });
      }
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
    expect(Math.min(...compared)).toBeGreaterThan(300);
  }, 60_000);

  it('are those of the Dyson series for constant diffusion', () => {
    const { origin, sets } = constantsOf(problemWith({ domain: [-1, 1], reaction: '5*x + 6' }));
    expect(origin).toBe('derived');
    expect(sets[0].kappa1).toBe(HEAT);
    expect(sets[0].gamma).toBeCloseTo(1, 12);
    expect(sets[0].kappa1Prime).toBeCloseTo((1 + HEAT) * 5 + 6, 12);
  });

  it("carry the ratio of Liouville's weight for constant convection", () => {
    const [set] = constantsOf(problemWith({ convection: 3 })).sets;
    expect(set.basis).toContain('Liouville');
    expect(set.kappa1).toBeCloseTo(HEAT * Math.exp(1.5), 12);
  });

  it.each([
    { diffusion: '1 + abs(x - 0.5)' },
    { convection: '3*(x > 0.5)' },
    { convection: 3, boundary: { left: NEUMANN } },
  ])("do without Liouville's weight for %j", (fields) => {
    for (const { kappa1, basis } of constantsOf(problemWith(fields)).sets) {
      expect(kappa1).toBe(DRIFT.kappa1);
      expect(basis).not.toContain('Liouville');
    }
  });

  it.each([
    { diffusion: '1 + (x >= 0.5)' },
    { diffusion: '1 + 1e-9*floor(2*x)' },
    { boundary: { left: robin(-1) } },
  ])('leave κ₁ and κ₂ unknown for %j', (fields) => {
    for (const set of constantsOf(problemWith(fields)).sets) {
      expect(set).toMatchObject({ kappa1: Infinity, kappa2: Infinity });
      expect(set.kappa0).toBeLessThan(Infinity);
    }
  });

  it('are infinite, not missing, when nothing is proved', () => {
    const { sets } = constantsOf(problemWith({ reaction: '-1/sqrt(abs(x - 0.31234))' }));
    expect(sets).toMatchObject([{ kappa0: Infinity }]);
  });

  it('give way to typed constants', () => {
    const green = { kappa0: 1, kappa1: 2, kappa2: 3, gamma: 4 };
    expect(constantsOf(problemWith({ green }))).toMatchObject({ origin: 'typed', sets: [green] });
  });
});

describe('the numbers in the proofs', () => {
  it('bound the Dyson series in the drift', () => {
    const gammas = [1, Math.sqrt(Math.PI) / 2];
    for (let j = 2; j < 40; j++) gammas.push((gammas[j - 2] * j) / 2);
    const series = (x: number) =>
      gammas.reduce((sum, g, j) => sum + ((HEAT + 2 * j) * x ** j) / g, 0);
    for (let k = 0; k <= 500; k++) {
      const x = k / 1000;
      expect(series(x)).toBeLessThan(DRIFT.kappa1 + DRIFT.perSquare * x * x);
    }
    expect(series(1 / 2)).toBeLessThan(DRIFT.perSquare / 4);
  });

  it('bound the reflections at Robin ends', () => {
    const hermite = [
      () => 1,
      (z: number) => z,
      (z: number) => z * z - 1,
      (z: number) => z ** 3 - 3 * z,
    ];
    const lengthInDeviations = Math.sqrt(ROBIN.pace / 2);
    for (const polynomial of hermite) {
      let [plain, reflected] = [0, 0];
      for (let z = 0.0005; z < 12; z += 0.001) {
        const size = Math.abs(polynomial(z)) * Math.exp((-z * z) / 2);
        plain += size;
        reflected += size * 3 ** Math.ceil(z / lengthInDeviations);
      }
      expect(reflected / plain).toBeLessThan(ROBIN.factor);
    }
  });

  it('keep a set at a faster rate above what the semigroup property gives', () => {
    const slow = withDecay({ kappa1: 0.5, kappa1Prime: 3, gamma: -1 }, { kappa0: 1, gamma: -1 });
    const fast = withDecay(slow, { kappa0: 2, gamma: 6 });
    const times = Array.from({ length: 300 }, (_, k) => 1e-3 * 1.03 ** k);
    for (const p of [1, 2]) {
      for (const t of times) {
        const splits = times.filter((s) => s < t).map((s) => phi(slow, p, s) * phi(fast, 0, t - s));
        expect(1.001 * phi(fast, p, t)).toBeGreaterThan(Math.min(phi(slow, p, t), ...splits));
      }
    }
  });
});
