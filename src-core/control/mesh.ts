import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { tabulate } from '../numerics/vector.ts';
import type { MeshChoice, Spacing } from '../options.ts';
import { oneOf, wholeNumber } from './checks.ts';

/** Steps that are exactly in a ratio pass it by less than this, through the rounding of their nodes. */
const RATIO_ROUNDING = 1e-10;

/** A last node this close to T, relative to T, is T up to the rounding of a sum of steps. */
const END_ROUNDING = 1e-12;

export function makeMesh(finalTime: number, steps: number, spacing: Spacing = 'uniform'): number[] {
  wholeNumber('steps', steps, 1, LIMITS.steps);
  const paired = oneOf('spacing', spacing, ['uniform', 'paired']) === 'paired';
  const units = (j: number): number => (paired ? j + Math.floor(j / 2) : j);
  return tabulate(steps + 1, (j) => finalTime * (units(j) / units(steps)));
}

/** The mesh that the options name, if they name one. */
export function chosenMesh(
  finalTime: number,
  { mesh, steps, spacing }: MeshChoice,
): number[] | undefined {
  if (mesh === undefined)
    return steps === undefined ? undefined : makeMesh(finalTime, steps, spacing);
  if (steps !== undefined)
    throw new InputError('mesh', 'give either a mesh or a number of steps, not both');
  wholeNumber('mesh.length', mesh?.length, 2, LIMITS.steps + 1);
  const nodes = tabulate(mesh.length, (j) => mesh[j]);
  const last = nodes.length - 1;
  const bad = nodes.findIndex((t, j) => !Number.isFinite(t) || (j > 0 && t <= nodes[j - 1]));
  if (bad >= 0)
    throw new InputError(
      'mesh',
      `the nodes must be increasing numbers, but node ${bad} is ${nodes[bad]}`,
    );
  if (
    nodes[0] !== 0 ||
    Math.abs(nodes[last] - finalTime) > END_ROUNDING * finalTime ||
    nodes[last - 1] >= finalTime
  ) {
    throw new InputError(
      'mesh',
      `must run from 0 to ${finalTime}, not from ${nodes[0]} to ${nodes[last]}`,
    );
  }
  nodes[last] = finalTime;
  return nodes;
}

/** Halves each step that overlaps the range. */
export function refineRange(mesh: readonly number[], from: number, to: number): number[] {
  const refined = halve(mesh, (j) => mesh[j] > from && mesh[j - 1] < to);
  wholeNumber('steps', refined.length - 1, 1, LIMITS.steps);
  return refined;
}

/** Halves each step that overlaps the range and is clearly longer than `length`. */
export function halveLongSteps(
  mesh: readonly number[],
  from: number,
  to: number,
  length: number,
): number[] {
  const isLong = (j: number): boolean => mesh[j] - mesh[j - 1] > Math.SQRT2 * length;
  return halve(mesh, (j) => mesh[j] > from && mesh[j - 1] < to && isLong(j));
}

/** Removes every other inner node within the range. */
export function coarsenRange(mesh: readonly number[], from: number, to: number): number[] {
  let inside = 0;
  return mesh.filter(
    (t, j) => j === 0 || j === mesh.length - 1 || t <= from || t >= to || inside++ % 2 === 1,
  );
}

/** Halves steps until none is more than `limit` times as long as the one before. */
export function limitRatios(mesh: number[], limit?: number): number[] {
  if (limit === undefined) return mesh;
  const limited = mesh.slice(0, 2);
  const reach = (end: number): void => {
    const [before, start] = [limited[limited.length - 2], limited[limited.length - 1]];
    const middle = (start + end) / 2;
    const isTooLong = end - start > limit * (1 + RATIO_ROUNDING) * (start - before);
    if (isTooLong && start < middle && middle < end) [middle, end].forEach(reach);
    else limited.push(end);
  };
  for (let j = 2; j < mesh.length; j++) reach(mesh[j]);
  return limited;
}

/** Adds the nodes, each in place of any old inner node that is within a third of a step of it. */
export function includeNodes(mesh: readonly number[], nodes: readonly number[]): number[] {
  let next = 0;
  const kept = mesh.filter((t, j) => {
    if (j === 0 || j === mesh.length - 1) return true;
    while (next < nodes.length && nodes[next] <= t - (t - mesh[j - 1]) / 3) next++;
    return !(nodes[next] < t + (mesh[j + 1] - t) / 3);
  });
  return Array.from(Float64Array.from(new Set([...kept, ...nodes])).sort());
}

function halve(mesh: readonly number[], isChosen: (step: number) => boolean): number[] {
  const halved = [mesh[0]];
  for (let j = 1; j < mesh.length; j++) {
    const middle = (mesh[j - 1] + mesh[j]) / 2;
    if (isChosen(j) && mesh[j - 1] < middle && middle < mesh[j]) halved.push(middle);
    halved.push(mesh[j]);
  }
  return halved;
}
