import { clamp, times } from '../../numerics/vector.ts';
import { decayIntegral, exp } from './exponential.ts';

/** What is proved of the operator over the whole domain. */
export interface OperatorFacts {
  readonly length: number;
  /** a₀ */
  readonly minDiffusion: number;
  /** B */
  readonly maxConvection: number;
  /** c₀ */
  readonly minReaction: number;
  /** β = max b²/a */
  readonly driftRate: number;
  /** ν: how far the Robin coefficients lie below zero, in sum. */
  readonly feeding: number;
}

/** Bounds on the Green's function at one age, or on its integral over some ages. */
export interface Height {
  /** sup G */
  readonly point: number;
  /** The flux of G through a Dirichlet end. */
  readonly outflow: number;
  /** sup G, per unit of the load's distance from a Dirichlet end. */
  readonly nearWall: number;
}

/** 2·√(4√2), rounded up. */
const SMOOTHING_CONSTANT = 4.757;

/** ω, the shift that makes the operator sectorial. */
export function sectorShift({ length, minDiffusion, driftRate, feeding }: OperatorFacts): number {
  const root = Math.sqrt(driftRate) + (2 * feeding) / Math.sqrt(minDiffusion);
  return root ** 2 + (2 * feeding) / length;
}

/**
 * How fast diffusion flattens a defect that is tall and narrow: §5 of the proof. Past the age t*
 * these bounds are handed over to the barrier, which decays at the rate γ.
 */
export class KernelHeight {
  private readonly omega: number;
  /** t* */
  private readonly handOver: number;

  constructor(
    private readonly facts: OperatorFacts,
    private readonly gamma: number,
  ) {
    this.omega = sectorShift(facts);
    const loss = this.omega + Math.max(0, gamma - facts.minReaction);
    this.handOver = Math.min(1 / (2 * loss), (4 * facts.length) ** 2 / facts.minDiffusion);
  }

  at(age: number): Height {
    const young = Math.min(age, this.handOver);
    const factor = this.shift(young) * exp(-this.gamma * (age - young));
    return this.height(factor * this.density(young), factor * this.outflow(young));
  }

  /** The integrals over the ages from `age` to `age + span`. */
  over(age: number, span: number): Height {
    const { handOver } = this;
    const young = clamp(handOver - age, 0, span);
    const early = times(young, Math.max(this.shift(age), this.shift(age + young)));
    const late = times(
      decayIntegral(this.gamma, Math.max(0, age - handOver), span - young),
      this.shift(handOver),
    );
    // The mean of 1/√s over an interval is 1 over the mean of its two roots.
    const meanRoot = (Math.sqrt(age) + Math.sqrt(age + young)) / 2;
    return this.height(
      times(early, this.density(meanRoot ** 2)) + times(late, this.density(handOver)),
      times(early, this.outflow(age)) + times(late, this.outflow(handOver)),
    );
  }

  private height(point: number, outflow: number): Height {
    const { maxConvection, minDiffusion } = this.facts;
    return { point, outflow, nearWall: (2 * outflow + times(maxConvection, point)) / minDiffusion };
  }

  private shift(age: number): number {
    return exp((this.omega - this.facts.minReaction) * age);
  }

  /** k(t), which is K(t) apart from `shift`. */
  private density(age: number): number {
    const { length, minDiffusion } = this.facts;
    return 1 / length + SMOOTHING_CONSTANT / Math.sqrt(minDiffusion * age);
  }

  /** Q(t), apart from `shift`. */
  private outflow(age: number): number {
    const { length, feeding } = this.facts;
    const lifting = (feeding > 0 ? 2 : 1) * Math.sqrt(length);
    return lifting * Math.sqrt(this.density(age)) * ((2 * Math.SQRT2) / age + this.omega);
  }
}
