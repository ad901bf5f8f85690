import {
  difference,
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  raise,
  signedLiteral,
  sum,
  X,
} from '../formula/algebra/arithmetic.ts';
import { simplify, variesInSpace } from '../formula/algebra/simplify.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { typesetName } from '../formula/typeset-atoms.ts';
import { deltasOf } from './deltas.ts';
import { slopeNode } from './equation/system/unknowns.ts';
import { derivative, NOWHERE, symbol } from './equation/tree.ts';
import {
  rounded,
  shortened,
  typesetRows,
  typesetSubscripts,
  typesetSum,
  typesetTree,
} from './equation/typeset.ts';
import { type Side, SIDES } from './file.ts';
import { componentsOf, diffuses, type Problem, RADIAL_POWER } from './problem.ts';
import type { SideName } from './rectangle/rectangle.ts';
import { typesetPlaneEquation } from './rectangle/typeset.ts';

/** A problem as short lines of TeX, each to be set on its own in a narrow panel. */
export interface TypesetProblem {
  /** The equation, with letters for its coefficients and without the terms that are absent. */
  readonly equation: string;
  /** The ranges of x and t. */
  readonly region: string;
  /** A definition for each letter in the equation. */
  readonly coefficients: readonly string[];
  readonly initial: string;
  readonly left: string;
  readonly right: string;
  /** On a rectangle. */
  readonly bottom?: string;
  readonly top?: string;
}

/** Each coefficient's letter, and others for when the unknown or the coordinate has that name. */
const LETTERS = {
  capacity: ['rho', 'C', 'M'],
  diffusion: ['a', 'k', 'K'],
  convection: ['b', 'v', 'w'],
  reaction: ['c', 'q', 'p'],
  source: ['f', 's', 'g'],
} as const;

/** The normal form, in the user's names. In a system, each key has a row for each unknown. */
export function typesetProblem(problem: Problem): TypesetProblem {
  const each = typesetEquations(problem);
  const rows = (key: 'equation' | 'initial' | SideName): string =>
    typesetRows(each.flatMap((one) => one[key] ?? []));
  return {
    equation: rows('equation'),
    region: each[0].region,
    coefficients: each.flatMap(({ coefficients }) => coefficients),
    initial: rows('initial'),
    left: rows('left'),
    right: rows('right'),
    ...(problem.rectangle && { bottom: rows('bottom'), top: rows('top') }),
  };
}

/** The normal form of each unknown's equation by itself. */
export function typesetEquations(problem: Problem): TypesetProblem[] {
  const { system, rectangle, finalTime } = problem;
  if (rectangle)
    return rectangle.equations.map((_, i) => typesetPlaneEquation(rectangle, i, finalTime));
  if (!system) return [typesetLinear(problem)];
  return componentsOf(problem).map((component, i) =>
    typesetComponent(component, system[i].flux, slopeNode(i, problem.names)),
  );
}

/** ρ u_t = x⁻ᵐ (xᵐ F)_x + f, written out, since letters would not tell the equations apart. */
function typesetComponent(problem: Problem, carried: Formula, slope: Expression): TypesetProblem {
  const { capacity, diffusion, names, symmetry } = problem;
  const [u, x] = [symbol({ role: 'unknown', text: names.unknown }, NOWHERE), names.coordinate];
  const flux = simplify(sum(product(diffusion.expression, slope), carried.expression));
  const area = raise(X, RADIAL_POWER[symmetry]);
  const isPlain =
    symmetry === 'slab' && isLiteral(carried.expression, 0) && !variesInSpace(diffusion.expression);
  const spreading =
    isPlain || !diffuses(problem)
      ? product(diffusion.expression, derivative(u, x, x))
      : product(quotient(ONE, area), derivative(product(area, flux), x));
  const tex = (node: Expression): string => typesetTree(node, names);
  const right = typesetSum([spreading, withDeltas(problem, 'source')], names);

  const sideOf = (side: Side): string => {
    const { type, value } = problem.boundary[side];
    const place = `${typesetName(x)} = ${rounded(problem.domain[SIDES.indexOf(side)])}`;
    if (type === 'degenerate') return `\\text{no condition on } ${tex(u)} \\text{ at } ${place}`;
    if (type !== 'neumann') return typesetBoundary(problem, side, '');
    const given = side === 'left' ? simplify(negative(value.expression)) : value.expression;
    return `${tex(flux)} = ${tex(given)} \\text{ at } ${place}`;
  };
  return {
    equation: `${tex(product(capacity.expression, derivative(u, 't')))} = ${right}`,
    ...typesetData(problem),
    coefficients: [],
    left: sideOf('left'),
    right: sideOf('right'),
  };
}

