/** The recurrences of Taylor arithmetic. Each finds coefficients 1 to `order` of w. */
import type { TapeNode } from './tape.ts';
import { encloseBessel } from './bessel-bounds.ts';
import { hasDerivativeHelper } from './compile.ts';
import { encloseCos, encloseCosh, encloseSin, encloseSinh } from './elementary.ts';
import { divide, mignitude, wholePower, type Interval } from './interval.ts';
import type { TaylorSeries } from './series.ts';

/** A node with its own series w, those of its operands and helper, and room to work in. */
export interface NodeSeries {
  readonly node: TapeNode;
  readonly w: TaylorSeries;
  readonly a: TaylorSeries;
  readonly b: TaylorSeries;
  readonly helper: TaylorSeries;
  readonly scratch: TaylorSeries;
}

const ONE: Readonly<Interval> = { lower: 1, upper: 1 };

/** Below e to this power a function is in its far tail, where the recurrences would underflow. */
const TAIL_EXPONENT = -600;

export function expandSmooth(term: NodeSeries, order: number): void {
  const { node, w, a, b, helper } = term;
  switch (node.operation) {
    case '*':
    case 'square':
    case 'oddPower':
      w.degree = Math.min(a.degree + b.degree, order);
      for (let k = 1; k <= w.degree; k++) w.setProduct(k, a, b, 0, 1);
      return;
    case '+':
      return expandSum(term, 1);
    case '-':
      return expandSum(term, -1);
    case '/':
      return expandQuotient(term, order);
    case 'negate':
      return w.copy(a, -1);
    case 'mod':
      return w.copy(a, 1);
    case 'exp':
      if (node.left.upper < TAIL_EXPONENT) return expandTail(term, node.left.upper + 1, order);
      return expandChain(w, a, w, order);
    case 'sin':
      return expandPair(term, encloseCos, 1, -1, order);
    case 'cos':
      return expandPair(term, encloseSin, -1, 1, order);
    case 'sinh':
      return expandPair(term, encloseCosh, 1, 1, order);
    case 'cosh':
      return expandPair(term, encloseSinh, 1, 1, order);
    case 'tan':
      return expandTan(term, order);
    case 'tanh':
      return expandTanh(term, order);
    case 'bessel':
      return expandBessel(term, order);
    case 'sqrt':
      return expandChain(w, helper, w, order);
    case '^':
      if (hasDerivativeHelper(node.right)) return expandChain(w, a, helper, order);
      return expandChain(w, helper, w, order);
    default:
      return expandChain(w, a, helper, order);
  }
}

function expandSum({ w, a, b }: NodeSeries, sign: number): void {
  if (b.degree === 0) return w.copy(a, 1);
  if (a.degree === 0) return w.copy(b, sign);
  w.degree = Math.max(a.degree, b.degree);
  for (let k = 1; k <= w.degree; k++) w.setSum(k, a, b, sign);
}

/** wₖ = (aₖ − Σ bⱼ wₖ₋ⱼ) / b₀, summed over j ≥ 1. */
function expandQuotient({ node, w, a, b, scratch: inverse }: NodeSeries, order: number): void {
  const range = { lower: NaN, upper: NaN };
  divide(range, ONE, node.right);
  inverse.setInterval(0, range);
  inverse.degree = 0;
  w.degree = b.degree === 0 ? a.degree : order;
  for (let k = 1; k <= w.degree; k++) {
    w.setProduct(k, b, w, 1, 1);
    w.setSum(k, a, w, -1);
    w.setProduct(k, inverse, w, 0, 1);
  }
}

/** w′ = d·u′, where d may be w itself. */
function expandChain(w: TaylorSeries, u: TaylorSeries, d: TaylorSeries, order: number): void {
  w.degree = order;
  for (let k = 1; k <= order; k++) w.setChain(k, u, d, 1);
}

/** w′ = ±v·u′ and v′ = ±w·u′, as for a sine and its cosine. */
function expandPair(
  { node, w, a: u, scratch: v }: NodeSeries,
  enclosePartner: (out: Interval, operand: Interval) => void,
  sign: number,
  partnerSign: number,
  order: number,
): void {
  const range = { lower: NaN, upper: NaN };
  enclosePartner(range, node.left);
  v.setInterval(0, range);
  w.degree = v.degree = order;
  for (let k = 1; k <= order; k++) {
    w.setChain(k, u, v, sign);
    v.setChain(k, u, w, partnerSign);
  }
}

/**
 * The series dₙ of J₀⁽ⁿ⁾(u) satisfy dₙ′ = dₙ₊₁·u′, and each is needed to one order less than the one
 * before. Unlike Bessel's equation, this does not divide by u.
 */
function expandBessel({ node, w, a: u, scratch }: NodeSeries, order: number): void {
  const range = { lower: NaN, upper: NaN };
  for (let n = order; n >= 0; n--) {
    const [d, next] = n % 2 === 0 ? [w, scratch] : [scratch, w];
    encloseBessel(range, node.left, node.parameter + n);
    d.setInterval(0, range);
    expandChain(d, u, next, order - n);
  }
}

function expandTan(term: NodeSeries, order: number): void {
  const cosine = { lower: NaN, upper: NaN };
  encloseCos(cosine, term.node.left);
  expandTangent(term, cosine, 1, order);
}

function expandTanh(term: NodeSeries, order: number): void {
  // Within 1 of a real u with |u| > 2, tanh is within 2/(e^{2|u|−2} − 1) < e^{3−2|u|} of ±1.
  const tail = 3 - 2 * mignitude(term.node.left);
  if (tail < TAIL_EXPONENT) return expandTail(term, tail, order);
  const cosine = { lower: NaN, upper: NaN };
  encloseCosh(cosine, term.node.left);
  expandTangent(term, cosine, -1, order);
}

/** w′ = d·u′ with d = 1 ± w². As 1 − w² cancels, d₀ is taken from 1/cosine². */
function expandTangent(term: NodeSeries, cosine: Interval, sign: number, order: number): void {
  const { w, a: u, scratch: d } = term;
  wholePower(cosine, cosine, 2);
  divide(cosine, ONE, cosine);
  d.setInterval(0, cosine);
  w.degree = d.degree = order;
  for (let k = 1; k <= order; k++) {
    w.setChain(k, u, d, 1);
    d.setProduct(k, w, w, 0, sign);
  }
}

/**
 * For a function that stays within e^`exponent` of a constant on the complex unit disc around each
 * value of u. With s = max |uⱼ|^{1/j}, a step of 1/(2s) keeps u in that disc, so Cauchy's estimate
 * gives |wₖ| ≤ e^exponent (2s)ᵏ. Logarithms keep both factors in range.
 */
function expandTail({ w, a: u }: NodeSeries, exponent: number, order: number): void {
  // What is given up of the exponent outweighs the round-off of the logarithms.
  const safeExponent = exponent * (1 - 1e-9);
  let logRate = -Infinity;
  for (let k = 1; k <= order; k++) {
    if (k <= u.degree) logRate = Math.max(logRate, Math.log(u.size[k]) / k);
    w.set(k, 0, Math.exp(Math.max(safeExponent + k * (logRate + Math.LN2), TAIL_EXPONENT)));
  }
  w.degree = order;
}
