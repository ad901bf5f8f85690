import { KernelBounds } from '../certify/kernel-bounds.ts';
import { greenConstants } from '../paper/green/constants.ts';
import { decayBounds } from '../paper/green/decay.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import { checkTypedConstants } from '../paper/green/kernel-check.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import { InputError } from '../input-error.ts';
import type { Method } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import { radau } from '../methods/radau.ts';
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
  readonly method: Method;
  readonly data: ProblemData;
  readonly operator: OperatorBounds;
  readonly kernel: KernelBounds;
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
  const decay = decayBounds(problem, operator);
  // Radau's residual bound needs φ₀ alone, which is always derived.
  const forTheorems = isRadau ? { ...problem, green: undefined } : problem;
  return {
    problem,
    settings,
    method: isRadau ? radau(settings.stages) : METHODS[settings.method],
    data: locateBreaks(problem),
    operator,
    kernel: new KernelBounds(problem, operator, decay),
    green: greenConstants(forTheorems, operator, decay),
    pacer: new Pacer(options),
    notes: problemNotes(problem),
    warnings: checkTypedConstants(forTheorems),
  };
}
