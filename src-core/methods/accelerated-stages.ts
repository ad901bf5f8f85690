import { Anderson } from '../numerics/anderson.ts';
import { combine, mix, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Fault, Linearisation, Space } from '../space/space.ts';
import type { Step } from './method.ts';
import type { RadauTableau } from './radau-tableau.ts';
import { measureSizes, relativeSize } from './sizes.ts';
import { NOISE } from './stage-equations.ts';
import { DecoupledStages, type StageSolver } from './stage-solver.ts';
import { StepFailure } from './step-failure.ts';

// Empirical: they decide how the equations are solved, and not what the solution is.
/** A linear iteration converges in the end. A nonlinear one is given up sooner. */
const LINEAR_LIMITS = { iterations: 600, patience: 50 };
const NONLINEAR_LIMITS = { iterations: 120, patience: 12 };
/** Near round-off, it ends after this many iterations that fail to halve the correction. */
const NOISE_PATIENCE = 4;
/** Where F has kinks it may stall. It passes if it has gained this factor, and lacks no more. */
const BEARABLE_STALL = 100;
/** No better contraction is believed. */
const BEST_CONTRACTION = 1e-5;
/** After a larger correction, the unknowns' sizes are measured again. */
const LARGE_CORRECTION = 2;
/** A correction below this share of the largest unknown is round-off in any of the others. */
const SHARED_NOISE = 1e-14;

/**
 * For a space whose exact solves take an iteration themselves. One loop then does the work of
 * Newton's iteration, of the coupling between the stages and of those solves: the defects of all
 * stages are corrected with the space's approximate 𝓛, and Anderson's method combines the
 * corrections. The defects are exact, so it converges to the round-off of F.
 */
export class AcceleratedStages implements StageSolver {
  /** The number of corrections in the last step. */
  iterations = 0;
  private readonly decoupled: DecoupledStages;
  private readonly anderson = new Anderson();
  /** For a linear F: the exact 𝓛 of each stage. */
  private readonly operators: readonly Linearisation[];
  /** The iterate and its correction: all stages in a row, and each of them. */
  private readonly z: { all: Vector; stages: Vector[] };
  private readonly correction: { all: Vector; stages: Vector[] };
  private readonly sizes: Vector;
  private readonly state: Vector;
  private fault?: Fault;

  /** Where it fails, the `fallback` has a try. */
  constructor(
    private readonly space: Space,
    private readonly approximate: Linearisation,
    private readonly tableau: RadauTableau,
    private readonly accuracy: number,
    private readonly fallback?: () => StageSolver,
  ) {
    const { fractions, modes } = tableau;
    const shared = modes.map(() => approximate);
    this.decoupled = new DecoupledStages(space, tableau, shared);
    const steady = space.isSteady ? space.linearise() : undefined;
    this.operators = space.nonlinear ? [] : fractions.map(() => steady ?? space.linearise());
    [this.sizes, this.state] = [space.vector(), space.vector()];
    const { length } = this.state;
    [this.z, this.correction] = [0, 1].map(() => {
      const all = zeros(fractions.length * length);
      return { all, stages: fractions.map((_, i) => all.subarray(i * length, (i + 1) * length)) };
    });
  }

  /** If it fails, it throws a `StepFailure` and leaves the increments alone. */
  solve(step: Step, level: Vector, increments: readonly Vector[]): void {
    const { fractions } = this.tableau;
    this.fault = undefined;
    this.operators.forEach((operator, i) => operator.moveTo(step.time(fractions[i])));
    if (this.iterate(step, level)) increments.forEach((each, i) => each.set(this.z.stages[i]));
    else if (this.fallback) this.fallback().solve(step, level, increments);
    else throw new StepFailure(step, this.fault);
  }

  private iterate(step: Step, level: Vector): boolean {
    const { space, z, correction, sizes, anderson, accuracy } = this;
    const limits = space.nonlinear ? NONLINEAR_LIMITS : LINEAR_LIMITS;
    this.approximate.moveTo(step.time(1 / 2), space.nonlinear && level, z.stages[0].fill(0));
    z.all.fill(0);
    measureSizes(space, sizes, [level]);
    anderson.reset();
    let [first, previous, previousRatio] = [0, Infinity, 0];
    let best = { size: Infinity, at: 0 };
    for (let k = 1; k <= limits.iterations; k++) {
      this.iterations = k;
      if (!this.findDefects(step, level, k === 1)) return false;
      this.decoupled.invert(step.tau, correction.stages);
      const size = this.sizeOfCorrection();
      if (!(size < Infinity)) return false;
      if (k === 1) first = size;
      if (size < best.size / 2) best = { size, at: k };
      const contraction = Math.max(size / previous, previousRatio, BEST_CONTRACTION);
      // A small correction alone proves little, as the approximate 𝓛 may be far too stiff.
      const isDone =
        size <= Number.EPSILON ||
        (k > 1 && size * contraction <= accuracy * (1 - contraction)) ||
        (k - best.at >= NOISE_PATIENCE && this.isNoise(size, level));
      if (isDone || k === 1) combine(z.all, 1, z.all, 1, correction.all);
      else anderson.advance(z.all, correction.all, sizes);
      if (isDone) return true;
      if (k - best.at >= limits.patience)
        return size <= BEARABLE_STALL * accuracy && size < first / BEARABLE_STALL;
      [previous, previousRatio] = [size, size / previous];
    }
    return false;
  }

  /** Relative to each unknown's size, which a large correction raises. */
  private sizeOfCorrection(): number {
    const { space, sizes } = this;
    const { stages } = this.correction;
    const size = relativeSize(stages, sizes);
    if (!(size > LARGE_CORRECTION)) return size;
    for (const stage of stages) space.raiseSizes?.(sizes, stage);
    this.anderson.reset();
    return relativeSize(stages, sizes);
  }

  private isNoise(size: number, level: Vector): boolean {
    const { space, correction } = this;
    const floor = SHARED_NOISE * space.nodalNorm(level);
    return size <= NOISE || correction.stages.every((stage) => space.nodalNorm(stage) <= floor);
  }

  /** Writes F(tᵢ, U + Zᵢ) − (A⁻¹Z)ᵢ/τ in the place of the correction, and says whether it is defined. */
  private findDefects(step: Step, level: Vector, isFirst: boolean): boolean {
    const { space, tableau, operators, state, z } = this;
    const { fractions, inverse } = tableau;
    return this.correction.stages.every((out, i) => {
      if (space.nonlinear) {
        combine(state, 1, level, 1, z.stages[i]);
        this.fault = space.nonlinear.rate(step.time(fractions[i]), state, out);
      } else if (isFirst && space.isSteady) {
        if (i === 0) operators[i].apply(level, state);
        combine(out, 1, step.data(fractions[i]), -1, state);
      } else {
        operators[i].apply(combine(state, 1, level, 1, z.stages[i]), out);
        combine(out, 1, step.data(fractions[i]), -1, out);
      }
      if (isFirst) return !this.fault;
      space.homogenize(mix(state, inverse, z.stages, i * fractions.length));
      combine(out, 1, out, -1 / step.tau, state);
      return !this.fault;
    });
  }
}
