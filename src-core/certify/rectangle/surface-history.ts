import { chebyshevTaylor, chebyshevValues } from '../../numerics/chebyshev.ts';
import type { Surface } from '../../numerics/surface.ts';
import {
  surfaceDistance,
  surfaceMagnitude,
  surfaceNorm,
  surfaceRounding,
} from '../../numerics/surface-extremes.ts';
import { SurfaceOverlay } from '../../numerics/surface-overlay.ts';
import { mix } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Spot } from '../../problem/rectangle/data.ts';
import { PolynomialHistory } from '../polynomial-history.ts';
import type { Representation } from '../proof/representation.ts';
import type { Schedule } from '../schedule.ts';
import type { RecordedSurfaceSlab } from './record.ts';

/** The relative width of a distance or a size. A narrower one is dear along a ridge. */
const SLACK = 1e-3;

/** One unknown on a rectangle. Its radii, errors and size all leave out the spots. */
export class SurfaceHistory extends PolynomialHistory<Surface> {
  constructor(
    schedule: Schedule,
    slabs: readonly RecordedSurfaceSlab[],
    unknown: number,
    assumptions: readonly string[],
    readonly spots: readonly Spot[],
  ) {
    const own = slabs.map(({ start, end, unknowns, radii, finalRadii, parts }) => ({
      start,
      end,
      coefficients: unknowns[unknown],
      radius: radii[unknown],
      finalRadius: finalRadii[unknown],
      parts,
    }));
    super(schedule, outside(spots), own, assumptions);
  }
}

/** Surfaces, with Chebyshev polynomials in time. */
function outside(spots: readonly Spot[]): Representation<Surface> {
  return {
    inTime: chebyshevValues,
    taylor: chebyshevTaylor,
    mix(weights, surfaces) {
      const [{ x, y }] = surfaces;
      const numbers = surfaces.map(({ coefficients }) => coefficients);
      return { x, y, coefficients: mix(zeros(x.size * y.size), weights, numbers) };
    },
    edges: ({ x, y }, direction) => [x, y][direction].edges,
    magnitude: (p) => surfaceMagnitude(p, spots),
    maximum: (p) => surfaceNorm(p, SLACK, spots).lower,
    rounding: surfaceRounding,
    distance: (p, q) => surfaceDistance(p, q, spots, SLACK),
    overlay: (p, q) => new SurfaceOverlay(p, q, spots),
  };
}
