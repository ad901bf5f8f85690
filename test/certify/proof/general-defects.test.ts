import { describe, expect, test } from 'vitest';
import { SlabSolver } from '../../../src-core/certify/companion/slab.ts';
import { DEGREE } from '../../../src-core/certify/models/basis.ts';
import { slabDefects } from '../../../src-core/certify/proof/defects.ts';
import { Level } from '../../../src-core/certify/proof/level.ts';
import { valueAt } from '../../../src-core/numerics/piecewise-polynomial.ts';
import { normalForm, type NormalForm } from '../../support/normal-form.ts';
import { spaced } from '../../support/sampling.ts';
import { setUp, unrefined } from '../support.ts';

/* As in defects.test.ts, each test leaves one defect unresolved, and its term must cover its effect. */

const flux = (value: string | number = 0) => ({ type: 'neumann', value }) as const;
const RING = { left: { type: 'periodic' }, right: { type: 'periodic' } } as const;
const BALL = { symmetry: 'sphere', left: { type: 'centre' } } as const;
const form = (parts: NormalForm) => normalForm({ left: flux(), right: flux(), ...parts });
/** u = x, carried by a unit flux. */
const RAMP = { initial: 'x', left: flux(-1), right: flux(1) };

function oneSlab(parts: NormalForm, start = 0, end = 1) {
  const { model, elements, weigh } = setUp(form(parts));
  const slab = new SlabSolver(model).solve(Level.initial(model, elements).profile, start, end);
  const loads = () => slabDefects(model, slab).loads;
  return { slab, loads, weights: () => weigh(loads()) };
}

describe('what every sample misses, of mass 1e-6·√π, is counted', () => {
  const feature = (variable: string) => `exp(-((${variable} - 0.4321)/1e-6)^2)`;
  test.each([
    ['a needle in the capacity', { capacity: `1 + ${feature('x')}`, source: 1 }, 'space'],
    ['a pulse in the capacity', { capacity: `1 + 0*x^2 + ${feature('t')}`, source: 2 }, 'source'],
    ['a pulse in the reaction', { reaction: feature('t'), initial: 1 }, 'source'],
    ['a pulse in the convection', { convection: feature('t'), ...RAMP }, 'source'],
    [
      'a pulse in the diffusion, inside',
      { diffusion: `1 + ${feature('t')}`, initial: 'x^2/2', source: -1, right: flux(1) },
      'source',
    ],
    [
      'a pulse in the diffusion, at the ends',
      { diffusion: `1 + ${feature('t')}`, ...RAMP },
      'residual',
    ],
    ['a pulse in α', { left: { type: 'robin', alpha: feature('t') }, initial: 1 }, 'boundary'],
    ['a pulse in a point source', { points: [{ at: 0.5, value: feature('t') }] }, 'residual'],
    [
      'a pulse in a point reaction',
      { points: [{ at: 0.5, alpha: feature('t') }], initial: 1 },
      'residual',
    ],
    ['a pulse at a seam', { ...RING, left: { type: 'periodic', value: feature('t') } }, 'residual'],
  ] as [string, NormalForm, 'space'][])('%s', (_, parts, cause) => {
    expect(unrefined(form(parts))[cause]).toBeGreaterThan(1e-6 * Math.sqrt(Math.PI));
  });
});

describe('what lies within a sliver, of mass 1, is counted', () => {
  const spike = (variable: string) => `2^51*(0.5 < ${variable} < 0.5 + 2^-51)`;
  test.each([
    ['a needle in the capacity', { capacity: `1 + ${spike('x')}`, source: 1 }, 0.5],
    ['a pulse in the reaction', { reaction: spike('t'), initial: 1 }, 0.6],
    ['a pulse in the convection', { convection: spike('t'), ...RAMP }, 0.4],
    ['a pulse in α', { left: { type: 'robin', alpha: spike('t') }, initial: 1 }, 1e-8],
    ['a pulse in a point source', { points: [{ at: 0.3, value: spike('t') }] }, 1],
    ['a pulse at a seam', { ...RING, left: { type: 'periodic', value: spike('t') } }, 1],
  ] as [string, NormalForm, number][])('%s', (_, parts, effect) => {
    expect(unrefined(form(parts)).roundOff).toBeGreaterThan(effect);
  });
});

