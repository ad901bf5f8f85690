import { expect, test } from 'vitest';
import { BlockChainSolver } from '../../src-core/numerics/block-chain.ts';
import { Random } from '../support/random.ts';

const CHAINS = [1, 2, 5].flatMap((count) =>
  [0, 1, 3].flatMap((shared) => [false, true].map((isRing) => ({ count, shared, isRing }))),
);

test.each(CHAINS)('a chain is solved: %j', ({ count, shared, isRing }) => {
  const random = new Random(count + shared);
  const draw = (length) => Float64Array.from({ length }, () => random.between(-1, 1));
  const [inner, shift] = [4, { re: 2, im: -3 }];
  const size = inner + 2 * shared;
  const elements = Array.from({ length: count }, () => ({
    mass: draw(size * size),
    stiffness: draw(size * size),
  }));
  const nameOf = (e, i) => {
    if (i < inner) return `element ${e} ${i}`;
    const vertex = e + Math.floor((i - inner) / shared);
    return `vertex ${isRing ? vertex % count : vertex} ${(i - inner) % shared}`;
  };
  const given = { re: draw(count * size), im: draw(count * size) };
  const v = { re: given.re.slice(), im: given.im.slice() };
  new BlockChainSolver({ inner, shared, isRing }, elements, shift).solve(v);

  const [residuals, values] = [new Map(), new Map()];
  elements.forEach(({ mass, stiffness }, e) => {
    for (let i = 0; i < size; i++) {
      const [name, at] = [nameOf(e, i), e * size];
      const sum = residuals.get(name) ?? [0, 0];
      for (let j = 0; j < size; j++) {
        const [a, b] = [
          shift.re * mass[i * size + j] + stiffness[i * size + j],
          shift.im * mass[i * size + j],
        ];
        sum[0] += a * v.re[at + j] - b * v.im[at + j];
        sum[1] += a * v.im[at + j] + b * v.re[at + j];
      }
      residuals.set(name, [sum[0] - given.re[at + i], sum[1] - given.im[at + i]]);
      expect(v.re[at + i]).toBe(values.get(name) ?? v.re[at + i]);
      values.set(name, v.re[at + i]);
    }
  });
  for (const residual of residuals.values()) expect(Math.hypot(...residual)).toBeLessThan(1e-11);
});
