import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chebyshevTransform, chebyshevValue } from '../../src-core/numerics/chebyshev.ts';
import { LagrangeBasis } from '../../src-core/numerics/lagrange.ts';
import {
  gaussRule,
  legendreMultiples,
  legendreValues,
  lobattoNodes,
  radauNodes,
} from '../../src-core/numerics/legendre.ts';
import { matrix, multiply } from '../../src-core/numerics/matrix.ts';
import { ParityTransform } from '../../src-core/numerics/parity-transform.ts';
import { distance } from '../../src-core/numerics/overlay.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { dot } from '../../src-core/numerics/vector.ts';

const series = (length: number) =>
  fc
    .array(fc.integer({ min: -1000, max: 1000 }), { minLength: length, maxLength: length })
    .map((terms) => Float64Array.from(terms, (term) => term / 1000));

test.each([1, 2, 3, 8, 9, 24])(
  'with %i nodes, each quadrature has its full degree of exactness',
  (n) => {
    const rules = [
      { nodes: gaussRule(n).nodes, degree: 2 * n - 1 },
      { nodes: radauNodes(n), degree: 2 * n - 2 },
      { nodes: lobattoNodes(n), degree: 2 * n - 1 },
    ];
    for (const { nodes, degree } of rules) {
      const weights = new LagrangeBasis(nodes).integrals(-1, 1);
      for (let k = 0; k <= degree; k++) {
        expect(
          dot(
            weights,
            nodes.map((x) => x ** k),
          ),
        ).toBeCloseTo(k % 2 ? 0 : 2 / (k + 1), 13);
      }
    }
  },
);

test('the unrolled matrix product equals the plain one', () => {
  for (let rows = 1; rows < 10; rows++) {
    const a = matrix(rows, 5, (i, j) => 7 * i - j * j);
    const [x, out] = [Float64Array.of(99, 1, -2, 3, -4, 5), new Float64Array(rows + 2)];
    multiply(a, x, 1, out, 2);
    const plain = Array.from({ length: rows }, (_, i) =>
      dot(a.entries.subarray(5 * i, 5 * i + 5), x.subarray(1)),
    );
    expect([...out]).toEqual([0, 0, ...plain]);
  }
});

test('multiples of a Legendre series take the values of the products', () => {
  const property = fc.property(series(5), fc.double({ min: -1, max: 1, noNaN: true }), (g, x) => {
    const padded = Float64Array.of(...g, 0, 0, 0, 0, 0);
    const products = new Float64Array(6);
    multiply(legendreMultiples(padded, 6, 0.5, -0.25), legendreValues(9, x), 0, products, 0);
    legendreValues(5, 0.5 * x - 0.25).forEach((p, k) => {
      expect(products[k]).toBeCloseTo(p * dot(g, legendreValues(4, x)), 12);
    });
  });
  fc.assert(property, { seed: 1 });
});

test('the distance of two piecewise polynomials brackets the maximum between all nodes', () => {
  const property = fc.property(series(18), series(18), series(7), (first, second, other) => {
    const p = { edges: [0, 0.3, 1], pieces: [first, second] };
    const q = { edges: [0, 1], pieces: [other] };
    let sampled = 0;
    for (const piece of [0, 1]) {
      for (let i = 0; i <= 4000; i++) {
        const x =
          p.edges[piece] +
          (p.edges[piece + 1] - p.edges[piece]) * Math.sin((Math.PI * i) / 8000) ** 2;
        sampled = Math.max(sampled, Math.abs(valueAt(p, x, piece) - valueAt(q, x)));
      }
    }
    const { lower, upper } = distance(p, q);
    expect(upper).toBeGreaterThanOrEqual(sampled - 1e-12);
    expect(lower).toBeLessThanOrEqual(sampled * 1.0001);
    expect(upper).toBeLessThanOrEqual(lower * 1.0001);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test.each([1, 2, 3, 8, 31])(
  'the fast Chebyshev kernels equal the plain sums at degree %i',
  (degree) => {
    const property = fc.property(
      series(degree + 1),
      fc.double({ min: 0, max: Math.PI, noNaN: true }),
      (terms, angle) => {
        const cosines = terms.map((_, k) => Math.cos(k * angle));
        expect(chebyshevValue(terms, Math.cos(angle))).toBeCloseTo(dot(terms, cosines), 11);
        const [plain, folded] = [terms.slice(), terms.slice()];
        multiply(chebyshevTransform(degree), terms, 0, plain, 0);
        new ParityTransform(chebyshevTransform(degree)).apply(terms, 0, folded);
        plain.forEach((value, k) => expect(folded[k]).toBeCloseTo(value, 13));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 20 });
  },
);
