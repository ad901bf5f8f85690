import { describe, expect, it } from 'vitest';
import type { CertifiedSlab } from '../../src-core/certify/interval-history.ts';
import type { IntervalLoad } from '../../src-core/certify/proof/interval-load.ts';
import type { ProblemFile } from '../../src-core/index.ts';
import { DataRanges } from '../../src-core/outputs/interval/data-ranges.ts';
import { earlySlope } from '../../src-core/outputs/interval/early-slope.ts';
import { Neighbourhood } from '../../src-core/outputs/interval/neighbourhood.ts';
import { NO_WALL, slabStage, wallDefect } from '../../src-core/outputs/interval/slab-stages.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';
import { certified, expectEnclosed } from './support.ts';

/*
 * The coarsest of histories: Ũ = 0, so that the error is the solution and the defects are its data.
 * In each case one term of the bound has to cover the slope at x = 0 nearly alone.
 */

const { PI, sqrt, exp } = Math;

interface Slab {
  end: number;
  radius: number;
  loads?: Partial<IntervalLoad>[];
}

function rangesOf(form: NormalForm) {
  const problem = normalForm(form);
  return new DataRanges(problem, locateBreaks(problem));
}

function slopeBound(form: NormalForm & { at?: number }, given: readonly Slab[]) {
  const t = given[given.length - 1].end;
  const data = rangesOf({ finalTime: t, ...form });
  const place = { lower: form.at ?? 0, upper: form.at ?? 0 };
  const neighbourhood = new Neighbourhood(data, place, 1, [0, t]);
  expect(neighbourhood.isSmooth).toBe(true);
  const edges = [...data.region.ends];
  const supports = [{ left: edges[0], right: edges[1] }];
  const coefficients = Array.from({ length: 9 }, () => ({ edges, pieces: [new Float64Array(18)] }));
  const slabs = given.map(({ end, loads = [] }, j): CertifiedSlab => {
    const start = given[j - 1]?.end ?? 0;
    const all = [{}, ...loads].map((load) => ({
      cause: 'space' as const,
      start,
      end,
      supports,
      ...load,
    }));
    return { start, end, coefficients, offset: 0, seriesOffsets: [0], loads: all };
  });
  const end = data.endAt(place);
  const stages = slabs.map((slab, j) =>
    slabStage(
      data,
      slab,
      slabs[j - 1],
      neighbourhood.interval,
      given[j].radius,
      end ? wallDefect(slab, end) : NO_WALL,
    ),
  );
  return neighbourhood.slopeBound(stages.reverse(), [t, t]).bound;
}

/** A first slab on which nothing happens, so that no bound needs the radius at its own start. */
const QUIET = { end: 1e-6, radius: 0 };
const wall = (value: string | number) => ({ type: 'dirichlet', value }) as const;
const INSIDE: NormalForm = { domain: [-1, 1] };
const narrow = (left: number, right: number) => [{ left, right }];

