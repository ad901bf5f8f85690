import { describe, expect, it } from 'vitest';
import { BESSEL_ERROR, besselDerivative } from '../../src-core/formula/bessel.ts';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import { dividedDifferences, fromDouble } from './enclosure/precise.ts';
import { refusal } from './support.ts';

const at = (text, x, options?) => evaluate(parseFormula(text, options), x, 0);

describe('the Bessel functions', () => {
  it('are within half of their stated error', () => {
    const { expression } = parseFormula('j0(x)');
    for (let i = 0; i < 300; i++) {
      const v = i < 30 ? 1.7 ** -i : 55 * Math.sin(i);
      const [j0, slope] = ['besselj0', 'besselj1'].map(
        (operation) =>
          dividedDifferences({ ...expression, operation }, { x: fromDouble(v) }, 'x', 0)[0],
      );
      expect(Math.abs(besselDerivative(0, v) - j0)).toBeLessThan(BESSEL_ERROR / 2);
      expect(Math.abs(besselDerivative(1, v) + slope)).toBeLessThan(
        (BESSEL_ERROR / 2) * Math.min(1, Math.abs(v)),
      );
    }
  });

  it('have higher derivatives that satisfy Bessel’s equation', () => {
    // Differentiated k times, v y″ + y′ + v y = 0 is the sum below.
    for (const v of [0.3, -2, 11.1, 24.9]) {
      const y = (k) => (k < 0 ? 0 : besselDerivative(k, v));
      for (let k = 0; k <= 6; k++) {
        const sum = v * (y(k + 2) + y(k)) + (k + 1) * y(k + 1) + k * y(k - 1);
        expect(Math.abs(sum)).toBeLessThan(BESSEL_ERROR * (Math.abs(v) + k + 1));
      }
    }
  });

  it('hold their accuracy far out', () => {
    // From mpmath.
    expect(at('besselj(0, x)', 1e6)).toBeCloseTo(0.00033104301373987376, 18);
    expect(at('besselj(1, x)', -1e6)).toBeCloseTo(0.000725968356813763, 18);
  });

  it('refuse another order, and give way to parameters of the same name', () => {
    expect(refusal(() => at('besselj(2, x)', 0, { field: 'initial' })).message).toBe(
      'initial: "besselj" at position 1 takes the order 0 or 1 first, as in besselj(0, x)',
    );
    expect(at('j0*(1 + x) + J1*x', 1, { parameters: { j0: 2, J1: 3 } })).toBe(7);
  });
});

it('reads sinc, UnitStep and HeavisideTheta', () => {
  expect([0, 0.5].map((x) => at('sinc(x)', x))).toEqual([1, 2 / Math.PI]);
  expect([-1, 1].map((x) => at('UnitStep(x) + HeavisideTheta(x)', x))).toEqual([0, 2]);
});
