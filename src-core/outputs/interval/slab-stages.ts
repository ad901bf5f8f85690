import type { Span } from '../../certify/history.ts';
import type { CertifiedSlab } from '../../certify/interval-history.ts';
import type { IntervalLoad } from '../../certify/proof/interval-load.ts';
import { type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import { legendreSteepness } from '../../numerics/legendre.ts';
import { valueAt } from '../../numerics/piecewise-polynomial.ts';
import { sum, times } from '../../numerics/vector.ts';
import type { DataRanges, End } from './data-ranges.ts';
import type { Forcing, Stage, WallRate } from './neighbourhood.ts';
import { markov } from '../piece.ts';

// The defects of one slab, as the bound on a slope needs them: §5.3 of docs/outputs.md.

/** Dirichlet data are compared with polynomials up to this degree. */
const HIGHEST_DEGREE = 12;

/** The defect D = g − Ũ at a Dirichlet end: bounds on |D|, and on |D′| in each part of the slab. */
type WallDefect = Stage['wall'];

export const NO_WALL: WallDefect = { size: 0, rates: [] };

export function wallDefect(slab: CertifiedSlab, { side, x, value: g }: End): WallDefect {
  const { start, end, loads, coefficients, offset } = slab;
  const sizeOf = (some: readonly IntervalLoad[]): number =>
    sum(some.map((load) => bounding(load, load.ends?.[side])));
  const rate = (from: number, to: number, size: number): WallRate => ({
    start: from,
    end: to,
    size,
  });
  const degree = coefficients.length - 1;

  const [first, last] = g.breaks.inside(start, end);
  const between = sizeOf(loads.filter((load) => load.start < last && first < load.end));
  const taylor = g.taylor(first, last, (last - first) / 2, HIGHEST_DEGREE + 1);
  let least = Infinity;
  for (let n = 0; n <= HIGHEST_DEGREE; n++) {
    // Some q of degree n is this close to g, and q′ to g′, on the scale of [−1, 1].
    const misfit = 2 ** (1 - n) * (n + 1) * taylor[n + 1];
    const ofPolynomial = times(markov(Math.max(n, degree), last - first), between + misfit);
    least = Math.min(least, (2 * misfit) / (last - first) + ofPolynomial);
  }

  const series = Float64Array.from(coefficients, (each) => valueAt(each, x));
  const ofCompanion =
    (2 * legendreSteepness(series)) / (end - start) + markov(degree, end - start) * offset;
  const hasJump = loads.some(({ isJump, ends }) => isJump && ends?.[side]);
  const onSliver = (from: number, to: number, slope?: Interval): WallRate[] =>
    from < to ? [rate(from, to, magnitude(slope ?? g.slope(from, to)) + ofCompanion)] : [];
  return {
    size: sizeOf(loads.filter(({ isJump }) => !isJump)),
    rates: [
      rate(first, last, least),
      ...onSliver(start, first),
      ...onSliver(last, end).map((each) => ({ ...each, isJump: hasJump })),
      ...(hasJump ? onSliver(last, end, g.slopeBefore(end)) : []),
    ],
  };
}

/** What a slab leaves over on an interval, where the error is at most `radius`. */
export function slabStage(
  data: DataRanges,
  slab: CertifiedSlab,
  previous: CertifiedSlab | undefined,
  interval: Span,
  radius: number,
  wall: WallDefect,
): Stage {
  const { start, end, loads } = slab;
  const parts = data.region.parts(interval);
  const acting = loads
    .filter((load) => load.start < load.end)
    .map((load) => forcingOn(data, load, interval));
  const isWhole = (each: Forcing): boolean => each.start === start && each.end === end;
  const whole = acting.filter(isWhole).reduce((total, each) => ({
    start,
    end,
    size: total.size + each.size,
    mass: total.mass + each.mass,
    points: total.points + each.points,
  }));
  const sudden = [...(previous?.loads ?? []), ...loads].filter(
    (load) => load.start === load.end && start <= load.start && load.start < end,
  );
  // A change is a polynomial on the elements of the finer mesh, but for the one at t = 0.
  const meshes = previous ? [slab, previous] : [slab];
  const steepest = Math.max(
    ...meshes.flatMap((each) => parts.map((part) => steepestOn(each, part))),
  );
  const changes = [...new Set(sudden.map((load) => load.start))].map((at) => {
    const together = sudden.filter((load) => load.start === at);
    const size = sum(together.map((load) => forcingOn(data, load, interval).size));
    return { at, size, slope: times(at > 0 ? steepest : Infinity, size) };
  });
  return {
    start,
    end,
    size: radius,
    wall,
    forcings: [whole, ...acting.filter((each) => !isWhole(each))],
    changes,
  };
}

function forcingOn(data: DataRanges, load: IntervalLoad, interval: Span): Forcing {
  const { start, end, supports, spread, points, ends } = load;
  const total = { start, end, size: 0, mass: 0, points: 0 };
  for (const [from, to] of data.region.parts(interval)) {
    for (let e = 0; e < supports.length; e++) {
      const { left, right } = supports[e];
      const overlap = Math.min(right, to) - Math.max(left, from);
      if (overlap < 0) continue;
      const atPoints = bounding(load, points?.[e]);
      // On the element at a centre, a point load or a defect J at that end may stand for a residual of m·J/x.
      const ofCentre =
        left === 0 ? times(atPoints + bounding(load, ends?.[0]), data.radial(interval)) : 0;
      const size = bounding(load, spread?.[e]) + ofCentre;
      total.size = Math.max(total.size, size);
      total.mass += times(overlap, size);
      total.points += atPoints;
    }
  }
  return total;
}

/** An integral over the load's time is no bound at an instant, so a comparison must start after it. */
function bounding({ isIntegrated }: IntervalLoad, size = 0): number {
  return isIntegrated && size > 0 ? Infinity : size;
}

/** The steepest that a function of size one can be on the slab's elements that meet the interval. */
function steepestOn(
  { coefficients: [{ edges, pieces }] }: CertifiedSlab,
  [from, to]: Span,
): number {
  let narrowest = Infinity;
  for (let e = 0; e < pieces.length; e++) {
    if (edges[e] <= to && from <= edges[e + 1])
      narrowest = Math.min(narrowest, edges[e + 1] - edges[e]);
  }
  return markov(pieces[0].length - 1, narrowest);
}
