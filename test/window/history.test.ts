import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildProblem, readSession, writeSession } from '../../src-core/index.ts';
import { colourScale } from '../../src-renderer/charts/colour-scale.ts';
import { readout } from '../../src-renderer/charts/readout.ts';
import { reproductionOf } from '../../src-renderer/export/reproduce.ts';
import { badgeOf } from '../../src-renderer/frame/badge.ts';
import { withReplacement } from '../../src-renderer/state/run.ts';
import { restoredRun, sessionOf } from '../../src-renderer/state/session.ts';
import { theoremChart } from '../../src-renderer/views/bounds/charts.ts';
import { omissionInWords } from '../../src-renderer/views/coverage.ts';
import { outputCharts } from '../../src-renderer/views/outputs/enclosures.ts';
import { accuracyInWords } from '../../src-renderer/views/solution/accuracy.ts';
import {
  errorMap,
  sampledHistory,
  solutionMap,
} from '../../src-renderer/views/solution/history-charts.ts';
import { probeChart } from '../../src-renderer/views/solution/slice-charts.ts';
import { unknownsIn } from '../../src-renderer/views/unknowns.ts';
import { TASKS } from '../../src-renderer/worker/tasks.ts';
import { runJson, scratchFolder } from '../cli/run.ts';

const data = (path) => readFileSync(new URL(`../data/${path}`, import.meta.url), 'utf8');

async function last(task, file, options) {
  let value;
  for await (value of TASKS[task](buildProblem(file), options, {}));
  return value;
}

const historyOf = (result, file) => sampledHistory(unknownsIn(result, buildProblem(file))[0]);

/** u = exp(−t) sin x. One Euler step of length t gives sin x / (1 + t). */
const DECAY = { domain: [0, 'pi'], finalTime: 1, initial: 'sin(x)' };

describe('a wall under a daily cycle, guaranteed at T alone', async () => {
  const wall = { ...JSON.parse(data('history/daily-wall.json')), times: undefined };
  const result = await last('adapt', wall, { method: 'radau', tolerance: 1e-2 });
  const history = historyOf(result, wall);

  it('is drawn between 2 and 20 °C, and resolved from the first hours on', () => {
    const { levels, unresolved } = colourScale(history.solution);
    expect([levels[0] >= 2, levels[0] < 2.1, levels[1] > 19.9, levels[1] <= 20]).not.toContain(
      false,
    );
    expect(unresolved.filter(([, to]) => to > 3600)).toEqual([]);
  });

  it('says that earlier times are not covered', () => {
    expect(omissionInWords(result)).toMatch(/^Earlier times are not covered/);
  });
});

describe('one Euler step', async () => {
  const file = { ...DECAY, times: [0.5], outputs: JSON.parse('{"__proto__": "u(pi/2)"}') };
  const result = await last('solve', file, { method: 'euler', steps: 1 });
  const history = historyOf(result, file);

  it('has the true solution in its map and probes, and its own error beside it', () => {
    const { heading, lines } = readout(solutionMap(history), 1, Math.PI / 2);
    expect(heading).toBe('x = 1.5708, time t = 1');
    const [u, error] = lines.map(({ value }) => value.split(' ± ').map(Number));
    expect(Math.abs(u[0] - Math.exp(-1))).toBeLessThanOrEqual(u[1]);
    expect(Math.abs(error[0] - (Math.exp(-1) - 0.5))).toBeLessThanOrEqual(error[1] + 1e-6);
    const [{ x: t, y, radius }] = probeChart(history, [{ at: Math.PI / 2 }]).series;
    expect(t.filter((time, k) => !(Math.abs(y[k] - Math.exp(-time)) <= radius[k]))).toEqual([]);
  });

  it('charts an output under any name', () => {
    const [{ title, series }] = outputCharts(result);
    expect(title).toBe('__proto__');
    expect([series[0].low[0] <= Math.exp(-0.5), series[0].y[0] >= Math.exp(-0.5)]).toEqual([
      true,
      true,
    ]);
  });

  it('is set against the theorems at T, though its error is larger at 0.5', () => {
    const band = theoremChart(result).series[1];
    expect(band.y[0]).toBeLessThan(result.bound.lower);
    expect(band.y[0]).toBeGreaterThanOrEqual(0.5 - Math.exp(-1));
  });

  it('is green only within the tolerance, absolute or relative', () => {
    const badge = (tolerances) => badgeOf(result, tolerances).text;
    expect([{ tolerance: 0.1 }, { rtol: 0.1 }].map(badge)).toEqual(Array(2).fill('Over tolerance'));
    expect(badge({ tolerance: 0.1, rtol: 0.1 })).toBe('Certified');
    const overshot = { ...result, status: 'reached', tolerance: 0.1 };
    expect(badgeOf(overshot, { tolerance: 1 }).tone).toBe('caution');
  });

  it('is neither green nor called certified without a proof', () => {
    const bound = { ...result.bound, kind: 'estimated' };
    const unproved = { ...result, bound, field: { ...result.field, guaranteed: false } };
    expect(badgeOf(unproved, { tolerance: 1 })).toEqual({ text: 'Estimate', tone: 'caution' });
    const sampled = historyOf(unproved, file);
    const words = [
      solutionMap(sampled).title,
      errorMap(sampled).title,
      accuracyInWords([sampled])[0],
    ];
    for (const text of words) expect(text).toMatch(/estimated/i);
  });
});

