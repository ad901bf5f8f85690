import { linesOf, multiplyLines } from '../../numerics/line-product.ts';
import { type Matrix, matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import type { Partition, Surface } from '../../numerics/surface.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { legendreElement } from '../interval/reference-element.ts';
import type { Axis } from './axis.ts';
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

/** Writes the values at a grid's nodes of a surface on any mesh. */
export function fromSurface({ axes }: PlaneGrid, surface: Surface, out: Vector): void {
  const width = axes[0].size;
  const halfway = zeros(width * surface.y.size);
  for (const { basis, from, to } of samplings(surface.x, axes[0])) {
    const lines = linesOf(surface.coefficients, surface.x.size, 0, from);
    multiplyLines(basis, lines, linesOf(halfway, width, 0, to), surface.y.size);
  }
  for (const { basis, from, to } of samplings(surface.y, axes[1])) {
    multiplyLines(basis, linesOf(halfway, width, 1, from), linesOf(out, width, 1, to), width);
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
    const rows = positions.map((position) => numberBasis(source.degrees[e], position));
    const basis = matrix(rows.length, rows[0].length, (i, k) => rows[i][k]);
    return [{ basis, from: source.offsets[e], to }];
  });
}

/** The functions that an element's numbers multiply, at a position in [−1, 1]. */
function numberBasis(degree: number, position: number): Vector {
  const basis = zeros(degree + 1);
  for (let k = 2, earlier = 1, last = position; k <= degree; k++) {
    [earlier, last] = [last, 2 * position * last - earlier];
    basis[k - 1] = last - (k % 2 === 0 ? 1 : position);
  }
  basis[0] = (1 - position) / 2;
  basis[degree] = (1 + position) / 2;
  return basis;
}
