import type { Breakdown } from '../breakdown.ts';
import type { Certifiable } from '../certify/certify.ts';
import { findBarrier } from '../certify/find-barrier.ts';
import { findMovingBreak, type MovingBreak } from '../certify/steering/moving-break.ts';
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
import { intervalInputs } from '../paper/interval-inputs.ts';
import { locateBreaks } from '../problem/breaks.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import { problemNotes } from '../problem/notes.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';
import { once } from './once.ts';
import { type CheckedSettings, checkSettings } from './settings.ts';

/** What a call works out once, before it knows any mesh. */
export interface Setup extends Certifiable {
  readonly settings: CheckedSettings;
  readonly method: DescribedMethod;
  /** Absent where the paper's hypotheses fail. Then `green` has no sets, and `notes` say why. */
  readonly paper?: TheoremInputs;
  readonly green: GreenConstants;
  /** Errors grow at most at this rate, if the problem is linear. For a system it is 0, for unknown. */
  readonly growthRate: number;
  readonly pacer: Pacer;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Why `problem` ends before the one that the user gave, if it does. */
  readonly cut?: { readonly breakdown: Breakdown; readonly attempts: number };
  movingBreak(): MovingBreak | undefined;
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
  const operator = problem.system ? undefined : operatorBounds(problem);
  const setup = {
    ...withData(problem),
    ...noConstants(problem),
    growthRate: 0,
    settings,
    method: describeMethod(settings.method, settings),
    pacer: new Pacer(options),
    notes: [...problemNotes(problem), ...unmet.map(hypothesisNote)],
  };
  if (!operator) return setup;

  const { data } = setup;
  const barrier = findBarrier(problem, data, operator);
  const linear = { ...setup, barrier, growthRate: -barrier.gamma };
  if (unmet.length > 0) return linear;
  const { green, warnings } = checkedConstants(problem, operator, settings);
  const { quadrature, splitStep } = settings;
  const endInfluence = barrier.endInfluence.bind(barrier);
  const paper = intervalInputs({
    problem,
    data,
    operator,
    green,
    endInfluence,
    quadrature,
    splitStep,
  });
  return { ...linear, green, warnings, paper };
}

/** A problem with what is found from its formulas alone. */
export function withData(problem: Problem): Pick<Setup, 'problem' | 'data' | 'movingBreak'> {
  const data = locateBreaks(problem);
  const movingBreak = once(() =>
    data.equations.map((each) => findMovingBreak(problem, { ...data, ...each })).find(Boolean),
  );
  return { problem, data, movingBreak };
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
