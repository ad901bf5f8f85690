import type { Span, UnknownHistory } from '../../certify/history.ts';
import { hull, type Interval, narrow } from '../../formula/enclosure/interval.ts';
import { COORDINATES, type Direction } from '../../formula/plane.ts';
import type { Surface } from '../../numerics/surface.ts';
import { type Area, type Tile, within } from '../../numerics/tile.ts';
import { lastAtMost } from '../../numerics/vector.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import type { Extent } from '../../problem/rectangle/rectangle.ts';
import { gapFinder } from '../reader.ts';
import { recent } from '../recent.ts';
import { LocalBound } from './local-bound.ts';
import { wholeArea } from './sides.ts';
import { integralOf, SurfaceReader } from './surface-reader.ts';
import { boxOf, planeEncloser } from './tile-formula.ts';
import { divided, flatTile, overlap, tileMean, tileRange } from './tiles.ts';

// Empirical: the grid of the tiles. It affects the width and the work, never the bound.
const EVEN_PARTS = 16;
/** As shares of the extent: the further edges beside each side, and beside each of a few breaks. */
const STRIPS = [-1 / 64, -1 / 512, 1 / 512, 1 / 64];
const MOST_BREAKS = 8;
/** How many ages and slabs are kept at hand. */
const KEPT = 128;

/** One unknown in the uncovered spans, from its profile at the jump: §8.5 of docs/outputs.md. */
export class AfterJumpReader extends SurfaceReader {
  private readonly bound: LocalBound;
  private readonly gapAround: (span: Span) => Span | undefined;

  /** @param rangesOn Holds each unknown on a whole slab, outside the spots. */
  private constructor(
    history: UnknownHistory<Surface>,
    private readonly data: RectangleData,
    private readonly unknown: number,
    private readonly rangesOn: (slab: number) => readonly Interval[],
  ) {
    super(history);
    this.bound = new LocalBound(data, unknown);
    this.gapAround = gapFinder(history.uncovered);
  }

  /** One for each of the plain readers. */
  static allFor(readers: readonly SurfaceReader[], data: RectangleData): AfterJumpReader[] {
    const rangesOn = recent(KEPT, (slab) => readers.map((reader) => reader.rangeOn(slab)));
    return readers.map(({ history }, k) => new AfterJumpReader(history, data, k, rangesOn));
  }

  override tiles(area: Area): (span: Span) => Tile[] {
    const covered = super.tiles(area);
    const [xs, ys] = [this.stretches(area, 0), this.stretches(area, 1)];
    const areas = ys.flatMap((y) => xs.map((x) => ({ x, y })));
    const after = recent(1, (start) => {
      const profile = this.profileAt(start);
      return recent(KEPT, (end) => {
        const ranges = this.rangesOver([start, end]);
        return areas.map((each) => {
          const range = { ...this.bound.on(each, [start, end], ranges, profile) };
          narrow(range, ranges[this.unknown].lower, ranges[this.unknown].upper);
          return flatTile(each, range);
        });
      });
    });
    return (span) => {
      const gap = span[0] < span[1] ? this.gapAround(span) : undefined;
      if (!gap) return covered(span);
      // Ages are rounded up to powers of 2, so that few arise.
      const rounded = gap[0] + 2 ** Math.ceil(Math.log2(span[1] - gap[0]));
      return after(gap[0])(Math.min(Math.max(rounded, span[1]), gap[1]));
    };
  }

  override integral(whole: Area): (span: Span) => Interval {
    const tiles = this.tiles(whole);
    return (span) => integralOf(tiles(span).map((tile) => ({ area: tile, mean: tileMean(tile) })));
  }

  private profileAt(t: number): (area: Area) => Interval {
    const { rectangle } = this.data;
    if (t === 0) {
      const initial = planeEncloser(rectangle.equations[this.unknown].initial.expression);
      return (area) => ({ ...initial.range(boxOf(area)) });
    }
    const tiles = super.tiles(wholeArea(rectangle))([t, t]);
    return (area) =>
      hull(
        tiles.filter((tile) => overlap(tile, area)).map((tile) => tileRange(within(tile, area))),
      );
  }

  private rangesOver([start, end]: Span): Interval[] {
    const { history } = this;
    const [first, last] = [lastAtMost(history.mesh, start), history.slabAt(end)];
    const slabs = Array.from({ length: last - first + 1 }, (_, j) => this.rangesOn(first + j));
    return slabs[0].map((_, k) => hull(slabs.map((ranges) => ranges[k])));
  }

  /** The grid along one direction, as far as it lies in an area. It is the same for all unknowns. */
  private stretches(area: Area, direction: Direction): Extent[] {
    const [first, last] = this.data.rectangle.extent[direction];
    const { list } = this.data.breaks[COORDINATES[direction]];
    const lines = [first, last, ...(list.length > MOST_BREAKS ? [] : list.map(({ at }) => at))];
    const all = [
      ...Array.from({ length: EVEN_PARTS }, (_, i) => first + ((last - first) * i) / EVEN_PARTS),
      ...lines.flatMap((line) => STRIPS.map((share) => line + share * (last - first))),
    ];
    return divided(area[COORDINATES[direction]], all);
  }
}
