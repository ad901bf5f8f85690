import { describe, expect, test } from 'vitest';
import { cancelledAges } from '../../../src-core/certify/proof/cancellation.ts';
import type { IntervalLoad } from '../../../src-core/certify/proof/interval-load.ts';
import {
  kernelHeight,
  kernelSlope,
  kernelSlopeAtEnd,
  overAges,
  worstAge,
} from '../../../src-core/certify/proof/kernel-height.ts';
import { zoneFinder } from '../../../src-core/certify/proof/zones.ts';
import { erfc } from '../../../src-core/formula/erf.ts';
import { gaussRule, legendreValues } from '../../../src-core/numerics/legendre.ts';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import { normalForm, type NormalForm } from '../../support/normal-form.ts';
import { spaced } from '../../support/sampling.ts';
import { type Given, INSULATED, setUp } from '../support.ts';

const points = spaced(201);
const gauss = (d: number, at: number) =>
  Math.exp(-(d ** 2) / (4 * at)) / Math.sqrt(4 * Math.PI * at);

/** What the barrier allows for loads at one place, `age` after they acted for an instant at t = 0. */
function kernelOf(file: Given) {
  const { barrier } = setUp(file);
  const weigh = (parts: Partial<IntervalLoad>, age: number) =>
    barrier.weigh({ cause: 'space', start: 0, end: 0, supports: [], ...parts }, age);
  const bounds = { minCapacity: 1, maxCapacity: 1 } as never;
  return {
    height: (x: number, age: number) =>
      weigh({ supports: [{ left: x, right: x }], points: [1] }, age),
    slope: (x: number, age: number) =>
      weigh({ supports: [{ left: x, right: x + 1e-9, bounds }], smeared: [1e9] }, age),
    outflow: (age: number) => weigh({ end: 1e-12, ends: [1e12, 0] }, age),
    weigh,
  };
}

/** Constant coefficients and Dirichlet ends on [0, 1], for which the kernel is a sum of images. */
describe.each([
  [1, 0, 0, ''],
  [0.01, 0, -3, ''],
  [0.05, 1, 2, ''],
  [0.05, -1, 0, ''],
  [0.05, -1, 0, '*(1 + 1e-14*t)'],
])('a = %f, b = %f, c = %f%s', (a, b, c, inTime) => {
  const kernel = kernelOf({
    finalTime: 20,
    diffusion: `${a}${inTime}`,
    convection: b,
    reaction: c,
    boundary: {},
  });
  const green = (x: number, xi: number, t: number) => {
    let images = 0;
    for (let n = -12; n <= 12; n++)
      images += gauss(x - xi + 2 * n, a * t) - gauss(x + xi + 2 * n, a * t);
    return Math.exp((b * (x - xi)) / (2 * a) - (b ** 2 / (4 * a) + c) * t) * images;
  };

  test.each([1e-3, 0.03, 0.5, 2])('the kernel at age %f lies below its bounds', (age) => {
    const highest = (of: (x: number) => number) => Math.max(...points.map(of));
    for (const xi of [1e-4, 0.1, 0.5, 0.9, 1 - 1e-4]) {
      expect(highest((x) => green(x, xi, age))).toBeLessThan(kernel.height(xi, age));
      const slope = highest((x) => Math.abs(green(x, xi + 1e-6, age) - green(x, xi, age)) / 1e-6);
      expect(slope).toBeLessThan(kernel.slope(xi, age));
    }
    expect((a * highest((x) => green(x, 1e-4, age))) / 1e-4).toBeLessThan(kernel.outflow(age));
  });
});

describe('the height is above a known one, and within a hundred times it', () => {
  const flux = { type: 'neumann' } as const;
  const ring = { type: 'periodic' } as const;
  test.each([
    ['at an insulated end', { left: flux }, 0, 1e-4, 2 * gauss(0, 1e-4)],
    [
      'once it has filled the domain',
      { left: flux, right: flux, capacity: '0.01 + 0*x^2' },
      0.5,
      1,
      100,
    ],
    ['on a ring', { left: ring, right: ring, domain: [0, 0.01] }, 0, 1, 100],
    ['in a small capacity', { capacity: '1e-4 + 0*x^2' }, 0.5, 1e-8, 1e4 * gauss(0, 1e-4)],
    [
      'under a diffusion that starts small',
      { diffusion: '1e-4 + (t > 0.5)' },
      0.5,
      0.1,
      gauss(0, 1e-5),
    ],
    [
      'where a drift leaves an insulated end',
      { left: flux, right: flux, convection: 1000 },
      0,
      1,
      1000,
    ],
    ['in a sphere', { symmetry: 'sphere', left: { type: 'centre' } }, 0.5, 1e-4, gauss(0, 1e-4)],
    [
      'near a degenerate end',
      { diffusion: 'x^2', left: { type: 'degenerate' } },
      1e-3,
      1e-3,
      gauss(0, 1e-9),
    ],
  ] as [string, NormalForm, number, number, number][])('%s', (_, form, x, age, height) => {
    const bound = kernelOf(normalForm(form)).height(x, age);
    expect(bound / height).toBeGreaterThan(1);
    expect(bound / height).toBeLessThan(100);
  });
});

