import type { Span } from '../certify/history.ts';
import {
  add,
  divide,
  type Interval,
  isBounded,
  magnitude,
  multiply,
  subtract,
} from '../formula/enclosure/interval.ts';
import { times } from '../numerics/vector.ts';
import { type EndCondition, endDataRange } from './data-ranges.ts';
import { type HistoryReader, RECENT_SLABS } from './history-reader.ts';
import { Neighbourhood, ofStart, type Stage } from './neighbourhood.ts';
import {
  around,
  differentiate,
  intersection,
  midpointAndRadius,
  UNKNOWN,
  widened,
} from './piece.ts';
import { recent } from './recent.ts';
import { valueAt } from './reductions.ts';
import { NO_WALL, slabStage, type WallDefect, wallDefect } from './slab-stages.ts';

// Empirical limits on the search for the best comparison. Each one that is tried gives a bound.
const MOST_HALVINGS = 50;
/** Narrower neighbourhoods are not tried once a bound is this many times the best. */
const HOPELESS = 4;

interface SlabBounds {
  readonly wall: WallDefect;
  readonly radius: number;
  /** By the index of a neighbourhood. */
  readonly stage: (k: number) => Stage;
}

/** At a flux end a ∂ₙu + αu = g gives the slope from the value `u`: §5 of docs/outputs.md. */
export function slopeAtFluxEnd(
  { data }: HistoryReader,
  end: EndCondition,
  span: Span,
  u: Interval,
): Interval {
  const slope = { lower: -end.alpha, upper: -end.alpha };
  multiply(slope, slope, u);
  add(slope, slope, endDataRange(end, span));
  divide(slope, slope, data.diffusion.limit(end.x, end.inward));
  return end.inward < 0 ? slope : { lower: -slope.upper, upper: -slope.lower };
}

/** Encloses u_x after the start, inside the domain or at a Dirichlet end: §5 of docs/outputs.md. */
export class Slope {
  private readonly wall: EndCondition | undefined;
  /** The widest first. */
  private readonly neighbourhoods: readonly Neighbourhood[];
  /** Encloses √a at the place. */
  private readonly root: Interval;
  private readonly slabs: (index: number) => SlabBounds;

  constructor(
    private readonly reader: HistoryReader,
    private readonly place: Interval,
  ) {
    const { data } = reader;
    const [left, right] = data.domain;
    this.wall = data.endAt(place);
    const widest = this.wall ? right - left : Math.min(place.lower - left, right - place.upper);
    this.neighbourhoods = Array.from(
      { length: MOST_HALVINGS },
      (_, k) => new Neighbourhood(data, place, widest / 2 ** k),
    ).filter(({ isSmooth }) => isSmooth);
    const a = data.diffusion.range(place.lower, place.upper);
    this.root = { lower: Math.sqrt(a.lower), upper: Math.sqrt(a.upper) };
    this.slabs = recent(RECENT_SLABS + 1, (index) => {
      const slab = reader.slab(index);
      const previous = index > 0 ? reader.slab(index - 1) : undefined;
      const wall = this.wall ? wallDefect(slab, this.wall) : NO_WALL;
      const radius = reader.radius([slab.start, slab.end]);
      const stage = (k: number): Stage =>
        slabStage(slab, previous, this.neighbourhoods[k].interval, radius, wall);
      return { wall, radius, stage: recent(MOST_HALVINGS, stage) };
    });
  }

  /** Whether the coefficients are smooth enough at the place for any proof. */
  get isProvable(): boolean {
    return this.neighbourhoods.length > 0;
  }

  /** `value` encloses u at the place over the span. */
  enclose([from, to]: Span, value: (span: Span) => Interval): Interval {
    const { reader } = this;
    const index = reader.history.slabAt(to);
    const instant = Math.min(to, this.slabs(index).wall.lastInstant ?? to);
    const span: Span = from < to ? [from, to] : [instant, instant];
    const computed = this.ofCompanion(span, reader.slab(index).offset);
    const fromHistory = widened(computed, this.errorBound(index, span) / this.root.lower);
    const isEarly = index < RECENT_SLABS || reader.gapAround(span)?.[0] === 0;
    return isEarly
      ? intersection([fromHistory, this.fromInitialData(span, value(span))])
      : fromHistory;
  }

  /** What the slope would be if the error were a polynomial like Ũ. Nothing proves that it is. */
  estimate(span: Span): Interval {
    return this.ofCompanion(span, this.reader.radius(span));
  }

