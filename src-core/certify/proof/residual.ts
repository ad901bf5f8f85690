import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Slab } from '../companion/slab.ts';
import { DEGREE, INNER_SIZE, LOCAL_SIZE } from '../models/basis.ts';
import type { ErrorParts } from '../models/blame.ts';
import { applyTo, sizesOn } from '../models/local-operator.ts';
import { DATA_TERMS, TIME_TERMS } from '../models/modelled-problem.ts';
import { SUM_ROUNDING, TERM_ROUNDING, UNDERFLOW } from '../models/rounding.ts';
import { productsWith, splitInTime, type TimeParts } from '../models/time-series.ts';

// The residual ρŨ_t + 𝓛Ũ − f on one element of a slab: §3.2 and §3.3 of the proof.

/** Room for a row of the residual, whose degree in x is that of Ũ and a coefficient together. */
const WIDTH = 2 * DATA_TERMS;

/** Bounds the polynomial that the residual is once the data are replaced by their models. */
export class PolynomialResidual {
  /** Its Legendre coefficients, with a row for each degree in t. */
  private readonly rows: Vector[];
  private readonly table: Vector;
  private readonly row = zeros(WIDTH);

  constructor(private readonly slab: Slab) {
    const most = slab.operators.reduce((all, { parts }) => Math.max(all, parts.length), 1);
    this.table = zeros((STAGES + most) * WIDTH);
    this.rows = Array.from({ length: STAGES + most }, (_, n) =>
      this.table.subarray(n * WIDTH, (n + 1) * WIDTH),
    );
  }

  /**
   * As |Pₖ| ≤ 1, the sum of the coefficients is a bound. The leading modes in x are those that the
   * method solves for, so what they hold is due to the step; the others are due to the element.
   */
  on(e: number): TimeParts & { inSpace: number } {
    const { table, rows, slab } = this;
    const { parts } = slab.operators[e];
    const count = STAGES + parts.length;
    const length = Math.max(parts[0].terms, slab.source[e].columns);
    this.form(e);
    const sizes = { main: 0, rest: 0, noise: 0, inSpace: 0 };
    for (let n = 0; n < count; n++) sizes.inSpace += sumOfMagnitudes(rows[n], INNER_SIZE, length);
    for (let k = 0; k < INNER_SIZE; k++) splitInTime(table, k, WIDTH, count, sizes);
    return sizes;
  }

  private form(e: number): void {
    const { rows, row, slab } = this;
    const { levels, rates, start, end } = slab;
    const { series, columns } = slab.source[e];
    this.table.fill(0);
    slab.operators[e].parts.forEach((part, j) => {
      const products = productsWith(j);
      for (let i = 0; i <= STAGES; i++) {
        const image = part.apply(levels[i], e * DEGREE, j === 0 ? rows[i] : row);
        if (i < STAGES) part.addMass(rates[i], e * DEGREE, 2 / (end - start), image);
        for (let n = Math.abs(i - j); j > 0 && n <= i + j; n += 2) {
          const [weight, sum] = [products.entries[i * products.columns + n], rows[n]];
          for (let k = 0; k < part.terms; k++) sum[k] += weight * image[k];
        }
      }
    });
    for (let i = 0; i < TIME_TERMS && i * columns < series.length; i++)
      for (let k = 0; k < columns; k++) rows[i][k] -= series[i * columns + k];
  }
}

/** What the models (§3.1), the correction χ (§3.3) and the arithmetic (§7) add to that polynomial. */
export interface ModelErrors {
  readonly spread: ErrorParts;
  readonly points: ErrorParts;
  /** Bounds χ. */
  readonly chi: number;
  /** The change at either end of the slab. */
  readonly join: number;
  readonly offset: number;
  readonly seriesOffset: number;
}

export function modelErrors(slab: Slab, e: number): ModelErrors {
  const { left, right } = slab.elements[e];
  const operator = slab.operators[e];
  const { spread, points, capacityError: rho } = operator;
  const f = slab.source[e];
  const u = sizesOn(slab.levels, e * DEGREE);
  const rate = sizesOn(slab.rates, e * DEGREE);
  const perTime = 2 / (slab.end - slab.start);
  const speed = perTime * rate.value;
  const slivers = f.inside.x0 - left + (right - f.inside.x1);
  const chi = times(operator.correction, u.slope);
  const chiRate =
    times(operator.correction, perTime * rate.slope) + times(operator.correctionRate, u.slope);
  const reach = Math.max(Math.abs(left), Math.abs(right)) / (right - left);
  const underflow = UNDERFLOW * (1 + u.value + u.curvature);
  const seriesOffset = chi + TERM_ROUNDING * (LOCAL_SIZE * u.value + rate.value);
  // No notch can take up a load that may lie where the diffusion vanishes.
  const mass = f.pole?.direction === 'x' ? f.pole.integral : 0;
  const ofPole = mass && operator.placing.vanishes ? Infinity : mass;
  const ofModels = (part: keyof ErrorParts): number =>
    f[part] + applyTo(spread[part], u) + times(rho[part], speed);
  return {
    spread: {
      inTime: ofModels('inTime') + sumOfMagnitudes(f.series, TIME_TERMS * f.columns),
      inSpace: ofModels('inSpace'),
      rounding:
        ofModels('rounding') +
        times(operator.bounds.maxCapacity, chiRate) +
        SUM_ROUNDING * sumOfMagnitudes(f.series) +
        underflow,
    },
    points: {
      inTime: applyTo(points.inTime, u),
      inSpace: applyTo(points.inSpace, u) + ofPole,
      rounding:
        applyTo(points.rounding, u) +
        times(rho.points, speed) +
        times(slivers, f.onSlivers) +
        underflow,
    },
    chi,
    // Ũ is the series of the levels as rounded, so it misses the profile at either end of the slab.
    join: TERM_ROUNDING * u.value + chi + underflow,
    offset: seriesOffset + TERM_ROUNDING * 4 * reach * u.slope,
    seriesOffset,
  };
}
