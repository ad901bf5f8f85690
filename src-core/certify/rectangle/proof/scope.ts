import { degreeIn } from '../../../formula/algebra/degree.ts';
import type { Formula } from '../../../formula/expression.ts';
import { inputsOf } from '../../../formula/inputs.ts';
import { DIRECTIONS, planeInput, planeMeaning, Y_INPUT } from '../../../formula/plane.ts';
import { diffuses } from '../../../problem/problem.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import type { PlaneEquation } from '../../../problem/rectangle/rectangle.ts';
import { subtractAngles } from '../angles/subtraction.ts';
import { hiddenData } from './hidden-data.ts';

// Which problems on a rectangle the proof covers: §1 of docs/rectangles.md.

/** A sentence on why the proof does not apply, if it does not. The angles must not have been taken out. */
export function outsideRectangleScope(data: RectangleData): string | undefined {
  if (data.curvedJump) return data.curvedJump;
  const fault = data.rectangle.equations.map(faultOf).find(Boolean) ?? hiddenData(data);
  if (fault || data.spots.length === 0 || subtractAngles(data)) return fault;
  return 'A Dirichlet value jumps at a point, which is proved only for a constant diffusion without drift or periodic sides, and for a jump that is continuous in time.';
}

function faultOf(equation: PlaneEquation, i: number): string | undefined {
  const { unknown, capacity, diffusion, flux, source } = equation;
  const holds = (
    formulas: readonly Formula[],
    test: (meaning: ReturnType<typeof planeMeaning>) => boolean = () => true,
  ): boolean =>
    formulas.some(({ expression }) =>
      inputsOf(expression).some((input) => input !== Y_INPUT && test(planeMeaning(input))),
    );
  const sides = Object.values(equation.sides);
  const given = sides.map(({ value }) => value);
  const walls = given.filter((_, k) => sides[k].type === 'dirichlet');
  const slopes = DIRECTIONS.map((d) => planeInput(i, d));

  if (holds([...diffusion, ...flux], (meaning) => meaning.unknown !== i))
    return `The flux of ${unknown} depends on another unknown, so no comparison principle holds.`;
  if (holds([source], (meaning) => meaning.unknown !== i && meaning.direction !== undefined))
    return `${unknown} is driven by the slope of another unknown, so no comparison principle holds.`;
  if (holds([capacity, ...diffusion]))
    return `The diffusion or the capacity of ${unknown} depends on the solution.`;
  if (holds([...flux, ...given], (meaning) => meaning.direction !== undefined))
    return `The equation of ${unknown} has a mixed derivative, or a flux that is not linear in its slope.`;
  if (degreeIn(source.expression, slopes) > Number(diffuses({ diffusion: diffusion[0] })))
    return `The equation of ${unknown} is not linear in its slopes.`;
  if (holds(walls)) return `The value of ${unknown} on a side depends on the unknowns.`;
  return undefined;
}