  private ofCompanion(span: Span, radius: number): Interval {
    return valueAt(this.reader.companion(span, radius, this.place).map(differentiate), this.place);
  }

  /** Bounds √a·|u_x − Ũ_x|. */
  private errorBound(index: number, span: Span): number {
    const { wall } = this.slabs(index);

    const lateStarts = this.lateStarts(index, span);
    let best = Infinity;
    for (const [k, neighbourhood] of this.neighbourhoods.entries()) {
      const latest = this.slabs(index).stage(k);
      const atPlace = (size: number): number => (this.wall ? wall.size : size);
      const bounds = [
        neighbourhood.slopeBound(this.stages(index, k), span, atPlace(latest.size)),
        ...lateStarts.map((late) =>
          neighbourhood.slopeBound([{ ...latest, ...late }], span, atPlace(late.size)),
        ),
      ];
      const least = Math.min(...bounds.map(({ bound }) => bound));
      if (least < best) best = least;
      if (least > HOPELESS * best || !bounds.some(({ isTooWide }) => isTooWide)) break;
    }
    return best;
  }

  private *stages(index: number, k: number): Generator<Stage> {
    for (let j = index; j >= 0 && j > index - RECENT_SLABS; j--) yield this.slabs(j).stage(k);
  }

  /** Starts within the slab, for where the radius falls over it or its own start is a jump. */
  private lateStarts(index: number, [from, to]: Span): Pick<Stage, 'start' | 'size'>[] {
    const { reader } = this;
    const { wall, radius } = this.slabs(index);
    const isSteady = radius <= 2 * reader.radius([from, to]);
    if (isSteady && wall.rates.every(({ size }) => size < Infinity)) return [];
    const starts = [];
    let age = from - reader.history.mesh[index];
    for (let earlier = Infinity; from - (age /= 2) < from;) {
      const size = reader.radius([from - age, to]);
      // The bound grows like size/√age.
      if (!(Math.SQRT2 * size < earlier)) break;
      starts.push({ start: from - age, size });
      earlier = size;
    }
    return starts;
  }

  /** §5.4: just after the start, u is compared with a tangent to the initial data. */
  private fromInitialData(span: Span, value: Interval): Interval {
    const { reader, place, wall } = this;
    const { data } = reader;
    const to = span[1];
    const largest = reader.afterJump(0, to).size;
    const start = wall
      ? data.initial.limit(wall.x, wall.inward)
      : data.initial.range(place.lower, place.upper);
    const moved = { ...value };
    subtract(moved, value, start);
    const wallRate = wall ? magnitude(wall.value.slope(0, to)) : 0;
    const step = wall && this.initialStep(wall);

    const enclosures = this.neighbourhoods.map((neighbourhood) => {
      const { interval, firstOrder, reaction } = neighbourhood;
      const [slope, doubt] = midpointAndRadius(data.initial.slope(...interval));
      const width = interval[1] - interval[0];
      const line = magnitude(start) + Math.abs(slope) * width;
      const size =
        data.sourceSize(interval, [0, to]) + firstOrder * Math.abs(slope) + reaction * line;
      const stage = {
        start: 0,
        end: to,
        size: largest + line,
        atWall: wallRate * to,
        forcings: [{ start: 0, end: to, size: size + wallRate, mass: Infinity, points: 0 }],
        change: { size: doubt * width, slope: doubt },
      };
      const { bound } = neighbourhood.slopeBound([stage], span, magnitude(moved), true);
      const total = around(slope, bound / this.root.lower);
      if (!step || !isBounded(total)) return total;
      const [least, most] = [ofStart(to), ofStart(span[0]) + 1 / neighbourhood.reach];
      const ofStep = { lower: least / this.root.upper, upper: most / this.root.lower };
      ofStep.lower -= times(8 * Number.EPSILON, ofStep.lower);
      multiply(ofStep, ofStep, step);
      add(ofStep, ofStep, total);
      return ofStep;
    });
    return intersection([UNKNOWN, ...enclosures]);
  }

  /** The step in u from left to right between a wall and the initial data, if it exceeds rounding. */
  private initialStep({ x, inward, value }: EndCondition): Interval | undefined {
    const [inside, given] = [this.reader.data.initial.limit(x, inward), value.limit(0, 1)];
    const step = { lower: 0, upper: 0 };
    if (inward > 0) subtract(step, inside, given);
    else subtract(step, given, inside);
    const rounding = inside.rounding + given.rounding;
    return step.lower > rounding || step.upper < -rounding ? step : undefined;
  }
}
