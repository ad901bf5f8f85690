import { Gmres } from '../numerics/gmres.ts';
import { combine, mix, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Linearisation, Space } from '../space/space.ts';
import type { Step } from './method.ts';
import type { RadauTableau } from './radau-tableau.ts';

/**
 * Solves the equations of collocation, (A⁻¹Z)ᵢ/τ + 𝓛(cᵢ)Zᵢ = f(cᵢ) − 𝓛(cᵢ)U, for the increments Zᵢ
 * from the level U to the stages.
 */
export interface StageSolver {
  solve(step: Step, level: Vector, increments: readonly Vector[]): void;
}

/** With one 𝓛 for all stages, the eigenvectors of A leave one shifted solve for each mode. */
export class DecoupledStages implements StageSolver {
  private readonly modes: readonly Vector[];
  private readonly operators: readonly Linearisation[];
  private readonly lu: Vector;

  constructor(
    space: Space,
    private readonly tableau: RadauTableau,
  ) {
    this.modes = tableau.fractions.map(() => space.vector());
    this.operators = tableau.modes.map(() => space.linearise());
    this.lu = space.vector();
  }

  solve(step: Step, level: Vector, increments: readonly Vector[]): void {
    const { modes, operators, lu, tableau } = this;
    const { fractions, toModes, fromModes } = tableau;
    const stages = fractions.length;
    operators[0].apply(level, lu);
    for (let i = 0; i < stages; i++) combine(increments[i], 1, step.data(fractions[i]), -1, lu);
    for (let i = 0; i < stages; i++) mix(modes[i], toModes, increments, i * stages);
    for (let k = 0; k < operators.length; k++) {
      const { index, shift } = tableau.modes[k];
      const [re, im] = [shift.re / step.tau, shift.im / step.tau];
      if (im === 0) operators[k].solve(re, modes[index]);
      else operators[k].solveComplex({ re, im }, { re: modes[index], im: modes[index + 1] });
    }
    for (let i = 0; i < stages; i++) mix(increments[i], fromModes, modes, i * stages);
  }
}

/**
 * Where 𝓛 depends on t, GMRES solves for all stages together. Its preconditioner P has the lower
 * triangular factor B of A⁻¹ in place of A⁻¹, so it takes the stages one after another. Each keeps
 * its own 𝓛(cᵢ), so the iteration does not care how much 𝓛 changes across the step.
 */
export class CoupledStages implements StageSolver {
  private readonly operators: readonly Linearisation[];
  private readonly gmres: Gmres;
  /** All stages in a row: what a sweep is given, what it gives, and two for GMRES. */
  private readonly given: Vector;
  private readonly swept: Vector;
  private readonly defect: Vector;
  private readonly correction: Vector;
  /** The stages of `given`, then those of `swept`. */
  private readonly stages: readonly Vector[];
  /** For each stage, those that its equation in a sweep takes as known. */
  private readonly known: readonly (readonly Vector[])[];
  private tau = NaN;

  /** The increments are found to the relative `accuracy`. */
  constructor(
    private readonly space: Space,
    private readonly tableau: RadauTableau,
    private readonly accuracy: number,
  ) {
    const { fractions } = tableau;
    const { length } = space.vector();
    const total = fractions.length * length;
    this.operators = fractions.map(() => space.linearise());
    [this.given, this.swept, this.defect, this.correction] = [0, 1, 2, 3].map(() => zeros(total));
    this.stages = [this.given, this.swept].flatMap((all) =>
      fractions.map((_, i) => all.subarray(i * length, (i + 1) * length)),
    );
    this.known = fractions.map((_, i) => this.stages.slice(0, fractions.length + i));
    this.gmres = new Gmres(total, (v, out) => {
      this.given.set(v);
      combine(out, 1, v, -1, this.sweep());
    });
  }

  /**
   * With S = P⁻¹(B − A⁻¹)/τ and Z₀ = P⁻¹r, the correction C = Z − Z₀ solves C − SC = SZ₀. Z₀ already
   * has the right boundary data, so GMRES sees values of the solution alone.
   */
  solve(step: Step, level: Vector, increments: readonly Vector[]): void {
    const { operators, given, defect, correction, stages } = this;
    this.tau = step.tau;
    this.tableau.fractions.forEach((c, i) => {
      operators[i].moveTo(step.time(c));
      operators[i].apply(level, increments[i]);
      combine(increments[i], 1, step.data(c), -1, increments[i]);
    });
    given.fill(0);
    given.set(this.sweep(increments));
    increments.forEach((increment, i) => increment.set(stages[i]));
    defect.set(this.sweep());
    this.gmres.solve(defect, correction, this.accuracy);
    given.set(correction);
    increments.forEach((increment, i) => combine(increment, 1, increment, 1, stages[i]));
  }

  /** S·given + P⁻¹rhs */
  private sweep(rhs?: readonly Vector[]): Vector {
    const { operators, stages, known, tau } = this;
    const { shifts, couplings } = this.tableau.splitting;
    for (let i = 0; i < operators.length; i++) {
      const stage = stages[operators.length + i];
      this.space.homogenize(mix(stage, couplings[i], known[i]));
      combine(stage, 1 / tau, stage, rhs ? 1 : 0, rhs?.[i]);
      operators[i].solve(shifts[i] / tau, stage);
    }
    return this.swept;
  }
}
