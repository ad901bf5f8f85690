import { verdict } from '../../src-core/exchange/index.ts';
import { METHODS } from '../../src-core/methods.ts';
import type { BoundKind, MethodName } from '../../src-core/options.ts';
import type { Bound } from '../../src-core/result.ts';
import type { PackedResult } from '../worker/packed.ts';

export const BOUND_LABELS: Record<BoundKind, string> = {
  certified: 'Certificate',
  theorem: 'Theorem',
  remark5: 'Remark 5',
};

export function theoremLabel(method: MethodName, id: string): string {
  return METHODS[method].theorems.find((theorem) => theorem.id === id)?.label ?? id;
}

/** Nothing is called guaranteed unless the solver says that it is. */
export function certainty({ guaranteed }: Pick<Bound, 'guaranteed'>): string {
  return guaranteed ? 'guaranteed' : 'estimated';
}

export function verdictOf(result: PackedResult, uniform?: PackedResult): string {
  return verdict(result, { finalTime: result.mesh[result.steps] }, uniform);
}
