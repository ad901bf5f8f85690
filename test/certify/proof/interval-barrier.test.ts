import { describe, expect, test } from 'vitest';
import { IntervalBarrier } from '../../../src-core/certify/proof/interval-barrier.ts';
import type { IntervalLoad } from '../../../src-core/certify/proof/interval-load.ts';
import { notch } from '../../../src-core/certify/proof/notch.ts';
import { flatShape } from '../../../src-core/certify/proof/shape.ts';
import { zoneFinder } from '../../../src-core/certify/proof/zones.ts';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import { type Given, INSULATED, setUp } from '../support.ts';
import { spaced } from '../../support/sampling.ts';

const WHOLE = [{ left: 0, right: 1 }];

function load(start: number, end: number, parts: Partial<IntervalLoad>): IntervalLoad {
  return { cause: 'space', start, end, supports: WHOLE, ...parts };
}

/** With no zone, the kernel's height is out of play, which leaves the shape alone. */
function shapeAlone(file: Given) {
  const { problem, barrier, elements } = setUp(file);
  const { facts } = barrier;
  return {
    elements: elements.map((element) => element.supportOver(0, problem.finalTime)),
    halves: elements[0].children.map((element) => element.supportOver(0, problem.finalTime)),
    barrier: new IntervalBarrier(facts, flatShape(facts), () => undefined, problem.finalTime),
  };
}

describe.each([2, 0, -2])('between insulated ends, with the reaction %i', (c) => {
  const { barrier } = setUp({ reaction: c });
  const decay = (age: number) => Math.exp(-c * age);

  test('a uniform residual or change weighs exactly what it does', () => {
    const integral = c === 0 ? 0.3 : (decay(0.5) - decay(0.8)) / c;
    expect(barrier.weigh(load(0.2, 0.5, { spread: [3] }), 1)).toBeCloseTo(3 * integral, 12);
    expect(barrier.weigh(load(0.2, 0.2, { spread: [3] }), 1)).toBeCloseTo(3 * decay(0.8), 12);
  });

  test('a residual with a small mean may all fall at the worst instant', () => {
    const worst = 0.01 * 0.3 * Math.max(decay(0.5), decay(0.8));
    expect(barrier.weigh(load(0.2, 0.5, { spread: [1], mean: 0.01 }), 1)).toBeCloseTo(worst, 12);
  });

  test('needles weigh their total mass, which is far below their height', () => {
    const supports = spaced(50, 0.1, 0.9).map((left) => ({ left, right: left + 1e-9 }));
    const weight = barrier.weigh(load(0, 0, { supports, spread: supports.map(() => 1) }), 1);
    expect(weight).toBeGreaterThan(50e-9 * decay(1));
    expect(weight).toBeLessThan(1e-5);
  });

  test.each([0, 1 - 1e-9])('a needle at the end %f keeps its mass too', (left) => {
    const supports = [{ left, right: left + 1e-9 }];
    expect(barrier.weigh(load(0, 0, { supports, spread: [1] }), 1)).toBeGreaterThan(
      1e-9 * decay(1),
    );
  });

  test('a needle on a plateau weighs more than either', () => {
    const supports = [
      { left: 0, right: 0.5 },
      { left: 0.5, right: 0.5 + 1e-9 },
      { left: 0.5 + 1e-9, right: 1 },
    ];
    const weight = barrier.weigh(load(0, 0, { supports, spread: [1, 1e8, 1] }), 1);
    expect(weight).toBeGreaterThan(1.09 * decay(1));
    expect(weight).toBeLessThan(2 * decay(1));
  });

  test.each([0, 1])('a defect in the flux at end %i brings in its mass', (side) => {
    const ends = [1 - side, side] as const;
    expect(barrier.weigh(load(0, 1e-3, { ends }), 1)).toBeGreaterThan(0.99e-3 * decay(1));
  });
});

describe('a defect at an end that holds the solution', () => {
  test.each([
    [{ type: 'dirichlet' }, 1],
    [{ type: 'robin', alpha: 0.25 }, 4],
    [{ type: 'robin', alpha: 1e6 }, 1e-6],
  ] as const)('%j fills the domain in the long run', (left, level) => {
    const { barrier } = shapeAlone({ finalTime: 1e3, boundary: { ...INSULATED, left } });
    expect(barrier.weigh(load(0, 1e3, { ends: [1, 0] }), 1e3) / level).toBeCloseTo(1, 12);
  });

  test('grows with the solution while it acts', () => {
    // With little diffusion, what has come in by t = 0.1 grows on undisturbed.
    const { barrier } = shapeAlone({ diffusion: 1e-3, reaction: -20, boundary: {} });
    expect(barrier.weigh(load(0, 1, { ends: [1, 0] }), 1)).toBeGreaterThan(0.01 * Math.exp(18));
  });

  test.each([
    [{ type: 'dirichlet' }, 1],
    [{ type: 'robin', alpha: 1e9 }, 1e-9],
  ] as const)('%j weighs little once it has diffused, if it was brief', (left, level) => {
    // The flux of the half line's kernel peaks at 0.242/t.
    const { barrier } = setUp({ finalTime: 0.01, boundary: { left } });
    const weight = barrier.weigh(load(0, 1e-9, { ends: [1, 0] }), 0.01) / level;
    expect(weight).toBeGreaterThan((0.24 * 1e-9) / 0.01);
    expect(weight).toBeLessThan(1e-5);
  });
});

