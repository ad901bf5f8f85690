import { describe, expect, it } from 'vitest';
import type { CertifiedSlab } from '../../src-core/certify/interval-history.ts';
import type { Load } from '../../src-core/certify/proof/load.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { DataRanges } from '../../src-core/outputs/data-ranges.ts';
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
  loads?: Partial<Load>[];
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
