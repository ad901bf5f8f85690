import { type Matrix, matrix } from './matrix.ts';
import { memoize } from './memoize.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** P₀(x), …, P_degree(x), by Bonnet's recursion. */
export function legendreValues(degree: number, x: number): Vector {
  const values = zeros(degree + 1);
  values[0] = 1;
  if (degree > 0) values[1] = x;
  for (let k = 1; k < degree; k++) {
    values[k + 1] = ((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1);
  }
  return values;
}

/** The value of a Legendre series at −1 or at 1. */
export function legendreEnd(series: Vector, side: -1 | 1): number {
  return series.reduceRight((total, coefficient) => side * total + coefficient, 0);
}

/** Bounds the slope of a Legendre series on [−1, 1], as |Pₖ′| ≤ k(k + 1)/2. */
export function legendreSteepness(series: Vector): number {
  return series.reduce((total, term, k) => total + (Math.abs(term) * k * (k + 1)) / 2, 0);
}

/** The coefficients of the derivative of a Legendre series, in an array of the same length. */
export function differentiateSeries(
  series: Vector,
  derivative: Vector = zeros(series.length),
): Vector {
  for (let k = series.length - 1, tail = 0, otherTail = 0; k > 0; k--) {
    const total = otherTail + series[k];
    otherTail = tail;
    tail = total;
    derivative[k - 1] = (2 * k - 1) * total;
  }
  return derivative;
}

/**
 * The Legendre series of P_k(scale·x + shift) · g(x) for k = 0, …, count − 1, a row each.
 * `g` must be padded with zeros to the length of the longest product.
 */
export function legendreMultiples(g: Vector, count: number, scale = 1, shift = 0): Matrix {
  const n = g.length;
  const result = matrix(count, n);
  const { entries } = result;
  entries.set(g);
  for (let k = 0; k + 1 < count; k++) {
    const row = k * n;
    for (let i = 0; i < n; i++) {
      const below = i > 0 ? (entries[row + i - 1] * i) / (2 * i - 1) : 0;
      const above = i + 1 < n ? (entries[row + i + 1] * (i + 1)) / (2 * i + 3) : 0;
      const timesArgument = scale * (below + above) + shift * entries[row + i];
      const before = k > 0 ? entries[row - n + i] : 0;
      entries[row + n + i] = ((2 * k + 1) * timesArgument - k * before) / (k + 1);
    }
  }
  return result;
}

const NEWTON_STEPS = 12;

/** The roots of a Legendre series near the guesses, by Newton's method. */
function polishRoots(series: Vector, guesses: Vector): Vector {
  const derivative = differentiateSeries(series);
  return guesses.map((guess) => {
    let x = guess;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const values = legendreValues(series.length - 1, x);
      let value = 0;
      let slope = 0;
      for (let k = 0; k < values.length; k++) {
        value += series[k] * values[k];
        slope += derivative[k] * values[k];
      }
      x -= value / slope;
      if (Math.abs(value / slope) < 1e-15) break;
    }
    return x;
  });
}

/** The roots of P_n − P_(n−gap), or of P_n alone if gap is 0, from guesses at −cos(angle(i)). */
function quadratureNodes(n: number, gap: number, angle: (i: number) => number): Vector {
  const series = zeros(n + 1);
  series[n - gap] = -1;
  series[n] = 1;
  return polishRoots(
    series,
    Float64Array.from({ length: n }, (_, i) => -Math.cos(angle(i))),
  );
}

export const gaussRule = memoize((count): { nodes: Vector; weights: Vector } => {
  const nodes = quadratureNodes(count, 0, (i) => (Math.PI * (i + 0.75)) / (count + 0.5));
  // Christoffel's formula adds positive terms only.
  const weights = nodes.map(
    (x) => 1 / legendreValues(count - 1, x).reduce((total, p, k) => total + (k + 0.5) * p * p, 0),
  );
  return { nodes, weights };
});

/** The Radau points in (−1, 1], the last of which is 1. */
export function radauNodes(count: number): Vector {
  const nodes = quadratureNodes(count, 1, (i) => (Math.PI * (i + 0.75)) / count);
  nodes[count - 1] = 1;
  return nodes;
}

/** The degree + 1 Gauss–Lobatto points in [−1, 1]. */
export function lobattoNodes(degree: number): Vector {
  const nodes = quadratureNodes(degree + 1, 2, (i) => (Math.PI * (i + 0.25)) / (degree + 0.5));
  nodes[0] = -1;
  nodes[degree] = 1;
  return nodes;
}
