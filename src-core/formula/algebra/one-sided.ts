// Limits and jumps of an expression along one variable, as exact expressions in the other.
// Inputs are held fixed.
import { binary, literal, unary } from '../build.ts';
import { type Box, end, slice, start } from '../enclosure/box.ts';
import { type Break, dataBreaks } from '../enclosure/breaks.ts';
import { Encloser, SAME_INSTANT } from '../enclosure/encloser.ts';
import { evaluateExpression } from '../evaluate.ts';
import type { Expression, Formula, Variable } from '../expression.ts';
import { dataPartsOf, hasInputs } from '../inputs.ts';
import { isCondition } from '../operations.ts';
import { pieceAt } from '../table.ts';
import { dependsOn, mapOperands, nodesOf } from '../walk.ts';
import { difference, negative, product, quotient, signedLiteral, sum, ZERO } from './arithmetic.ts';
import { differentiate } from './differentiate.ts';
import { dividesSafely, type PlaneBox } from './divisors.ts';
import { isZero, simplify, substitute } from './simplify.ts';

/** A value of a variable, as a double and as the constant expression that it stands for. */
export interface Place {
  readonly at: number;
  readonly exactly: Expression;
}

/** The limit from above less that from below. */
export interface Jump {
  readonly place: Place;
  readonly size: Expression;
}

/** Where to look for the branch beside a place, as a share of the interval. */
const BESIDE = 1e-6;
/** A pole or a hidden jump shows as a difference of more than this share across a place. */
const CONTINUITY = 1e-3;

export class Axis {
  private readonly other: Variable;

  constructor(
    private readonly variable: Variable,
    private readonly box: PlaneBox,
    /** What an error about too many breaks starts with. */
    private readonly field: string,
  ) {
    this.other = variable === 'x' ? 't' : 'x';
  }

  /** The limit at a place from above (1) or below (−1). It is undefined there if it is 0/0. */
  limit(node: Expression, place: Place, side: 1 | -1): Expression {
    return this.valueAt(this.branch(node, place.at, side), place);
  }

  /** The jump at an inner place. It is 0 if the expression is seen to be continuous there. */
  jumpAt(node: Expression, place: Place): Expression {
    const [above, below] = [this.branch(node, place.at, 1), this.branch(node, place.at, -1)];
    return this.valueAt(difference(above, below), place);
  }

  /** Each jump inside the interval. An undefined entry, the last, is one that moves or is not found. */
  *jumps(node: Expression): Generator<Jump | undefined> {
    const switches = nodesOf(node).filter(
      (part) => isJumping(part) && dependsOn(part, this.variable),
    );
    if (!switches.every((part) => this.isLocated(part))) return yield undefined;
    const [first, last] = [start(this.box, this.variable), end(this.box, this.variable)];
    const slivers = this.breaks(node, this.box);
    if (!this.listsEveryPole(node, slivers)) return yield undefined;
    for (const sliver of slivers) {
      if (!sliver.jump || sliver.from <= first || sliver.to >= last) continue;
      const place = this.placeOf(sliver, node);
      const size = this.jumpAt(node, place);
      if (!isZero(size)) yield { place, size };
      else if (
        dataPartsOf(asFormula(node)).some((part) => this.hidesJump(part.expression, place.at))
      )
        return yield undefined;
    }
  }

  isContinuous(node: Expression): boolean {
    return this.jumps(node).next().done === true;
  }

  /** Where an expression is 0, if it is a constant times the variable plus a constant. */
  root(node: Expression): (Place & { slope: Expression }) | undefined {
    const slope = simplify(differentiate(node, this.variable));
    const switches = nodesOf(node).filter(
      (part) => isChoice(part) && dependsOn(part, this.variable),
    );
    if (switches.length > 0 || dependsOn(slope, this.variable) || isZero(slope)) return undefined;
    if (this.moves(node)) return undefined;
    const exactly = simplify(negative(quotient(substitute(node, this.variable, ZERO), slope)));
    return { at: evaluateExpression(exactly, 0, 0) + 0, exactly, slope };
  }

