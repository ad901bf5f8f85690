import { expect, test } from 'vitest';
import { SurfaceHistory } from '../../../src-core/certify/rectangle/surface-history.ts';
import { Schedule } from '../../../src-core/certify/schedule.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import { Breaks } from '../../../src-core/problem/breaks.ts';
import type { Spot } from '../../../src-core/problem/rectangle/data.ts';
import { evenPartition, interpolated } from '../../numerics/surfaces.ts';
import { type Known, knownSlabs } from './known-record.ts';

const MESH = { x: evenPartition([0, 1], 2, 10), y: evenPartition([0, 2], 3, 9) };
const OTHER = { x: evenPartition([0, 1], 3, 9), y: evenPartition([0, 2], 1, 14) };
const RADIUS = 1e-8;

const shape = (x: number, y: number) => Math.exp(-x - y);
const u: Known = (x, y, t) => shape(x, y) * Math.cos(t);

function historyOf(spots: Spot[] = []) {
  const timeline = { finalTime: 1, breaks: { t: new Breaks([]) }, jumpTimes: [] };
  const schedule = new Schedule(timeline, { times: [1], settle: 0 });
  const slabs = knownSlabs([() => 0, u], MESH, [0, 0.4, 1], RADIUS);
  return new SurfaceHistory(schedule, slabs, 1, [], spots);
}

/** The chord of u from 0 to 1, which strays furthest where sin t = 1 − cos 1. */
const CHORD = {
  start: 0,
  end: 1,
  degree: 1,
  at: (t: number) => interpolated(OTHER, (x, y) => shape(x, y) * (1 + t * (Math.cos(1) - 1))),
};
const FURTHEST = Math.asin(1 - Math.cos(1));
const SAG = Math.cos(FURTHEST) - 1 + FURTHEST * (1 - Math.cos(1));

test('a history gives its unknown, its size and its parts', () => {
  const history = historyOf();
  expect(history.mesh).toEqual([0, 0.4, 1]);
  expect(surfaceValue(history.at(0.7), 0.3, 1.1)).toBeCloseTo(u(0.3, 1.1, 0.7), 10);
  expect(history.size).toBeCloseTo(1, 10);
  expect(history.error).toBeGreaterThan(RADIUS);
  expect(history.parts.space).toBeCloseTo(0.75 * RADIUS, 12);
  expect(history.lastingEdges(0.5, 1)).toEqual(MESH.y.edges);
});

test.each<[string, Spot[], number]>([
  ['the whole rectangle', [], 1],
  ['all but a spot', [{ at: [0, 0], x: [0, 0.1], y: [0, 0.2] }], Math.exp(-0.1)],
])('errors on another mesh are bracketed over %s', (_, spots, height) => {
  const history = historyOf(spots);
  const atInstant = history.errorAt(FURTHEST, CHORD.at(FURTHEST));
  for (const { lower, upper } of [atInstant, history.errorOver(CHORD)]) {
    expect(lower).toBeLessThan(height * SAG);
    expect(upper).toBeGreaterThan(height * SAG);
    expect(upper / lower).toBeLessThan(1.005);
  }
  const rough = history.errorOver(CHORD, 1);
  expect(rough.lower).toBeLessThan(height * SAG);
  expect(rough.upper).toBeGreaterThan(height * SAG);
  expect(rough.upper).toBeLessThan(1.005);
});
