import { type Direction, DIRECTIONS } from '../../formula/plane.ts';
import { linesOf, multiplyLines } from '../../numerics/line-product.ts';
import type { TensorMesh } from '../../numerics/surface.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import {
  isPeriodic,
  type Pair,
  SIDE_NAMES,
  type SideName,
} from '../../problem/rectangle/rectangle.ts';
import { Axis } from './axis.ts';

/** The points of one side. The k-th is the grid's point first + k·stride. */
export interface GridBorder {
  readonly name: SideName;
  /** The direction of its normal, and whether it is the lower (0) or the upper (1) side. */
  readonly direction: Direction;
  readonly end: number;
  readonly first: number;
  readonly stride: number;
  /** For each of its points: the node, and the weight in an integral along the side. */
  readonly nodes: Int32Array;
  readonly weights: Vector;
}

/** The nodes and the points of a tensor mesh, each with x running fastest. */
export class PlaneGrid {
  readonly axes: Pair<Axis>;
  /** The number of nodes, and of points. */
  readonly size: number;
  readonly points: number;
  readonly borders: readonly GridBorder[];
  /** The weight of each node in an integral. */
  readonly volumes: Vector;
  private readonly scratch: Vector;

  constructor(
    readonly data: RectangleData,
    readonly mesh: TensorMesh,
  ) {
    const x = new Axis(mesh.x, data.breaks.x, isPeriodic(data.rectangle, 0));
    const y = new Axis(mesh.y, data.breaks.y, isPeriodic(data.rectangle, 1));
    this.axes = [x, y];
    this.size = x.size * y.size;
    this.points = x.points.length * y.points.length;
    this.borders = DIRECTIONS.flatMap((d) => [this.borderAt(d, 0), this.borderAt(d, 1)]);
    this.scratch = zeros(this.points);
    this.volumes = zeros(this.size);
    this.addIntegrals(this.scratch.fill(1), this.volumes);
  }

  /** Writes the value of each point's node. */
  spread(u: Vector, out: Vector): Vector {
    const [{ nodes, size }, y] = this.axes;
    for (let j = 0, at = 0; j < y.nodes.length; j++) {
      const row = y.nodes[j] * size;
      for (let i = 0; i < nodes.length; i++) out[at++] = u[row + nodes[i]];
    }
    return out;
  }

  /** Gives each node the value of one of its points. */
  collect(values: Vector, out: Vector): void {
    const [{ nodes, size }, y] = this.axes;
    for (let j = 0, at = 0; j < y.nodes.length; j++) {
      for (let i = 0; i < nodes.length; i++) out[y.nodes[j] * size + nodes[i]] = values[at++];
    }
  }

  /** Writes the slopes at the points. They come from differences, whose round-off is far less. */
  slopes(u: Vector, direction: Direction, out: Vector): Vector {
    const { scratch } = this;
    const [{ nodes, origins, size }, y] = this.axes;
    const columns = direction === 0 ? origins : nodes;
    const rows = direction === 0 ? y.nodes : y.origins;
    for (let j = 0, at = 0; j < rows.length; j++) {
      const row = y.nodes[j] * size;
      const origin = rows[j] * size;
      for (let i = 0; i < nodes.length; i++) {
        scratch[at++] = u[row + nodes[i]] - u[origin + columns[i]];
      }
    }
    return this.byElements('slopes', direction, scratch, out);
  }

  /** Adds ∫ f φ to each node, with φ its basis function. */
  addIntegrals(f: Vector, out: Vector): void {
    const [{ nodes, weights, size }, y] = this.axes;
    for (let j = 0, at = 0; j < y.nodes.length; j++) {
      const row = y.nodes[j] * size;
      const weight = y.weights[j];
      for (let i = 0; i < nodes.length; i++) out[row + nodes[i]] += weight * weights[i] * f[at++];
    }
  }

  /** Adds −∫ F ∂φ to each node, for a flux F in one direction. */
  addDivergence(flux: Vector, direction: Direction, out: Vector): void {
    this.addIntegrals(this.byElements('divergence', direction, flux, this.scratch), out);
  }

  private byElements(
    kind: 'slopes' | 'divergence',
    direction: Direction,
    values: Vector,
    out: Vector,
  ): Vector {
    const width = this.axes[0].points.length;
    const count = this.axes[1 - direction].points.length;
    for (const element of this.axes[direction].elements) {
      const lines = linesOf(values, width, direction, element.first);
      multiplyLines(element[kind], lines, linesOf(out, width, direction, element.first), count);
    }
    return out;
  }

  private borderAt(direction: Direction, end: 0 | 1): GridBorder {
    const [x] = this.axes;
    const [normal, along] = [this.axes[direction], this.axes[1 - direction]];
    const point = normal.endPoint(end);
    const [pointStrides, nodeStrides] = [x.points.length, x.size].map((width) => [1, width]);
    const firstNode = normal.nodes[point] * nodeStrides[direction];
    return {
      name: SIDE_NAMES[direction][end],
      direction,
      end,
      first: point * pointStrides[direction],
      stride: pointStrides[1 - direction],
      nodes: along.nodes.map((node) => firstNode + node * nodeStrides[1 - direction]),
      weights: along.weights,
    };
  }
}
