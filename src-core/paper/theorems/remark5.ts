// Remark 5: the asymptotically exact estimate of the error of backward Euler.

import type { Marching } from '../../methods/march.ts';
import { combine, type Vector } from '../../numerics/vector.ts';
import type { Remark5Bound, Result } from '../../result.ts';
import { NORM_SLACK } from '../../space/space.ts';
import { type Detail, type Estimates, sumTheorems } from '../estimates.ts';
import type { TheoremInputs } from '../inputs.ts';
import { ExtrapolatedEulerEstimator, extrapolatedEulerTheorems } from './extrapolated-euler.ts';

export interface Remark5 {
  readonly bounds: NonNullable<Result['remark5']>;
  /** Theorem 11, which bounds the error of 2W − V. */
  readonly estimates: Estimates;
  /** V and W at the final time. */
  readonly oneStep: Vector;
  readonly twoStep: Vector;
}

/** u − V = 2(W − V) + (u − U) and u − W = (W − V) + (u − U), where ‖u − U‖ ≤ η by Theorem 11. */
export async function remark5(
  inputs: TheoremInputs,
  marching: Marching,
  detail: Detail = 'totals',
): Promise<Remark5> {
  const { space } = marching;
  const estimator = new ExtrapolatedEulerEstimator(space);
  const estimates = await sumTheorems(extrapolatedEulerTheorems, estimator, inputs, marching, {
    detail,
  });
  const [oneStep, twoStep] = [estimator.oneStep.u, estimator.twoStep.u];
  const gap = space.norm(combine(space.vector(), 1, twoStep, -1, oneStep));
  const eta = estimates.theorems[11];
  const bounds = { eta, oneStep: within(eta, 2 * gap), twoStep: within(eta, gap) };
  return { bounds, estimates, oneStep, twoStep };
}

/** The estimate is a norm from above, so the lower bound gives up the norm's slack. */
function within(eta: number, estimate: number): Remark5Bound {
  return { estimate, lower: Math.max(0, estimate / (1 + NORM_SLACK) - eta), upper: estimate + eta };
}
