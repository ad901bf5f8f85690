import { extent, stepSizes, typedArray } from '../../charts/sequences.ts';
import { timeAxis, type ChartSpec, type Numbers, type Series } from '../../charts/spec.ts';
import type { Pin } from '../../state/pins.svelte.ts';

/** A relative change in a step's size that is only round-off. */
const UNCHANGED = 1e-6;

export function stepSizeSeries(mesh: Numbers): Pick<Series, 'shape' | 'x' | 'y'> {
  return { shape: 'steps', x: mesh, y: stepSizes(mesh) };
}

export function stepSizeChart(
  mesh: Numbers,
  previous: Numbers | undefined,
  pins: readonly Pin[],
): ChartSpec {
  const series: Series[] = [{ label: 'this mesh', colour: 'blue', ...stepSizeSeries(mesh) }];
  if (previous)
    series.push({ label: 'the one before', colour: 'grey', ...stepSizeSeries(previous) });
  series.push(
    ...pins.map(({ name, style, run }) => ({
      label: name,
      ...style,
      ...stepSizeSeries(run.result.mesh),
    })),
  );
  return {
    title: 'Step size',
    x: timeAxis(mesh),
    y: { label: 'step size τⱼ', log: true },
    series,
    nodes: mesh,
  };
}

/** For each step, log₂ of how many times smaller it is than the previous step at its middle. */
export function halvings(mesh: Numbers, previous: Numbers): Float64Array {
  let k = 0;
  return typedArray(mesh.length - 1, (j) => {
    while (k + 2 < previous.length && previous[k + 1] < (mesh[j] + mesh[j + 1]) / 2) k++;
    const change = Math.log2((previous[k + 1] - previous[k]) / (mesh[j + 1] - mesh[j]));
    return Math.abs(change) < UNCHANGED ? 0 : change;
  });
}

export function changeChart(mesh: Numbers, previous: Numbers): ChartSpec {
  const changes = halvings(mesh, previous);
  const reach = 1.1 * Math.max(1, ...extent([changes]).map(Math.abs));
  const part = (sign: 1 | -1): Pick<Series, 'shape' | 'x' | 'y'> => ({
    shape: 'bars',
    x: mesh,
    y: changes.map((change) => (sign * change > 0 ? change : NaN)),
  });
  return {
    title: 'Change from the mesh before',
    x: timeAxis(mesh),
    y: { label: 'halvings of τ', range: [-reach, reach] },
    series: [
      { label: 'refined', colour: 'blue', ...part(1) },
      { label: 'coarsened', colour: 'orange', ...part(-1) },
    ],
  };
}
