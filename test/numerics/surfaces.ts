import { chebyshevExtrema, chebyshevTransform } from '../../src-core/numerics/chebyshev.ts';
import { multiply } from '../../src-core/numerics/matrix.ts';
import { Partition, type Surface, type TensorMesh } from '../../src-core/numerics/surface.ts';
import type { Random } from '../support/random.ts';

export function evenPartition([from, to]: readonly number[], elements: number, degree: number) {
  const edges = Array.from({ length: elements }, (_, e) => from + ((to - from) * e) / elements);
  return new Partition([...edges, to], new Array<number>(elements).fill(degree));
}

export function randomPartition(random: Random, [from, to]: readonly number[]) {
  const inner = random.several(0, 3, () => from + (to - from) * random.next());
  const edges = [from, ...inner.sort((a, b) => a - b), to];
  return new Partition(
    edges,
    edges.slice(1).map(() => random.pick([1, 2, 3, 5, 8, 12])),
  );
}

/** Every number is as large as any other, so it has many peaks of like height. */
export function noise(random: Random, mesh: TensorMesh): Surface {
  const length = mesh.x.size * mesh.y.size;
  return { ...mesh, coefficients: Float64Array.from({ length }, () => 2 * random.next() - 1) };
}

export function interpolated(mesh: TensorMesh, f: (x: number, y: number) => number): Surface {
  const { x, y } = mesh;
  const [xs, ys] = [x, y].map(nodesOf);
  const rows = ys.map((b) =>
    numbersOf(
      x,
      xs.map((a) => f(a, b)),
    ),
  );
  const coefficients = new Float64Array(x.size * y.size);
  for (let i = 0; i < x.size; i++) {
    const column = rows.map((row) => row[i]);
    numbersOf(y, column).forEach((number, j) => (coefficients[j * x.size + i] = number));
  }
  return { x, y, coefficients };
}

function nodesOf({ edges, degrees }: Partition) {
  const inElement = (degree: number, e: number) =>
    [...chebyshevExtrema(degree).slice(1)].map(
      (s) => (edges[e] * (1 - s) + edges[e + 1] * (1 + s)) / 2,
    );
  return [edges[0], ...degrees.flatMap(inElement)];
}

function numbersOf({ degrees, offsets }: Partition, values: number[]) {
  const [samples, numbers] = [Float64Array.from(values), Float64Array.from(values)];
  degrees.forEach((degree, e) => {
    const series = new Float64Array(degree + 1);
    multiply(chebyshevTransform(degree), samples, offsets[e], series, 0);
    numbers.set(series.subarray(2), offsets[e] + 1);
  });
  return numbers;
}
