import { compare, fewestUniform } from '../../src-core/index.ts';
import { LIMITS } from '../../src-core/limits.ts';
import type { AdaptOptions, Hooks } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { Result } from '../../src-core/result.ts';
import { samplingFor } from './sampling.ts';

/** The search for a uniform mesh gives up at this many times the steps of the given mesh. */
const GREATEST_SAVING = 64;
const STEP_CAP = { least: 4096, most: 200_000 };

export interface UniformComparison {
  /** The fewest uniform steps that meet the tolerance. */
  uniform: Result;
  /** If they are fewer than an adapted mesh's: the result that takes its place. */
  replacement?: Result;
}

interface ComparisonOptions extends AdaptOptions {
  /** Those of the run. */
  steps: number;
  /** What the controller was asked, if the run's mesh is its answer and not the user's own. */
  adaptation?: AdaptOptions;
}

export async function* compareWithUniform(
  problem: Problem,
  { adaptation, ...options }: ComparisonOptions,
  hooks: Hooks,
): AsyncGenerator<UniformComparison, void> {
  const { steps } = options;
  const maxSteps = Math.min(stepCap(steps), options.maxSteps ?? LIMITS.steps);
  const search = { ...options, ...hooks, maxSteps };
  let uniform = await fewestUniform({ ...problem, outputs: undefined }, search);
  let replacement: Result | undefined;
  if (adaptation && uniform.status === 'reached' && uniform.steps < steps) {
    const both = await compare(problem, { ...adaptation, ...samplingFor(problem), ...hooks });
    uniform = both.uniform;
    if (both.adaptive.steps < steps) replacement = both.adaptive;
  }
  if (!hooks.signal?.aborted) yield { uniform, replacement };
}

function stepCap(steps: number): number {
  return Math.max(Math.min(GREATEST_SAVING * steps, STEP_CAP.most), STEP_CAP.least, 2 * steps);
}
