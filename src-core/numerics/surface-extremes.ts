import type { Bracket } from './piecewise-polynomial.ts';
import { cellSeries, type Partition, type Surface } from './surface.ts';
import { commonMesh, refined } from './surface-map.ts';
import type { Area, Point, Tile } from './tile.ts';
import { type Extreme, highest } from './tile-search.ts';
import { combine, type Vector } from './vector.ts';
import { mapped, zeros } from './zeros.ts';

// Sizes, extremes and distances of surfaces. Brackets hold on the whole closed rectangle, less the
// insides of any areas that are left out, and apart from `surfaceRounding`. A ridge of even height
// may use up the search's work if the slack is below about 1e-9, and the bracket is then wider.

const DISTANCE_SLACK = 1e-5;

/** An upper bound on |p| from one pass over its numbers: close if p is smooth, and else a few times |p|. */
export function surfaceMagnitude(surface: Surface, without: readonly Area[] = []): number {
  let largest = 0;
  forEachCell(surface, without, (column, row) => {
    const { least, most, bulge } = outline(surface, column, row);
    largest = Math.max(largest, most + bulge, bulge - least);
  });
  return largest;
}

/**
 * Brackets max |p|. The ends differ by at most `slack` times the lower one, but a norm below `enough`
 * is bracketed only roughly.
 */
export function surfaceNorm(
  surface: Surface,
  slack: number,
  without?: readonly Area[],
  enough = 0,
): Extreme {
  const floor = enough > 0 ? Math.min(enough, surfaceMagnitude(surface, without)) : 0;
  const { lower, upper, place } = search(
    surface,
    [1, -1],
    (size) => slack * size,
    without,
    floor || 0,
  );
  return { lower: Math.max(0, lower), upper, place };
}

/** Brackets max p. The ends differ by at most `slack` times `surfaceMagnitude`. */
export function surfaceMaximum(
  surface: Surface,
  slack: number,
  without?: readonly Area[],
): Extreme {
  const width = slack * surfaceMagnitude(surface, without);
  return search(surface, [1], () => width, without);
}

export function surfaceMinimum(
  surface: Surface,
  slack: number,
  without?: readonly Area[],
): Extreme {
  const width = slack * surfaceMagnitude(surface, without);
  const { lower, upper, place } = search(surface, [-1], () => width, without);
  return { lower: -upper, upper: -lower, place };
}

/** Brackets max |p − q|, on any two meshes of one rectangle. */
export function surfaceDistance(
  p: Surface,
  q: Surface,
  without: readonly Area[] = [],
  slack = DISTANCE_SLACK,
): Extreme {
  const mesh = commonMesh([p, q], without);
  const [first, second] = [p, q].map((each) => refined(each, mesh).coefficients);
  const coefficients = combine(zeros(first.length), 1, first, -1, second);
  return surfaceNorm({ ...mesh, coefficients }, slack, without);
}

/**
 * The allowance for rounding in a value, in `cellSeries` or in a `SurfaceMap`, and in the positions
 * that they use: §7 of docs/certificate.md.
 */
export function surfaceRounding({ x, y, coefficients }: Surface): number {
  const [ofX, ofY] = [x, y].map(basisBounds);
  let largest = 0;
  for (let row = 0; row < y.degrees.length; row++) {
    for (let column = 0; column < x.degrees.length; column++) {
      const count = x.degrees[column] + y.degrees[row] + 2;
      let total = 0;
      for (let j = y.offsets[row]; j <= y.offsets[row + 1]; j++) {
        for (let i = x.offsets[column]; i <= x.offsets[column + 1]; i++) {
          const size = ofX.sizes[i] * ofY.sizes[j] * Math.abs(coefficients[j * x.size + i]);
          total += size * (count + 2 * (ofX.slopes[i] + ofY.slopes[j]));
        }
      }
      largest = Math.max(largest, total);
    }
  }
  return 4 * Number.EPSILON * largest;
}

/** The polynomial on one cell. */
export function cellTile(surface: Surface, column: number, row: number): Tile {
  const { x, y } = surface;
  return {
    x: [x.edges[column], x.edges[column + 1]],
    y: [y.edges[row], y.edges[row + 1]],
    columns: x.degrees[column] + 1,
    terms: cellSeries(surface, column, row),
    radius: 0,
  };
}

