import { METHODS } from '../../../src-core/methods.ts';
import { nthStyle } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import type { Pin } from '../../state/pins.svelte.ts';
import type { PackedResult } from '../../worker/packed.ts';
import type { PrecisionPoint } from '../../worker/precision.ts';
import { stepSizeChart, stepSizeSeries } from '../mesh/charts.ts';

export function overlayChart(
  { mesh }: PackedResult,
  uniform: PackedResult | undefined,
  pins: readonly Pin[],
): ChartSpec {
  const chart = stepSizeChart(mesh, undefined, pins);
  if (uniform?.status !== 'reached') return chart;
  const uniformSteps: Series = {
    label: 'uniform, equal bound',
    colour: 'plain',
    dashed: true,
    ...stepSizeSeries(uniform.mesh),
  };
  return { ...chart, series: [...chart.series, uniformSteps] };
}

export function precisionChart(
  points: readonly PrecisionPoint[],
  work: 'steps' | 'seconds',
  /** The times that the errors cover, such as "at the final time". */
  when: string,
): ChartSpec {
  const series = Object.values(METHODS).map(({ name, label }, k): Series => {
    const own = points.filter(({ method }) => method === name).sort((a, b) => a.upper - b.upper);
    const [x, y] = [own.map(({ upper }) => upper), own.map((point) => point[work])];
    return { label, ...nthStyle(k), shape: 'points', x, y };
  });
  const measure = points.some(({ isEstimate }) => isEstimate) ? 'estimate of' : 'bound on';
  return {
    title: 'Work against precision',
    x: { label: `${measure} the error ${when}`, log: true },
    y: { label: work, log: true, whole: work === 'steps' },
    series: series.filter(({ x }) => x.length > 0),
  };
}
