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
  /** The lower ends of enclosures whose upper ends are `y`. */
  low?: Numbers;
  /** How far the true values may lie from `y`, which is shaded. */
  radius?: Numbers;
  /** The values that are drawn at 0 and at 1. It is still read out and exported as it is. */
  scale?: Range;
  colour: Colour;
  dashed?: boolean;
}

/** `values[k]` holds the values at x[k], which is a time: a profile, or all of a rectangle's grid. */
export interface Sequence {
  label: string;
  x: Numbers;
  values: readonly Numbers[];
  /** How far the true values at x[k] may lie from `values[k]`. */
  radius?: Numbers;
  /** A radius above this share of the colour scale is hatched. */
  resolution?: number;
  /** For signed values: the scale is symmetric about 0. */
  diverging?: boolean;
  /** The true values grow without limit towards x = 0, as they do from a point mass. */
  unboundedStart?: boolean;
  /** They grow without limit just past the last x, as they do before a blow-up. */
  unboundedEnd?: boolean;
}

/** `values[k][i]` is the value at (x[k], y[i]); `y` is equally spaced. */
export interface Field extends Sequence {
  y: Numbers;
}

export interface ColourScale {
  levels: Range;
  /** If some times were ignored: whether they are sure to go below the scale, and above it. */
  exceeded?: readonly [below: boolean, above: boolean];
  /** The stretches of the x axis on which the values are too uncertain for their colours. */
  unresolved: Range[];
}

export type Place = readonly [x: number, y: number];
/** A line across a rectangle, along which values are charted. */
export type Cut = readonly [from: Place, to: Place];

/** The points (x[i], y[j]). Both lists increase. */
export interface Grid {
  x: Numbers;
  y: Numbers;
}

/** The least and the greatest x, and the same of y. */
export type Box = Grid;

/** A marked place, with a character or two on it. */
export interface Dot {
  at: Place;
  colour: Colour;
  label: string;
}

/** One quantity at one time on an equally spaced grid, with x running fastest. */
export interface Layer {
  label: string;
  values: Numbers;
  /** How far the true values may lie from these, outside the spots. */
  radius?: number;
}

/** A picture of a rectangle. All of it is hatched if its scale has any unresolved stretch. */
export interface Plane extends Grid, Layer {
  /** Such as "t = 0.1". */
  when: string;
  scale: ColourScale;
  diverging?: boolean;
  /** These are only read out. */
  others: readonly Layer[];
  /** Where no radius holds. */
  spots: readonly Box[];
  /** A mesh, drawn as lines. */
  edges?: Grid;
  cut?: Cut;
  dots: readonly Dot[];
}

/** A labelled horizontal line. */
export interface Rule {
  label: string;
  y: number;
}

/** A line across the chart at a place on one axis, in the style of the series taken there. */
export interface Marker extends Pick<Series, 'colour' | 'dashed'> {
  axis: 'x' | 'y';
  at: number;
  label?: string;
}

/** A shaded stretch of the x axis. */
export interface Span {
  label?: string;
  from: number;
  to: number;
  colour: Colour;
}

/** What a chart shows, as plain data. The screen, the PNG and the CSV are all made from it. */
export interface ChartSpec {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  rules?: Rule[];
  markers?: Marker[];
  spans?: Span[];
  /** A mesh, drawn as ticks on the x axis. */
  nodes?: Numbers;
  /** Drawn as a heat map. */
  field?: Field;
  /** On the same grid as `field`, and only read out. */
  otherFields?: readonly Field[];
  /** Drawn in its true proportions, in place of any series. */
  plane?: Plane;
  /** The radii are estimates, and are called so wherever they are given as numbers. */
  estimated?: boolean;
  /** Leaves room for a colour bar, so that the x axis lines up with that of a heat map. */
  underField?: boolean;
}

export function holdsOverSteps({ shape }: Series): boolean {
  return shape === 'steps' || shape === 'bars' || shape === 'lane';
}

export function timeAxis(mesh: Numbers): Axis {
  return { label: 'time t', range: [0, mesh[mesh.length - 1]] };
}

export function spaceAxis(x: Numbers, coordinate: string): Axis {
  return { label: coordinate, range: [x[0], x[x.length - 1]] };
}
