import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { writeValues } from '../../src-core/index.ts';
import { problem, sampleHistory, sampleResult } from './sample-result.ts';

const event = { lower: 0, upper: 1, guaranteed: true };
const withOutputs = (...names: string[]) =>
  sampleHistory({ outputs: Object.fromEntries(names.map((name) => [name, event])) });

function arrayIn(bytes: Uint8Array) {
  const dataAt = 10 + Buffer.from(bytes).readUInt16LE(8);
  const shape = /'shape': (\(.*\))/.exec(Buffer.from(bytes).toString('latin1', 0, dataAt))[1];
  return [shape, ...new Float64Array(bytes.slice(dataAt).buffer)];
}

it('writes a row of CSV for each time and point', () => {
  const lines = writeValues(sampleHistory(), problem, 'csv').split('\n');
  expect(lines).toHaveLength(8);
  expect([lines[0], lines[1], lines[5]]).toEqual([
    't,x,u,bound,guaranteed,middle_lower,middle_upper,middle_guaranteed,cooled_lower,cooled_upper,cooled_guaranteed',
    '0.1,0,1,9.51e-7,1,1.9,2.1,1,0.75,Infinity,0',
    `1,0.5,${1 / 3},2e-8,1,0.3,0.4,1,0.75,Infinity,0`,
  ]);
});

it('writes the final time of a result that has no history, with or without samples', () => {
  expect(writeValues(sampleResult(), problem, 'csv')).toBe('t,bound,guaranteed\n1,9.51e-7,1\n');
  expect(writeValues(sampleResult({ solution: { x: [0, 2], u: [5, 6] } }), problem, 'csv')).toBe(
    't,x,u,bound,guaranteed\n1,0,5,9.51e-7,1\n1,2,6,9.51e-7,1\n',
  );
});

it('writes JSON with the keys of a result', () => {
  const { history, outputs, bound } = sampleHistory();
  expect(JSON.parse(writeValues(sampleHistory(), problem, 'json'))).toMatchObject({
    ...{ format: 1, kind: 'taubound-values', problem: 'sample', bound, history },
    outputs: { middle: outputs.middle, cooled: { lower: 0.75, upper: null } },
  });
});

it('writes an archive with an array for each column', () => {
  const files = unzipSync(writeValues(sampleHistory(), problem, 'npz'));
  expect(Object.keys(files)).toHaveLength(11);
  expect(arrayIn(files['u.npy'])).toEqual(['(2, 3)', 1, 2, 3, 0.1, 1 / 3, -4]);
  expect(arrayIn(files['middle_upper.npy'])).toEqual(['(2,)', 2.1, 0.4]);
  expect(arrayIn(files['cooled_upper.npy'])).toEqual(['()', Infinity]);
});

it('lets no name run in a spreadsheet', () => {
  const csv = writeValues(withOutputs('-2*u_x(0)', '=1,"2"\n3'), problem, 'csv');
  const [header] = Papa.parse(csv).data;
  expect([header[5], header[8]]).toEqual(["'-2*u_x(0)_lower", `'=1,"2"\n3_lower`]);
});

it('lets no name leave the archive or replace another', () => {
  const result = withOutputs('../a', '..%2Fa', 'C:\\θ', '__proto__', 'u');
  const names = Object.keys(unzipSync(writeValues(result, problem, 'npz')));
  expect(names.filter((name) => name.endsWith('_lower.npy'))).toEqual(
    ['..%2Fa', '..%252Fa', 'C%3A%5Cθ', '__proto__', 'u'].map((name) => `${name}_lower.npy`),
  );
});

it.each([
  ['T', 'r', 't,r,T,bound'],
  ['bound', 'z', 't,z,bound_,bound'],
])(
  'calls the unknown %s and the coordinate %s as the problem does',
  (unknown, coordinate, header) => {
    const named = { ...problem, names: { unknown, coordinate } };
    const result = sampleResult({ solution: { x: [0, 2], u: [5, 6] } });
    expect(writeValues(result, named, 'csv')).toContain(`${header},guaranteed\n1,0,5,`);
    expect(Object.keys(unzipSync(writeValues(result, named, 'npz')))).toEqual(
      [...header.split(','), 'guaranteed'].map((name) => `${name}.npy`),
    );
    expect(JSON.parse(writeValues(result, named, 'json'))).toMatchObject({
      names: named.names,
      history: { x: [0, 2], values: { [unknown]: [[5, 6]] } },
    });
  },
);
