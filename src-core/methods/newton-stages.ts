import { combine, type Vector } from '../numerics/vector.ts';
import type { Linearisation, Nonlinearity, Space } from '../space/space.ts';
import type { Step } from './method.ts';
import { Predictor } from './predictor.ts';
import type { RadauTableau } from './radau-tableau.ts';
import { measureSizes, relativeSize } from './sizes.ts';
import { StageEquations } from './stage-equations.ts';
import { CoupledStages, DecoupledStages, FULL_ACCURACY, type StageSolver } from './stage-solver.ts';
import { StepFailure } from './step-failure.ts';

/** (A⁻¹Z)ᵢ/tau = F(fractions[i], U + Zᵢ) + weight·known */
export interface ImplicitEquations {
  readonly fractions: readonly number[];
  readonly tau: number;
  readonly weight?: number;
  readonly known?: Vector;
}

// Empirical: they decide how the equations are solved, and not what the solution is.
/** Corrections that stop falling below this relative size are round-off. */
const NOISE = 1e-11;
/** NOISE times this is the round-off of an unknown, as the others feel it. */
const COUPLING_SHARE = 1e-3;
/** The simplified iteration is given up if it contracts less than this, or would take too long. */
const WORST_CONTRACTION = 0.7;
const MOST_SIMPLIFIED = 40;
/** No better contraction is believed. */
const BEST_CONTRACTION = 1e-3;
/** After a larger correction, the unknowns' sizes are measured again. */
const LARGE_CORRECTION = 1e-2;
/** Factors serve a step whose length differs by at most this share. */
const MOST_MISMATCH = 0.2;
const MOST_FULL = 50;
const LEAST_DAMPING = 1 / 1024;
/** The full iteration keeps its Jacobians while it contracts this well. */
const GOOD_CONTRACTION = 0.05;
/** The relative accuracy of its linear solves. */
const LINEAR_ACCURACY = 1e-4;
/** Continuation gives up after this many failures. */
const MOST_SETBACKS = 6;
const MOST_PREDICTOR_DEGREE = 8;

/**
 * Newton's iteration for the implicit equations of a nonlinear F, to an `accuracy` relative to each
 * unknown's size. It takes the first of three ways that succeeds:
 *
 * 1. the simplified iteration, with one Jacobian for all stages and often for many steps (Hairer and
 *    Wanner, Solving Ordinary Differential Equations II, §IV.8);
 * 2. the full iteration, damped until the corrections fall;
 * 3. the full iteration, continued from a short step to the whole one.
 */
export class NewtonStages implements StageSolver {
  private readonly equations: StageEquations;
  private readonly predictor: Predictor;
  private readonly operator: Linearisation;
  private readonly decoupled: DecoupledStages;
  private coupled?: CoupledStages;
  /** The iterate, its correction, a damped step from it, and that step's correction. */
  private readonly z: readonly Vector[];
  private readonly correction: readonly Vector[];
  private readonly trial: readonly Vector[];
  private readonly next: readonly Vector[];
  private readonly sizes: Vector;
  private readonly known: Vector;
  /** The τ of the operator's factors, the iterations that they first took, and the more since. */
  private factors = { tau: NaN, iterations: 0, wasted: 0 };

  constructor(
    private readonly space: Space,
    private readonly nonlinear: Nonlinearity,
    private readonly tableau: RadauTableau,
    private readonly accuracy = FULL_ACCURACY,
  ) {
    const { fractions, modes } = tableau;
    this.equations = new StageEquations(space, nonlinear, tableau);
    this.predictor = new Predictor(space, Math.min(fractions.length + 2, MOST_PREDICTOR_DEGREE));
    this.operator = space.linearise();
    const operators = modes.map(() => this.operator);
    this.decoupled = new DecoupledStages(space, tableau, operators);
    [this.z, this.correction, this.trial, this.next] = [0, 1, 2, 3].map(() =>
      fractions.map(() => space.vector()),
    );
    [this.sizes, this.known] = [space.vector(), space.vector()];
  }

  /** Forgets the earlier steps, which a jump of the data has made useless. */
  restart(): void {
    this.predictor.forget();
  }

  /** If it fails, it throws a `StepFailure` and leaves the increments alone. */
  solve(
    step: Step,
    level: Vector,
    increments: readonly Vector[],
    { fractions, tau, weight = 0, known }: ImplicitEquations = this.collocation(step),
  ): void {
    const { equations, predictor, z } = this;
    equations.level = level;
    equations.times = fractions.map((fraction) => step.time(fraction));
    equations.tau = tau;
    equations.known = known && combine(this.known, weight, known);
    equations.fault = undefined;
    if (!this.simplified() && !this.fullFromRest() && !this.continued(step)) {
      this.factors.tau = NaN;
      throw new StepFailure(step, equations.fault);
    }
    increments.forEach((increment, i) => {
      increment.set(z[i]);
      predictor.add(equations.times[i], equations.stateAt(increment));
    });
  }

  private collocation(step: Step): ImplicitEquations {
    if (step.restarts) this.restart();
    return { fractions: this.tableau.fractions, tau: step.tau };
  }

  /** With the factors that it has, if they still pay, and otherwise with new ones. */
  private simplified(): boolean {
    const { equations, factors, z, sizes } = this;
    const { level, times, tau } = equations;
    const { factoringCost } = this.nonlinear;
    const predict = (): void => {
      measureSizes(this.space, sizes, [level]);
      this.predictor.predict(level, times, sizes, z);
    };
    const mismatch = Math.abs(tau / factors.tau - 1);
    if (factors.wasted < factoringCost && mismatch < Math.min(MOST_MISMATCH, factoringCost / 100)) {
      predict();
      const iterations = this.iterate(factors.iterations + 2 * factoringCost);
      factors.wasted += Math.max(0, iterations - factors.iterations);
      if (iterations < Infinity) return true;
    }
    predict();
    equations.linearise(this.operator, z, z.length >> 1);
    this.factors = { tau, iterations: 0, wasted: 0 };
    this.factors.iterations = this.iterate(MOST_SIMPLIFIED);
    if (this.factors.iterations === Infinity) this.factors.tau = NaN;
    return this.factors.iterations < Infinity;
  }

