import { FLAGS, readOutputArgument } from '../src-core/exchange/command-line.ts';
import { quote } from '../src-core/formula/wording.ts';
import { InputError } from '../src-core/input-error.ts';
import { LIMITS } from '../src-core/limits.ts';
import type { Settings, Tolerances } from '../src-core/options.ts';
import { parseOutput } from '../src-core/problem/output.ts';
import { type Problem, unknownsOf } from '../src-core/problem/problem.ts';
import { readTimes } from '../src-core/problem/times.ts';
import type { Flags } from './flags.ts';
import type { LoadedProblem } from './load-problem.ts';

/** The points along each coordinate in `--values`, unless `--samples` sets them. */
const VALUES_SAMPLES = 101;

/** The flags, and a session's settings where there is no flag. */
export function chooseSettings(
  flags: Flags<unknown>,
  { problem, session }: LoadedProblem,
): Settings {
  const stored = session?.settings;
  const method = flags.method ?? stored?.method ?? 'radau';
  // What belongs to the session's method must not stand in the way of another.
  const sameMethod = method === stored?.method;
  const times = flags.times ?? stored?.times;
  const throughout = flags.throughout ?? stored?.throughout;
  const outputs = flags.output
    ? { ...stored?.outputs, ...readOutputs(flags.output, problem) }
    : stored?.outputs;
  if (flags.settle !== undefined && !throughout && !hasEvent(problem, outputs)) {
    throw new InputError(FLAGS.settle, `needs ${FLAGS.throughout} beside it, or an event`);
  }
  return {
    method,
    stages: flags.stages ?? (sameMethod ? stored.stages : undefined),
    bound: flags.bound ?? (sameMethod || stored?.bound !== 'remark5' ? stored?.bound : undefined),
    degree: flags.degree ?? stored?.degree,
    quadrature: flags.quadrature ?? stored?.quadrature,
    splitStep: flags.splitStep ?? stored?.splitStep,
    maxSteps: flags.maxSteps ?? stored?.maxSteps,
    reference: flags.reference ?? stored?.reference,
    samples: flags.samples ?? (flags.values === undefined ? undefined : samplesFor(problem, times)),
    times,
    throughout,
    settle: flags.settle ?? stored?.settle,
    outputs,
  };
}

/** The two tolerances add, so a flag for either replaces both of a session's. */
export function chooseTolerances({ tol, rtol }: Flags, { session }: LoadedProblem): Tolerances {
  const given = (tol ?? rtol) === undefined ? session?.settings : { tolerance: tol, rtol };
  // Beside the other, a tolerance of 0 is a way to say that there is none.
  const unlessNil = (own?: number, other?: number): number | undefined =>
    own === 0 && other ? undefined : own;
  return {
    tolerance: unlessNil(given?.tolerance, given?.rtol),
    rtol: unlessNil(given?.rtol, given?.tolerance),
  };
}

/** With very many times there are fewer points, so that the default is never refused. */
function samplesFor(problem: Problem, times: Settings['times'] = problem.times ?? []): number {
  const levels = readTimes(times, problem.finalTime, problem.parameters, FLAGS.times).length + 1;
  const points = LIMITS.snapshotValues / levels / unknownsOf(problem).length;
  return Math.min(VALUES_SAMPLES, Math.floor(problem.rectangle ? Math.sqrt(points) : points));
}

function readOutputs(texts: readonly string[], problem: Problem): Record<string, string> {
  const outputs = new Map<string, string>();
  for (const text of texts) {
    const [name, formula] = readOutputArgument(text);
    parseOutput(name, formula, problem, `${FLAGS.outputs} ${quote(formula)}`);
    if ((outputs.get(name) ?? formula) !== formula) {
      throw new InputError(FLAGS.outputs, `${quote(name)} names two formulas`);
    }
    outputs.set(name, formula);
  }
  return Object.fromEntries(outputs);
}

function hasEvent(problem: Problem, outputs: Settings['outputs']): boolean {
  return Object.entries({ ...problem.outputs, ...outputs }).some(
    ([name, formula]) => parseOutput(name, formula, problem).isEvent,
  );
}
