import { type Interval, meet, UNKNOWN, widened } from '../../../formula/enclosure/interval.ts';
import { DIRECTIONS } from '../../../formula/plane.ts';
import { isPeriodic } from '../../../problem/rectangle/rectangle.ts';
import { UNDERFLOW } from '../../models/rounding.ts';
import type { ModelledRectangle } from '../models/modelled-rectangle.ts';
import { PLACE } from '../models/site-form.ts';
import { AXES } from '../models/tensor-patch.ts';
import { ErrorOperator, Obstacle, type OperatorBounds } from './error-operator.ts';
import type { Evidence } from './evidence.ts';
import { SliverGuard } from './hidden-data.ts';
import { Kernel, type KernelBounds, worstOf } from './kernel.ts';
import { initialRange, ownRanges, valueRange } from './own-range.ts';
import { RoughPart } from './rough-part.ts';
import {
  boundShape,
  type Crossing,
  crossSlab,
  dampingFor,
  type Row,
  type ShapeBounds,
} from './slab-barrier.ts';
import { SlabLoads, type Supposition } from './slab-loads.ts';

/** One unknown at the end of a slab. */
export interface BarrierState {
  /** Bounds |u − Ũ| at all instants of the slab after its start, and at its end. */
  readonly radius: number;
  readonly finalRadius: number;
  readonly amplitude: number;
  readonly rough: RoughPart;
  /** Holds u at the end. */
  readonly range: Interval;
  // These say what a load on the next slab will cost.
  readonly kernel: Kernel;
  readonly damping: number;
  readonly bounds: OperatorBounds;
  readonly shape: ShapeBounds;
}

/** Covers the rounding in the barrier's own arithmetic, whose terms are all positive. */
const SAFETY = 1 + 1e-9;
// Empirical: they decide whether a tube closes, and never whether a bound holds.
const MOST_TUBES = 12;
const TUBE_MARGIN = 1.25;
/** A tube that is wider than this share of the range of u is cut to that range. */
const WIDE_SHARE = 1e-3;

/** The barrier of docs/rectangles.md up to some time. It never changes, so a slab can be tried. */
export class RectangleBarrier {
  constructor(
    readonly model: ModelledRectangle,
    /** Empty before the first slab. */
    readonly states: readonly BarrierState[] = [],
    private readonly guards = AXES.map((axis) => new SliverGuard(model.data, axis)),
  ) {}

  /** The barrier at the end of the next slab, once a tube closes around Ũ there: §4.4. */
  advance(evidence: Evidence): RectangleBarrier | Obstacle {
    const { model, states } = this;
    const { sites } = evidence;
    const shape = boundShape(sites);
    if (!(shape.lower > 0 && shape.upper < Infinity)) return new Obstacle('too-wide');
    const operators = model.equations.map((_, i) => new ErrorOperator(sites, i));
    const loads = operators.map((operator, i) => new SlabLoads(evidence, i, operator));
    const starts = loads.map((each, i) => {
      const { amplitude = 0, rough = new RoughPart() } = states.at(i) ?? {};
      return { amplitude, rough: rough.given(each.change(amplitude)), atWalls: each.atWalls };
    });
    const firstRanges = model.equations.map(
      (_, i) => states.at(i)?.range ?? initialRange(evidence, i),
    );

    let supposed: Supposition = { amplitudes: starts.map(() => 0), rough: starts.map(() => 0) };
    let [ranges, isCut] = [firstRanges.map(() => UNKNOWN), model.isLinear];
    let allBounds: (OperatorBounds | Obstacle)[] | undefined;
    for (let tries = 0; tries < MOST_TUBES; tries++) {
      const radii = radiiOf(supposed, shape);
      if (
        !isCut &&
        firstRanges.some(({ lower, upper }, i) => radii[i] > WIDE_SHARE * (upper - lower))
      ) {
        const kernelOf = this.kernelOf.bind(this);
        [ranges, isCut] = [ownRanges(evidence, operators, firstRanges, kernelOf) ?? ranges, true];
      }
      const tube = radii.map((radius, i) => ({ radius, range: ranges[i] }));
      if (!allBounds || !model.isLinear) allBounds = operators.map((each) => each.on(tube));

      const rows: Row[] = [];
      for (const [i, bounds] of allBounds.entries()) {
        if (bounds instanceof Obstacle) return bounds;
        const [kernel, damping] = [this.kernelOf(bounds.kernel, i), dampingFor(bounds, shape, i)];
        const load = loads[i].lasting(supposed, bounds, shape.upper, kernel, damping);
        rows.push({ ...starts[i], bounds, kernel, damping, load });
      }
      const crossing = crossSlab(rows, shape, sites.slab.end - sites.slab.start);
      if (!crossing || !radiiOf(crossing.most, shape).every((radius) => radius < Infinity)) break;
      if (isWithin(crossing.most, supposed))
        return this.after(evidence, rows, shape, crossing, ranges);
      supposed = withMargin(crossing.most);
    }
    return new Obstacle('too-wide');
  }

  /** The kernel of an unknown from the start until now, and under these further bounds. */
  kernelOf(bounds: KernelBounds, unknown: number): Kernel {
    const { data, equations } = this.model;
    const equation = equations[unknown];
    const [x, y] = DIRECTIONS.map((d) => ({
      length: data.rectangle.extent[d][1] - data.rectangle.extent[d][0],
      walls: Number(equation.isWall(d, 'lower')) + Number(equation.isWall(d, 'upper')),
      isRing: isPeriodic(data.rectangle, d),
    }));
    const earlier = this.states.at(unknown)?.kernel.bounds ?? bounds;
    const flattens = equation.diffuses && !equation.capacity.inputs.includes(PLACE.t);
    return new Kernel(worstOf(earlier, bounds), [x, y], flattens);
  }

  private after(
    { sites }: Evidence,
    rows: readonly Row[],
    shape: ShapeBounds,
    { most, last }: Crossing,
    ranges: readonly Interval[],
  ): RectangleBarrier | Obstacle {
    const [radii, finalRadii] = [radiiOf(most, shape), radiiOf(last, shape)];
    const along = radii.map((_, i) => valueRange(sites, i));
    const values = radii.map((radius, i) => meet(ranges[i], widened(along[i], radius)));
    if (this.guards.some((guard) => guard.hidesWithin(values))) return new Obstacle('irregular');
    const states = rows.map(({ rough, kernel, damping, load, bounds }, i) => ({
      radius: radii[i],
      finalRadius: finalRadii[i],
      amplitude: last.amplitudes[i],
      rough: rough.movedTo(load.end, kernel, damping).given(load),
      range: meet(ranges[i], widened(along[i], finalRadii[i])),
      kernel,
      damping,
      bounds,
      shape,
    }));
    return new RectangleBarrier(this.model, states, this.guards);
  }
}

function radiiOf({ amplitudes, rough }: Supposition, shape: Interval): number[] {
  return amplitudes.map((m, i) => SAFETY * (m * shape.upper + rough[i]));
}

function isWithin(found: Supposition, supposed: Supposition): boolean {
  return (['amplitudes', 'rough'] as const).every((key) =>
    found[key].every((each, i) => SAFETY * each < supposed[key][i]),
  );
}

function withMargin({ amplitudes, rough }: Supposition): Supposition {
  const wider = (each: number): number => TUBE_MARGIN * each + UNDERFLOW;
  return { amplitudes: amplitudes.map(wider), rough: rough.map(wider) };
}
