import type { Span } from '../../certify/history.ts';
import { assign, type Interval, isBounded, UNKNOWN } from '../../formula/enclosure/interval.ts';
import { slopeInput, valueInput } from '../../formula/inputs.ts';
import { brief } from '../../formula/wording.ts';
import { type End, isWall } from './data-ranges.ts';
import {
  coreOf,
  heldAtCentre,
  heldAtFluxEnd,
  isLevelAtCentre,
  slopeAtFluxEnd,
} from './end-slope.ts';
import type { HistoryReader } from './history-reader.ts';
import { LinearReader } from './linear-reader.ts';
import { intersection, type Intersection } from '../piece.ts';
import { Slope } from './slope.ts';
import { valueOf } from './spikes.ts';

export type OverSpans = (span: Span) => Interval;

/** Encloses the values and slopes that one output names: §2 and §5 of docs/outputs.md. */
export class PointReader {
  /** Why some enclosure so far is an estimate, if one is. */
  unproved: string | undefined;

  /** @param readers One for each unknown. */
  constructor(
    private readonly readers: readonly HistoryReader[],
    private readonly isEvent: boolean,
  ) {}

  at(kind: 'value' | 'slope', unknown: number, place: Interval): OverSpans {
    const later = kind === 'value' ? this.value(unknown, place) : this.slope(unknown, place);
    const { data, history } = this.readers[unknown];
    const end = data.endAt(place);
    const isGiven = end !== undefined && (kind === 'slope' || end.type === 'dirichlet');
    const nearby = data.region.around([place.lower, place.upper], data.region.rounding);
    const isAtMass = data.within(data.masses, nearby).length > 0;
    return (span) => {
      if (span[1] > 0) return later(span);
      // For an event an end's condition holds from the start, even if the initial data miss it.
      if (isGiven && this.isEvent) return later([0, history.mesh[1] * Number.EPSILON]);
      if (isAtMass) return UNKNOWN;
      return kind === 'value'
        ? data.initial.range(place.lower, place.upper)
        : data.initial.slopeAt(place);
    };
  }

  checked({ lower, upper, isContradictory }: Intersection, span: Span): Interval {
    if (isContradictory) {
      this.unproved ??= `Two enclosures contradict each other at t = ${brief(span[1])}, which is a fault in Taubound.`;
    }
    return { lower, upper };
  }

  private value(unknown: number, place: Interval): OverSpans {
    const reader = this.readers[unknown];
    const end = reader.data.endAt(place);
    if (end && isWall(end)) return (span) => end.value.during(span, this.isEvent);
    return (span) => {
      const ranges = reader.enclosures(span, place).map((u) => valueOf(reader.data, u, place));
      return this.checked(intersection(ranges), span);
    };
  }

  /** @param waiting The unknowns whose slopes at the place are to follow from this one. */
  private slope(unknown: number, place: Interval, waiting: readonly number[] = []): OverSpans {
    const reader = this.readers[unknown];
    const end = reader.data.endAt(place);
    const estimate =
      (cause: string): OverSpans =>
      (span) => {
        const { names } = reader.problem;
        const name = `${names.unknown}_${names.coordinate}(${brief(place.lower)})`;
        this.unproved ??= `${name} is estimated, as ${cause}.`;
        return reader.estimateSlope(span, place);
      };
    if (end?.type === 'neumann' || end?.type === 'robin') {
      const fromCondition = this.slopeAtFluxEnd(unknown, end, [...waiting, unknown]);
      return fromCondition ?? estimate('the condition there cannot be solved for it');
    }
    const otherwise =
      reader instanceof LinearReader
        ? this.linearSlope(reader, place, estimate)
        : estimate('a nonlinear or coupled problem has proved slopes only at a flux end');
    return end?.type === 'centre' ? this.slopeAtCentre(unknown, otherwise) : otherwise;
  }

  private slopeAtFluxEnd(
    unknown: number,
    end: End,
    waiting: readonly number[],
  ): OverSpans | undefined {
    const { data } = this.readers[unknown];
    const held = heldAtFluxEnd(data, end);
    if (waiting.some((each) => held.includes(slopeInput(each)))) return undefined;
    const place = { lower: end.x, upper: end.x };
    const assume = this.assuming(unknown, held, place, (each) => this.slope(each, place, waiting));
    const value = this.value(unknown, place);
    const fromValue = slopeAtFluxEnd(data, end, (curve, span) => curve.during(span, this.isEvent));
    return (span) => {
      assume(span);
      return fromValue(span, value(span));
    };
  }

  private slopeAtCentre(unknown: number, otherwise: OverSpans): OverSpans {
    const { data } = this.readers[unknown];
    const [lower, upper] = coreOf(data);
    const assume = this.assuming(
      unknown,
      heldAtCentre(data),
      { lower, upper },
      () => () => UNKNOWN,
    );
    return (span) => {
      assume(span);
      return isLevelAtCentre(data, span) ? { lower: 0, upper: 0 } : otherwise(span);
    };
  }

  /** Gives a function that sets the inputs of an unknown's data to their ranges at a place. */
  private assuming(
    unknown: number,
    held: readonly number[],
    place: Interval,
    slopeOf: (unknown: number) => OverSpans,
  ): (span: Span) => void {
    const { inputs } = this.readers[unknown].data;
    const readings = new Map<number, OverSpans>();
    this.readers.forEach((_, each) => {
      if (held.includes(valueInput(each))) readings.set(valueInput(each), this.value(each, place));
      if (held.includes(slopeInput(each))) readings.set(slopeInput(each), slopeOf(each));
    });
    return (span) => {
      for (const [input, read] of readings) {
        const { lower, upper } = read(span);
        assign(inputs[input], lower, upper);
      }
    };
  }

  private linearSlope(
    reader: LinearReader,
    place: Interval,
    estimate: (cause: string) => OverSpans,
  ): OverSpans {
    const slope = new Slope(reader, place);
    if (!slope.isProvable) {
      return estimate(
        reader.data.endAt(place)?.type === 'degenerate'
          ? 'the diffusion vanishes there'
          : 'the equation is not smooth, or its diffusion vanishes, there',
      );
    }
    return (span) => {
      const proved = this.checked(slope.enclose(span), span);
      if (isBounded(proved) || this.isEvent) return proved;
      return estimate(`no bound on it was found at t = ${brief(span[1])}`)(span);
    };
  }
}
