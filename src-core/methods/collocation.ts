import { combine, mix, type Vector } from '../numerics/vector.ts';
import type { Linearisation, Space } from '../space/space.ts';
import { AcceleratedStages } from './accelerated-stages.ts';
import type { Step, Stepper } from './method.ts';
import { NewtonStages } from './newton-stages.ts';
import { type RadauTableau, radauTableau } from './radau-tableau.ts';
import { CoupledStages, DecoupledStages, FULL_ACCURACY, type StageSolver } from './stage-solver.ts';

/** Collocation at the Radau points: Radau IIA, which is dG(s − 1) with Radau quadrature. */
export class RadauCollocation implements Stepper {
  readonly tableau: RadauTableau;
  readonly solution: Vector;
  readonly degree: number;
  /** Zᵢ = U(cᵢ) − U^{j−1} */
  readonly increments: readonly Vector[];
  private readonly weights: Vector;
  private readonly solver: StageSolver;
  private forResidual?: { operator: Linearisation; gap: Vector; residual: Vector };

  constructor(
    private readonly space: Space,
    stages: number,
    start: Vector = space.initial(),
    accuracy = FULL_ACCURACY,
  ) {
    const tableau = radauTableau(stages);
    this.tableau = tableau;
    this.solution = start;
    this.degree = stages;
    this.weights = new Float64Array(stages + 1);
    this.increments = tableau.fractions.map(() => space.vector());
    this.solver = stageSolver(space, tableau, accuracy);
  }

  /** Zᵢ = τ Σₖ aᵢₖ F(cₖ, U^{j−1} + Zₖ) */
  advance(step: Step): void {
    const { solution, increments } = this;
    if (step.restarts) this.space.impose(solution, step.data(0), step.time(0));
    this.solver.solve(step, solution, increments);
    combine(solution, 1, solution, 1, increments[increments.length - 1]);
  }

  /** The collocation polynomial at a fraction of the step just done. */
  interpolate(fraction: number, out: Vector): Vector {
    const weights = this.tableau.polynomial.at(fraction, this.weights);
    weights[weights.length - 1] -= 1;
    return combine(out, 1, mix(out, weights, this.increments, 1), 1, this.solution);
  }

  /**
   * For a steady 𝓛, the residual at the start of the step just done, the one node where it does not
   * vanish: ψ = f − 𝓛U there, less its extrapolation from the stages.
   */
  startingResidual(step: Step): Vector {
    const { space } = this;
    const { fractions, toStart } = this.tableau;
    this.forResidual ??= {
      operator: space.linearise(),
      gap: space.vector(),
      residual: space.vector(),
    };
    const { operator, gap, residual } = this.forResidual;
    operator.apply(mix(gap, toStart, this.increments), residual);
    fractions.forEach((c, i) => combine(residual, 1, residual, -toStart[i], step.data(c)));
    return combine(residual, 1, residual, 1, step.data(0));
  }
}

function stageSolver(space: Space, tableau: RadauTableau, accuracy: number): StageSolver {
  const { nonlinear } = space;
  const exact = (): StageSolver => {
    if (nonlinear) return new NewtonStages(space, nonlinear, tableau, accuracy);
    if (space.isSteady) return new DecoupledStages(space, tableau);
    return new CoupledStages(space, tableau, accuracy);
  };
  const approximate = space.approximate?.();
  return approximate
    ? new AcceleratedStages(space, approximate, tableau, accuracy, exact)
    : exact();
}
