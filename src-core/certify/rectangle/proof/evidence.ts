import { difference } from '../../../formula/algebra/arithmetic.ts';
import { inputNode } from '../../../formula/inputs.ts';
import { DIRECTIONS } from '../../../formula/plane.ts';
import type { Partition, Surface } from '../../../numerics/surface.ts';
import { isPeriodic, type Pair } from '../../../problem/rectangle/rectangle.ts';
import { boundFormula, type FormulaBounds } from '../models/formula-bounds.ts';
import { PatchFormula } from '../models/patch-formula.ts';
import { fieldInput } from '../models/site-form.ts';
import type { SlabSites } from '../models/slab-sites.ts';
import { TIME } from '../models/tensor-patch.ts';

// What one slab leaves over, not yet weighed: §2 and §5.3 of docs/rectangles.md.

/** A sudden change at the start of the slab, on a part of one of its cells. */
export interface Change extends FormulaBounds {
  readonly index: Pair<number>;
  readonly area: number;
}

/** The defects of one unknown of Ũ, or of the shape. */
export interface SurfaceDefects {
  /** The residual, for each of `sites.cells`. */
  readonly cells: readonly FormulaBounds[];
  /** For each face of each of `sites.lines`: the defect of the flux, or on a wall that of the value. */
  readonly lines: readonly (readonly FormulaBounds[])[];
  readonly changes: readonly Change[];
}

export interface Evidence {
  readonly sites: SlabSites;
  readonly unknowns: readonly SurfaceDefects[];
  readonly shape?: SurfaceDefects;
}

/** Defects below these need no sharp bound. They decide the work, and never whether a bound holds. */
export interface Negligible {
  readonly residual: number;
  readonly flux: number;
  readonly value: number;
}

const DIFFERENCE = new PatchFormula(difference(inputNode(0), inputNode(1)));

/** @param negligible One for each unknown, and then one for the shape if there is one. */
export function measureSlab(
  sites: SlabSites,
  previous: SlabSites | undefined,
  negligible: readonly Negligible[],
): Evidence {
  checkSlab(sites, previous);
  const measure = (i: number): SurfaceDefects => measureDefects(sites, previous, i, negligible[i]);
  const { equations } = sites.model;
  const unknowns = equations.map((_, i) => measure(i));
  return { sites, unknowns, shape: sites.shape && measure(equations.length) };
}

/** The shape comes after the unknowns. It has no datum on a wall, and may start anywhere. */
function measureDefects(
  sites: SlabSites,
  previous: SlabSites | undefined,
  unknown: number,
  { residual, flux, value }: Negligible,
): SurfaceDefects {
  const isShape = unknown === sites.model.equations.length;
  const equation = sites.model.equations[isShape ? 0 : unknown];
  const formula = isShape ? 'shapeDefect' : 'defect';
  const cells = sites.cells.map(({ patchOf }) =>
    boundFormula(equation.cell[formula], patchOf, residual),
  );
  const lines = sites.lines.map(({ direction, kind, faces }) => {
    const isWall = equation.isWall(direction, kind);
    if (!equation.diffuses || (isWall && isShape)) return [];
    const form = equation.faces[direction][kind][formula];
    return faces.map(({ patchOf }) => boundFormula(form, patchOf, isWall ? value : flux));
  });
  if (previous) return { cells, lines, changes: changesFrom(previous, sites, unknown) };

  const changes = (isShape ? [] : sites.cells).map(({ index, area, patchOf }) => ({
    ...boundFormula(equation.misfit, (input) => patchOf(input).face(TIME, -1), value),
    index,
    area,
  }));
  return { cells, lines, changes };
}

/** On the cells that the two meshes cut each other into. */
function changesFrom(previous: SlabSites, sites: SlabSites, unknown: number): Change[] {
  const input = fieldInput(unknown, 'value');
  const both = [previous, sites];
  const levels = both.map(({ cells }, k) =>
    cells.map(({ patchOf }) => patchOf(input).face(TIME, k === 0 ? 1 : -1)),
  );
  const [columns, rows] = DIRECTIONS.map((d) => overlay(both.map((each) => each.partition(d))));
  return rows.flatMap((row) =>
    columns.map((column): Change => {
      const parts = both.map(({ mesh }, k) => {
        const [i, j] = [column.within[k], row.within[k]];
        const level = levels[k][j.element * mesh.x.degrees.length + i.element];
        return level.part(0, i.from, i.to).part(1, j.from, j.to);
      });
      return {
        ...boundFormula(DIFFERENCE, (k) => parts[k], 0),
        index: [column.within[1].element, row.within[1].element],
        area: column.width * row.width,
      };
    }),
  );
}

interface Piece {
  readonly width: number;
  readonly within: readonly { element: number; from: number; to: number }[];
}

function overlay(partitions: readonly Partition[]): Piece[] {
  const edges = [...new Set(partitions.flatMap(({ edges }) => edges))].sort((a, b) => a - b);
  return edges.slice(1).map((upper, e) => ({
    width: upper - edges[e],
    within: partitions.map((partition) => {
      const element = partition.elementAt(edges[e]);
      const [from, to] = [edges[e], upper].map((x) => partition.positionIn(element, x));
      return { element, from, to };
    }),
  }));
}

/** What the proof takes for granted of the polynomials that it is given. */
function checkSlab(sites: SlabSites, previous: SlabSites | undefined): void {
  const { model, slab, shape, mesh } = sites;
  const { rectangle } = model.data;
  const surfaces = [...slab.unknowns.flat(), ...(shape?.inTime ?? [])];
  const spans = DIRECTIONS.every((d) => {
    const { edges } = sites.partition(d);
    const [from, to] = rectangle.extent[d];
    const increases = edges.every((x, e) => e === 0 || edges[e - 1] < x);
    return increases && edges[0] === from && edges.at(-1) === to;
  });
  const isWhole = (surface: Surface): boolean =>
    surface.x === mesh.x &&
    surface.y === mesh.y &&
    DIRECTIONS.every((d) => !isPeriodic(rectangle, d) || closesUp(surface, d));
  const follows = slab.start === (previous?.slab.end ?? 0) && slab.start < slab.end;
  const keepsShape = previous ? !shape === !previous.shape : !shape || slab.unknowns.length === 1;
  const hasAll = slab.unknowns.length === model.equations.length;
  if (!(spans && hasAll && follows && keepsShape && surfaces.every(isWhole)))
    throw new RangeError('A slab must follow the last, and be continuous on the whole rectangle');
}

function closesUp({ x, y, coefficients }: Surface, direction: 0 | 1): boolean {
  const [count, stride, across] =
    direction === 0 ? [y.size, x.size, x.size - 1] : [x.size, 1, (y.size - 1) * x.size];
  for (let k = 0; k < count; k++) {
    if (!Object.is(coefficients[k * stride] + 0, coefficients[k * stride + across] + 0))
      return false;
  }
  return true;
}
