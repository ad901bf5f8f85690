import { expect, test } from 'vitest';
import { solveAdjoint } from '../../src-core/control/adjoint.ts';
import { prepare } from '../../src-core/control/setup.ts';
import { radau } from '../../src-core/methods/radau.ts';
import { discretised, gradedMesh } from '../methods/support.ts';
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
