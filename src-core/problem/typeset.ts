import {
  difference,
  isLiteral,
  product,
  signedLiteral,
  sum,
  X,
} from '../formula/algebra/arithmetic.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { typesetName, typesetNumber } from '../formula/typeset-atoms.ts';
import { symbol } from './equation/tree.ts';
import { typesetSubscripts, typesetTree } from './equation/typeset.ts';
import type { Side } from './file.ts';
import { type Problem, RADIAL_POWER } from './problem.ts';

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
}

/** Each coefficient's letter, and others for when the unknown or the coordinate has that name. */
const LETTERS = {
  capacity: ['rho', 'C', 'M'],
  diffusion: ['a', 'k', 'K'],
  convection: ['b', 'v', 'w'],
  reaction: ['c', 'q', 'p'],
  source: ['f', 's', 'g'],
} as const;

/** The normal form, in the user's names. */
export function typesetProblem(problem: Problem): TypesetProblem {
  const { capacity, diffusion, convection, domain, finalTime, boundary, names } = problem;
  const [u, x] = [typesetName(names.unknown), typesetName(names.coordinate)];
  const seam = { at: domain[0], value: boundary.left.value, alpha: boundary.left.alphaFormula };
  const points = boundary.left.type === 'periodic' ? [seam, ...problem.points] : problem.points;
  const values = {
    capacity: capacity.expression,
    diffusion: diffusion.expression,
    convection: convection.expression,
    reaction: withDeltas(
      problem.reaction,
      points.map(({ at, alpha }) => [at, alpha]),
    ),
    source: withDeltas(
      problem.source,
      points.map(({ at, value }) => [at, value]),
    ),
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
  const initial = withDeltas(
    problem.initial,
    problem.masses.map(({ at, weight }) => [at, weight]),
  );
  return {
    equation: `${terms.filter(Boolean).join(' + ')} = ${shown.includes('source') ? letterOf('source', problem) : '0'}`,
    region: `${rounded(domain[0])} < ${x} < ${rounded(domain[1])},\\quad 0 < t \\le ${rounded(finalTime)}`,
    coefficients: shown.map((key) => define(letterOf(key, problem), values[key], problem)),
    initial: define(`${u}(${x}, 0)`, initial, problem),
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
      `${flux} + \\left(${typesetTree(alphaFormula.expression, names.coordinate)}\\right)${u}`,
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

function withDeltas(
  regular: Formula,
  weights: [at: number, weight: Formula | undefined][],
): Expression {
  const deltas = weights.flatMap(([at, weight]) => {
    const operand =
      at < 0 ? sum(X, signedLiteral(-shortened(at))) : difference(X, signedLiteral(shortened(at)));
    return weight
      ? product(weight.expression, symbol({ role: 'delta', operand }, { start: 0, end: 0 }))
      : [];
  });
  return sum(regular.expression, ...deltas);
}

function letterOf(key: keyof typeof LETTERS, { names }: Problem): string {
  const taken = [names.unknown, names.coordinate].map(typesetName);
  return LETTERS[key].map(typesetName).filter((letter) => !taken.includes(letter))[0];
}

function define(name: string, value: Expression, { names }: Problem): string {
  return `${name} = ${typesetTree(value, names.coordinate)}`;
}

function shortened(value: number): number {
  return Number(value.toPrecision(6));
}

function rounded(value: number): string {
  return typesetNumber(shortened(value));
}
