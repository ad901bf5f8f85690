import { solve } from '../../src-core/index.ts';
import type { Hooks, MeshChoice, Settings, SolveOptions } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { Bound, Result } from '../../src-core/result.ts';
import { timed, type Timed } from './timed.ts';

const REPEAT = { times: 3, belowSeconds: 0.3 };

/** One solve on one mesh, with its bound. */
export interface TimedSolve {
  steps: number;
  bound: Bound;
  seconds: number;
}

export type Timings = Record<'given' | 'equalBound' | 'equalSteps', TimedSolve>;

/** Times a solve on a mesh, on the uniform steps of equal bound, and on as many uniform steps. */
export async function* timeAgainstUniform(
  problem: Problem,
  { mesh, uniformSteps, ...settings }: Settings & { mesh: ArrayLike<number>; uniformSteps: number },
  hooks: Hooks,
): AsyncGenerator<Timings, void> {
  const timeOn = (choice: MeshChoice): Promise<TimedSolve> =>
    timeSolve(problem, { ...settings, ...choice, ...hooks, reference: false });
  const timings = {
    given: await timeOn({ mesh }),
    equalBound: await timeOn({ steps: uniformSteps }),
    equalSteps: await timeOn({ steps: mesh.length - 1 }),
  };
  if (!hooks.signal?.aborted) yield timings;
}

/** A short solve is repeated, as its first time may be mostly that of compiling the code. */
async function timeSolve(problem: Problem, options: SolveOptions): Promise<TimedSolve> {
  const once = (): Promise<Timed<Result>> => timed(() => solve(problem, options));
  const { value, seconds } = await once();
  const times = [seconds];
  while (seconds < REPEAT.belowSeconds && times.length < REPEAT.times)
    times.push((await once()).seconds);
  return { steps: value.steps, bound: value.bound, seconds: Math.min(...times) };
}
