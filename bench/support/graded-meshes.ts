import { stopsAt } from '../../src-core/control/stops.ts';
import { limitRatios } from '../../src-core/control/mesh.ts';
import { methodPass } from '../../src-core/control/pass.ts';
import { fewestSteps } from '../../src-core/control/step-bracket.ts';
import { prepareTask } from '../../src-core/control/task.ts';
import { fewestEqualSteps } from '../../src-core/control/uniform-search.ts';
import type { AdaptOptions, Problem } from '../../src-core/index.ts';

/** Maps [0, 1] onto itself, and so equal steps onto graded ones. */
type Grading = (share: number) => number;

const POWERS = [1.5, 2, 3, 4];
/** The last step of a geometric mesh over its first. */
const SPREADS = [3, 1e1, 1e2, 1e3, 1e4, 1e6, 1e8];

const TOWARDS_START: [string, Grading][] = [
  ...POWERS.map((power): [string, Grading] => [`power ${power}`, (s) => s ** power]),
  ...SPREADS.map((spread): [string, Grading] => [
    `geometric ${spread.toExponential().replace('+', '')}`,
    (s) => (spread ** s - 1) / (spread - 1),
  ]),
];

const GRADINGS: [string, Grading][] = [
  ['equal', (s) => s],
  ...TOWARDS_START.flatMap(([name, grade]): [string, Grading][] => [
    [`${name}, start`, grade],
    [`${name}, end`, (s) => 1 - grade(1 - s)],
    [`${name}, both`, (s) => (s < 1 / 2 ? grade(2 * s) / 2 : 1 - grade(2 - 2 * s) / 2)],
  ]),
];

export interface GradedMesh {
  readonly name: string;
  readonly steps: number;
}

/**
 * The fewest steps, up to `limit`, with which a mesh made by hand meets the tolerance, in the space
 * and with the bound that `adapt` uses. Each stretch between two breaks is graded alike, and has
 * either the same number of steps or a number in proportion to its length.
 */
export async function bestGradedMesh(
  problem: Problem,
  options: AdaptOptions,
  limit: number,
): Promise<GradedMesh | undefined> {
  const task = prepareTask(problem, options);
  const [run, tolerance] = [await task.run(), await task.tolerance()];
  const { method } = task.setup;
  const stops = stopsAt(task.setup).nodes;
  const lengths = stops.slice(1).map((stop, k) => stop - stops[k]);
  const sharings = [lengths.map(() => 1 / lengths.length)];
  if (lengths.length > 1) sharings.push(lengths.map((length) => length / problem.finalTime));

  const uniform = await fewestEqualSteps(run, tolerance, limit, limit);
  let best =
    uniform.bound.upper <= tolerance ? { name: 'uniform', steps: uniform.steps } : undefined;
  for (const [name, grade] of GRADINGS) {
    for (const shares of sharings) {
      const meshOf = (count: number): number[] => {
        const nodes = lengths.flatMap((length, k) => {
          const steps = Math.max(1, Math.round(count * shares[k]));
          return Array.from({ length: steps }, (_, j) => stops[k] + length * grade(j / steps));
        });
        return limitRatios([...new Set([...nodes, problem.finalTime])], method.ratioLimit);
      };
      const solve = (count: number) => methodPass(run, meshOf(count));
      const most = best?.steps ?? limit;
      const family = { solve, order: method.boundOrder, erratic: false };
      const { steps, bound } = await fewestSteps(family, tolerance, most, most);
      if (bound.upper <= tolerance && steps < (best?.steps ?? limit + 1)) best = { name, steps };
    }
  }
  return best;
}
