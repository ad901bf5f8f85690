import { expect, test } from 'vitest';
import { guaranteeTrial } from '../support/guarantee-trial.ts';

// `npm run soak` runs the same trial on 5,000 seeds.
test.each(Array.from({ length: 100 }, (_, seed) => seed))(
  'random problem %i is certified, and its true error lies within the bound',
  async (seed) => {
    const { certified, violated, file, error, result } = await guaranteeTrial(seed);
    const details = JSON.stringify({ error, bound: result.bound, reason: result.reason, file });
    expect({ certified, violated }, details).toEqual({ certified: true, violated: false });
  },
);
