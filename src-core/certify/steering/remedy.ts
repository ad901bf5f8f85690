/** Empirical: an excess this many times the other may be its cause, and is dealt with first. */
const DOMINANCE = 100;

/** What to do about a step. With neither, it stands. */
export interface Remedy<Mesh> {
  readonly shortens: boolean;
  readonly finer?: Mesh;
}

/**
 * Chooses between a shorter step and a finer mesh, from by how much a step costs more than it may
 * in time and in space. `refine` gives nothing if no finer mesh is needed, or none can be had.
 */
export function remedyFor<Mesh>(
  { inTime, inSpace, canShorten }: { inTime: number; inSpace: number; canShorten: boolean },
  refine: () => Mesh | undefined,
): Remedy<Mesh> {
  const mayShorten = canShorten && inTime > 1;
  const timeFirst = mayShorten && inTime > DOMINANCE * inSpace;
  const finer = inSpace > 1 && !timeFirst ? refine() : undefined;
  return { shortens: mayShorten && !(finer && inSpace > DOMINANCE * inTime), finer };
}
