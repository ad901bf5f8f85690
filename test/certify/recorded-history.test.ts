import { describe, expect, test } from 'vitest';
import { intervalSchedule } from '../../src-core/certify/interval-schedule.ts';
import { recordedSolution } from '../../src-core/certify/certify.ts';
import type { SystemRecord } from '../../src-core/certify/system/record.ts';
import { buildProblem } from '../../src-core/index.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';

function scheduleOf(file: object, times: number[], settle?: number) {
  const problem = buildProblem({
    equation: ['u_t = u_xx - u*v', 'v_t = u - v'],
    domain: [0, 1],
    finalTime: 2,
    initial: { u: 0, v: 0 },
    boundary: { left: ['u = 0'], right: ['u = 0'] },
    ...file,
  });
  return intervalSchedule(problem, locateBreaks(problem), { times, settle });
}

describe('the schedule of a system', () => {
  const walls = (left: string) => ({ boundary: { left: [left], right: ['u_x = 0'] } });
  test.each<[string, object, number[]]>([
    ['a jump in what does not diffuse', { initial: { u: 0, v: 'x < 0.5' } }, []],
    ['a jump in what diffuses', { initial: { u: '0.2 < x and x < 0.5', v: 0 } }, [0]],
    ['a wall that follows another unknown', { ...walls('u = 2*v'), initial: { u: 2, v: 1 } }, []],
    ['one that the start misses', { ...walls('u = 2*v'), initial: { u: 1, v: 1 } }, [0]],
    ['one that is switched on', walls('u = (1 + v)*(t > 1)'), [1]],
    ['a flux that is switched on', walls('u_x = u^2*(t > 1)'), []],
  ])('leaves out only the jumps in time, with %s', (_, file, jumps) => {
    expect(scheduleOf(file, [2], 0.1).uncovered.map(([from]) => from)).toEqual(jumps);
  });
});

describe('a recorded history', () => {
  /** A constant on each element. */
  const flat = (edges: number[], ...values: number[]) => ({
    edges,
    pieces: values.map((value) => Float64Array.of(value)),
  });
  /** u = t, and v = ∓10 on the two halves. */
  const slabs = [
    [0, 0.5, 1],
    [0, 0.5, 0.75, 1],
  ].map((edges, j) => {
    const all = (value: number) => flat(edges, ...edges.slice(1).map(() => value));
    const v = flat(edges, ...edges.slice(1).map((x) => (x <= 0.5 ? -10 : 10)));
    return {
      start: j,
      end: j + 1,
      parts: { time: 3, space: 1, roundOff: 0 },
      unknowns: [
        { coefficients: [all(j + 0.5), all(0.5)], radius: 0.04 / (j + 1), finalRadius: 0.01 },
        { coefficients: [v], radius: 0.003, finalRadius: 0.002 },
      ],
    };
  });
  const historyOf = (record: Partial<SystemRecord>, settle?: number, weights = [1, 1]) =>
    recordedSolution(
      { slabs, provedUntil: 2, assumptions: [], ...record },
      scheduleOf({}, [1, 2], settle),
      weights,
    );

  test('has the radius of a slab within it, and the final one at its end', () => {
    const [u] = historyOf({}).unknowns;
    const radii = [u.radius(0.5), u.radius(1), u.radius(1, 2), u.radius(0.9, 1.1), u.error];
    expect(radii).toEqual([0.04, 0.01, 0.02, 0.04, 0.01].map((each) => expect.closeTo(each, 12)));
    expect(u.parts.time).toBeCloseTo(0.0075, 12);
    expect(historyOf({}, 0).error).toBeCloseTo(0.04, 12);
    expect(historyOf({}, undefined, [1, 10]).error).toBeCloseTo(0.02, 11);
  });

  test('measures a step across its slabs, and a profile across a jump', () => {
    const history = historyOf({}, 0);
    const [u, v] = history.unknowns;
    expect(history.at(1.25).map((profile) => valueAt(profile, 0.6))).toEqual([1.25, 10]);
    // The step is t²/2, which is furthest from t at t = 1.
    const at = (fraction: number) => flat([0, 1], 2 * fraction ** 2);
    const { lower, upper } = u.errorOver({ start: 0, end: 2, degree: 2, at });
    expect([lower, upper]).toEqual([expect.closeTo(0.48, 2), expect.closeTo(0.54, 2)]);
    expect(v.errorAt(2, flat([0, 0.5, 1], -10, 11)).upper).toBeCloseTo(1.002, 4);
  });

  test.each<[Partial<SystemRecord>, number]>([
    [{ provedUntil: 1.5, assumptions: ['It grows.'] }, 1],
    [{ provedUntil: 1 }, 1],
    [{ assumptions: ['A table is trusted.'] }, 0],
  ])('is not proved with %o', (record, provedUntil) => {
    expect(historyOf(record)).toMatchObject({ isProved: false, provedUntil });
  });
});
