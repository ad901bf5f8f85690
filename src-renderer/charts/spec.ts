import type { Colour } from './palette.ts';

export type Numbers = ArrayLike<number>;
export type Range = readonly [from: number, to: number];

export interface Axis {
  label: string;
  log?: boolean;
  /** The most powers of ten that a logarithmic axis spans, down from the greatest value. */
  decades?: number;
  /** By default the axis fits the data in view. */
  range?: Range;
  /** Names for the whole numbers 0, 1, 2, …, which are then the only ticks. */
  categories?: readonly string[];
  whole?: boolean;
}

/** `x` increases. A value that is not finite leaves a gap. */
export interface Series {
  label: string;
  /** The label in TeX, for the page's legends. */
  tex?: string;
  /**
   * `steps`, `bars` and `lane` hold y[j] from x[j] to x[j + 1], as a line, an area or a ribbon.
   * `line` and `points` join their values, `dots` does not, and `band` fills from `low` to `y`.
   */
  shape: 'steps' | 'bars' | 'lane' | 'line' | 'points' | 'dots' | 'band';
  x: Numbers;
  y: Numbers;
  low?: Numbers;
  colour: Colour;
  dashed?: boolean;
}

/** `values[k][i]` is the value at (x[k], y[i]); `y` is equally spaced. */
export interface Field {
  label: string;
  x: Numbers;
  y: Numbers;
  values: readonly Numbers[];
}

/** What a chart shows, as plain data. The screen, the PNG and the CSV are all made from it. */
export interface ChartSpec {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Labelled horizontal lines. */
  rules?: { label: string; y: number }[];
  /** A mesh, drawn as ticks on the x axis, or as lines over a field. */
  nodes?: Numbers;
  field?: Field;
}

export function holdsOverSteps({ shape }: Series): boolean {
  return shape === 'steps' || shape === 'bars' || shape === 'lane';
}

export function timeAxis(mesh: Numbers): Axis {
  return { label: 'time t', range: [0, mesh[mesh.length - 1]] };
}
