import { expect, test } from 'vitest';
import { type Surface, surfaceValue } from '../../src-core/numerics/surface.ts';
import {
  surfaceDistance,
  surfaceMagnitude,
  surfaceMaximum,
  surfaceMinimum,
  surfaceNorm,
  surfaceRounding,
} from '../../src-core/numerics/surface-extremes.ts';
import { commonMesh, refined, sampleSurface } from '../../src-core/numerics/surface-map.ts';
import { largestMagnitude } from '../../src-core/numerics/vector.ts';
import { Random } from '../support/random.ts';
import { evenPartition, interpolated, noise, randomPartition } from './surfaces.ts';

const [X, Y] = [
  [-1, 2],
  [1000, 1001],
];
const UNIT = { x: evenPartition([0, 1], 4, 14), y: evenPartition([0, 1], 3, 16) };

function randomSurface(random: Random) {
  return noise(random, { x: randomPartition(random, X), y: randomPartition(random, Y) });
}

function grid(count: number) {
  const [xs, ys] = [X, Y].map((extent) => evenPartition(extent, count, 1).edges);
  return [xs, ys] as const;
}

test('sampling and refining keep the values, to within the rounding allowance', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const p = randomSurface(random);
    const fine = refined(p, commonMesh([p, randomSurface(random)]));
    const [xs, ys] = grid(6);
    const expected = ys.flatMap((y) => xs.map((x) => surfaceValue(p, x, y)));
    for (const each of [p, fine]) {
      const errors = sampleSurface(each, xs, ys).map((value, i) => value - expected[i]);
      expect(largestMagnitude(errors)).toBeLessThan(surfaceRounding(p) / 4);
    }
  }
});

test('the brackets of noise are narrow, lie above every sample, and are reached at their place', () => {
  for (let seed = 0; seed < 30; seed++) {
    const p = randomSurface(new Random(seed));
    const values = sampleSurface(p, ...grid(100));
    const [most, least] = [surfaceMaximum(p, 1e-9), surfaceMinimum(p, 1e-9)];
    expect(most.upper).toBeGreaterThanOrEqual(Math.max(...values));
    expect(least.lower).toBeLessThanOrEqual(Math.min(...values));
    expect(surfaceValue(p, ...most.place)).toBeCloseTo(most.upper, 6);
    expect(surfaceValue(p, ...least.place)).toBeCloseTo(least.lower, 6);

    const norm = surfaceNorm(p, 1e-3);
    expect(norm.lower).toBeLessThanOrEqual(Math.max(most.upper, -least.lower));
    expect(norm.upper).toBeGreaterThanOrEqual(Math.max(most.lower, -least.upper));
    expect(norm.upper).toBeLessThanOrEqual(1.001 * norm.lower);
    expect(surfaceMagnitude(p)).toBeGreaterThanOrEqual(norm.lower);
  }
});

test.each<[string, (x: number, y: number) => number]>([
  ['a peak', (x, y) => Math.exp(-3 * (x - 0.31) ** 2 - (y - 0.57) ** 2 + (x - 0.31) * (y - 0.57))],
  ['a slanted ridge', (x, y) => Math.cos(3 * x - 2 * y - 0.4)],
  ['a ring', (x, y) => 1 - 4 * ((x - 0.5) ** 2 + (y - 0.5) ** 2 - 0.1) ** 2],
  ['a plateau', (x, y) => 1 - ((x + y) / 2) ** 12],
  ['a level side', (x, y) => 1 - Math.sin(x) * Math.sin(Math.PI * y)],
  ['a plane', () => 1],
])('the height of %s is found to nine digits', (_, f) => {
  const { lower, upper } = surfaceNorm(interpolated(UNIT, f), 1e-9);
  expect(lower).toBeLessThan(1 + 1e-13);
  expect(upper).toBeGreaterThan(1 - 1e-13);
  expect(upper - lower).toBeLessThan(1e-9);
});

test('a distance is taken between meshes, and outside the areas that are left out', () => {
  const other = { x: evenPartition([0, 1], 5, 3), y: evenPartition([0, 1], 2, 4) };
  const p = interpolated(UNIT, (x, y) => Math.exp(-x - 2 * y) + x * y ** 3);
  const q = interpolated(other, (x, y) => x * y ** 3);
  expect(surfaceDistance(p, q).upper).toBeCloseTo(1, 5);
  const outside = surfaceDistance(p, q, [{ x: [-0.3, 0.3], y: [0, 0.1] }]);
  expect(outside.upper).toBeCloseTo(Math.exp(-0.2), 5);
  expect(outside.place).toEqual([0, 0.1]);
});

test.each([NaN, Infinity, -Infinity])('a surface that holds %d has no bound', (number) => {
  for (const at of [0, 1, UNIT.x.size + 1]) {
    const p: Surface = interpolated(UNIT, (x) => x);
    p.coefficients[at] = number;
    expect(surfaceNorm(p, 1e-3)).toMatchObject({ upper: Infinity });
  }
});