/** Visits the cells that lie within none of the areas. */
export function forEachCell(
  { x, y }: Omit<Surface, 'coefficients'>,
  without: readonly Area[],
  visit: (column: number, row: number) => void,
): void {
  const holds = ([from, to]: Area['x'], { edges }: Partition, element: number): boolean =>
    from <= edges[element] && edges[element + 1] <= to;
  for (let row = 0; row < y.degrees.length; row++) {
    const areas = without.filter((area) => holds(area.y, y, row));
    for (let column = 0; column < x.degrees.length; column++)
      if (!areas.some((area) => holds(area.x, x, column))) visit(column, row);
  }
}

/** For each number along a coordinate: a bound on the function it multiplies, and its degree squared. */
function basisBounds({ size, degrees, offsets }: Partition): { sizes: Vector; slopes: Vector } {
  const [sizes, slopes] = [zeros(size).fill(1), zeros(size)];
  degrees.forEach((degree, e) => {
    for (let k = 2; k <= degree; k++) {
      sizes[offsets[e] + k - 1] = 2;
      slopes[offsets[e] + k - 1] = k * k;
    }
  });
  return { sizes, slopes };
}

/** The extremes at a cell's corners, and a bound on how far it leaves the bilinear function through them. */
function outline(
  { x, y, coefficients }: Surface,
  column: number,
  row: number,
): { least: number; most: number; bulge: number } {
  const [p, q, stride] = [x.degrees[column], y.degrees[row], x.size];
  const bottom = y.offsets[row] * stride + x.offsets[column];
  const top = bottom + q * stride;
  let [onBottom, onTop, onLeft, onRight, inside] = [0, 0, 0, 0, 0];
  for (let i = 1; i < p; i++) {
    onBottom += Math.abs(coefficients[bottom + i]);
    onTop += Math.abs(coefficients[top + i]);
  }
  for (let at = bottom + stride; at < top; at += stride) {
    onLeft += Math.abs(coefficients[at]);
    onRight += Math.abs(coefficients[at + p]);
    for (let i = 1; i < p; i++) inside += Math.abs(coefficients[at + i]);
  }
  const [a, b] = [coefficients[bottom], coefficients[bottom + p]];
  const [c, d] = [coefficients[top], coefficients[top + p]];
  return {
    least: Math.min(a, b, c, d),
    most: Math.max(a, b, c, d),
    bulge: 2 * (Math.max(onBottom, onTop) + Math.max(onLeft, onRight)) + 4 * inside,
  };
}

/**
 * Brackets the largest of sign·p over the signs, to the width that is asked for at each height. The
 * upper end is at least `floor`.
 */
function search(
  given: Surface,
  signs: readonly (-1 | 1)[],
  widthAt: (height: number) => number,
  without: readonly Area[] = [],
  floor = -Infinity,
): Extreme {
  const surface = without.length > 0 ? refined(given, commonMesh([given], without)) : given;
  const corner = highestCorner(surface, signs, without);
  const known = { ...corner, upper: Math.max(corner.upper, floor) };
  const tiles: Tile[] = [];
  forEachCell(surface, without, (column, row) => {
    const { least, most, bulge } = outline(surface, column, row);
    let tile: Tile | undefined;
    for (const sign of signs) {
      // NaN fails the test, and the search then finds no bound.
      if ((sign > 0 ? most : -least) + bulge <= known.upper) continue;
      tile ??= cellTile(surface, column, row);
      tiles.push(sign > 0 ? tile : { ...tile, terms: mapped(tile.terms, (term) => -term) });
    }
  });
  if (known.upper === Infinity) return { ...known, lower: -Infinity };
  // The other half is for the degrees that the search drops.
  return highest(tiles, ({ lower }: Bracket) => widthAt(lower) / 2, known);
}

function highestCorner(
  surface: Surface,
  signs: readonly (-1 | 1)[],
  without: readonly Area[],
): Extreme {
  const { x, y, coefficients } = surface;
  let value = -Infinity;
  let place: Point = [x.edges[0], y.edges[0]];
  forEachCell(surface, without, (column, row) => {
    for (let j = row; j <= row + 1; j++) {
      for (let i = column; i <= column + 1; i++) {
        for (const sign of signs) {
          const here = sign * coefficients[y.offsets[j] * x.size + x.offsets[i]];
          if (here > value) [value, place] = [here, [x.edges[i], y.edges[j]]];
        }
      }
    }
  });
  return { lower: value, upper: value, place };
}
