import { describe, expect, test } from 'vitest';
import { makeMesh } from '../../../src-core/control/mesh.ts';
import { METHODS } from '../../../src-core/methods.ts';
import { march } from '../../../src-core/methods/march.ts';
import { Partition, surfaceValue } from '../../../src-core/numerics/surface.ts';
import { sum } from '../../../src-core/numerics/vector.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { estimate } from '../../../src-core/paper/estimates.ts';
import { remark5 } from '../../../src-core/paper/theorems/remark5.ts';
import { rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import { rectangleSpace } from '../../../src-core/space/rectangle/rectangle-space.ts';
import { plate, theoryOf } from './support.ts';

const { cos, exp, abs } = Math;
const GRID = Array.from({ length: 21 }, (_, i) => i / 20);

/** The solutions are polynomials in x and y, so all of the error is in time. */
const U = '(1 + x^2 + x*y)*cos(3*t)';
const RATE = '-3*(1 + x^2 + x*y)*sin(3*t)';
const START = { initial: '1 + x^2 + x*y' };
const waving = (x, y) => (1 + x * x + x * y) * cos(3);
const FLUXES = {
  ...{ left: 'u_x = y*cos(3*t)', right: 'u_x = (2 + y)*cos(3*t)' },
  ...{ bottom: 'u_y = x*cos(3*t)', top: 'u_y = x*cos(3*t)' },
};
const VALUES = { left: `u = ${U}`, right: `u = ${U}`, bottom: `u = ${U}`, top: `u = ${U}` };

const CASES = {
  'a source': [
    plate(
      'laplacian(u) + (2*(x - x^2 + y - y^2) - (x - x^2)*(y - y^2))*exp(-t)',
      {},
      { initial: '(x - x^2)*(y - y^2)' },
    ),
    (x, y) => (x - x * x) * (y - y * y) * exp(-1),
  ],
  'values on the sides, and a rotation': [
    plate(
      `laplacian(u) + y*u_x - x*u_y + ${RATE} - (2 + 2*x*y + y^2 - x^2)*cos(3*t)`,
      VALUES,
      START,
    ),
    waving,
  ],
  'fluxes and growth': [
    plate(`laplacian(u) + x*y*(u - ${U}) + ${RATE} - 2*cos(3*t)`, FLUXES, START),
    waving,
  ],
  'an uneven diffusion, fed by a side': [
    plate(
      `div((1 + x*y)*grad(u)) + ${RATE} - (2 + 4*x*y + y^2 + x^2)*cos(3*t)`,
      { ...FLUXES, left: `u = ${U}`, right: 'u_x = u' },
      START,
    ),
    waving,
  ],
};

function marchingOf(problem, steps: number) {
  const data = rectangleData(problem);
  const side = new Partition([0, 1], [6]);
  const space = rectangleSpace(data, { x: side, y: side });
  return { space, mesh: makeMesh(1, steps, 'paired'), breaks: data.breaks.t, pacer: new Pacer({}) };
}

function errorOf(space, level, exact): number {
  const [surface] = space.toFunction(level);
  return Math.max(
    ...GRID.flatMap((x) => GRID.map((y) => abs(surfaceValue(surface, x, y) - exact(x, y)))),
  );
}

describe.each(Object.entries(CASES))('with %s', (_, [problem, exact]) => {
  const { paper, green } = theoryOf(problem);
  const lacking = green.sets[0].kappa1 < Infinity ? [] : ['2', '6', '10'];

  test.each(Object.keys(METHODS))('the theorems of %s bound its error', async (name) => {
    const marching = marchingOf(problem, name === 'radau' ? 2 : 8);
    const stepper = METHODS[name].start(marching.space);
    await march(stepper, marching);
    const error = errorOf(marching.space, stepper.solution, exact);
    const { theorems, contributions } = await estimate(METHODS[name], paper, marching);
    for (const [id, bound] of Object.entries(theorems)) {
      expect(bound).toBeGreaterThan(error);
      expect(bound === Infinity).toBe(lacking.includes(id));
    }
    expect(sum(contributions.total) / theorems[contributions.theorem]).toBeCloseTo(1, 12);
  });

  test('Remark 5 brackets the error of backward Euler', async () => {
    const marching = marchingOf(problem, 32);
    const { bounds, oneStep } = await remark5(paper, marching);
    const error = errorOf(marching.space, oneStep, exact);
    expect(bounds.oneStep.lower).toBeLessThan(error);
    expect(bounds.oneStep.upper).toBeGreaterThan(error);
    expect(bounds.oneStep.estimate / error).toBeCloseTo(1, 0);
  });
});

// One step of length 1 sees only the zeros of sin 2πt, so the method's solution is 0.
test.each([
  ['a value', { top: 'u = x*sin(2*pi*t)' }],
  [
    'a flux',
    { ...FLUXES, left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = sin(2*pi*t)' },
  ],
])('the term for the sides alone covers %s that the method never sees', async (_, sides) => {
  const problem = plate('laplacian(u)', sides);
  const fine = marchingOf(problem, 8);
  const stepper = METHODS.radau.start(fine.space);
  await march(stepper, fine);
  const error = errorOf(fine.space, stepper.solution, () => 0);
  const coarse = { ...fine, mesh: [0, 1] };
  const { theorems, contributions } = await estimate(
    METHODS.euler,
    theoryOf(problem).paper,
    coarse,
  );
  expect(error).toBeGreaterThan(0.01);
  expect(theorems[1]).toBeGreaterThan(error);
  expect(contributions.terms.boundary[0] * contributions.weight[0]).toBeCloseTo(theorems[1], 10);
});

test('the term for the sides keeps the order of the method without κ₁', async () => {
  const [problem] = CASES['an uneven diffusion, fed by a side'];
  const boundOn = async (steps) =>
    (await estimate(METHODS['crank-nicolson'], theoryOf(problem).paper, marchingOf(problem, steps)))
      .contributions;
  const [coarse, fine] = [await boundOn(16), await boundOn(32)].map(({ terms, weight }) =>
    sum(terms.boundary.map((term, j) => term * weight[j])),
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0);
});

test.each(['(x^2 + y^2 < 0.5)', 'sin(y)/y'])(
  'the source %s·sin t is smooth in time',
  async (shape) => {
    const problem = plate(`laplacian(u) + ${shape}*sin(t)`);
    const { contributions } = await estimate(METHODS.bdf2, theoryOf(problem).paper, {
      ...marchingOf(problem, 10),
      mesh: makeMesh(1, 10, 'uniform'),
    });
    // κ₀ τ³ max |f″|/12, with κ₀ = 1 on the last step.
    expect(contributions.terms.sourceLinear[9] / ((1e-3 * Math.sin(1)) / 12)).toBeCloseTo(1, 1);
  },
);
