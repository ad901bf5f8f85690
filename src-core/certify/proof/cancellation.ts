import type { Hypotheses } from './hypotheses.ts';
import { type Ages, heightOver, worstAge } from './kernel-height.ts';
import type { Zone } from './zones.ts';

// What a residual that oscillates in time loses against a kernel that is smooth in time: §5.5.

/**
 * Whether the operator is self-adjoint under some weight, with no growing mode. It must be steady,
 * and the zone's core must be the whole domain.
 */
export function isSymmetric({ sites }: Hypotheses, whole: Zone, gamma: number): boolean {
  const circulates = sites[0].type === 'periodic' && whole.facts.drift > 0;
  return gamma >= 0 && !circulates;
}

/**
 * Stands in for the ages of a residual whose first k moments in time vanish. The result is still to
 * be divided by min w.
 */
export function cancelledAges({ facts, height }: Zone, k: number, age: number, span: number): Ages {
  const { length, capacity, diffusion, drift } = facts;
  const theta = age / 3;
  const third = worstAge(0, Infinity, theta, 0);
  const throughSquares = Math.sqrt(
    capacity.upper *
      length *
      heightOver(third, height) *
      Math.exp((drift * length) / diffusion.lower),
  );
  let factor = 2 * span * throughSquares;
  for (let j = 1; j <= k; j++) factor *= (k * span) / (4 * Math.E * theta * j);
  return { one: factor * third.one, root: factor * third.root, inverse: factor * third.inverse };
}
