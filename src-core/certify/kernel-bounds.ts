import type { DecayBound } from '../problem/green-bound.ts';
import type { OperatorBounds } from '../problem/operator-bounds.ts';
import { clamp, times } from '../numerics/vector.ts';
import type { BoundaryCondition, Problem } from '../problem/problem.ts';

/** Bounds on what a defect of size one, at some time or over some time, does to the error at T. */
export interface Influence {
  /** For a defect everywhere: φ₀. */
  readonly uniform: number;
  /** For a point load: sup G. */
  readonly point: number;
  /** For a point load, per unit of its distance from a Dirichlet end. */
  readonly nearWall: number;
}

/** 2·√(4√2), rounded up. docs/certificate.md derives the bounds of this file. */
const SMOOTHING_CONSTANT = 4.757;

/** Keeps weights finite. A bound that needs a larger exponent is not guaranteed. */
const LARGEST_EXPONENT = 600;
/** Keeps weights from underflowing to zero. */
const SMALLEST_EXPONENT = -600;

function exp(exponent: number): number {
  return Math.exp(clamp(exponent, SMALLEST_EXPONENT, LARGEST_EXPONENT));
}

/** Bounds on the Green's function G that hold for any operator, and use no typed constant. */
export class KernelBounds {
  /** The hypotheses of those bounds that could not be verified. */
  readonly assumptions: string[] = [];
  /** The fastest proved decay; negative if the solution may grow. */
  readonly gamma: number;
  readonly minDiffusion: number;
  private readonly decay: readonly DecayBound[];
  private readonly length: number;
  private readonly maxConvection: number;
  private readonly minReaction: number;
  /** max b² / min a, the shift that makes 𝓛 sectorial. */
  private readonly omega: number;
  /** Past this age, the short-time bounds are carried on by φ₀ instead. */
  private readonly smoothingTime: number;

  constructor(
    private readonly problem: Problem,
    { diffusion, convection, reaction }: OperatorBounds,
    decay: readonly DecayBound[],
  ) {
    const { domain, boundary, finalTime } = problem;
    const proved = (holds: boolean, assumption: string): boolean => {
      if (!holds) this.assumptions.push(assumption);
      return holds;
    };
    this.length = domain[1] - domain[0];
    this.minDiffusion = proved(
      diffusion.lower > 0 && diffusion.upper < Infinity,
      'The diffusion could not be enclosed between two positive numbers.',
    )
      ? diffusion.lower
      : this.length ** 2 / finalTime;
    const bounded = proved(
      Number.isFinite(convection + reaction.lower + reaction.upper),
      'The convection or the reaction could not be bounded.',
    );
    this.maxConvection = bounded ? convection : 0;
    this.minReaction = bounded ? reaction.lower : 0;
    proved(
      boundary.left.alpha >= 0 && boundary.right.alpha >= 0,
      'A Robin end has a negative alpha, for which the bounds on the kernel are not proved.',
    );

    const usable = decay.filter(({ kappa0, gamma }) => Number.isFinite(kappa0 + gamma));
    const pairs = usable.length > 0 ? usable : [{ kappa0: 1, gamma: this.minReaction }];
    // A pair whose exponent would be clamped is no bound, and must not win a minimum.
    const unclamped = pairs.filter(({ gamma }) => 1 - gamma * finalTime < LARGEST_EXPONENT);
    const isHeld = proved(
      unclamped.length > 0,
      'Errors may grow by more than double precision can hold.',
    );
    this.decay = isHeld ? unclamped : pairs;
    this.gamma = Math.max(...this.decay.map(({ gamma }) => gamma));
    this.omega = this.maxConvection ** 2 / this.minDiffusion;
    const loss = this.omega + Math.max(0, this.gamma - this.minReaction);
    this.smoothingTime = Math.min(1 / (2 * loss), (4 * this.length) ** 2 / this.minDiffusion);
  }

