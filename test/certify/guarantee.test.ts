import { expect, test } from 'vitest';
import { guaranteeTrial } from '../support/guarantee-trial.ts';
import { ROUND } from '../support/kinds.ts';

// `npm run soak` runs the same trial on 10,000 seeds.
test.each([...new Set(ROUND)].map((kind) => ({ kind, seed: ROUND.indexOf(kind) })))(
  'a random problem of the kind $kind is certified, and every claim about it is true',
  async ({ seed }) => {
    const { certified, violations, file, options, result } = await guaranteeTrial(seed);
    const { bound, reason } = result;
    const details = JSON.stringify({ seed, bound, reason, options, file });
    expect(violations, details).toEqual([]);
    expect(certified, details).toBe(true);
  },
);
