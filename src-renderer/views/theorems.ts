import { hypothesisNote, unmetHypotheses } from '../../src-core/paper/hypotheses.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { PackedResult } from '../worker/packed.ts';
import { termsConcernFinalTime } from './coverage.ts';

/** Why the paper's theorems do not apply to a problem, or '' if they do. */
export function whyNoTheorems(problem: Problem | undefined): string {
  const clauses = problem ? unmetHypotheses(problem) : [];
  return clauses.length > 0 ? hypothesisNote(clauses.join('; ')) : '';
}

/** Whether the theorems bound the error of a run at T. */
export function hasTheorems(result: PackedResult): boolean {
  return result.green.sets.length > 0 && termsConcernFinalTime(result);
}

/** Without the theorems, only a run that is the certified history itself has terms. */
export function hasTerms({ green, contributions }: PackedResult): boolean {
  return green.sets.length > 0 || contributions.total[0] < Infinity;
}

/** Where `radau` is the history of a system, its error is not divided among its steps. */
export function hasShares(result: PackedResult): boolean {
  return hasTerms(result) || result.contributions.signed !== undefined;
}
