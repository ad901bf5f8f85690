import { DEGREE } from '../../src-core/certify/models/basis.ts';
import { makeMesh, parseProblem, type Settings, type Spacing } from '../../src-core/index.ts';
import { Discretisation } from '../../src-core/run/discretisation.ts';
import { estimate } from '../../src-core/paper/estimates.ts';
import { march } from '../../src-core/methods/march.ts';
import { Run } from '../../src-core/run/run.ts';
import { marching, theoremInputs } from '../../src-core/run/setup.ts';
import { legendreElement } from '../../src-core/space/interval/reference-element.ts';
import { medianTimes, timed } from '../support/timing.ts';

const BUDGET_MILLISECONDS = 400;

/** With no `degree`, there is one element between each two breaks of the data in x. */
export interface Stepping extends Settings {
  readonly text: string;
  readonly steps: number;
  readonly spacing: Spacing;
}

/** The microseconds a step, set-up left out. */
export interface SteppingCost {
  readonly elements: number;
  readonly alone: number;
  readonly withTheorems: number;
}

export async function timeStepping(stepping: Stepping): Promise<SteppingCost> {
  const { text, steps, spacing, ...settings } = stepping;
  const run = new Run(parseProblem(text), settings);
  const { setup } = run;
  const { method, problem } = setup;
  const { space } = await discretise(run);
  const mesh = makeMesh(problem.finalTime, steps, spacing);
  const along = marching(setup, space, mesh);

  const stepAlone = () => march(method.start(space), along);
  const stepWithTheorems = () => estimate(method, theoremInputs(setup), along);
  const times = await medianTimes([stepAlone, stepWithTheorems].map(timed), BUDGET_MILLISECONDS);
  const [alone, withTheorems] = times.map((milliseconds) => (1000 * milliseconds) / steps);
  return { elements: space.shape.elements, alone, withTheorems };
}

async function discretise({ setup, resolver }: Run): Promise<Discretisation> {
  if (setup.settings.degree) return resolver.discretisation();
  const edges = setup.data.breaks.x.partition(...setup.problem.domain);
  return new Discretisation(setup, edges, legendreElement(DEGREE));
}
