// Theorem 13: BDF-2.

import { Bdf2Stepper } from '../../methods/bdf2.ts';
import type { Step } from '../../methods/method.ts';
import { LINEAR } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import { eulerTerms } from './euler.ts';
import { BOUNDARY, paperTheorems, SOURCE_LINEAR } from './terms.ts';

class Bdf2Estimator extends Bdf2Stepper implements Estimator {
  /** δₜ²U^{j−1}, zero after an Euler step. */
  private readonly previousCurvature = this.space.vector();
  private readonly scratch = this.space.vector();

  estimate(step: Step, bounds: StepBounds): StepEstimate {
    if (step.restarts) return this.estimateStart(step, bounds);
    const { previousCurvature, previousTau, tau } = this;
    const curvature = this.curvature(this.scratch);

    const sourceLinear = bounds.source(LINEAR);
    const delta2U = bounds.green.psi1 * bounds.norm(1, curvature);
    const delta3U =
      ((bounds.green.kappa0 * previousTau * tau) / 2) *
      bounds.norm(1, curvature, -1, previousCurvature);
    const boundary = bounds.boundary(LINEAR);
    previousCurvature.set(curvature);
    return {
      terms: { start: 0, sourceLinear, delta2U, delta3U, boundary },
      theorems: { 13: boundary + sourceLinear + delta2U + delta3U },
      branches: { etaMin: false },
    };
  }

  private estimateStart(step: Step, bounds: StepBounds): StepEstimate {
    const { sourceConstant, deltaLU, deltaU, boundary } = eulerTerms(this.path, step.tau, bounds);
    const start = sourceConstant + Math.min(deltaLU, deltaU);
    this.previousCurvature.fill(0);
    return {
      terms: { start, sourceLinear: 0, delta2U: 0, delta3U: 0, boundary },
      theorems: { 13: boundary + start },
      branches: { etaMin: deltaU < deltaLU },
    };
  }
}

export const bdf2Theorems: Theorems = {
  boundOrder: 2,
  dataOrder: 2,
  theorems: paperTheorems(13),
  drivingTheorem: '13',
  terms: [
    {
      name: 'start',
      symbol: 'η(start)',
      formula: String.raw`\eta_{\text{start}} = \eta_{\bar f} + \min\{\eta_{\delta\mathcal{L}U},\ \eta_{\delta U}\}`,
      meaning: 'Theorem 3 for the Euler step that starts the method, at t = 0 and after each jump.',
    },
    SOURCE_LINEAR,
    {
      name: 'delta2U',
      symbol: 'η(δ²U)',
      formula: String.raw`\eta_{\delta^2 U} = \Psi_{1,j} \|\delta_t^2 U^j\|`,
      meaning:
        'The curvature of the solution in time, which a straight line between levels misses.',
    },
    {
      name: 'delta3U',
      symbol: 'η(δ³U)',
      formula: String.raw`\eta_{\delta^3 U} = \tfrac{1}{2} \kappa_0 \tau_{j-1} \tau_j \|\delta_t^2 U^j - \delta_t^2 U^{j-1}\|`,
      meaning: 'The change of that curvature since the step before: the local error of BDF-2.',
    },
    BOUNDARY,
  ],
  minima: [{ name: 'etaMin', branches: ['η(δℒU), or no start', 'η(δU)'] }],
  estimator: (space) => new Bdf2Estimator(space),
};
