import { bdf2 } from './bdf2.ts';
import { crankNicolson } from './crank-nicolson.ts';
import { euler } from './euler.ts';
import { extrapolatedEuler } from './extrapolated-euler.ts';
import type { Method, MethodParameters } from './method.ts';
import { dg1, radau } from './radau.ts';

/** A family listed here is offered by the controller, the command line and the window. */
export const FAMILIES = {
  euler: () => euler,
  'crank-nicolson': () => crankNicolson,
  'extrapolated-euler': () => extrapolatedEuler,
  dg1: () => dg1,
  bdf2: () => bdf2,
  radau: ({ stages }) => radau(stages),
} satisfies Record<string, (parameters: MethodParameters) => Method>;

export type MethodName = keyof typeof FAMILIES;
