import { expect, test } from 'vitest';
import { Anderson } from '../../src-core/numerics/anderson.ts';
import { gradedEigensystem } from '../../src-core/numerics/graded-eigen.ts';
import { linesOf, multiplyLines } from '../../src-core/numerics/line-product.ts';
import { matrix, product, transpose } from '../../src-core/numerics/matrix.ts';
import { Skyline, SkylineFactors } from '../../src-core/numerics/skyline.ts';

const scattered = (rows: number, columns: number) =>
  matrix(rows, columns, (i, j) => Math.sin(7 * i * i + 3 * j + i * j));
const closeTo = (values: ArrayLike<number>, digits = 12) =>
  Array.from(values, (value) => expect.closeTo(value, digits) as number);

test.each([1, 2, 3, 7])('the product with lines is the plain one, at size %i', (n) => {
  const [a, b, out] = [scattered(n, n + 1), scattered(n + 1, n + 2), matrix(n + 2, n)];
  multiplyLines(a, linesOf(b.entries, n + 2, 1), linesOf(out.entries, n, 0), n + 2);
  expect([...transpose(out).entries]).toEqual(closeTo(product(a, b).entries));
});

test('eigenvalues that span forty powers of ten multiply to the determinant', () => {
  // The determinant of the second difference of order n is n + 1.
  const scales = [1e10, 1, 1e-10, 1e5, 1e-5];
  const entry = (i: number, j: number) =>
    scales[i] * scales[j] * (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0);
  const { values, vectors } = gradedEigensystem(matrix(5, 5, entry));
  expect(values.reduce((all, value) => all * value)).toBeCloseTo(6, 12);
  expect([...product(vectors, transpose(vectors)).entries]).toEqual(
    closeTo(matrix(5, 5, (i, j) => +(i === j)).entries),
  );
});

test.each([true, false])(
  'a skyline with a complex diagonal is solved, symmetric or not: %s',
  (isSymmetric) => {
    const first = Int32Array.of(0, 0, 0, 2, 2, 0);
    const a = matrix(6, 6, (i, j) =>
      Math.min(i, j) < first[Math.max(i, j)] ? 0 : Math.cos(i * j + (isSymmetric ? 0 : i)),
    );
    const skyline = new Skyline(first, isSymmetric);
    a.entries.forEach((value, k) => value !== 0 && skyline.add(Math.floor(k / 6), k % 6, value));
    const factors = new SkylineFactors(skyline, 2);
    factors.factor(1, { re: new Float64Array(6).fill(4), im: new Float64Array(6).fill(2) });
    const x = scattered(6, 1);
    const v = {
      re: product(a, x).entries.map((value, i) => value + 4 * x.entries[i]),
      im: x.entries.map((value) => 2 * value),
    };
    factors.solve(1, v, 0);
    expect([...v.re, ...v.im]).toEqual(closeTo([...x.entries, 0, 0, 0, 0, 0, 0]));
  },
);

test("Anderson's method solves a linear system of order n in n + 1 steps, though the plain iteration diverges", () => {
  const rates = [0.3, 1, 2.5, 4];
  const [x, anderson] = [new Float64Array(4), new Anderson()];
  for (let k = 0; k <= 4; k++)
    anderson.advance(
      x,
      x.map((value, i) => 1 - rates[i] * value),
      Float64Array.of(1),
    );
  expect([...x]).toEqual(
    closeTo(
      rates.map((rate) => 1 / rate),
      8,
    ),
  );
});