describe('the bound on a slope covers', () => {
  it.each<[string, NormalForm & { at?: number }, Slab[], number, number]>([
    [
      'the error at the start',
      { diffusion: 4 },
      [{ end: 1e-6, radius: 1 }],
      1 / sqrt(4e-6 * PI),
      1.01,
    ],
    [
      'the same inside the domain',
      { domain: [-1, 1] },
      [{ end: 1e-6, radius: 1 }],
      1 / sqrt(1e-6 * PI),
      1.01,
    ],
    ['the error at the far side', { diffusion: 4 }, [{ end: 1e6, radius: 1 }], 1, 1.01],
    [
      'one that has just come there',
      {},
      [QUIET, { end: 0.1, radius: 1 }],
      (2 * exp(-2.5)) / sqrt(0.1 * PI),
      2.9,
    ],
    [
      'a residual',
      {},
      [QUIET, { end: 2e-6, radius: 1e-6, loads: [{ spread: [1] }] }],
      2 * sqrt(1e-6 / PI),
      1.01,
    ],
    [
      'an earlier residual',
      {},
      [QUIET, { end: 2e-6, radius: 1e-6, loads: [{ spread: [1] }] }, { end: 2.1e-6, radius: 1e-6 }],
      (2 * (sqrt(1.1e-6) - sqrt(1e-7))) / sqrt(PI),
      1.01,
    ],
    ['a lasting residual', {}, [{ end: 1e6, radius: 1 / 8, loads: [{ spread: [1] }] }], 1 / 2, 1.3],
    [
      'a narrow residual',
      { diffusion: 0.25 },
      [{ end: 1e6, radius: 2e-6, loads: [{ supports: narrow(0, 1e-3), spread: [1] }] }],
      4e-3 * (1 - 5e-4),
      1.01,
    ],
    [
      'a point load',
      { diffusion: 0.25 },
      [{ end: 1e6, radius: 4e-3, loads: [{ supports: narrow(1e-3, 2e-3), points: [1] }] }],
      4 * (1 - 1e-3),
      1.01,
    ],
    [
      'a change between slabs',
      {},
      [QUIET, { end: 1e-3, radius: 1, loads: [{ end: QUIET.end, spread: [1] }] }],
      1 / sqrt(PI * (1e-3 - QUIET.end)),
      1.01,
    ],
    [
      'a change within a slab',
      {},
      [QUIET, { end: 2e-3, radius: 1, loads: [{ start: 1.99e-3, end: 1.99e-3, spread: [1] }] }],
      1 / sqrt(PI * 1e-5),
      2.1,
    ],
    [
      // T₁₇ has the slope 2·17² at the ends of [0, 1], and keeps it for a moment.
      'the slope of a change, just after it',
      {},
      [
        { ...QUIET, loads: [{ start: QUIET.end, spread: [1] }] },
        { end: QUIET.end + 1e-20, radius: 1 },
      ],
      2 * 17 ** 2 * (1 - 1e-3),
      1.01,
    ],
    [
      'a wall that moves',
      { left: wall('max(t - 1e-6, 0)') },
      [QUIET, { end: 2e-6, radius: 1e-6, loads: [{ ends: [1e-6, 0] }] }],
      2 * sqrt(1e-6 / PI),
      200,
    ],
    [
      'a wall that moves faster than any polynomial of the slab',
      { left: wall('sin(1e6 t)') },
      [{ end: 1e-3 * PI * 2, radius: 1, loads: [{ ends: [1, 0] }] }],
      sqrt(1e6 / 2) * 0.99,
      Infinity,
    ],
    [
      'a wall that jumps',
      { left: wall('t > 1e-6') },
      [QUIET, { end: 1.001e-6, radius: 1 }, { end: 2e-6, radius: 1 }],
      1 / sqrt(1e-6 * PI),
      1.01,
    ],
    [
      'a residual on a sliver of time',
      {},
      [QUIET, { end: 2e-6, radius: 1, loads: [{ end: 1e-6 + 1e-15, spread: [1e15] }] }],
      0.999 / sqrt(1e-6 * PI),
      1.01,
    ],
    // e = sin(3x) stands still, and e = (1 − e⁻ˣ)/(1 − e⁻¹) too.
    ['a reaction', { reaction: -9 }, [{ end: 1e6, radius: 1 }], 3, 2],
    ['a drift', { convection: -1 }, [{ end: 1e6, radius: 1 }], 1 / (1 - exp(-1)), 1.2],
    [
      'a diffusion that varies',
      { diffusion: 'exp(x)' },
      [{ end: 1e6, radius: 1 }],
      1 / (1 - exp(-1)),
      1.9,
    ],
    ['a light wall', { capacity: 0.25 }, [{ end: 1e-6, radius: 1 }], 1 / sqrt(4e-6 * PI), 1.01],
    [
      'a heavy layer at the wall',
      { capacity: '1 + 99*(x < 0.5)' },
      [{ end: 1e-6, radius: 1 }],
      10 / sqrt(1e-6 * PI),
      1.01,
    ],
    [
      'a residual in a light wall',
      { capacity: 0.01 },
      [QUIET, { end: 2e-6, radius: 1e-4, loads: [{ spread: [1] }] }],
      20 * sqrt(1e-6 / PI),
      1.01,
    ],
    [
      'a heavy wall that moves',
      { capacity: 1e4, left: wall('max(t - 1e-6, 0)') },
      [QUIET, { end: 2e-6, radius: 1e-6, loads: [{ ends: [1e-6, 0] }] }],
      200 * sqrt(1e-6 / PI),
      200,
    ],
    [
      'a diffusion that falls with time',
      { diffusion: '1 + 3*(t < 1e-9)' },
      [{ end: 1e-6, radius: 1 }],
      1 / sqrt(1.003e-6 * PI),
      1.01,
    ],
    // e = 2 − 2/x stands still, from 0 at x = 1 to 1 at x = 2.
    [
      'the drift in a sphere',
      { symmetry: 'sphere', domain: [1, 2], at: 1 },
      [{ end: 1e6, radius: 1 }],
      2,
      1.2,
    ],
    [
      'a load behind a drift',
      { convection: 2 },
      [{ end: 1e6, radius: 0, loads: [{ supports: narrow(0.9, 1), points: [1] }] }],
      exp(2),
      1.01,
    ],
    [
      'a load at the place, inside the domain',
      { ...INSIDE, diffusion: 0.25 },
      [QUIET, { end: 2e-6, radius: 1e-3, loads: [{ supports: narrow(0, 1e-3), points: [1] }] }],
      2,
      1.01,
    ],
    [
      // All of the load's flux leaves against the drift.
      'a load in a drift, inside the domain',
      { ...INSIDE, convection: 4 },
      [{ end: 1e6, radius: 0, loads: [{ supports: narrow(0, 1e-3), points: [1] }] }],
      1 / (1 + exp(-4)),
      2.2,
    ],
    [
      'a load beyond the seam of a ring',
      { domain: [0, 3], left: { type: 'periodic' }, right: { type: 'periodic' } },
      [QUIET, { end: 2e-6, radius: 1e-3, loads: [{ supports: narrow(2.9, 3), points: [1] }] }],
      1 / 2,
      1.01,
    ],
    // The flux jumps by αe, and half of that is on each side.
    [
      'a point reaction',
      { ...INSIDE, points: [{ at: 0, alpha: -200 }] },
      [{ end: 1e6, radius: 1 }],
      100,
      1.02,
    ],
  ])('%s', (_, file, slabs, slope, looseness) => {
    const bound = slopeBound(file, slabs);
    expect(bound).toBeGreaterThanOrEqual(slope * (1 - 1e-12));
    expect(bound).toBeLessThan(looseness * slope);
  });
});

