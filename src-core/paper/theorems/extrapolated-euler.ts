// Theorem 11: extrapolated Euler.

import { ExtrapolatedEulerStepper } from '../../methods/extrapolated-euler.ts';
import type { Step } from '../../methods/method.ts';
import { combine } from '../../numerics/vector.ts';
import { CENTRED } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import { BOUNDARY, DELTA_PSI, paperTheorems } from './terms.ts';

export class ExtrapolatedEulerEstimator extends ExtrapolatedEulerStepper implements Estimator {
  /** Z = W^{j−1/2} − W^{j−1} − (V^j − V^{j−1})/2 */
  private readonly z = this.space.vector();
  private readonly operator = this.space.linearise();
  private readonly lz = this.space.vector();
  private readonly luChange = this.space.vector();

  estimate(step: Step, bounds: StepBounds): StepEstimate {
    const { oneStep: v, twoStep: w, luChange, z, lz } = this;
    const { kappa0, theta, psi1 } = bounds.green;
    const rate = 1 / step.tau;
    combine(luChange, 2, w.lu, -2, this.startingLw);
    combine(luChange, 1, luChange, -1, v.lu, 1, v.previousLu);
    this.operator.apply(combine(z, 1, this.firstHalf, -1 / 2, v.increment), lz);

    const sourceCentred = bounds.source(CENTRED);
    const deltaPsi =
      (psi1 / 2) * bounds.norm(rate, luChange, -rate, step.data(1), rate, step.data(0));
    const direct = kappa0 * step.tau * bounds.norm(1, lz);
    const smoothed = theta < Infinity ? theta * bounds.norm(1, z) : Infinity;
    const etaZ = Math.min(direct, smoothed);
    // Moving 𝓛 off Z leaves the boundary data of Z, on top of the defect of the linear interpolant.
    const boundary = bounds.boundary(CENTRED);
    return {
      terms: { sourceCentred, deltaPsi, z: etaZ, boundary },
      theorems: { 11: boundary + sourceCentred + deltaPsi + etaZ },
      branches: { etaZ: smoothed < direct },
    };
  }
}

export const extrapolatedEulerTheorems: Theorems = {
  boundOrder: 2,
  dataOrder: 3,
  theorems: paperTheorems(11),
  drivingTheorem: '11',
  terms: [
    {
      name: 'sourceCentred',
      symbol: 'η(F̂)',
      formula: String.raw`\eta_{\hat F} = \kappa_0 \int_{I_j} \|(f - \hat f)(s) - (f - \hat f)(t_{j-1/2})\| \,ds`,
      meaning: 'How far the source bends away from a straight line through its middle value.',
    },
    DELTA_PSI,
    {
      name: 'z',
      symbol: 'η(Z)',
      formula: String.raw`\eta_Z = \min\{\kappa_0 \tau_j \|\mathcal{L}Z^j\|,\ \vartheta_j \|Z^j\|\}`,
      meaning: 'How much the first half step of W differs from half a step of V.',
    },
    BOUNDARY,
  ],
  minima: [{ name: 'etaZ', branches: ['κ₀τ‖ℒZ‖', 'ϑ‖Z‖'] }],
  estimator: (space) => new ExtrapolatedEulerEstimator(space),
};
