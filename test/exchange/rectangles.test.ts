import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readNpy } from '../../src-core/exchange/grid/npy.ts';
import {
  readMesh,
  readSession,
  verdict,
  writeMesh,
  writeSession,
  writeValues,
  writeVtkSeries,
} from '../../src-core/index.ts';
import { problem as line, sampleHistory, sampleRectangle, sampleResult } from './sample-result.ts';

const problem = { ...line, rectangle: { coordinates: ['r', 'z'], equations: [] } };
const result = { ...sampleRectangle(), outputs: undefined };

/** The arrays of an XML file, by their names as they are written. */
function arraysOf(xml: string) {
  const arrays = [...xml.matchAll(/<DataArray [^>]*Name="([^"]*)"[^>]*>\s*([^<]*?)\s*</g)];
  return Object.fromEntries(arrays.map(([, name, numbers]) => [name, numbers]));
}

describe('values on a rectangle', () => {
  test('CSV has a row for each time and point, and marks those in a spot', () => {
    const lines = writeValues(result, problem, 'csv').split('\n');
    expect(lines).toHaveLength(1 + 2 * 6 + 1);
    expect(lines.slice(0, 5)).toEqual([
      't,r,z,u,covered,bound,guaranteed',
      '0.1,0,2,1,1,9.51e-7,1',
      '0.1,0.5,2,2,1,9.51e-7,1',
      '0.1,1,2,3,1,9.51e-7,1',
      '0.1,0,4,4,0,9.51e-7,1',
    ]);
  });

  test('the archive is indexed by t, y and x', () => {
    const archive = unzipSync(writeValues(result, problem, 'npz'));
    const shapes = ['r', 'z', 'u', 'covered'].map(
      (name) => readNpy(archive[`${name}.npy`], '').shape,
    );
    expect(shapes).toEqual([[3], [2], [2, 2, 3], [2, 3]]);
  });

  test('JSON names both coordinates', () => {
    expect(JSON.parse(writeValues(result, problem, 'json'))).toMatchObject({
      names: { coordinates: ['r', 'z'] },
      history: { y: [2, 4], spots: [{ at: [0, 4] }] },
    });
  });
});

describe('VTK', () => {
  test('a series has a grid for each time, with the bound at that time', () => {
    const [first, second, index] = writeVtkSeries(result, problem, 'a&b');
    expect([first.name, second.name, index.name]).toEqual(['a&b_0.vtr', 'a&b_1.vtr', 'a&b.pvd']);
    expect(index.text).toContain('<DataSet timestep="0.1" file="a&amp;b_0.vtr" part="0"/>');
    expect(second.text).toContain('<RectilinearGrid WholeExtent="0 2 0 1 0 0">');
    expect(arraysOf(second.text)).toMatchObject({
      ...{ TimeValue: '1', bound: '2e-8', guaranteed: '1', r: '0 0.5 1', covered: '1 1 1 0 1 1' },
      u: '0.1 0.3333333333333333 -4 1e-300 0 7',
    });
  });

  test('the archive holds that series, and an interval is a grid of one row', () => {
    const archive = unzipSync(writeValues(sampleHistory(), line, 'vtk-series'));
    expect(Object.keys(archive)).toEqual(['values_0.vtr', 'values_1.vtr', 'values.pvd']);
    const text = strFromU8(archive['values_0.vtr']);
    expect(text).toContain('WholeExtent="0 2 0 0 0 0"');
    expect(arraysOf(text)).toMatchObject({ u: '1 2 3', y: '0' });
    expect(Buffer.from(arraysOf(text).cooled_upper, 'base64').readDoubleLE(4)).toBe(Infinity);
  });

  test('a single file has the last time under the plain names, and keeps the earlier ones', () => {
    const text = writeValues(result, problem, 'vti');
    expect(text).toContain('Origin="0 2 0" Spacing="0.5 2 1"');
    expect(arraysOf(text)).toMatchObject({
      bound: '2e-8',
      'u at t = 0.1': '1 2 3 4 5 6',
      'bound at t = 0.1': '9.51e-7',
    });
  });

  test('the legacy file has big-endian doubles', () => {
    const bytes = Buffer.from(writeValues(result, problem, 'vtk'));
    const heading = 'u%20at%20t%20=%200.1 1 6 double\n';
    expect(bytes.readDoubleBE(bytes.indexOf(heading) + heading.length + 5 * 8)).toBe(6);
    expect(bytes.includes('\nDIMENSIONS 3 2 1\n')).toBe(true);
  });

  test("a user's name stays text", () => {
    const outputs = { '"><a&\n': { lower: 1, upper: 2, guaranteed: true } };
    expect(arraysOf(writeValues({ ...result, outputs }, problem, 'vtr'))).toMatchObject({
      '&quot;&gt;&lt;a&amp;%0A_upper': '2',
    });
  });

  test('a run without samples is refused', () => {
    expect(() => writeValues(sampleResult(), line, 'vtk-series')).toThrow(/^samples: .*grid/);
  });
});

test('the verdict says which spots it leaves out, and where a solution breaks down', () => {
  expect(verdict(result, problem)).toContain('up to T = 1 outside a spot at (0, 4) is between');
  const breakdown = { kind: 'blow-up', t: 1.5, x: 0.5, y: 3, unknown: 'u' };
  expect(verdict({ ...result, breakdown }, problem)).toContain('near t = 1.5, r = 0.5, z = 3.');
});

test("a mesh's JSON keeps the spots and leaves out the grid", () => {
  const text = writeMesh(result, problem, 'json');
  expect(Object.keys(JSON.parse(text).history)).toContain('spots');
  expect(Object.keys(JSON.parse(text).history)).not.toContain('y');
  expect(readMesh(text, 1).mesh).toEqual(result.mesh);
});

test('a session keeps grids, and refuses one that its values do not fill', () => {
  const shared = { problem: { domain: [0, 1], finalTime: 1 }, settings: { method: 'euler' } };
  const reread = (stored) =>
    readSession(
      writeSession({ ...shared, runs: [{ ...shared, name: '', pinned: true, result: stored }] }),
    ).runs[0].result;
  expect(reread(result)).toEqual(result);
  expect(() => reread({ ...result, field: { ...result.field, y: [2, 3, 4] } })).toThrow(
    /result.field must have a value/,
  );
});
