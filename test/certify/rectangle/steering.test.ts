import { describe, expect, test } from 'vitest';
import { certifyRectangle } from '../../../src-core/certify/rectangle/certify-rectangle.ts';
import { TooManyUnknowns } from '../../../src-core/certify/rectangle/steering/size-limit.ts';
import { Schedule } from '../../../src-core/certify/schedule.ts';
import { erf } from '../../../src-core/formula/erf.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import { Cancelled, Pacer } from '../../../src-core/pacer.ts';
import { surfacesAt } from '../../../src-core/certify/rectangle/record.ts';
import { COLD, dataOf, INSULATED } from './harness.ts';

function certified(file, target, hooks = {}) {
  const data = dataOf(file);
  const schedule = new Schedule(data, { times: [data.finalTime] });
  const targets = data.rectangle.equations.map(() => target);
  return certifyRectangle({ data, schedule, targets, slack: 2 }, new Pacer(hooks));
}

const levelOf = (slab) => surfacesAt(slab, slab.end)[0];

function expectProved({ slabs, provedUntil, assumptions }, target, exact) {
  const last = slabs.at(-1);
  expect([provedUntil, assumptions]).toEqual([last.end, []]);
  expect(last.finalRadii[0]).toBeLessThan(2 * target);
  for (const x of [0.003, 0.1, 0.45, 0.8]) {
    const error = Math.abs(surfaceValue(levelOf(last), x, 0.3) - exact(x, 0.3));
    expect(error).toBeLessThanOrEqual(last.finalRadii[0]);
  }
}

describe('the march', () => {
  test('follows a layer with a few elements, and spends nothing on a flat direction', async () => {
    const file = { initial: 1, finalTime: 0.005, boundary: { ...INSULATED, left: 'u = 0' } };
    const record = await certified(file, 1e-3);
    expectProved(record, 1e-3, (x) => erf(x / (2 * Math.sqrt(0.005))));
    expect(record.slabs.length).toBeLessThan(30);
    for (const slab of record.slabs.filter(({ end }) => end < 1e-3)) {
      const { edges } = levelOf(slab).x;
      expect(edges.length).toBeLessThan(7);
      expect(edges[1] / Math.sqrt(slab.end)).toBeGreaterThan(1);
      expect(edges.at(-2) / Math.sqrt(slab.end)).toBeLessThan(30);
    }
    expect(levelOf(record.slabs.at(-1)).y.degrees).toEqual([1]);
  });

  test('treats x and y alike', async () => {
    const [first, second] = await Promise.all(
      ['sin(5*x)*y', 'sin(5*y)*x'].map(async (source) => {
        const equation = `u_t = 0.1*laplacian(u) + t*${source}`;
        return (await certified({ equation, finalTime: 0.2 }, 1e-4)).slabs.map(levelOf);
      }),
    );
    expect(second.map(({ x, y }) => [y.degrees, x.degrees])).toEqual(
      first.map(({ x, y }) => [x.degrees, y.degrees]),
    );
    expect(surfaceValue(second.at(-1), 0.7, 0.2)).toBeCloseTo(
      surfaceValue(first.at(-1), 0.2, 0.7),
      9,
    );
  });

  test('can be cancelled', async () => {
    const file = { initial: 1, boundary: COLD };
    await expect(certified(file, 1e-6, { signal: { aborted: true } })).rejects.toThrow(Cancelled);
  });
});

describe('the rounds', () => {
  test('take a computed shape where the walls outweigh a reaction', async () => {
    const equation = 'u_t = laplacian(u) + 10*u';
    const file = { equation, initial: 'sin(pi*x)*sin(pi*y)', boundary: COLD, finalTime: 4 };
    const decay = Math.exp(4 * (10 - 2 * Math.PI ** 2));
    const exact = (x, y) => decay * Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
    expectProved(await certified(file, 1e-4), 1e-4, exact);
  });

  test('hand over to the estimate where the bound outgrows an oscillation', async () => {
    const equation = ['u_t = laplacian(u) + 4*v', 'v_t = laplacian(v) - 4*u'];
    const file = { equation, initial: { u: 1, v: 0 }, finalTime: 10, boundary: 'periodic' };
    const { slabs, provedUntil, assumptions } = await certified(file, 1e-3);
    expect(provedUntil).toBeGreaterThan(0);
    expect(provedUntil).toBeLessThan(10);
    expect(assumptions[0]).toMatch(/errors may grow faster than the proof can follow/);
    expect(slabs.slice(1).map(({ start }) => start)).toEqual(
      slabs.slice(0, -1).map(({ end }) => end),
    );
    const first = slabs.find(({ start }) => start === provedUntil);
    const atStart = surfaceValue(surfacesAt(first, first.start)[0], 0.5, 0.5);
    expect(atStart).toBeCloseTo(Math.cos(4 * provedUntil), 2);
  });
});

describe('the limit of unknowns', () => {
  test('refuses fine data, with a tolerance that would fit', async () => {
    const file = { equation: 'u_t = 1e-6*laplacian(u)', initial: 'cos(80*pi*x)*cos(80*pi*y)' };
    const error = await certified(file, 1e-8).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TooManyUnknowns);
    expect(error.message).toMatch(/^tolerance: .* 60,000 unknowns .* times as large would fit$/);
  });

  test('refuses so many breaks that no tolerance would', async () => {
    const file = { initial: 'floor(100*x) + floor(100*y)' };
    await expect(certified(file, 1)).rejects.toMatchObject({ factor: Infinity });
  });
});