describe('while the diffusion is known by its range alone', () => {
  const onSliver = (parts: NormalForm) => {
    const { slab, loads } = oneSlab(parts, 0.3, 0.3 + 1e-6);
    const own = () =>
      loads().filter(({ start, end }) => 0.3 <= start && end < 0.3 + 1e-12 && end > 0.3);
    const sum = (key: 'spread' | 'points', isChange = false) =>
      own().reduce(
        (all, load) =>
          all + (isChange === (load.start === load.end) ? Math.max(...(load[key] ?? [0])) : 0),
        0,
      );
    return { slab, own, sum };
  };
  const diffusion = '1 + 99*(t < 0.3)';

  test('the residual and the flux at an end may have either value', () => {
    const { sum } = onSliver({ diffusion, initial: 'x^2/2', source: -1, right: flux(1) });
    expect(sum('spread')).toBeGreaterThan(99);
    expect(sum('points')).toBeGreaterThan(99);
  });

  test('so may its slope, the capacity and the curvature of a sphere', () => {
    expect(
      onSliver({ diffusion: '1 + 99*(t < 0.3)*sin(50*x)^2', ...RAMP }).sum('spread'),
    ).toBeGreaterThan(4900);
    expect(onSliver({ capacity: '1 + 99*x*(t < 0.3)', source: 1 }).sum('spread')).toBeGreaterThan(
      99,
    );
    const ball = onSliver({ ...BALL, diffusion, initial: 'x^2/2', source: -3, right: flux(1) });
    expect(ball.sum('spread')).toBeGreaterThan(297);
  });

  test('a kink of Ũ is magnified, and what the lasting loads hold is counted again', () => {
    const { slab, sum } = onSliver({
      diffusion,
      source: '1e-30*(x > 0.5)',
      left: { type: 'dirichlet' },
      right: { type: 'dirichlet' },
    });
    slab.levels[0][DEGREE] = 1;
    expect(sum('points')).toBeGreaterThan(400);
    const fed = onSliver({ diffusion, points: [{ at: 0.5, value: 7 }], left: flux(5) });
    for (const level of fed.slab.levels) level.fill(0);
    expect(fed.own().flatMap((load) => load.points ?? [])).toEqual([
      expect.closeTo(5, 6),
      expect.closeTo(7, 6),
    ]);
  });

  test('notches are rigid, and an element with an interface has none', () => {
    const [{ bounds }] = onSliver({ diffusion: `(${diffusion})*(1 + x)` }).own()[0].supports;
    expect(bounds?.diffusionRate).toBe(0);
    expect(bounds?.bending).toBeGreaterThanOrEqual(200);
    expect(bounds?.maxConvection).toBeGreaterThanOrEqual(100);
    const layered = onSliver({
      diffusion: `(${diffusion})*(1 + (x > 0.3))`,
      initial: 'min(x, 0.15 + x/2)',
      left: { type: 'dirichlet' },
      right: { type: 'dirichlet', value: 0.65 },
    });
    expect(layered.own()[0].supports.map((each) => each.bounds)).toEqual([undefined, undefined]);
    expect(layered.sum('spread', true)).toBeGreaterThan(0);
  });
});

