import { expect, test } from 'vitest';
import { BlockChainSolver } from '../../src-core/numerics/block-chain.ts';
import { RealBlockChain } from '../../src-core/numerics/real-block-chain.ts';
import { Random } from '../support/random.ts';

const LAYOUTS = [
  { inner: 4, shared: 0 },
  { inner: 0, shared: 1 },
  { inner: 4, shared: 3 },
].flatMap((blocks) => [false, true].map((isRing) => ({ ...blocks, isRing })));

test.each(LAYOUTS)('a real chain is solved as a complex one is: %j', (layout) => {
  const random = new Random(layout.shared);
  const draw = (length) => Float64Array.from({ length }, () => random.between(-1, 1));
  const size = layout.inner + 2 * layout.shared;
  for (const count of [1, 2, 5]) {
    const elements = Array.from({ length: count }, () => ({
      mass: draw(size * size),
      stiffness: draw(size * size),
    }));
    const chain = new RealBlockChain(layout, count);
    for (const shift of [2, -0.5]) {
      const v = draw(count * size);
      const expected = { re: v.slice(), im: new Float64Array(v.length) };
      new BlockChainSolver(layout, elements, { re: shift, im: 0 }).solve(expected);
      chain.factor(elements, shift);
      chain.solve(v);
      v.forEach((value, i) => expect(value).toBeCloseTo(expected.re[i], 8));
    }
  }
});
