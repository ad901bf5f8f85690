import { extent, typedArray } from '../../charts/sequences.ts';
import { spaceAxis, type ChartSpec, type Numbers, type Series } from '../../charts/spec.ts';
import { powerOfTen } from '../../format.ts';
import { titleOf, USUAL_NOTATION } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { finalBound } from '../coverage.ts';
import { placeMarkers } from '../milestones.ts';
import type { Unknown } from '../unknowns.ts';
import { certainty, isGuaranteed } from '../wording.ts';

type Solution = NonNullable<PackedResult['solution']>;

/** A magnified band reaches at most this share of the solution's height to either side. */
const BAND_SHARE = 0.1;

function band({ x, u }: Solution, radius: number): Pick<Series, 'shape' | 'x' | 'y' | 'low'> {
  const shifted = (by: number): Numbers => typedArray(u.length, (i) => u[i] + by);
  return { shape: 'band', x, y: shifted(radius), low: shifted(-radius) };
}

/** The power of ten by which a band must be magnified to be seen; 0 if it need not be. */
export function magnification(u: Numbers, radius: number): number {
  const [least, greatest] = extent([u]);
  const power = Math.floor(Math.log10((BAND_SHARE * (greatest - least)) / radius));
  return Number.isFinite(power) ? Math.max(power, 0) : 0;
}

export function solutionChart(
  solution: Solution,
  bound: PackedResult['bound'],
  notation = USUAL_NOTATION,
): ChartSpec {
  const { unknown, coordinate, computed, finalTime } = notation;
  const { x, u, exact } = solution;
  const power = magnification(u, bound.upper);
  const series: Series[] = [{ label: computed, colour: 'blue', shape: 'line', x, y: u }];
  if (exact)
    series.push({ label: 'exact', colour: 'plain', shape: 'line', dashed: true, x, y: exact });
  if (bound.upper < Infinity) {
    series.push({
      label: `${certainty(bound)} band`,
      colour: 'blue',
      ...band(solution, bound.upper),
    });
  }
  if (power > 0) {
    const label = `${isGuaranteed(bound) ? '' : 'estimated '}band × ${powerOfTen(power)}`;
    series.push({
      label,
      colour: 'orange',
      dashed: true,
      ...band(solution, bound.upper * 10 ** power),
    });
  }
  const label = finalTime === 'T' ? `${unknown}(${coordinate}, T)` : unknown;
  const title = titleOf(notation, `Solution at ${finalTime}`);
  return { title, x: spaceAxis(x, coordinate), y: { label }, series };
}

/** The error against the problem's `exact` formula, between the limits that the bound sets. */
export function errorChart(
  { x, u, exact }: Solution,
  bound: PackedResult['bound'],
  notation = USUAL_NOTATION,
): ChartSpec | undefined {
  if (!exact) return undefined;
  const { coordinate, computed, finalTime } = notation;
  const { upper } = bound;
  const label = isGuaranteed(bound) ? 'bound' : 'estimate';
  const y = typedArray(u.length, (i) => exact[i] - u[i]);
  return {
    title: titleOf(notation, `Error at ${finalTime}`),
    x: spaceAxis(x, coordinate),
    y: { label: 'error' },
    series: [{ label: `exact − ${computed}`, colour: 'vermilion', shape: 'line', x, y }],
    rules:
      upper < Infinity
        ? [
            { label, y: upper },
            { label: `−${label}`, y: -upper },
          ]
        : [],
  };
}

/** An unknown's final state with its band, and its error if the problem has an exact solution. */
export function finalCharts({ result, notation }: Unknown): ChartSpec[] {
  const { solution } = result;
  if (!solution) return [];
  const bound = finalBound(result);
  const error = errorChart(solution, bound, notation);
  const chart = { ...solutionChart(solution, bound, notation), markers: placeMarkers(result) };
  return error ? [chart, error] : [chart];
}
