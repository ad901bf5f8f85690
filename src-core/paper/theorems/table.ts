import type { MethodParameters } from '../../methods/method.ts';
import type { MethodName } from '../../methods/table.ts';
import type { Theorems } from '../estimator.ts';
import { bdf2Theorems } from './bdf2.ts';
import { crankNicolsonTheorems } from './crank-nicolson.ts';
import { dg1Theorems } from './dg1.ts';
import { eulerTheorems } from './euler.ts';
import { extrapolatedEulerTheorems } from './extrapolated-euler.ts';
import { radauTheorems } from './radau.ts';

/** A method that is not listed here has the certificate as its only bound. */
export const THEOREMS: Partial<Record<MethodName, (parameters: MethodParameters) => Theorems>> = {
  euler: () => eulerTheorems,
  'crank-nicolson': () => crankNicolsonTheorems,
  'extrapolated-euler': () => extrapolatedEulerTheorems,
  dg1: () => dg1Theorems,
  bdf2: () => bdf2Theorems,
  radau: ({ stages }) => radauTheorems(stages),
};
