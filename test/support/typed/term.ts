import { erfc as complementaryError } from '../../../src-core/formula/erf.ts';

/*
 * A small calculus for the tests. It shares neither the parser nor the differentiation of the
 * product, and folds no constants but 0 and 1, so that a text stands for exactly its function.
 */

export type Variable = 'x' | 'y' | 't';

/** A function of x and t, and on a rectangle of y, with its text. A derivative holds between the breaks. */
export interface Term {
  readonly text: string;
  /** How tightly the text binds. */
  readonly rank: number;
  readonly jumpsInSpace: boolean;
  at(x: number, t: number, y?: number): number;
  by(variable: Variable): Term;
}

export type Operand = Term | number;

export const RANK = { sum: 0, product: 1, power: 2, atom: 3 };

export function named(text: string, value: number): Term {
  const rank = text.startsWith('-') ? RANK.sum : RANK.atom;
  return { text, rank, jumpsInSpace: false, at: () => value, by: () => ZERO };
}

export const lift = (operand: Operand): Term =>
  typeof operand === 'number' ? named(`${operand}`, operand) : operand;

export const [ZERO, ONE] = [lift(0), lift(1)];
export const PI = named('pi', Math.PI);
const variableTerm = (name: Variable, at: Term['at']): Term => ({
  ...named(name, NaN),
  at,
  by: (variable) => (variable === name ? ONE : ZERO),
});
export const x = variableTerm('x', (place) => place);
export const t = variableTerm('t', (_, time) => time);
export const y = variableTerm('y', (_, __, height = NaN) => height);

export const isZero = ({ text }: Term) => text === '0';
const isOne = ({ text }: Term) => text === '1';
export const bracketed = (term: Term, rank: number) =>
  term.rank < rank ? `(${term.text})` : term.text;
const anyJumps = (terms: Term[]) => terms.some((term) => term.jumpsInSpace);

export function plus(...operands: Operand[]): Term {
  const terms = operands.map(lift).filter((term) => !isZero(term));
  if (terms.length < 2) return terms[0] ?? ZERO;
  return {
    text: terms
      .map(({ text }) => text)
      .reduce((all, text) =>
        text.startsWith('-') ? `${all} - ${text.slice(1)}` : `${all} + ${text}`,
      ),
    rank: RANK.sum,
    jumpsInSpace: anyJumps(terms),
    at: (place, time, height) => terms.reduce((sum, term) => sum + term.at(place, time, height), 0),
    by: (variable) => plus(...terms.map((term) => term.by(variable))),
  };
}

export function negative(operand: Operand): Term {
  if (typeof operand === 'number') return lift(-operand);
  if (isZero(operand)) return ZERO;
  return {
    ...operand,
    text: `-${bracketed(operand, RANK.product)}`,
    rank: RANK.sum,
    at: (place, time, height) => -operand.at(place, time, height),
    by: (variable) => negative(operand.by(variable)),
  };
}

export const minus = (from: Operand, ...operands: Operand[]) =>
  plus(from, ...operands.map(negative));

export function times(...operands: Operand[]): Term {
  const terms = operands.map(lift).filter((term) => !isOne(term));
  if (terms.some(isZero)) return ZERO;
  if (terms.length < 2) return terms[0] ?? ONE;
  return {
    text: terms.map((term) => bracketed(term, RANK.product)).join('*'),
    rank: RANK.product,
    jumpsInSpace: anyJumps(terms),
    at: (place, time, height) =>
      terms.reduce((product, term) => product * term.at(place, time, height), 1),
    by: (variable) =>
      plus(
        ...terms.map((_, i) =>
          times(...terms.map((term, j) => (i === j ? term.by(variable) : term))),
        ),
      ),
  };
}

export function over(numerator: Operand, denominator: Operand): Term {
  const [top, bottom] = [lift(numerator), lift(denominator)];
  if (isZero(top) || isOne(bottom)) return top;
  return {
    text: `${bracketed(top, RANK.product)}/${bracketed(bottom, RANK.power)}`,
    rank: RANK.product,
    jumpsInSpace: anyJumps([top, bottom]),
    at: (place, time, height) => top.at(place, time, height) / bottom.at(place, time, height),
    by: (variable) =>
      isZero(bottom.by(variable))
        ? over(top.by(variable), bottom)
        : over(
            minus(times(top.by(variable), bottom), times(top, bottom.by(variable))),
            power(bottom, 2),
          ),
  };
}

/** A function of one argument, by its text, its values and its derivative. */
export function applied(
  text: string,
  argument: Term,
  value: (argument: number) => number,
  derivative: () => Term,
  rank = RANK.atom,
): Term {
  return {
    text,
    rank,
    jumpsInSpace: argument.jumpsInSpace,
    at: (place, time, height) => value(argument.at(place, time, height)),
    by(variable) {
      const inner = argument.by(variable);
      return isZero(inner) ? ZERO : times(inner, derivative());
    },
  };
}

