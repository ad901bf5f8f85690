import { RadauCollocation } from './collocation.ts';
import type { Method } from './method.ts';

/** The default, and the companion's: fewer stages take longer to certify, more lose digits. */
export const RADAU_STAGES = 8;

export function radau(stages = RADAU_STAGES): Method {
  return {
    label: 'Radau IIA',
    order: 2 * stages - 1,
    start: (space, level) => new RadauCollocation(space, stages, level?.slice()),
  };
}

/** With Radau quadrature for the source, dG(1) is Radau IIA with two stages. */
export const dg1: Method = { ...radau(2), label: 'dG(1)' };
