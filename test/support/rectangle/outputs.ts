import type { Result } from '../../../src-core/index.ts';
import { eventViolations, quantityViolations } from '../output-checks.ts';
import type { Random } from '../random.ts';
import { gradedGrid, integralOn, maximumOn } from './grids.ts';
import { type Field, type KnownRectangle, ROUNDING } from './known-rectangle.ts';
import { both } from './plate.ts';

/** Gives an interval that holds the true value, and what its rounding is relative to. */
type Quantity = (u: Field) => [least: number, most: number, scale?: number];

const NEAR = [1e-1, 1e-2, 1e-3, 1e-4, 1e-6];
const FOR_INTEGRALS = [1, 2, 3, 4, 5].map((k) => 0.1 / 3 ** k);
/** The step of the differences that give a slope, as a share of the extent. */
const SLOPE_STEP = 2 ** -13;

/** Draws some outputs of a problem, with a check of their enclosures against its closed form. */
export function drawRectangleOutputs(random: Random, known: KnownRectangle) {
  const { extent, coordinates, lines } = known;
  const { finalTime } = known.file;
  const { name: u, size, at } = random.pick(known.unknowns);
  const lengths = both((d) => extent[d][1] - extent[d][0]);
  const area = lengths[0] * lengths[1];
  // Far from the origin, these places are doubles. They miss the lines.
  const inner = both(
    (d) => extent[d][0] + (lengths[d] * (2 * Math.round(random.between(8, 1015)) + 1)) / 2048,
  );
  const grid = gradedGrid(known, 25, NEAR);
  const panels = gradedGrid(
    known,
    9,
    known.isRough || lines.flat().length > 0 ? FOR_INTEGRALS : [],
  );

  const valueAt = (x: number, y: number): [string, Quantity] => [
    `${u}(${x}, ${y})`,
    (f) => [f(x, y), f(x, y)],
  ];
  const integral = (
    text: string,
    of: (value: number, x: number) => number,
    scale: number,
  ): [string, Quantity] => [
    `integral(${text})`,
    (f) => [...integralOn(panels, (x, y) => of(f(x, y), x)), area * scale],
  ];
  const maximum = (f: Field): [number, number] => {
    const most = maximumOn(grid, f);
    return [most, most];
  };
  const direction = random.pick([0, 1] as const);
  const slope: Quantity = (f) => {
    const along = (by: number) => f(...both((d) => inner[d] + (d === direction ? by : 0)));
    const [fine, coarse] = [1, 2].map((k) => {
      const h = k * SLOPE_STEP * lengths[direction];
      return (8 * (along(h / 2) - along(-h / 2)) - along(h) + along(-h)) / (6 * h);
    });
    const doubt = Math.abs(fine - coarse);
    return [fine - doubt, fine + doubt, size / (SLOPE_STEP * lengths[direction])];
  };
  const reach = Math.max(...extent[0].map(Math.abs));
  const quantities: [string, Quantity][] = [
    valueAt(...inner),
    [`${u}_${coordinates[direction]}(${inner.join(', ')})`, slope],
    integral(u, (value) => value, size),
    integral(`${u}^2`, (value) => value ** 2, size ** 2),
    integral(`x*${u}`, (value, x) => x * value, reach * size),
    [`max(${u})`, maximum],
    [`-min(${u})`, (f) => maximum((x, y) => -f(x, y))],
  ];
  // At the very place of a jump in the Dirichlet values, u has no value.
  const isClear = (place: readonly number[]) =>
    !known.spots.some((spot) => spot.every((at, d) => Math.abs(at - place[d]) < 1e-5 * lengths[d]));
  const probes = random.several(3, 3, () => both((d) => random.pick(grid[d]))).filter(isClear);
  const drawn = new Map([
    random.pick(quantities),
    random.pick(quantities),
    ...probes.map((place) => valueAt(...place)),
  ]);

  const level = at(finalTime * random.next())?.(...inner);
  const sign = random.pick([1, -1]);
  const event =
    random.chance(0.3) &&
    level !== undefined &&
    `when(${sign}*${valueAt(...inner)[0]} > ${sign * level})`;

  function* violations(result: Result): Generator<string> {
    for (const [name, quantity] of drawn) {
      yield* quantityViolations(result, name, (t) => {
        const [least, most, scale = size] = quantity(at(t) as Field);
        const rounding = ROUNDING * Math.max(Math.abs(most), scale);
        return [least - rounding, most + rounding];
      });
    }
    if (!event || level === undefined) return;
    const excess = (t: number) => sign * ((at(t)?.(...inner) ?? NaN) - level);
    yield* eventViolations(result, event, finalTime, excess, ROUNDING * (Math.abs(level) + size));
  }

  const names = [...drawn.keys(), ...(event ? [event] : [])];
  return { formulas: Object.fromEntries(names.map((name) => [name, name])), violations };
}
