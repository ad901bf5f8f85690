import { evaluateExpression } from '../../../formula/evaluate.ts';
import type { Direction } from '../../../formula/plane.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { interiorPoints } from '../../../problem/samples.ts';

const SAMPLES = 5;
const MOST_LINES = 40;

/** Samples of a/ρ along a direction for each unknown, on the line across it at `place`. */
export function diffusivitiesAt(
  { rectangle: { equations, extent }, breaks }: RectangleData,
  direction: Direction,
  place: number,
  t: number,
): number[][] {
  const across = direction === 0 ? 1 : 0;
  const lines = samplePlaces([breaks.x, breaks.y][across].partition(...extent[across]));
  return equations.map(({ diffusion, capacity }) =>
    lines
      .map((line) => {
        const [x, y] = direction === 0 ? [place, line] : [line, place];
        const values = equations.map(({ initial }) =>
          evaluateExpression(initial.expression, x, 0, [y]),
        );
        const inputs = [y, ...values.flatMap((value) => [value, 0, 0])];
        const [a, rho] = [diffusion[direction], capacity].map(({ expression }) =>
          evaluateExpression(expression, x, t, inputs),
        );
        return a / rho;
      })
      .filter((each) => each > 0 && each < Infinity),
  );
}

/** For each unknown, about the least a/ρ along a direction at the start, or 0 if it does not diffuse. */
export function leastDiffusivities(data: RectangleData, direction: Direction): number[] {
  const { rectangle, breaks } = data;
  const edges = [breaks.x, breaks.y][direction].partition(...rectangle.extent[direction]);
  const all = samplePlaces(edges).map((place) => diffusivitiesAt(data, direction, place, 0));
  return rectangle.equations.map((_, i) => {
    const own = all.flatMap((each) => each[i]);
    return own.length > 0 ? Math.min(...own) : 0;
  });
}

/** A few places in each stretch between edges, or in an even choice of the stretches. */
export function samplePlaces(edges: readonly number[]): number[] {
  const all = edges.slice(1).flatMap((to, k) => [...interiorPoints([edges[k], to], SAMPLES)]);
  const stride = Math.ceil(all.length / MOST_LINES);
  return all.filter((_, k) => k % stride === 0);
}
