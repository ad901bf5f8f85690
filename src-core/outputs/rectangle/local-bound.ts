import type { Span } from '../../certify/history.ts';
import { ZERO } from '../../formula/algebra/arithmetic.ts';
import { degreeIn } from '../../formula/algebra/degree.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { substitute } from '../../formula/algebra/simplify.ts';
import { sumDown, sumUp } from '../../formula/enclosure/directed.ts';
import type { Encloser } from '../../formula/enclosure/encloser.ts';
import {
  assign,
  hull,
  type Interval,
  magnitude,
  UNKNOWN,
  widened,
} from '../../formula/enclosure/interval.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import type { Expression } from '../../formula/expression.ts';
import { inputNode, inputsOf } from '../../formula/inputs.ts';
import {
  COORDINATES,
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  planeInput,
  Y_INPUT,
} from '../../formula/plane.ts';
import type { Area } from '../../numerics/tile.ts';
import { sum, times } from '../../numerics/vector.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import type { Side } from '../../problem/rectangle/rectangle.ts';
import { type Border, bordersOf, onBorder } from './sides.ts';
import { boxOf, planeEncloser } from './tile-formula.ts';
import { overlap } from './tiles.ts';

/** The surroundings reach so far that what lies beyond them counts about e⁻ᴱ. Empirical. */
const EXPONENT = 14;

/** Bounds on the equation along one direction, as u_t = κ u″ + v u′ + …. */
interface Transport {
  readonly diffusion: Interval;
  readonly diffusivity: number;
  readonly drift: number;
  /** What the flux adds to the right-hand side, before the capacity is divided out. */
  readonly source: number;
}

/** Encloses one unknown for a short time from its profile nearby and the data: §8.5 of docs/outputs.md. */
export class LocalBound {
  /** Those of the problem's formulas, and then t. The slopes stay unbounded. */
  private readonly inputs: Input[];
  private readonly capacity: Encloser;
  /** With the unknown's own slopes at zero, if it is linear in them. */
  private readonly source: Encloser;
  private readonly directions: readonly { diffusion: Encloser; flux: Encloser; drift: Encloser }[];
  private readonly sides: readonly (Border & { type: Side['type']; value: Encloser })[];
  private readonly isCovered: boolean;

  constructor(
    private readonly data: RectangleData,
    private readonly unknown: number,
  ) {
    const { equations } = data.rectangle;
    const { capacity, diffusion, flux, source, sides } = equations[unknown];
    const time = planeInput(equations.length);
    this.inputs = Array.from({ length: time + 1 }, () => new Input());
    const encloser = (node: Expression): Encloser =>
      planeEncloser(substitute(node, 't', inputNode(time)), this.inputs);

    const slopes = DIRECTIONS.map((direction) => planeInput(unknown, direction));
    const f = source.expression;
    const isLinear = degreeIn(f, slopes) <= 1;
    this.capacity = encloser(capacity.expression);
    this.source = encloser(
      isLinear ? slopes.reduce((node, each) => substitute(node, each, ZERO), f) : f,
    );
    this.directions = DIRECTIONS.map((k) => ({
      diffusion: encloser(diffusion[k].expression),
      flux: encloser(flux[k].expression),
      drift: encloser(isLinear ? differentiate(f, slopes[k]) : ZERO),
    }));
    this.sides = bordersOf(data.rectangle).map((border) => {
      const { type, value } = sides[border.name];
      return { ...border, type, value: encloser(onBorder(value.expression, border)) };
    });
    const own = [Y_INPUT, planeInput(unknown)];
    this.isCovered =
      diffusion.every(({ expression }) => !holdsUnknown(expression)) &&
      flux.every(({ expression }) => inputsOf(expression).every((input) => own.includes(input)));
  }

