import { METHODS } from '../methods.ts';
import type { Contributions } from '../result.ts';
import { siteOf, type WatchedPoint } from './adjoint.ts';
import type { MethodPass } from './pass.ts';
import { type MeshErrors, meshErrors } from './plan/mesh-errors.ts';
import { errorPeaks, trackErrors } from './step-errors.ts';

/** What the steps of a pass did to its bound. */
export interface Examination {
  readonly errors: MeshErrors;
  /** The part of the bound that no step changes. */
  readonly fixed: number;
  readonly points: readonly WatchedPoint[];
}

const MOST_POINTS = 6;
/** Many stages rarely show more than this beyond their stage order on a parabolic problem. */
const MOST_EXTRA_ORDER = 2;

/**
 * Finds the errors of the steps that suit the kind of bound. The points that were `watched` before
 * stay in view, so that the error is not just moved back there.
 */
export async function examine(
  pass: MethodPass,
  stops: readonly number[],
  watched: readonly WatchedPoint[] = [],
): Promise<Examination> {
  const { run, mesh, bound } = pass;
  const { method, settings } = run.setup;
  const sharesOf = ({ total }: Contributions, order: number): MeshErrors['theorem'] => ({
    shares: Float64Array.from(total),
    order,
  });
  if (settings.bound === 'theorem') {
    const theorem = sharesOf((await pass.estimates()).contributions, method.boundOrder);
    return { errors: meshErrors(mesh, stops, { theorem }), fixed: 0, points: [] };
  }

  const peaks = await errorPeaks(run, pass.worst);
  const isNew = (point: WatchedPoint): boolean => !peaks.some((peak) => isSame(peak, point));
  const points = [...peaks, ...watched.filter(isNew)].slice(0, MOST_POINTS);
  const order = Math.min(method.order, method.boundOrder + MOST_EXTRA_ORDER);
  if (settings.bound === 'remark5') {
    const { contributions } = (await pass.remark5()).estimates;
    const theorem = sharesOf(contributions, METHODS['extrapolated-euler'].boundOrder);
    const tracks = { each: await trackErrors(pass, points, false), order };
    return { errors: meshErrors(mesh, stops, { tracks, theorem }), fixed: 0, points };
  }

  const isHistory =
    settings.throughout || settings.times.some((t) => 0 < t && t < mesh[pass.steps]);
  const tracks = { each: await trackErrors(pass, points, isHistory), order };
  const fixed = bound.upper - (bound.parts?.time ?? 0) || 0;
  return { errors: meshErrors(mesh, stops, { tracks }), fixed, points };
}

function isSame({ t, probe }: WatchedPoint, other: WatchedPoint): boolean {
  return t === other.t && siteOf(probe) === siteOf(other.probe);
}
