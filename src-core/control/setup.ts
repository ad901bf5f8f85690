import { findBarrier } from '../certify/find-barrier.ts';
import type { IntervalBarrier } from '../certify/proof/interval-barrier.ts';
import { InputError } from '../input-error.ts';
import { type DescribedMethod, describeMethod } from '../methods.ts';
import type { Marching } from '../methods/march.ts';
import type { CommonOptions } from '../options.ts';
import { Pacer } from '../pacer.ts';
import { greenConstants } from '../paper/green/constants.ts';
import { decayBounds } from '../paper/green/decay.ts';
import { checkTypedConstants } from '../paper/green/kernel-check.ts';
import { hypothesisNote, unmetHypotheses, withConstantAlphas } from '../paper/hypotheses.ts';
import type { TheoremInputs } from '../paper/inputs.ts';
import { locateBreaks } from '../problem/breaks.ts';
import { problemNotes } from '../problem/notes.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';
import { type CheckedSettings, checkSettings } from './settings.ts';

/** What a call works out once, before it knows any mesh. */
export interface Setup extends TheoremInputs {
  readonly settings: CheckedSettings;
  readonly method: DescribedMethod;
  readonly barrier: IntervalBarrier;
  /** Whether the paper's hypotheses hold. If not, `green` has no sets, and `notes` say why. */
  readonly hasTheorems: boolean;
  readonly pacer: Pacer;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export function prepare(problem: Problem, options: CommonOptions): Setup {
  if (typeof problem?.source?.expression !== 'object') {
    throw new InputError('problem', 'must come from parseProblem, buildProblem or exampleProblem');
  }
  const settings = checkSettings(problem, options);
  const unmet = unmetHypotheses(problem);
  if (unmet.length > 0 && settings.bound !== 'certified') {
    const detail = `${settings.bound} rests on the paper's theorems, but ${unmet[0]}; use the certified bound`;
    throw new InputError('bound', detail);
  }
  const operator = operatorBounds(problem);
  const data = locateBreaks(problem);
  const barrier = findBarrier(problem, data, operator);
  const hasTheorems = unmet.length === 0;
  return {
    problem,
    data,
    operator,
    barrier,
    hasTheorems,
    ...(hasTheorems ? checkedConstants(problem, operator, settings) : noConstants(problem)),
    endInfluence: (side, start, end) => barrier.endInfluence(side, start, end),
    quadrature: settings.quadrature,
    splitStep: settings.splitStep,
    settings,
    method: describeMethod(settings.method, settings),
    pacer: new Pacer(options),
    notes: [...problemNotes(problem), ...unmet.map(hypothesisNote)],
  };
}

function checkedConstants(
  problem: Problem,
  operator: OperatorBounds,
  { method }: CheckedSettings,
): Pick<Setup, 'green' | 'warnings'> {
  // Radau's residual bound needs φ₀ alone, which is always derived.
  const stated = withConstantAlphas(
    method === 'radau' ? { ...problem, green: undefined } : problem,
  );
  return {
    green: greenConstants(stated, operator, decayBounds(stated, operator)),
    warnings: checkTypedConstants(stated),
  };
}

function noConstants({ green }: Problem): Pick<Setup, 'green' | 'warnings'> {
  const unused = 'The typed constants in "green" are not used, as the theorems do not apply.';
  return { green: { origin: 'derived', sets: [] }, warnings: green ? [unused] : [] };
}

export function marching(
  { data, pacer }: Setup,
  space: Marching['space'],
  mesh: Marching['mesh'],
  activity?: Marching['activity'],
): Marching {
  return { space, mesh, breaks: data.breaks.t, pacer, activity };
}
