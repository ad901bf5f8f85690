// The shape w of a barrier, for a problem with one unknown. The proof measures it, so all of this is
// heuristic. A shape must be positive on the Dirichlet sides too, so it has a Robin condition there.
import { negative, product, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { literal } from '../../../formula/build.ts';
import type { Expression } from '../../../formula/expression.ts';
import { formulaOf, inputNode } from '../../../formula/inputs.ts';
import { DIRECTIONS, planeInput } from '../../../formula/plane.ts';
import { chebyshevValues } from '../../../numerics/chebyshev.ts';
import type { Surface, TensorMesh } from '../../../numerics/surface.ts';
import { combine, largestMagnitude, mix } from '../../../numerics/vector.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { type PlaneEquation, SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { rectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import type { Path } from '../../../space/space.ts';
import type { SurfaceSlab } from '../record.ts';
import { collocate, slabStep } from './collocation.ts';

const ROBIN = 10;
/** The first shape takes this many steps, in each of which heat spreads this share of an extent. */
const SMOOTHING_STEPS = 4;
const SMOOTHING_REACH = 0.2;
const SMOOTHING_ACCURACY = 1e-12;

export interface ShapeTask {
  /** Ũ. The shape has its mesh and its times. */
  readonly slab: SurfaceSlab;
  /** The shape at the start, on any mesh. */
  readonly from: Surface;
  /** The source is κρ. */
  readonly kappa: number;
  /** On a Dirichlet side a ∂ₙw + (βa/L) w = 0, with L the extent across it. By default 10. */
  readonly beta?: number;
  /** By default, those of Ũ. */
  readonly stages?: number;
  readonly accuracy?: number;
}

/** Solves the equation of small departures from Ũ, with a source. It fails as `solveSlab` does. */
export function solveShape(data: RectangleData, task: ShapeTask): SurfaceSlab | undefined {
  const { slab, from, kappa, beta = ROBIN, accuracy } = task;
  const { start, end, unknowns } = slab;
  const [inTime] = unknowns;
  const whole = rectangleSpace(withRobinSides(data, data.rectangle.equations[0], beta), inTime[0]);
  const series = whole.nonlinear ? inTime.map((surface) => whole.fromFunction([surface])) : [];
  const path: Path = (t, out) =>
    mix(out, chebyshevValues(series.length - 1, (2 * t - start - end) / (end - start)), series);
  const space = whole.nonlinear?.along(path) ?? whole;
  const collocating = { start, end, stages: task.stages ?? inTime.length - 1, accuracy };
  const source = space.homogenize(space.vector().fill(kappa));
  const step = slabStep(space, data.breaks.t, collocating, source);
  return collocate(space, step, space.fromFunction([from]), collocating);
}

/**
 * A smooth positive shape that meets those Robin conditions, with a largest value of 1 at the nodes:
 * a few implicit Euler steps from 1, with the diffusion at the time t alone.
 */
export function firstShape(data: RectangleData, mesh: TensorMesh, beta = ROBIN, t = 0): Surface {
  const [equation] = data.rectangle.equations;
  const none = formulaOf(ZERO);
  const sides = { ...equation.sides };
  for (const name of SIDE_NAMES.flat()) sides[name] = { ...sides[name], value: none };
  const bare = { ...equation, flux: [none, none] as const, source: none, sides };
  const space = rectangleSpace(withRobinSides(data, bare, beta), mesh);
  const operator = space.linearise(SMOOTHING_ACCURACY);
  operator.moveTo(data.breaks.t.inside(t, Infinity)[0]);
  const w = space.homogenize(space.vector().fill(1));
  const image = space.vector();
  operator.apply(w, image);
  // The mean rate at which 1 leaks out is a few times β·a/(ρL²).
  const shift = space.inner(w, image) / space.inner(w, w) / (4 * beta * SMOOTHING_REACH ** 2);
  for (let k = 0; k < SMOOTHING_STEPS && shift > 0; k++) {
    operator.solve(shift, w);
    combine(w, 1 / largestMagnitude(w), w);
  }
  return space.toFunction(w)[0];
}

/** A side's value is the whole flux, so it holds q·n beside −βau/L. */
function withRobinSides(data: RectangleData, equation: PlaneEquation, beta: number): RectangleData {
  const { rectangle } = data;
  const sides = { ...equation.sides };
  for (const direction of DIRECTIONS) {
    const [from, to] = rectangle.extent[direction];
    const [a, q] = [equation.diffusion, equation.flux].map((pair) => pair[direction].expression);
    const leak = product(literal(beta / (to - from)), a, inputNode(planeInput(0)));
    SIDE_NAMES[direction].forEach((name, end) => {
      const value: Expression = sum(end === 0 ? negative(q) : q, negative(leak));
      if (sides[name].type === 'dirichlet')
        sides[name] = { type: 'neumann', value: formulaOf(value) };
    });
  }
  return { ...data, rectangle: { ...rectangle, equations: [{ ...equation, sides }] } };
}
