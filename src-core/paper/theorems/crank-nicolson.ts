// Theorems 7 to 10: Crank–Nicolson.

import { CrankNicolsonStepper } from '../../methods/crank-nicolson.ts';
import type { Step } from '../../methods/method.ts';
import { combine, times, type Vector } from '../../numerics/vector.ts';
import type { Linearisation } from '../../space/space.ts';
import { LINEAR, QUADRATIC } from '../data-gaps.ts';
import type { Estimator, StepBounds, StepEstimate, Theorems } from '../estimator.ts';
import { BOUNDARY, DELTA_PSI, paperTheorems, SOURCE_LINEAR } from './terms.ts';

class CrankNicolsonEstimator extends CrankNicolsonStepper implements Estimator {
  private readonly psiRate = this.space.vector();
  private readonly q = this.space.vector();
  /** Solves 𝓛q = β; null if 𝓛 is singular. Set up by the first estimate. */
  private operator?: Linearisation | null;

  closing(step: Step): Vector {
    return combine(this.space.vector(), step.tau ** 2, this.updatePsiRate(step));
  }

  estimate(step: Step, bounds: StepBounds): StepEstimate {
    const { tau } = step;
    const { green, split } = bounds;
    const psiRate = this.updatePsiRate(step);
    const psiSpeed = bounds.norm(1, psiRate);
    const boundary = bounds.boundary(LINEAR);

    const sourceLinear = bounds.source(LINEAR);
    const deltaPsi = (green.psi1 / 2) * psiSpeed;
    const sourceQuadratic = bounds.source(QUADRATIC);
    const q = this.updateQ(step);
    const deltaPsiQ = q ? (green.psi1 / 2) * bounds.norm(1, psiRate, -1, q) : Infinity;

    const between = split?.part === 'between';
    const deltaPsiStar = between ? times(green.sigmaStar, psiSpeed) : 0;
    const wPsi = between
      ? times(green.theta, bounds.norm(tau ** 2 / 12, psiRate, -1 / 12, split.closing))
      : 0;
    const tail = split?.part === 'last' ? ((split.tail * tau ** 2) / 12) * psiSpeed : 0;

    return {
      terms: {
        sourceLinear,
        sourceQuadratic,
        deltaPsi,
        deltaPsiQ,
        deltaPsiStar,
        wPsi,
        tail,
        boundary,
      },
      theorems: {
        7: boundary + sourceLinear + deltaPsi,
        8: boundary + sourceQuadratic + deltaPsiQ,
        9: boundary + Math.min(sourceLinear + deltaPsi, sourceQuadratic + deltaPsiQ),
        10: split
          ? boundary + sourceLinear + (between ? deltaPsiStar + wPsi : deltaPsi) + tail
          : Infinity,
      },
      branches: { theorem9: sourceQuadratic + deltaPsiQ < sourceLinear + deltaPsi },
    };
  }

  /** δₜψ with ψ = 𝓛U − f */
  private updatePsiRate(step: Step): Vector {
    const { psiRate, path } = this;
    const rate = 1 / step.tau;
    combine(psiRate, rate, path.lu, -rate, path.previousLu);
    return combine(psiRate, 1, psiRate, -rate, step.data(1), rate, step.data(0));
  }

  /** q = 𝓛⁻¹β with β = −4(f^j − 2f^{j−1/2} + f^{j−1})/τ² */
  private updateQ(step: Step): Vector | undefined {
    const { space, q } = this;
    if (this.operator === undefined)
      this.operator = space.isInvertible() ? space.linearise() : null;
    if (!this.operator) return undefined;
    combine(q, 1, step.data(1), -2, step.data(1 / 2), 1, step.data(0));
    this.operator.solve(0, space.homogenize(combine(q, -4 / step.tau ** 2, q)));
    return q;
  }
}

export const crankNicolsonTheorems: Theorems = {
  boundOrder: 2,
  dataOrder: 3,
  theorems: paperTheorems(7, 8, 9, 10),
  drivingTheorem: '9',
  terms: [
    SOURCE_LINEAR,
    {
      name: 'sourceQuadratic',
      symbol: 'η(f̃)',
      formula: String.raw`\eta_{\tilde f} = \kappa_0 \int_{I_j} \|(f - \tilde f)(s)\| \,ds`,
      meaning:
        'How far the source strays from the parabola through the ends and middle of the step.',
    },
    DELTA_PSI,
    {
      name: 'deltaPsiQ',
      symbol: 'η(δψq)',
      formula: String.raw`\eta_{\delta\psi q} = \tfrac{1}{2} \Psi_{1,j} \|\delta_t \psi^j - q^j\|, \quad \mathcal{L}q^j = \beta^j`,
      meaning: 'The curvature of the solution in time, set off against that of the source.',
    },
    {
      name: 'deltaPsiStar',
      symbol: 'η(δψ,*)',
      formula: String.raw`\eta_{\delta\psi,*} = (\kappa_2 \sigma_j^* + \tfrac{1}{144} \kappa_2' \tau_j^4) \|\delta_t \psi^j\|`,
      meaning: 'What Theorem 10 keeps of η(δψ) after a second integration by parts.',
    },
    {
      name: 'wPsi',
      symbol: 'η(Wψ)',
      formula: String.raw`\eta_{W_\psi} = \tfrac{1}{12} \vartheta_j \|\tau_j^2 \delta_t \psi^j - \tau_M^2 \delta_t \psi^M\|`,
      meaning: 'How much the curvature on this step differs from that on the last, in Theorem 10.',
    },
    {
      name: 'tail',
      symbol: 'η(tail)',
      formula: String.raw`\eta_{\text{tail}} = \tfrac{1}{12} \tau_M^2 (\varphi_0(T - t_{M-1}) + \varphi_0(T - t_{J-1})) \|\delta_t \psi^M\|`,
      meaning: 'The closing term of Theorem 10, counted on the last step.',
    },
    BOUNDARY,
  ],
  minima: [{ name: 'theorem9', branches: ['η(f̂) + η(δψ)', 'η(f̃) + η(δψq)'] }],
  estimator: (space) => new CrankNicolsonEstimator(space),
};
