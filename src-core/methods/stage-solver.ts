import { Gmres } from '../numerics/gmres.ts';
import { combine, mix, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Linearisation, Space } from '../space/space.ts';
import type { Step } from './method.ts';
import type { RadauTableau } from './radau-tableau.ts';
import { measureSizes } from './sizes.ts';

/** Increments that take an iteration are found to this relative accuracy, which is round-off. */
export const FULL_ACCURACY = 1e-14;

/**
 * Solves the equations of collocation, (A⁻¹Z)ᵢ/τ = F(cᵢ, U + Zᵢ), for the increments Zᵢ from the level
 * U to the stages. A linear F makes them (A⁻¹Z)ᵢ/τ + 𝓛(cᵢ)Zᵢ = f(cᵢ) − 𝓛(cᵢ)U.
 */
export interface StageSolver {
  solve(step: Step, level: Vector, increments: readonly Vector[]): void;
}

/** With one 𝓛 for all stages, the eigenvectors of A leave one shifted solve for each mode. */
export class DecoupledStages implements StageSolver {
  private readonly modes: readonly Vector[];
  private readonly lu: Vector;

  /** Each mode has one of the `operators`. */
  constructor(
    space: Space,
    private readonly tableau: RadauTableau,
    private readonly operators = tableau.modes.map(() => space.linearise()),
  ) {
    this.modes = tableau.fractions.map(() => space.vector());
    this.lu = space.vector();
  }

  solve(step: Step, level: Vector, increments: readonly Vector[]): void {
    const { operators, lu } = this;
    const { fractions } = this.tableau;
    const stages = fractions.length;
    operators[0].apply(level, lu);
    for (let i = 0; i < stages; i++) combine(increments[i], 1, step.data(fractions[i]), -1, lu);
    this.invert(step.tau, increments);
  }

  /** Replaces the right-hand sides by the Z that they give. */
  invert(tau: number, increments: readonly Vector[]): void {
    const { modes, operators, tableau } = this;
    const { toModes, fromModes } = tableau;
    const stages = modes.length;
    for (let i = 0; i < stages; i++) mix(modes[i], toModes, increments, i * stages);
    for (let k = 0; k < operators.length; k++) {
      const { index, shift } = tableau.modes[k];
      const [re, im] = [shift.re / tau, shift.im / tau];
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
  /** One for each stage. */
  readonly operators: readonly Linearisation[];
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
  /** In a system, GMRES sees each unknown in units of its size. */
  private readonly sizes?: Vector;
  private tau = NaN;
  private drag = 0;

  /** The increments are found to the relative `accuracy`. */
  constructor(
    private readonly space: Space,
    private readonly tableau: RadauTableau,
    private readonly accuracy: number,
  ) {
    const { fractions } = tableau;
    const { length } = space.vector();
    const total = fractions.length * length;
    this.operators = fractions.map(() => space.linearise(accuracy ** 2));
    [this.given, this.swept, this.defect, this.correction] = [0, 1, 2, 3].map(() => zeros(total));
    this.stages = [this.given, this.swept].flatMap((all) =>
      fractions.map((_, i) => all.subarray(i * length, (i + 1) * length)),
    );
    this.known = fractions.map((_, i) => this.stages.slice(0, fractions.length + i));
    if (space.raiseSizes) this.sizes = space.vector();
    this.gmres = new Gmres(total, (v, out) => {
      this.given.set(v);
      this.scale(this.given, 1);
      combine(out, 1, v, -1, this.scale(this.sweep(), -1));
    });
  }

  solve(step: Step, level: Vector, increments: readonly Vector[]): void {
    const { operators } = this;
    this.tableau.fractions.forEach((c, i) => {
      operators[i].moveTo(step.time(c));
      operators[i].apply(level, increments[i]);
      combine(increments[i], 1, step.data(c), -1, increments[i]);
    });
    this.invert(step.tau, increments, level);
  }

  /**
   * Replaces the right-hand sides r by the Z that they give. With S = P⁻¹(B − A⁻¹)/τ and Z₀ = P⁻¹r,
   * the correction C = Z − Z₀ solves C − SC = SZ₀. Z₀ already has the right boundary data, so GMRES
   * sees values of the solution alone. The unknowns are at least as large as in `level`, and
   * `drag` is added to each 𝓛.
   */
  invert(tau: number, increments: readonly Vector[], level: Vector, drag = 0): void {
    const { given, defect, correction, stages, sizes } = this;
    this.tau = tau;
    this.drag = drag;
    given.fill(0);
    given.set(this.sweep(increments));
    increments.forEach((increment, i) => increment.set(stages[i]));
    if (increments.length === 1) return;
    if (sizes) measureSizes(this.space, sizes, [level, ...increments]);
    defect.set(this.scale(this.sweep(), -1));
    this.gmres.solve(defect, correction, this.accuracy);
    given.set(this.scale(correction, 1));
    increments.forEach((increment, i) => combine(increment, 1, increment, 1, stages[i]));
  }

  /** The shift whose factors a stage's operator has. */
  shiftOf(stage: number): number {
    return this.tableau.splitting.shifts[stage] / this.tau + this.drag;
  }

  /** Multiplies (1) or divides (−1) all stages by the `sizes`. */
  private scale(all: Vector, power: 1 | -1): Vector {
    const { sizes } = this;
    for (let at = 0; sizes && at < all.length; at += sizes.length) {
      for (let i = 0; i < sizes.length; i++) all[at + i] *= power > 0 ? sizes[i] : 1 / sizes[i];
    }
    return all;
  }

  /** S·given + P⁻¹rhs */
  private sweep(rhs?: readonly Vector[]): Vector {
    const { operators, stages, known, tau } = this;
    const { couplings } = this.tableau.splitting;
    for (let i = 0; i < operators.length; i++) {
      const stage = stages[operators.length + i];
      this.space.homogenize(mix(stage, couplings[i], known[i]));
      combine(stage, 1 / tau, stage, rhs ? 1 : 0, rhs?.[i]);
      operators[i].solve(this.shiftOf(i), stage);
    }
    return this.swept;
  }
}
