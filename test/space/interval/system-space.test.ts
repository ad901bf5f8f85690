import { describe, expect, test } from 'vitest';
import { KeptSolution } from '../../../src-core/control/kept-solution.ts';
import { parseFormula } from '../../../src-core/formula/parse.ts';
import { METHODS } from '../../../src-core/methods.ts';
import { valueAt } from '../../../src-core/numerics/piecewise-polynomial.ts';
import { combine, largestMagnitude } from '../../../src-core/numerics/vector.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { locateBreaks } from '../../../src-core/problem/breaks.ts';
import { systemSpace } from '../../../src-core/space/interval/system-space.ts';
import { gradedMesh } from '../../methods/support.ts';
import { discretisedSystem, insulated } from '../../methods/system-support.ts';

const SYSTEMS = {
  'coupled ends': {
    equation: [
      '(2 + u*v)*u_t = ((1 + u^2 + u_x^2)*u_x - u*v_x)_x + g*v_x - delta(x - 0.4)*u*v',
      'v_t = ((1 + (x < 0.5))*v_x)_x + sin(t + u)',
      'g_t = u_x - g^3',
    ],
    initial: { u: '1 + x^2/2', v: 'cos(x)', g: '1 + (x < 0.5)' },
    boundary: { left: ['u = v^2', 'v_x = u*g/9'], right: ['u_x = 2.5 - u', 'v = cos(1)*u/1.5'] },
  },
  'a ring': {
    equation: ['u_t + u*u_x = 0.1*u_xx + v', 'v_t = (u*v_x)_x - u*v'],
    initial: { u: '2 + sin(2*pi*x)', v: 'cos(2*pi*x)' },
    boundary: 'periodic',
  },
  'a sphere': {
    equation: 'exp(u)*u_t = div((1 + u)*grad(u)) - u/(1 + u)',
    symmetry: 'sphere',
    initial: '1 + x^2',
    boundary: { right: '(1 + u)*u_x = 22 - u^4' },
  },
};

describe.each(Object.entries(SYSTEMS))('%s', (_, file) => {
  const { space, cursor, march } = discretisedSystem(
    file,
    3,
    4,
    [1, 10, 0.1].slice(0, [file.equation].flat().length),
  );
  const { nonlinear } = space;
  const u = space.initial();
  const rough = (k: number) =>
    space.fromFunction(space.toFunction(u.map((_, i) => Math.sin(k * i * i))));

  test('the Jacobian is the derivative of F', () => {
    const [v, image, above, below] = [rough(1), space.vector(), space.vector(), space.vector()];
    const operator = space.linearise();
    operator.moveTo(0.3, u);
    operator.apply(v, image);
    nonlinear.rate(0.3, combine(space.vector(), 1, u, 1e-6, v), above);
    nonlinear.rate(0.3, combine(space.vector(), 1, u, -1e-6, v), below);
    image.forEach((value, i) => {
      const difference = (below[i] - above[i]) / 2e-6;
      expect(Math.abs(difference - value)).toBeLessThan(1e-6 * (1 + Math.abs(value)));
    });
  });

  test('the adjoint solves the transposed equations', () => {
    const [v, z] = [1, 2].map((k) => space.homogenize(rough(k)));
    const [solved, solvedAdjoint] = [v.slice(), z.slice()];
    const [operator, adjoint] = [space, space.adjoint()].map((each) => each.linearise());
    for (const each of [operator, adjoint]) each.moveTo(0.3, u);
    operator.solve(7, solved);
    adjoint.solve(7, solvedAdjoint);
    expect(space.inner(z, solved)).toBeCloseTo(space.inner(solvedAdjoint, v), 13);

    const image = space.vector();
    adjoint.apply(solvedAdjoint, image);
    combine(image, 1, image, 7, space.homogenize(solvedAdjoint), -1, z);
    expect(largestMagnitude(image)).toBeLessThan(1e-9);
  });

  test('the adjoint of a probe gives what a small change has become there', async () => {
    const [end, size] = [0.05, 1e-6];
    const mesh = gradedMesh(16, 3, end);
    const keep = (inSpace, initial, step) =>
      KeptSolution.solve(
        { space: inSpace, stages: 4, mesh, initial, step },
        new Pacer({}),
        'space',
      );
    const forwards = (j) => {
      const step = cursor(mesh.slice(j, j + 2));
      step.next();
      return step;
    };
    const start = march(METHODS.radau, gradedMesh(4, 3, 0.01));
    const change = space.homogenize(combine(space.vector(), size, start));
    const fine = await keep(space, start, forwards);
    const changed = await keep(space, combine(space.vector(), 1, start, 1, change), forwards);
    const [after, before] = [changed, fine].map((each) => each.at(end, space.vector()));
    const difference = combine(after, 1, after, -1, before);

    const adjoint = nonlinear.along((t, out) => fine.at(t, out)).adjoint();
    const [probe] = space.peaks(difference, 1);
    const z = await keep(adjoint, probe.functional, (j) => {
      const { tau } = forwards(j);
      const time = (fraction) => Math.max(0, end - mesh[j] - fraction * tau);
      return { tau, restarts: false, time, data: () => space.vector() };
    });
    const effect = space.inner(probe.functional, difference);
    expect(space.inner(z.at(end, space.vector()), change) / effect).toBeCloseTo(1, 3);
  });
});

