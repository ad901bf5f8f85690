import fc from 'fast-check';
import { expect, test } from 'vitest';
import { includeNodes, limitRatios } from '../../src-core/control/mesh.ts';
import { coarsenRange, makeMesh, refineRange } from '../../src-core/index.ts';
import { innerNodes, worstGrowth } from './support.ts';

test('a paired mesh alternates τ and 2τ, and ends at T exactly', () => {
  expect(makeMesh(6, 4, 'paired')).toEqual([0, 1, 3, 4, 6]);
  expect(makeMesh(0.7, 333, 'paired').at(-1)).toBe(0.7);
});

test('refining a range halves its steps, and coarsening undoes that', () => {
  const refined = refineRange([0, 1, 2, 3, 4], 1, 3);
  expect(refined).toEqual([0, 1, 1.5, 2, 2.5, 3, 4]);
  expect(coarsenRange(refined, 1, 3)).toEqual([0, 1, 2, 3, 4]);
  expect(coarsenRange([0, 1, 2], -1, 5)).toEqual([0, 2]);
});

test('an included node displaces a close neighbour', () => {
  expect(includeNodes([0, 1, 2, 3], [1.1, 2.5])).toEqual([0, 1.1, 2, 2.5, 3]);
});

test('limiting ratios keeps every node, and leaves no step that grows too much', () => {
  const property = fc.property(innerNodes, (nodes) => {
    const mesh = limitRatios([0, ...nodes, 1], 2);
    expect(mesh).toEqual(expect.arrayContaining(nodes));
    expect(worstGrowth(mesh)).toBeLessThan(2 + 1e-9);
  });
  fc.assert(property, { seed: 3 });
});
