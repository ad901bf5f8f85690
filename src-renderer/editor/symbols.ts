import { typesetName } from '../../src-core/formula/typeset-atoms.ts';
import type { Notation } from '../notation.ts';

/** The unknown at a time, such as c(r, 0), in TeX. */
export function callTex({ unknown, coordinate }: Notation, time: string): string {
  return `${typesetName(unknown)}(${typesetName(coordinate)},${time})`;
}
