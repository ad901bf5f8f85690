import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stepIntegrals } from '../../../src-core/paper/green/step-integrals.ts';

const SET = { kappa0: 1.5, kappa1: 0.7, kappa2: 5, kappa1Prime: 0, kappa2Prime: 0, gamma: 0 };
const COEFFICIENTS = ['kappa0', 'theta', 'rho', 'psi1', 'psi2', 'muStar', 'sigmaStar'] as const;

/** Boole's rule on panels that halve towards 0, where the integrands are nearly singular. */
function integrate(f: (v: number) => number, length: number) {
  let sum = 0;
  for (let left = length / 2; left > length * 1e-30; left /= 2) {
    const h = left / 400;
    for (let i = 0; i < 400; i += 4) {
      const at = (k: number) => f(left + (i + k) * h);
      sum += ((7 * (at(0) + at(4)) + 32 * (at(1) + at(3)) + 12 * at(2)) * 2 * h) / 45;
    }
  }
  return sum;
}

describe('the integrals of one set', () => {
  const ratios = [0.3, 1.99, 2, 2.01, 5, ...Array.from({ length: 29 }, (_, k) => 10 ** (k - 14))];

  it.each(ratios)('agree with quadrature at τ/(T − t) = %d', (ratio) => {
    const tau = 0.37;
    const remaining = tau / ratio;
    const set = { ...SET, kappa0: 1e9, kappa1Prime: 0.2 / (remaining + tau) };
    const phi1 = (v: number) => set.kappa1 / (remaining + v) + set.kappa1Prime;
    const phi2 = (v: number) => set.kappa2 / (remaining + v) ** 2;
    const integrands = {
      theta: phi1,
      rho: (v: number) => v * phi1(v),
      psi1: (v: number) => v * (tau - v) * phi1(v),
      psi2: (v: number) => v * v * (tau - v) * phi1(v),
      muStar: (v: number) => ((v * (tau - v)) / 2) * phi2(v),
      sigmaStar: (v: number) => ((v * (tau - v) * Math.abs(tau / 2 - v)) / 6) * phi2(v),
    };
    const computed = stepIntegrals([set], remaining, tau);
    for (const [name, f] of Object.entries(integrands)) {
      expect(computed[name as keyof typeof integrands] / integrate(f, tau), name).toBeCloseTo(
        1,
        12,
      );
    }
  });

  it('take their limits on the last step', () => {
    const last = stepIntegrals([SET], 0, 2);
    expect(last).toMatchObject({ theta: Infinity, muStar: Infinity, sigmaStar: Infinity });
    expect(last).toMatchObject({ weight: 1, rho: 1.4, psi1: 1.4, psi2: (0.7 * 8) / 6 });
  });

  it('carry the primed terms of Theorems 6 and 10', () => {
    const step = stepIntegrals([{ ...SET, kappa2: 0, kappa2Prime: 9 }], 0, 2);
    expect(step).toMatchObject({ muStar: 12, sigmaStar: 1 });
  });

  it('fall back on κ₀ where κ₁ and κ₂ are unknown', () => {
    const step = stepIntegrals([{ ...SET, kappa1: Infinity, kappa2: Infinity }], 1, 3);
    expect(step).toMatchObject({ theta: Infinity, rho: Infinity, psi1: 6.75, psi2: 12 });
  });

  it('weigh a step at its end for decay and at its start for growth', () => {
    expect(stepIntegrals([{ ...SET, gamma: 2 }], 1, 0.5).weight).toBe(Math.exp(-2));
    expect(stepIntegrals([{ ...SET, gamma: -2 }], 1, 0.5).weight).toBe(Math.exp(3));
  });
});

describe('the integrals of several sets', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const kappa = fc.oneof(between(0.1, 50), fc.constant(Infinity));
  const sets = (rate: number) =>
    fc.array(
      fc.record({
        kappa0: kappa,
        kappa1: kappa,
        kappa2: kappa,
        kappa1Prime: between(0, 9),
        kappa2Prime: between(0, 9),
        gamma: between(-rate, rate),
      }),
      { minLength: 1, maxLength: 4 },
    );

  it('are the least of each weighted coefficient', () => {
    const property = fc.property(sets(9), between(0, 2), between(1e-6, 1), (all, left, tau) => {
      const joint = stepIntegrals(all, left, tau);
      const alone = all.map((set) => stepIntegrals([set], left, tau));
      for (const name of COEFFICIENTS) {
        const least = Math.min(...alone.map((step) => step.weight * step[name]));
        expect(Math.log(joint.weight * joint[name])).toBeCloseTo(Math.log(least), 12);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('are never NaN when weights underflow or overflow', () => {
    const property = fc.property(sets(1e6), between(0, 2), between(1e-20, 1), (all, left, tau) => {
      expect(Object.values(stepIntegrals(all, left, tau))).not.toContain(NaN);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
