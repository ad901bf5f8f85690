import { describe, expect, test } from 'vitest';
import { fitInitialData } from '../../../src-core/certify/companion/initial-profile.ts';
import { SlabSolver } from '../../../src-core/certify/companion/slab.ts';
import { DEGREE } from '../../../src-core/certify/models/basis.ts';
import { Level } from '../../../src-core/certify/proof/level.ts';
import { slabDefects } from '../../../src-core/certify/proof/defects.ts';
import type { ProblemFile } from '../../../src-core/index.ts';
import { historyOf, INSULATED, setUp, unrefined } from '../support.ts';

/* The terms that are too small to decide any real run, each isolated so that it cannot be lost. */

const EPSILON = Number.EPSILON;

function oneSlab(file: Partial<ProblemFile>, halved = false) {
  const { model, elements, weigh } = setUp(file);
  const { profile } = fitInitialData(model, halved ? elements[0].children : elements);
  const slab = new SlabSolver(model).solve(profile, 0, 1);
  const defects = () => slabDefects(model, slab);
  const changesAt = (t: number) =>
    weigh(defects().loads.filter(({ start, end }) => start === t && end === t)).roundOff;
  const lasting = () => weigh(defects().loads.filter(({ start, end }) => start < end));
  return { slab, operator: slab.operators[0], defects, changesAt, lasting };
}

describe('a solver that went wrong is found out', () => {
  test('inside an element', () => {
    const { slab, lasting } = oneSlab({ source: 1 });
    for (const vector of [...slab.levels, ...slab.rates]) vector.fill(0);
    expect(lasting().roundOff).toBeGreaterThanOrEqual(1);
  });

  test('at an edge', () => {
    // A steady hat of height 1, where u is 0.
    const { slab, lasting } = oneSlab({ boundary: {} }, true);
    slab.levels[0][DEGREE] = 1;
    expect(lasting().roundOff).toBeGreaterThanOrEqual(1);
  });

  test.each(['left', 'right'])('at the %s end', (side) => {
    const { slab, lasting } = oneSlab({ boundary: { ...INSULATED, [side]: {} } });
    slab.levels[0][0] = slab.levels[0][DEGREE] = 1;
    expect(lasting().roundOff).toBeGreaterThanOrEqual(1);
  });
});

describe('the errors of the coefficients', () => {
  test('bound a needle in the diffusion and in its slope', () => {
    const operator = setUp({
      diffusion: '1 + exp(-((x - 0.4321)/1e-6)^2)',
    }).elements[0].operatorOver(0, 0);
    // In ξ, on an element of radius 1/2. The needle has height 1, and slope up to 0.857e6.
    expect(operator.spread.inSpace.curvature).toBeGreaterThanOrEqual(4);
    expect(operator.spread.inSpace.slope).toBeGreaterThan(2 * 0.857e6);
    expect(operator.points.inSpace.slope).toBeGreaterThanOrEqual(2);
  });

  test('bound a needle of unit mass in the convection, within a sliver', () => {
    const { elements } = setUp({ convection: '2^51*(0.5 < x < 0.5 + 2^-51)' });
    const perUnitSlope = elements.map(
      (element) => (element.operatorOver(0, 0).points.rounding.slope * element.width) / 2,
    );
    expect(perUnitSlope[0] + perUnitSlope[1]).toBeGreaterThanOrEqual(1);
  });

  test.each([
    ['spread', 'inSpace', 'space'],
    ['spread', 'inTime', 'source'],
    ['spread', 'rounding', 'roundOff'],
    ['points', 'inSpace', 'space'],
    ['points', 'inTime', 'residual'],
    ['points', 'rounding', 'roundOff'],
  ] as const)('in %s and %s reach the bound', (kind, factors, part) => {
    const { operator, lasting } = oneSlab({ initial: 1 });
    Object.assign(operator[kind][factors], { value: 1e-3 });
    expect(lasting()[part]).toBeGreaterThanOrEqual(1e-3);
  });
});

describe('the correction at a break in the diffusion', () => {
  // A sliver of resistance 1, so that χ gains about 1 for each unit of Ũ′, which is 2 in ξ.
  const diffusion = '1/(1 + 2^51*(0.5 < x < 0.5 + 2^-51))';
  const perUnitSlope = (file: Partial<ProblemFile>, of: 'spread' | 'points') =>
    setUp({ diffusion, ...file }).elements.reduce(
      (total, element) =>
        total + (element.operatorOver(0, 0)[of].rounding.slope * element.width) / 2,
      0,
    );

  test('leaves point loads where its ramp starts and ends', () => {
    expect(perUnitSlope({}, 'points')).toBeGreaterThanOrEqual(4);
  });

  test.each([
    ['is carried by the drift on its ramp', { convection: 1e3 }, 'spread', 2e3],
    ['is carried by the drift on the sliver', { convection: 1e3 }, 'points', 1e3],
    ['reacts', { reaction: 1e3 }, 'spread', 1e3],
    ['reacts on the sliver', { reaction: '2^61*(0.5 < x < 0.5 + 2^-51)' }, 'points', 1e3],
  ] as const)('%s', (_, file, factors, least) => {
    expect(perUnitSlope(file, factors)).toBeGreaterThanOrEqual(least);
  });

  test('changes with time, is put on and taken off, and is part of the error', () => {
    // Ũ = t·x has the slope t/2 in ξ, so χ is 1e-3·t.
    const boundary = {
      left: { type: 'neumann', value: '-t' },
      right: { type: 'neumann', value: 't' },
    } as const;
    const { operator, defects, changesAt, lasting } = oneSlab({ source: 'x', boundary });
    Object.assign(operator, { correction: 2e-3 });
    for (const size of [lasting().roundOff, changesAt(0), changesAt(1), defects().offset])
      expect(size).toBeGreaterThanOrEqual(0.999e-3);
  });
});

