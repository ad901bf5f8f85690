import type { Span } from '../../certify/history.ts';
import { type Interval, UNKNOWN, widened } from '../../formula/enclosure/interval.ts';
import type { End } from './data-ranges.ts';
import { earlySlope } from './early-slope.ts';
import { RECENT_SLABS } from './history-reader.ts';
import type { LinearReader } from './linear-reader.ts';
import { Neighbourhood, type Stage } from './neighbourhood.ts';
import { intersection, type Intersection } from '../piece.ts';
import { recent } from '../recent.ts';
import { NO_WALL, slabStage, wallDefect } from './slab-stages.ts';

// Empirical limits on the search for the best comparison. Each one that is tried gives a bound.
const MOST_HALVINGS = 50;
/** Narrower neighbourhoods are not tried once a bound is this many times the best. */
const HOPELESS = 4;
/** The windows, in slabs, over which coefficients that depend on t are bounded. */
const WINDOWS = [RECENT_SLABS, 8, 1];

/** Neighbourhoods by the number of times that the widest was halved. */
type Neighbourhoods = (halvings: number) => Neighbourhood;

interface SlabBounds {
  readonly radius: number;
  /** Whether every defect has a bound. */
  readonly isBounded: boolean;
  readonly stage: (halvings: number) => Stage;
}

/**
 * Encloses u_x for a linear problem after the start, inside the domain or at a Dirichlet end: §5 of
 * docs/outputs.md.
 */
export class Slope {
  /** Whether the coefficients are smooth enough at the place for any proof. */
  readonly isProvable: boolean;
  /** By the last slab of their window, and then by the first. */
  private readonly windows: (last: number) => (first: number) => Neighbourhoods;
  private readonly slabs: (index: number) => SlabBounds;

  constructor(
    private readonly reader: LinearReader,
    private readonly place: Interval,
  ) {
    const { data, history } = reader;
    const end = data.endAt(place);
    const widest = this.widest(end);
    const over = (window: Span): Neighbourhoods =>
      recent(MOST_HALVINGS, (k) => new Neighbourhood(data, place, widest / 2 ** k, window));
    const always = over([0, data.finalTime]);
    this.windows = recent(2, (last) =>
      recent(WINDOWS.length + 1, (first) =>
        data.isSteady ? always : over([history.mesh[first], history.mesh[last + 1]]),
      ),
    );
    this.isProvable = (!end || end.type === 'dirichlet') && this.fromStart(0).length > 0;

    this.slabs = recent(RECENT_SLABS + 1, (index) => {
      const slab = reader.slab(index);
      const previous = index > 0 ? reader.slab(index - 1) : undefined;
      const wall = end ? wallDefect(slab, end) : NO_WALL;
      const radius = reader.radius([slab.start, slab.end]);
      const isBounded =
        wall.rates.every(({ size }) => size < Infinity) &&
        !slab.loads.some(({ isIntegrated }) => isIntegrated);
      const stage = (k: number): Stage =>
        slabStage(data, slab, previous, always(k).interval, radius, wall);
      return { radius, isBounded, stage: recent(MOST_HALVINGS, stage) };
    });
  }

  enclose(span: Span): Intersection {
    const { reader } = this;
    const index = reader.history.slabAt(span[1]);
    const fromHistory = this.fromHistory(index, span);
    const isEarly = index < RECENT_SLABS || reader.gapAround(span)?.[0] === 0;
    if (!isEarly) return fromHistory;
    const early = reader.afterJump(0, span[1]);
    return intersection([
      fromHistory,
      earlySlope(reader.data, this.place, this.fromStart(index), span, (on) => early.sizeOn(on)),
    ]);
  }

  private fromHistory(index: number, span: Span): Interval {
    const { reader } = this;
    if (reader.radius(span) === Infinity) return UNKNOWN;
    const { seriesOffsets } = reader.slab(index);
    const windows = reader.data.isSteady ? [RECENT_SLABS] : WINDOWS;
    const firsts = new Set(windows.map((count) => Math.max(0, index + 1 - count)));
    return widened(
      reader.slopeOfCompanion(span, this.place, (e) => seriesOffsets[e]),
      Math.min(...[...firsts].map((first) => this.errorBound(first, index, span))),
    );
  }

  /** The distance that the widest neighbourhood reaches. On a ring it stays short of meeting itself. */
  private widest(end: End | undefined): number {
    const { ends, length, isRing } = this.reader.data.region;
    if (isRing) return 0.499 * length;
    return end ? length : Math.min(this.place.lower - ends[0], ends[1] - this.place.upper);
  }

  /** The neighbourhoods that serve from t = 0 to the end of a slab. */
  private fromStart(last: number): Neighbourhood[] {
    const all = this.windows(last)(0);
    return Array.from({ length: MOST_HALVINGS }, (_, k) => all(k)).filter((each) => each.isSmooth);
  }

  /** Bounds |u_x − Ũ_x| over a span within the last of some slabs, by starting within them. */
  private errorBound(first: number, last: number, span: Span): number {
    const neighbourhoods = this.windows(last)(first);
    const lateStarts = this.lateStarts(last, span);
    let best = Infinity;
    for (let k = 0; k < MOST_HALVINGS; k++) {
      const neighbourhood = neighbourhoods(k);
      if (!neighbourhood.isSmooth) continue;
      const latest = this.slabs(last).stage(k);
      const bounds = [
        neighbourhood.slopeBound(this.stages(first, last, k), span),
        ...lateStarts.map((late) => neighbourhood.slopeBound([{ ...latest, ...late }], span)),
      ];
      const least = Math.min(...bounds.map(({ bound }) => bound));
      if (least < best) best = least;
      if (least > HOPELESS * best || !bounds.some(({ isTooWide }) => isTooWide)) break;
    }
    return best;
  }

  private *stages(first: number, last: number, k: number): Generator<Stage> {
    for (let j = last; j >= first; j--) yield this.slabs(j).stage(k);
  }

  /** Starts within the slab, for where the radius falls over it or its own start is a jump. */
  private lateStarts(index: number, [from, to]: Span): Pick<Stage, 'start' | 'size'>[] {
    const { reader } = this;
    const { radius, isBounded } = this.slabs(index);
    if (isBounded && radius <= 2 * reader.radius([from, to])) return [];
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
