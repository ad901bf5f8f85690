import { difference, isLiteral, product, sum } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import type { Expression } from '../../../formula/expression.ts';
import { inputNode, inputsOf } from '../../../formula/inputs.ts';
import { type Direction, DIRECTIONS, holdsUnknown, planeInput } from '../../../formula/plane.ts';
import { literal } from '../../../formula/build.ts';
import type { PlaneEquation } from '../../../problem/rectangle/rectangle.ts';
import {
  coefficientMargin,
  crossMargins,
  domainMargins,
  type Margin,
} from '../../estimate/margins.ts';

/** How one unknown's flux in a direction changes with a slope, by default its own in that direction. */
export function diffusivity(
  equations: readonly PlaneEquation[],
  unknown: number,
  direction: Direction,
  slope = planeInput(unknown, direction),
): Expression {
  const { diffusion, flux } = equations[unknown];
  const own = product(diffusion[direction].expression, inputNode(planeInput(unknown, direction)));
  return differentiate(sum(own, flux[direction].expression), slope);
}

/** What must stay positive inside the rectangle, or apart from 0, for its equations to make sense. */
export function marginsOf(equations: readonly PlaneEquation[]): Margin[] {
  const own = equations.flatMap(({ capacity, diffusion, flux, source }, unknown) => {
    const slopes = DIRECTIONS.map((direction) => planeInput(unknown, direction));
    const [[xx, xy], [yx, yy]] = DIRECTIONS.map((direction) =>
      slopes.map((slope) => diffusivity(equations, unknown, direction, slope)),
    );
    const mixed = sum(xy, yx);
    const hasSlopes = [...diffusion, ...flux].some(({ expression }) =>
      inputsOf(expression).some((input) => slopes.includes(input)),
    );
    const determinant = difference(product(literal(4), xx, yy), product(mixed, mixed));
    const fluxes = isLiteral(mixed, 0) ? [xx, yy] : [xx, yy, determinant];
    return [
      ...[capacity, ...diffusion, ...flux, source].flatMap(({ expression }) =>
        domainMargins(expression, unknown),
      ),
      coefficientMargin('capacity', unknown, capacity.expression),
      ...(hasSlopes
        ? fluxes.map((value) => coefficientMargin('flux', unknown, value))
        : diffusion.map(({ expression }) => coefficientMargin('diffusion', unknown, expression))),
    ];
  });
  const diffusing = [...equations.keys()].filter(
    (i) => !isLiteral(equations[i].diffusion[0].expression, 0),
  );
  const across = DIRECTIONS.flatMap((direction) =>
    crossMargins(diffusing, (of, by) =>
      diffusivity(equations, of, direction, planeInput(by, direction)),
    ),
  );
  return [...own.filter(({ value }) => holdsUnknown(value)), ...across];
}