describe('a point load, taken up by a notch', () => {
  test.each([
    ['builds a peak of 2√(t/π) at an end', {}, 1e-6, 2 * Math.sqrt(1e-6 / Math.PI)],
    ['brings in its mass', {}, 100, 100],
    ['at the end where a drift comes in acts b/a times as much', { convection: 1000 }, 1, 1000],
    ['acts by the least diffusion of its element', { diffusion: 'exp(12*x)' }, 1e-6, 1.1e-3],
  ])('%s', (_, file, span, effect) => {
    const { barrier, elements } = shapeAlone({ finalTime: span, ...file });
    const weight = barrier.weigh(load(0, span, { supports: elements, points: [1] }), span);
    expect(weight).toBeGreaterThan(effect);
    expect(weight).toBeLessThan(Infinity);
  });

  test.each([0, 1])('serves for a defect in the flux at end %i', (side) => {
    const { barrier, halves } = shapeAlone({ diffusion: 'exp(12*x)' });
    const ends = [1 - side, side] as const;
    const effect = 2 * Math.sqrt(1e-12 / (Math.PI * Math.exp(12 * side)));
    const weight = barrier.weigh(load(0, 1e-12, { supports: halves, ends }), 1e-12);
    expect(weight).toBeGreaterThan(effect);
    expect(weight).toBeLessThan(100 * effect);
  });

  test('has the depth and the residual of ψ = −r(1 − r/R)²', () => {
    const bounds = {
      minCapacity: 0.5,
      maxCapacity: 7,
      minDiffusion: 2,
      maxDiffusion: 4,
      diffusionRate: 11,
      maxConvection: 3,
      minReaction: 0,
      maxReaction: 500,
      bending: 3,
    };
    const R = 1 / (2 * 4);
    const psi = (r: number) => -r * (1 - r / R) ** 2;
    const h = 1e-5;
    const worst = (of: (r: number) => number) => Math.max(...spaced(3001, 0, R).map(of));
    const depth = worst((r) => -psi(r));
    const bending = worst((r) => (psi(r + h) - 2 * psi(r) + psi(r - h)) / h ** 2);
    const slope = worst((r) => Math.abs(psi(r + h) - psi(r - h)) / (2 * h));
    const found = notch({ left: 0, right: 1, bounds }, Infinity);
    expect(found.depth).toBeCloseTo(depth, 6);
    const moving = 7 * R * 11 * slope;
    expect(0.5 * found.rate).toBeCloseTo((3 * bending + 3 * slope + moving) / 2 + 500 * depth, 3);
  });

  test('pays for both, whichever elements they are largest on', () => {
    const { barrier, elements } = shapeAlone({});
    const { depth, rate } = notch(elements[0], 1e-6);
    const weight = barrier.weigh(load(0, 1e-6, { supports: elements, points: [1] }), 1e-6);
    expect(weight / (depth + 1e-6 * rate)).toBeGreaterThan(0.999);
  });
});

test('every kind of load is weighed against the shape where it lies', () => {
  const { problem, barrier } = setUp({ boundary: { right: { type: 'neumann' } } });
  const { elements } = shapeAlone({});
  const flat = flatShape(barrier.facts);
  const tenth = {
    ...flat,
    stages: [{ ...flat.stages[0], least: [0.1], atEnds: [0.1, 0] as const }],
  };
  const zones = zoneFinder(problem, barrier.facts, operatorBounds(problem));
  const needle = [{ left: 0.5, right: 0.5 + 1e-9 }];
  for (const each of [
    load(0, 1, { spread: [1] }),
    load(0, 0, { supports: needle, spread: [1] }),
    load(0, 1, { supports: elements, points: [1] }),
    load(1 - 1e-9, 1, { supports: elements, points: [1] }),
    load(0, 1, { ends: [1, 0] }),
    load(0, 1e-9, { ends: [1, 0] }),
    load(0, 1, { ends: [0, 1] }),
  ]) {
    const [low, high] = [tenth, flat].map((shape) =>
      new IntervalBarrier(barrier.facts, shape, zones, 1).weigh(each, 1),
    );
    expect(low / high).toBeCloseTo(10, 9);
  }
});

test.each(['spread', 'points'])('%s that is not a number gives no bound', (key) => {
  const { barrier, elements } = setUp({});
  const supports = elements[0].children;
  for (const sizes of [
    [NaN, 1],
    [1, NaN],
  ])
    expect(barrier.weigh(load(0, 1, { supports, [key]: sizes }), 1)).toBe(Infinity);
});