it('an error of −1 beside a wall at +1 is a step of two, at the start or in a change', () => {
  const neighbourhood = new Neighbourhood(rangesOf({}), { lower: 0, upper: 0 }, 1, [0, 1]);
  const stage = {
    start: 0,
    end: 1e-6,
    size: 1,
    wall: { size: 1, rates: [] },
    forcings: [],
    changes: [{ at: 0, size: 1, slope: Infinity }],
  };
  for (const isChange of [false, true]) {
    const { bound } = neighbourhood.slopeBound([stage], [1e-6, 1e-6], isChange);
    expect(bound).toBeGreaterThanOrEqual(2 / sqrt(1e-6 * PI));
  }
});

it('a load that is known by its integral over time leaves no bound until it has passed', () => {
  const pole = { end: 1e-6, radius: 1, loads: [{ spread: [1e-9], isIntegrated: true }] };
  expect(slopeBound({}, [pole])).toBe(Infinity);
  expect(slopeBound({}, [pole, { end: 2e-6, radius: 1 }])).toBeCloseTo(1 / sqrt(1e-6 * PI), 6);
});

/** The other terms leave room for these on every known solution, so each is compared with §5 itself. */
describe('the bound on a slope takes in', () => {
  const WALL = { lower: 0, upper: 0 };
  const AGES = 1e30;
  const NOTHING = {
    start: 0,
    end: AGES,
    size: 0,
    wall: NO_WALL,
    forcings: [],
    changes: [{ at: 0, size: 0, slope: 0 }],
  };
  const bound = (form: NormalForm, stage: object, t = 1e3) =>
    new Neighbourhood(rangesOf({ finalTime: AGES, ...form }), WALL, 1, [0, AGES]).slopeBound(
      [{ ...NOTHING, ...stage }],
      [t, t],
      true,
    ).bound;
  const forcing = (given: object) => ({
    forcings: [{ start: 0, end: AGES, size: 0, mass: Infinity, points: 0, ...given }],
  });

  it('the flattening of η by a drift, in a change and in the values of long ago', () => {
    const line = { changes: [{ at: 0, size: 1e9, slope: 1 }] };
    expect(bound({ convection: 2 }, line)).toBeCloseTo(2 / (1 - exp(-2)), 9);
    const step = { changes: [{ at: 0, size: 1 / 2, slope: Infinity }] };
    expect(bound({ convection: 2 }, step, 1 / PI)).toBeCloseTo(exp(2), 9);
  });

  it('the drift in a lasting residual', () => {
    expect(bound({ convection: 2 }, forcing({ size: 1 }))).toBeCloseTo((exp(1) - 1) / 2, 9);
  });

  // In both W = Y = 1/2.
  it('the drift of the midpoint', () => {
    const [side, lasting] = [1 / (1 - exp(-1 / 2)), exp(1 / 4) - 1];
    expect(bound({ ...INSIDE, convection: 1 }, { size: 1 })).toBeCloseTo(side + 4 * lasting, 9);
  });

  it('the diffusion of the midpoint, and the rounded kink of a load', () => {
    // κ lies in [1/3, 1], and g = 1/2.
    const form = { ...INSIDE, capacity: '2 + x' };
    const lasting = 3 / 4;
    expect(bound(form, { size: 1 })).toBeCloseTo(2 + lasting / 2, 9);
    expect(bound(form, forcing({ points: 1 }))).toBeCloseTo((1 + 4.25 * lasting) / 2, 9);
  });

  it('the residual that a load stands for on the element at a centre', () => {
    const data = rangesOf({ symmetry: 'sphere', left: { type: 'centre' } });
    const load = { cause: 'space', start: 0, end: 1, supports: narrow(0, 1), points: [1] } as const;
    const coefficients = [{ edges: [0, 1], pieces: [new Float64Array(18)] }];
    const slab = { start: 0, end: 1, coefficients, offset: 0, seriesOffsets: [0], loads: [load] };
    const { forcings } = slabStage(data, slab, undefined, [0.25, 0.75], 0, NO_WALL);
    expect(forcings).toMatchObject([{ size: 8, mass: 4, points: 1 }]);
  });

  it('the misfit η of g′, beside the N²η of the polynomial', () => {
    const [end] = rangesOf({ left: wall('t^13'), finalTime: 2 }).ends;
    const coefficients = [{ edges: [0, 1], pieces: [new Float64Array(18)] }];
    const slab = { start: 0, end: 2, coefficients, offset: 0, seriesOffsets: [0], loads: [] };
    expect(wallDefect(slab, end).rates[0].size).toBeCloseTo((13 / 2 ** 11) * (1 + 12 ** 2), 9);
  });

  const early = (form: NormalForm, distance: number, t: number, size: number) => {
    const data = rangesOf({ finalTime: AGES, ...form });
    const neighbourhood = new Neighbourhood(data, WALL, distance, [0, t]);
    return earlySlope(data, WALL, [neighbourhood], [t, t], () => size);
  };

  it('the point terms that a tangent misses', () => {
    const points = [{ at: 0, value: 4, alpha: 1 }];
    // |u − ℓ| ≤ 2 gives |αe| ≤ 2, and |αℓ| = 1.
    expect(early({ ...INSIDE, initial: 1, points }, 1, 1e-8, 1).upper).toBeCloseTo(7 / 2, 6);
  });

  it('the least slope of a step at the wall, which a drift lowers', () => {
    const t = 1e-6;
    const slope = 1 / sqrt(PI * t) - 1 / 2;
    expectEnclosed(early({ initial: 1, convection: 1 }, 0.02, t, 1), slope, 0.15 * slope);
  });

  it('the residual a′ℓ′ of a tangent', () => {
    // Beside the wall u_t = 1 at first, as under a source.
    const slope = early({ initial: 'x', diffusion: '1 + x' }, 0.01, 1e-8, 0.011);
    expectEnclosed(slope, 1 + 2 * sqrt(1e-8 / PI), 5 * sqrt(1e-8 / PI));
  });

  it('the residual cℓ of a tangent, beside that of the error', () => {
    const file = { initial: 1, reaction: 1, left: wall(1) };
    // |u − ℓ| ≤ 2 gives |ce| ≤ 2, and |cℓ| = 1.
    expect(early(file, 1, 1e-8, 1).upper).toBeCloseTo(3 * 2 * sqrt(1e-8 / PI), 12);
  });

  it('the steady slope 1/Y of a step at the wall, beside that of the far side', () => {
    expect(early({ initial: 1 }, 1, AGES, 1).upper).toBeCloseTo(2 + 1, 9);
  });
});

