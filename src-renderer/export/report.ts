import { flushSync, mount, unmount } from 'svelte';
import type { Study } from '../../src-core/result.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { nextTask } from '../next-task.ts';
import type { Pin } from '../state/pins.svelte.ts';
import type { Run } from '../state/run.ts';
import { passChart, theoremChart } from '../views/bounds/charts.ts';
import { overlayChart } from '../views/compare/charts.ts';
import { runningSumChart, termsChart } from '../views/estimator/charts.ts';
import { heatMap, solutionChart } from '../views/solution/charts.ts';
import { convergenceChart } from '../views/study/charts.ts';
import type { UniformComparison } from '../worker/comparison.ts';
import type { Packed } from '../worker/packed.ts';
import { chartPng } from './picture.ts';
import styles from './report.css?raw';
import Report from './Report.svelte';

const DENSITY = 2;

export interface ReportContents {
  run: Run;
  comparison?: Packed<UniformComparison>;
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
  run: { result },
  comparison,
  study,
  pins,
}: ReportContents): Generator<ChartSpec> {
  yield overlayChart(result, comparison?.uniform, pins);
  yield passChart(result);
  yield theoremChart(result);
  yield termsChart(result, true);
  yield runningSumChart(result);
  if (result.solution) yield solutionChart(result.solution, result.bound);
  if (result.snapshots) yield heatMap(result.snapshots, result.mesh);
  if (study) yield convergenceChart(study);
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
