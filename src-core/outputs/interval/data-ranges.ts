import type { Span } from '../../certify/history.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { Input } from '../../formula/enclosure/tape.ts';
import type { Variable } from '../../formula/expression.ts';
import { times } from '../../numerics/vector.ts';
import type { Condition, DataField, EquationData } from '../../problem/breaks.ts';
import { isSteady, type Problem, RADIAL_POWER } from '../../problem/problem.ts';
import { Encloser } from '../../formula/enclosure/encloser.ts';
import { Curve } from '../curve.ts';
import { Field } from './field.ts';
import { Region } from './region.ts';

/** An end, a point term or a ring's seam, with its data as functions of t. */
export interface Site {
  readonly type: Condition['type'];
  readonly x: number;
  readonly value: Curve;
  readonly alpha: Curve;
}

export interface End extends Site {
  readonly side: 0 | 1;
  /** The direction of x that leads into the domain. */
  readonly inward: -1 | 1;
}

export interface Mass {
  readonly x: number;
  readonly weight: Interval;
}

/** Bounds on the equation as u_t = κ u_xx + v u_x + …, where κ = a/ρ: §4.1 of docs/outputs.md. */
export interface Coefficients {
  readonly capacity: Interval;
  readonly diffusion: Interval;
  /** Encloses κ. */
  readonly diffusivity: Interval;
  /** Bounds |b|, then |a_x| + |b|, and then that with the radial drift m·a/x, which is ρ|v|. */
  readonly convection: number;
  readonly slabDrift: number;
  readonly drift: number;
}

/** Bounds on the data of a problem, over any part of its domain and time. */
export class DataRanges {
  readonly region: Region;
  readonly finalTime: number;
  /** The m of the volume element xᵐ dx. */
  readonly power: number;
  readonly isSteady: boolean;
  readonly capacity: Field;
  readonly diffusion: Field;
  /** The q of a system's flux a u_x + q. */
  readonly flux: Field;
  readonly convection: Field;
  readonly reaction: Field;
  readonly source: Field;
  readonly initial: Curve;
  readonly masses: readonly Mass[];
  /** A ring has no ends, and its seam is among the point terms. */
  readonly ends: readonly End[];
  readonly points: readonly Site[];

  /** @param inputs Enclose the unknowns and slopes that a system's formulas hold, when they are read. */
  constructor(
    problem: Problem,
    { of, conditions }: EquationData,
    readonly inputs: readonly Input[] = [],
  ) {
    const { domain, finalTime } = problem;
    const isRing = problem.boundary.left.type === 'periodic';
    this.region = new Region(domain, isRing);
    this.finalTime = finalTime;
    this.power = RADIAL_POWER[problem.symmetry];
    this.isSteady = isSteady(problem);

    const field = (name: DataField): Field => new Field(of[name], this.region, finalTime, inputs);
    this.capacity = field('capacity');
    this.diffusion = field('diffusion');
    this.flux = field('flux');
    this.convection = field('convection');
    this.reaction = field('reaction');
    this.source = field('source');
    this.initial = new Curve(of.initial, domain, 'x');
    this.masses = problem.masses.map(({ at, weight }) => ({
      x: at,
      weight: new Encloser(weight).range({ x0: 0, x1: 0, t0: 0, t1: 0 }),
    }));

    const sites = conditions.map(({ type, at, value, alpha }) => ({
      type,
      x: at,
      value: new Curve(value, [0, finalTime], 't', inputs),
      alpha: new Curve(alpha, [0, finalTime], 't'),
    }));
    this.points = sites.slice(isRing ? 0 : 1, -1);
    this.ends = isRing
      ? []
      : [
          { ...sites[0], side: 0, inward: 1 },
          { ...sites[sites.length - 1], side: 1, inward: -1 },
        ];
  }

  endAt({ lower, upper }: Interval): End | undefined {
    return this.ends.find(({ x }) => lower === x && upper === x);
  }

  /** Those of the sites that lie in a closed interval. */
  within<Each extends { x: number }>(sites: readonly Each[], interval: Span): Each[] {
    return sites.filter(({ x }) => this.region.meets(interval, [x, x]));
  }

  coefficients(interval: Span, span: Span): Coefficients {
    const capacity = this.capacity.positiveRange(interval, span);
    const diffusion = this.diffusion.positiveRange(interval, span);
    const convection = this.convection.size(interval, span);
    const slabDrift = this.diffusion.steepness(interval, span, 'x') + convection;
    return {
      capacity,
      diffusion,
      diffusivity: {
        lower: diffusion.lower / capacity.upper,
        upper: diffusion.upper / capacity.lower,
      },
      convection,
      slabDrift,
      drift: slabDrift + times(this.radial(interval), diffusion.upper),
    };
  }

  /** Bounds m/x. */
  radial(interval: Span): number {
    return times(this.power, 1 / Math.max(0, interval[0]));
  }

  /** Bounds the derivative of log √κ along one variable. */
  unevenness(interval: Span, span: Span, variable: Variable): number {
    const [ofDiffusion, ofCapacity] = [this.diffusion, this.capacity].map((field) =>
      times(
        field.steepness(interval, span, variable),
        1 / field.positiveRange(interval, span).lower,
      ),
    );
    return (ofDiffusion + ofCapacity) / 2;
  }
}

/** Whether the data alone give the solution's value there. */
export function isWall({ type, value }: Site): boolean {
  return type === 'dirichlet' && value.held.length === 0;
}
