import { sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';

/** A mesh as the planner sees it: runs of alike steps, so that planning costs little on any mesh. */
export interface Cells {
  readonly edges: readonly number[];
  /** The index of each cell's first step, and then the number of steps. */
  readonly starts: readonly number[];
  /** The mean step on each cell. */
  readonly sizes: Vector;
  /** Whether each cell starts at a stop. */
  readonly isFirst: readonly boolean[];
}

/** A cell holds at most this share of the steps, and of their errors. */
const CELL_SHARE = 1 / 512;
/** The steps of a cell are within this factor of its first. */
const ALIKE = 1.2;

/** The first step after a stop is a cell of its own, as it alone meets what is rough there. */
export function groupSteps(
  mesh: readonly number[],
  errors: Vector,
  stops: readonly number[],
): Cells {
  const steps = mesh.length - 1;
  const mostError = CELL_SHARE * sumOfMagnitudes(errors);
  const isStop = new Set(stops);
  const starts = [0];
  for (let j = 1, error = Math.abs(errors[0]); j < steps; j++) {
    const first = starts[starts.length - 1];
    const ratio = (mesh[j + 1] - mesh[j]) / (mesh[first + 1] - mesh[first]);
    error += Math.abs(errors[j]);
    const isFull = j - first + 1 > CELL_SHARE * steps || error > mostError || error === Infinity;
    const isUnlike = ratio > ALIKE || ratio < 1 / ALIKE;
    if (isFull || isUnlike || isStop.has(mesh[j]) || isStop.has(mesh[j - 1])) {
      starts.push(j);
      error = Math.abs(errors[j]);
    }
  }
  const isFirst = starts.map((j) => isStop.has(mesh[j]));
  starts.push(steps);
  const edges = starts.map((j) => mesh[j]);
  const sizes = Float64Array.from(
    isFirst,
    (_, i) => (edges[i + 1] - edges[i]) / (starts[i + 1] - starts[i]),
  );
  return { edges, starts, sizes, isFirst };
}

/** Folds the steps of each cell into one number. */
export function gather(
  { starts, sizes }: Cells,
  start: number,
  fold: (soFar: number, step: number) => number,
): Vector {
  return sizes.map((_, i) => {
    let value = start;
    for (let j = starts[i]; j < starts[i + 1]; j++) value = fold(value, j);
    return value;
  });
}
