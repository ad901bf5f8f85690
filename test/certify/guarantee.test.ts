import { describe, expect, test } from 'vitest';
import { guaranteeTrial } from '../support/guarantee-trial.ts';
import { ROUND } from '../support/kinds.ts';
import { rectangleTrial } from '../support/rectangle/trial.ts';

/** Quick cases of every kind. `npm run soak` runs the same trial on 10,000 seeds. */
const SEEDS = {
  ordinary: 0,
  rough: 10,
  far: 14,
  long: 16,
  'far and long': 18,
  growing: 20,
  layers: 90,
  'rough start': 123,
  mixture: 131,
  'jumping drift': 158,
  ring: 167,
  'rough, varying in t': 192,
  'radial mode': 232,
  degenerate: 236,
  'varying in t': 241,
  'point mass': 252,
  poles: 260,
  radial: 296,
  'driven density': 312,
  'point terms': 317,
  'Black–Scholes': 371,
  Legendre: 372,
  'negative α(t)': 377,
  tables: 379,
};

/** Quick cases of the nonlinear soak. */
const NONLINEAR_SEEDS = {
  reaction: 7,
  'unstable state': 12,
  'Fisher wave': 18,
  'Burgers shock': 29,
  'transformed heat': 50,
  'nonlinear end': 54,
  'no diffusion': 92,
  'carried system': 97,
};

/** Quick cases of the soak on rectangles. */
const RECTANGLE_SEEDS = {
  periodic: 6,
  'heated corners': 13,
  'radiating sides': 17,
  'rough system': 32,
  front: 39,
  'feeding sides': 57,
  layers: 68,
};

test('the seeds draw every kind of problem', () => {
  expect(new Set(Object.keys(SEEDS))).toEqual(new Set(ROUND));
});

describe.each([
  ['an interval', guaranteeTrial, { ...SEEDS, ...NONLINEAR_SEEDS }],
  ['a rectangle', rectangleTrial, RECTANGLE_SEEDS],
])('on %s', (_, trial, seeds) => {
  test.each(Object.entries(seeds))(
    'a random problem of the kind %s is certified, and every claim about it is true',
    async (kind, seed) => {
      const { certified, violations, file, options, result } = await trial(seed, undefined, kind);
      const details = JSON.stringify({ bound: result.bound, reason: result.reason, options, file });
      expect(violations, details).toEqual([]);
      expect(certified, details).toBe(true);
    },
  );
});
