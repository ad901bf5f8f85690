import { describe, expect, test } from 'vitest';
import { AdaptiveMesh } from '../../src-core/certify/adaptive-mesh.ts';
import { DEGREE } from '../../src-core/certify/basis.ts';
import { Budget } from '../../src-core/certify/budget.ts';
import { InitialFitter } from '../../src-core/certify/initial-profile.ts';
import { slabCost } from '../../src-core/certify/residual.ts';
import { SlabSolver } from '../../src-core/certify/slab.ts';
import type { ProblemFile } from '../../src-core/index.ts';
import { certifiedBound } from '../../src-core/run/bounds.ts';
import { INSULATED, setUp, unrefined } from './support.ts';

/* The terms that are too small to decide any real run, each isolated so that it cannot be lost. */

function oneSlab(file: Partial<ProblemFile>, halved = false) {
  const { equation, elements } = setUp(file);
  const { profile } = new InitialFitter(equation).fit(halved ? elements[0].children : elements);
  return { equation, slab: new SlabSolver(equation).solve(profile, 0, 1) };
}

describe('a solver that went wrong is found out', () => {
  test('inside an element', () => {
    const { equation, slab } = oneSlab({ source: 1 });
    for (const vector of [...slab.levels, ...slab.rates]) vector.fill(0);
    expect(slabCost(equation, slab).roundOff).toBeGreaterThanOrEqual(1);
  });

  test('at an edge', () => {
    // A steady hat of height 1, where u is 0.
    const { equation, slab } = oneSlab({ boundary: {} }, true);
    slab.levels[0][DEGREE] = 1;
    expect(slabCost(equation, slab).roundOff).toBeGreaterThanOrEqual(1);
  });
});

describe('the errors of the coefficients', () => {
  test('bound a needle in the diffusion and in its slope', () => {
    const { operator } = setUp({ diffusion: '1 + exp(-((x - 0.4321)/1e-6)^2)' }).elements[0];
    // In ξ, on an element of radius 1/2. The needle has height 1, and slope up to 0.857e6.
    expect(operator.truncation.curvature).toBeGreaterThanOrEqual(4);
    expect(operator.truncation.slope).toBeGreaterThan(2 * 0.857e6);
    expect(operator.pointTruncation.slope).toBeGreaterThanOrEqual(2);
  });

  test('bound a needle of unit mass in the convection, within a sliver', () => {
    const { elements } = setUp({ convection: '2^51*(0.5 < x < 0.5 + 2^-51)' });
    const perUnitSlope = elements.map(
      ({ operator, width }) => (operator.pointRounding.slope * width) / 2,
    );
    expect(perUnitSlope[0] + perUnitSlope[1]).toBeGreaterThanOrEqual(1);
  });

  test.each([
    ['pointTruncation', 'space'],
    ['rounding', 'roundOff'],
  ] as const)('in %s reach the cost', (factors, part) => {
    const { equation, slab } = oneSlab({ initial: 1 });
    Object.assign(slab.elements[0].operator[factors], { value: 1e-3 });
    expect(slabCost(equation, slab)[part]).toBeGreaterThanOrEqual(1e-3);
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
    const { equation, slab } = oneSlab({ source: 1 });
    for (const vector of [...slab.levels, ...slab.rates])
      vector.forEach((value, i) => (vector[i] = Math.round(2 * value) / 2));
    expect(slabCost(equation, slab).roundOff).toBeGreaterThanOrEqual(64 * Number.EPSILON);
  });

  test('in the joins of a solution that is constant', () => {
    expect(unrefined({ initial: 1 }).roundOff).toBeGreaterThanOrEqual(Number.EPSILON);
  });

  test('in halving and merging elements', () => {
    const { equation } = setUp({ initial: 1 });
    const budget = new Budget(1, equation);
    const mesh = new AdaptiveMesh(equation, budget);
    mesh.t = 0.5;
    mesh.split({ byElement: [1], space: 1, roundOff: 0 }, 2);
    mesh.merge(1, Infinity);
    expect(mesh.profile.elements).toHaveLength(1);
    expect(budget.spent.roundOff).toBeGreaterThan(Number.EPSILON);
    expect(budget.spent.space).toBeGreaterThan(Number.EPSILON);
  });

  test('in evaluating the two solutions', async () => {
    const companion = { ...(await setUp({ initial: 1 }).run.resolver.aimAt(1)), error: 0 };
    expect(certifiedBound(companion.solution, companion).upper).toBeGreaterThan(Number.EPSILON);
  });
});