describe('a solver that went wrong is found out', () => {
  test('at a centre, where a cone is no solution', () => {
    const { slab, loads } = oneSlab({
      ...BALL,
      diffusion: '1 + 9*x',
      right: { type: 'dirichlet' },
    });
    slab.levels[0][0] = 1;
    expect(loads().reduce((all, { ends }) => all + (ends?.[0] ?? 0), 0)).toBeGreaterThanOrEqual(10);
  });

  test('at a seam, by a kink or by a tear', () => {
    const { slab, loads, weights } = oneSlab(RING);
    slab.levels[0][1] = 1;
    expect(loads().reduce((all, { points }) => all + (points?.[0] ?? 0), 0)).toBeGreaterThanOrEqual(
      4,
    );
    slab.levels[0][0] = 1e-300;
    expect(weights().roundOff).toBe(Infinity);
  });

  test('when its iteration does not converge, which a shorter step cures', () => {
    const { slab, weights } = oneSlab({ reaction: '1e3*t^8', initial: 1 });
    expect(slab.isSolved).toBe(false);
    expect(weights().residual).toBeGreaterThan(Math.abs(slab.final.values[0]));
    expect(weights().roundOff).toBeLessThan(1e-6 * weights().residual);
  });
});

test('the residual of an operator in t has terms beyond the degree of Ũ', () => {
  // The levels are P₈, so the residual has P₈·P₈, whose highest term alone is above 1/4.
  const { slab, loads } = oneSlab({ reaction: '1e-6*(2*t - 1)^8' });
  slab.levels[8][0] = slab.levels[8][DEGREE] = 1e6;
  expect(loads()[0].spread?.[0]).toBeGreaterThan(0.25);
  expect(
    loads().reduce((all, { start, end, spread }) => all + (end - start) * (spread?.[0] ?? 0), 0),
  ).toBeGreaterThanOrEqual(1);
});

test('χ and the notches follow a diffusion that changes', () => {
  const { slab, weights } = oneSlab({ diffusion: '(1 + (x > 0.3))*(2 + sin(5*t))', ...RAMP });
  const [operator] = slab.operators;
  expect(operator.bounds.diffusionRate).toBeGreaterThanOrEqual(10);
  expect(operator.correctionRate).toBeGreaterThanOrEqual(10 * operator.correction);
  Object.assign(operator, { correctionRate: 1e12 });
  expect(weights().residual + weights().roundOff).toBeGreaterThan(1e11);
});

test('at a centre, an error in the diffusion acts on the curvature 1 + m times', () => {
  const diffusion = '1 + exp(-((x - 0.4321)/1e-6)^2)';
  const [slab, ball] = [{}, BALL].map(
    (parts) => oneSlab({ ...parts, diffusion }).slab.operators[0],
  );
  expect(ball.spread.inSpace.curvature / slab.spread.inSpace.curvature).toBeCloseTo(3, 12);
  expect(ball.bounds.bending).toBe(3);
});

describe('a pole is counted by its integral, which is 2', () => {
  test.each([
    ['in the source, in t', { source: '1/sqrt(t)' }, 'source'],
    ['in the source, in x', { source: '1/sqrt(x)' }, 'space'],
    ['in a flux', { left: flux('1/sqrt(t)') }, 'boundary'],
    ['in a point source', { points: [{ at: 0.5, value: '1/sqrt(t)' }] }, 'boundary'],
  ] as [string, NormalForm, 'space'][])('%s', (_, parts, cause) => {
    const weight = oneSlab({ ...parts, finalTime: 2 }).weights()[cause];
    expect(weight).toBeGreaterThanOrEqual(2);
    expect(weight).toBeLessThan(100);
  });

  test('on each element in turn, as a drift may carry one parcel past them all', () => {
    const { barrier } = setUp(form({ diffusion: 1e-8, convection: 1 }));
    const supports = spaced(4, 0, 0.75).map((left) => ({ left, right: left + 0.25 }));
    const load = {
      cause: 'source',
      start: 0,
      end: 1,
      supports,
      spread: [1, 1, 1, 1],
      isIntegrated: true,
    } as const;
    expect(barrier.weigh(load, 1)).toBeGreaterThanOrEqual(4);
  });

  test('but not where the diffusion vanishes, nor if it moves', () => {
    const atEnd = {
      left: { type: 'degenerate' },
      diffusion: 'x^2',
      source: '1/sqrt(x*(1 - x))',
    } as const;
    expect(oneSlab(atEnd).weights().space).toBe(Infinity);
    const { slab } = oneSlab({ domain: [-1, 2], source: '(t < 0.2)*abs(x - t)^(-0.75)' }, 0, 0.2);
    expect(slab.source[0].pole).toBeUndefined();
  });

  test('in the initial data', () => {
    expect(unrefined(form({ initial: '1/sqrt(x)' })).initial.space).toBeGreaterThanOrEqual(2);
  });

  test('and a flux with a pole has no bound while it acts', () => {
    const left = { type: 'robin', alpha: 1, value: '1/t^0.7' } as const;
    expect(oneSlab({ left }).weights().boundary).toBe(Infinity);
  });
});