  /**
   * @param ranges Hold each unknown outside the spots, all through the span.
   * @param profile Encloses this one on an area at the start of the span.
   */
  on(
    area: Area,
    span: Span,
    ranges: readonly Interval[],
    profile: (area: Area) => Interval,
  ): Interval {
    if (!this.isCovered) return UNKNOWN;
    const { inputs, data } = this;
    ranges.forEach(({ lower, upper }, k) => assign(inputs[planeInput(k)], lower, upper));
    assign(inputs[inputs.length - 1], ...span);
    const age = sumUp(span[1], -span[0]);

    const reaches = DIRECTIONS.map((k) => {
      const { diffusivity, drift } = this.transport(area, k);
      return 2 * Math.sqrt(EXPONENT * diffusivity * age) + drift * age;
    });
    if (!(sum(reaches) < Infinity)) return UNKNOWN;
    const [x, y] = data.rectangle.extent.map(([first, last], k): Area['x'] => {
      const [from, to] = area[COORDINATES[k]];
      return [Math.max(first, sumDown(from, -reaches[k])), Math.min(last, sumUp(to, reaches[k]))];
    });
    const around = { x, y };
    const met = this.sides.filter(({ direction, at }) =>
      around[COORDINATES[direction]].includes(at),
    );
    const isOnSeam = met.some(
      ({ type, direction }) => type === 'periodic' && reaches[direction] > 0,
    );
    if (isOnSeam || data.spots.some((spot) => overlap(spot, around))) return UNKNOWN;

    const onSide = (encloser: Encloser, { direction, beside }: Border): Interval => ({
      ...encloser.range(boxOf({ ...around, [COORDINATES[direction]]: beside })),
    });
    const walls = met.filter(({ type }) => type === 'dirichlet');
    const given = hull([profile(around), ...walls.map((side) => onSide(side.value, side))]);
    const all = hull([given, ranges[this.unknown]]);
    const transports = DIRECTIONS.map((k) => this.transport(around, k));
    const source =
      magnitude(this.source.range(boxOf(around))) + sum(transports.map((each) => each.source));

    const fromOutside = transports.map(({ diffusivity, drift }, k) => {
      if (diffusivity + drift === 0) return 0;
      // The last factor covers the rounding of the exponent.
      const clear = Math.max(0, reaches[k] * (1 - 1e-10) - drift * age);
      return 2 * (all.upper - all.lower) * Math.exp(-(clear ** 2) / (4 * diffusivity * age));
    });
    const fluxSides = met.filter(({ type }) => type === 'neumann');
    const fromFluxes = fluxSides.map((side) => {
      const { direction } = side;
      const flux = sum(
        [side.value, this.directions[direction].flux].map((each) => magnitude(onSide(each, side))),
      );
      const { diffusion, diffusivity, drift } = transports[direction];
      const length = Math.sqrt(diffusivity * age);
      const isAlone = fluxSides.every((other) => other === side || other.direction !== direction);
      const perFlux =
        (length / Math.max(0, diffusion.lower)) * Math.exp(1 + (drift * age) / length);
      return times(flux, isAlone ? perFlux : Infinity);
    });
    return widened(
      given,
      times(source, age / this.leastCapacity(around)) + sum(fromOutside) + sum(fromFluxes),
    );
  }

  private transport(area: Area, direction: Direction): Transport {
    const { diffusion, flux, drift } = this.directions[direction];
    const [box, along] = [boxOf(area), direction === 0 ? 'x' : 't'] as const;
    const source = magnitude(flux.slope(box, along));
    // With a slope of 1 for u, the slope of the flux gains its derivative by u.
    const { series } = this.inputs[planeInput(this.unknown)];
    series.set(1, 1, 1);
    series.degree = 1;
    const carried = magnitude(flux.slope(box, along)) + source;
    series.degree = 0;
    const speed = carried + magnitude(diffusion.slope(box, along)) + magnitude(drift.range(box));
    const [range, perCapacity] = [{ ...diffusion.range(box) }, 1 / this.leastCapacity(area)];
    return {
      diffusion: range,
      diffusivity: times(range.upper, perCapacity),
      drift: times(speed, perCapacity),
      source,
    };
  }

  private leastCapacity(area: Area): number {
    return Math.max(0, this.capacity.range(boxOf(area)).lower);
  }
}