test('norms and probes weigh each unknown', () => {
  const file = {
    equation: ['u_t = u_xx - v', 'v_t = u'],
    initial: { u: '4*x*(1 - x)', v: '-0.01*x' },
    boundary: insulated('u'),
  };
  const { space } = discretisedSystem(file, 1, 3, [1, 300]);
  const u = space.initial();
  const [probe] = space.peaks(u, 1);
  expect(probe).toMatchObject({ place: 1, unknown: 1 });
  expect(space.inner(probe.functional, u)).toBeCloseTo(-3, 13);
  expect(space.norm(u)).toBeCloseTo(3, 2);
  expect(discretisedSystem(file, 1, 3).space.norm(u)).toBeCloseTo(1, 2);
});

test('a profile moves to a finer space unchanged, with its jumps', () => {
  const [coarse, fine] = [2, 6].map(
    (n) => discretisedSystem(SYSTEMS['coupled ends'], n, 2 + n).space,
  );
  const profiles = coarse.toFunction(coarse.initial());
  fine.toFunction(fine.fromFunction(profiles)).forEach((profile, i) => {
    for (const x of [0, 0.3, 0.499, 0.501, 1]) {
      expect(valueAt(profile, x)).toBeCloseTo(valueAt(profiles[i], x), 12);
    }
  });
});

test.each(Object.entries(METHODS))('%s conserves mass', (_, method) => {
  const { space, march } = discretisedSystem(
    {
      equation: ['n_t = div((1 + n)*grad(n) - n*grad(c)) - n*c', 'c_t = div(grad(c)) + n*c'],
      symmetry: 'cylinder',
      initial: { n: 1, c: '1 + (x < 0.3)' },
      boundary: { right: ['n_x = 0', 'c_x = 0'] },
    },
    3,
    3,
  );
  const mass = space.inner(space.vector().fill(1), march(method, gradedMesh(10, 3, 0.1)));
  expect(mass).toBeCloseTo(1 + 0.3 ** 2 / 2, 13);
});

test('a point mass adds its weight to the initial data', () => {
  const { problem } = discretisedSystem(SYSTEMS['a sphere'], 1, 2);
  const masses = [{ at: 0.5, weight: parseFormula(3) }];
  const capacity = parseFormula(1);
  const withMass = { ...problem, system: [{ ...problem.system[0], capacity, masses }] };
  const space = systemSpace(withMass, locateBreaks(withMass), [0, 1], 4);
  const mass = space.inner(space.vector().fill(1), space.initial());
  expect(mass).toBeCloseTo(1 / 3 + 1 / 5 + 3 * 0.5 ** 2, 13);
});
