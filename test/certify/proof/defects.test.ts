import { describe, expect, test } from 'vitest';
import { Profile } from '../../../src-core/certify/companion/profile.ts';
import { SlabSolver } from '../../../src-core/certify/companion/slab.ts';
import { DEGREE, LOCAL_SIZE, valueSeries } from '../../../src-core/certify/models/basis.ts';
import { Level } from '../../../src-core/certify/proof/level.ts';
import { slabDefects } from '../../../src-core/certify/proof/defects.ts';
import { adapt, buildProblem } from '../../../src-core/index.ts';
import { distance } from '../../../src-core/numerics/overlay.ts';
import { valueAt } from '../../../src-core/numerics/piecewise-polynomial.ts';
import { sumOfMagnitudes } from '../../../src-core/numerics/vector.ts';
import { historyOf, INSULATED, setUp, unrefined } from '../support.ts';

/*
 * An adapted companion is so far inside its bound that a missing term would rarely show. So each
 * test here leaves one defect unresolved, on one step, and the term for it must cover its error.
 */

const ROOT_PI = Math.sqrt(Math.PI);

describe('data that every sample misses', () => {
  // Each feature has the mass 1e-6·√π. Insulated ends keep it, and it spreads out evenly.
  const feature = (variable: string) => `exp(-((${variable} - 0.4321)/1e-6)^2)`;

  test.each([
    ['a pulse in the source', { source: feature('t') }, 'source'],
    ['a needle in the source', { source: feature('x') }, 'space'],
    ['a needle in the reaction', { reaction: feature('x'), initial: 1 }, 'space'],
    [
      'a needle in the convection',
      {
        convection: feature('x'),
        initial: 'x',
        boundary: { left: { type: 'neumann', value: -1 }, right: { type: 'neumann', value: 1 } },
      },
      'space',
    ],
    [
      'a pulse in the flux',
      { boundary: { ...INSULATED, left: { type: 'neumann', value: feature('t') } } },
      'boundary',
    ],
  ] as const)('%s is counted', (_, file, part) => {
    expect(unrefined(file)[part]).toBeGreaterThan(1e-6 * ROOT_PI);
  });

  test('a needle in the diffusion is counted', () => {
    // It adds the resistance ∫ (1/a − 1) dx > 1e-6·√π/2 to a steady unit flux.
    const boundary = { left: { type: 'dirichlet' }, right: { type: 'neumann', value: 1 } } as const;
    expect(
      unrefined({ diffusion: `1 - ${feature('x')}/2`, initial: 'x', boundary }).space,
    ).toBeGreaterThan((1e-6 * ROOT_PI) / 2);
  });

  test('a needle in the initial data is counted', () => {
    expect(unrefined({ initial: feature('x') }).initial.space).toBeGreaterThan(1e-6 * ROOT_PI);
  });

  test('a pulse in a Dirichlet value is counted', () => {
    // Its first mode at the middle: 2π·mass·e^(−π²(T − t)).
    const { boundary } = unrefined({ finalTime: 0.5, boundary: { left: { value: feature('t') } } });
    expect(boundary).toBeGreaterThan(
      2 * Math.PI * 1e-6 * ROOT_PI * Math.exp(-(Math.PI ** 2) * 0.0679),
    );
  });
});

describe('data within a sliver', () => {
  // Height times width is 1, on an interval that holds only a few doubles.
  const spike = (variable: string) => `2^51*(0.5 < ${variable} < 0.5 + 2^-51)`;

  test.each([
    ['a pulse in the source', { source: spike('t') }],
    ['a needle in the source', { source: spike('x') }],
    ['a needle in the reaction', { reaction: spike('x'), initial: 2 }],
    [
      'a pulse in the flux',
      { boundary: { ...INSULATED, left: { type: 'neumann', value: spike('t') } } },
    ],
    [
      'a barrier in the diffusion',
      {
        diffusion: `1/(1 + ${spike('x')})`,
        initial: 'x',
        boundary: { left: { type: 'dirichlet' }, right: { type: 'neumann', value: 1 } },
      },
    ],
  ] as const)('%s is counted', (_, file) => {
    expect(unrefined(file).roundOff).toBeGreaterThanOrEqual(1);
  });

  test('a needle in the initial data is counted', () => {
    expect(unrefined({ initial: spike('x') }).initial.roundOff).toBeGreaterThan(1);
  });
});

