import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  MESH_FORMATS,
  readMesh,
  readSession,
  verdict,
  writeComparison,
  writeMesh,
  writeSession,
  writeValues,
} from '../../src-core/exchange/index.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import type { Result } from '../../src-core/result.ts';
import { problem, sampleBreakdown, sampleResult } from './sample-result.ts';

const result = sampleBreakdown();
const provedUntil = (guaranteedUntil?: number) =>
  sampleBreakdown({ bound: { ...result.bound, guaranteedUntil } });

describe('the verdict', () => {
  it('says how far the proof and the solution reach, and rounds the first down', () => {
    expect(verdict(result, problem)).toBe(
      'The error in u and v at 2 listed times up to t = 0.7 is estimated to be between 8.9e-7 and 9.6e-7: ' +
        'guaranteed until t = 0.666666 and not proved after it, in 3 steps; v blows up near t = 0.7035, x = 0.5.',
    );
  });

  it('claims nothing if the proof ends before the first time that is covered', () => {
    expect(verdict(provedUntil(0.05), problem)).toContain('the proof ends at t = 0.05');
    expect(verdict(provedUntil(0.05), problem)).not.toContain('guaranteed');
  });
});

describe('an estimate is not called guaranteed', () => {
  const estimate = provedUntil(undefined);

  it.each(MESH_FORMATS.map(({ id }) => id))('in a mesh as %s', (format) => {
    expect(String(writeMesh(estimate, problem, format))).not.toMatch(/guaranteed(?!": false)/i);
  });

  it('in a table, even if its flag is set', () => {
    const flagged = sampleBreakdown({ bound: { ...result.bound, guaranteed: true } });
    const comparison = { adaptive: flagged, uniform: flagged };
    expect(writeComparison(comparison, problem, 'csv')).toMatch(
      /,guaranteed,guaranteed_until\n.*,false,0.6666666666666666\n/,
    );
    expect(writeComparison(comparison, problem, 'latex')).toMatch(/estimated bound.*up to t = 0.7/);
    expect(writeComparison(comparison, problem, 'latex')).not.toContain('yes');
  });
});

describe('values', () => {
  it('have each unknown and its bound, and the ends of the proof and of the solution', () => {
    const lines = String(writeValues(result, problem, 'csv')).split('\n');
    const names = 't,x,u,v,bound,guaranteed,guaranteed_until,breakdown,u_bound,v_bound';
    expect(lines[0]).toBe(names);
    expect(lines[4]).toBe(`0.7,1,4,${-4 / 3},2e-8,0,${2 / 3},0.7035176,2e-8,9.51e-7`);
    const archive = unzipSync(writeValues(result, problem, 'npz') as Uint8Array);
    expect(Object.keys(archive)).toEqual(names.split(',').map((name) => `${name}.npy`));
  });

  it('have the same in JSON', () => {
    const { breakdown, unknowns, bound, history } = result;
    const file = JSON.parse(String(writeValues(result, problem, 'json')));
    expect(file).toMatchObject({ breakdown, unknowns, bound, history });
  });
});

describe('a mesh that ends at a breakdown', () => {
  const bare = ['nodes', 'npy'];

  it.each(MESH_FORMATS.map(({ id }) => id))('is read back from %s', (format) => {
    const file = writeMesh(result, problem, format);
    expect(readMesh(file, 0.7)).toEqual({ mesh: result.mesh, notes: [] });
    if (bare.includes(format)) expect(() => readMesh(file, 1)).toThrow('ends the nodes at 0.7');
    else {
      expect(readMesh(file, 1)).toEqual({
        mesh: [...result.mesh, 1],
        notes: [expect.stringContaining('ends at t = 0.7, before a breakdown')],
      });
    }
  });

  it('is seen in a table that was edited', () => {
    expect(readMesh('Breakdown; T;\n; 0;\n0,71; 0,7;', 1).mesh).toEqual([0, 0.7, 1]);
  });

  it('is not seen in the name of a problem', () => {
    const file = writeMesh(sampleResult(), { ...problem, name: 'breakdown' }, 'json');
    expect(() => readMesh(file, 2)).toThrow('must span [0, 2]');
  });

  it('has empty cells where no theorem applies', () => {
    expect(writeMesh(result, problem, 'csv')).toContain('\n0.1,0.1,,0.1,');
  });
});

describe('a session', () => {
  const sessionOf = (stored: Result) => {
    const [file, settings] = [EXAMPLES.review, { method: 'euler' } as const];
    const run = { name: 'run', pinned: true, problem: file, settings, result: stored };
    return { problem: file, settings, runs: [run] };
  };
  const reopened = (stored: Result) => readSession(writeSession(sessionOf(stored)));

  it('keeps every unknown and the breakdown', () => {
    expect(reopened(result)).toEqual(sessionOf(result));
  });

  it.each<[Partial<Result>, string]>([
    [{ breakdown: undefined }, 'ends at 0.7'],
    [{ solution: { x: [0], u: [1], unknowns: { v: { u: [] } } } }, 'solution must have a value'],
    [{ snapshots: { t: [], x: [], u: [], unknowns: { v: { u: [[]] } } } }, 'snapshots must have'],
  ])('is refused if it is damaged (%#)', (changes, fault) => {
    expect(() => reopened(sampleBreakdown(changes))).toThrow(fault);
  });
});
