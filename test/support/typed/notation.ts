import type { Random } from '../random.ts';
import { named, RANK, type Term } from './term.ts';

/** Text that holds the unknown, and so has no value here. */
export const symbol = (text: string, rank = RANK.atom): Term => ({ ...named(text, NaN), rank });

/** Ways to write ∂u/∂v, ∂²u/∂v², and the derivative of a whole expression. */
const NOTATIONS = {
  subscript: (u: string, v: string) => [`${u}_${v}`, `${u}_${v}${v}`, `(#)_${v}`],
  partial: (u: string, v: string) => [`∂${u}/∂${v}`, `∂²${u}/∂${v}²`, `∂/∂${v}(#)`],
  leibniz: (u: string, v: string) => [`d${u}/d${v}`, `d^2${u}/d${v}^2`, `d/d${v}(#)`],
  prime: (u: string, v: string) => (v === 't' ? [`${u}_t`] : [`${u}'`, `${u}''`, `(#)'`]),
  matlab: (u: string, v: string) => [`diff(${u}, ${v})`, `diff(${u}, ${v}, 2)`, `diff(#, ${v})`],
  mathematica: (u: string, v: string) => [`D[${u}, ${v}]`, `D[${u}, {${v}, 2}]`, `D[#, ${v}]`],
};

export const drawNotation = (random: Random) =>
  random.pick([NOTATIONS.subscript, NOTATIONS.subscript, ...Object.values(NOTATIONS)]);

/** On a rectangle a prime would not say which derivative it is. */
export function drawPlaneNotation(random: Random) {
  const notation = drawNotation(random);
  return notation === NOTATIONS.prime ? NOTATIONS.subscript : notation;
}
