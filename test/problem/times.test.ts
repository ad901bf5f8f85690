import { describe, expect, it } from 'vitest';
import { buildProblem, problemErrors } from '../../src-core/problem/build.ts';
import { PROBLEM_LIMITS } from '../../src-core/problem/limits.ts';
import { readTimes } from '../../src-core/problem/times.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { refusal } from '../formula/support.ts';

const read = (input, finalTime = 1) => readTimes(input, finalTime, { hour: 0.25 }, 'times');

describe('listed times', () => {
  it.each([
    [[0.5, 0.1, 0.5]],
    [new Float64Array([0.1, 0.5])],
    [['T/10', '2 hour', '']],
    ['0.1,0.5'],
    [' 0.1  .5 '],
    ['[1e-1; 0.5]'],
    ['0.1\r\n0.5\r\n'],
    ['min(0.1, hour), 2 * hour'],
    ['0.1 : 0.4 : 0.7'],
  ])('are read from %j', (input) => {
    expect(read(input)).toEqual([0.1, 0.5]);
  });

  it('are the decimals that a range stands for', () => {
    expect(read('0:0.1:1')).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]);
    expect(read('0:0.1:0.3 0.7')).toEqual([0, 0.1, 0.2, 0.3, 0.7]);
    expect(read('0.001:0.001:1')).toEqual(Array.from({ length: 1000 }, (_, k) => (k + 1) / 1000));
  });

  it('keep every digit of a step that is no decimal', () => {
    expect(read('0:T/3:T')).toEqual([0, 1 / 3, 2 / 3, 1]);
  });

  it('are one where they differ by rounding, and then T if that is among them', () => {
    expect(read([0.3, '0.1*3', -0])).toEqual([0, 0.3]);
    expect(read([6.28318530718, 6.283185307179], 2 * Math.PI)).toEqual([2 * Math.PI]);
  });

  it.each([
    [[0.5, 1.5], '1.5 is past the final time, 1'],
    ['-0.1 0.5', '-0.1 is before the start, 0'],
    ['0:0.6:2', '1.2, from "0:0.6:2", is past the final time'],
    ['0:1:0.1', '"0:1:0.1" has a step longer than itself; a range is first:step:last'],
    ['0:1', '"0:1" has 2 parts'],
    ['0::1', 'a range needs all of first:step:last'],
    ['0:0:1', 'needs a positive step'],
    ['1:0.1:0', 'ends before it starts'],
    ['2 hour', '"2 hour" is ambiguous'],
    ['0,1; 0,5', '"0,1" is ambiguous'],
    ['0,01', '"0,01" is ambiguous'],
    ['0.1, 2*huor', 'in "2*huor", "huor" at position 3 is not a known name; did you mean "hour"?'],
    [[NaN], 'NaN'],
    [{}, 'must be a list of times'],
    ['0:1e-300:1', `the limit is ${PROBLEM_LIMITS.times}`],
    ['0:2e-5:1, 0:2e-5:1', `the limit is ${PROBLEM_LIMITS.times}`],
  ])('are refused with their cause: %j', (input, message) => {
    const { field, detail } = refusal(() => read(input));
    expect([field, detail]).toEqual(['times', expect.stringContaining(message)]);
  });
});

describe('a problem with times and outputs', () => {
  const file = { domain: [0, 1], finalTime: 'L', parameters: { L: 2 } };

  it('keeps them on its way to a file and back', () => {
    const outputs = JSON.parse('{ "__proto__": "u(0.5)", "heat loss": "u_x(0)" }');
    const problem = buildProblem({ ...file, times: '0:L/2:L', outputs });
    const again = buildProblem(problemToFile(problem));
    expect(again.times).toEqual([0, 1, 2]);
    expect(Object.entries(again.outputs)).toEqual(Object.entries(outputs));
  });

  it('has neither if they are blank', () => {
    const problem = buildProblem({ ...file, times: ' ', outputs: { unfinished: '' } });
    expect(problem).toEqual(buildProblem(file));
  });

  it('names a bad time and each bad output, beside its other faults', () => {
    const outputs = { far: 'u(L)', fine: 'u(1/L)', 'a b': 'v(0)' };
    const errors = problemErrors({ ...file, source: 'y', times: [3], outputs });
    expect(errors.map(({ field }) => field)).toEqual([
      'source',
      'times',
      'outputs.far',
      'outputs."a b"',
    ]);
  });
});
