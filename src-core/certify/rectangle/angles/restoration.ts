import { difference } from '../../../formula/algebra/arithmetic.ts';
import { evaluateExpression } from '../../../formula/evaluate.ts';
import { COORDINATES, DIRECTIONS } from '../../../formula/plane.ts';
import { chebyshevRoots } from '../../../numerics/chebyshev.ts';
import { Partition, type Surface, type TensorMesh } from '../../../numerics/surface.ts';
import { forEachCell, surfaceRounding } from '../../../numerics/surface-extremes.ts';
import { commonMesh, refined } from '../../../numerics/surface-map.ts';
import { contract } from '../../../numerics/tensor.ts';
import { combine, sum, sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import type { Pacer } from '../../../pacer.ts';
import { type RectangleData, SPOT_REACH } from '../../../problem/rectangle/data.ts';
import { PlaneGrid } from '../../../space/rectangle/plane-grid.ts';
import { toSurface } from '../../../space/rectangle/surface-transfer.ts';
import { CellFields, coordinatePatch } from '../models/cell-fields.ts';
import { boundFormula } from '../models/formula-bounds.ts';
import { inFields } from '../models/modelled-rectangle.ts';
import { PatchFormula } from '../models/patch-formula.ts';
import { roots } from '../models/roots.ts';
import { fieldNode, PLACE } from '../models/site-form.ts';
import { TensorPatch, TIME } from '../models/tensor-patch.ts';
import type { RecordedSurfaceSlab } from '../record.ts';
import type { Angle } from './angle.ts';

// Adds the angles to the history of v, as polynomials that follow them outside the spots: §6.

/** A polynomial, and a bound on its distance from what it stands for. */
interface Fit<Polynomial> {
  readonly polynomial: Polynomial;
  readonly gap: number;
}

// Empirical: they decide the mesh, and the gaps are measured.
const GRADING = 3;
/** Each degree gains about this factor on an element beside a spot. */
const CONVERGENCE = 3.7;
const MOST_DEGREE = 22;
/** Within a spot, each smaller element has this much less degree. */
const DEGREE_DROP = 4;
const LEAST_DEGREE = 3;
const MOST_DEPTH = 8;

/** @param allowed For each unknown, about how much its radii may grow. */
export async function restoreAngles(
  data: RectangleData,
  angles: readonly (readonly Angle[])[],
  slabs: readonly RecordedSurfaceSlab[],
  allowed: readonly number[],
  pacer: Pacer,
): Promise<RecordedSurfaceSlab[]> {
  const amplitudes = slabs.map((slab) =>
    angles.map((own) => own.map((angle) => fitAmplitude(data, angle, slab))),
  );
  const shares = allowed.map(
    (each, i) =>
      each /
      Math.max(
        ...amplitudes.map((all) =>
          sum(all[i].map(({ polynomial }) => sumOfMagnitudes(polynomial))),
        ),
      ),
  );
  const share = Math.min(1, ...shares);
  const [x, y] = DIRECTIONS.map((d) => gradedPartition(data, d, share));
  const fits = new Map<Angle, Fit<Surface>>();
  for (const angle of angles.flat())
    fits.set(angle, await fitAngle(data, angle, { x, y }, share, pacer));
  const surfaces = angles.map((own) => own.flatMap((angle) => fits.get(angle) ?? []));

  const restored = [];
  for (const [s, slab] of slabs.entries()) {
    if (pacer.due) await pacer.pause('companion', 1);
    const mesh = commonMesh([slab.unknowns[0][0], { x, y }]);
    const sums = slab.unknowns.map((inTime, i) =>
      added(inTime, amplitudes[s][i], surfaces[i], mesh),
    );
    restored.push({
      ...slab,
      unknowns: sums.map(({ polynomial }) => polynomial),
      radii: slab.radii.map((radius, i) => radius + sums[i].gap),
      finalRadii: slab.finalRadii.map((radius, i) => radius + sums[i].gap),
    });
  }
  return restored;
}

function added(
  inTime: readonly Surface[],
  amplitudes: readonly Fit<Vector>[],
  angles: readonly Fit<Surface>[],
  mesh: TensorMesh,
): Fit<Surface[]> {
  const polynomial = inTime.map((surface) => ({
    ...mesh,
    coefficients: refined(surface, mesh).coefficients.slice(),
  }));
  let gap = sum(inTime.map(surfaceRounding));
  angles.forEach((angle, a) => {
    const { polynomial: series, gap: ofSeries } = amplitudes[a];
    const finer = refined(angle.polynomial, mesh);
    polynomial.forEach(({ coefficients }, k) =>
      combine(coefficients, 1, coefficients, series[k], finer.coefficients),
    );
    const rounding = surfaceRounding(angle.polynomial) + surfaceRounding(finer);
    gap += sumOfMagnitudes(series) * (angle.gap + rounding) + (ofSeries * Math.PI) / 2;
  });
  return { polynomial, gap: gap + sum(polynomial.map(surfaceRounding)) };
}

function fitAmplitude(
  { breaks }: RectangleData,
  { amplitude }: Angle,
  slab: RecordedSurfaceSlab,
): Fit<Vector> {
  const { start, end, unknowns } = slab;
  const { length } = unknowns[0];
  const times = chebyshevRoots(length).map((root) => start + ((root + 1) * (end - start)) / 2);
  const polynomial = contract(
    roots(length).transform,
    times.map((t) => evaluateExpression(amplitude, NaN, t)),
  );
  const [time, fit] = [
    coordinatePatch(TIME, start, end, breaks.t),
    new TensorPatch(polynomial, [1, 1, length]),
  ];
  const { size } = boundFormula(
    misfitOf(amplitude),
    (input) => (input === PLACE.t ? time : fit),
    0,
  );
  return { polynomial, gap: size };
}

async function fitAngle(
  data: RectangleData,
  { expression }: Angle,
  mesh: TensorMesh,
  share: number,
  pacer: Pacer,
): Promise<Fit<Surface>> {
  const grid = new PlaneGrid(data, mesh);
  const [xs, ys] = grid.axes.map(({ positions }) => positions);
  const values = zeros(grid.size).map((_, k) =>
    evaluateExpression(expression, xs[k % xs.length], 0, [ys[Math.floor(k / xs.length)]]),
  );
  const polynomial = toSurface(grid, values);
  const misfit = misfitOf(expression);
  let gap = 0;
  const outside: [number, number][] = [];
  forEachCell(polynomial, data.spots, (...index) => outside.push(index));
  for (const index of outside) {
    if (pacer.due) await pacer.pause('companion', 1);
    const places = DIRECTIONS.map((d) => {
      const { edges } = mesh[COORDINATES[d]];
      return coordinatePatch(d, edges[index[d]], edges[index[d] + 1], data.breaks[COORDINATES[d]]);
    });
    const { value } = new CellFields([polynomial], ...index, [1, 1, 1]);
    gap = Math.max(gap, boundFormula(misfit, (input) => places.at(input) ?? value, share / 4).size);
  }
  return { polynomial, gap };
}

function misfitOf(expression: Angle['expression']): PatchFormula {
  return new PatchFormula(difference(inFields({ expression }), fieldNode(0, 'value')));
}

/** For angles that are right to this `share`. It goes on into the spots, where a method needs it. */
function gradedPartition(
  { rectangle, spots }: RectangleData,
  direction: 0 | 1,
  share: number,
): Partition {
  const [from, to] = rectangle.extent[direction];
  const degree = Math.min(2 + Math.ceil(Math.log(1 / share) / Math.log(CONVERGENCE)), MOST_DEGREE);
  const depth = Math.min(Math.ceil(Math.log(1 / share) / Math.log(GRADING) / 2), MOST_DEPTH);
  const points = spots.map(({ at }) => at[direction]);
  const distance = (x: number): number => Math.min(...points.map((point) => Math.abs(x - point)));
  const reach = SPOT_REACH * (to - from);
  const rings = points.flatMap((point) =>
    Array.from({ length: depth + 5 }, (_, k) => reach * GRADING ** (k - depth))
      .filter((radius) => radius !== reach)
      .flatMap((radius) => [point - radius, point + radius])
      .filter((x) => from < x && x < to && distance(x) === Math.abs(x - point)),
  );
  const all = [
    from,
    to,
    ...points,
    ...rings,
    ...spots.flatMap((spot) => spot[COORDINATES[direction]]),
  ];
  const edges = [...new Set(all)].sort((a, b) => a - b);
  const degrees = edges.slice(1).map((upper, e) => {
    const levels =
      Math.log(reach / Math.max(distance(upper), distance(edges[e]))) / Math.log(GRADING);
    return Math.max(degree - DEGREE_DROP * Math.max(0, Math.round(levels)), LEAST_DEGREE);
  });
  return new Partition(edges, degrees);
}
