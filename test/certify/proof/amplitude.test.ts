import { describe, expect, test } from 'vitest';
import { Amplitude } from '../../../src-core/certify/proof/amplitude.ts';
import type { IntervalLoad } from '../../../src-core/certify/proof/interval-load.ts';
import { setUp } from '../support.ts';
import { spaced } from '../../support/sampling.ts';

const supports = [{ left: 0, right: 1 }];

/** Four slabs of length 1/4, each with a change of 1 at its start and a residual of 2. */
describe.each([3, -3])('with uniform loads and the reaction %i', (c) => {
  const slabs = [0, 0.25, 0.5, 0.75].map((start): IntervalLoad[] => [
    { cause: 'space', start, end: start, supports, spread: [1] },
    { cause: 'residual', start, end: start + 0.25, supports, spread: [2] },
  ]);
  const exact = (slab: number, t: number) =>
    slabs.slice(0, slab + 1).reduce((sum, [{ start }]) => sum + Math.exp(-c * (t - start)), 0) +
    (2 * -Math.expm1(-c * t)) / c;

  test.each([
    ['at the end', () => 1],
    ['twice', (t: number) => (t < 0.5 ? 0.5 : 1)],
    ['throughout', (t: number) => t],
  ])('the amplitude asked for %s is exact at the nodes, and true between them', (_, next) => {
    const amplitude = new Amplitude(setUp({ reaction: c }).barrier, (j) => slabs[j], next(0));
    slabs.forEach((loads, j) => amplitude.extend(loads, next((j + 1) / 4)));
    const over = (j: number, from: number, to: number) => {
      const { time, space, roundOff } = amplitude.over(j, from, to);
      return time + space + roundOff;
    };
    slabs.forEach(([, { start, end }], j) => {
      expect(over(j, end, end) / exact(j, end)).toBeCloseTo(1, 12);
      for (const t of spaced(6, start, end)) {
        expect(over(j, t, t)).toBeGreaterThanOrEqual(exact(j, t) * (1 - 1e-12));
        expect(over(j, start, end)).toBeGreaterThanOrEqual(exact(j, t) * (1 - 1e-12));
      }
    });
  });
});

test('a jump at the end of a slab counts after that instant, and not at it', () => {
  const jump: IntervalLoad = {
    cause: 'roundOff',
    start: 0.5 - 1e-16,
    end: 0.5,
    supports,
    ends: [1, 0],
    isJump: true,
  };
  const slabs = [[jump], []];
  const amplitude = new Amplitude(setUp({ boundary: {} }).barrier, (j) => slabs[j], 0.5);
  amplitude.extend(slabs[0], 1);
  expect(amplitude.over(0, 0.5, 0.5).roundOff).toBe(0);
  expect(amplitude.over(1, 0.5, 0.6).roundOff).toBeGreaterThanOrEqual(1);
  expect(amplitude.over(1, 1, 1).roundOff).toBeGreaterThan(0);
});