function typesetData(problem: Problem): Pick<TypesetProblem, 'region' | 'initial'> {
  const { domain, finalTime, names } = problem;
  const [u, x] = [typesetName(names.unknown), typesetName(names.coordinate)];
  return {
    region: `${rounded(domain[0])} < ${x} < ${rounded(domain[1])},\\quad 0 < t \\le ${rounded(finalTime)}`,
    initial: define(`${u}(${x}, 0)`, withDeltas(problem, 'initial'), problem),
  };
}

function typesetLinear(problem: Problem): TypesetProblem {
  const { capacity, diffusion, convection, names } = problem;
  const [u, x] = [typesetName(names.unknown), typesetName(names.coordinate)];
  const values = {
    capacity: capacity.expression,
    diffusion: diffusion.expression,
    convection: convection.expression,
    reaction: withDeltas(problem, 'reaction'),
    source: withDeltas(problem, 'source'),
  };
  // A parameter is no literal, so that its term stays in view while a slider passes through 0.
  const shown = (Object.keys(LETTERS) as (keyof typeof LETTERS)[]).filter(
    (key) => !isLiteral(values[key], key === 'capacity' || key === 'diffusion' ? 1 : 0),
  );
  const factor = (key: keyof typeof LETTERS): string =>
    shown.includes(key) ? `${letterOf(key, problem)}\\,` : '';

  const by = (base: string, count: number): string =>
    typesetSubscripts(base, Array<string>(count).fill(names.coordinate));
  const area = ['', `${x}\\,`, `{${x}}^2\\,`][RADIAL_POWER[problem.symmetry]];
  const divergence = by(`(${area}${factor('diffusion')}${by(u, 1)})`, 1);
  const spreading = area
    ? `\\frac{1}{${area}}${divergence}`
    : diffusion.uses.x
      ? divergence
      : factor('diffusion') + by(u, 2);
  const terms = [
    `${factor('capacity')}${typesetSubscripts(u, ['t'])} - ${spreading}`,
    shown.includes('convection') && factor('convection') + by(u, 1),
    shown.includes('reaction') && factor('reaction') + u,
  ];
  return {
    equation: `${terms.filter(Boolean).join(' + ')} = ${shown.includes('source') ? letterOf('source', problem) : '0'}`,
    ...typesetData(problem),
    coefficients: shown.map((key) => define(letterOf(key, problem), values[key], problem)),
    left: typesetBoundary(problem, 'left', factor('diffusion')),
    right: typesetBoundary(problem, 'right', factor('diffusion')),
  };
}

/** The outward normal shows as the sign of u_x. */
function typesetBoundary(problem: Problem, side: Side, diffusion: string): string {
  const { boundary, domain, names } = problem;
  const { type, value, alpha, alphaFormula } = boundary[side];
  const end = rounded(domain[side === 'left' ? 0 : 1]);
  const u = `${typesetName(names.unknown)}(${end}, t)`;
  const slope = `${typesetSubscripts(typesetName(names.unknown), [names.coordinate])}(${end}, t)`;
  if (type === 'periodic')
    return side === 'left'
      ? `${u} = ${typesetName(names.unknown)}(${rounded(domain[1])}, t)`
      : '\\text{(periodic)}';
  if (type === 'centre') return `${slope} = 0`;
  if (type === 'degenerate')
    return `\\text{no condition at } ${typesetName(names.coordinate)} = ${end}`;
  if (type === 'dirichlet') return define(u, value.expression, problem);

  const flux = `${side === 'left' ? '-' : ''}${diffusion}${slope}`;
  if (alphaFormula?.uses.t) {
    return define(
      `${flux} + \\left(${typesetTree(alphaFormula.expression, names)}\\right)${u}`,
      value.expression,
      problem,
    );
  }
  const factor = Math.abs(alpha) === 1 ? '' : `${rounded(Math.abs(alpha))}\\,`;
  return define(
    alpha === 0 ? flux : `${flux} ${alpha < 0 ? '-' : '+'} ${factor}${u}`,
    value.expression,
    problem,
  );
}

function withDeltas(problem: Problem, key: keyof ReturnType<typeof deltasOf>): Expression {
  const deltas = deltasOf(problem)[key].map(({ at, weight }) => {
    const operand =
      at < 0 ? sum(X, signedLiteral(-shortened(at))) : difference(X, signedLiteral(shortened(at)));
    return product(weight.expression, symbol({ role: 'delta', operand }, NOWHERE));
  });
  return sum(problem[key].expression, ...deltas);
}

function letterOf(key: keyof typeof LETTERS, { names }: Problem): string {
  const taken = [names.unknown, names.coordinate].map(typesetName);
  return LETTERS[key].map(typesetName).filter((letter) => !taken.includes(letter))[0];
}

function define(name: string, value: Expression, { names }: Problem): string {
  return `${name} = ${typesetTree(value, names)}`;
}