test('a change acts through the capacity', () => {
  const kernel = kernelOf(normalForm({ capacity: '1e4 + 0*x^2' }));
  const supports = [{ left: 0.5, right: 0.5 + 1e-9 }];
  for (const parts of [{ spread: [1e9] }, { masses: [1] }])
    expect(kernel.weigh({ supports, ...parts }, 1)).toBeGreaterThan(gauss(0, 1e-4));
});

test('a mass that is moved across a change of capacity weighs by that change', () => {
  const { weigh, height } = kernelOf({});
  const supports = [{ left: 0.5, right: 0.5, bounds: { minCapacity: 1, maxCapacity: 3 } as never }];
  expect(weigh({ supports, smeared: [1] }, 1) / height(0.5, 1)).toBeCloseTo(2, 12);
});

test.each([0.001, 0.01, 0.1])('an end with α = −30 raises the kernel at age %f', (age) => {
  // On the half line, G(0, 0, t) = 1/√(πt) + g·e^(g²t)·erfc(−g√t).
  const left = { type: 'robin', alpha: -30 } as const;
  const height =
    1 / Math.sqrt(Math.PI * age) + 30 * Math.exp(900 * age) * erfc(-30 * Math.sqrt(age));
  expect(
    kernelOf({ finalTime: 0.1, boundary: { ...INSULATED, left } }).height(0, age),
  ).toBeGreaterThan(height);
});

describe('a zone', () => {
  const zoneOf = (form: NormalForm, x: number, measure: 'height' | 'slope') => {
    const { problem, barrier } = setUp(normalForm(form));
    return zoneFinder(
      problem,
      barrier.facts,
      operatorBounds(problem),
    )({ left: x, right: x }, measure);
  };
  const ring = { left: { type: 'periodic' }, right: { type: 'periodic' } } as const;

  test.each([
    ['at a centre', { symmetry: 'sphere', left: { type: 'centre' } }, 0, 'height'],
    ['where a capacity jumps in time', { capacity: '1 + x*(t > 0.5)' }, 0.5, 'height'],
    ['at a point reaction', { points: [{ at: 0.5, alpha: 1 }] }, 0.5, 'slope'],
    ['at an interface that changes', { diffusion: '1 + t*(x > 0.5)' }, 0.5, 'slope'],
    ['at a seam that changes', { ...ring, diffusion: '1 + t*x' }, 0, 'slope'],
  ] as [string, NormalForm, number, 'height' | 'slope'][])(
    'is not found %s',
    (_, form, x, measure) => {
      expect(zoneOf(form, x, measure)).toBeUndefined();
    },
  );

  test('keeps clear of an interface, and knows what holds within it', () => {
    const form = {
      symmetry: 'cylinder',
      domain: [1, 2],
      capacity: '2 + t*x',
      diffusion: '1 + x + t*(x > 1.5)',
      reaction: -3,
      left: { type: 'robin', alpha: '-5*t' },
    } as NormalForm;
    const { left, right, core, facts } = zoneOf(form, 1, 'slope');
    expect(left).toBe(1);
    expect(right).toBeLessThanOrEqual(1.5);
    expect(core.right + facts.reach).toBeLessThanOrEqual(right);
    expect(facts.feeding).toBeCloseTo(5, 9);
    expect(facts.endAlpha).toBeCloseTo(5, 9);
    expect(facts.drift).toBeGreaterThanOrEqual(2);
    expect(facts.capacityRate).toBeGreaterThanOrEqual(right);
    expect(facts.reaction.lower).toBeLessThanOrEqual(-1.5);
    expect(facts.slopes?.diffusion).toBeGreaterThanOrEqual(1);
    expect(facts.slopes?.drift).toBeGreaterThanOrEqual(1);
  });
});

describe.each([3, 0, -3])('with the rate %i', (gamma) => {
  test.each([
    [0.001, 2],
    [0.1, 0.5],
    [1.7, 0.1],
  ])('the ages from %f over %f are summed and bounded', (age, span) => {
    const instants = spaced(2001, age, age + span).map((at) => worstAge(gamma, 1 / 6, at, 0));
    for (const key of ['one', 'root', 'inverse'] as const) {
      const values = instants.slice(1).map((each) => each[key]);
      const integral = (span * values.reduce((total, value) => total + value)) / values.length;
      expect(integral).toBeLessThanOrEqual(1.002 * overAges(gamma, 1 / 6, age, span)[key]);
      expect(Math.max(...values)).toBeLessThanOrEqual(
        1.000001 * worstAge(gamma, 1 / 6, age, span)[key],
      );
    }
  });
});

