import type { Interval } from '../../../formula/enclosure/interval.ts';
import { total } from '../../models/local-operator.ts';
import { valuePatch } from './cell-fields.ts';
import { type SiteBounds, sizesAtRest, type Tube } from './coefficient-bounds.ts';
import type { Measured } from './defects.ts';
import { notchesFor } from './notches.ts';

// While p is tall, the maximum principle keeps an unknown near the range that it had: §4.5 of the proof.

/** Holds an unknown's Dirichlet values over a slab. It is empty if there are none. */
export function wallRange({ frame, fields, atVertices }: Measured, i: number): Interval {
  const range = { lower: Infinity, upper: -Infinity };
  for (const side of [-1, 1] as const) {
    if (!frame.system.hasWall(i, side)) continue;
    const { lower, upper } = valuePatch(fields[side < 0 ? 1 : fields.length - 1], i).range;
    const defect = total(atVertices[side < 0 ? 0 : frame.elements.length][i]);
    range.lower = Math.min(range.lower, lower - defect);
    range.upper = Math.max(range.upper, upper + defect);
  }
  return range;
}

/** How far the sources and the fluxes can take an unknown beyond its range within the slab. */
export function overshootOf(
  { frame, fields }: Measured,
  bounds: readonly SiteBounds[],
  tubes: readonly Tube[],
  i: number,
): number {
  const { sites, vertices, start, end } = frame;
  const sizes = sites.map((site, s) => sizesAtRest(site, fields[s], tubes[site.e])[i]);
  const notches = notchesFor(
    frame,
    i,
    (e) => bounds[3 * e].rows[i],
    (vertex) => vertices[vertex].reduce((all, edge) => all + sizes[edge], 0),
  );
  let [depth, rate] = [0, 0];
  notches.forEach((notch, e) => {
    depth = Math.max(depth, notch.depth);
    rate = Math.max(rate, (sizes[3 * e] + notch.residual) / bounds[3 * e].rows[i].capacity.lower);
  });
  return depth + (end - start) * rate;
}
