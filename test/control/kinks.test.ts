import { expect, test } from 'vitest';
import { adapt } from '../../src-core/index.ts';
import { normalForm } from '../support/normal-form.ts';

const KINKS = 69;
const rippled = normalForm({
  source: `1 + 0.1*abs(sin(${KINKS + 1}*pi*t))`,
  left: { type: 'neumann' },
  right: { type: 'neumann' },
  reaction: 1,
  times: [0.505],
});

test('a mesh skips many kinks if that meets the tolerance in fewer steps', async () => {
  const result = await adapt(rippled, { method: 'bdf2', tolerance: 1e-2 });
  expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
  expect(result.steps).toBeLessThan(KINKS / 2);
  expect(result.mesh).toContain(0.505);
});

test('a tolerance that needs more steps than that gets a node at each kink', async () => {
  const { status, mesh } = await adapt(rippled, { stages: 3, tolerance: 1e-5 });
  expect(status).toBe('reached');
  for (let k = 1; k <= KINKS; k++) expect(mesh).toContainEqual(expect.closeTo(k / (KINKS + 1), 12));
});

test('a limit below the number of kinks is explained by the tolerance', async () => {
  const result = await adapt(rippled, { method: 'euler', tolerance: 1e-5, maxSteps: 50 });
  expect(result).toMatchObject({
    status: 'step-limit',
    reason: expect.stringMatching(/^The tolerance needs/),
  });
  expect(result.steps).toBeLessThanOrEqual(50);
});
