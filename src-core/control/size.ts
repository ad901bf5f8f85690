import type { SolutionHistory } from '../certify/solution-history.ts';
import { askedInstants } from './settings.ts';
import type { Setup } from './setup.ts';
import { samplesOf } from './spacing.ts';

const SIZE_SLACK = 2e-3;

/**
 * Each unknown's max |u| from below, at samples of the initial data and of |Ũ| − W. A point mass has no
 * maximum, so with one this is over the instants that were asked for, and otherwise over the whole history.
 */
export function sizesOf(setup: Setup, { unknowns }: SolutionHistory): number[] {
  const { problem, settings, geometry } = setup;
  return unknowns.map((history, i) => {
    const hasMasses = (problem.system?.[i] ?? problem).masses.length > 0;
    let size = hasMasses ? 0 : geometry.initialSize(i, history.at(0));
    const times = hasMasses ? askedInstants(settings, history) : samplesOf(history.mesh);
    const samples = times.map((t) => ({ t, value: geometry.maximum(history.at(t)) }));
    for (const { t, value } of samples.sort((a, b) => b.value - a.value)) {
      // W is dear at a time that was not asked for, so the highest samples come first.
      if (value <= (1 + SIZE_SLACK) * size) break;
      // Where W is as large as Ũ, an estimate of the size is of more use than the bound 0.
      size = Math.max(size, value - history.radius(t), value / 2);
    }
    return size;
  });
}
