// The operator of a rectangle, seen along one direction at a time. A steady formula has no t, so the
// other coordinate takes its place, and all that encloses a formula in x and t serves for x and y.
import { ONE, signedLiteral } from '../../formula/algebra/arithmetic.ts';
import { substitute } from '../../formula/algebra/simplify.ts';
import { expressionOf, termsOf } from '../../formula/algebra/terms.ts';
import type { Box } from '../../formula/enclosure/box.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { formulaOf } from '../../formula/inputs.ts';
import { parseFormula } from '../../formula/parse.ts';
import { type Direction, swapped, variesWith, Y_INPUT } from '../../formula/plane.ts';
import type { BoundaryCondition, Problem } from '../../problem/problem.ts';
import type { LinearForm, LinearSide } from '../../problem/rectangle/linear.ts';
import { type Extent, type Pair, SIDE_NAMES } from '../../problem/rectangle/rectangle.ts';

/** A side on which a ∂ₙu + αu is given, or u itself, or which is joined to the opposite one. */
export interface Wall {
  readonly type: 'dirichlet' | 'flux' | 'periodic';
  /** A formula in the coordinate along the side. */
  readonly alpha: Formula;
  readonly leastAlpha: number;
  /** Whether α is one number, and is known to be 0 or not. */
  readonly isUniform: boolean;
}

/** The terms −(a uₓ)ₓ + b uₓ of one direction. Its own coordinate is x, and the other one t. */
export interface OperatorPart {
  readonly box: Box;
  readonly diffusion: Formula;
  readonly convection: Formula;
  /** The terms of c that hold its own coordinate alone. */
  readonly reaction: Formula;
  readonly walls: readonly [lower: Wall, upper: Wall];
}

/** 𝓛 as the sum of its two parts and of what is left of c. */
export interface SplitOperator {
  readonly problem: Problem;
  readonly parts: readonly [x: OperatorPart, y: OperatorPart];
  /** Encloses all of c. */
  readonly reaction: Interval;
  /** Encloses the terms of c that belong to neither part. */
  readonly rest: Interval;
}

/** min c enters an exponent, so it is enclosed tightly. */
const REACTION_SLACK = 1e-3;

/** The form must be steady. */
export function splitOperator(
  problem: Problem,
  extent: Pair<Extent>,
  form: LinearForm,
): SplitOperator {
  const terms = termsOf(form.reaction.expression);
  const termsWhere = (keeps: (holdsX: boolean, holdsY: boolean) => boolean): Expression =>
    expressionOf(
      terms.filter((term) => {
        const node = expressionOf([term]);
        return keeps(variesWith(node, 'x'), variesWith(node, 'y'));
      }),
    );
  const own = [termsWhere((_, y) => !y), termsWhere((x, y) => y && !x)];
  const part = (direction: Direction): OperatorPart => {
    const [[x0, x1], [t0, t1]] = [extent[direction], extent[1 - direction]];
    const [lower, upper] = SIDE_NAMES[direction].map((name) => form.sides[name]);
    return {
      box: { x0, x1, t0, t1 },
      diffusion: along(form.diffusion[direction].expression, direction),
      convection: along(form.convection[direction].expression, direction),
      reaction: along(own[direction], direction),
      walls: [
        wallOf(lower, direction, { x0, x1: x0, t0, t1 }),
        wallOf(upper, direction, { x0: x1, x1, t0, t1 }),
      ],
    };
  };
  const parts = [part(0), part(1)] as const;
  const rangeOf = (node: Expression): Interval =>
    encloseRange(along(node, 0), parts[0].box, REACTION_SLACK);
  return {
    problem,
    parts,
    reaction: rangeOf(form.reaction.expression),
    rest: rangeOf(termsWhere((x, y) => x && y)),
  };
}

function along(node: Expression, direction: Direction): Formula {
  const turned = direction === 0 ? node : swapped(node);
  return formulaOf(substitute(turned, Y_INPUT, { kind: 'variable', name: 't' }));
}

function wallOf({ type, alpha }: LinearSide, direction: Direction, side: Box): Wall {
  const formula = formulaOf(
    substitute(along(alpha.expression, direction).expression, 'x', signedLiteral(side.x0)),
  );
  const { lower, upper } = encloseRange(formula, side);
  return {
    type: type === 'dirichlet' || type === 'periodic' ? type : 'flux',
    alpha: formula,
    leastAlpha: lower,
    isUniform: !formula.uses.t && (lower !== 0 || upper === 0),
  };
}

/** Whether a and b are the same all along the other direction. */
export function isSeparate({ diffusion, convection }: OperatorPart): boolean {
  return !diffusion.uses.t && !convection.uses.t;
}

/** The problem on an interval that has the part for its operator, with the least α of each side. */
export function lineOf({ problem }: SplitOperator, part: OperatorPart): Problem {
  const { box, diffusion, convection, reaction, walls } = part;
  const [left, right] = walls.map(({ type, leastAlpha }): BoundaryCondition => ({
    type: type === 'dirichlet' ? type : 'robin',
    alpha: leastAlpha,
    value: parseFormula(0),
  }));
  return {
    ...problem,
    ...{ capacity: formulaOf(ONE), diffusion, convection, reaction },
    rectangle: undefined,
    domain: [box.x0, box.x1],
    boundary: { left, right },
  };
}
