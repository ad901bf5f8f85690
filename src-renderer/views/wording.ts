import { breakdownText, verdict } from '../../src-core/exchange/index.ts';
import { METHODS } from '../../src-core/methods.ts';
import type { BoundKind, MethodName } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { Bound, History } from '../../src-core/result.ts';
import { unpack, type PackedResult } from '../worker/packed.ts';

export const BOUND_LABELS: Record<BoundKind, string> = {
  certified: 'Certificate',
  theorem: 'Theorem',
  remark5: 'Remark 5',
};

export function theoremLabel(method: MethodName, id: string): string {
  return METHODS[method].theorems.find((theorem) => theorem.id === id)?.label ?? id;
}

type Claim = Pick<Bound, 'guaranteed'> & Partial<Pick<Bound, 'kind'>>;

/** Nothing is called guaranteed unless the solver says that it is. */
export function isGuaranteed({ guaranteed, kind }: Claim): boolean {
  return guaranteed && kind !== 'estimated';
}

export function certainty(claim: Claim): string {
  return isGuaranteed(claim) ? 'guaranteed' : 'estimated';
}

export function verdictOf(result: PackedResult, problem: Problem, uniform?: PackedResult): string {
  const history = result.history && unpack<History>({ ...result.history, values: undefined });
  return verdict({ ...result, history, mesh: [result.mesh[result.steps]] }, problem, uniform);
}

/** What to say of a run first, and what next. A breakdown is the answer, and the error a detail. */
export function summaryOf(
  result: PackedResult,
  problem: Problem,
  uniform?: PackedResult,
): { answer: string; detail?: string; shortfall?: string } {
  const { breakdown, reason } = result;
  const verdict = verdictOf(result, problem, uniform);
  if (!breakdown || !reason) return { answer: verdict, shortfall: reason };
  return { answer: reason, detail: verdict.replace(`; ${breakdownText(breakdown, problem)}`, '') };
}
