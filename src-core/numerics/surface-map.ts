import { chebyshevValues } from './chebyshev.ts';
import { Partition, type Surface, type TensorMesh } from './surface.ts';
import { type Area, restriction } from './tile.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** One number as a weighted sum of a function's numbers along a coordinate, from `first` on. */
interface Stencil {
  readonly first: number;
  readonly weights: Vector;
}

/** A linear map of the surfaces on one mesh that acts on x and y apart. Keep it to use it again. */
export class SurfaceMap {
  /** The number of results. */
  readonly size: number;
  private readonly line: Vector;

  private constructor(
    from: TensorMesh,
    private readonly x: readonly Stencil[],
    private readonly y: readonly Stencil[],
  ) {
    this.size = x.length * y.length;
    this.line = zeros(from.x.size);
  }

  /** To the values on a grid of points, in any order. */
  static sampling(mesh: TensorMesh, xs: ArrayLike<number>, ys: ArrayLike<number>): SurfaceMap {
    const [x, y] = [
      Array.from(xs, (place) => valueStencil(mesh.x, place)),
      Array.from(ys, (place) => valueStencil(mesh.y, place)),
    ];
    return new SurfaceMap(mesh, x, y);
  }

  /** To the same function on a mesh that has every edge, and no lower degree. */
  static refining(from: TensorMesh, to: TensorMesh): SurfaceMap {
    return new SurfaceMap(from, refinement(from.x, to.x), refinement(from.y, to.y));
  }

  /** In the result too, x runs fastest. */
  apply(coefficients: Vector, out: Vector = zeros(this.size)): Vector {
    const { x, y, line } = this;
    const { length } = line;
    for (let j = 0, to = 0; j < y.length; j++) {
      const { first: firstRow, weights: ofRows } = y[j];
      line.fill(0);
      for (let k = 0, at = firstRow * length; k < ofRows.length; k++, at += length) {
        const weight = ofRows[k];
        for (let i = 0; i < length; i++) line[i] += weight * coefficients[at + i];
      }
      for (const { first, weights } of x) {
        let total = 0;
        for (let k = 0; k < weights.length; k++) total += weights[k] * line[first + k];
        out[to++] = total;
      }
    }
    return out;
  }
}

/** The values on a grid of points, with x running fastest, in an array of their own. */
export function sampleSurface(
  surface: Surface,
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
): Vector {
  const map = SurfaceMap.sampling(surface, xs, ys);
  return map.apply(surface.coefficients, new Float64Array(map.size));
}

/** The coarsest mesh that refines all of these, and has edges along the sides of the areas. */
export function commonMesh(meshes: readonly TensorMesh[], areas: readonly Area[] = []): TensorMesh {
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    commonPartition(
      meshes.map((mesh) => mesh[axis]),
      areas.flatMap((area) => area[axis]),
    ),
  );
  return { x, y };
}

export function isSameMesh(a: TensorMesh, b: TensorMesh): boolean {
  return isSamePartition(a.x, b.x) && isSamePartition(a.y, b.y);
}

/** The same function on a mesh that refines its own, apart from `surfaceRounding`. */
export function refined(surface: Surface, mesh: TensorMesh): Surface {
  if (isSameMesh(surface, mesh)) return surface;
  const coefficients = SurfaceMap.refining(surface, mesh).apply(surface.coefficients);
  return { x: mesh.x, y: mesh.y, coefficients };
}

function isSamePartition(a: Partition, b: Partition): boolean {
  const agree = (first: readonly number[], second: readonly number[]): boolean =>
    first.length === second.length && first.every((entry, i) => entry === second[i]);
  return a === b || (agree(a.edges, b.edges) && agree(a.degrees, b.degrees));
}

function commonPartition(partitions: readonly Partition[], cuts: readonly number[]): Partition {
  const [{ edges: own }] = partitions;
  const inner = cuts.filter((cut) => own[0] < cut && cut < own[own.length - 1]);
  const all = new Set([...partitions.flatMap(({ edges }) => edges), ...inner]);
  const edges = [...all].sort((a, b) => a - b);
  const degrees = edges
    .slice(0, -1)
    .map((edge) => Math.max(...partitions.map((each) => each.degrees[each.elementAt(edge)])));
  return new Partition(edges, degrees);
}

/** The numbers of an element multiply (1 − s)/2, then Tₖ − 1 or Tₖ − s by parity, and (1 + s)/2. */
function valueStencil(partition: Partition, place: number): Stencil {
  const element = partition.elementAt(place);
  const [degree, s] = [partition.degrees[element], partition.positionIn(element, place)];
  const weights = zeros(degree + 1);
  [weights[0], weights[degree]] = [(1 - s) / 2, (1 + s) / 2];
  const values = chebyshevValues(degree, s);
  for (let k = 2; k <= degree; k++) weights[k - 1] = values[k] - values[k % 2];
  return withoutZeros(partition.offsets[element], weights);
}

function refinement(from: Partition, to: Partition): Stencil[] {
  const stencils = [valueStencil(from, to.edges[0])];
  to.degrees.forEach((degree, e) => {
    const element = from.elementAt(to.edges[e]);
    const size = from.degrees[element] + 1;
    const [lower, upper] = [e, e + 1].map((edge) => from.positionIn(element, to.edges[edge]));
    const { entries } = restriction(size, lower, upper);
    // The linear parts of the basis add nothing to a coefficient of degree 2 or more.
    for (let j = 2; j <= degree; j++) {
      const row = entries.subarray(j * size + 2, (j + 1) * size);
      stencils.push(withoutZeros(from.offsets[element] + 1, row));
    }
    stencils.push(valueStencil(from, to.edges[e + 1]));
  });
  return stencils;
}

function withoutZeros(first: number, weights: Vector): Stencil {
  let [from, to] = [0, weights.length];
  while (from < to && weights[from] === 0) from++;
  while (from < to && weights[to - 1] === 0) to--;
  return { first: first + from, weights: weights.subarray(from, to) };
}
