import { Matrix as Dense, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { reduceElement } from '../../src-core/numerics/chain.ts';
import { ComplexChainSolver } from '../../src-core/numerics/complex-chain-solver.ts';
import { matrix } from '../../src-core/numerics/matrix.ts';
import { RealChainSolver } from '../../src-core/numerics/real-chain-solver.ts';
import { Random } from '../support/random.ts';

/** Full random elements, beside the dense matrices that they assemble to. */
function randomChain(seed: number, isRing: boolean) {
  const random = new Random(seed);
  const [degree, count] = [random.pick([2, 3, 7, 12]), [1, 2, 5][seed % 3]];
  const size = count * degree + 1;
  const [mass, stiffness] = [Dense.zeros(size, size), Dense.zeros(size, size)];
  const elements = Array.from({ length: count }, (_, e) => {
    const [local, localStiffness] = [mass, stiffness].map((dense) =>
      matrix(degree + 1, degree + 1, (i, j) => {
        const entry = random.between(-1, 1);
        dense.set(
          e * degree + i,
          e * degree + j,
          dense.get(e * degree + i, e * degree + j) + entry,
        );
        return entry;
      }),
    );
    return reduceElement(local, localStiffness);
  });
  const [left, right] = [0, size - 1].map((row) => {
    const robin = { type: 'robin', alpha: 0.7 };
    const end = isRing ? robin : random.pick([{ type: 'dirichlet', alpha: 0 }, robin]);
    if (end.type === 'dirichlet') for (const dense of [mass, stiffness]) dense.mulRow(row, 0);
    stiffness.set(row, row, stiffness.get(row, row) + (end.alpha || 1));
    return end;
  });
  const vector = () => Float64Array.from({ length: size }, () => random.between(-1, 1));
  const alphas = [left.alpha, ...elements.slice(1).map(() => 0), right.alpha];
  const fixed = [left.type === 'dirichlet', right.type === 'dirichlet'] as const;
  const chain = { degree, elements, alphas, fixed, isRing };
  // On a ring the first equation takes in the last, whose place goes to v(right) − v(left) = 0.
  const join = Dense.eye(size);
  if (isRing) join.set(0, size - 1, 1).set(size - 1, size - 1, 0);
  const joined = join.mmul(stiffness);
  if (isRing) joined.set(size - 1, 0, -1).set(size - 1, size - 1, 1);
  const load = (v: Float64Array) => join.mmul(Dense.columnVector([...v])).to1DArray();
  return { chain, mass: join.mmul(mass), stiffness: joined, size, vector, load };
}

function expectClose(found: ArrayLike<number>, expected: number[]) {
  const gap = Math.max(...expected.map((value, i) => Math.abs(value - found[i])));
  expect(gap).toBeLessThan(1e-9 * Math.max(...expected.map(Math.abs)));
}

describe.each(Array.from({ length: 36 }, (_, seed) => seed))('random chain %i', (seed) => {
  const { chain, mass, stiffness, size, vector, load } = randomChain(seed, seed >= 24);

  test('the real solver agrees with dense elimination, with fresh and with kept factors', () => {
    const solver = new RealChainSolver(chain);
    for (const shift of [0.5, 0.5, 40]) {
      const [rhs, out] = [vector(), vector()];
      solver.solve(shift, rhs, out);
      expectClose(
        out,
        solve(Dense.mul(mass, shift).add(stiffness), Dense.columnVector(load(rhs))).to1DArray(),
      );
      if (chain.isRing) expect(out[0]).toBe(out[size - 1]);
    }
  });

  test('the complex solver agrees with the real system of twice the size', () => {
    const solver = new ComplexChainSolver();
    for (const shift of [
      { re: 1, im: 2 },
      { re: 1, im: 2 },
      { re: 1, im: -30 },
    ]) {
      const [re, im] = [Dense.mul(mass, shift.re).add(stiffness), Dense.mul(mass, shift.im)];
      const doubled = Dense.zeros(2 * size, 2 * size)
        .setSubMatrix(re, 0, 0)
        .setSubMatrix(Dense.mul(im, -1), 0, size)
        .setSubMatrix(im, size, 0)
        .setSubMatrix(re, size, size);
      const v = { re: vector(), im: vector() };
      const expected = solve(
        doubled,
        Dense.columnVector([...load(v.re), ...load(v.im)]),
      ).to1DArray();
      solver.solve(chain, shift, v);
      expectClose([...v.re, ...v.im], expected);
      if (chain.isRing) expect([v.re[0], v.im[0]]).toEqual([v.re[size - 1], v.im[size - 1]]);
    }
  });
});
