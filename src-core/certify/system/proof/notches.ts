import { times } from '../../../numerics/vector.ts';
import { RADIAL_POWER } from '../../../problem/problem.ts';
import { NOTCH_DEPTH } from '../../proof/notch.ts';
import type { Frame } from '../companion/sites.ts';
import type { RowBounds } from './coefficient-bounds.ts';

/** What the notches on one element cost: how far they dip, and how far their residual does. */
export interface Notch {
  depth: number;
  residual: number;
  /** The sum of the forces that they take up. */
  force: number;
}

/** Whether an unknown has a Dirichlet value at a vertex. */
export function isWall({ system, elements }: Frame, unknown: number, vertex: number): boolean {
  return (
    (vertex === 0 && system.hasWall(unknown, -1)) ||
    (vertex === elements.length && system.hasWall(unknown, 1))
  );
}

/**
 * §4.1 of the proof. A force at a vertex is taken up by ψ = −s·y(1 − y/ℓ)² on the wider element
 * beside it, with y the distance from the vertex. At a centre the force is the slope s itself.
 */
export function notchesFor(
  frame: Frame,
  unknown: number,
  boundsOn: (element: number) => RowBounds,
  forceAt: (vertex: number, element: number) => number,
): Notch[] {
  const { system, elements, sites, vertices, start, end } = frame;
  const notches = elements.map(() => ({ depth: 0, residual: 0, force: 0 }));
  if (!system.diffuses[unknown]) return notches;
  vertices.forEach((edges, vertex) => {
    if (isWall(frame, unknown, vertex)) return;
    const [first, second = first] = edges.map((edge) => sites[edge].e);
    const e = elements[first].width < elements[second].width ? second : first;
    const { capacity, diffusion, drift, reaction } = boundsOn(e);
    const power = system.hasCentre && e === 0 ? RADIAL_POWER[system.problem.symmetry] : 0;
    const force = forceAt(vertex, e);
    const slope = force / (system.hasCentre && vertex === 0 ? 1 : diffusion.lower);
    const bending = 4 * (1 + power) * diffusion.upper;
    const ideal = Math.sqrt((bending * (end - start)) / (NOTCH_DEPTH * capacity.lower));
    const reach = Math.min(elements[e].width / 2, ideal);
    const depth = NOTCH_DEPTH * slope * reach;
    notches[e].force += force;
    notches[e].depth += depth;
    notches[e].residual +=
      slope * (bending / reach + drift) + times(Math.max(0, reaction.upper), depth);
  });
  return notches;
}
