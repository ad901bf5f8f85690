import { compare, fewestUniform, solve } from '../../src-core/index.ts';
import { LIMITS } from '../../src-core/limits.ts';
import type { AdaptOptions, Hooks, MeshChoice, SolveOptions } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { Bound, Result } from '../../src-core/result.ts';
import { samplingFor } from './sampling.ts';
import { timed, type Timed } from './timed.ts';

/** The search for a uniform mesh gives up at this many times the steps of the given mesh. */
const GREATEST_SAVING = 64;
const STEP_CAP = { least: 4096, most: 200_000 };
const REPEAT = { times: 3, belowSeconds: 0.3 };

/** One solve on one mesh, with its bound. */
export interface Trial {
  steps: number;
  bound: Bound;
  seconds: number;
}

export interface UniformComparison {
  /** The fewest uniform steps that meet the tolerance. */
  uniform: Result;
  /** If they are fewer than an adapted mesh's: the result that takes its place. */
  replacement?: Result;
  trials?: { given: Trial; equalBound: Trial; equalSteps: Trial };
}

interface ComparisonOptions extends AdaptOptions {
  mesh: ArrayLike<number>;
  /** What the controller was asked, if the mesh is its answer and not the user's own. */
  adaptation?: AdaptOptions;
}

/** Sets a mesh against uniform ones: first the count of steps, and then the times. */
export async function* compareWithUniform(
  problem: Problem,
  { mesh, tolerance, adaptation, ...settings }: ComparisonOptions,
  hooks: Hooks,
): AsyncGenerator<UniformComparison, void> {
  const steps = mesh.length - 1;
  const maxSteps = Math.min(stepCap(steps), settings.maxSteps ?? LIMITS.steps);
  const search = { ...settings, ...hooks, tolerance, steps, maxSteps };
  const withoutOutputs = { ...problem, outputs: undefined };
  let uniform = await fewestUniform(withoutOutputs, search);
  let replacement: Result | undefined;
  if (adaptation && uniform.status === 'reached' && uniform.steps < steps) {
    const both = await compare(problem, { ...adaptation, ...samplingFor(problem), ...hooks });
    uniform = both.uniform;
    if (both.adaptive.steps < steps) replacement = both.adaptive;
  }
  if (hooks.signal?.aborted) return;
  yield { uniform, replacement };

  const trial = (choice: MeshChoice): Promise<Trial> =>
    timeSolve(withoutOutputs, { ...settings, ...choice, ...hooks, reference: false });
  const trials = {
    given: await trial({ mesh: replacement?.mesh ?? mesh }),
    equalBound: await trial({ mesh: uniform.mesh }),
    equalSteps: await trial({ steps: replacement?.steps ?? steps }),
  };
  if (!hooks.signal?.aborted) yield { uniform, replacement, trials };
}

/** A short solve is repeated, as its first time may be mostly that of compiling the code. */
async function timeSolve(problem: Problem, options: SolveOptions): Promise<Trial> {
  const once = (): Promise<Timed<Result>> => timed(() => solve(problem, options));
  const { value, seconds } = await once();
  const times = [seconds];
  while (seconds < REPEAT.belowSeconds && times.length < REPEAT.times)
    times.push((await once()).seconds);
  return { steps: value.steps, bound: value.bound, seconds: Math.min(...times) };
}

function stepCap(steps: number): number {
  return Math.max(Math.min(GREATEST_SAVING * steps, STEP_CAP.most), STEP_CAP.least, 2 * steps);
}
