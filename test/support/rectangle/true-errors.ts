import type { SolutionHistory } from '../../../src-core/certify/solution-history.ts';
import type { Result } from '../../../src-core/index.ts';
import { type Surface, surfaceValue } from '../../../src-core/numerics/surface.ts';
import type { Spot } from '../../../src-core/problem/rectangle/data.ts';
import type { HistoryError, TrueError } from '../bound-checks.ts';
import type { Random } from '../random.ts';
import { largest, rises, spaced } from '../sampling.ts';
import { gradedGrid, type Grid, maximumOn, sorted } from './grids.ts';
import { type Field, type KnownRectangle, ROUNDING } from './known-rectangle.ts';
import { both } from './plate.ts';

/** A spot reaches this share of each extent from its point. */
const SPOT_REACH = 0.01;
/** The history is checked on so many slabs, at the end of each and within it. */
const SLABS = 4;
/** There it is checked at so many places along each axis. */
const PLACES = 36;

/** Measures solutions against the closed form, outside the spots that a result names. */
export class TrueErrors {
  private readonly spots: readonly Spot[];

  constructor(
    private readonly known: KnownRectangle,
    private readonly result: Result,
    private readonly random: Random,
  ) {
    this.spots = result.history?.spots ?? [];
  }

  /** A bound may leave out no place but a small one where the Dirichlet values do jump. */
  *strayedSpots(): Generator<string> {
    const { extent, spots } = this.known;
    const reach = both((d) => (1 + 1e-6) * SPOT_REACH * (extent[d][1] - extent[d][0]));
    for (const { x, y } of this.spots) {
      const isAround = (at: readonly number[]) =>
        [x, y].every((span, d) => span.every((end) => Math.abs(end - at[d]) <= reach[d]));
      if (!spots.some(isAround)) yield `The spot [${x}] × [${y}] is around no jump`;
    }
  }

  /** Of values on the result's own grid. Between its points only a smooth error can be bounded. */
  ofSamples(unknown: number, t: number, values: number[]): TrueError | undefined {
    const { x = [], y = [] } = this.result.history ?? {};
    const exact = this.exactAt(unknown, t);
    if (!exact) return undefined;
    const rows = y.map((height, j) =>
      x.map((place, i) =>
        this.isInSpot(place, height) ? 0 : exact(place, height) - values[j * x.length + i],
      ),
    );
    const columnRises = x.map((_, i) => rises(rows.map((row) => row[i])));
    const between = rows.map((row, j) =>
      largest(rises(row).map((rise, i) => Math.abs(row[i]) + rise + columnRises[i][j])),
    );
    const isSmooth = !this.known.isRough && this.known.lines.flat().length === 0;
    const rounding = this.rounding(unknown, values);
    return {
      least: largest(rows.map(largest)) - rounding,
      most: isSmooth ? largest(between) + rounding : Infinity,
    };
  }

  /** Of a whole surface, whose peaks are sought in every cell, however small. */
  ofSurface(unknown: number, t: number, surface: Surface): TrueError | undefined {
    const error = this.errorField(unknown, t, surface);
    if (!error) return undefined;
    const most = maximumOn(this.gridFor(surface, spaced(8)), error);
    const rounding = this.rounding(unknown, [surface.coefficients[0]]);
    // The search may stop short of the top of a ridge.
    return { least: most - rounding, most: 1.001 * most + rounding };
  }

  /** On the first slab, the last and some others, and where the data are brief, as far as it is proved. */
  ofHistory({ mesh, unknowns, provedUntil }: SolutionHistory<Surface>): HistoryError[] {
    const { random, known } = this;
    const slabs = [...mesh.keys()].slice(1);
    const chosen = [
      1,
      slabs.length,
      ...random.several(SLABS - 2, SLABS - 2, () => random.pick(slabs)),
    ];
    const within = (j: number) => mesh[j - 1] + random.next() * (mesh[j] - mesh[j - 1]);
    const times = new Set([...chosen.flatMap((j) => [mesh[j], within(j)]), ...known.instants]);
    return [...times]
      .filter((t) => t <= provedUntil)
      .flatMap((t) =>
        unknowns.flatMap((history, i) => {
          const surface = history.at(t);
          const error = this.errorField(i, t, surface);
          if (!error) return [];
          const [xs, ys] = this.gridFor(surface, [0, random.next(), random.next()]).map((places) =>
            places.filter(
              (_, k) => k % (places.length - 1) === 0 || random.chance(PLACES / places.length),
            ),
          );
          const most = largest(ys.map((y) => largest(xs.map((x) => error(x, y)))));
          const { name } = known.unknowns[i];
          const rounding = this.rounding(i, [surface.coefficients[0]]);
          return { name, t, error: most - rounding, radius: history.radius(t) };
        }),
      );
  }

  /** Points in every element, beside every wall and line, and just outside every spot. */
  private gridFor(surface: Surface, fractions: number[]): Grid {
    const { known, random } = this;
    const near = gradedGrid(known, 21, [
      random.logBetween(1e-3, 3e-2),
      random.logBetween(1e-7, 1e-3),
    ]);
    return both((d) => {
      const name = d ? 'y' : 'x';
      const { edges } = surface[name];
      const margin = 1e-9 * (known.extent[d][1] - known.extent[d][0]);
      const inElements = edges
        .slice(1)
        .flatMap((to, e) => fractions.map((fraction) => edges[e] + fraction * (to - edges[e])));
      const rims = this.spots.flatMap((spot) => [spot[name][0] - margin, spot[name][1] + margin]);
      return sorted([...near[d], ...inElements, ...rims], known.extent[d]);
    });
  }

  private errorField(unknown: number, t: number, surface: Surface): Field | undefined {
    const exact = this.exactAt(unknown, t);
    return (
      exact &&
      ((x, y) => (this.isInSpot(x, y) ? 0 : Math.abs(exact(x, y) - surfaceValue(surface, x, y))))
    );
  }

  /** At a jump of the data, give or take rounding, the solution is its limit from earlier times. */
  private exactAt(unknown: number, t: number) {
    const instant = this.known.instants.find((at) => Math.abs(t - at) <= 1e-14 * at);
    return this.known.unknowns[unknown].at(instant ?? t);
  }

  private isInSpot(x: number, y: number) {
    return this.spots.some(
      (spot) => spot.x[0] <= x && x <= spot.x[1] && spot.y[0] <= y && y <= spot.y[1],
    );
  }

  private rounding(unknown: number, values: number[]) {
    return ROUNDING * Math.max(this.known.unknowns[unknown].size, largest(values));
  }
}
