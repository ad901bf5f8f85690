import { phi } from '../../../src-core/paper/green/kernel-check.ts';
import { rectangleTheory } from '../../../src-core/paper/rectangle/theory.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';

export const COLD = { left: 'u = 0', right: 'u = 0', bottom: 'u = 0', top: 'u = 0' };

/** A problem on the unit square up to T = 1, with u = 0 on the sides that are not given. */
export function plate(right: string, sides: object = {}, fields: object = {}) {
  return buildProblem({
    ...{ equation: `u_t = ${right}`, domain: { x: [0, 1], y: [0, 1] }, finalTime: 1, initial: 0 },
    boundary: { ...COLD, ...sides },
    ...fields,
  });
}

export function theoryOf(problem, method = 'euler') {
  return rectangleTheory(problem, { method, quadrature: 'enclosed', splitStep: 1 });
}

/** The least φₚ(t) of all sets. */
export function leastPhi({ green }, p: number, t: number): number {
  return Math.min(...green.sets.map((set) => phi(set, p, t)));
}
