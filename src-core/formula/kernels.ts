import type { BinaryOperation, TableNode, UnaryOperation } from './expression.ts';
import { BINARY, UNARY } from './operations.ts';
import { lookUp } from './table.ts';

/**
 * One operation on `n` values within the memory `m`. The results start at `out`, and the operands
 * at `a` and `b` with strides `da` and `db`; a stride of 0 repeats a scalar.
 *
 * Each operation has a loop of its own, so that the engine inlines it. A shared loop that took the
 * operation as an argument would pay for an indirect call at every point.
 */
export type Kernel = (
  m: Float64Array,
  n: number,
  out: number,
  a: number,
  da: number,
  b: number,
  db: number,
) => void;

export const copy: Kernel = (m, n, out, a, da) => {
  for (let i = 0; i < n; i++) m[out + i] = m[a + i * da];
};

export const UNARY_KERNELS: Readonly<Record<UnaryOperation, Kernel>> = {
  negate(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.negate(m[a + i]);
  },
  sin(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.sin(m[a + i]);
  },
  cos(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.cos(m[a + i]);
  },
  tan(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.tan(m[a + i]);
  },
  atan(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.atan(m[a + i]);
  },
  sinh(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.sinh(m[a + i]);
  },
  cosh(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.cosh(m[a + i]);
  },
  tanh(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.tanh(m[a + i]);
  },
  exp(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.exp(m[a + i]);
  },
  log(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.log(m[a + i]);
  },
  sqrt(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.sqrt(m[a + i]);
  },
  abs(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.abs(m[a + i]);
  },
  erf(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.erf(m[a + i]);
  },
  erfc(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.erfc(m[a + i]);
  },
  besselj0(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.besselj0(m[a + i]);
  },
  besselj1(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.besselj1(m[a + i]);
  },
  floor(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.floor(m[a + i]);
  },
  step(m, n, out, a) {
    for (let i = 0; i < n; i++) m[out + i] = UNARY.step(m[a + i]);
  },
};

export const BINARY_KERNELS: Readonly<Record<BinaryOperation, Kernel>> = {
  '+'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = m[a + i * da] + m[b + i * db];
  },
  '-'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = m[a + i * da] - m[b + i * db];
  },
  '*'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = m[a + i * da] * m[b + i * db];
  },
  '/'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = m[a + i * da] / m[b + i * db];
  },
  '^'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['^'](m[a + i * da], m[b + i * db]);
  },
  '<'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['<'](m[a + i * da], m[b + i * db]);
  },
  '<='(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['<='](m[a + i * da], m[b + i * db]);
  },
  '>'(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['>'](m[a + i * da], m[b + i * db]);
  },
  '>='(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['>='](m[a + i * da], m[b + i * db]);
  },
  '=='(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['=='](m[a + i * da], m[b + i * db]);
  },
  '!='(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY['!='](m[a + i * da], m[b + i * db]);
  },
  and(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY.and(m[a + i * da], m[b + i * db]);
  },
  or(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY.or(m[a + i * da], m[b + i * db]);
  },
  min(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY.min(m[a + i * da], m[b + i * db]);
  },
  max(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY.max(m[a + i * da], m[b + i * db]);
  },
  mod(m, n, out, a, da, b, db) {
    for (let i = 0; i < n; i++) m[out + i] = BINARY.mod(m[a + i * da], m[b + i * db]);
  },
};

export function tableKernel({ table, isSlope }: Pick<TableNode, 'table' | 'isSlope'>): Kernel {
  return (m, n, out, a) => {
    for (let i = 0; i < n; i++) m[out + i] = lookUp(table, m[a + i], isSlope);
  };
}

/** Sets an undefined product to 0 where its switch, the operand `a`, is off. */
export const switchOff: Kernel = (m, n, out, a, da) => {
  for (let i = 0; i < n; i++) if (m[a + i * da] === 0 && Number.isNaN(m[out + i])) m[out + i] = 0;
};
