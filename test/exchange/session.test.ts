import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  readDocument,
  readMesh,
  readSession,
  type Session,
  verdict,
  writeMesh,
  writeSession,
  writeValues,
} from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import { problem, sampleHistory, sampleResult } from './sample-result.ts';

function sampleSession(result = sampleHistory()): Session {
  const settings = { method: 'euler', tolerance: 1e-6 } as const;
  const run = { name: 'first "try"', pinned: true, problem: EXAMPLES.review, settings, result };
  return { problem: EXAMPLES.quench, settings, mesh: [0, 0.5, 1], runs: [run] };
}

/** The sample's file with the entry at `path` replaced, or removed if `value` is undefined. */
function fileWith(path: string, value: unknown): string {
  const file = JSON.parse(writeSession(sampleSession()));
  const keys = path.split('.');
  keys.slice(0, -1).reduce((parent, key) => parent[key], file)[keys[keys.length - 1]] = value;
  return JSON.stringify(file);
}

function pathsIn(value: unknown, prefix = ''): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [
    prefix + key,
    ...pathsIn(member, `${prefix}${key}.`),
  ]);
}

describe('a session survives saving and loading', () => {
  it.each(Object.keys(EXAMPLES))('with the problem %s', (name) => {
    const session = { ...sampleSession(), problem: EXAMPLES[name] };
    expect(readSession(writeSession(session))).toEqual(session);
  });

  it('with infinite, undefined and unavailable numbers', () => {
    const result = sampleResult({ theorems: { 2: null, 5: Infinity } });
    result.bound = { ...result.bound, upper: Infinity, guaranteed: false };
    result.contributions.total = [-Infinity, NaN, -0];
    expect(readSession(writeSession(sampleSession(result))).runs[0].result).toEqual(result);
  });

  it('with a history, whatever its outputs are called', () => {
    const never = { lower: Infinity, upper: Infinity, guaranteed: true };
    const open = { lower: [-Infinity, 0], upper: [Infinity, 1], guaranteed: false, note: 'Rough.' };
    const level = [[1], [2]];
    const result = sampleHistory({
      outputs: { ['__proto__']: never, constructor: open },
      field: { t: [0, 1], x: [0], u: level, radius: [0, Infinity], guaranteed: true, error: level },
    });
    const outputs = { ['__proto__']: 'when(u(0) > 9)' };
    const settings = { method: 'dg1', rtol: 1e-3, times: '0:0.5:1', settle: 0.1, outputs } as const;
    const session = { ...sampleSession(result), settings };
    const reread = readSession(writeSession(session));
    expect(reread).toEqual(session);
    expect(Object.keys(reread.runs[0].result.outputs)).toEqual(['__proto__', 'constructor']);
  });

  it('with a formula that is still being typed', () => {
    expect(readSession(fileWith('problem.source', 'sin(')).problem.source).toBe('sin(');
  });

  it.each(['later', 'settings.later', 'runs.0.later', 'runs.0.result.bound.later'])(
    'with the unknown key %s',
    (path) => {
      const rewritten = JSON.parse(writeSession(readSession(fileWith(path, { a: [1, 'b'] }))));
      expect(rewritten).toHaveProperty(path, { a: [1, 'b'] });
    },
  );

  it('and gives up its mesh', () => {
    expect(readMesh(writeSession(sampleSession()), 1).mesh).toEqual([0, 0.5, 1]);
    expect(readMesh(fileWith('mesh', undefined), 1).mesh).toEqual(sampleResult().mesh);
  });
});

describe('a damaged session', () => {
  it.each([
    ['format', 2, /format 2.*update Taubound/],
    ['kind', 'other', /not a session file/],
    ['settings.method', 'rk4', /settings.method must be one of euler/],
    ['settings.tolerance', -1, /settings.tolerance must be positive/],
    ['settings.tolerance', 0, /settings.tolerance must be positive/],
    ['runs.0.result.bound.kind', 'estimated', /cannot be guaranteed/],
    ['runs.0.result.history.upper', [1], /history must have a bound for each t/],
    ['runs.0.result.outputs.middle.lower', [1], /each output at each time/],
    ['runs.0.result.outputs.cooled.upper', [1], /outputs.cooled must be an enclosure/],
    ['mesh', [0, 1, 0.5], /mesh must be a list of nodes that increase/],
    ['problem.domain', 3, /in problem, domain/],
    ['runs.0.problem.source', 'sin(', /in runs\[0\], source/],
    ['runs.0.problem.finalTime', 2, /in runs\[0\], mesh: ends at 1/],
    ['runs.0.result.bound', undefined, /runs\[0\].result.bound is missing/],
    ['runs.0.result.bound.assumptions', ['x'], /cannot be guaranteed/],
    ['runs.0.result.contributions.terms.jump', [1], /contribution for each step/],
    ['later', JSON.parse(`${'['.repeat(99)}${']'.repeat(99)}`), /nested/],
  ])('is refused for its %s', (path, value, message) => {
    expect(() => readSession(fileWith(path, value))).toThrow(message);
  });

  it('is refused wherever it was cut', () => {
    const text = writeSession(sampleSession());
    for (let length = 0; length < text.length - 1; length += 13) {
      expect(() => readDocument(text.slice(0, length))).toThrow(InputError);
    }
    expect(() => readDocument(text.slice(0, 900))).toThrow(/^session: .*cut short/);
  });

  it('gives an InputError or a run that can be used, whichever entry is wrong', () => {
    const paths = pathsIn(JSON.parse(writeSession(sampleSession())));
    const wrong = fc.constantFrom(undefined, null, -1, 0.5, 'x', true, [], [null], {}, { a: 1 });
    const property = fc.property(fc.constantFrom(...paths), wrong, (path, value) => {
      let session;
      try {
        session = readSession(fileWith(path, value));
      } catch (error) {
        return error instanceof InputError;
      }
      return session.runs.every(
        ({ result }) =>
          verdict(result, problem) &&
          writeMesh(result, problem, 'csv') &&
          writeValues(result, problem, 'csv'),
      );
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });
});

describe('readDocument', () => {
  it('tells a session from a problem, in any encoding', () => {
    const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
    expect(readDocument(utf16(writeSession(sampleSession())))).toEqual({
      kind: 'session',
      notes: [],
      session: sampleSession(),
    });
    const file = { ...EXAMPLES.review, description: '"kind": "taubound-session"' };
    expect(readDocument(utf16(JSON.stringify(file)))).toEqual({
      kind: 'problem',
      notes: [],
      problem: file,
    });
  });

  it('says when it has guessed the encoding', () => {
    const bytes = Buffer.from(
      JSON.stringify({ name: 'Wärme', domain: [0, 1], finalTime: 1 }),
      'latin1',
    );
    expect(readDocument(bytes)).toMatchObject({
      problem: { name: 'Wärme' },
      notes: [expect.stringContaining('UTF-8')],
    });
  });

  it('says that a mesh is not a problem', () => {
    expect(() => readDocument(writeMesh(sampleResult(), problem, 'json'))).toThrow(/holds a mesh/);
  });
});
