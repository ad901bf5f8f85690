import { typesetName } from '../../src-core/formula/typeset-atoms.ts';

/** The unknown at a time, such as c(r, 0), in TeX. */
export function callTex(unknown: string, coordinates: readonly string[], time: string): string {
  return `${typesetName(unknown)}(${coordinates.map((name) => typesetName(name)).join()},${time})`;
}
