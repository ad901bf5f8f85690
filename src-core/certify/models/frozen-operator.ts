import { type ReducedElement, reduceElement } from '../../numerics/chain.ts';
import { differentiateSeries, legendreEnd, legendreMultiples } from '../../numerics/legendre.ts';
import { type Matrix, matrix, multiply, product, transpose } from '../../numerics/matrix.ts';
import { combine, mix, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import {
  addValueSeries,
  basisMatrices,
  DEGREE,
  endSlope,
  INNER_SIZE,
  LOCAL_SIZE,
  slopeQuotient,
} from './basis.ts';

/** The coefficients of ρu_t − (a u′)′ + b u′ + c u. Away from a centre, b includes −m·a/x. */
export type Coefficients<Each> = Readonly<Record<'rho' | 'a' | 'b' | 'c', Each>>;

/** Where an element lies, as far as its operator depends on that. */
export interface Placing {
  readonly radius: number;
  /** m if its left edge is a centre, and otherwise 0. */
  readonly centrePower: number;
  /** Whether the diffusion vanishes at one of its edges, and the side if that end has no condition. */
  readonly vanishes: boolean;
  readonly degenerateSide?: -1 | 1;
}

/** The mass and 𝓛 on one element, with Legendre series in x alone for their coefficients. */
export class FrozenOperator {
  /** The number of Legendre coefficients of 𝓛U and of ρU. */
  readonly terms: number;
  /** a/radius at the left and right edge. */
  readonly conductance: readonly [number, number];
  private readonly scratch: Vector;
  private reducedElement?: ReducedElement;

  private constructor(
    private readonly series: Coefficients<Vector>,
    private readonly placing: Placing,
    /** From the stored numbers to those coefficients. A constant ρ needs no matrix. */
    private readonly stiffness: Matrix,
    private readonly mass?: Matrix,
  ) {
    this.terms = stiffness.rows;
    this.conductance = [
      legendreEnd(series.a, -1) / placing.radius,
      legendreEnd(series.a, 1) / placing.radius,
    ];
    this.scratch = zeros(this.terms);
  }

  static of(series: Coefficients<Vector>, placing: Placing): FrozenOperator {
    const { rho, a, b, c } = series;
    const terms = DEGREE + Math.max(rho.length, a.length, b.length, c.length);
    const mass =
      rho.length > 1
        ? product(transpose(multiples(rho, terms)), basisMatrices(LOCAL_SIZE).value)
        : undefined;
    return new FrozenOperator(series, placing, stiffnessMatrix(series, placing, terms), mass);
  }

  /** A linear combination of operators with the same lengths, on one element. */
  static mix(parts: readonly FrozenOperator[], weights: Vector): FrozenOperator {
    const [first] = parts;
    const mixed = (all: Vector[]): Vector => mix(zeros(all[0].length), weights, all);
    const [rho, a, b, c] = (['rho', 'a', 'b', 'c'] as const).map((key) =>
      mixed(parts.map(({ series }) => series[key])),
    );
    const stiffness = {
      ...first.stiffness,
      entries: mixed(parts.map((part) => part.stiffness.entries)),
    };
    const mass = first.mass && {
      ...first.mass,
      entries: mixed(parts.flatMap((part) => part.mass?.entries ?? [])),
    };
    return new FrozenOperator({ rho, a, b, c }, first.placing, stiffness, mass);
  }

  /**
   * The Legendre coefficients of 𝓛U, for the element whose entries start at `at`. The constant U(−1)
   * is taken out first, as its two derivatives would cancel only up to rounding.
   */
  apply(values: Vector, at: number, out: Vector = zeros(this.terms)): Vector {
    const { scratch: shifted } = this;
    const { c } = this.series;
    const constant = values[at];
    shifted[0] = 0;
    for (let j = 1; j < DEGREE; j++) shifted[j] = values[at + j];
    shifted[DEGREE] = values[at + DEGREE] - constant;
    multiply(this.stiffness, shifted, 0, out, 0);
    for (let k = 0; k < c.length; k++) out[k] += constant * c[k];
    return out;
  }

  /** Adds `factor` times the Legendre coefficients of ρU to `out`. */
  addMass(values: Vector, at: number, factor: number, out: Vector): Vector {
    const { mass, scratch } = this;
    if (!mass) return addValueSeries(values, at, factor * this.series.rho[0], out);
    multiply(mass, values, at, scratch, 0);
    for (let k = 0; k < this.terms; k++) out[k] += factor * scratch[k];
    return out;
  }

  /**
   * What the element adds to the equation of its left (−1) or right (1) vertex: the flux a·∂ₙU out
   * of it. A degenerate end has no flux, and its equation lowers the degree of U by one instead.
   */
  atVertex(values: Vector, at: number, side: -1 | 1): number {
    if (side === this.placing.degenerateSide) return values[at + INNER_SIZE];
    return side * this.conductance[side < 0 ? 0 : 1] * endSlope(values, at, side);
  }

  /** The tau method: the leading Legendre modes of the equation, and a row for each vertex. */
  get reduced(): ReducedElement {
    if (this.reducedElement) return this.reducedElement;
    const [mass, stiffness] = [matrix(LOCAL_SIZE, LOCAL_SIZE), matrix(LOCAL_SIZE, LOCAL_SIZE)];
    const inner = INNER_SIZE * LOCAL_SIZE;
    const { entries } = this.mass ?? basisMatrices(LOCAL_SIZE).value;
    mass.entries.set(entries.subarray(0, inner), LOCAL_SIZE);
    if (!this.mass) combine(mass.entries, this.series.rho[0], mass.entries);
    stiffness.entries.set(this.stiffness.entries.subarray(0, inner), LOCAL_SIZE);
    const unit = zeros(LOCAL_SIZE);
    for (let j = 0; j < LOCAL_SIZE; j++) {
      unit.fill(0)[j] = 1;
      stiffness.entries[j] = this.atVertex(unit, 0, -1);
      stiffness.entries[DEGREE * LOCAL_SIZE + j] = this.atVertex(unit, 0, 1);
    }
    return (this.reducedElement = reduceElement(mass, stiffness));
  }
}

/** Row k is the series times Pₖ. */
function multiples(series: Vector, terms: number): Matrix {
  const padded = zeros(terms);
  padded.set(series);
  if (series.every((term) => term === 0)) return matrix(LOCAL_SIZE, terms);
  return legendreMultiples(padded, LOCAL_SIZE);
}

/**
 * −(a U′)′/r² + b U′/r + c U, with no product truncated. At a centre, −m·a·U′/x is made a
 * polynomial by leaving out U′(0), which is a defect of its own: §3.6 of the proof.
 */
function stiffnessMatrix(
  { a, b, c }: Coefficients<Vector>,
  { radius: r, centrePower }: Placing,
  rows: number,
): Matrix {
  const { value, slope } = basisMatrices(LOCAL_SIZE);
  const quotient = slopeQuotient(LOCAL_SIZE);
  const [timesA, timesB, timesC] = [a, b, c].map((series) => multiples(series, rows).entries);
  const result = matrix(rows, LOCAL_SIZE);
  const divergence = zeros(rows);
  for (let k = 0; k < LOCAL_SIZE; k++) {
    // No product with Pₖ has more terms than this.
    const last = Math.min(rows, k + rows - DEGREE);
    differentiateSeries(timesA.subarray(k * rows, (k + 1) * rows), divergence);
    for (let j = 0; j < LOCAL_SIZE; j++) {
      const inSlope = slope.entries[k * LOCAL_SIZE + j] / r;
      const inValue = value.entries[k * LOCAL_SIZE + j];
      const inQuotient = (centrePower * quotient.entries[k * LOCAL_SIZE + j]) / r / r;
      if (inSlope === 0 && inValue === 0 && inQuotient === 0) continue;
      for (let i = 0, at = k * rows; i < last; i++, at++) {
        result.entries[i * LOCAL_SIZE + j] +=
          inSlope * (timesB[at] - divergence[i] / r) +
          inValue * timesC[at] -
          inQuotient * timesA[at];
      }
    }
  }
  return result;
}
