import { describe, expect, it } from 'vitest';
import type { CertifiedSlab } from '../../src-core/certify/interval-history.ts';
import type { IntervalLoad } from '../../src-core/certify/proof/interval-load.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { DataRanges } from '../../src-core/outputs/data-ranges.ts';
import { earlySlope } from '../../src-core/outputs/early-slope.ts';
import { Neighbourhood } from '../../src-core/outputs/neighbourhood.ts';
import { NO_WALL, slabStage, wallDefect } from '../../src-core/outputs/slab-stages.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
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

function slopeBound(file: Partial<ProblemFile>, given: readonly Slab[], distance = 1) {
  const t = given[given.length - 1].end;
  const problem = buildProblem({ domain: [0, 1], finalTime: t, ...file });
  const data = new DataRanges(problem, locateBreaks(problem));
  const place = { lower: 0, upper: 0 };
  const neighbourhood = new Neighbourhood(data, place, distance);
  const edges = [...problem.domain];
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
  const wall = data.endAt(place);
  const stages = slabs.map((slab, j) =>
    slabStage(
      slab,
      slabs[j - 1],
      neighbourhood.interval,
      given[j].radius,
      wall ? wallDefect(slab, wall) : NO_WALL,
    ),
  );
  const { atWall, size } = stages[stages.length - 1];
  const { bound } = neighbourhood.slopeBound(stages.reverse(), [t, t], wall ? atWall : size);
  return bound;
}

/** A first slab on which nothing happens, so that no bound needs the radius at its own start. */
const QUIET = { end: 1e-6, radius: 0 };
const narrow = (left: number, right: number) => [{ left, right }];

describe('the bound on a slope covers', () => {
  it.each<[string, Partial<ProblemFile>, Slab[], number, number]>([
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
      { boundary: { left: { value: 'max(t - 1e-6, 0)' } } },
      [QUIET, { end: 2e-6, radius: 1e-6, loads: [{ ends: [1e-6, 0] }] }],
      2 * sqrt(1e-6 / PI),
      200,
    ],
    [
      'a wall that moves faster than any polynomial of the slab',
      { boundary: { left: { value: 'sin(1e6 t)' } } },
      [{ end: 1e-3 * PI * 2, radius: 1, loads: [{ ends: [1, 0] }] }],
      sqrt(1e6 / 2) * 0.99,
      Infinity,
    ],
    [
      'a wall that jumps',
      { boundary: { left: { value: 't > 1e-6' } } },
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
      6,
    ],
  ])('%s', (_, file, slabs, slope, looseness) => {
    const bound = slopeBound(file, slabs);
    expect(bound).toBeGreaterThanOrEqual(slope * (1 - 1e-12));
    expect(bound).toBeLessThan(looseness * slope);
  });
});

it('an error of −1 beside a wall at +1 is a step of two, at the start or in a change', () => {
  const problem = buildProblem({ domain: [0, 1], finalTime: 1 });
  const data = new DataRanges(problem, locateBreaks(problem));
  const neighbourhood = new Neighbourhood(data, { lower: 0, upper: 0 }, 1);
  const stage = {
    start: 0,
    end: 1e-6,
    size: 1,
    atWall: 1,
    forcings: [],
    change: { size: 1, slope: Infinity },
  };
  for (const isChange of [false, true]) {
    const { bound } = neighbourhood.slopeBound([stage], [1e-6, 1e-6], 1, isChange);
    expect(bound).toBeGreaterThanOrEqual(2 / sqrt(1e-6 * PI));
  }
});

/** The other terms leave room for these on every known solution, so each is compared with §5 itself. */
describe('the bound on a slope takes in', () => {
  const WALL = { lower: 0, upper: 0 };
  const AGES = 1e30;
  const rangesOf = (file: Partial<ProblemFile>) => {
    const problem = buildProblem({ domain: [0, 1], finalTime: AGES, ...file });
    return new DataRanges(problem, locateBreaks(problem));
  };
  const NOTHING = {
    start: 0,
    end: AGES,
    size: 0,
    atWall: 0,
    forcings: [],
    change: { size: 0, slope: 0 },
  };
  const bound = (file: Partial<ProblemFile>, stage: object, atPlace = 0) =>
    new Neighbourhood(rangesOf(file), WALL, 1).slopeBound(
      [{ ...NOTHING, ...stage }],
      [1e3, 1e3],
      atPlace,
      true,
    ).bound;

  it.each([{ convection: 2 }, { diffusion: '1 + 4x' }])('βe/2 at the place, for %o', (file) => {
    expect(bound(file, {}, 1)).toBeCloseTo(1, 9);
  });

  // An error of size one that has long stood costs μ(|V|Y/2 + 1/Y).
  it.each<[string, Partial<ProblemFile>, number, number, number]>([
    ['β²/4', { convection: 2 }, exp(1), 1, 1],
    ['b′ in β_y', { convection: '2x' }, exp(1), 1 + 1, 1],
    ['a′ in β_y', { diffusion: '1 + 2x' }, exp(0.5), 1 / 4 + 1 / 2, 1 / sqrt(3)],
    ['a″ in β_y', { diffusion: '1 + x^2' }, exp(0.5), 1 / 4 + 1 / 2 + 1 / 2, 1 / sqrt(2)],
  ])('%s', (_, file, weight, potential, reach) => {
    expect(bound(file, { size: 1 })).toBeCloseTo(weight * ((potential * reach) / 2 + 1 / reach), 9);
  });

  it('the slope that the weight μ gives to a level change', () => {
    const change = { size: 1, slope: 0 };
    expect(bound({ convection: 0.02 }, { change })).toBeCloseTo(0.01 * exp(0.01), 9);
  });

  it('the misfit η of g′, beside the N²η of the polynomial', () => {
    const [wall] = rangesOf({ boundary: { left: { value: 't^13' } }, finalTime: 2 }).ends;
    const coefficients = [{ edges: [0, 1], pieces: [new Float64Array(18)] }];
    const slab = { start: 0, end: 2, coefficients, offset: 0, seriesOffsets: [0], loads: [] };
    expect(wallDefect(slab, wall).rates[0].size).toBeCloseTo((13 / 2 ** 11) * (1 + 12 ** 2), 9);
  });

  const early = (file: Partial<ProblemFile>, distance: number, t: number, size: number) => {
    const data = rangesOf(file);
    const u = { atPlace: data.ends[0].value.range(t), size };
    return earlySlope(data, WALL, [new Neighbourhood(data, WALL, distance)], [t, t], u);
  };

  it('the residual a′ℓ′ of a tangent', () => {
    // Beside the wall u_t = 1 at first, as under a source.
    const slope = early({ initial: 'x', diffusion: '1 + x' }, 0.01, 1e-8, 0.011);
    expectEnclosed(slope, 1 + 2 * sqrt(1e-8 / PI), 5 * sqrt(1e-8 / PI));
  });

  it('the residual cℓ of a tangent, beside that of V', () => {
    const file = { initial: 1, reaction: 1, boundary: { left: { value: 1 } } };
    // |u − ℓ| ≤ 2 gives |Vz| ≤ 2, and |cℓ| = 1.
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
