import { chebyshevValue } from './chebyshev.ts';
import { clamp, lastAtMost, type Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** The elements along one side of a rectangle, each with a degree of at least 1. */
export class Partition {
  /** The index of each edge among the `size` numbers that a function of this coordinate has. */
  readonly offsets: readonly number[];
  readonly size: number;

  constructor(
    readonly edges: readonly number[],
    readonly degrees: readonly number[],
  ) {
    let offset = 0;
    this.offsets = [0, ...degrees.map((degree) => (offset += degree))];
    this.size = offset + 1;
  }

  elementAt(x: number): number {
    return clamp(lastAtMost(this.edges, x), 0, this.degrees.length - 1);
  }

  /** From −1 at the element's lower edge to 1 at its upper one. */
  positionIn(element: number, x: number): number {
    const [lower, upper] = [this.edges[element], this.edges[element + 1]];
    return clamp((x - lower - (upper - x)) / (upper - lower), -1, 1);
  }
}

export interface TensorMesh {
  readonly x: Partition;
  readonly y: Partition;
}

/**
 * A function of x and y that is a polynomial on each cell. Along each coordinate, an element of
 * degree p has the numbers
 *
 *     [ the value at −1, the Chebyshev coefficients c₂ … cₚ, the value at 1 ],
 *
 * and shares the first and the last with its neighbours. So any numbers at all give a function that
 * is exactly continuous, and no rounding of a value reaches a second derivative.
 */
export interface Surface extends TensorMesh {
  /** `x.size` by `y.size` of them, with x running fastest. */
  readonly coefficients: Vector;
}

/** The Chebyshev coefficients on one cell, with the degree in x running fastest. */
export function cellSeries({ x, y, coefficients }: Surface, column: number, row: number): Vector {
  const [nx, ny] = [x.degrees[column] + 1, y.degrees[row] + 1];
  const series = zeros(nx * ny);
  const first = y.offsets[row] * x.size + x.offsets[column];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) series[j * nx + i] = coefficients[first + j * x.size + i];
    toSeries(series, j * nx, 1, nx);
  }
  for (let i = 0; i < nx; i++) toSeries(series, i, nx, ny);
  return series;
}

/** In place: the two values give c₀ and c₁, since Tₖ(±1) = (±1)ᵏ. */
function toSeries(numbers: Vector, at: number, stride: number, count: number): void {
  const lower = numbers[at];
  const upper = numbers[at + (count - 1) * stride];
  let even = 0;
  let odd = 0;
  for (let k = count - 1; k >= 2; k--) {
    const coefficient = (numbers[at + k * stride] = numbers[at + (k - 1) * stride]);
    if (k % 2 === 0) even += coefficient;
    else odd += coefficient;
  }
  numbers[at] = (upper + lower) / 2 - even;
  numbers[at + stride] = (upper - lower) / 2 - odd;
}

export function surfaceValue(surface: Surface, x: number, y: number): number {
  const [column, row] = [surface.x.elementAt(x), surface.y.elementAt(y)];
  const series = cellSeries(surface, column, row);
  const nx = surface.x.degrees[column] + 1;
  const position = surface.x.positionIn(column, x);
  const alongY = zeros(series.length / nx).map((_, j) =>
    chebyshevValue(series.subarray(j * nx, (j + 1) * nx), position),
  );
  return chebyshevValue(alongY, surface.y.positionIn(row, y));
}
