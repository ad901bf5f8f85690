import { chebyshevValues } from '../../numerics/chebyshev.ts';
import { gaussRule } from '../../numerics/legendre.ts';
import { type Lines, linesOf, multiplyLines } from '../../numerics/line-product.ts';
import { type Matrix, matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import type { Partition, Surface } from '../../numerics/surface.ts';
import { clamp, combine, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { legendreElement } from '../interval/reference-element.ts';
import { type Axis, lobattoBasis } from './axis.ts';
import type { PlaneGrid } from './plane-grid.ts';

/** Takes the values at an element's nodes, less the first, to the Chebyshev coefficients from c₂ on. */
const toInnerNumbers = memoize((degree): Matrix => {
  const columns = Array.from({ length: degree }, (_, i) => {
    const series = zeros(degree + 1);
    legendreElement(degree).toChebyshev.apply(zeros(degree + 1).fill(1, i + 1, i + 2), 0, series);
    return series;
  });
  return matrix(degree - 1, degree, (k, i) => columns[i][k + 2]);
});

/** The polynomial through the values at a grid's nodes. */
export function toSurface({ axes, mesh }: PlaneGrid, u: Vector): Surface {
  const { x, y } = mesh;
  const coefficients = zeros(x.size * y.size);
  const width = axes[0].size;
  for (let j = 0; j < y.size; j++) {
    const row = (j % axes[1].size) * width;
    for (let i = 0; i < width; i++) coefficients[j * x.size + i] = u[row + i];
    coefficients[(j + 1) * x.size - 1] = u[row + ((x.size - 1) % width)];
  }
  toNumbers(coefficients, x, 0, x.size);
  toNumbers(coefficients, y, 1, x.size);
  return { x, y, coefficients };
}

/** In place, along one direction. The differences keep the round-off of the values' size out. */
function toNumbers(values: Vector, partition: Partition, direction: 0 | 1, width: number): void {
  const count = values.length / partition.size;
  const { along, across } = linesOf(values, width, direction);
  const differences = zeros(count * Math.max(...partition.degrees));
  partition.degrees.forEach((degree, e) => {
    const offset = partition.offsets[e];
    for (let line = 0; line < count; line++) {
      const first = line * across + offset * along;
      for (let i = 0; i < degree; i++) {
        differences[line * degree + i] = values[first + (i + 1) * along] - values[first];
      }
    }
    const inner = linesOf(values, width, direction, offset + 1);
    multiplyLines(toInnerNumbers(degree), linesOf(differences, degree, 0), inner, count);
  });
}

/**
 * Writes the values at a grid's nodes of a surface on any mesh. With `keepsMoments`, what that
 * interpolation misses is projected and added, so that an error has no low moments and soon diffuses.
 */
export function fromSurface(
  { axes }: PlaneGrid,
  surface: Surface,
  out: Vector,
  keepsMoments = false,
): void {
  const width = axes[0].size;
  const halfway = zeros(width * surface.y.size);
  const passes: Pass[] = [
    {
      source: surface.x,
      axis: axes[0],
      count: surface.y.size,
      numbers: (from) => linesOf(surface.coefficients, surface.x.size, 0, from),
      values: (from) => linesOf(halfway, width, 0, from),
    },
    {
      source: surface.y,
      axis: axes[1],
      count: width,
      numbers: (from) => linesOf(halfway, width, 1, from),
      values: (from) => linesOf(out, width, 1, from),
    },
  ];
  for (const pass of passes) {
    for (const { basis, from, to } of samplings(pass.source, pass.axis)) {
      multiplyLines(basis, pass.numbers(from), pass.values(to), pass.count);
    }
    if (keepsMoments) addMissed(pass);
  }
}

/** A transfer along one direction, of `count` lines. */
interface Pass {
  readonly source: Partition;
  readonly axis: Axis;
  readonly count: number;
  numbers(from: number): Lines;
  values(from: number): Lines;
}

/** Adds ∫ (u − Iu) ℓᵢ over the weight of node i, with Iu the interpolant. */
function addMissed({ source, axis, count, numbers, values }: Pass): void {
  const { size, nodes } = axis;
  const { values: all, along, across } = values(0);
  const loads = zeros(count * size);
  for (const { extent, degree, first } of axis.elements) {
    const lowest = source.elementAt(extent[0]);
    if (source.edges[lowest + 1] >= extent[1] && source.degrees[lowest] <= degree) continue;
    const own = matrix(
      count,
      degree + 1,
      (line, i) => all[line * across + nodes[first + i] * along],
    );
    for (let e = lowest; source.edges[e] < extent[1]; e++) {
      const [lower, upper] = [source.edges[e], source.edges[e + 1]];
      const [from, to] = [Math.max(lower, extent[0]), Math.min(upper, extent[1])];
      const rule = gaussRule(Math.max(degree, source.degrees[e]) + 1);
      const n = rule.nodes.length;
      const within = (start: number, end: number): Vector =>
        rule.nodes.map((node) => (from - start + (to - end) + (to - from) * node) / (end - start));
      const basis = lobattoBasis(degree).sampling(within(...extent));
      const [exact, fitted, moments] = [n, n, degree + 1].map((length) => zeros(count * length));
      multiplyLines(
        numberBasis(source.degrees[e], within(lower, upper)),
        numbers(source.offsets[e]),
        linesOf(exact, n, 0),
        count,
      );
      multiplyLines(basis, linesOf(own.entries, degree + 1, 0), linesOf(fitted, n, 0), count);
      const tests = matrix(
        degree + 1,
        n,
        (i, k) => ((to - from) / 2) * rule.weights[k] * basis.entries[k * (degree + 1) + i],
      );
      const missed = combine(exact, 1, exact, -1, fitted);
      multiplyLines(tests, linesOf(missed, n, 0), linesOf(moments, degree + 1, 0), count);
      for (let line = 0, at = 0; line < count; line++) {
        for (let i = 0; i <= degree; i++) loads[line * size + nodes[first + i]] += moments[at++];
      }
    }
  }
  const weights = axis.integrals(axis.weights.map(() => 1));
  for (let line = 0; line < count; line++) {
    for (let i = 0; i < size; i++)
      all[line * across + i * along] += loads[line * size + i] / weights[i];
  }
}

/** For each element of a partition: the matrix from its numbers to the nodes that lie in it. */
function samplings(source: Partition, axis: Axis): { basis: Matrix; from: number; to: number }[] {
  const { edges, degrees, offsets } = axis.partition;
  const found = source.degrees.map(() => ({ to: Infinity, positions: [] as number[] }));
  degrees.forEach((degree, e) => {
    const half = (edges[e + 1] - edges[e]) / 2;
    legendreElement(degree).nodes.forEach((node, i) => {
      const index = offsets[e] + i;
      if (index >= axis.size || (i === 0 && e > 0)) return;
      const element = source.elementAt(axis.positions[index]);
      const [lower, upper] = [source.edges[element], source.edges[element + 1]];
      // A node's coordinate would round away digits that matter in a narrow element.
      const position =
        (edges[e] - lower + (edges[e + 1] - upper) + 2 * half * node) / (upper - lower);
      const isEdge = axis.positions[index] === lower;
      found[element].positions.push(isEdge ? -1 : clamp(position, -1, 1));
      found[element].to = Math.min(found[element].to, index);
    });
  });
  return found.flatMap(({ to, positions }, e) => {
    if (positions.length === 0) return [];
    return [{ basis: numberBasis(source.degrees[e], positions), from: source.offsets[e], to }];
  });
}

/** Takes an element's numbers to its values at positions in [−1, 1]. */
function numberBasis(degree: number, positions: ArrayLike<number>): Matrix {
  const rows = Array.from(positions, (position) => chebyshevValues(degree, position));
  return matrix(rows.length, degree + 1, (i, k) => {
    if (k % degree === 0) return (k === 0 ? 1 - positions[i] : 1 + positions[i]) / 2;
    return rows[i][k + 1] - rows[i][(k + 1) % 2];
  });
}
