import { describe, expect, test } from 'vitest';
import { fitInitialData } from '../../../src-core/certify/companion/initial-profile.ts';
import { leastOn } from '../../../src-core/certify/proof/shape.ts';
import { verifySteadyShape } from '../../../src-core/certify/proof/steady-shape.ts';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import type { ProblemFile } from '../../../src-core/index.ts';
import { INSULATED, setUp } from '../support.ts';
import { spaced } from '../../support/sampling.ts';

const PI2 = Math.PI ** 2;

describe('the rate that is found lies below the principal eigenvalue, and near it', () => {
  test.each([
    [
      'diffusion outweighs a negative reaction',
      { reaction: -5, finalTime: 20, boundary: {} },
      PI2 - 5,
      3,
    ],
    ['a reaction outweighs diffusion', { reaction: -PI2 - 20, boundary: {} }, -20, 2],
    ['a drift carries errors out', { convection: 10, finalTime: 9, boundary: {} }, PI2 + 25, 30],
    [
      'an end feeds the solution',
      { domain: [0, 20], boundary: { ...INSULATED, left: { type: 'robin', alpha: -3 } } },
      -9,
      3,
    ],
    [
      'a sphere cools',
      { symmetry: 'sphere', reaction: -5, finalTime: 20, boundary: {} },
      PI2 - 5,
      3,
    ],
    [
      'a capacity slows all down',
      { capacity: '4 + 0*x^2', reaction: -5, finalTime: 80, boundary: {} },
      (PI2 - 5) / 4,
      1,
    ],
    [
      'a density keeps its mass',
      { domain: [-6, 6], convection: '-x', reaction: -1, finalTime: 1e3, boundary: {} },
      1e-6,
      1e-2,
    ],
  ] as [string, Partial<ProblemFile>, number, number][])('where %s', (_, file, lambda, gap) => {
    const { gamma, assumptions } = setUp(file).barrier;
    expect(assumptions).toEqual([]);
    expect(gamma).toBeLessThanOrEqual(lambda);
    expect(gamma).toBeGreaterThan(lambda - gap);
  });
});

/** Verifies w = 1 + `initial`, as a candidate for the given rate. */
function candidate(file: Partial<ProblemFile>, gamma: number) {
  const { problem, model, elements, barrier } = setUp(file);
  const { profile } = fitInitialData(model, elements);
  const verify = () => {
    const { shape } = verifySteadyShape(model, barrier.facts, profile, gamma);
    return { gamma: shape.gamma, ...shape.stages[0] };
  };
  return { problem, profile, verify, operator: elements[0].operatorOver(0, 0) };
}

describe('a false candidate proves no more than is true', () => {
  test.each([
    ['a constant', { initial: 0 }, 0],
    ['a constant, under a reaction', { initial: 3, reaction: -2 }, -2],
    [
      'a constant, beside an end that feeds it',
      { boundary: { ...INSULATED, left: { type: 'robin', alpha: -3 } } },
      -9,
    ],
    ['a cap that leaks through insulated ends', { initial: '4*x*(1 - x)' }, 0],
    ['a cap that leaks on the left', { initial: '1 - (1 - x)^2' }, 0],
    ['a cap that leaks on the right', { initial: '1 - x^2' }, 0],
    ['two caps with a valley between', { initial: '1 - 4*min(x, 1 - x)^2' }, 0],
    ['a wave whose mean bending is right', { initial: '5*sin(pi*x)^3', boundary: {} }, PI2],
    ['a cap for a rate that is too high', { initial: '100*x*(1 - x)', boundary: {} }, PI2],
  ] as [string, Partial<ProblemFile>, number][])('%s', (_, file, lambda) => {
    for (const gamma of [1, 12])
      expect(candidate(file, lambda + gamma).verify().gamma).toBeLessThanOrEqual(lambda);
  });

  test('nor does a wave that is concave on average', () => {
    // In the middle w = 1 and w″ = 200.
    const file = { initial: '100*x*(1 - x)*(1 - 2*x)^2', boundary: {} };
    expect(candidate(file, 0).verify().gamma).toBeLessThanOrEqual(-200);
  });

  test.each(['-2', '-1.001 + 1e3*(x - 0.52)^2'])('1 + (%s) is not positive', (initial) => {
    expect(candidate({ initial }, -1).verify().gamma).toBe(-Infinity);
  });

  test('nor is a dip that lies between the samples', () => {
    // 1 + v is −0.0015 at x = 2/3.
    const file = { initial: '-6.76*x^2*(1 - x)', boundary: {} };
    expect(candidate(file, -1).verify().gamma).toBe(-Infinity);
  });

  test('a candidate must vanish at a Dirichlet end', () => {
    const { profile, verify } = candidate({ boundary: {} }, -1);
    profile.values[0] = -0.5;
    expect(verify().gamma).toBe(-Infinity);
  });
});

describe('a true candidate', () => {
  // −w″ = 8 ≥ 4w.
  const cap = () => candidate({ initial: '4*x*(1 - x)', boundary: {} }, 3);

  test('is accepted, and enclosed from below once its maximum is 1', () => {
    const { problem, verify } = cap();
    const shape = verify();
    expect(shape.gamma).toBe(3);
    expect(shape.atEnds).toEqual(Array(2).fill(expect.closeTo(0.5, 2)));
    for (const x of spaced(101)) {
      const w = (1 + evaluate(problem.initial, x, 0)) / 2;
      expect(leastOn(shape, { left: x, right: x })).toBeLessThanOrEqual(w);
      expect(leastOn(shape, { left: x, right: x })).toBeGreaterThan(0.8 * w);
    }
  });

  test.each([
    ['spread', 'inSpace', 10],
    ['spread', 'rounding', 10],
    ['points', 'inSpace', 1],
    ['points', 'rounding', 1],
  ] as const)('is charged for the %s and %s of its operator', (kind, factors, value) => {
    const { operator, verify } = cap();
    Object.assign(operator[kind][factors], { value });
    expect(verify().gamma).toBeLessThan(0);
  });

  test.each(['inSpace', 'rounding', 'points'])('is charged for the %s of its capacity', (part) => {
    const { operator, verify } = cap();
    Object.assign(operator.capacityError, { [part]: 1 });
    expect(verify().gamma).toBeLessThan(2);
  });

  test('is charged γ times its correction', () => {
    const { operator, verify } = cap();
    Object.assign(operator, { correction: 0.4 });
    expect(verify().gamma).toBeLessThan(3);
    expect(verify().gamma).toBeGreaterThan(-Infinity);
  });

  test('is lowered by its notches and its correction', () => {
    const lowest = (change: (operator: ReturnType<typeof cap>['operator']) => void) => {
      const { operator, verify } = cap();
      change(operator);
      return Math.min(...verify().least);
    };
    const plain = lowest(() => {});
    expect(
      lowest((operator) => Object.assign(operator.points.rounding, { value: 1 })),
    ).toBeLessThan(0.95 * plain);
    expect(lowest((operator) => Object.assign(operator, { correction: 0.05 }))).toBeLessThan(
      0.95 * plain,
    );
  });
});

test('growth that doubles cannot hold is not guaranteed', () => {
  expect(setUp({ reaction: -598 }).barrier.assumptions).toEqual([]);
  expect(setUp({ reaction: -600 }).barrier.assumptions.join()).toMatch(/double precision/);
});
