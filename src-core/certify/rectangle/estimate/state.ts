import type { Expression } from '../../../formula/expression.ts';
import { planeMeaning } from '../../../formula/plane.ts';
import type { Surface, TensorMesh } from '../../../numerics/surface.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import { Fields } from '../../../space/rectangle/fields.ts';
import { PlaneGrid } from '../../../space/rectangle/plane-grid.ts';
import { PlaneSampler } from '../../../space/rectangle/plane-sampler.ts';
import { fromSurface } from '../../../space/rectangle/surface-transfer.ts';

/** The unknowns and their slopes at one time, at the points of a mesh. */
export class PlaneState {
  readonly grid: PlaneGrid;
  readonly fields: Fields;

  constructor(
    data: RectangleData,
    readonly surfaces: readonly Surface[],
    readonly t: number,
    mesh: TensorMesh = surfaces[0],
  ) {
    const grid = (this.grid = new PlaneGrid(data, mesh));
    const values = zeros(surfaces.length * grid.size);
    surfaces.forEach((surface, i) => fromSurface(grid, surface, values.subarray(i * grid.size)));
    this.fields = new Fields(grid).of(values);
  }

  /** The values of expressions, with each unknown's value moved by its entry of `moves`. */
  sample(expressions: readonly Expression[], moves: readonly number[] = []): readonly Vector[] {
    const [x, y] = this.grid.axes;
    const sampler = new PlaneSampler(expressions, x.points, y.points);
    for (const [input, values] of sampler.inputs) {
      const { unknown, direction } = planeMeaning(input);
      const move = direction === undefined ? moves[unknown] : 0;
      this.fields.read(input, values);
      if (move) for (let k = 0; k < values.length; k++) values[k] += move;
    }
    sampler.run(this.t);
    return sampler.values;
  }

  placeOf(point: number): { x: number; y: number } {
    const [x, y] = this.grid.axes.map(({ points }) => points);
    return { x: x[point % x.length], y: y[Math.floor(point / x.length)] };
  }

  /** The least of the values at a cell's points. */
  leastIn(values: Vector, [column, row]: Pair<number>): number {
    const [x, y] = this.grid.axes;
    const [along, across] = [x.elements[column], y.elements[row]];
    let least = Infinity;
    for (let j = across.first; j <= across.first + across.degree; j++) {
      const first = j * x.points.length + along.first;
      for (let k = first; k <= first + along.degree; k++) if (values[k] < least) least = values[k];
    }
    return least;
  }
}
