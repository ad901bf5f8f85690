import { describe, expect, test } from 'vitest';
import { buildProblem, METHODS, type ProblemFile } from '../../src-core/index.ts';
import { describeMethod } from '../../src-core/methods.ts';
import type { Method, Stepper } from '../../src-core/methods/method.ts';
import { StepCursor } from '../../src-core/methods/step-cursor.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { combine, largestMagnitude, type Vector } from '../../src-core/numerics/vector.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { Grid } from '../../src-core/space/interval/grid.ts';
import { legendreElement } from '../../src-core/space/interval/reference-element.ts';
import { SpectralSpace } from '../../src-core/space/interval/spectral-space.ts';

const ALL = Object.values(METHODS);

/** Yields after each step on [0, 1] × [0, 1]. */
function* stepsOf(method: Method, file: Partial<ProblemFile>, mesh: number[]) {
  const problem = buildProblem({ domain: [0, 1], finalTime: 1, ...file });
  const data = locateBreaks(problem);
  const space = new SpectralSpace(new Grid(problem, data, [0, 1], legendreElement(16)));
  const stepper: Stepper = method.start(space);
  const step = new StepCursor(space, mesh, data.breaks.t);
  // What `out` held before must not matter.
  const at = (fraction: number) => stepper.interpolate(fraction, space.vector().fill(NaN));
  const value = (fraction: number, x: number) => valueAt(space.toFunction(at(fraction))[0], x);
  while (step.next()) {
    const before = stepper.solution.slice();
    stepper.advance(step);
    yield { space, step, before, after: stepper.solution, degree: stepper.degree, at, value };
  }
}

/** Steps τ, 2τ, τ, 2τ, … */
function pairedMesh(pairs: number) {
  return Array.from({ length: 2 * pairs + 1 }, (_, j) => ((j >> 1) + (j % 2) / 3) / pairs);
}

function gap(u: Vector, v: Vector) {
  return largestMagnitude(combine(u.slice(), 1, u, -1, v));
}

const JUMPING = {
  initial: 1,
  source: 'x*cos(5*t)',
  boundary: {
    left: { value: '3*(t > 0.5) + sin(4*t)' },
    right: { type: 'robin', alpha: 2, value: 'exp(t) - 2*(t > 0.5)' },
  },
} as const;

describe.each(ALL)('the dense output of $name', (method) => {
  test('joins the levels, and starts from the new boundary data after a jump', () => {
    const jumps = [];
    for (const { space, step, before, after, at, value } of stepsOf(
      method,
      JUMPING,
      pairedMesh(4),
    )) {
      const start = before.slice();
      if (step.restarts) {
        space.impose(start, step.data(0), step.time(0));
        jumps.push(value(0, 0) - before[0]);
      }
      expect(gap(at(0), start)).toBeLessThan(1e-11);
      expect(gap(at(1), after)).toBe(0);
    }
    expect(jumps).toEqual([expect.closeTo(-1, 10), expect.closeTo(3, 10)]);
  });

  test('is a polynomial of the stated degree, and of no lower one', () => {
    const steps = stepsOf(method, JUMPING, [0, 0.1, 0.5]);
    steps.next();
    const { degree, value } = steps.next().value ?? expect.unreachable();
    const difference = (order: number, from = 0): number =>
      order === 0
        ? value(from / (degree + 1), 0.3)
        : difference(order - 1, from + 1) - difference(order - 1, from);
    expect(Math.abs(difference(degree + 1))).toBeLessThan(1e-12);
    expect(Math.abs(difference(degree))).toBeGreaterThan(1e-8);
  });

  test('does not amplify a mode that the step is far too long for', () => {
    const stiff = { diffusion: 1e5, initial: 'sin(pi*x)' };
    for (const { value } of stepsOf(method, stiff, pairedMesh(3))) {
      for (let k = 0; k <= 20; k++) expect(Math.abs(value(k / 20, 0.5))).toBeLessThan(1 + 1e-9);
    }
  });
});

// Collocation at s stages has order s + 1 between the nodes, if its order at them is no lower.
test.each([
  { name: 'euler', order: 1, pairs: 64 },
  { name: 'crank-nicolson', order: 2, pairs: 64 },
  { name: 'extrapolated-euler', order: 2, pairs: 64 },
  { name: 'bdf2', order: 2, pairs: 64 },
  { name: 'dg1', order: 3, pairs: 32 },
  { name: 'radau', stages: 3, order: 4, pairs: 16 },
  { name: 'radau', stages: 5, order: 6, pairs: 8 },
] as const)('$name has order $order between the nodes', ({ name, order, pairs, ...parameters }) => {
  const driven = {
    diffusion: 0.1,
    initial: 'sin(pi*x)',
    source: '(0.1*pi^2*cos(3*t) - 3*sin(3*t))*sin(pi*x)',
  };
  const worstError = (mesh: number[]) => {
    let worst = 0;
    for (const { step, value } of stepsOf(describeMethod(name, parameters), driven, mesh)) {
      for (const fraction of [0.2, 0.5, 0.7]) {
        const exact = Math.cos(3 * (step.start + fraction * step.tau));
        worst = Math.max(worst, Math.abs(value(fraction, 0.5) - exact));
      }
    }
    return worst;
  };
  const observed = Math.log2(worstError(pairedMesh(pairs)) / worstError(pairedMesh(2 * pairs)));
  expect(Math.abs(observed - order)).toBeLessThan(0.1);
});

test("BDF-2's parabola passes through the level before the step, but not across a jump", () => {
  let earlier = { level: new Float64Array(0) as Vector, tau: NaN };
  for (const { step, after, at } of stepsOf(METHODS.bdf2, JUMPING, pairedMesh(4))) {
    if (step.restarts)
      expect(gap(at(0.5), combine(at(0), 0.5, at(0), 0.5, after))).toBeLessThan(1e-13);
    else expect(gap(at(-earlier.tau / step.tau), earlier.level)).toBeLessThan(1e-12);
    earlier = { level: at(0), tau: step.tau };
  }
});

test('only BDF-2 limits the ratio of its steps, to one at which it is stable', () => {
  expect(ALL.filter(({ ratioLimit }) => ratioLimit).map(({ name }) => name)).toEqual(['bdf2']);
  // With F = 0, each increment is r²/(1 + 2r) times the one before.
  const r = METHODS.bdf2.ratioLimit ?? NaN;
  expect(r ** 2 / (1 + 2 * r)).toBeLessThan(1);
});
