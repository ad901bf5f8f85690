import type { Tolerances } from '../../src-core/options.ts';
import { decimal } from '../format.ts';
import { toleranceFor } from '../views/coverage.ts';
import { BREAKDOWN_LABELS } from '../views/milestones.ts';
import { separateResults } from '../views/unknowns.ts';
import { isGuaranteed } from '../views/wording.ts';
import type { PackedResult } from '../worker/packed.ts';

export interface Badge {
  text: string;
  tone: 'good' | 'neutral' | 'caution';
  /** Why, if the result gives no reason of its own. */
  reason?: string;
}

/** For a run that has ended. Only a guaranteed bound within the tolerance is good. */
export function badgeOf(result: PackedResult, tolerances: Tolerances): Badge {
  const { bound, status, breakdown } = result;
  if (breakdown) return { text: BREAKDOWN_LABELS[breakdown.kind], tone: 'neutral' };
  if (result.reason || status === 'cancelled') return { text: 'Stopped', tone: 'caution' };
  if (!(bound.upper < Infinity)) return { text: 'No bound', tone: 'caution' };
  const reason = excessInWords(result, tolerances);
  if (reason) return { text: 'Over tolerance', tone: 'caution', reason };
  if (!isGuaranteed(bound)) return { text: 'Estimate', tone: 'caution' };
  return { text: 'Certified', tone: 'good' };
}

/** Says so if an unknown misses its own tolerance. */
function excessInWords(result: PackedResult, tolerances: Tolerances): string | undefined {
  const names = Object.keys(result.unknowns ?? {});
  for (const [k, one] of separateResults(result).entries()) {
    const { lower, upper, kind } = one.bound;
    const tolerance = toleranceFor(one, tolerances);
    if (upper <= tolerance) continue;
    const subject = kind === 'estimated' ? 'estimate' : lower > tolerance ? 'error' : 'bound';
    const owner = names[k] ? ` for ${names[k]}` : '';
    return `The ${subject}${owner} is above the tolerance of ${decimal(tolerance, 3)}.`;
  }
  return undefined;
}