test('a kernel has its largest mass at the far end of the time for which it diffuses', () => {
  expect(worstAge(3, 1 / 6, 1, 0).one).toBeCloseTo(Math.exp(-3 * (1 - 1 / 6)), 12);
});

describe('the bounds are those of the proof, term by term', () => {
  const zone = {
    length: 8,
    width: 5,
    reach: 1,
    capacity: { lower: 2, upper: 3 },
    diffusion: { lower: 4, upper: 7 },
    drift: 16,
    reaction: { lower: -11, upper: 13 },
    capacityRate: 0.5,
    feeding: 17,
    endAlpha: 19,
    hasPointReaction: false,
  };
  const lemma = (low: number, high: number, beta: number, D: number, S: number, g: number) => [
    g +
      (2 * beta) / low +
      Math.sqrt((2 / low) * ((4 * high) / D ** 2 + (4 * beta) / D + S + 2 * beta * g)),
    Math.sqrt((2 / low) * (4 / 3)),
  ];
  const close = (steady: number, early: number) => ({
    steady: expect.closeTo(steady, 9),
    early: expect.closeTo(early, 9),
  });

  test('the height', () => {
    const [steady, early] = lemma(8, 21, 16 + 2.5, 1, 11, 0);
    expect(kernelHeight(zone)).toEqual(close(2 / 16 + (4 * 17) / 8 + steady, early));
  });

  test('the slope, with steady coefficients', () => {
    const [steady, early] = lemma(1 / 21, 1 / 8, 2, 1 / 4 / 7, 26, 19);
    expect(kernelSlope(zone)).toEqual(
      close((2 * (Math.E * steady + 16)) / 4, (2 * Math.E * early) / 4),
    );
  });

  test('the slope, with smooth ones, inside and at an end', () => {
    const smooth = { ...zone, slopes: { diffusion: 23, drift: 29 } };
    const [steady, early] = lemma(4 / 3, 3.5, 39 / 2, 0.5, 26 + 29.5, 35 / 4);
    expect(kernelSlope(smooth)).toEqual(close(2 * steady, 2 * early));
    const [atEnd] = lemma(4 / 3, 3.5, 39 / 2, 8, 26 + 29.5, 0);
    expect(kernelSlopeAtEnd({ ...smooth, reach: Infinity })).toEqual(close(2 * atEnd, 2 * early));
  });
});

describe('a residual that cancels over time', () => {
  const MANY = { source: 'mod(floor(100*t), 2)', boundary: {} };
  const supports = [{ left: 0.499, right: 0.501 }];
  const weights = (file: Given, span: number, age: number) => {
    const { barrier } = setUp(file);
    const load = { cause: 'residual', start: 0, end: span, supports, spread: [1] } as const;
    return [barrier.weigh({ ...load, moments: 7 }, span + age), barrier.weigh(load, span + age)];
  };

  test.each([2, 5, 10])('is bounded after %i times its span', (spans) => {
    const span = 1e-3;
    const { nodes, weights: rule } = gaussRule(24);
    const effect = nodes.reduce((sum, theta, q) => {
      const p = legendreValues(8, theta);
      const kernel = gauss(0, span * (spans + (1 - theta) / 2));
      return sum + ((span / 2) * rule[q] * 0.002 * kernel * (p[8] - p[7])) / 2;
    }, 0);
    const [cancelled, plain] = weights(MANY, span, spans * span);
    expect(cancelled).toBeGreaterThan(Math.abs(effect));
    expect(cancelled).toBeLessThan(0.1 * plain);
  });

  test('has the weight of the proof', () => {
    const facts = {
      length: 2,
      capacity: { lower: 1, upper: 3 },
      diffusion: { lower: 5, upper: 6 },
      drift: 7,
    };
    const zone = { facts, height: { steady: 1, early: 2 } } as never;
    const one =
      0.5 *
      2 *
      ((0.5 / 4) ** 3 / 6) *
      (3 / (Math.E * 4)) ** 3 *
      Math.sqrt(3 * 2 * 2 * Math.exp(14 / 5));
    const ages = cancelledAges(zone, 3, 12, 0.5);
    expect([ages.one / one, ages.root / one, ages.inverse / one]).toEqual(
      [1, 1 / 2, 1 / 4].map((v) => expect.closeTo(v, 12)),
    );
  });

  test.each([
    ['if the operator depends on t', { diffusion: '1 + t' }],
    ['if a mode grows', { reaction: -20 }],
    ['on a ring with a drift', { convection: 1, boundary: 'periodic' }],
    ['in a solid sphere', { symmetry: 'sphere' }],
  ] as [string, Given][])('gains nothing %s', (_, file) => {
    const [cancelled, plain] = weights({ ...MANY, ...file } as Given, 1e-3, 0.1);
    expect(cancelled).toBe(plain);
  });
});
