import { expect, test } from 'vitest';
import { guaranteeTrial } from '../support/guarantee-trial.ts';

/** These meet a limit that the manual names: a flux that jumps, under a tight tolerance throughout. */
const SHORT_OF_THE_TOLERANCE = [27];

// `npm run soak` runs the same trial on 10,000 seeds.
test.each(Array.from({ length: 40 }, (_, seed) => seed))(
  'random problem %i is certified, and every claim about it is true',
  async (seed) => {
    const { certified, violations, file, options, result } = await guaranteeTrial(seed);
    const details = JSON.stringify({ bound: result.bound, reason: result.reason, options, file });
    expect(violations, details).toEqual([]);
    expect(result.bound.guaranteed, details).toBe(true);
    expect(certified || SHORT_OF_THE_TOLERANCE.includes(seed), details).toBe(true);
  },
);
