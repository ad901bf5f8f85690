import type { Tolerances } from '../../src-core/options.ts';
import { decimal } from '../format.ts';
import { toleranceFor } from '../views/coverage.ts';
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
  const { bound, status } = result;
  if (result.reason || status === 'cancelled') return { text: 'Stopped', tone: 'caution' };
  if (!(bound.upper < Infinity)) return { text: 'No bound', tone: 'caution' };
  const tolerance = toleranceFor(result, tolerances);
  if (bound.upper > tolerance) {
    const subject = bound.lower > tolerance ? 'error' : 'bound';
    const reason = `The ${subject} is above the tolerance of ${decimal(tolerance, 3)}.`;
    return { text: 'Over tolerance', tone: 'caution', reason };
  }
  if (!isGuaranteed(bound)) return { text: 'Estimate', tone: 'caution' };
  return { text: 'Certified', tone: 'good' };
}
