import { InputError } from '../input-error.ts';
import { binary, choose, literal, PI, power, unary } from './build.ts';
import type { Expression, UnaryOperation } from './expression.ts';

/** A function that formulas can call, written in terms of the basic operations. */
export interface FunctionDefinition {
  readonly arity: readonly [least: number, most: number];
  readonly build: (...operands: Expression[]) => Expression;
}

/** Arguments that a function cannot take. Its field is the function's name. */
export class ArgumentError extends InputError {}

const ZERO = literal(0);
const ONE = literal(1);
const TWO = literal(2);

const DEFINITIONS: Readonly<Record<string, FunctionDefinition>> = {
  sin: basic('sin'),
  cos: basic('cos'),
  tan: basic('tan'),
  atan: basic('atan'),
  atan2: fixed(2, angle),
  sinh: basic('sinh'),
  cosh: basic('cosh'),
  tanh: basic('tanh'),
  exp: basic('exp'),
  log: basic('log'),
  sqrt: basic('sqrt'),
  abs: basic('abs'),
  erf: basic('erf'),
  erfc: basic('erfc'),
  besselj0: basic('besselj0'),
  besselj1: basic('besselj1'),
  besselj: fixed(2, bessel),
  sinc: fixed(1, sinc),
  floor: basic('floor'),
  step: basic('step'),
  min: extremum('min'),
  max: extremum('max'),
  mod: fixed(2, (v, m) => binary('mod', v, m)),
  pow: fixed(2, power),
  sec: reciprocal('cos'),
  csc: reciprocal('sin'),
  cot: reciprocal('tan'),
  sech: reciprocal('cosh'),
  csch: reciprocal('sinh'),
  coth: reciprocal('tanh'),
  asin: fixed(1, arcsine),
  acos: fixed(1, (v) => binary('-', binary('/', PI, TWO), arcsine(v))),
  log2: logarithm(2),
  log10: logarithm(10),
  ceil: fixed(1, (v) => unary('negate', unary('floor', unary('negate', v)))),
  sign: fixed(1, (v) => binary('-', binary('>', v, ZERO), binary('<', v, ZERO))),
  hypot: fixed(2, (a, b) => unary('sqrt', binary('+', power(a, TWO), power(b, TWO)))),
  clip: fixed(3, (v, low, high) => binary('min', binary('max', v, low), high)),
  where: fixed(3, choose),
  heaviside: { arity: [1, 2], build: heaviside },
  double: fixed(1, (v) => v),
};

/** What MATLAB, Python, Julia, Mathematica and C call the same functions. */
const SYNONYMS: Readonly<Record<string, string>> = {
  ln: 'log',
  arctan: 'atan',
  arctan2: 'atan2',
  arcsin: 'asin',
  arccos: 'acos',
  fabs: 'abs',
  minimum: 'min',
  maximum: 'max',
  power: 'pow',
  sgn: 'sign',
  clamp: 'clip',
  ifelse: 'where',
  iif: 'where',
  float: 'double',
  j0: 'besselj0',
  j1: 'besselj1',
  jv: 'besselj',
  unitstep: 'step',
  heavisidetheta: 'step',
};

/** Every function by its name in lower case. */
export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map([
  ...Object.entries(DEFINITIONS),
  ...Object.entries(SYNONYMS).map(([synonym, name]) => [synonym, DEFINITIONS[name]] as const),
]);

/**
 * The functions that yield to a parameter of their name, so that `j0(1 + x)` can be a product.
 * Stored files rely on that, so every function that is added belongs here.
 */
const YIELDING: ReadonlySet<string> = new Set(
  'besselj besselj0 besselj1 j0 j1 jv sinc unitstep heavisidetheta iif atan2 arctan2'.split(' '),
);

/** Whether `name(…)` calls one of the usual functions even if a parameter has that name. */
export function isReserved(name: string): boolean {
  return FUNCTIONS.has(name.toLowerCase()) && !YIELDING.has(name.toLowerCase());
}

export function describeArity(least: number, most: number): string {
  if (least === most) return least === 1 ? '1 argument' : `${least} arguments`;
  return `${least} or ${most === Infinity ? 'more' : most} arguments`;
}

function fixed(count: number, build: FunctionDefinition['build']): FunctionDefinition {
  return { arity: [count, count], build };
}

function basic(operation: UnaryOperation): FunctionDefinition {
  return fixed(1, (v) => unary(operation, v));
}

function reciprocal(operation: UnaryOperation): FunctionDefinition {
  return fixed(1, (v) => binary('/', ONE, unary(operation, v)));
}

/** The angle of the point (x, y), in (−π, π]. Each switch is on x or on y alone. */
function angle(y: Expression, x: Expression): Expression {
  const turn = (half: Expression): Expression => binary('*', PI, half);
  const sign = DEFINITIONS.sign.build(y);
  const halfTurn = turn(binary('-', binary('>=', y, ZERO), binary('<', y, ZERO)));
  const offAxis = binary(
    '+',
    unary('atan', binary('/', y, x)),
    binary('*', binary('<', x, ZERO), halfTurn),
  );
  return choose(binary('!=', x, ZERO), offAxis, turn(binary('/', sign, TWO)));
}

function logarithm(base: number): FunctionDefinition {
  return fixed(1, (v) => binary('/', unary('log', v), unary('log', literal(base))));
}

function extremum(operation: 'min' | 'max'): FunctionDefinition {
  return {
    arity: [2, Infinity],
    build: (...operands) => operands.reduce((left, right) => binary(operation, left, right)),
  };
}

/** The half-angle form, which stays finite at v = ±1. */
function arcsine(v: Expression): Expression {
  const cosine = unary('sqrt', binary('-', ONE, power(v, TWO)));
  return binary('*', TWO, unary('atan', binary('/', v, binary('+', ONE, cosine))));
}

function bessel(order: Expression, v: Expression): Expression {
  const isPlain = order.kind === 'number' && order.input === undefined;
  if (isPlain && order.value === 0) return unary('besselj0', v);
  if (isPlain && order.value === 1) return unary('besselj1', v);
  throw new ArgumentError('besselj', 'takes the order 0 or 1 first, as in besselj(0, x)');
}

/** sin(πv)/(πv), as in MATLAB, NumPy and Julia. */
function sinc(v: Expression): Expression {
  const angle = binary('*', PI, v);
  return choose(v, binary('/', unary('sin', angle), angle), ONE);
}

/** NumPy's second argument is the value at 0. */
function heaviside(v: Expression, atZero = ONE): Expression {
  const given = atZero.kind === 'number' ? atZero.value : undefined;
  if (given === 1) return unary('step', v);
  const positive = binary('>', v, ZERO);
  if (given === 0) return positive;
  return binary('+', positive, binary('*', atZero, binary('==', v, ZERO)));
}
