import type { Span } from '../certify/history.ts';
import { Input } from '../formula/enclosure/tape.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { assign, type Interval, isBounded } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import { INPUTS, type Output, type Quantity } from '../problem/output.ts';
import { Composition } from './composition.ts';
import { endDataRange } from './data-ranges.ts';
import type { HistoryReader } from './history-reader.ts';
import { intersection, UNKNOWN } from './piece.ts';
import { integral, maximum, minimum, valueAt } from './reductions.ts';
import { Slope, slopeAtFluxEnd } from './slope.ts';

const NOWHERE = { x0: 0, x1: 0, t0: 0, t1: 0 };

const REDUCTIONS = { integral, max: maximum, min: minimum } as const;

/** Encloses one quantity over a span, given the inputs that come before it. */
type Reading = (span: Span, inputs: readonly Interval[]) => Interval;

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

  over(span: Span): Interval {
    const { inputs } = this;
    assign(inputs[INPUTS.time], ...span);
    this.readings.forEach((read, k) => {
      const { lower, upper } = read(span, inputs);
      const range = lower <= upper ? { lower, upper } : UNKNOWN;
      assign(inputs[INPUTS.firstQuantity + k], range.lower, range.upper);
    });
    const { lower, upper } = this.encloser.range(NOWHERE);
    return { lower, upper };
  }

  private reading(quantity: Quantity): Reading {
    if ('of' in quantity) return this.overDomain(quantity);
    const { kind, place } = quantity;
    const later = kind === 'value' ? (span: Span) => this.value(place, span) : this.slope(place);
    const { data, history } = this.reader;
    const end = data.endAt(place);
    const isGiven = end !== undefined && (kind === 'slope' || end.type === 'dirichlet');
    return (span) => {
      if (span[1] > 0) return later(span);
      // For an event an end's condition holds from the start, even if the initial data miss it.
      if (isGiven && this.output.isEvent) return later([0, history.mesh[1] * Number.EPSILON]);
      return kind === 'value'
        ? data.initial.range(place.lower, place.upper)
        : data.initial.slopeAt(place);
    };
  }

  private value(place: Interval, span: Span): Interval {
    const { reader } = this;
    const end = reader.data.endAt(place);
    if (end?.type === 'dirichlet') return endDataRange(end, span);
    return intersection(reader.enclosures(span, place).map((pieces) => valueAt(pieces, place)));
  }

  private slope(place: Interval): (span: Span) => Interval {
    const { reader } = this;
    const end = reader.data.endAt(place);
    if (end && end.type !== 'dirichlet') {
      return (span) => slopeAtFluxEnd(reader, end, span, this.value(place, span));
    }
    const slope = new Slope(reader, place);
    const name = `u_x(${brief(place.lower)})`;
    return (span) => {
      if (!slope.isProvable) {
        this.unproved ??= `${name} is estimated, as the diffusion or the convection is not smooth there.`;
        return slope.estimate(span);
      }
      const proved = slope.enclose(span, (when) => this.value(place, when));
      if (isBounded(proved) || this.output.isEvent) return proved;
      this.unproved ??= `${name} is estimated, as no bound on it was found at t = ${brief(span[1])}.`;
      return slope.estimate(span);
    };
  }

  private overDomain({ kind, of, breaks }: Extract<Quantity, { of: unknown }>): Reading {
    const { reader } = this;
    const [left, right] = reader.data.domain;
    const { expression } = of;
    const isSolution = expression.kind === 'number' && expression.input === INPUTS.solution;
    const composition = isSolution ? undefined : new Composition(of, breaks, right - left);
    return (span, inputs) =>
      intersection(
        reader.enclosures(span).map((u) => REDUCTIONS[kind](composition?.apply(u, inputs) ?? u)),
      );
  }
}
