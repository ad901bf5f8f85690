import {
  difference,
  isLiteral,
  negative,
  signedLiteral,
  sum,
  ZERO,
} from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { linearPart } from '../../formula/algebra/linear-part.ts';
import { simplify } from '../../formula/algebra/simplify.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { formulaOf } from '../../formula/inputs.ts';
import {
  COORDINATES,
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  planeInput,
  variableKey,
  withAsX,
} from '../../formula/plane.ts';
import { Faults } from '../faults.ts';
import { axisOf, type Block, jumpsAtSeam } from './jumps.ts';
import {
  isPeriodic,
  type Pair,
  placeOfSide,
  type Rectangle,
  type Side,
  SIDE_NAMES,
  type SideName,
} from './rectangle.ts';

/** u = value on a `dirichlet` side, and a ∂ₙu + alpha·u = value on a `neumann` one, with n outward. */
export interface LinearSide extends Side {
  /** The literal 0 unless the side has a term in u. */
  readonly alpha: Formula;
}

/**
 * One linear equation on a rectangle. Its formulas hold x, y and t, and no unknown:
 *
 *     ρ u_t − (a₁ u_x)_x − (a₂ u_y)_y + b₁ u_x + b₂ u_y + c u = f.
 */
export interface LinearForm {
  readonly capacity: Formula;
  readonly diffusion: Pair<Formula>;
  readonly convection: Pair<Formula>;
  readonly reaction: Formula;
  readonly source: Formula;
  readonly initial: Formula;
  readonly sides: Readonly<Record<SideName, LinearSide>>;
}

const VALUE = planeInput(0);

const forms = new WeakMap<Rectangle, { finalTime: number; form: LinearForm | undefined }>();

/**
 * There is none for a system, for what is not linear or does not diffuse, for a mixed derivative, and
 * for a carried flux that jumps.
 */
export function linearForm({
  rectangle,
  finalTime,
}: {
  readonly rectangle?: Rectangle;
  readonly finalTime: number;
}): LinearForm | undefined {
  if (!rectangle) return undefined;
  const known = forms.get(rectangle);
  if (known?.finalTime === finalTime) return known.form;
  const form = findForm(rectangle, { extent: rectangle.extent, finalTime });
  forms.set(rectangle, { finalTime, form });
  return form;
}

/** The formulas that make up the operator, as against the data that it is given. */
export function operatorFormulas({
  capacity,
  diffusion,
  convection,
  reaction,
  sides,
}: LinearForm): Formula[] {
  return [
    capacity,
    ...diffusion,
    ...convection,
    reaction,
    ...Object.values(sides).map(({ alpha }) => alpha),
  ];
}

function findForm(rectangle: Rectangle, block: Block): LinearForm | undefined {
  const [{ capacity, diffusion, flux, source, initial, sides }, second] = rectangle.equations;
  if (second || isLiteral(diffusion[0].expression, 0)) return undefined;

  // Each carried flux is q = factor·u + rest, and q_x = factor·u_x + factor_x·u + rest_x.
  const carried = flux.map(({ expression }) => linearPart(expression, VALUE));
  const canDifferentiate = DIRECTIONS.every((direction) =>
    Object.values(carried[direction]).every(
      (part: Expression) =>
        !holdsUnknown(part) &&
        isContinuous(part, direction, block, isPeriodic(rectangle, direction)),
    ),
  );
  if (!canDifferentiate) return undefined;
  const divergence = (part: 'factor' | 'rest'): Expression =>
    sum(
      ...DIRECTIONS.map((direction) =>
        differentiate(carried[direction][part], variableKey(COORDINATES[direction])),
      ),
    );
  const alongX = linearPart(source.expression, planeInput(0, 0));
  const alongY = linearPart(alongX.rest, planeInput(0, 1));
  const own = linearPart(alongY.rest, VALUE);

  const sideOf = (name: SideName): LinearSide => {
    const { type, value } = sides[name];
    if (type !== 'neumann') return { type, value, alpha: plain(ZERO) };
    const { direction, end } = placeOfSide(name);
    const outward = end === 0 ? negative(flux[direction].expression) : flux[direction].expression;
    const { factor, rest } = linearPart(
      difference(value.expression, onSide(outward, name, block)),
      VALUE,
    );
    return { type, value: plain(rest), alpha: plain(negative(factor)) };
  };
  const [left, right, bottom, top] = SIDE_NAMES.flat().map(sideOf);
  const [b1, b2] = [alongX, alongY].map(({ factor }, direction) =>
    plain(negative(sum(factor, carried[direction].factor))),
  );
  const form: LinearForm = {
    capacity,
    diffusion,
    convection: [b1, b2],
    reaction: plain(negative(sum(own.factor, divergence('factor')))),
    source: plain(sum(own.rest, divergence('rest'))),
    initial,
    sides: { left, right, bottom, top },
  };
  const all = [
    ...operatorFormulas(form),
    form.source,
    left.value,
    right.value,
    bottom.value,
    top.value,
  ];
  return all.some(({ expression }) => holdsUnknown(expression)) ? undefined : form;
}

function plain(node: Expression): Formula {
  return formulaOf(simplify(node));
}

function isContinuous(
  node: Expression,
  direction: Direction,
  block: Block,
  isJoined: boolean,
): boolean {
  if (isJoined && jumpsAtSeam(node, direction, block)) return false;
  return (
    new Faults().attempt(() =>
      axisOf(block, direction, 'equation').isContinuous(withAsX(node, direction)),
    ) === true
  );
}

/** The limit from inside. */
function onSide(node: Expression, side: SideName, block: Block): Expression {
  const { direction, end } = placeOfSide(side);
  const at = block.extent[direction][end];
  const limit = axisOf(block, direction, 'equation').limit(
    withAsX(node, direction),
    { at, exactly: signedLiteral(at) },
    end === 0 ? 1 : -1,
  );
  return withAsX(limit, direction);
}
