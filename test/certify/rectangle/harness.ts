import { ModelledRectangle } from '../../../src-core/certify/rectangle/models/modelled-rectangle.ts';
import { SlabSites } from '../../../src-core/certify/rectangle/models/slab-sites.ts';
import { Obstacle } from '../../../src-core/certify/rectangle/proof/error-operator.ts';
import { measureSlab } from '../../../src-core/certify/rectangle/proof/evidence.ts';
import { RectangleBarrier } from '../../../src-core/certify/rectangle/proof/rectangle-barrier.ts';
import { chebyshevExtrema, chebyshevTransform } from '../../../src-core/numerics/chebyshev.ts';
import { Partition } from '../../../src-core/numerics/surface.ts';
import { mix } from '../../../src-core/numerics/vector.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import { rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import { PlaneGrid } from '../../../src-core/space/rectangle/plane-grid.ts';
import { toSurface } from '../../../src-core/space/rectangle/surface-transfer.ts';

// An adapted companion is so far inside its bound that a missing term would not show. These tools
// put a poor one in its place, whose error is known.

export const INSULATED = { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' };
export const COLD = { left: 'u = 0', right: 'u = 0', bottom: 'u = 0', top: 'u = 0' };

export function dataOf(file) {
  const defaults = {
    equation: 'u_t = laplacian(u)',
    finalTime: 1,
    initial: 0,
    boundary: INSULATED,
  };
  return rectangleData(buildProblem({ domain: { x: [0, 1], y: [0, 1] }, ...defaults, ...file }));
}

/** With these edges besides the ends and the breaks. */
export function meshOf({ rectangle, breaks }, { x = [], y = [], degree = 2 } = {}) {
  const partition = (more, found, extent) => {
    const edges = [...new Set([...found.partition(...extent), ...more])].sort((a, b) => a - b);
    return new Partition(edges, edges.slice(1).fill(degree));
  };
  const [alongX, alongY] = rectangle.extent;
  return { x: partition(x, breaks.x, alongX), y: partition(y, breaks.y, alongY) };
}

/** The Chebyshev coefficients in time of the interpolant of f(x, y, t). */
export function interpolated(data, mesh, f, start, end, degree = 5) {
  const grid = new PlaneGrid(data, mesh);
  const [xs, ys] = grid.axes.map(({ positions, size }) => [...positions.subarray(0, size)]);
  const levels = Array.from(chebyshevExtrema(degree), (s) => {
    const t = (start + end + s * (end - start)) / 2;
    return Float64Array.from(ys.flatMap((y) => xs.map((x) => f(x, y, t))));
  });
  const { entries } = chebyshevTransform(degree);
  return levels.map((level, k) =>
    toSurface(grid, mix(level.slice(), entries, levels, k * levels.length)),
  );
}

export function equalSteps(count, finalTime = 1) {
  return Array.from({ length: count }, (_, k) => (finalTime * (k + 1)) / count);
}

/**
 * The barrier's last states for a companion that is given as functions, which also get the index of
 * the slab. If the proof ends early, it is the obstacle instead.
 */
export function barrierFor(file, { companion, shape, forcing = 0, times, mesh } = {}) {
  const data = dataOf(file);
  const model = new ModelledRectangle(data);
  const functions = [companion ?? model.equations.map(() => () => 0)].flat();
  const negligible = [...functions, ...(shape ? [shape] : [])].map(() => ({
    residual: 1e-9,
    flux: 1e-9,
    value: 1e-9,
  }));
  let [barrier, previous] = [new RectangleBarrier(model), undefined];
  for (const [k, end] of (times ?? [data.finalTime]).entries()) {
    const start = previous?.slab.end ?? 0;
    const own = meshOf(data, typeof mesh === 'function' ? mesh(k) : mesh);
    const on = (f) => interpolated(data, own, (x, y, t) => f(x, y, t, k), start, end);
    const slab = { start, end, unknowns: functions.map(on) };
    const sites = new SlabSites(model, slab, shape && { inTime: on(shape), forcing });
    const next = barrier.advance(measureSlab(sites, previous, negligible));
    if (next instanceof Obstacle) return next;
    [barrier, previous] = [next, sites];
  }
  return barrier.states;
}
