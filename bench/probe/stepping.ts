import { DEGREE } from '../../src-core/certify/models/basis.ts';
import { spaceOn } from '../../src-core/control/geometry/interval-spaces.ts';
import { marching, prepare } from '../../src-core/control/setup.ts';
import { makeMesh, parseProblem, type Settings, type Spacing } from '../../src-core/index.ts';
import { estimate } from '../../src-core/paper/estimates.ts';
import { march } from '../../src-core/methods/march.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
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
  const setup = prepare(parseProblem(text), settings);
  const { method, problem, geometry, paper } = setup;
  const data = locateBreaks(problem);
  if (!paper) throw new Error('The theorems do not apply to this problem');
  const space = settings.degree
    ? geometry.spaceOfDegree(settings.degree)
    : spaceOn(
        { problem, data },
        data.breaks.x.partition(...problem.domain),
        legendreElement(DEGREE),
      );
  const mesh = makeMesh(problem.finalTime, steps, spacing);
  const along = marching(setup, space, mesh);

  const stepAlone = () => march(method.start(space), along);
  const stepWithTheorems = () => estimate(method, paper, along);
  const times = await medianTimes([stepAlone, stepWithTheorems].map(timed), BUDGET_MILLISECONDS);
  const [alone, withTheorems] = times.map((milliseconds) => (1000 * milliseconds) / steps);
  return { elements: space.shape.elements, alone, withTheorems };
}
