// The residual bound for Radau IIA with any number of stages.

import { RadauCollocation } from '../../methods/collocation.ts';
import type { Step } from '../../methods/method.ts';
import { radauTableau } from '../../methods/radau-tableau.ts';
import { RADAU_STAGES } from '../../methods/radau.ts';
import { memoize } from '../../numerics/memoize.ts';
import { type DataGap, interpolationGap, meanMagnitude } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import { BOUNDARY } from './terms.ts';

const residualShape = memoize((stages): { gap: DataGap; meanBasis: number } => {
  const { fractions, polynomial } = radauTableau(stages);
  const nodes = [0, ...fractions];
  const midpoints = fractions.map(
    (c, i) => [(nodes[i] + c) / 2, (2 / 3) * (c - nodes[i])] as const,
  );
  return {
    gap: interpolationGap(nodes, midpoints),
    meanBasis: meanMagnitude((theta) => polynomial.at(theta)[0], fractions),
  };
});

/**
 * The residual of the collocation polynomial is (f − If) + ℓ₀·R, where I interpolates at the start
 * and the stages, ℓ₀ is the start's Lagrange polynomial, and R is the residual there.
 */
class RadauEstimator extends RadauCollocation implements Estimator {
  estimate(step: Step, bounds: StepBounds): StepEstimate {
    const { gap, meanBasis } = residualShape(this.degree);
    const source = bounds.source(gap);
    const residual =
      bounds.green.kappa0 * step.tau * meanBasis * bounds.norm(1, this.startingResidual(step));
    const boundary = bounds.boundary(gap);
    return {
      terms: { source, residual, boundary },
      theorems: { residual: boundary + source + residual },
      branches: {},
    };
  }
}

export function radauTheorems(stages = RADAU_STAGES): Theorems {
  return {
    boundOrder: stages,
    dataOrder: stages + 1,
    theorems: [{ id: 'residual', label: 'Residual bound' }],
    drivingTheorem: 'residual',
    terms: [
      {
        name: 'source',
        symbol: 'η(f)',
        formula: String.raw`\eta_f = \kappa_0 \int_{I_j} \|(f - If)(s)\| \,ds`,
        meaning: 'How far the source strays from its polynomial interpolant on the step.',
      },
      {
        name: 'residual',
        symbol: 'η(R)',
        formula: String.raw`\eta_R = \kappa_0 \int_{I_j} \|(If - \partial_t U - \mathcal{L}U)(s)\| \,ds`,
        meaning: 'How badly the collocation polynomial fits the equation between its stages.',
      },
      BOUNDARY,
    ],
    minima: [],
    estimator: (space) => new RadauEstimator(space, stages),
  };
}
