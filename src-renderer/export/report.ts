import { flushSync, mount, unmount } from 'svelte';
import type { Study } from '../../src-core/result.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { nextTask } from '../next-task.ts';
import { runNotation } from '../notation.ts';
import type { Pin } from '../state/pins.svelte.ts';
import { normalForm } from '../state/reading.ts';
import type { Run } from '../state/run.ts';
import {
  errorHistoryChart,
  passChart,
  theoremChart,
  unknownsChart,
} from '../views/bounds/charts.ts';
import { overlayChart } from '../views/compare/charts.ts';
import { runningSumChart, shareChart, termsChart } from '../views/estimator/charts.ts';
import { withMilestones } from '../views/milestones.ts';
import { outputCharts } from '../views/outputs/enclosures.ts';
import { planeMap, stillOf } from '../views/rectangle/charts.ts';
import { finalPlane, planeHistory } from '../views/rectangle/plane-history.ts';
import { finalCharts } from '../views/solution/final-charts.ts';
import { errorMap, sampledHistory, solutionMap } from '../views/solution/history-charts.ts';
import { convergenceChart } from '../views/study/charts.ts';
import { hasShares, hasTerms, hasTheorems } from '../views/theorems.ts';
import { unknownsIn, type Unknown } from '../views/unknowns.ts';
import type { UniformComparison } from '../worker/comparison.ts';
import type { Packed } from '../worker/packed.ts';
import type { Timings } from '../worker/timing.ts';
import { chartPng } from './picture.ts';
import styles from './report.css?raw';
import Report from './Report.svelte';

const DENSITY = 2;
/** A rectangle is shown at these shares of the final time. */
const PLANE_TIMES = [0.1, 0.4, 1];

export interface ReportContents {
  run: Run;
  comparison?: Packed<UniformComparison>;
  timings?: Timings;
  study?: Study;
  pins: readonly Pin[];
}

/** One HTML file with no scripts or links. It is built as DOM, so the user's text stays text. */
export async function writeReport(contents: ReportContents): Promise<string> {
  const figures: { title: string; url: string }[] = [];
  for (const spec of reportCharts(contents)) {
    figures.push({ title: spec.title, url: await dataUrl(await chartPng(spec, DENSITY)) });
  }
  await nextTask();
  const [title, body] = [document.createElement('title'), document.createElement('body')];
  title.textContent = contents.run.problem.name || 'Untitled';
  const report = mount(Report, { target: body, props: { ...contents, figures } });
  flushSync();
  await nextTask();
  // With their sources set, the pictures would be loaded here, all in one long task.
  const content = body.outerHTML.replaceAll('<img data-src=', '<img src=');
  const html = [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `${title.outerHTML}\n<style>\n${styles}</style>\n</head>\n${content}\n</html>\n`,
  ];
  await unmount(report);
  await nextTask();
  return html.join('\n');
}

function* reportCharts({
  run: { result, settings, problem: file },
  comparison,
  study,
  pins,
}: ReportContents): Generator<ChartSpec> {
  const problem = normalForm(file);
  const notation = runNotation(problem, result);
  const unknowns = unknownsIn(result, problem);
  const timed = (spec: ChartSpec): ChartSpec => withMilestones(spec, result);
  yield* problem.rectangle ? unknowns.flatMap(planeMaps) : unknowns.flatMap(historyMaps).map(timed);
  yield* outputCharts(result).map(timed);
  if (result.history) yield timed(errorHistoryChart(result, result.history, settings, notation));
  if (result.unknowns) yield unknownsChart(result, settings, notation);
  yield timed(overlayChart(result, comparison?.uniform, pins));
  yield passChart(result, notation);
  if (hasTerms(result)) yield timed(termsChart(result, true));
  else if (hasShares(result)) yield timed(shareChart(result, notation));
  if (hasTheorems(result)) yield* [runningSumChart(result), theoremChart(result, notation)];
  if (!problem.rectangle) yield* unknowns.flatMap(finalCharts);
  if (study) yield convergenceChart(study, notation);
}

function historyMaps(unknown: Unknown): ChartSpec[] {
  const history = sampledHistory(unknown);
  return history ? [solutionMap(history), errorMap(history) ?? []].flat() : [];
}

/** The solution at a few times, and the error at the last. */
function planeMaps(unknown: Unknown): ChartSpec[] {
  const history = planeHistory(unknown) ?? finalPlane(unknown);
  if (!history) return [];
  const last = history.solution.x.length - 1;
  const frames = new Set(PLANE_TIMES.map((share) => Math.round(share * last)));
  const stills = [...frames].map((frame) => stillOf(history, 'solution', frame));
  stills.push(stillOf(history, 'error', last, 'own'));
  return stills.flatMap((still) => (still ? planeMap(still) : []));
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
