import type { Span } from '../certify/history.ts';
import { magnitude } from '../formula/enclosure/interval.ts';

import { times } from '../numerics/vector.ts';
import type { DataRanges, EndCondition } from './data-ranges.ts';
import { differentiate, flatPiece, hull, type Piece, rangeOf, restrict, widened } from './piece.ts';

/** What lies beyond the reach of diffusion is damped by e to minus this power. */
const DAMPING = 30;

/** Bounds on a and |b| over an interval. */
interface Transport {
  readonly least: number;
  readonly most: number;
  readonly drift: number;
}

/**
 * Encloses u for a short span from its profile at the start and the data alone, by comparison with
 * what lies within the reach of diffusion: §4 of docs/outputs.md. Unlike the history's radius, it
 * is wide only near a jump.
 */
export class AfterJump {
  /** Bounds |u| everywhere, throughout the span. */
  readonly size: number;
  private readonly duration: number;
  private enclosure?: Piece[];

  constructor(
    private readonly data: DataRanges,
    private readonly leastDiffusion: number,
    /** u at the start of the span, from left to right. */
    private readonly profile: readonly Piece[],
    private readonly span: Span,
  ) {
    this.duration = span[1] - span[0];
    const { domain } = data;
    const walls = data.ends.filter(isWall).map(({ value }) => value.range(...span));
    const { fixed, perSize } = this.gain(domain, data.ends);
    const start = magnitude(hull([...profile.map(rangeOf), ...walls]));
    this.size = perSize < 1 ? (start + fixed) / (1 - perSize) : Infinity;
  }

  get pieces(): readonly Piece[] {
    return (this.enclosure ??= this.profile.flatMap((piece, index) => {
      const { left, right } = piece;
      const reach = this.reachFrom(left, right);
      const [first, last] = [left + reach, right - reach];
      if (!(first < last)) return this.nearEdge(index, left, right);
      const inner = restrict(piece, first, last);
      const nearby = reach * magnitude(rangeOf(differentiate({ ...piece, radius: 0 })));
      return [
        this.nearEdge(index, left, first),
        { ...inner, radius: inner.radius + nearby + this.margin([left, right], []) },
        this.nearEdge(index, last, right),
      ];
    }));
  }

  /** Where other pieces or an end are within reach, u keeps to the range of all that is. */
  private nearEdge(index: number, left: number, right: number): Piece {
    const { profile, data } = this;
    const reach = this.reachFrom(left, right);
    const [from, to] = this.within(left - reach, right + reach);
    let [first, last] = [index, index];
    while (profile[first].left > from) first--;
    while (profile[last].right < to) last++;
    const ranges = profile.slice(first, last + 1).map((piece) => {
      const isWhole = from <= piece.left && piece.right <= to;
      return rangeOf(
        isWhole ? piece : restrict(piece, Math.max(from, piece.left), Math.min(to, piece.right)),
      );
    });
    const ends = data.ends.filter(({ x }) => from <= x && x <= to);
    const walls = ends.filter(isWall).map(({ value }) => value.range(...this.span));
    const range = widened(hull([...ranges, ...walls]), this.margin([from, to], ends));
    return flatPiece(left, right, range);
  }

  /** How far u can leave the range that it has on an interval, at the points well inside it. */
  private margin(interval: Span, ends: readonly EndCondition[]): number {
    const { fixed, perSize } = this.gain(interval, ends);
    return fixed + (perSize + 4 * Math.exp(-DAMPING)) * this.size;
  }

  /** What the source, the reaction and the fluxes at these ends add: `fixed` + `perSize`·sup |u|. */
  private gain(interval: Span, ends: readonly EndCondition[]): { fixed: number; perSize: number } {
    const { data, duration, span } = this;
    const { least, most, drift } = this.transport(interval);
    const depth = Math.sqrt(duration / least);
    const resistance = (interval[1] - interval[0]) / most;
    const perFlux = Math.exp(1 + drift * depth) * depth * (1 + depth / resistance);
    let fixed = duration * data.sourceSize(interval, span);
    let perSize = duration * data.reaction.size(...interval);
    for (const { value, alpha } of ends.filter((end) => !isWall(end))) {
      fixed += times(perFlux, value.size(...span));
      perSize += times(perFlux, Math.abs(alpha));
    }
    return { fixed, perSize };
  }

  /** A distance from the interval, in x, that the coefficients within it prove to be enough. */
  private reachFrom(left: number, right: number): number {
    const { duration, data } = this;
    const rounding = 4 * Number.EPSILON * Math.max(-left, right);
    for (let reach = 0; ;) {
      const interval = this.within(left - reach, right + reach);
      const { least, most, drift } = this.transport(interval);
      const resistance = 2 * Math.sqrt((DAMPING * duration) / least) + (drift * duration) / least;
      const needed = most * resistance + rounding;
      if (needed <= reach) return reach;
      if (!(needed < Infinity) || reach > data.domain[1] - data.domain[0]) return Infinity;
      reach = reach === 0 ? needed : 2 * reach;
    }
  }

  private transport(interval: Span): Transport {
    const { lower, upper } = this.data.diffusion.range(...interval);
    const drift = this.data.convection.size(...interval);
    return { least: Math.max(lower, this.leastDiffusion), most: upper, drift };
  }

  private within(from: number, to: number): Span {
    const [left, right] = this.data.domain;
    return [Math.max(from, left), Math.min(to, right)];
  }
}

function isWall({ type }: EndCondition): boolean {
  return type === 'dirichlet';
}