describe('round-off is allowed for', () => {
  // In doubles this is 0.09997…, not 0.1.
  const SPOILT = '(1e12 + 0.1) - 1e12';

  test('in the initial and the boundary data', () => {
    expect(unrefined({ initial: SPOILT }).initial.roundOff).toBeGreaterThan(2e-5);
    const boundary = { ...INSULATED, left: { type: 'neumann', value: SPOILT } } as const;
    expect(unrefined({ diffusion: 1e-3, boundary }).roundOff).toBeGreaterThan(2e-5);
  });

  test('in the sums of a residual that is zero', () => {
    const { slab, lasting } = oneSlab({ source: 1 });
    for (const vector of [...slab.levels, ...slab.rates])
      vector.forEach((value, i) => (vector[i] = Math.round(2 * value) / 2));
    expect(lasting().roundOff).toBeGreaterThanOrEqual(64 * EPSILON);
  });

  test('in a Robin condition that is met exactly', () => {
    const left = { type: 'robin', alpha: 1, value: 1 } as const;
    const { defects } = oneSlab({ initial: 1, boundary: { ...INSULATED, left } });
    const atLeft = defects().loads.reduce((total, { ends }) => total + (ends?.[0] ?? 0), 0);
    expect(atLeft).toBeGreaterThanOrEqual(8 * EPSILON);
  });

  test('in the joins and the evaluation of a solution that is constant', () => {
    const { changesAt, defects } = oneSlab({ initial: 1 });
    for (const size of [changesAt(0), changesAt(1), defects().offset])
      expect(size).toBeGreaterThanOrEqual(EPSILON);
  });

  test.each([
    ['a change', { finalTime: 1e-40 }, 1e-300],
    [
      'a residual',
      { diffusion: 1e-100, finalTime: 1e100, initial: '1e-230*sin(pi*x)', boundary: {} },
      0.99e-230,
    ],
    ['a flux', { domain: [0, 1e-100], diffusion: 1e-200, initial: '1e-130*x' }, 4e-231],
  ] as [string, Partial<ProblemFile>, number][])('in %s that underflows', async (_, file, lost) => {
    expect((await historyOf(file, { target: 1 })).error).toBeGreaterThan(lost);
  });

  test('for underflow in every kind of load, where all else is zero', () => {
    const { loads } = oneSlab({}).defects();
    for (const kind of ['spread', 'points', 'ends'] as const) {
      const sizes = loads.flatMap((load) => (load.start < load.end && load[kind]) || []);
      expect(Math.max(...sizes)).toBeGreaterThan(Number.MIN_VALUE);
    }
  });

  test('in a jump of the flux that is put down to the last bit of an edge', () => {
    const { slab, defects } = oneSlab({ initial: 1 }, true);
    slab.levels[8][DEGREE] = EPSILON;
    const points = defects().loads.flatMap((load) => load.points ?? []);
    expect(Math.max(...points)).toBeGreaterThanOrEqual(4 * EPSILON);
  });

  test('in the slope of a diffusion whose samples are spoilt', () => {
    // The samples are multiples of 1/8, and their interpolant's slope is off by 7.7.
    const operator = setUp({ diffusion: '(1e15 + 2 + sin(x)) - 1e15' }).elements[0].operatorOver(
      0,
      0,
    );
    expect((operator.spread.inSpace.slope + operator.spread.rounding.slope) / 2).toBeGreaterThan(
      7.8,
    );
  });

  test('in fitting and merging a constant', () => {
    const { model, elements, weigh } = setUp({ initial: 1 });
    const level = Level.initial(model, elements[0].children);
    expect(weigh(level.changes).roundOff).toBeGreaterThanOrEqual(32 * EPSILON);
    const merged = level.merged(() => true);
    expect(weigh(merged.changes).space - weigh(level.changes).space).toBeGreaterThan(EPSILON);
  });

  test('in evaluating the two solutions', async () => {
    const far = await historyOf(
      { domain: [1e6, 1e6 + 1], initial: 'x - 1e6', finalTime: 1e-9, diffusion: 1e-9 },
      {},
    );
    const { offset } = far.slab(0);
    expect(offset).toBeGreaterThan(1e6 * EPSILON);

    const zero = await historyOf({}, { coverage: { times: [1], settle: 0 } });
    const one = { edges: [0, 1], pieces: [Float64Array.of(1)] };
    const step = { start: 0, end: 1, degree: 0, at: () => one };
    for (const { lower, upper } of [zero.errorAt(1, one), zero.errorOver(step)]) {
      expect(lower).toBeLessThan(1 - 2 * EPSILON);
      expect(upper).toBeGreaterThan(1 + 2 * EPSILON);
    }
    const constant = await historyOf({ initial: 1, finalTime: 1e-9 }, {});
    const { loads, offset: own } = constant.slab(0);
    const ofLoads = loads.reduce((sum, load) => sum + constant.barrier.weigh(load, 1e-9), 0);
    expect(constant.radius(1e-9) - ofLoads).toBeGreaterThan(0.99 * own);
  });
});