export function power(operand: Operand, exponent: number): Term {
  const base = lift(operand);
  if (exponent === 0 || exponent === 1) return exponent ? base : ONE;
  const text = `${bracketed(base, RANK.atom)}^${bracketed(lift(exponent), RANK.atom)}`;
  const lowered = Number((exponent - 1).toFixed(12));
  const derivative = () => times(exponent, power(base, lowered));
  return applied(text, base, (value) => value ** exponent, derivative, RANK.power);
}

const call =
  (opening: string, value: (z: number) => number, derivative: (z: Term) => Term) =>
  (z: Term): Term =>
    applied(`${opening}${z.text})`, z, value, () => derivative(z));

type Unary = (z: Term) => Term;

export const sin: Unary = call('sin(', Math.sin, (z) => cos(z));
export const cos: Unary = call('cos(', Math.cos, (z) => negative(sin(z)));
export const exp: Unary = call('exp(', Math.exp, (z) => exp(z));
export const tanh: Unary = call('tanh(', Math.tanh, (z) => minus(1, power(tanh(z), 2)));
export const log: Unary = call('log(', Math.log, (z) => over(1, z));
export const sqrt: Unary = call('sqrt(', Math.sqrt, (z) => over(0.5, sqrt(z)));
export const erfc: Unary = call('erfc(', complementaryError, (z) =>
  over(times(-2, exp(negative(power(z, 2)))), sqrt(PI)),
);

/** The trapezoidal rule on Bessel's integral, which is exact to rounding for |z| below 20. */
const bessel = (order: number) => (z: number) => {
  let sum = 0;
  for (let i = 0; i < 32; i++) {
    const angle = (Math.PI * (i + 0.5)) / 32;
    sum += Math.cos(order * angle - z * Math.sin(angle));
  }
  return sum / 32;
};
const besselj1: Unary = call('besselj(1, ', bessel(1), (z) =>
  minus(besselj0(z), over(besselj1(z), z)),
);
export const besselj0: Unary = call('besselj(0, ', bessel(0), (z) => negative(besselj1(z)));

/** sin(z)/z, typed as that. Its slope is summed as a series near 0, where the text cancels. */
export function sineOverArgument(z: Term): Term {
  const typedSlope = over(minus(times(z, cos(z)), sin(z)), power(z, 2));
  const slope = (v: number) => {
    if (Math.abs(v) > 1) return (Math.cos(v) - Math.sin(v) / v) / v;
    let sum = 0;
    for (let n = 1, term = -v / 3; n < 12; term *= (-v * v) / (2 * n * (2 * n + 3)), n++)
      sum += term;
    return sum;
  };
  const derivative = () => ({ ...typedSlope, at: (p: number, s: number) => slope(z.at(p, s)) });
  const value = (v: number) => (v === 0 ? 1 : Math.sin(v) / v);
  return applied(over(sin(z), z).text, z, value, derivative, RANK.product);
}

/** 1 beyond a point. Its value at the point is the limit from below. */
export function step(variable: Term, point: number, text = `(${variable.text} > ${point})`): Term {
  const jump = applied(
    text,
    variable,
    (value) => Number(value > point),
    () => ZERO,
  );
  return { ...jump, jumpsInSpace: variable === x || variable === y };
}

/** The distance beyond a point, or 0. */
export function ramp(variable: Term, point: number): Term {
  const text = `max(${minus(variable, point).text}, 0)`;
  return applied(
    text,
    variable,
    (value) => Math.max(value - point, 0),
    () => step(variable, point),
  );
}

/** The term after an instant, and 0 until then, when it may be undefined. */
export function after(instant: number, term: Term): Term {
  return {
    ...(instant > 0 ? times(step(t, instant), term) : term),
    at: (place, time, height) => (time > instant ? term.at(place, time, height) : 0),
    by: (variable) => after(instant, term.by(variable)),
  };
}

/** The term with one variable held at a value. */
export function fixed(term: Term, variable: Variable, value: number): Term {
  const held = (name: Variable, free: number) => (name === variable ? value : free);
  return {
    text: term.text.replace(
      new RegExp(`\\b${variable}\\b`, 'g'),
      bracketed(lift(value), RANK.atom),
    ),
    rank: term.rank,
    jumpsInSpace: variable === 't' && term.jumpsInSpace,
    at: (place, time, height) =>
      term.at(held('x', place), held('t', time), held('y', height ?? NaN)),
    by: (other) => (other === variable ? ZERO : fixed(term.by(other), variable, value)),
  };
}
