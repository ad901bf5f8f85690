import { findBarrier } from '../certify/find-barrier.ts';
import type { Barrier } from '../certify/proof/barrier.ts';
import { greenConstants } from '../paper/green/constants.ts';
import { decayBounds } from '../paper/green/decay.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import { checkTypedConstants } from '../paper/green/kernel-check.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import { InputError } from '../input-error.ts';
import type { Marching } from '../methods/march.ts';
import { type DescribedMethod, describeMethod } from '../methods.ts';
import type { TheoremInputs } from '../paper/inputs.ts';
import type { CommonOptions } from '../options.ts';
import { Pacer } from '../pacer.ts';
import { locateBreaks, type ProblemData } from '../problem/breaks.ts';
import { problemNotes } from '../problem/notes.ts';
import type { Problem } from '../problem/problem.ts';
import { type CheckedSettings, checkSettings } from './settings.ts';

/** What a call works out once, before it knows any mesh. */
export interface Setup {
  readonly problem: Problem;
  readonly settings: CheckedSettings;
  readonly method: DescribedMethod;
  readonly data: ProblemData;
  readonly operator: OperatorBounds;
  readonly kernel: Barrier;
  readonly green: GreenConstants;
  readonly pacer: Pacer;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export function prepare(problem: Problem, options: CommonOptions): Setup {
  if (typeof problem?.source?.expression !== 'object') {
    throw new InputError('problem', 'must come from parseProblem, buildProblem or exampleProblem');
  }
  const settings = checkSettings(options);
  const isRadau = settings.method === 'radau';
  const operator = operatorBounds(problem);
  const data = locateBreaks(problem);
  const decay = decayBounds(problem, operator);
  // Radau's residual bound needs φ₀ alone, which is always derived.
  const forTheorems = isRadau ? { ...problem, green: undefined } : problem;
  return {
    problem,
    settings,
    method: describeMethod(settings.method, settings),
    data,
    operator,
    kernel: findBarrier(problem, data, operator),
    green: greenConstants(forTheorems, operator, decay),
    pacer: new Pacer(options),
    notes: problemNotes(problem),
    warnings: checkTypedConstants(forTheorems),
  };
}

export function marching(
  { data, pacer }: Setup,
  space: Marching['space'],
  mesh: Marching['mesh'],
  activity?: Marching['activity'],
): Marching {
  return { space, mesh, breaks: data.breaks.t, pacer, activity };
}

export function theoremInputs({
  problem,
  data,
  operator,
  green,
  kernel,
  settings,
}: Setup): TheoremInputs {
  return {
    problem,
    data,
    operator,
    green,
    endInfluence: (side, start, end) => kernel.endInfluence(side, start, end),
    quadrature: settings.quadrature,
    splitStep: settings.splitStep,
  };
}