it('the colours after a point mass are those of the later times, until the start is zoomed into', () => {
  const [t, x] = [201, 101].map((n) => Array.from({ length: n }, (_, k) => k / (n - 1)));
  const kernel = (time, place) => Math.exp(-((place - 0.5) ** 2) / (4 * time)) / Math.sqrt(time);
  const u = t.map((time) => x.map((place) => (time > 0 ? kernel(time, place) : 0)));
  const field = { t, x, u, error: u, radius: t.map(() => 0), guaranteed: true };
  const file = { domain: { s: [0, 1] }, finalTime: 1, initial: { p: 'delta(s - 0.5)' } };
  const history = historyOf({ field, mesh: [0, 1] }, file);

  const { levels, exceeded } = colourScale(history.solution);
  expect([levels[1], exceeded[1]]).toEqual([kernel(0.1, 0.5), true]);
  expect(colourScale(history.solution, [0, 0.02]).levels[1]).toBe(kernel(0.005, 0.5));
  const { heading, lines } = readout(solutionMap(history), 1, 0.5);
  expect([heading, ...lines.map(({ name }) => name.label)]).toEqual([
    's = 0.5, time t = 1',
    'p',
    'p − pₕ',
  ]);
});

it('a theorem is said to cover T alone, though times are listed', async () => {
  const options = { method: 'euler', steps: 4, bound: 'theorem' };
  const result = await last('solve', { ...DECAY, times: [0.5] }, options);
  expect(omissionInWords(result)).toMatch(/^Earlier times are not covered/);
});

it('a session of the first release shows the method’s levels, and claims nothing of them', () => {
  const [{ result, problem }] = readSession(data('formats/session-1-window.taubound')).runs;
  const history = historyOf(result, problem);
  expect(solutionMap(history).title).toBe('The method’s own time levels');
  expect(errorMap(history)).toBeUndefined();
  expect(accuracyInWords([history])[0]).toContain('no bound before T');
});

describe('the command line of a run', () => {
  const inScratch = scratchFolder();

  it.each([
    { method: 'radau', tolerance: 1e-4 },
    { method: 'dg1', rtol: 1e-3, throughout: true, settle: 0.1 },
  ])('gives its mesh, bound and outputs again for %o', async (settings) => {
    const problem = { ...DECAY, times: '0:0.5:1', outputs: { middle: 'u(pi/2)' } };
    const result = await last('adapt', problem, settings);
    const { command, problemFile } = reproductionOf({ problem, settings, result, frames: [] });
    writeFileSync(inScratch(problemFile), JSON.stringify(problem));
    const [, verb, , ...flags] = command.split(' ');
    const { mesh, bound, outputs } = result;
    const again = await runJson(verb, [inScratch(problemFile), ...flags]);
    expect(again).toMatchObject({ mesh, bound, outputs });
  });
});

describe('the comparison with uniform steps', () => {
  const settings = { method: 'dg1', tolerance: 1e-4 };

  it('covers the same times as the run, and leaves a mesh of the user’s own in place', async () => {
    const options = { ...settings, steps: 40, throughout: true };
    const { uniform, replacement } = await last('comparison', DECAY, options);
    expect([uniform.history.throughout, uniform.steps < 40]).toEqual([true, true]);
    expect(replacement).toBeUndefined();
  });

  it('never leaves an adaptation on more steps than uniform', async () => {
    const options = { ...settings, steps: 40, adaptation: settings };
    const { uniform, replacement } = await last('comparison', DECAY, options);
    expect(replacement.steps).toBeLessThanOrEqual(uniform.steps);

    const run = withReplacement({ problem: DECAY, settings, frames: [] }, replacement);
    const [stored] = readSession(writeSession(sessionOf(run, run, []))).runs;
    expect(stored.result.field).toEqual(replacement.field);
    expect(reproductionOf(restoredRun(stored)).command).toMatch(/^taubound compare /);
  });
});
