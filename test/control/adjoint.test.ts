import { expect, test } from 'vitest';
import { solveAdjoint } from '../../src-core/control/adjoint.ts';
import { KeptSolution } from '../../src-core/control/kept-solution.ts';
import { methodPass } from '../../src-core/control/pass.ts';
import { prepare } from '../../src-core/control/setup.ts';
import { runWithoutTolerance } from '../../src-core/control/sharp-pass.ts';
import { trackErrors } from '../../src-core/control/step-errors.ts';
import { radau } from '../../src-core/methods/radau.ts';
import { sum } from '../../src-core/numerics/vector.ts';
import { Pacer } from '../../src-core/pacer.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import { discretised, gradedMesh } from '../methods/support.ts';
import { discretisedSystem, insulated } from '../methods/system-support.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';

test.each<[string, NormalForm]>([
  ['steady', { capacity: '1 + x', convection: 1 }],
  ['switched', { convection: '1 - 2*(t > 0.4)', right: { type: 'robin', alpha: '0.1*exp(4*t)' } }],
  [
    'on a sphere with a capacity in t',
    { symmetry: 'sphere', capacity: '1 + 3*x*t', left: { type: 'centre' } },
  ],
])('the adjoint tells what an error will become, for an operator that is %s', async (_, own) => {
  const form = { diffusion: 0.1, initial: 'x^2*sin(pi*x)', ...own };
  const { space, march } = discretised(form, 10, [0.5]);
  const [start, t] = [0.2, 0.7];
  const later = march(
    radau(),
    gradedMesh(10, 1, t - start).map((age) => start + age),
  );
  const [probe] = space.peaks(later, 1);
  const setup = prepare(normalForm(form), {});
  const z = await solveAdjoint(setup, space.adjoint(), { probe, t }, gradedMesh(8));
  const predicted = space.inner(z.at(t - start, space.vector()), space.initial());
  expect(predicted / space.inner(probe.functional, later)).toBeCloseTo(1, 3);
});

test("in a system, a step's signed error is what refining that step removes", async () => {
  const file = {
    equation: ['u_t = 0.1*u_xx - 3*u*v', 'v_t = 0.2*v_xx + u^2 - v'],
    domain: [0, 1],
    finalTime: 1,
    initial: { u: '1 + 0.5*cos(pi*x)', v: 0 },
    boundary: insulated('u', 'v'),
  };
  const setup = prepare(buildProblem(file), { method: 'dg1', degree: 8 });
  const run = await runWithoutTolerance(setup);
  const mesh = gradedMesh(8);
  const pass = await methodPass(run, mesh);
  const { space } = run;
  const { fine } = await run.discretisation();
  const probes = space.peaks(pass.final, 4);
  for (const unknown of [0, 1]) {
    const probe = probes.find((each) => each.unknown === unknown);
    const value = (level) => space.inner(probe.functional, level);
    const [{ added }] = await trackErrors(pass, [{ probe, t: 1 }], false);
    expect(sum(added)).toBeCloseTo(value(fine.at(1, space.vector())) - value(pass.final), 13);
    const refined = await methodPass(run, [
      0,
      ...gradedMesh(8, 1, 1 / 8).map((t) => t + 1 / 8),
      ...mesh.slice(3),
    ]);
    expect((value(refined.final) - value(pass.final)) / added[1]).toBeCloseTo(1, 1);
  }
});

test('a kept solution takes a step in parts where it fails whole', async () => {
  const file = { equation: 'u_t = u_xx + exp(u)', initial: 0, boundary: insulated('u') };
  const { space, cursor, march } = discretisedSystem(file, 1, 2);
  const mesh = [0, 0.45];
  const step = cursor(mesh);
  step.next();
  expect(() => march(radau(1), mesh)).toThrow('step 1');
  const problem = { space, stages: 1, mesh, initial: space.initial(), step: () => step };
  const kept = await KeptSolution.solve(problem, new Pacer({}), 'space');
  for (const nodes of [
    [0, 0.225],
    [0, 0.225, 0.45],
  ]) {
    expect(kept.at(nodes.at(-1), space.vector())[0]).toBeCloseTo(march(radau(1), nodes)[0], 13);
  }
});
