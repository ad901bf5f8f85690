import { describe, expect, test } from 'vitest';
import { IntervalBarrier } from '../../../src-core/certify/proof/interval-barrier.ts';
import type { IntervalLoad } from '../../../src-core/certify/proof/interval-load.ts';
import { MovingShape } from '../../../src-core/certify/proof/moving-shape.ts';
import { zoneFinder } from '../../../src-core/certify/proof/zones.ts';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import { normalForm, type NormalForm } from '../../support/normal-form.ts';
import { spaced } from '../../support/sampling.ts';
import { setUp } from '../support.ts';

const flux = { type: 'neumann' } as const;
const WHOLE = [{ left: 0, right: 1 }];
const change = (t: number): IntervalLoad => ({
  cause: 'space',
  start: t,
  end: t,
  supports: WHOLE,
  spread: [1],
});

test('a shape follows growth and decay in turn, where Gronwall alone would give e⁶⁰', () => {
  const { barrier } = setUp(
    normalForm({ finalTime: 20, reaction: '-3*sin(t)', left: flux, right: flux }),
  );
  for (const s of spaced(9, 0, 20)) {
    for (const t of spaced(9, s, 20)) {
      const overestimate = barrier.weigh(change(s), t) / Math.exp(3 * (Math.cos(s) - Math.cos(t)));
      expect(overestimate).toBeGreaterThanOrEqual(1);
      expect(overestimate).toBeLessThan(1e3);
    }
  }
});

describe('a poor candidate proves no more than is true', () => {
  /** The bound at T = 1 for u⁰ = 1, from equal stages on the coarsest mesh. */
  function bound(form: NormalForm, stages: number, floorAt: (t: number) => number, push: number) {
    const { model, barrier, elements } = setUp(normalForm({ left: flux, right: flux, ...form }));
    const shape = new MovingShape(model, barrier.facts, elements);
    for (const t of spaced(stages + 1).slice(1)) {
      const attempt = shape.attempt(t, floorAt(t), push);
      if (attempt.stage.scale < Infinity) shape.accept(attempt);
      else return Infinity;
    }
    return new IntervalBarrier(barrier.facts, shape, () => undefined, 1).weigh(change(0), 1);
  }

  test.each([
    ['a constant under a reaction', { reaction: '-8*t' }, () => 1, 0, Math.exp(4)],
    [
      'a constant in a small capacity',
      { reaction: '-0.08*t', capacity: '0.01 + 0*x^2' },
      () => 1,
      0,
      Math.exp(4),
    ],
    [
      'a constant that falls for no reason',
      { reaction: '0*sin(t)' },
      (t) => Math.exp(-5 * t),
      0,
      1,
    ],
    [
      'a constant beside an end that feeds it',
      { left: { type: 'robin', alpha: '-3 - t' } },
      () => 1,
      0,
      Math.exp(9),
    ],
    [
      'a constant at a point that feeds it',
      { points: [{ at: 0.5, alpha: '-6 - t' }] },
      () => 1,
      0,
      Math.exp(9),
    ],
    [
      'a source under a pulse that no sample sees',
      { reaction: '-1e7*exp(-((t - 0.4321)/1e-6)^2)' },
      () => 1,
      100,
      Math.exp(17),
    ],
    [
      'a source under a pulse within a sliver',
      { reaction: '-2^55*(0.5 < t < 0.5 + 2^-51)' },
      () => 1,
      100,
      Math.exp(16),
    ],
  ] as [string, NormalForm, (t: number) => number, number, number][])(
    '%s',
    (_, form, floorAt, push, truth) => {
      for (const stages of [2, 16])
        expect(bound(form, stages, floorAt, push)).toBeGreaterThanOrEqual(truth);
    },
  );

  test('and a good one little less', () => {
    expect(bound({ reaction: '-8*t' }, 16, () => 1, 9)).toBeLessThan(20 * Math.exp(4));
  });
});

describe('between stages', () => {
  const { problem, barrier } = setUp({});
  const stage = (start: number, scale: number, least = 1) => ({
    start,
    scale,
    edges: [0, 1],
    least: [least],
    atEnds: [0, 0] as const,
  });
  const zones = zoneFinder(problem, barrier.facts, operatorBounds(problem));
  const staged = (...stages: ReturnType<typeof stage>[]) =>
    new IntervalBarrier(barrier.facts, { gamma: 0, stages }, zones, 1);
  const hill = staged(stage(0, 0), stage(0.25, 3), stage(0.5, -1), stage(0.75, 1));

  test('the amplitude follows the scale', () => {
    expect(hill.decay(0.1, 0.5)).toBeCloseTo(Math.exp(-1), 12);
    expect(hill.growth(0.1, 0.6)).toBeCloseTo(Math.exp(3), 12);
    expect(hill.growth(0.6, 1)).toBeCloseTo(Math.exp(2), 12);
    expect(hill.gamma).toBeCloseTo(-3, 12);
  });

  test('a load is weighed in parts, with no credit for its mean, and at its worst while it acts', () => {
    const load = { ...change(0.2), end: 0.6, mean: 0.01 };
    expect(hill.weigh(load, 0.7)).toBeCloseTo(0.05 * Math.exp(-1) + 0.25 * Math.exp(-4) + 0.1, 12);
    expect(hill.weigh(load, 0.6)).toBeCloseTo(0.05 * Math.exp(3) + 0.25 + 0.1, 12);
  });

  test('an early part of a load has not yet diffused while the load acts', () => {
    const load = {
      cause: 'space',
      start: 0,
      end: 1,
      supports: [{ left: 0.5, right: 0.5 }],
      points: [1],
    } as const;
    const first = staged(stage(0, 0)).weigh({ ...load, end: 1e-6 }, 1e-6);
    expect(staged(stage(0, 0), stage(1e-6, 30)).weigh(load, 1)).toBeGreaterThan(
      Math.exp(30) * first,
    );
  });

  test('the kernel has the mass that the stages ahead allow, for as long as they last', () => {
    const needle = {
      ...change(0),
      supports: [{ left: 0.5, right: 0.5 }],
      spread: undefined,
      masses: [1],
    };
    const plain = staged(stage(0, 0)).weigh(needle, 1);
    expect(staged(stage(0, 0), stage(0.5, 0, 0.01)).weigh(needle, 1) / plain).toBeCloseTo(100, 9);
    const cutShort = staged(stage(0, 0), stage(1e-6, 0), stage(2e-6, 0, 1e-9)).weigh(needle, 1);
    expect(cutShort / staged(stage(0, 0)).weigh(needle, 1e-6)).toBeCloseTo(1, 9);
  });
});