describe('what the method itself leaves', () => {
  test('the residual in time covers a decay that is too fast for one step', () => {
    const { residual, at } = unrefined({ reaction: 40, initial: 1 });
    const error = Math.abs(at(0.5) - Math.exp(-40));
    expect(error).toBeGreaterThan(1e-3);
    expect(residual).toBeGreaterThan(error);
  });

  test('the residual in space covers a layer that is too thin for one element', () => {
    // The fit of the steady layer cosh(200x)/cosh(200) is poor, and so is the steady state in one element.
    const boundary = { left: { type: 'neumann' }, right: { value: 1 } } as const;
    const { space, at } = unrefined({
      diffusion: 1 / 200 ** 2,
      reaction: 1,
      finalTime: 1000,
      boundary,
    });
    const error = Math.abs(at(0.99) - Math.exp(-2));
    expect(error).toBeGreaterThan(1e-2);
    expect(space).toBeGreaterThan(error);
  });

  test('a source of a higher degree in time than the companion is counted', () => {
    // Legendre's P₉, whose mean magnitude is above 0.15. The step sees nothing of it.
    const p9 = '(12155*s^9 - 25740*s^7 + 18018*s^5 - 4620*s^3 + 315*s)/128'.replaceAll(
      's',
      '(2*t - 1)',
    );
    expect(unrefined({ source: p9 }).source).toBeGreaterThan(0.15);
  });

  test.each(['left', 'right'])(
    'a %s value that falls to zero in the last instant is counted',
    (side) => {
      const { roundOff } = unrefined({
        initial: 1,
        boundary: { ...INSULATED, [side]: { value: 'min(1, 1e17*(1 - t))' } },
      });
      expect(roundOff).toBeGreaterThan(0.99);
    },
  );

  test.each(['left', 'right'])(
    'a %s value that the step does not start from is counted',
    (side) => {
      const { model, elements, weigh } = setUp({ boundary: { [side]: { value: 1 } } });
      const slab = new SlabSolver(model).solve(
        new Profile(elements, new Float64Array(LOCAL_SIZE)),
        0,
        1,
      );
      expect(weigh(slabDefects(model, slab).loads).boundary).toBeGreaterThanOrEqual(1);
    },
  );

  test('a kink that the step starts from is counted as a jump in the flux', () => {
    const { model, elements, weigh } = setUp({ diffusion: 1e6, boundary: {} });
    const hat = new Float64Array(2 * DEGREE + 1).fill(1, DEGREE, DEGREE + 1);
    const slab = new SlabSolver(model).solve(new Profile(elements[0].children, hat), 0, 1);
    // The jump starts at 4a, and the kernel has the integral 1/4a there.
    const { loads } = slabDefects(model, slab);
    expect(weigh(loads.map((load) => ({ ...load, spread: undefined }))).residual).toBeGreaterThan(
      1,
    );
  });

  test('a profile that misses a jump in the initial data is counted', () => {
    const { initial } = unrefined({ initial: 'x < 0.5', finalTime: 1e-12 });
    expect(initial.space).toBeGreaterThanOrEqual(0.5);
  });

  test('merging elements is charged for what it changes', () => {
    const { model, elements, weigh } = setUp({ initial: 'sin(40*x)' });
    const level = Level.initial(model, elements[0].children);
    const merged = level.merged(() => true);
    const { lower } = distance(level.profile.toFunction(), merged.profile.toFunction());
    expect(merged.profile.elements).toHaveLength(1);
    expect(merged.changes.slice(0, -1)).toEqual(level.changes);
    expect(lower).toBeGreaterThan(0.01);
    expect(weigh(merged.changes).space).toBeGreaterThan(lower + weigh(level.changes).space);
  });

  test('a second merge keeps the charge for the first', () => {
    const { model, elements } = setUp({ initial: 'sin(70*x)' });
    const quarters = elements[0].children.flatMap(({ children }) => children);
    const changes: number[] = [];
    const own: number[] = [];
    Level.initial(model, quarters).merged(({ change, differences }) => {
      changes.push(change);
      own.push(Math.max(...differences.map((each) => sumOfMagnitudes(valueSeries(each)))));
      return true;
    });
    expect(changes[2]).toBeGreaterThanOrEqual(own[2] + Math.max(own[0], own[1]));
  });

  test('halving elements changes nothing but by rounding, which is charged each time', () => {
    const { model, elements, weigh } = setUp({ initial: 'sin(9*x)', diffusion: 1e-9 });
    const slab = new SlabSolver(model).solve(Level.initial(model, elements).profile, 0, 0.5);
    const level = Level.after(model, slab);
    const once = level.halved([true]);
    const { upper } = distance(level.profile.toFunction(), once.profile.toFunction());
    expect(upper).toBeLessThan(1e-13);
    expect(weigh(once.changes).roundOff).toBeGreaterThan(upper);
    expect(once.halved([true, true]).changes).toHaveLength(2);
  });
});

describe('continuous Dirichlet data that rise within the last ulps are not taken for a jump', () => {
  test.each([
    ['(t > 0.3)*abs(t - 0.3)^0.1', 0, 0.1 + 0.2, 0.023],
    ['(t > 0.1)*sqrt(abs(t - 0.1))', 0, 0.1, 2.3e-9],
    ['max(0, t - 0.5)^0.1', 't > 0.5', 0.5 + 2 ** -53, 0.025],
  ])('%s', async (value, source, finalTime, atTheWall) => {
    const history = await historyOf({ source, finalTime, boundary: { left: { value } } }, {});
    expect(valueAt(history.at(finalTime), 0) + history.error).toBeGreaterThan(atTheWall);
  });
});

