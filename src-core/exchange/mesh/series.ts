import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import { attempt } from '../attempt.ts';

/** Numbers from a file that may be its mesh. */
export interface Series {
  readonly values: readonly number[];
  /** What the file calls them. Without it, the values must speak for themselves. */
  readonly meaning?: 'nodes' | 'steps';
  /** A cell just before or after them that is no number, in case it was meant to be one. */
  readonly passedOver?: string;
  /** Where the file has `values[index]`, such as "row 7". */
  place(index: number): string;
}

export interface MeshReading {
  mesh: number[];
  /** What was inferred or adjusted on the way, for the user to see. */
  notes: string[];
}

export function meshError(detail: string): InputError {
  return new InputError('mesh', detail);
}

/** The refusal of nodes that are in order, but end before the final time. */
export class ShortMesh extends InputError {
  constructor(
    detail: string,
    readonly nodes: readonly number[],
  ) {
    super('mesh', detail);
  }
}

export function checkNodeCount(count: number): void {
  if (count > LIMITS.steps + 1) throw meshError(`has more than the limit of ${LIMITS.steps} steps`);
}

/**
 * The one mesh that the rival readings of a file yield. Spanning [0, T] in order is so strong a
 * check that a wrong reading hardly ever passes; if two do, `ambiguity` is the complaint. If none
 * does, the complaint is that of the first reading.
 */
export function onlyMesh(rivals: readonly (() => MeshReading)[], ambiguity: string): MeshReading {
  const outcomes = rivals.map(attempt);
  const [first, ...others] = outcomes.filter((outcome) => 'mesh' in outcome);
  if (!first) throw outcomes[0] ?? meshError('holds no numbers');

  for (const { mesh } of others) {
    const j = mesh.findIndex((t, j) => t !== first.mesh[j]);
    if (j >= 0) throw meshError(`node ${j} may be ${first.mesh[j]} or ${mesh[j]}: ${ambiguity}`);
  }
  return first;
}
