import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Grid } from './grid.ts';

/** A capacity that vanishes at an edge is raised to this share of its neighbour's, to divide by. */
const LEAST_CAPACITY = 1e-10;
/** Samples that agree to this share of their size differ by rounding alone. */
const ROUNDING = 8 * Number.EPSILON;

/** 𝓛 as factor · 𝓛₀ + offset, but for its α. */
export interface Proportion {
  readonly factor: number;
  readonly offset: number;
}

/** ρ at the points of a grid at one time, and the diagonal mass matrix that it gives. */
export class Capacity {
  readonly values: Vector;
  /** The weight of each point in ∫ … ρ xᵐ dx. */
  readonly mass: Vector;
  /** The same for each node. */
  readonly weights: Vector;

  constructor(private readonly grid: Grid) {
    this.values = grid.byPoint();
    this.mass = grid.byPoint();
    this.weights = zeros(grid.size);
    this.sample(grid.ordinaryTime);
  }

  moveTo(t: number): this {
    if (this.grid.problem.capacity.uses.t) this.sample(t);
    return this;
  }

  private sample(t: number): void {
    const { grid, values, mass } = this;
    grid.sample(grid.data.of.capacity, t, values);
    for (let first = 0, last = grid.degree; last < values.length; last += grid.degree + 1) {
      values[first] = Math.max(values[first], LEAST_CAPACITY * values[first + 1]);
      values[last] = Math.max(values[last], LEAST_CAPACITY * values[last - 1]);
      first = last + 1;
    }
    for (let i = 0; i < mass.length; i++) mass[i] = grid.volumes[i] * values[i];
    grid.gather(mass, this.weights);
  }
}

const FIELDS = ['diffusion', 'convection', 'reaction'] as const;

/** ρ, a, b and c at the points of a grid at one time. */
export class Coefficients {
  readonly capacity: Capacity;
  readonly diffusion: Vector;
  readonly convection: Vector;
  readonly reaction: Vector;

  constructor(private readonly grid: Grid) {
    this.capacity = new Capacity(grid);
    [this.diffusion, this.convection, this.reaction] = FIELDS.map((field) =>
      grid.sample(grid.data.of[field], grid.ordinaryTime, grid.byPoint()),
    );
  }

  moveTo(t: number): void {
    const { grid } = this;
    this.capacity.moveTo(t);
    for (const field of FIELDS) {
      if (grid.problem[field].uses.t) grid.sample(grid.data.of[field], t, this[field]);
    }
  }

  /** How these follow from `base`, if they do: as with a diffusivity D(t), or a rate of decay k(t). */
  proportionTo(base: Coefficients): Proportion | undefined {
    const { diffusion: a, convection: b, reaction: c } = this;
    const rho = this.capacity.values;
    const factor = largestMagnitude(a) / largestMagnitude(base.diffusion);
    const offset = (c[1] - factor * base.reaction[1]) / rho[1];
    if (!(factor > ROUNDING && factor < 1 / ROUNDING)) return undefined;
    for (let i = 0; i < a.length; i++) {
      const follows =
        rho[i] === base.capacity.values[i] &&
        isSum(a[i], factor * base.diffusion[i], 0) &&
        isSum(b[i], factor * base.convection[i], 0) &&
        isSum(c[i], factor * base.reaction[i], offset * rho[i]);
      if (!follows) return undefined;
    }
    return { factor, offset };
  }
}

function isSum(total: number, first: number, second: number): boolean {
  return Math.abs(total - first - second) <= ROUNDING * (Math.abs(first) + Math.abs(second));
}
