import { type Direction, DIRECTIONS } from '../../../formula/plane.ts';
import { memoize } from '../../../numerics/memoize.ts';
import type { Partition, Surface, TensorMesh } from '../../../numerics/surface.ts';
import { isPeriodic, type Pair } from '../../../problem/rectangle/rectangle.ts';
import type { SurfaceSlab } from '../record.ts';
import { CellFields, coordinatePatch } from './cell-fields.ts';
import { boundFormula } from './formula-bounds.ts';
import type { FaceKind, ModelledRectangle } from './modelled-rectangle.ts';
import { PatchFormula, type PatchOf } from './patch-formula.ts';
import { type Field, fieldAt, fieldInput, fieldNode, PLACE } from './site-form.ts';
import { type Axis, TensorPatch, TIME } from './tensor-patch.ts';

export interface Cell {
  /** Its column and its row. */
  readonly index: Pair<number>;
  readonly area: number;
  readonly patchOf: PatchOf;
}

export interface Face {
  readonly length: number;
  /** The indices in `cells` of the one or two beside it, the lower first. */
  readonly beside: readonly number[];
  readonly patchOf: PatchOf;
}

/** The faces that share an edge of the mesh. */
export interface Line {
  /** The direction that crosses it, and the index of its edge there. A seam has the index 0. */
  readonly direction: Direction;
  readonly edge: number;
  readonly kind: FaceKind;
  /** For each of the cells beside a face, how far it is to the next break or side that way. */
  readonly rooms: readonly number[];
  readonly faces: readonly Face[];
}

/** The shape w over one slab, on the mesh of Ũ, with the constant κ of its source κρ. */
export interface SlabShape {
  readonly inTime: readonly Surface[];
  readonly forcing: number;
}

const DERIVATIVES: Readonly<Record<Exclude<Field, 'value' | 'slopeBeyond'>, [Axis, 1 | 2]>> = {
  slopeX: [0, 1],
  slopeY: [1, 1],
  curvatureX: [0, 2],
  curvatureY: [1, 2],
  rate: [TIME, 1],
};

const VALUE = new PatchFormula(fieldNode(0, 'value'));
/** How nearly the range of a value is found, as a share of its size. Empirical. */
const RANGE_SHARE = 0.01;

/** The cells and the lines of one slab, with the patches that the forms read there. */
export class SlabSites {
  readonly mesh: TensorMesh;
  /** With the column running fastest. */
  readonly cells: readonly Cell[];
  readonly lines: readonly Line[];

  constructor(
    readonly model: ModelledRectangle,
    readonly slab: SurfaceSlab,
    readonly shape?: SlabShape,
  ) {
    const { x, y } = (this.mesh = slab.unknowns[0][0]);
    const { breaks } = model.data;
    const [columns, rows] = DIRECTIONS.map((d) => {
      const { edges, degrees } = this.partition(d);
      return degrees.map((_, e) =>
        coordinatePatch(d, edges[e], edges[e + 1], d ? breaks.y : breaks.x),
      );
    });
    const time = coordinatePatch(TIME, slab.start, slab.end, breaks.t);
    const forcing = new TensorPatch(Float64Array.of(shape?.forcing ?? 0), [1, 1, 1]);
    this.cells = y.degrees.flatMap((_, j) =>
      x.degrees.map((_, i) => this.cell([i, j], [columns[i], rows[j], time, forcing, forcing])),
    );
    this.lines = DIRECTIONS.flatMap((d) => this.linesAcross(d));
  }

  partition(direction: Direction): Partition {
    return direction === 0 ? this.mesh.x : this.mesh.y;
  }

  cellAt(column: number, row: number): Cell {
    return this.cells[row * this.mesh.x.degrees.length + column];
  }

  private cell(index: Pair<number>, places: readonly TensorPatch[]): Cell {
    const { model, slab, shape } = this;
    const [width, height] = DIRECTIONS.map((d) => {
      const { edges } = this.partition(d);
      return edges[index[d] + 1] - edges[index[d]];
    });
    const fields = [...slab.unknowns, ...(shape ? [shape.inTime] : [])].map(
      (inTime) => new CellFields(inTime, ...index, [width, height, slab.end - slab.start]),
    );
    const patchOf = memoize((input) => {
      const meaning = fieldAt(input);
      if (!meaning) return places[input];
      const { unknown, field } = meaning;
      if (field in DERIVATIVES)
        return fields[unknown].derivative(...DERIVATIVES[field as keyof typeof DERIVATIVES]);
      const { value } = fields[unknown];
      if (model.isLinear && unknown < slab.unknowns.length) return value;
      return value.within(boundFormula(VALUE, () => value, 0, RANGE_SHARE).range);
    });
    return { index, area: width * height, patchOf };
  }

  private linesAcross(direction: Direction): Line[] {
    const { rectangle, breaks } = this.model.data;
    const { edges, degrees } = this.partition(direction);
    const last = degrees.length;
    const isRing = isPeriodic(rectangle, direction);
    const isBreak = (x: number): boolean => !!(direction ? breaks.y : breaks.x).at(x);
    const stops = edges.filter((x, e) => e === 0 || e === last || isBreak(x));

    return edges.slice(0, isRing ? last : last + 1).map((x, edge): Line => {
      const [below, above] = [edge === 0 && isRing ? last : edge, edge];
      const sides = [
        {
          element: below - 1,
          room: edges[below] - Math.max(...stops.filter((at) => at < edges[below])),
        },
        { element: above, room: Math.min(...stops.filter((at) => at > x)) - x },
      ].filter(({ element }) => 0 <= element && element < last);
      const between = stops.includes(x) ? 'break' : 'inner';
      const kind = sides.length === 2 ? between : edge === 0 ? 'lower' : 'upper';
      const elements = sides.map(({ element }) => element);
      const faces = this.partition(direction ? 0 : 1).degrees.map((_, along) =>
        this.face(direction, kind, elements, along),
      );
      return { direction, edge, kind, rooms: sides.map(({ room }) => room), faces };
    });
  }

  private face(direction: Direction, kind: FaceKind, elements: number[], along: number): Face {
    const columns = this.mesh.x.degrees.length;
    const beside = elements.map((e) => (direction ? e * columns + along : along * columns + e));
    const [first, second] = beside.map((index) => this.cells[index]);
    const { edges } = this.partition(direction ? 0 : 1);
    const patchOf = memoize((input) => {
      if (input === PLACE.beyond) return second.patchOf(direction).face(direction, -1);
      const meaning = fieldAt(input);
      if (meaning?.field !== 'slopeBeyond')
        return first.patchOf(input).face(direction, kind === 'lower' ? -1 : 1);
      const slope = fieldInput(meaning.unknown, direction ? 'slopeY' : 'slopeX');
      return second.patchOf(slope).face(direction, -1);
    });
    return { length: edges[along + 1] - edges[along], beside, patchOf };
  }
}
