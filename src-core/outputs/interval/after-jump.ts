import type { Span } from '../../certify/history.ts';
import { hull, type Interval, magnitude, widened } from '../../formula/enclosure/interval.ts';
import { lastAtMost, sum, times } from '../../numerics/vector.ts';
import { type DataRanges, isWall } from './data-ranges.ts';
import { around, cut, differentiate, flatPiece, type Piece, rangeOf, restrict } from '../piece.ts';
import { DAMPING, perFlux, reach } from './reach.ts';
import { type Plume, plumeOf } from './release.ts';
import type { Piecewise } from './spikes.ts';

/** What some causes add to u: at most `fixed` + `perSize`·sup |u|. */
interface Gain {
  readonly fixed: number;
  readonly perSize: number;
}

/**
 * Encloses u for a short span from its profile at the start and the data alone, by comparison with
 * what lies within the reach of diffusion: §4 of docs/outputs.md. Unlike the history's radius, it
 * is wide only near a jump. Data with no bound are set apart as releases; the rest is regular.
 */
export class AfterJump {
  /** The regular part at the start, with an edge at each point term. */
  private readonly profile: readonly Piece[];
  private readonly lefts: readonly number[];
  /** What each flux end and point term adds to the regular part. */
  private readonly fluxes: readonly (Gain & { x: number })[];
  /** Bounds the regular part everywhere, throughout the span. */
  private readonly size: number;
  private readonly plumes: readonly Plume[];
  private pieces?: Piece[];

  /** Starts from u at the start of the span, from left to right. */
  constructor(
    private readonly data: DataRanges,
    { pieces, spikes }: Piecewise,
    private readonly span: Span,
  ) {
    this.profile = cut(
      pieces,
      data.points.map(({ x }) => x),
    );
    this.lefts = this.profile.map(({ left }) => left);

    const releases = [...spikes];
    const sites = [...data.ends, ...data.points].filter((site) => !isWall(site));
    this.fluxes = sites.map(({ x, value, alpha }) => {
      const [given, each] = [value.size(...span), perFlux(data, [x, x], span)];
      if (given === Infinity) {
        const capacity = data.capacity.positiveRange(data.region.ends, span).lower;
        releases.push({ interval: [x, x], weight: around(0, value.integral(...span) / capacity) });
      }
      const fixed = given < Infinity ? times(each, given) : 0;
      return { x, fixed, perSize: times(each, alpha.size(...span)) };
    });

    const { fixed, perSize } = this.gain(data.region.ends, this.fluxes);
    const start = magnitude(this.startingRange(data.region.ends));
    this.size = perSize < 1 ? (start + fixed) / (1 - perSize) : Infinity;
    this.plumes = releases.map((release) => plumeOf(data, release, span, perSize));
  }

  /** Bounds |u| on an interval, throughout the span. */
  sizeOn(interval: Span): number {
    const { region } = this.data;
    const zones = this.plumes.flatMap((plume) => region.parts(plume.interval));
    return zones.some((zone) => region.meets(interval, zone))
      ? Infinity
      : this.size + this.released;
  }

  get enclosure(): Piecewise {
    const { released } = this;
    this.pieces ??= this.regularPieces().map((each) => ({
      ...each,
      radius: each.radius + released,
    }));
    return { pieces: this.pieces, spikes: this.plumes };
  }

  /** Bounds the effect of the releases outside their spikes. */
  private get released(): number {
    return sum(this.plumes.map(({ size }) => size));
  }

  private regularPieces(): Piece[] {
    return this.profile.flatMap((piece) => {
      const { left, right } = piece;
      const distance = reach(this.data, [left, right], this.span);
      const [first, last] = [left + distance, right - distance];
      if (!(first < last)) return this.nearEdge(left, right);
      const inner = restrict(piece, first, last);
      const nearby = distance * magnitude(rangeOf(differentiate({ ...piece, radius: 0 })));
      return [
        this.nearEdge(left, first),
        { ...inner, radius: inner.radius + nearby + this.margin([left, right], []) },
        this.nearEdge(last, right),
      ];
    });
  }

  /** Where other pieces or an end are within reach, u keeps to the range of all that is. */
  private nearEdge(left: number, right: number): Piece {
    const { data } = this;
    const interval = data.region.around([left, right], reach(data, [left, right], this.span));
    const margin = this.margin(interval, data.within(this.fluxes, interval));
    return flatPiece(left, right, widened(this.startingRange(interval), margin));
  }

  /** The range of the profile on an interval, and of the Dirichlet data there over the span. */
  private startingRange(interval: Span): Interval {
    const { data, profile, lefts } = this;
    const ranges = data.region
      .parts(interval)
      .flatMap(([from, to]) =>
        profile
          .slice(lastAtMost(lefts, from), lastAtMost(lefts, to) + 1)
          .map((piece) => restrict(piece, Math.max(from, piece.left), Math.min(to, piece.right))),
      )
      .map(rangeOf);
    const walls = data.within(data.ends, interval).filter(isWall);
    return hull([...ranges, ...walls.map(({ value }) => value.range(...this.span))]);
  }

  /** How far u can leave the range that it has on an interval, at the points well inside it. */
  private margin(interval: Span, fluxes: readonly Gain[]): number {
    const { fixed, perSize } = this.gain(interval, fluxes);
    return fixed + (perSize + 4 * Math.exp(-DAMPING)) * this.size;
  }

  /** What the source and the reaction on an interval add, together with these fluxes. */
  private gain(interval: Span, fluxes: readonly Gain[]): Gain {
    const { data, span } = this;
    const perCapacity = 1 / data.capacity.positiveRange(interval, span).lower;
    const [ofSource, ofReaction] = [data.source, data.reaction].map((field) => {
      const size = field.size(interval, span);
      if (size < Infinity) return times(size, (span[1] - span[0]) * perCapacity);
      // A pole in t has an integral over the span, and one in x is a sum of fluxes.
      return Math.min(
        times(field.integral(interval, span, 't'), perCapacity),
        times(field.integral(interval, span, 'x'), perFlux(data, interval, span)),
      );
    });
    return {
      fixed: ofSource + sum(fluxes.map(({ fixed }) => fixed)),
      perSize: ofReaction + sum(fluxes.map(({ perSize }) => perSize)),
    };
  }
}
