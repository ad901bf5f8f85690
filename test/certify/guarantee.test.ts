import { expect, test } from 'vitest';
import { guaranteeTrial } from '../support/guarantee-trial.ts';
import { kindOf, ROUND } from '../support/kinds.ts';

/** Quick cases of every kind. `npm run soak` runs the same trial on 10,000 seeds. */
const SEEDS = [
  0, 10, 14, 16, 18, 20, 90, 123, 131, 158, 167, 192, 232, 236, 241, 252, 260, 296, 312, 317, 371,
  372, 377, 379,
];

test('the seeds draw every kind of problem', () => {
  expect(new Set(SEEDS.map(kindOf))).toEqual(new Set(ROUND));
});

test.each(SEEDS)(
  'random problem %i is certified, and every claim about it is true',
  async (seed) => {
    const { certified, violations, file, options, result } = await guaranteeTrial(seed);
    const details = JSON.stringify({ bound: result.bound, reason: result.reason, options, file });
    expect(violations, details).toEqual([]);
    expect(certified, details).toBe(true);
  },
);