  /** The influence of a defect at the instant t. */
  at(t: number): Influence {
    const age = this.problem.finalTime - t;
    const smoothing = Math.min(age, this.smoothingTime);
    const carried = this.shift(smoothing) * this.phi0(age - smoothing);
    return this.influence(
      this.phi0(age),
      times(carried, this.density(smoothing)),
      times(carried, this.outflow(smoothing)),
    );
  }

  /** The influence of a defect from `start` to `end`, whose mean size may be known to be less. */
  over(start: number, end: number, meanSize = 1): Influence {
    const point = this.integral(start, end, (age, span) => {
      const meanRoot = (Math.sqrt(age) + Math.sqrt(age + span)) / 2;
      return this.density(meanRoot ** 2);
    });
    const uniform = this.phi0Integral(this.problem.finalTime - end, end - start, meanSize);
    return this.influence(uniform, point, this.outflowIntegral(start, end));
  }

  /** The influence of a defect in the condition at one end. */
  atEnd({ type, alpha }: BoundaryCondition, start: number, end: number): number {
    const outflow = this.outflowIntegral(start, end);
    if (type === 'dirichlet') return Math.min(this.carried(start, end), outflow);
    const { point } = this.over(start, end);
    if (alpha <= 0) return point;
    // Divided by α, a Robin end is like a Dirichlet end, but only constants are sure barriers.
    const growth = Math.exp(Math.max(0, -this.minReaction) * (end - start));
    const carried = growth * this.phi0(this.problem.finalTime - end);
    return Math.min(point, Math.min(carried, outflow) / alpha);
  }

  /** Each decay bound comes from a positive supersolution, which is a barrier on the step; then φ₀. */
  private carried(start: number, end: number): number {
    let growth = Infinity;
    for (const { kappa0, gamma } of this.decay) {
      growth = Math.min(growth, kappa0 * exp(Math.max(0, -gamma) * (end - start)));
    }
    return growth * this.phi0(this.problem.finalTime - end);
  }

  private influence(uniform: number, point: number, outflow: number): Influence {
    const nearWall = (2 * outflow + times(this.maxConvection, point)) / this.minDiffusion;
    return { uniform, point, nearWall };
  }

  private outflowIntegral(start: number, end: number): number {
    return this.integral(start, end, (age) => this.outflow(age));
  }

  /** Integrates a short-time bound, given its mean over the ages from `age` to `age + span`. */
  private integral(
    start: number,
    end: number,
    mean: (age: number, span: number) => number,
  ): number {
    const { smoothingTime } = this;
    const age = this.problem.finalTime - end;
    const young = clamp(smoothingTime - age, 0, end - start);
    const shift = Math.max(this.shift(age), this.shift(age + young));
    const carried = this.phi0Integral(Math.max(0, age - smoothingTime), end - start - young);
    return (
      times(times(young, shift), mean(age, young)) +
      times(carried, this.shift(smoothingTime) * mean(smoothingTime, 0))
    );
  }

  private shift(age: number): number {
    return exp((this.omega - this.minReaction) * age);
  }

  /** Bounds G at the given age, apart from `shift`. */
  private density(age: number): number {
    return 1 / this.length + SMOOTHING_CONSTANT / Math.sqrt(this.minDiffusion * age);
  }

  /** Bounds the flux of G through a Dirichlet end, apart from `shift`. */
  private outflow(age: number): number {
    return Math.sqrt(this.length * this.density(age)) * ((2 * Math.SQRT2) / age + this.omega);
  }

  private phi0(age: number): number {
    let least = Infinity;
    for (const { kappa0, gamma } of this.decay) least = Math.min(least, kappa0 * exp(-gamma * age));
    return least;
  }

  private phi0Integral(age: number, span: number, meanSize = 1): number {
    let least = Infinity;
    for (const { kappa0, gamma } of this.decay) {
      const rate = Math.abs(gamma);
      const effectiveSpan = rate * span > 0 ? -Math.expm1(-rate * span) / rate : span;
      const peak = exp(-gamma * (gamma < 0 ? age + span : age));
      least = Math.min(least, kappa0 * peak * Math.min(effectiveSpan, meanSize * span));
    }
    return least;
  }
}
