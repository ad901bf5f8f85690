import { LagrangeBasis } from '../numerics/lagrange.ts';
import { radauNodes } from '../numerics/legendre.ts';
import { matrix } from '../numerics/matrix.ts';
import { memoize } from '../numerics/memoize.ts';
import { decoupleStages, type StageDecoupling } from '../numerics/stage-decoupling.ts';
import { combine, mix, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Step, Stepper } from './method.ts';

export interface RadauTableau extends StageDecoupling {
  /** The stages' fractions of the step, cᵢ; the last is 1. */
  readonly fractions: readonly number[];
  /** Interpolation at 0 and the stages, which gives the collocation polynomial. */
  readonly polynomial: LagrangeBasis;
  /** The weights that extrapolate from the stages back to the start of the step. */
  readonly toStart: Vector;
}

export const radauTableau = memoize((stages): RadauTableau => {
  const c = radauNodes(stages).map((node) => (node + 1) / 2);
  const basis = new LagrangeBasis(c);
  const a = Array.from(c, (upTo) => basis.integrals(0, upTo));
  return {
    ...decoupleStages(matrix(stages, stages, (i, j) => a[i][j])),
    fractions: [...c],
    polynomial: new LagrangeBasis(Float64Array.of(0, ...c)),
    toStart: basis.at(0),
  };
});

/** Collocation at the Radau points: Radau IIA, which is dG(s − 1) with Radau quadrature. */
export class RadauCollocation implements Stepper {
  readonly tableau: RadauTableau;
  readonly solution: Vector;
  readonly degree: number;
  /** Zᵢ = U(cᵢ) − U^{j−1} */
  readonly increments: readonly Vector[];
  private readonly modes: readonly Vector[];
  private readonly lu: Vector;
  private readonly weights: Vector;
  private readonly solvers: readonly ((tau: number) => void)[];

  constructor(
    private readonly space: Space,
    stages: number,
    start: Vector = space.initial(),
  ) {
    const tableau = radauTableau(stages);
    const modes = tableau.fractions.map(() => space.vector());
    this.tableau = tableau;
    this.solution = start;
    this.degree = stages;
    this.weights = new Float64Array(stages + 1);
    this.increments = tableau.fractions.map(() => space.vector());
    this.modes = modes;
    this.lu = space.vector();
    this.solvers = tableau.modes.map(({ index, shift }) => {
      if (shift.im === 0) {
        const solve = space.resolvent();
        return (tau) => solve(shift.re / tau, modes[index], modes[index]);
      }
      const solve = space.complexResolvent();
      const pair = { re: modes[index], im: modes[index + 1] };
      return (tau) => solve({ re: shift.re / tau, im: shift.im / tau }, pair);
    });
  }

  /** Solves (A⁻¹/τ + 𝓛) Z = f(cᵢ) − 𝓛U^{j−1}. */
  advance(step: Step): void {
    const { solution, increments, modes, lu, space } = this;
    const { fractions, toModes, fromModes } = this.tableau;
    const stages = fractions.length;
    if (step.restarts) space.impose(solution, step.data(0));
    space.apply(solution, lu);
    for (let i = 0; i < stages; i++) combine(increments[i], 1, step.data(fractions[i]), -1, lu);
    for (let i = 0; i < stages; i++) mix(modes[i], toModes, increments, i * stages);
    for (const solve of this.solvers) solve(step.tau);
    for (let i = 0; i < stages; i++) mix(increments[i], fromModes, modes, i * stages);
    combine(solution, 1, solution, 1, increments[stages - 1]);
  }

  /** The collocation polynomial at a fraction of the step just done. */
  interpolate(fraction: number, out: Vector): Vector {
    const weights = this.tableau.polynomial.at(fraction, this.weights);
    weights[weights.length - 1] -= 1;
    return combine(out, 1, mix(out, weights, this.increments, 1), 1, this.solution);
  }

  /**
   * The residual at the start of the step just done, the one node where it does not vanish:
   * ψ = f − 𝓛U there, less its extrapolation from the stages.
   */
  startingResidual(step: Step): Vector {
    const { fractions, toStart } = this.tableau;
    const { lu: residual } = this;
    this.space.apply(mix(this.modes[0], toStart, this.increments), residual);
    fractions.forEach((c, i) => combine(residual, 1, residual, -toStart[i], step.data(c)));
    return combine(residual, 1, residual, 1, step.data(0));
  }
}
