import type { Breakdown } from '../breakdown.ts';
import { InputError } from '../input-error.ts';
import { type DescribedMethod, describeMethod } from '../methods.ts';
import type { Marching } from '../methods/march.ts';
import type { CommonOptions } from '../options.ts';
import { Pacer } from '../pacer.ts';
import { hypothesisNote, unmetHypotheses } from '../paper/hypotheses.ts';
import type { Theory } from '../paper/inputs.ts';
import { problemNotes } from '../problem/notes.ts';
import { type Problem, unknownsOf } from '../problem/problem.ts';
import { type Effort, effortOf } from './effort.ts';
import type { Geometry } from './geometry/geometry.ts';
import { IntervalGeometry } from './geometry/interval.ts';
import { RectangleGeometry } from './geometry/rectangle.ts';
import { type CheckedSettings, checkSettings, checkValueCounts } from './settings.ts';
import { pointCount } from './spacing.ts';

/** What a call works out once, before it knows any mesh. */
export interface Setup extends Omit<Theory, 'paper' | 'shortfalls'> {
  readonly problem: Problem;
  readonly settings: CheckedSettings;
  readonly geometry: Geometry;
  readonly effort: Effort;
  readonly method: DescribedMethod;
  /** Absent where the paper's hypotheses fail. Then `green` has no sets, and `notes` say why. */
  readonly paper?: Theory['paper'];
  readonly pacer: Pacer;
  readonly notes: readonly string[];
  /** Why `problem` ends before the one that the user gave, if it does. */
  readonly cut?: { readonly breakdown: Breakdown; readonly attempts: number };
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
  const geometry = geometryOf(problem, settings);
  checkValueCounts(settings, pointCount(geometry.grid), unknownsOf(problem).length);
  const { shortfalls, ...theory } = unmet.length > 0 ? noTheory(problem, unmet) : geometry.theory();
  return {
    problem,
    settings,
    geometry,
    effort: effortOf(problem),
    method: describeMethod(settings.method, settings),
    pacer: new Pacer(options),
    notes: [...problemNotes(problem), ...shortfalls],
    ...theory,
  };
}

export function geometryOf(problem: Problem, settings: CheckedSettings): Geometry {
  return new (problem.rectangle ? RectangleGeometry : IntervalGeometry)(problem, settings);
}

function noTheory({ green }: Problem, unmet: readonly string[]): Omit<Theory, 'paper'> {
  const unused = 'The typed constants in "green" are not used, as the theorems do not apply.';
  return {
    green: { origin: 'derived', sets: [] },
    trusted: [],
    shortfalls: unmet.map(hypothesisNote),
    warnings: green ? [unused] : [],
  };
}

export function marching(
  { geometry, pacer }: Setup,
  space: Marching['space'],
  mesh: Marching['mesh'],
  activity?: Marching['activity'],
): Marching {
  return { space, mesh, breaks: geometry.breaks, pacer, activity };
}
