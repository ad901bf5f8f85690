import { march } from '../methods/march.ts';
import { radau } from '../methods/radau.ts';
import { largestMagnitude, type Vector } from '../numerics/vector.ts';
import { refineRange } from './mesh.ts';
import type { Run } from './run.ts';
import { marching } from './setup.ts';
import { unlessFailed } from './split-steps.ts';

/** The relative accuracy of a time error. */
const ACCURACY = 1e-4;
/** Few enough stages to keep all digits, and enough to converge in a few halvings. */
const STAGES = 4;
const MOST_HALVINGS = 8;
/** Where proofs are dear, steps cost far more too, and at a degenerate front they converge slowly. */
const MOST_DEAR_HALVINGS = 3;
const NOISE = 8 * Number.EPSILON;

/**
 * The distances of some levels at T from the solution that is exact in time in the same space. The
 * kept fine solution serves where the companion's steps are proved short enough. The paper's tables
 * go down to errors that no certificate reaches, and for those the steps are halved until they settle.
 */
export async function timeErrors(run: Run, levels: readonly Vector[]): Promise<number[]> {
  const { setup, space } = run;
  const { finalTime } = setup.problem;
  const { history } = await run.certified();
  const gap = (v: Vector, w: Vector): number => {
    const [first, second] = [v, w].map((each) => space.toFunction(each));
    return Math.max(...first.map((p, i) => setup.geometry.distance(p, second[i]).lower));
  };

  let reference = (await run.discretisation()).fine.at(finalTime, space.vector());
  let errors = levels.map((level) => gap(level, reference));
  let mesh = history.mesh;
  const noise = NOISE * (space.nonlinear ? largestMagnitude(reference) : space.norm(reference));
  const most = setup.effort.isDear ? MOST_DEAR_HALVINGS : MOST_HALVINGS;
  let doubt = Math.max(...history.unknowns.map(({ error }) => error));
  for (let halvings = 0; halvings < most; halvings++) {
    if (doubt <= Math.max(noise, ACCURACY * Math.min(...errors))) break;
    mesh = refineRange(mesh, 0, finalTime);
    const stepper = radau(STAGES).start(space);
    if (!(await unlessFailed(march(stepper, marching(setup, space, mesh, 'reference'))))) break;
    const change = gap(stepper.solution, reference);
    reference = stepper.solution;
    errors = levels.map((level) => gap(level, reference));
    // The first change also holds that of the number of stages. A later one that grows is round-off.
    if (halvings > 1 && change >= doubt) break;
    doubt = change;
  }
  return errors;
}
