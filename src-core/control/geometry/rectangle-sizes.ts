import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Formula } from '../../formula/expression.ts';
import { planeInput, Y_INPUT } from '../../formula/plane.ts';
import { sum } from '../../numerics/vector.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import { type Side, SIDE_NAMES } from '../../problem/rectangle/rectangle.ts';
import { interiorPoints } from '../../problem/samples.ts';
import { largestFinite } from '../spacing.ts';

const SAMPLES = { space: 24, time: 8 };

/** A formula on a grid, with x running fastest. Any unknowns in it are 0. */
export function planeValues(
  { rectangle }: RectangleData,
  { expression }: Formula,
  [xs, ys]: readonly (readonly number[])[],
  t: number,
): number[] {
  const inputs = new Array<number>(planeInput(rectangle.equations.length)).fill(0);
  return ys.flatMap((y) => {
    inputs[Y_INPUT] = y;
    return xs.map((x) => evaluateExpression(expression, x, t, inputs));
  });
}

/**
 * The size of each unknown in its initial data and its Dirichlet values. Where those vanish, it is what
 * the source and the fluxes would build up, which may be 0 too.
 */
export function dataSizes(data: RectangleData): number[] {
  const { rectangle, finalTime } = data;
  const inside = rectangle.extent.map((extent) => [...interiorPoints(extent, SAMPLES.space)]);
  const largest = (formula: Formula, grid = inside): number => {
    const times = formula.uses.t ? [...interiorPoints([0, finalTime], SAMPLES.time)] : [0];
    return largestFinite(times.flatMap((t) => planeValues(data, formula, grid, t)));
  };
  return rectangle.equations.map(({ initial, source, capacity, diffusion, sides }) => {
    const onSides = (type: Side['type'], direction: number): number[] =>
      SIDE_NAMES[direction].map((name, end) => {
        const side = inside.with(direction, [rectangle.extent[direction][end]]);
        return sides[name].type === type ? largest(sides[name].value, side) : 0;
      });
    const given = Math.max(
      largest(initial),
      ...onSides('dirichlet', 0),
      ...onSides('dirichlet', 1),
    );
    if (given > 0) return given;

    const rho = largest(capacity);
    const directions = rectangle.extent.map(([from, to], direction) => {
      const diffusivity = largest(diffusion[direction]) / rho;
      const isHeld = SIDE_NAMES[direction].some((name) => sides[name].type === 'dirichlet');
      return {
        // What a source has built up stops growing once it reaches a Dirichlet side.
        duration: isHeld ? (to - from) ** 2 / (8 * diffusivity) : Infinity,
        inflow:
          sum(onSides('neumann', direction)) /
            Math.min(to - from, Math.sqrt(diffusivity * finalTime)) || 0,
      };
    });
    const duration = Math.min(finalTime, ...directions.map((each) => each.duration));
    const built =
      (duration * (largest(source) + sum(directions.map(({ inflow }) => inflow)))) / rho;
    return largestFinite([built]);
  });
}