test('nor are data that collapse in the last ulps, on top of a large constant', async () => {
  const boundary = { ...INSULATED, left: { value: '1e10 + max(0, 1 - t)^0.001' } };
  const history = await historyOf({ initial: '1e10 + 1', boundary }, { target: 0.1 });
  expect(valueAt(history.at(1), 0) - history.error).toBeLessThanOrEqual(1e10);
});

test.each([
  ['the end of a slab', { value: 't > 0.3' }, [0, 0.3], 1],
  ['the start of a slab', { value: 't > 0.3' }, [0.3, 1], 0],
  ['a flux end', { type: 'neumann', value: 't > 0.3' }, [0, 0.3], 0],
  ['a sliver that is wide for its time', { value: 't > 1e-20' }, [0, 1e-20], 0],
] as const)(
  'of the loads of a jump at %s, only the right ones wait until after it',
  (_, left, [start, end], count) => {
    const { model, elements } = setUp({ boundary: { left } });
    const slab = new SlabSolver(model).solve(Level.initial(model, elements).profile, start, end);
    expect(slabDefects(model, slab).loads.filter(({ isJump }) => isJump)).toHaveLength(count);
  },
);

test('the branch before a jump counts up to the jump itself', () => {
  // It falls from 6 to 5 within the sliver, unseen by the model, and then jumps to 0.
  const value = '(t < 0.3)*(5 + min(1, 1e17*max(0.3 - t, 0)))';
  const { model, elements } = setUp({ boundary: { left: { value } } });
  const slab = new SlabSolver(model).solve(Level.initial(model, elements).profile, 0, 0.3);
  const atOnce = slabDefects(model, slab).loads.filter(
    ({ start, ends, isJump }) => start > 0 && ends && !isJump,
  );
  expect(atOnce[0].ends?.[0]).toBeGreaterThan(0.99);
});

describe('the bound as a whole', () => {
  test('covers a source that cancellation has spoilt', async () => {
    // In doubles the source is 0.09997…, not 0.1.
    const problem = buildProblem({
      domain: [0, 1],
      finalTime: 1,
      boundary: INSULATED,
      source: '(1e12 + 0.1) - 1e12',
    });
    const { bound, solution } = await adapt(problem, { method: 'radau', tolerance: 1, samples: 2 });
    const error = Math.abs((solution?.u[0] ?? NaN) - 0.1);
    expect(error).toBeGreaterThan(1e-6);
    expect(bound.upper).toBeGreaterThan(error);
  });

  test('covers the last bit of a solution that is otherwise exact', async () => {
    const problem = buildProblem({
      domain: [0, 1],
      finalTime: 1,
      boundary: INSULATED,
      initial: 1,
      source: 2 ** -60,
    });
    const { bound, solution } = await adapt(problem, { method: 'radau', tolerance: 1, samples: 2 });
    expect(bound.parts?.roundOff).toBeGreaterThan(Math.abs((solution?.u[0] ?? NaN) - 1) + 2 ** -60);
  });

  test('includes what the initial profile misses', async () => {
    const history = await historyOf({ initial: 'exp(-((x - 0.4321)/1e-6)^2)' }, { target: 1e3 });
    expect(valueAt(history.at(1), 0.5)).toBe(0);
    expect(history.error).toBeGreaterThan(1e-6 * ROOT_PI);
  });

  test('looks at the listed times within a step, and at no others', async () => {
    const history = await historyOf({ source: 1 }, { coverage: { times: [0.25, 1] } });
    const zero = { edges: [0, 1], pieces: [Float64Array.of(0)] };
    const error = history.errorOver({ start: 0, end: 0.5, degree: 0, at: () => zero });
    expect(error).toEqual({ lower: expect.closeTo(0.25, 4), upper: expect.closeTo(0.25, 4) });
  });

  test('widens on both sides by the error of the companion', async () => {
    // The companion is 0 here, having been allowed to miss the pulse, while u(T) = 1e-6·√π.
    const coverage = { times: [1], settle: 0 };
    const source = 'exp(-((t - 0.4321)/1e-6)^2)';
    const history = await historyOf({ source }, { target: 1e3, coverage });
    expect(valueAt(history.at(1), 0.5)).toBe(0);
    const errors = (value: number) => {
      const profile = { edges: [0, 1], pieces: [Float64Array.of(value)] };
      const step = { start: 0.5, end: 1, degree: 0, at: () => profile };
      return [history.errorAt(1, profile), history.errorOver(step)];
    };
    for (const { upper } of errors(0)) expect(upper).toBeGreaterThan(1e-6 * ROOT_PI);
    for (const { lower } of errors(1e-6 * ROOT_PI)) expect(lower).toBe(0);
  });
});
