// Theorem 12: dG(1).

import { RadauCollocation } from '../../methods/collocation.ts';
import type { Step } from '../../methods/method.ts';
import { RADAU_QUADRATIC } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import { BOUNDARY, paperTheorems } from './terms.ts';

class Dg1Estimator extends RadauCollocation implements Estimator {
  estimate(step: Step, bounds: StepBounds): StepEstimate {
    const sourceQuadratic = bounds.source(RADAU_QUADRATIC);
    // χ = (ψ^j − 3ψ^{j−2/3} + 2ψ^{j−1}) / 2τ² is the starting residual over τ².
    const chi = bounds.green.psi2 * bounds.norm(1 / step.tau ** 2, this.startingResidual(step));
    const boundary = bounds.boundary(RADAU_QUADRATIC);
    return {
      terms: { sourceQuadratic, chi, boundary },
      theorems: { 12: boundary + sourceQuadratic + chi },
      branches: {},
    };
  }
}

export const dg1Theorems: Theorems = {
  boundOrder: 3,
  dataOrder: 3,
  theorems: paperTheorems(12),
  drivingTheorem: '12',
  terms: [
    {
      name: 'sourceQuadratic',
      symbol: 'η(f̆)',
      formula: String.raw`\eta_{\breve f} = \kappa_0 \int_{I_j} \|(f - \breve f)(s)\| \,ds`,
      meaning: 'How far the source strays from the parabola through the start and the two stages.',
    },
    {
      name: 'chi',
      symbol: 'η(χ)',
      formula: String.raw`\eta_\chi = \Psi_{2,j} \frac{\|\psi^j - 3\psi^{j-2/3} + 2\psi^{j-1}\|}{2\tau_j^2}, \quad \psi = f - \mathcal{L}U`,
      meaning: 'The third time derivative of the solution, which a parabola on each step misses.',
    },
    BOUNDARY,
  ],
  minima: [],
  estimator: (space) => new Dg1Estimator(space, 2),
};