describe('the slope just after the start', () => {
  const T = 1e-8;
  const root = sqrt(T);

  // The history is too coarse to say anything, so the tangent to the initial data has to.
  it.each<[string, Partial<ProblemFile>, number, number]>([
    ['a step at the left wall', { initial: 1, diffusion: 4 }, 0, 1 / sqrt(4 * PI * T)],
    ['a step at the right wall', { initial: 1 }, 1, -1 / sqrt(PI * T)],
    ['a source', { source: 1e3 }, 0, (2e3 * root) / sqrt(PI)],
    ['a wall that moves', { boundary: { left: { value: '1e3 t' } } }, 0, (-2e3 * root) / sqrt(PI)],
    ['a curved profile', { initial: 'x^2' }, 0, (4 * root) / sqrt(PI)],
    ['a drift', { initial: 'x', convection: 1 }, 0, 1 - (2 * root) / sqrt(PI) + T / 2],
    ['a reaction', { initial: 'x', reaction: 1e4 }, 0.5, exp(-1e4 * T)],
    ['a jump nearby', { initial: 'x > 0.0004' }, 0, exp(-4) / sqrt(PI * T)],
  ])('is enclosed with %s', async (_, file, x, slope) => {
    const run = await certified({ domain: [0, 1], finalTime: T, ...file }, 1);
    run.widenTo(1e6);
    const { lower, upper, guaranteed } = await run.quantity(`u_x(${x})`);
    expect(guaranteed).toBe(true);
    expectEnclosed({ lower: lower[0], upper: upper[0] }, slope, 0.5 + 100 * Math.abs(slope), 1e-7);
  });
});