  private valueAt(node: Expression, place: Place): Expression {
    const at = (part: Expression): Expression => substitute(part, this.variable, place.exactly);
    const plain = simplify(node);
    // A switch in both variables, such as x·t > 0, may sit on its threshold here at all times.
    const isUndecided = (part: Expression): boolean =>
      isThreshold(part) && dependsOn(part, this.variable) && isZero(at(thresholdOf(part)));
    const isIndeterminate = (part: Expression): boolean =>
      part.kind === 'binary' &&
      part.operation === '*' &&
      this.persists(part, place.at) &&
      isZero(at(part));
    const isLost = nodesOf(plain).some((part) => isUndecided(part) || isIndeterminate(part));
    return isLost ? literal(NaN) : simplify(at(plain));
  }

  /** Whether a product that is 0·∞ at a place keeps its size towards it, as x·(1 + 1/sin x) does. */
  private persists(node: Expression, at: number): boolean {
    if (!Number.isNaN(this.sample(node, at))) return false;
    return [1, -1].some((side) => {
      const [near, far] = [CONTINUITY, 1].map((share) =>
        Math.abs(this.sample(node, at + side * share * this.reach(at))),
      );
      return near > 0 && near >= 0.9 * far;
    });
  }

  /** The value at a place, with the other variable near its end. */
  private sample(node: Expression, at: number): number {
    const [first, last] = [start(this.box, this.other), end(this.box, this.other)];
    const other = last - BESIDE * (last - first);
    return this.variable === 'x'
      ? evaluateExpression(node, at, other)
      : evaluateExpression(node, other, at);
  }

  /** The expression with each choice made as it is just beside a place. */
  private branch(root: Expression, at: number, side: 1 | -1): Expression {
    const isOwn = (node: Expression): boolean =>
      isChoice(node) && dependsOn(node, this.variable) && !this.moves(node);
    if (!nodesOf(root).some(isOwn)) return root;
    const near = this.beside(root, at, side);
    const valueOf = (node: Expression): number => evaluateExpression(node, near, near);
    const freeze = (node: Expression): Expression => {
      const inner = mapOperands(node, freeze);
      return isOwn(node) && !Number.isNaN(valueOf(node)) ? chosen(inner, valueOf) : inner;
    };
    return freeze(root);
  }

  /** A point on one side of a place, with no break between them but those at the place itself. */
  private beside(node: Expression, at: number, side: 1 | -1): number {
    const rounding = SAME_INSTANT * Math.abs(at);
    const far = at + side * this.reach(at);
    const box = slice(this.box, this.variable, Math.min(at, far), Math.max(at, far));
    const spans = this.breaks(node, box).map(({ from, to }) =>
      side > 0 ? [from - at, to - at] : [at - to, at - from],
    );
    const own = Math.max(
      rounding,
      ...spans.filter(([near]) => near <= rounding).map(([, to]) => to),
    );
    const next = Math.min(
      this.reach(at),
      ...spans.map(([near]) => near).filter((near) => near > own),
    );
    return at + (side * (own + next)) / 2;
  }

  private reach(at: number): number {
    const width = end(this.box, this.variable) - start(this.box, this.variable);
    return Math.max(BESIDE * width, 1000 * SAME_INSTANT * Math.abs(at));
  }

  /** The list of breaks may be incomplete, so a switch must be proved constant between its own. */
  private isLocated(node: Expression): boolean {
    if (this.moves(node)) return false;
    if (node.kind === 'table') return true;
    const isModulo = node.kind === 'binary' && node.operation === 'mod';
    const stairs = isModulo ? unary('floor', binary('/', node.left, node.right)) : node;
    const encloser = new Encloser(asFormula(stairs));
    const slivers = this.breaks(stairs, this.box);
    const starts = [start(this.box, this.variable), ...slivers.map(({ to }) => to)];
    const ends = [...slivers.map(({ from }) => from), end(this.box, this.variable)];
    return starts.every((from, i) => {
      if (from >= ends[i]) return true;
      const { lower, upper } = encloser.range(slice(this.box, this.variable, from, ends[i]));
      return lower === upper;
    });
  }