  /** The number of simplified iterations that it took to converge, or Infinity. */
  private iterate(most: number): number {
    const { equations, z, correction, sizes, accuracy } = this;
    const enough = Math.max(NOISE, accuracy);
    for (let k = 1, previous = Infinity; k <= most; k++) {
      if (!equations.defects(z, correction)) break;
      this.decoupled.invert(this.factors.tau, correction);
      z.forEach((each, i) => combine(each, 1, each, 1, correction[i]));
      let size = relativeSize(correction, sizes);
      if (size > LARGE_CORRECTION) {
        for (const each of z) this.space.raiseSizes?.(sizes, each);
        size = relativeSize(correction, sizes);
      }
      if (!(size < Infinity)) break;
      const contraction = Math.max(size / previous, BEST_CONTRACTION);
      if (size <= accuracy || (k > 1 && size * contraction <= accuracy * (1 - contraction)))
        return k;
      const isSlow = contraction > WORST_CONTRACTION || size * contraction ** (most - k) > enough;
      if (k > 1 && isSlow) {
        this.allowForCoupling(this.operator, this.factors.tau);
        size = relativeSize(correction, sizes);
        if (size <= enough) return k;
        // The first corrections need not fall, as each can wake an unknown or a stage that lay still.
        if (k > 3 || contraction > 2) break;
      }
      previous = size;
    }
    return Infinity;
  }

  private fullFromRest(): boolean {
    for (const each of this.z) each.fill(0);
    return this.full();
  }

  /** The damped iteration, from the present iterate. */
  private full(): boolean {
    const { equations, z, correction, trial, next, sizes } = this;
    const { operators } = (this.coupled ??= new CoupledStages(
      this.space,
      this.tableau,
      LINEAR_ACCURACY,
    ));
    let isCurrent = false;
    for (let k = 0, damping = 1; k < MOST_FULL; k++) {
      if (!isCurrent) {
        operators.forEach((operator, i) => equations.linearise(operator, z, i));
        if (!this.correct(z, correction)) return false;
      }
      const stepBy = (share: number): void =>
        trial.forEach((each, i) => combine(each, 1, z[i], share, correction[i]));
      stepBy(1);
      measureSizes(this.space, sizes, [equations.level, ...z, ...trial]);
      this.allowForCoupling(operators[operators.length - 1], equations.tau);
      const size = relativeSize(correction, sizes);
      if (!(size < Infinity)) return false;
      let contraction = 0;
      for (damping = Math.min(1, 4 * damping); size > this.accuracy; damping /= 2) {
        if (damping < LEAST_DAMPING) return false;
        stepBy(damping);
        contraction = this.correct(trial, next) ? relativeSize(next, sizes) / size : Infinity;
        if (contraction <= 1 - damping / 4 || (size <= NOISE && contraction < Infinity)) break;
      }
      z.forEach((each, i) => each.set(trial[i]));
      if (size * contraction <= this.accuracy && contraction < 1) return true;
      if (size <= NOISE && contraction > 1 / 2) return true;
      isCurrent = contraction < GOOD_CONTRACTION;
      if (isCurrent) correction.forEach((each, i) => each.set(next[i]));
    }
    return false;
  }

  /** Newton's correction at an iterate, by the Jacobians of the stages, if F is defined there. */
  private correct(iterate: readonly Vector[], out: readonly Vector[]): boolean {
    const { equations, coupled } = this;
    if (!coupled || !equations.defects(iterate, out)) return false;
    if (out.length > 1) coupled.invert(equations.tau, out, this.sizes);
    else coupled.operators[0].solve(1 / equations.tau, out[0]);
    return true;
  }

  /** Follows the solution of the equations as the step grows from nothing to its length. */
  private continued(step: Step): boolean {
    const { equations, z } = this;
    const { tau, times } = equations;
    const start = step.time(0);
    const reached = z.map((each) => each.fill(0).slice());
    let [share, stride, setbacks] = [0, 1 / 4, 0];
    while (share < 1 && setbacks < MOST_SETBACKS) {
      const tried = Math.min(1, share + stride);
      equations.tau = tried * tau;
      equations.times = tried < 1 ? times.map((t) => start + tried * (t - start)) : times;
      equations.fault = undefined;
      z.forEach((each, i) => each.set(reached[i]));
      if (this.full()) {
        reached.forEach((each, i) => each.set(z[i]));
        [share, stride] = [tried, 2 * stride];
      } else {
        stride = (tried - share) / (share > 0 ? 4 : 16);
        setbacks++;
      }
    }
    return share === 1;
  }

  /**
   * An unknown that is fed by the difference of larger ones has their round-off. So its size counts
   * as at least what it would gain in this step if each of them were off by a share of its own.
   */
  private allowForCoupling(operator: Linearisation, tau: number): void {
    const [error, response] = [this.equations.stateAt(this.z[this.z.length - 1]), this.next[0]];
    for (let i = 0; i < error.length; i++) error[i] *= COUPLING_SHARE * Math.cos(i * i);
    operator.apply(error, response);
    operator.solve(1 / tau, response);
    this.space.raiseSizes?.(this.sizes, response);
  }
}
