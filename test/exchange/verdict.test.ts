import fc from 'fast-check';
import { expect, it } from 'vitest';
import { roundedDown, roundedUp, verdict } from '../../src-core/exchange/index.ts';
import type { Bound } from '../../src-core/result.ts';
import { problem, sampleHistory, sampleResult } from './sample-result.ts';

const withBound = (changes: Partial<Bound>) =>
  sampleResult({ bound: { ...sampleResult().bound, ...changes } });

it('gives the range, the guarantee and the saving in one sentence', () => {
  expect(verdict(sampleResult({ steps: 312 }), problem, sampleResult({ steps: 1305 }))).toBe(
    'The error at T = 1 is between 8.9e-7 and 9.6e-7: guaranteed, in 312 steps, 4.1× fewer than uniform.',
  );
});

it('does not use the word without a guarantee', () => {
  const result = withBound({ lower: 0, guaranteed: false, assumptions: ['Not guaranteed.'] });
  expect(verdict(result, problem)).toBe(
    'The error at T = 1 is estimated to be at most 9.6e-7: under 1 assumption, in 3 steps.',
  );
});

it('does not use it for an estimate, whatever else the bound says', () => {
  expect(verdict(withBound({ kind: 'estimated' }), problem)).toBe(
    'The error at T = 1 is estimated to be between 8.9e-7 and 9.6e-7: not proved, in 3 steps.',
  );
});

it.each([
  [{ t: [1] }, 'at T = 1'],
  [{}, 'at 2 listed times up to T = 1'],
  [{ throughout: true }, 'at all times up to T = 1'],
  [
    { throughout: true, uncovered: [[0, 1e-3]] },
    'at all times up to T = 1 (apart from t = 0 to 0.001)',
  ],
  [
    { throughout: true, uncovered: [0, 0.2, 0.4].map((t) => [t, t + 0.1]) },
    'at all times up to T = 1 (apart from 3 spans after jumps)',
  ],
])('says what is covered: %j', (changes, words) => {
  const history = { ...sampleHistory().history, ...changes };
  expect(verdict(sampleResult({ history }), problem)).toContain(`The error ${words} is between`);
});

it.each(['theorem', 'remark5'] as const)('claims the final time only for the bound %s', (kind) => {
  const result = sampleHistory({ bound: withBound({ kind }).bound });
  expect(verdict(result, problem)).toContain('The error at T = 1 is');
});

it('shortens a tolerance that was computed', () => {
  const result = sampleResult({ status: 'stalled', tolerance: 1.99876543e-7, rtol: 1e-8 });
  expect(verdict(result, problem)).toContain('the tolerance 2e-7 was not reached');
});

it('adds digits until a tolerance that is met looks met', () => {
  expect(verdict({ ...withBound({ upper: 1.2341e-6 }), tolerance: 1.25e-6 }, problem)).toContain(
    '1.24e-6',
  );
});

it.each([
  [{ steps: 101 }, 'hardly fewer than uniform (101)'],
  [{ steps: 100 }, 'the same as uniform'],
  [{ steps: 90 }, 'more than uniform (90)'],
  [{ steps: 500, status: 'step-limit' as const }, 'where 500 uniform steps fall short'],
])('claims no saving against %j', (uniform, words) => {
  expect(verdict(sampleResult({ steps: 100 }), problem, sampleResult(uniform))).toContain(words);
});

it('says when the tolerance was missed, or there is no bound', () => {
  expect(verdict(sampleResult({ status: 'stalled' }), problem)).toContain('1e-6 was not reached');
  expect(verdict(withBound({ upper: Infinity }), problem)).toMatch(/^No bound was found/);
});

it('rounds outwards, and by less than a unit in the last digit', () => {
  const numbers = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  const property = fc.property(numbers, fc.integer({ min: 2, max: 6 }), (value, digits) => {
    const [below, above] = [Number(roundedDown(value, digits)), Number(roundedUp(value, digits))];
    return below <= value && value <= above && above - below <= 1.01 * 10 ** (1 - digits) * value;
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
  expect([roundedUp(1e-6, 2), roundedUp(9.91, 2), roundedDown(-1.01, 2)]).toEqual([
    '1.0e-6',
    '1.0e1',
    '-1.1e0',
  ]);
});