  /** Whether the expression is proved to divide by 0 nowhere but beside the ends and the listed jumps. */
  private listsEveryPole(node: Expression, slivers: readonly Break[]): boolean {
    const { variable, other, box } = this;
    const margin = BESIDE * (end(box, other) - start(box, other));
    const inner = slice(box, other, start(box, other) + margin, end(box, other) - margin);
    const [first, last] = [start(box, variable), end(box, variable)].map((at) => ({
      at,
      from: at,
      to: at,
      jump: true,
    }));
    const gap = ({ at, jump }: typeof first): number => (jump ? this.reach(at) : 0);
    const isSafe = (
      below: typeof first,
      above: typeof first,
      piece: (at: number) => Expression,
    ): boolean => {
      const from = Math.max(below.to + gap(below), first.at + gap(first));
      const to = Math.min(above.from - gap(above), last.at - gap(last));
      return (
        from >= to ||
        dividesSafely(piece(from / 2 + to / 2), variable, {
          ...slice(inner, variable, from, to),
          y: box.y,
        })
      );
    };
    if (isSafe(first, last, () => node)) return true;
    // A switch may turn a division off where it would be by 0.
    const cuts = [first, ...slivers, last];
    return cuts
      .slice(1)
      .every((above, i) => isSafe(cuts[i], above, (at) => simplify(this.branch(node, at, 1))));
  }

  /** Whether one branch, such as atan(1/v) or 1/v, differs across a place where it is singular. */
  private hidesJump(node: Expression, at: number): boolean {
    const gap = (distance: number): number => {
      const [above, below] = [at + distance, at - distance].map((v) => this.sample(node, v));
      const difference = Math.abs(above - below);
      return difference > CONTINUITY ** 3 * Math.abs(above) ? difference : 0;
    };
    const [near, far, farther] = [CONTINUITY, 1, 10].map((share) => gap(share * this.reach(at)));
    // Round-off can blot out the nearest values, as it does those of 1 − cos v.
    return near > 0.9 * far || Math.abs(farther - far) < 0.1 * far;
  }

  private placeOf({ at, from, to }: Break, node: Expression): Place {
    for (const part of nodesOf(node).filter(isChoice)) {
      const root = this.root(thresholdOf(part));
      if (root && from <= root.at && root.at <= to) return root;
    }
    return { at, exactly: { kind: 'number', value: at, bounds: { lower: from, upper: to } } };
  }

  private breaks(node: Expression, box: Box): Break[] {
    return dataBreaks(asFormula(node), this.variable, box, this.field);
  }

  /** Whether it depends on more than this variable, so that its zeros and switches have no fixed place. */
  private moves(node: Expression): boolean {
    return dependsOn(node, this.other) || hasInputs(node);
  }
}

function asFormula(expression: Expression): Formula {
  return {
    text: '',
    expression,
    uses: { x: dependsOn(expression, 'x'), t: dependsOn(expression, 't') },
  };
}

/** What is 0 where a comparison, a step or a kink changes its branch. */
export function thresholdOf(node: Expression): Expression {
  if (node.kind === 'binary') return difference(node.left, node.right);
  return node.kind === 'unary' ? node.operand : node;
}

export function isThreshold(node: Expression): boolean {
  return isCondition(node) && !('operation' in node && ['and', 'or'].includes(node.operation));
}

export function isJumping(node: Expression): boolean {
  if (node.kind === 'table') return node.isSlope === true;
  return isCondition(node) || ('operation' in node && ['floor', 'mod'].includes(node.operation));
}

function isChoice(node: Expression): boolean {
  const isKinked = 'operation' in node && ['abs', 'min', 'max'].includes(node.operation);
  return isKinked || node.kind === 'table' || isJumping(node);
}

/** The smooth branch that a choice takes at the point where `valueOf` evaluates. */
function chosen(node: Expression, valueOf: (node: Expression) => number): Expression {
  if (node.kind === 'table') {
    const { table, operand, isSlope } = node;
    const i = pieceAt(table, valueOf(operand));
    const [x0, x1, y0, y1] = [table.xs[i], table.xs[i + 1], table.ys[i], table.ys[i + 1]].map(
      signedLiteral,
    );
    const slope = quotient(difference(y1, y0), difference(x1, x0));
    return isSlope ? slope : sum(y0, product(slope, difference(operand, x0)));
  }
  if (node.kind === 'unary' && node.operation === 'abs') {
    return valueOf(node.operand) < 0 ? negative(node.operand) : node.operand;
  }
  if (node.kind !== 'binary' || isCondition(node)) return signedLiteral(valueOf(node));
  const { operation, left, right } = node;
  if (operation !== 'mod') return valueOf(node) === valueOf(left) ? left : right;
  return difference(
    left,
    product(right, signedLiteral(Math.floor(valueOf(left) / valueOf(right)))),
  );
}
