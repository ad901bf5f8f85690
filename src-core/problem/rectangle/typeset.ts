import { isLiteral, negative, product, sum } from '../../formula/algebra/arithmetic.ts';
import { simplify, variesInSpace } from '../../formula/algebra/simplify.ts';
import type { Expression } from '../../formula/expression.ts';
import { DIRECTIONS } from '../../formula/plane.ts';
import { typesetName } from '../../formula/typeset-atoms.ts';
import { slopeNode } from '../equation/system/unknowns.ts';
import { derivative, NOWHERE, symbol } from '../equation/tree.ts';
import { rounded, typesetSum, typesetTree } from '../equation/typeset.ts';
import { namesOf, placeOfSide, type Rectangle, SIDE_NAMES, type SideName } from './rectangle.ts';

type Lines = Record<'equation' | 'region' | 'initial' | SideName, string> & {
  coefficients: readonly string[];
};

/** ρ u_t = (F₁)_x + (F₂)_y + f for one unknown, written out in TeX. */
export function typesetPlaneEquation(
  rectangle: Rectangle,
  index: number,
  finalTime: number,
): Lines {
  const { coordinates, extent } = rectangle;
  const { unknown, capacity, diffusion, flux, source, initial, sides } = rectangle.equations[index];
  const names = namesOf(rectangle);
  const tex = (node: Expression): string => typesetTree(node, names);
  const u = symbol({ role: 'unknown', text: unknown }, NOWHERE);
  const fluxes = DIRECTIONS.map((direction) =>
    simplify(
      sum(
        product(diffusion[direction].expression, slopeNode(index, names, direction)),
        flux[direction].expression,
      ),
    ),
  );
  const spreading = coordinates.map((x, direction) => {
    const a = diffusion[direction].expression;
    const isPlain = isLiteral(flux[direction].expression, 0) && !variesInSpace(a);
    return isPlain ? product(a, derivative(u, x, x)) : derivative(fluxes[direction], x);
  });

  const sideOf = (side: SideName): string => {
    const { type, value } = sides[side];
    const { direction, end } = placeOfSide(side);
    const x = typesetName(coordinates[direction]);
    const place = `${x} = ${rounded(extent[direction][end])}`;
    if (type === 'periodic') return `\\text{periodic in } ${x}`;
    if (type === 'degenerate') return `\\text{no condition on } ${tex(u)} \\text{ at } ${place}`;
    const given =
      type === 'neumann' && end === 0 ? simplify(negative(value.expression)) : value.expression;
    return `${tex(type === 'dirichlet' ? u : fluxes[direction])} = ${tex(given)} \\text{ at } ${place}`;
  };
  const [left, right, bottom, top] = SIDE_NAMES.flat().map(sideOf);
  const ranges = extent.map(
    ([from, to], i) => `${rounded(from)} < ${typesetName(coordinates[i])} < ${rounded(to)}`,
  );
  return {
    equation: `${tex(product(capacity.expression, derivative(u, 't')))} = ${typesetSum([...spreading, source.expression], names)}`,
    region: [...ranges, `0 < t \\le ${rounded(finalTime)}`].join(',\\quad '),
    coefficients: [],
    initial: `${tex(u)}(${coordinates.map(typesetName).join(', ')}, 0) = ${tex(initial.expression)}`,
    left,
    right,
    bottom,
    top,
  };
}
