import { type Direction, planeInput, planeMeaning } from '../../formula/plane.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { PlaneEquations } from './plane-equations.ts';
import type { GridBorder } from './plane-grid.ts';
import type { SampledTerm } from './term-values.ts';

/** The factor of one input in one term of the linearised equations. */
export interface Coefficient {
  readonly role: 'source' | 'dirichlet' | Direction;
  readonly unknown: number;
  readonly border?: GridBorder;
  readonly input: number;
  readonly values: Vector;
}

export function isReaction({ role, border, input }: Coefficient): boolean {
  return role === 'source' && !border && planeMeaning(input).direction === undefined;
}

/**
 * 𝓛 = M⁻¹K at one time and state, with K the exact Jacobian of M u′ − M F. The adjoint, in the inner
 * product of the weights M₀, is M₀⁻¹KᵀM⁻¹M₀ between the walls. It leaves out any slopes in a side's
 * flux, and any unknowns in a Dirichlet value.
 */
export class Jacobian {
  coefficients: readonly Coefficient[] = [];
  /** ρ of each unknown at the points. */
  capacities: readonly Vector[] = [];
  /** M, or in the adjoint M₀. */
  readonly divisor: Vector;
  /** In the adjoint, M⁻¹M₀. */
  readonly scale?: Vector;
  /** Those of `coefficients` that add up to one term. */
  private sums: Coefficient[][] = [];
  private readonly copies = new Map<SampledTerm, Vector>();
  private readonly load: Vector;
  private readonly scaled?: Vector;

  /** It is the adjoint if it has the `weights` of an inner product. */
  constructor(
    readonly equations: PlaneEquations,
    private readonly weights?: Vector,
  ) {
    this.divisor = weights ?? zeros(equations.length);
    this.load = zeros(equations.grid.points);
    if (weights) [this.scale, this.scaled] = [zeros(weights.length), zeros(weights.length)];
  }

  /** A capacity that holds unknowns is differentiated at `rate`. */
  moveTo(t: number, state?: Vector, rate?: Vector): void {
    const { equations, weights, scale } = this;
    const { derivatives, fields, mass } = equations;
    if (state && !rate && derivatives.terms.some(({ role }) => role === 'capacity')) {
      equations.rate(t, state, (rate = zeros(state.length)));
    }
    const given = state && fields.of(state);
    derivatives.sample(t, given);
    equations.weigh(t, given);
    if (weights && scale) for (let i = 0; i < mass.length; i++) scale[i] = weights[i] / mass[i];
    else this.divisor.set(mass);
    this.capacities = equations.fixed.map((_, unknown) => this.own(equations.capacityOf(unknown)));
    const direct = derivatives.terms.map((term) => this.coefficientOf(term, rate));
    this.coefficients = weights ? direct.flatMap(transposed) : direct;
    const sums = new Map<string, Coefficient[]>();
    for (const each of this.coefficients) {
      const key = String([each.unknown, each.role, each.border?.name]);
      sums.set(key, [...(sums.get(key) ?? []), each]);
    }
    this.sums = [...sums.values()];
  }

  /**
   * out = 𝓛u. At a wall it is the derivative of the condition, or with `collocates` the differential
   * operator there.
   */
  apply(given: Vector, out: Vector, collocates = false): void {
    const { equations, divisor, scale, scaled, sums } = this;
    const { length, walls, fields } = equations;
    if (scale && scaled) for (let i = 0; i < length; i++) scaled[i] = scale[i] * given[i];
    fields.of(scaled ?? given);
    out.fill(0, 0, length);
    for (const sum of sums) {
      if (sum[0].role === 'dirichlet') continue;
      const load = this.total(sum);
      equations.add(sum[0], load, out);
      if (collocates) this.addWallFlux(sum[0], load, out);
    }
    for (let i = 0; i < length; i++) out[i] /= -divisor[i];
    if (collocates) return;
    for (const wall of walls) out[wall] = 0;
    for (const sum of sums)
      if (sum[0].role === 'dirichlet') equations.add(sum[0], this.total(sum), out);
    for (const wall of walls) out[wall] = given[wall] - out[wall];
  }

  private total(sum: readonly Coefficient[]): Vector {
    const { load } = this;
    sum.forEach(({ input, values, border }, index) => {
      const field = this.equations.fields.get(input);
      if (border) {
        const { first, stride } = border;
        values.forEach((value, k) => {
          load[k] = (index > 0 ? load[k] : 0) + value * field[first + k * stride];
        });
      } else if (index > 0) for (let k = 0; k < load.length; k++) load[k] += values[k] * field[k];
      else for (let k = 0; k < load.length; k++) load[k] = values[k] * field[k];
    });
    return load;
  }

  /** The flux through the Dirichlet sides, which completes the integration by parts. */
  private addWallFlux({ role, unknown }: Coefficient, flux: Vector, out: Vector): void {
    for (const border of this.equations.fixed[unknown]) {
      const { direction, end, first, stride, weights } = border;
      if (direction !== role) continue;
      const outward = weights.map((_, k) => (2 * end - 1) * flux[first + k * stride]);
      this.equations.add({ role: 'source', unknown, border }, outward, out);
    }
  }

  private coefficientOf(term: SampledTerm, rate?: Vector): Coefficient {
    const { role, unknown, border, input = 0 } = term;
    if (role !== 'capacity' && role !== 'initial')
      return { role, unknown, border, input, values: this.own(term) };
    const { equations } = this;
    const rates = equations.fields.of(rate ?? zeros(equations.length)).get(planeInput(unknown));
    return { role: 'source', unknown, input, values: term.values.map((by, k) => -by * rates[k]) };
  }

  /** The values of a term, safe from the next sampling. */
  private own(term: SampledTerm): Vector {
    if (term.isConstant) return term.values;
    const copy = this.copies.get(term) ?? zeros(term.values.length);
    this.copies.set(term, copy);
    copy.set(term.values);
    return copy;
  }
}

/** Test and trial function change places. A flux is tested with the opposite sign. */
function transposed({ role, unknown, border, input, values }: Coefficient): Coefficient[] {
  const { unknown: other, direction } = planeMeaning(input);
  if (role === 'dirichlet' || (border && direction !== undefined)) return [];
  const keepsSign = (role === 'source') === (direction === undefined);
  return [
    {
      role: direction ?? 'source',
      unknown: other,
      border,
      input: planeInput(unknown, role === 'source' ? undefined : role),
      values: keepsSign ? values : values.map((value) => -value),
    },
  ];
}
