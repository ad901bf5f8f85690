// Theorems 1 to 6: backward Euler.

import { EulerStepper } from '../../methods/euler.ts';
import type { Step } from '../../methods/method.ts';
import type { Trajectory } from '../../methods/trajectory.ts';
import { combine, times, type Vector } from '../../numerics/vector.ts';
import { CONSTANT, LINEAR } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import {
  BOUNDARY,
  DELTA_LU,
  DELTA_U,
  paperTheorems,
  SMOOTHING,
  SOURCE_CONSTANT,
  SOURCE_LINEAR,
} from './terms.ts';

interface EulerTerms {
  sourceConstant: number;
  deltaLU: number;
  deltaU: number;
  boundary: number;
  /** ‖δₜU^j‖ */
  speed: number;
}

/** The terms of Theorems 1 to 3, with which BDF-2 starts too. */
export function eulerTerms(path: Trajectory, tau: number, bounds: StepBounds): EulerTerms {
  const { kappa0, rho } = bounds.green;
  const speed = bounds.norm(1 / tau, path.increment);
  return {
    sourceConstant: bounds.source(CONSTANT),
    deltaLU: ((kappa0 * tau) / 2) * bounds.norm(1, path.lu, -1, path.previousLu),
    deltaU: rho < Infinity ? rho * speed : Infinity,
    boundary: Math.max(bounds.boundary(CONSTANT), bounds.boundary(LINEAR)),
    speed,
  };
}

class EulerEstimator extends EulerStepper implements Estimator {
  /** δₜU^{j−1} */
  private readonly previousRate = this.space.vector();

  closing(): Vector {
    return this.path.increment.slice();
  }

  estimate(step: Step, bounds: StepBounds): StepEstimate {
    const { tau } = step;
    const { green, split } = bounds;
    const { increment, previousLu } = this.path;
    const { sourceConstant, deltaLU, deltaU, boundary, speed } = eulerTerms(this.path, tau, bounds);
    const etaMin = Math.min(deltaLU, deltaU);

    if (step.restarts) combine(this.previousRate, 1, step.data(0), -1, previousLu);
    const sourceLinear = bounds.source(LINEAR);
    const delta2U =
      ((green.kappa0 * tau) / 2) * bounds.norm(1 / tau, increment, -1, this.previousRate);
    combine(this.previousRate, 1 / tau, increment);

    const between = split?.part === 'between';
    const deltaUStar = between ? times(green.muStar, speed) : 0;
    const w = between ? times(green.theta, bounds.norm(0.5, increment, -0.5, split.closing)) : 0;
    const tail = split?.part === 'last' ? ((split.tail * tau) / 2) * speed : 0;

    return {
      terms: {
        sourceConstant,
        sourceLinear,
        deltaLU,
        deltaU,
        delta2U,
        deltaUStar,
        w,
        tail,
        boundary,
      },
      theorems: {
        1: boundary + sourceConstant + deltaLU,
        2: boundary + sourceConstant + deltaU,
        3: boundary + sourceConstant + etaMin,
        4: boundary + sourceLinear + delta2U,
        5: boundary + Math.min(sourceConstant + etaMin, sourceLinear + delta2U),
        6: split
          ? boundary + sourceConstant + (between ? deltaUStar + w : etaMin) + tail
          : Infinity,
      },
      branches: {
        etaMin: deltaU < deltaLU,
        theorem5: sourceLinear + delta2U < sourceConstant + etaMin,
      },
    };
  }
}

export const eulerTheorems: Theorems = {
  boundOrder: 1,
  dataOrder: 2,
  theorems: paperTheorems(1, 2, 3, 4, 5, 6),
  drivingTheorem: '5',
  terms: [
    SOURCE_CONSTANT,
    SOURCE_LINEAR,
    DELTA_LU,
    DELTA_U,
    {
      name: 'delta2U',
      symbol: 'η(δ²U)',
      formula: String.raw`\eta_{\delta^2 U} = \tfrac{1}{2} \kappa_0 \tau_j^2 \|\delta_t^2 U^j\|`,
      meaning: 'The curvature of the solution in time: the local error of the Euler step.',
    },
    {
      name: 'deltaUStar',
      symbol: 'η(δU,*)',
      formula: String.raw`\eta_{\delta U,*} = (\kappa_2 \mu_j^* + \tfrac{1}{6} \kappa_2' \tau_j^3) \|\delta_t U^j\|`,
      meaning: 'What Theorem 6 keeps of η(δU) after a second integration by parts.',
    },
    {
      name: 'w',
      symbol: 'η(W)',
      formula: String.raw`\eta_W = \tfrac{1}{2} \vartheta_j \|\tau_j \delta_t U^j - \tau_M \delta_t U^M\|`,
      meaning: 'How much the increment of this step differs from that of the last, in Theorem 6.',
    },
    {
      name: 'tail',
      symbol: 'η(tail)',
      formula: String.raw`\eta_{\text{tail}} = \tfrac{1}{2} \tau_M (\varphi_0(T - t_{M-1}) + \varphi_0(T - t_{J-1})) \|\delta_t U^M\|`,
      meaning: 'The closing term of Theorem 6, counted on the last step.',
    },
    BOUNDARY,
  ],
  minima: [SMOOTHING, { name: 'theorem5', branches: ['η(f̄) + η(min)', 'η(f̂) + η(δ²U)'] }],
  estimator: (space) => new EulerEstimator(space),
};