test('a point mass becomes a bump of the same mass, whose error is counted', () => {
  const { model, elements, weigh } = setUp(
    form({ finalTime: 1e-3, masses: [{ at: 0.5, weight: '(1e12 + 3.1) - 1e12' }] }),
  );
  const level = Level.initial(model, elements).halved([true, true]);
  const values = spaced(2001).map((x) => valueAt(level.profile.toFunction(), x));
  expect(values.reduce((sum, value) => sum + value) / 2000).toBeCloseTo(3.1, 3);
  expect(Math.min(...values)).toBeGreaterThan(-1e-12);
  expect(weigh(level.changes.filter(({ smeared }) => smeared)).roundOff).toBeGreaterThan(
    3.1 / Math.sqrt(4e-3 * Math.PI),
  );
  expect(weigh(level.changes.filter(({ smeared }) => !smeared)).roundOff).toBeGreaterThan(2e-5);
});

describe('no guarantee is given', () => {
  const DEGENERATE = { left: { type: 'degenerate' } } as const;
  test.each([
    [
      'where the diffusion does not vanish after all',
      { ...DEGENERATE, diffusion: 'x + 1e-9*t' },
      /left end/,
    ],
    [
      'where the drift comes in',
      { ...DEGENERATE, diffusion: 'x^2', convection: '1e-9*t' },
      /left end/,
    ],
    [
      'nor on the right',
      { right: { type: 'degenerate' }, diffusion: '(1 - x)^2', convection: -1 },
      /right end/,
    ],
    ['where the diffusion rises like a root', { ...DEGENERATE, diffusion: 'sqrt(x)' }, /left end/],
    [
      'where the drift does',
      { ...DEGENERATE, diffusion: 'x^2', convection: 'sqrt(x)' },
      /left end/,
    ],
    [
      'where the diffusion dips below zero',
      { ...DEGENERATE, diffusion: 'x*(x - 1e-6)' },
      /left end/,
    ],
    ['where it vanishes inside too', { ...DEGENERATE, diffusion: 'x*(x - 0.5)^2' }, /diffusion/],
    [
      'where a value is given but nothing comes in',
      { left: { type: 'dirichlet' }, diffusion: 'x' },
      /left end/,
    ],
    [
      'where the drift comes in faster than it is reflected',
      { ...DEGENERATE, diffusion: 'x', convection: 1.01 },
      /left end/,
    ],
    [
      'where the drift only looks like zero',
      { ...DEGENERATE, diffusion: 'x', convection: '2*t*x*(1/x)' },
      /left end/,
    ],
    ['where the capacity vanishes', { capacity: 'x' }, /capacity/],
    ['where α has a pole', { left: { type: 'robin', alpha: '1/t' } }, /alpha/],
  ] as [string, NormalForm, RegExp][])('%s', (_, parts, reason) => {
    expect(setUp(form(parts)).barrier.assumptions.join()).toMatch(reason);
  });
});
