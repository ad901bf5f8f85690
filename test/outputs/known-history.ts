import type { SlabPolynomial, Span, UnknownHistory } from '../../src-core/certify/history.ts';
import { chebyshevRoots } from '../../src-core/numerics/chebyshev.ts';
import { gaussRule, legendreValues } from '../../src-core/numerics/legendre.ts';
import { mix } from '../../src-core/numerics/vector.ts';

export interface Layout {
  mesh: number[];
  edges: number[];
  degrees: { x: number; t: number };
  radius: number;
  /** The radius is 10 in these. */
  uncovered?: Span[];
  assumptions?: string[];
}

/** The history of a closed form, which it misses by `share` of its radius. Outputs need no more of it. */
export function knownHistory(
  exact: (x: number, t: number) => number,
  share: number,
  { mesh, edges, degrees, radius, uncovered = [], assumptions = [] }: Layout,
): UnknownHistory {
  const slabs = mesh.slice(1).map((end, j): SlabPolynomial => {
    const start = mesh[j];
    const { nodes, weights } = gaussRule(degrees.t + 1);
    const levels = Array.from(nodes, (node) => {
      const t = (start + end + node * (end - start)) / 2;
      const u = (x: number) => exact(x, t) + share * radius;
      return edges.slice(1).map((right, e) => series(u, edges[e], right, degrees.x));
    });
    const coefficients = levels.map((_, i) => {
      const shares = nodes.map(
        (at, q) => (i + 0.5) * weights[q] * legendreValues(degrees.t, at)[i],
      );
      return { edges, pieces: combined(shares, levels) };
    });
    return { start, end, coefficients };
  });
  const slabAt = (t: number) => slabs.findIndex(({ end }) => t <= end);
  const history: Partial<UnknownHistory> = {
    ...{ mesh, uncovered, assumptions, slabAt },
    slab: (j) => slabs[j],
    radius: (from, to = from) => (uncovered.some(([a, b]) => a < to && from < b) ? 10 : radius),
    at(t) {
      const { start, end, coefficients } = slabs[slabAt(t)];
      const shares = legendreValues(degrees.t, (2 * t - start - end) / (end - start));
      return {
        edges,
        pieces: combined(
          shares,
          coefficients.map(({ pieces }) => pieces),
        ),
      };
    },
  };
  return history as UnknownHistory;
}

/** Interpolates inside the element, so the function may jump at its edges. */
function series(u: (x: number) => number, left: number, right: number, degree: number) {
  const roots = chebyshevRoots(degree + 1);
  const values = roots.map((root) => u((left + right + root * (right - left)) / 2));
  return roots.map((_, k) => {
    const total = values.reduce((sum, v, i) => sum + v * Math.cos(k * Math.acos(roots[i])), 0);
    return ((k === 0 ? 1 : 2) * total) / roots.length;
  });
}

function combined(shares: Float64Array, levels: readonly (readonly Float64Array[])[]) {
  return levels[0].map(({ length }, e) =>
    mix(
      new Float64Array(length),
      shares,
      levels.map((pieces) => pieces[e]),
    ),
  );
}
