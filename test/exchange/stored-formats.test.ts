// These files were written in format 1. Every later release must open them: never write them again.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  parseWithTables,
  readDocument,
  readMesh,
  readSession,
  writeSession,
} from '../../src-core/exchange/index.ts';

const stored = (name: string) => readFileSync(new URL(`../data/formats/${name}`, import.meta.url));

it.each(['mesh-1.csv', 'mesh-1.json'])('reads %s', (name) => {
  expect(readMesh(stored(name), 2)).toEqual({ mesh: [0, 1, 2], notes: [] });
});

it.each([
  ['mesh-1-history.json', 0.1],
  ['mesh-1-rectangle.json', 0.2],
])('takes the nodes of %s, and not the times of its history', (name, finalTime) => {
  const file = stored(name);
  expect(readMesh(file, finalTime).mesh).toEqual(JSON.parse(file.toString()).mesh);
});

it('opens a session of format 1', () => {
  const run = {
    pinned: true,
    mesh: [0, 0.5, 1, 1.5, 2],
    result: { status: 'reached', mesh: [0, 1, 2], bound: { guaranteed: true } },
  };
  expect(readDocument(stored('session-1.taubound'))).toMatchObject({
    kind: 'session',
    session: {
      problem: { name: 'cooled-fin' },
      settings: { method: 'euler', tolerance: 0.05 },
      runs: [run],
    },
  });
});

it('opens a session of format 1 with a history', () => {
  const { problem, settings, runs } = readSession(stored('session-1-history.taubound'));
  expect(problem).toMatchObject({ times: '0:T/2:T', outputs: { heat: 'integral(u)' } });
  expect(settings).toMatchObject({ rtol: 0.05, throughout: true, settle: 0.01 });
  expect(settings.tolerance).toBeUndefined();
  expect(runs[0].result).toMatchObject({
    history: { t: [0, 0.05, 0.1], uncovered: [[0, 0.01]], throughout: true },
    outputs: { frozen: { lower: Infinity }, pole: { lower: [1, -Infinity, -Infinity] } },
    field: { t: [0, 0.1], x: [0, 0.5, 1] },
  });
});

it.each([
  'session-1.taubound',
  'session-1-history.taubound',
  'session-1-typed.taubound',
  'session-1-system.taubound',
  'session-1-rectangle.taubound',
  'session-1-rectangle-system.taubound',
])('loses nothing of %s on saving', (name) => {
  const file = stored(name);
  expect(JSON.parse(writeSession(readSession(file)))).toEqual(JSON.parse(file.toString()));
});

it('reads a typed problem with its table, and a session that holds both', () => {
  const { file, problem, notes } = parseWithTables(
    stored('problem-1-typed.json').toString(),
    stored,
  );
  expect(file.tables).toEqual({
    air: [
      [0, 20],
      [600, 90.5],
      [1200, 88],
    ],
  });
  expect(problem).toMatchObject({ symmetry: 'sphere', names: { unknown: 'T', coordinate: 'r' } });
  expect(notes).toEqual([]);

  const session = readSession(stored('session-1-typed.taubound'));
  expect([session.problem, session.runs[0].problem]).toEqual([file, file]);
  expect(session.runs[0].result).toMatchObject({
    bound: { guaranteed: true },
    history: { t: [600, 1200], values: { T: [expect.any(Array), expect.any(Array)] } },
  });
});

it('opens a session of a system that blows up', () => {
  const [{ result }] = readSession(stored('session-1-system.taubound')).runs;
  expect(result).toMatchObject({
    status: 'breakdown',
    breakdown: { kind: 'blow-up', t: expect.closeTo(1, 4) },
    bound: { kind: 'estimated', guaranteed: false, guaranteedUntil: expect.closeTo(0.99, 2) },
    outputs: { product: { guaranteed: false }, doubled: { guaranteed: true } },
  });
  for (const byName of [result.unknowns, result.history?.values, result.solution?.unknowns])
    expect(Object.keys(byName ?? {})).toEqual(['u', 'v']);
});

it.each(['mesh-1-breakdown.csv', 'mesh-1-breakdown.json'])('reads %s', (name) => {
  const { mesh } = JSON.parse(stored('mesh-1-breakdown.json').toString());
  expect(readMesh(stored(name), 2).mesh).toEqual([...mesh, 2]);
});

it('opens a session on a rectangle, with its grid and its spot', () => {
  const { problem, runs } = readSession(stored('session-1-rectangle.taubound'));
  expect(problem.domain).toEqual({ r: [0, 2], z: [0, 1] });
  expect(runs[0].result).toMatchObject({
    history: { x: [0, 1, 2], y: [0, 0.5, 1], spots: [{ at: [0, 1], x: [0, 0.02], y: [0.99, 1] }] },
    space: { edges: { x: [0, 2], y: [0, 1] } },
  });
  expect(runs[0].result.history?.values?.T[1]).toHaveLength(9);
});

it('opens a session of a system that blows up on a rectangle', () => {
  const [{ result }] = readSession(stored('session-1-rectangle-system.taubound')).runs;
  expect(result.breakdown).toMatchObject({ kind: 'blow-up', x: 0, y: 0.5 });
  expect(result.solution?.unknowns?.v.u).toHaveLength(4);
});
