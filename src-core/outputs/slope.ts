import type { Span } from '../certify/history.ts';
import { add, divide, type Interval, multiply } from '../formula/enclosure/interval.ts';
import type { EndCondition } from './data-ranges.ts';
import { earlySlope } from './early-slope.ts';
import { type HistoryReader, RECENT_SLABS } from './history-reader.ts';
import { Neighbourhood, type Stage } from './neighbourhood.ts';
import { differentiate, type Intersection, intersection, widened } from './piece.ts';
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
  g: Interval,
  u: Interval,
): Interval {
  const slope = { lower: -end.alpha, upper: -end.alpha };
  multiply(slope, slope, u);
  add(slope, slope, g);
  divide(slope, slope, data.diffusion.limit(end.x, end.inward));
  return end.inward < 0 ? slope : { lower: -slope.upper, upper: -slope.lower };
}

/** Encloses u_x after the start, inside the domain or at a Dirichlet end: §5 of docs/outputs.md. */
export class Slope {
  private readonly wall: EndCondition | undefined;
  /** The widest first. */
  private readonly neighbourhoods: readonly Neighbourhood[];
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
  enclose(span: Span, value: (span: Span) => Interval): Intersection {
    const { reader } = this;
    const index = reader.history.slabAt(span[1]);
    const { seriesOffsets } = reader.slab(index);
    const computed = this.ofCompanion(span, (e) => seriesOffsets[e]);
    const fromHistory = widened(computed, this.errorBound(index, span));
    const isEarly = index < RECENT_SLABS || reader.gapAround(span)?.[0] === 0;
    if (!isEarly) return fromHistory;
    const u = { atPlace: value(span), size: reader.afterJump(0, span[1]).size };
    return intersection([
      fromHistory,
      earlySlope(reader.data, this.place, this.neighbourhoods, span, u),
    ]);
  }

  /** What the slope would be if the error were a polynomial like Ũ. Nothing proves that it is. */
  estimate(span: Span): Interval {
    return this.ofCompanion(span, () => this.reader.radius(span));
  }

  private ofCompanion(span: Span, radiusOn: (element: number) => number): Interval {
    return valueAt(
      this.reader.companion(span, radiusOn, this.place).map(differentiate),
      this.place,
    );
  }

  /** Bounds |u_x − Ũ_x|. */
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
}
