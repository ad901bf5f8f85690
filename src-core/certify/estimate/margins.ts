// What must stay positive, or apart from 0, for a system's equations to make sense.
import { difference, isLiteral, product, sum, ZERO } from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { binary, literal, unary } from '../../formula/build.ts';
import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { hasInputs, inputNode, inputsOf, slopeInput } from '../../formula/inputs.ts';
import { switchingSides } from '../../formula/operations.ts';
import { tableDomain } from '../../formula/table.ts';
import { operandsOf } from '../../formula/walk.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { diffuses, type Equation } from '../../problem/problem.ts';

/** A `divisor` may have either sign. The others may touch 0, but not fall below it. */
export interface Margin {
  readonly kind:
    'argument' | 'table' | 'divisor' | 'capacity' | 'diffusion' | 'flux' | 'cross-diffusion';
  /** The unknown in whose equation it stands. */
  readonly unknown: number;
  readonly value: Expression;
  /** The part of the formula that a message quotes, and the whole formula. */
  readonly part: Expression;
  readonly whole: Expression;
  /** The place of the condition that it belongs to. Any other holds everywhere. */
  readonly at?: number;
}

export function marginsOf(system: readonly Equation[], data: ProblemData): Margin[] {
  const own = system.flatMap((equation, unknown) => {
    const { capacity, diffusion, flux, source } = equation;
    const inside = [capacity, diffusion, flux, source].flatMap(({ expression }) =>
      domainMargins(expression, unknown),
    );
    const atSites = data.equations[unknown].conditions.flatMap(({ at, value }) =>
      domainMargins(value.formula.expression, unknown).map((margin) => ({ ...margin, at })),
    );
    const hasOwnSlope = ({ expression }: Formula): boolean =>
      inputsOf(expression).includes(slopeInput(unknown));
    const coefficients = [
      coefficientMargin('capacity', unknown, capacity.expression),
      hasOwnSlope(diffusion) || hasOwnSlope(flux)
        ? coefficientMargin('flux', unknown, diffusivity(system, unknown, unknown))
        : coefficientMargin('diffusion', unknown, diffusion.expression),
    ];
    return [...inside, ...atSites, ...coefficients.filter(({ value }) => hasInputs(value))];
  });
  const diffusing = system.flatMap((equation, i) => (diffuses(equation) ? [i] : []));
  return [...own, ...crossMargins(diffusing, (of, by) => diffusivity(system, of, by))];
}

/** How the flux of one unknown changes with the slope of another, or with its own. */
export function diffusivity(system: readonly Equation[], of: number, by: number): Expression {
  const { diffusion, flux } = system[of];
  const whole = sum(product(diffusion.expression, inputNode(slopeInput(of))), flux.expression);
  return differentiate(whole, slopeInput(by));
}

/** The operand that a root, a logarithm or a power needs to be positive, if it holds an unknown. */
function argumentOf(node: Expression): Expression | undefined {
  const [operand] = operandsOf(node);
  const isLimited =
    node.kind === 'unary'
      ? node.operation === 'sqrt' || node.operation === 'log'
      : node.kind === 'binary' &&
        node.operation === '^' &&
        !Number.isInteger(constantOf(node.right));
  return isLimited && hasInputs(operand) ? operand : undefined;
}

/** NaN unless the expression is a constant. */
function constantOf(expression: Expression): number {
  return evaluateExpression(expression, NaN, NaN);
}

export function coefficientMargin(
  kind: Margin['kind'],
  unknown: number,
  value: Expression,
): Margin {
  return { kind, unknown, value, part: value, whole: value };
}

/** Two unknowns that diffuse along each other's slopes need a matrix with a positive determinant. */
export function crossMargins(
  diffusing: readonly number[],
  entry: (of: number, by: number) => Expression,
): Margin[] {
  const driven = diffusing.filter((i) =>
    diffusing.some((j) => j !== i && !isLiteral(entry(i, j), 0)),
  );
  if (driven.length !== 2) return [];
  const [i, j] = driven;
  const across = product(entry(i, j), entry(j, i));
  if (isLiteral(across, 0)) return [];
  const determinant = difference(product(entry(i, i), entry(j, j)), across);
  return [coefficientMargin('cross-diffusion', i, determinant)];
}

/** A part that a switch turns off may be undefined there, so its margin is then 1. */
export function domainMargins(whole: Expression, unknown: number): Margin[] {
  const within = (part: Expression, switches: readonly Expression[]): Margin[] => {
    if (!hasInputs(part)) return [];
    const margin = (kind: Margin['kind'], plain: Expression): Margin => {
      const value = switches.reduce(whereOn, plain);
      return { kind, unknown, value, part, whole };
    };
    const operands = operandsOf(part);
    const [firstSwitch] = switchingSides(part).map((side) => (side === 'left' ? 0 : 1));
    const argument = argumentOf(part);
    const isSwitched = (k: number): boolean => firstSwitch === 1 - k;
    const divisors = divisorOf(part).flatMap(factorsOf).filter(hasInputs);
    return [
      ...operands.flatMap((operand, k) =>
        within(operand, isSwitched(k) ? [...switches, operands[1 - k]] : switches),
      ),
      ...(argument ? [margin('argument', argument)] : []),
      ...tableEdgesOf(part).map((edge) => margin('table', edge)),
      ...divisors.map((divisor) => margin('divisor', divisor)),
    ];
  };
  return within(whole, []);
}

function whereOn(value: Expression, factor: Expression): Expression {
  const off = binary('==', factor, ZERO);
  return binary('+', binary('*', binary('==', off, ZERO), value), binary('*', off, literal(1)));
}

/** How far a table's argument is above its first row, and below its last. */
function tableEdgesOf(node: Expression): Expression[] {
  if (node.kind !== 'table') return [];
  const { lower, upper } = tableDomain(node.table);
  return [difference(node.operand, literal(lower)), difference(literal(upper), node.operand)];
}

function divisorOf(node: Expression): Expression[] {
  if (node.kind === 'unary') return node.operation === 'tan' ? [unary('cos', node.operand)] : [];
  if (node.kind !== 'binary') return [];
  if (node.operation === '/') return [node.right];
  return node.operation === '^' && constantOf(node.right) < 0 ? [node.left] : [];
}

/** The factors of a product of powers, which change sign where the product may only touch 0. */
function factorsOf(node: Expression): Expression[] {
  if (node.kind === 'unary' && ['abs', 'sqrt'].includes(node.operation))
    return factorsOf(node.operand);
  if (node.kind !== 'binary') return [node];
  if (node.operation === '*') return operandsOf(node).flatMap(factorsOf);
  return node.operation === '^' && constantOf(node.right) > 0 ? factorsOf(node.left) : [node];
}
