import { describe, expect, it } from 'vitest';
import { advance } from '../../../src-core/paper/green/riccati.ts';
import { findSlopes, supersolutionRatio } from '../../../src-core/paper/green/supersolution.ts';

const SEGMENT = { length: 1, aMin: 2, aMax: 2, driftMin: 0, driftMax: 0, cMin: 0 };

describe('the Riccati equation on a segment', () => {
  it.each([
    { drift: 3, q: -9, r: -0.1 },
    { drift: -3, q: -1, r: 0 },
    { drift: -2, q: -2, r: -0.5 },
    { drift: 0, q: 0, r: -1 },
    { drift: 4, q: 5, r: 7 },
  ])('agrees with small Euler steps for %j', ({ drift, q, r }) => {
    const exact = advance({ ...SEGMENT, driftMin: drift, driftMax: drift, cMin: q }, 0, r, 0.2);
    const h = 0.2 / 1e5;
    let [value, logGrowth] = [r, 0];
    for (let i = 0; i < 1e5; i++) {
      logGrowth += (h * value) / 2;
      value += h * (q + drift * value - value ** 2 / 2);
    }
    expect(exact.r).toBeCloseTo(value, 3);
    expect(exact.logGrowth).toBeCloseTo(logGrowth, 3);
  });

  it('stops where r reaches zero, and fails where w does', () => {
    // w = cos(x − π/4), for a = 2 and γ = 2.
    expect(advance(SEGMENT, 2, 2, 1).length).toBeCloseTo(Math.PI / 4, 12);
    expect(advance(SEGMENT, 2, 0, 1.6).r).toBe(-Infinity);
    expect(advance(SEGMENT, 2, 0, 2 * Math.PI).r).toBe(-Infinity);
  });
});

describe('a supersolution', () => {
  const dirichlet = (segment: typeof SEGMENT) => ({
    segments: [segment],
    alphaStart: Infinity,
    alphaEnd: Infinity,
  });

  it('takes the least favourable drift when its sign is unknown', () => {
    // With s the distance from the middle, w = (1 − 2s)e^(2s) then solves 𝓛w = 8w.
    const unsure = dirichlet({ ...SEGMENT, driftMin: -4, driftMax: 4 });
    expect(findSlopes(unsure, 7.99)).toBeDefined();
    expect(findSlopes(unsure, 8.01)).toBeUndefined();
    const ratio = supersolutionRatio(findSlopes(unsure, 7.99) ?? [], 7.9);
    expect(ratio).toBeGreaterThan(50);
  });

  it('is refused above the eigenvalue, whatever slopes are proposed', () => {
    const insulated = { segments: [SEGMENT], alphaStart: 0, alphaEnd: 0 };
    expect(supersolutionRatio(findSlopes(insulated, -1) ?? [], 1e-9)).toBe(Infinity);
    expect(supersolutionRatio(findSlopes(dirichlet(SEGMENT), 19) ?? [], 19.75)).toBe(Infinity);
  });
});
