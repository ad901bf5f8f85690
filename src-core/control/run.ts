import { errorSpace, siteOf, solveAdjoint, type WatchedPoint } from './adjoint.ts';
import type { Certified } from './certification.ts';
import { chooseSpace, type Discretisation, discretiseFixed } from './discretisation.ts';
import type { MethodSpace } from './geometry/geometry.ts';
import type { KeptSolution } from './kept-solution.ts';
import { once } from './once.ts';
import type { Setup } from './setup.ts';

/**
 * What the passes of one call share. Each part is computed once, when it is first needed: a
 * theorem in a space of a fixed degree needs none of them.
 */
export interface Run {
  readonly setup: Setup;
  /** Of the unknowns, in the norm that steers. */
  readonly weights: readonly number[];
  readonly space: MethodSpace;
  certified(): Promise<Certified>;
  discretisation(): Promise<Discretisation>;
  adjoint(point: WatchedPoint): Promise<KeptSolution>;
}

/** Older adjoints are dropped past this many. */
const MOST_ADJOINTS = 12;

export async function startRun(
  setup: Setup,
  weights: readonly number[],
  certify: () => Promise<Certified>,
): Promise<Run> {
  const { degree } = setup.settings;
  const certified = once(certify);
  const fixed = degree === undefined ? undefined : setup.geometry.spaceOfDegree(degree, weights);
  const discretisation = once(async () =>
    fixed
      ? discretiseFixed(setup, fixed, (await certified()).history)
      : chooseSpace(setup, await certified()),
  );
  const space = fixed ?? (await discretisation()).space;

  const adjointSpace = once(async () => (await errorSpace(space, discretisation)).adjoint());
  const adjoints = new Map<string, KeptSolution>();
  const adjoint = async (point: WatchedPoint): Promise<KeptSolution> => {
    const key = String([siteOf(point.probe), space.isSteady || point.t]);
    const guide = space.isSteady ? [] : (await certified()).history.mesh;
    const found =
      adjoints.get(key) ?? (await solveAdjoint(setup, await adjointSpace(), point, guide));
    adjoints.delete(key);
    adjoints.set(key, found);
    if (adjoints.size > MOST_ADJOINTS) adjoints.delete([...adjoints.keys()][0]);
    return found;
  };
  return { setup, weights, space, certified, discretisation, adjoint };
}
