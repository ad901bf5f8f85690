import type { RecordedSurfaceSlab } from '../../../src-core/certify/rectangle/record.ts';
import { chebyshevExtrema, chebyshevTransform } from '../../../src-core/numerics/chebyshev.ts';
import type { TensorMesh } from '../../../src-core/numerics/surface.ts';
import { mix } from '../../../src-core/numerics/vector.ts';
import { interpolated } from '../../numerics/surfaces.ts';

export type Known = (x: number, y: number, t: number) => number;

/** Slabs between these times that interpolate each function, and claim a radius. */
export function knownSlabs(
  functions: readonly Known[],
  mesh: TensorMesh,
  times: readonly number[],
  radius: number,
  degree = 9,
): RecordedSurfaceSlab[] {
  return times.slice(1).map((end, j) => {
    const start = times[j];
    const unknowns = functions.map((u) => {
      const samples = [...chebyshevExtrema(degree)].map((s) => {
        const t = (start * (1 - s) + end * (1 + s)) / 2;
        return interpolated(mesh, (x, y) => u(x, y, t)).coefficients;
      });
      const { entries } = chebyshevTransform(degree);
      return samples.map(({ length }, k) => ({
        ...mesh,
        coefficients: mix(new Float64Array(length), entries, samples, k * (degree + 1)),
      }));
    });
    const radii = functions.map(() => radius);
    const parts = { time: 1, space: 3, roundOff: 0 };
    return { start, end, unknowns, radii, finalRadii: radii, parts };
  });
}
