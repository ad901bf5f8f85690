import { magnitude } from '../../../formula/enclosure/interval.ts';
import { times } from '../../../numerics/vector.ts';
import { total } from '../../models/local-operator.ts';
import type { Patch } from '../models/patch.ts';
import type { Demand } from './amplitude.ts';
import { valuePatch } from './cell-fields.ts';
import type { RowBounds, SiteBounds, Tube } from './coefficient-bounds.ts';
import type { SlabEvidence } from './evidence.ts';
import { isWall, notchesFor } from './notches.ts';

// What it takes for m·w + p to be a supersolution over one slab: §4.3 of the proof.

export interface Demands {
  readonly cells: readonly Demand[];
  /** The least amplitude that covers the defects at Dirichlet ends. */
  readonly floor: number;
  /** The least amplitude at the start, given the one that the slab before ended with. */
  first(previous: number): number;
}

/** `rough` bounds each unknown's p over the slab, and `handed` what of it has gone to the shape. */
export function demandsOf(
  { solution, shape, pushes, changes, shapeChanges, zones }: SlabEvidence,
  bounds: readonly SiteBounds[],
  tubes: readonly Tube[],
  rough: readonly number[],
  handed: readonly number[],
): Demands {
  const { frame } = solution;
  const { sites, vertices, unknowns } = frame;
  const gain = gainOf(bounds, tubes);

  /** What the tube and the gain can take from the shape's surplus on a site. */
  const doubt = (s: number, i: number): number =>
    sites[s].form.terms.reduce((all, { row, field, kind, unknown }, k) => {
      if (row !== i) return all;
      const ofGain = kind === 'value' ? times(gain - 1, bounds[s].rows[i].couplings[unknown]) : 0;
      const size = magnitude((shape.fields[s][field] as Patch).range);
      return all + (bounds[s].deviations[k] + ofGain) * size;
    }, 0);
  /** The reactions act on p too. */
  const feed = (s: number, i: number): number =>
    bounds[s].rows[i].couplings.reduce((all, coupling, j) => all + times(coupling, rough[j]), 0);
  const atVertex = (of: typeof doubt, vertex: number, i: number): number =>
    vertices[vertex].reduce((all, edge) => all + of(edge, i), 0);

  const cells: Demand[] = [];
  const jumps: { factor: number; added: number }[] = [];
  let floor = 0;
  for (let i = 0; i < unknowns; i++) {
    const boundsOn = (e: number): RowBounds => bounds[3 * e].rows[i];
    const ofSolution = notchesFor(frame, i, boundsOn, (vertex, e) => {
      const own = zones[e][i] ? 0 : total(solution.atVertices[vertex][i]);
      return gain * (own + atVertex(feed, vertex, i));
    });
    const ofShape = notchesFor(frame, i, boundsOn, (vertex) =>
      Math.max(0, atVertex(doubt, vertex, i) - shape.atVertices[vertex][i].least),
    );
    vertices.forEach((_, vertex) => {
      if (!isWall(frame, i, vertex)) return;
      const { least } = shape.atVertices[vertex][i];
      const defect = gain * total(solution.atVertices[vertex][i]);
      floor = Math.max(floor, least > 0 ? defect / least : Infinity);
    });

    frame.elements.forEach((_, e) => {
      const { capacity } = boundsOn(e);
      const { lower, upper } = valuePatch(shape.fields[3 * e], i).range;
      const least = lower - ofShape[e].depth;
      const [change, shapeChange] = [changes[e][i], shapeChanges[e][i]];
      const [ownChange, ownResidual] = zones[e][i]
        ? [0, 0]
        : [change, total(solution.inside[e][i])];
      jumps.push({
        factor: least > 0 ? gain * (1 + (shapeChange + ofShape[e].depth) / least) : Infinity,
        added: (gain * (ownChange + handed[i]) + ofSolution[e].depth) / least,
      });
      cells.push({
        residual: gain * (ownResidual + feed(3 * e, i) + ofSolution[e].residual),
        surplus:
          Math.min(capacity.lower * pushes[i], capacity.upper * pushes[i]) +
          shape.inside[e][i].least -
          doubt(3 * e, i) -
          gain * ofShape[e].residual,
        least: capacity.lower * least,
        most: capacity.upper * upper,
      });
    });
  }
  return {
    cells,
    floor,
    first: (previous) =>
      jumps.reduce((all, { factor, added }) => Math.max(all, factor * previous + added), 0),
  };
}

/** §2: e^(λr), by which (e^(λe) − 1)/λ may exceed the error e. λ absorbs the square of its slope. */
function gainOf(bounds: readonly SiteBounds[], tubes: readonly Tube[]): number {
  const exponents = tubes[0].map((_, i) => {
    let [lambda, radius] = [0, 0];
    tubes.forEach((tube, e) => {
      const { bend, diffusion } = bounds[3 * e].rows[i];
      lambda = Math.max(lambda, bend && bend / (2 * diffusion.lower));
      radius = Math.max(radius, tube[i].error);
    });
    return times(lambda, radius);
  });
  return Math.exp(Math.max(...exponents));
}
