import type { Span } from '../certify/history.ts';
import { above, below } from '../formula/enclosure/directed.ts';
import { Input, worse } from '../formula/enclosure/tape.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { assign, type Interval, isBounded } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import { INPUTS, type Output, type Quantity } from '../problem/output.ts';
import { Composition, type PartialRange } from './composition.ts';
import type { Curve } from './curve.ts';
import { type End, isWall } from './data-ranges.ts';
import { isLevelAtCentre, slopeAtFluxEnd } from './end-slope.ts';
import type { HistoryReader } from './history-reader.ts';
import { type Intersection, intersection, UNKNOWN } from './piece.ts';
import { Slope } from './slope.ts';
import { integralOf, maximumOf, minimumOf, valueOf } from './spikes.ts';

const NOWHERE = { x0: 0, x1: 0, t0: 0, t1: 0 };

const REDUCTIONS = { integral: integralOf, max: maximumOf, min: minimumOf } as const;

/** Encloses one quantity over a span, given the inputs that come before it. */
type Reading = (span: Span, inputs: readonly PartialRange[]) => Interval & Partial<PartialRange>;

/** Encloses the formula of one output over spans of time. */
export class OutputEncloser {
  /** Why some enclosure so far is an estimate, if one is. */
  unproved: string | undefined;
  private readonly readings: readonly Reading[];
  private readonly inputs: readonly Input[];
  private readonly encloser: Encloser;

  constructor(
    private readonly output: Output,
    private readonly reader: HistoryReader,
  ) {
    const count = INPUTS.firstQuantity + output.quantities.length;
    this.readings = output.quantities.map((quantity) => this.reading(quantity));
    this.inputs = Array.from({ length: count }, () => new Input());
    this.encloser = new Encloser(output.formula, this.inputs);
  }

  over(span: Span): PartialRange {
    const { inputs } = this;
    assign(inputs[INPUTS.time], ...span);
    this.readings.forEach((read, k) => {
      const { lower, upper, definedness = 'defined' } = read(span, inputs);
      const range = lower <= upper ? { lower, upper } : UNKNOWN;
      Object.assign(inputs[INPUTS.firstQuantity + k], range, { definedness });
    });
    const definedness = this.encloser.definedness(NOWHERE);
    const { lower, upper } = definedness === 'undefined' ? UNKNOWN : this.encloser.range(NOWHERE);
    return { lower, upper, definedness };
  }

  private reading(quantity: Quantity): Reading {
    if ('of' in quantity) return this.overDomain(quantity);
    const { kind, place } = quantity;
    const later = kind === 'value' ? (span: Span) => this.value(place, span) : this.slope(place);
    const { data } = this.reader;
    const end = data.endAt(place);
    const isGiven = end !== undefined && (kind === 'slope' || end.type === 'dirichlet');
    const nearby = data.region.around([place.lower, place.upper], data.region.rounding);
    const isAtMass = data.within(data.masses, nearby).length > 0;
    return (span) => {
      if (span[1] > 0) return later(span);
      // For an event an end's condition holds from the start, even if the initial data miss it.
      if (isGiven && this.output.isEvent) return later(this.firstMoment);
      if (isAtMass) return UNKNOWN;
      return kind === 'value'
        ? data.initial.range(place.lower, place.upper)
        : data.initial.slopeAt(place);
    };
  }

  private get firstMoment(): Span {
    return [0, this.reader.history.mesh[1] * Number.EPSILON];
  }

  /** An end's data over a span. At an instant where they jump, u is its limit from earlier times. */
  private endData(value: Curve, [from, to]: Span): Interval {
    if (to === 0) return value.range(...this.firstMoment);
    if (from < to) return value.range(from, to);
    // A listed time just after a jump is meant to be at it, but an event's instants are exact.
    return this.output.isEvent ? value.range(below(to), to) : value.limit(to, -1);
  }

  private value(place: Interval, span: Span): Interval {
    const { reader } = this;
    const end = reader.data.endAt(place);
    if (end?.type === 'dirichlet') return this.endData(end.value, span);
    const ranges = reader.enclosures(span, place).map((u) => valueOf(reader.data, u, place));
    return this.checked(intersection(ranges), span);
  }

  private checked({ lower, upper, isContradictory }: Intersection, span: Span): Interval {
    if (isContradictory) {
      this.unproved ??= `Two enclosures contradict each other at t = ${brief(span[1])}, which is a fault in Taubound.`;
    }
    return { lower, upper };
  }

  private slope(place: Interval): (span: Span) => Interval {
    const { reader } = this;
    const { data } = reader;
    const end = data.endAt(place);
    if (end?.type === 'neumann' || end?.type === 'robin') {
      const fromValue = slopeAtFluxEnd(data, end, (curve, span) => this.endData(curve, span));
      return (span) => fromValue(span, this.value(place, span));
    }
    const slope = new Slope(reader, place);
    const { unknown, coordinate } = reader.problem.names;
    const name = `${unknown}_${coordinate}(${brief(place.lower)})`;
    return (span) => {
      if (end?.type === 'centre' && isLevelAtCentre(data, span)) return { lower: 0, upper: 0 };
      if (!slope.isProvable) {
        const cause =
          end?.type === 'degenerate'
            ? 'the diffusion vanishes'
            : 'the equation is not smooth, or its diffusion vanishes,';
        this.unproved ??= `${name} is estimated, as ${cause} there.`;
        return slope.estimate(span);
      }
      const proved = this.checked(slope.enclose(span), span);
      if (isBounded(proved) || this.output.isEvent) return proved;
      this.unproved ??= `${name} is estimated, as no bound on it was found at t = ${brief(span[1])}.`;
      return slope.estimate(span);
    };
  }

  private overDomain({ kind, of, breaks }: Extract<Quantity, { of: unknown }>): Reading {
    const { reader } = this;
    const { data } = reader;
    const { expression } = of;
    const isSolution = expression.kind === 'number' && expression.input === INPUTS.solution;
    const composition = isSolution ? undefined : new Composition(of, breaks, data.region);
    const hasWalls = this.output.isEvent && kind !== 'integral';
    const walls = hasWalls ? data.ends.filter(isWall) : [];
    const extreme = kind === 'max' ? Math.max : Math.min;
    return (span, inputs) => {
      const results = reader
        .enclosures(span)
        .map((u) => composition?.apply(u, inputs) ?? { ...u, definedness: 'defined' as const });
      const states = results.map(({ definedness }) => definedness);
      if (states.includes('undefined')) return { ...UNKNOWN, definedness: 'undefined' };
      const inside = intersection(results.map((each) => REDUCTIONS[kind](data, each)));
      return walls
        .map((wall) => this.besideWall(wall, span, composition, inputs))
        .reduce(
          (a, b) => ({
            lower: extreme(a.lower, b.lower),
            upper: extreme(a.upper, b.upper),
            definedness: worse(a.definedness, b.definedness),
          }),
          {
            ...this.checked(inside, span),
            definedness: states.includes('defined') ? 'defined' : 'doubtful',
          },
        );
    };
  }

  /** Encloses the values that u, or a formula in u, approaches at a Dirichlet end. */
  private besideWall(
    wall: End,
    span: Span,
    composition: Composition | undefined,
    inputs: readonly PartialRange[],
  ): PartialRange {
    const { lower, upper } = this.endData(wall.value, span);
    if (!composition) return { lower, upper, definedness: 'defined' };
    const [x0, x1] = wall.inward > 0 ? [wall.x, above(wall.x)] : [below(wall.x), wall.x];
    return composition.range(x0, x1, { lower: below(lower), upper: above(upper) }, inputs);
  }
}
