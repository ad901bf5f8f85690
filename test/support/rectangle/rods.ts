import { erf } from '../../../src-core/formula/erf.ts';
import type { Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import { eigenfunctions } from '../typed/eigenfunctions.ts';

// Solutions in one coordinate, measured from the lower end. Products of two solve a rectangle.

/** `values[i]` between `edges[i]` and `edges[i + 1]`. The edges run from 0 to the length. */
export interface Steps {
  edges: number[];
  values: number[];
}

/** The mirror image in a cold end is negative, and that in an insulated end is positive. */
export type Parity = -1 | 1;

export interface UniformRod {
  length: number;
  diffusivity: number;
  /** A ring has none. */
  ends?: Pair<Parity>;
}

/** A Gaussian has fallen below rounding at this many of its widths. */
const REACH = 6.2;
/** After this many diffusion times even the slowest mode has, and nothing changes any more. */
const SETTLED = 16;

/** Sums `image(place, width)` over the shifts of a place by whole periods. */
function overPeriods(
  { length, diffusivity, ends }: UniformRod,
  place: number,
  t: number,
  image: (place: number, width: number) => number,
) {
  const age = (diffusivity * t) / length ** 2;
  if (age > SETTLED && ends?.includes(-1)) return 0;
  const width = 2 * length * Math.sqrt(Math.min(age, SETTLED));
  const [period, sign] = ends ? [2 * length, ends[0] * ends[1]] : [length, 1];
  const reach = REACH * width + length;
  let sum = 0;
  for (let n = Math.ceil((place - reach) / period); n * period <= place + reach; n++)
    sum += sign ** n * image(place - n * period, width);
  return sum;
}

/** The solution from steps, by the method of images. It serves at all times. */
export function byImages(rod: UniformRod, { edges, values }: Steps, place: number, t: number) {
  const free = (at: number, width: number) =>
    values.reduce(
      (sum, value, i) =>
        value === 0
          ? sum
          : sum + (value / 2) * (erf((at - edges[i]) / width) - erf((at - edges[i + 1]) / width)),
      0,
    );
  return overPeriods(rod, place, t, (at, width) =>
    rod.ends ? free(at, width) + rod.ends[0] * free(-at, width) : free(at, width),
  );
}

/**
 * The rate of the response to the lower end: to a unit step of its value if it is cold, and to a
 * unit step of the heat that enters there, over the capacity, if it is insulated.
 */
export function endResponse(rod: Required<UniformRod>, place: number, t: number) {
  return overPeriods(rod, place, t, (at, width) => {
    const gaussian = Math.exp(-((at / width) ** 2)) / (Math.sqrt(Math.PI) * width);
    return gaussian * (rod.ends[0] < 0 ? (4 * rod.diffusivity * at) / width ** 2 : 2);
  });
}

export interface LayeredRod {
  layers: { to: number; capacity: number; diffusion: number }[];
  /** The α of a ∂ₙu + αu = 0 at each end, which is Infinity at a cold one. */
  alphas: Pair<number>;
}

/** The solution from steps as a series of eigenfunctions, which serves from a time on. */
export function byModes({ layers, alphas }: LayeredRod, { edges, values }: Steps, from: number) {
  const body = {
    m: 0,
    origin: 0,
    layers: layers.map((layer) => ({ ...layer, absorption: 0 })),
    left: alphas[0],
    right: alphas[1],
  };
  const start = (place: number) => values[edges.findLastIndex((edge) => edge <= place)];
  const modes = eigenfunctions(body, REACH ** 2 / from).map((mode) => ({
    mode,
    weight: mode.moment(start, edges.slice(1, -1)) / mode.moment((place) => mode.value(place)),
  }));
  return (place: number, t: number) =>
    modes.reduce(
      (sum, { mode, weight }) => sum + weight * Math.exp(-mode.lambda * t) * mode.value(place),
      0,
    );
}
