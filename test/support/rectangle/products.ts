import { gaussRule } from '../../../src-core/numerics/legendre.ts';
import type { Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import type { Field } from './known-rectangle.ts';

/** A function of one coordinate and of time. */
export type Factor = (place: number, t: number) => number;

/** A grid asks for each coordinate many times. */
function remembered<Value>(compute: (place: number) => Value) {
  const known = new Map<number, Value>();
  return (place: number) =>
    known.get(place) ?? (known.set(place, compute(place)).get(place) as Value);
}

/** X(x, t) Y(y, t) */
export function productAt(factors: Pair<Factor>, t: number): Field {
  const [alongX, alongY] = factors.map((factor) => remembered((place) => factor(place, t)));
  return (x, y) => alongX(x) * alongY(y);
}

const GAUSS = gaussRule(10);
/** Each is a quarter of the one before, so they resolve layers down to 1e-12 of the last. */
const PANELS = 40;

/**
 * Duhamel's integral of e^(−decay·s) X(x, s) Y(y, s) over s from 0 to t. In log s the integrand is
 * analytic in a strip of half-width π/2, wherever the place is, so Gauss's rule reaches rounding.
 */
export function integratedProduct(factors: Pair<Factor>, t: number, decay = 0): Field {
  if (t <= 0) return () => 0;
  const half = Math.log(4) / 2;
  const rule = Array.from({ length: PANELS }, (_, panel) =>
    Array.from(GAUSS.nodes, (node, q) => {
      const s = t * Math.exp(half * (node - 1 - 2 * panel));
      return { s, weight: half * GAUSS.weights[q] * s * Math.exp(-decay * s) };
    }),
  ).flat();
  const alongX = remembered((x) => rule.map(({ s, weight }) => weight * factors[0](x, s)));
  const alongY = remembered((y) => rule.map(({ s }) => factors[1](y, s)));
  return (x, y) => {
    const [p, q] = [alongX(x), alongY(y)];
    let sum = 0;
    for (let k = p.length - 1; k >= 0; k--) sum += p[k] * q[k];
    return sum;
  };
}
