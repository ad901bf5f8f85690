import { describe, expect, test } from 'vitest';
import { prepare } from '../../src-core/control/setup.ts';
import { adapt } from '../../src-core/index.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';

const INSULATED = { type: 'neumann' } as const;
const SEALED = { left: INSULATED, right: INSULATED };

test.each<[string, NormalForm, number]>([
  ['a point mass', { masses: [{ at: 0.5, weight: 1e-9 }], diffusion: 1e-4 }, 2.8e-8],
  ['a point source', { points: [{ at: 0.5, value: 1e6 }], diffusion: 1e-4 }, 5.6e7],
  ['a flux with a pole', { left: { type: 'neumann', value: '1e8/sqrt(pi*t)' } }, 1e8],
  ['a source and a large capacity', { source: 1e6, capacity: '1e6*(1 + x)', ...SEALED }, 0.7],
])('the first guess at the size is within a factor of ten for %s', (_, form, size) => {
  const [guess] = prepare(normalForm(form), {}).geometry.guessSizes();
  expect(Math.abs(Math.log10(guess / size))).toBeLessThan(1);
});

describe('with a point mass', () => {
  test('rtol follows the listed times, and the values at 0 leave the mass out', async () => {
    const masses = [{ at: 0.5, weight: 1 }];
    const problem = normalForm({ ...SEALED, initial: 2, masses, times: [0, 0.01] });
    const result = await adapt(problem, { rtol: 0.02, samples: 3 });
    const peak = 2 + 1 / Math.sqrt(0.04 * Math.PI);
    expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
    expect((result.tolerance ?? NaN) / (0.02 * peak)).toBeCloseTo(1, 1);
    expect(result.history?.values?.u[0]).toEqual([2, 2, 2]);
    expect(result.notes.join()).toContain('without their point masses');
  });

  test('a fixed degree has an edge there, and agrees with the certificate on a jump of ρ', async () => {
    const masses = [{ at: 0.5, weight: 1 }];
    const problem = normalForm({ ...SEALED, capacity: '1 + 3*(x > 0.5)', masses, finalTime: 0.5 });
    const { space, status } = await adapt(problem, { method: 'dg1', tolerance: 0.1, degree: 8 });
    expect(space).toMatchObject({ elements: 2, degree: 8 });
    expect(status).toBe('reached');
  });
});
