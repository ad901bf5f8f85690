import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logTicks, rangeOf, tickLabel } from '../../src-renderer/charts/axes.ts';
import { colourScale, levelAt, shadeOf } from '../../src-renderer/charts/colour-scale.ts';
import { datasetsOf } from '../../src-renderer/charts/datasets.ts';
import { PALETTES } from '../../src-renderer/charts/palette.ts';
import { typedArray } from '../../src-renderer/charts/sequences.ts';
import { nodeStride, thin } from '../../src-renderer/charts/thin.ts';

const STEPS = 20_000;
const mesh = typedArray(STEPS + 1, (j) => (j / STEPS) ** 3);

describe('thinning', () => {
  it('keeps a peak and a trough one step wide, wherever they are and however far it zooms', () => {
    const index = fc.integer({ min: 0, max: STEPS - 2 });
    const reach = fc.double({ min: 1e-9, max: 1, noNaN: true });
    fc.assert(
      fc.property(index, reach, (j, reach) => {
        const y = typedArray(STEPS, (k) => (k === j ? 9 : k === j + 1 ? -9 : Math.sin(k)));
        const kept = thin(mesh, y, [mesh[j] - reach, mesh[j + 1] + reach], 100);
        expect(kept).toEqual(expect.arrayContaining([j, j + 1]));
        expect(kept).toEqual(kept.toSorted((a, b) => a - b));
        expect(kept.length).toBeLessThanOrEqual(4 * 102);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  it('keeps every step once the zoom has room for them', () => {
    const kept = thin(mesh, new Float64Array(STEPS), [mesh[9000], mesh[9010]], 100);
    expect(kept).toEqual(Array.from({ length: 12 }, (_, k) => 9000 + k));
  });

  it('keeps a lone value among gaps', () => {
    const y = typedArray(STEPS, (j) => (j === 77 ? 1 : NaN));
    expect(thin(mesh, y, [0, 1], 10)).toContain(77);
  });

  it('draws fewer nodes only where they would not fit', () => {
    expect(nodeStride(mesh, [0, 1], 200)).toBe(128);
    expect(nodeStride(mesh, [mesh[100], mesh[250]], 200)).toBe(1);
  });
});

describe('datasets', () => {
  it('hold a value to the end of its step, before a gap and at the end', () => {
    const series = {
      label: '',
      colour: 'blue',
      shape: 'steps',
      x: [0, 1, 2, 3],
      y: [5, 0, 7],
    } as const;
    const [{ data }] = datasetsOf(
      series,
      { range: [0, 3], columns: 50, log: true },
      PALETTES.light,
    );
    expect(data.map(({ x, y }) => `${x}:${y}`)).toEqual(['0:5', '1:5', '1:NaN', '2:7', '3:7']);
  });
});

describe('axes', () => {
  it('fit a logarithmic axis to the positive, finite values', () => {
    const [from, to] = rangeOf({ label: '', log: true }, [[0, 1e-6, NaN, 1e-3, Infinity]]);
    expect([from < 1e-6, from > 1e-7, to > 1e-3, to < 1e-2]).toEqual([true, true, true, true]);
  });

  it('give a constant at least two ticks', () => {
    for (const value of [1, 2.4e-7, 3.3, 7e9]) {
      const range = rangeOf({ label: '', log: true }, [[value]]);
      expect(logTicks(range, 2).length).toBeGreaterThanOrEqual(2);
    }
  });

  it('write all ticks of an axis alike', () => {
    const labels = (values) =>
      values.map((v) =>
        tickLabel(
          { label: '' },
          v,
          values.map((value) => ({ value })),
        ),
      );
    expect(labels([-0.5, 0, 0.1 + 0.2])).toEqual(['−0.5', '0', '0.3']);
    expect(labels([-2e-4, 0, 1e-2])).toEqual(['−2·10⁻⁴', '0', '10⁻²']);
  });
});

describe('a colour scale', () => {
  const values = [
    [-4, 24],
    [2, 20],
    [9, 11],
  ];
  const field = { label: 'u', x: [0, 1, 2], y: [0, 1], values, resolution: 0.01 };

  it('is not widened by an uncertain overshoot, which is hatched', () => {
    expect(colourScale({ ...field, radius: [10, 0, 0] })).toEqual({
      levels: [2, 20],
      unresolved: [[0, 0.5]],
    });
  });

  it('fits the part in view', () => {
    expect(colourScale(field, [1.9, 2])).toEqual({ levels: [9, 11], unresolved: [] });
  });

  it('is symmetric for signed values, and empty if none exceeds its radius', () => {
    const signed = { ...field, diverging: true };
    expect(colourScale({ ...signed, radius: [1, 1, 1] }).levels).toEqual([-23, 23]);
    const { levels, unresolved } = colourScale({ ...signed, radius: [30, 30, 30] });
    expect([levels[1], unresolved]).toEqual([0, [[0, 2]]]);
  });

  it('shades a signed value as its bar says, and not at all within its radius', () => {
    const shade = (value, radius) => shadeOf(value, radius, [-8, 8], true);
    expect([shade(-8, 0), shade(1, 0), shade(1, 1)]).toEqual([0, 0.75, 0.5]);
    expect(levelAt(0.75, [-8, 8], true)).toBe(1);
  });

  it('hatches everything that has no bound', () => {
    expect(colourScale({ ...field, radius: Array(3).fill(Infinity) })).toEqual({
      levels: [-4, 24],
      unresolved: [[0, 2]],
    });
  });

  it('draws a constant in one colour, whatever its round-off', () => {
    const constant = { ...field, values: values.map((row) => row.map((v) => 300 + 1e-14 * v)) };
    expect(colourScale({ ...constant, radius: [1e-9, 1e-9, 1e-9] }).unresolved).toEqual([]);
  });
});
