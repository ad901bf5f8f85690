import { InputError } from '../../input-error.ts';
import { brief } from '../../formula/wording.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Pair } from '../../problem/rectangle/rectangle.ts';
import type { Fault } from '../space.ts';
import { Fields } from './fields.ts';
import type { GridBorder, PlaneGrid } from './plane-grid.ts';
import { derivativesOf, initialTermsOf, type PlaneTerm } from './plane-terms.ts';
import { type SampledTerm, TermValues } from './term-values.ts';

/** A capacity that vanishes is raised to this share of its largest value, to divide by. */
const LEAST_CAPACITY = 1e-10;

/**
 * Galerkin's method for ρ u_t = div F + f, with the quadrature of the nodes. A state has the values
 * of each unknown at the nodes, one unknown after another.
 */
export class PlaneEquations {
  readonly count: number;
  readonly length: number;
  /** For each unknown, its Dirichlet sides. Their entries in a state are the `walls`. */
  readonly fixed: readonly (readonly GridBorder[])[];
  readonly walls: Int32Array;
  readonly fields: Fields;
  readonly derivatives: TermValues;
  /** The weight of each entry in ∫ … ρ, when `weigh` was last called. */
  readonly mass: Vector;
  /** For each entry, how many points of Dirichlet sides lie on it. It takes the mean of theirs. */
  private readonly multiplicity: Uint8Array;
  private readonly capacities: TermValues;
  private readonly conditions: TermValues;
  private isWeighed = false;
  private values?: TermValues;

  constructor(
    readonly grid: PlaneGrid,
    private readonly terms: readonly PlaneTerm[],
  ) {
    const { equations } = grid.data.rectangle;
    this.count = equations.length;
    this.length = this.count * grid.size;
    this.fixed = equations.map(({ sides }) =>
      grid.borders.filter(({ name }) => sides[name].type === 'dirichlet'),
    );
    const entries = this.fixed.flatMap((borders, unknown) =>
      borders.flatMap(({ nodes }) => Array.from(nodes, (node) => unknown * grid.size + node)),
    );
    this.walls = Int32Array.from(new Set(entries));
    this.multiplicity = new Uint8Array(this.length);
    for (const entry of entries) this.multiplicity[entry]++;
    this.fields = new Fields(grid);
    this.derivatives = new TermValues(grid, derivativesOf(terms));
    this.capacities = this.valuesOf(['capacity']);
    this.conditions = this.valuesOf(['dirichlet']);
    this.mass = zeros(this.length);
  }

  isWall(entry: number): boolean {
    return this.multiplicity[entry] > 0;
  }

  /** One unknown's entries. */
  partOf(state: Vector, unknown: number): Vector {
    const { size } = this.grid;
    return state.subarray(unknown * size, (unknown + 1) * size);
  }

  /** out = F(t, u). At a wall, it is the Dirichlet value less u. */
  rate(t: number, u: Vector, out: Vector): Fault<Pair<number>> | undefined {
    const { mass, walls, balance, conditions } = this;
    const fields = this.fields.of(u);
    const fault =
      balance.sample(t, fields) ?? conditions.sample(t, fields) ?? this.weigh(t, fields);
    out.fill(0);
    for (const term of balance.terms) this.add(term, term.values, out);
    for (let i = 0; i < mass.length; i++) out[i] /= mass[i];
    for (const wall of walls) out[wall] = 0;
    for (const term of conditions.terms) this.add(term, term.values, out);
    for (const wall of walls) out[wall] -= u[wall];
    return fault;
  }

  /** A state whose entries at the walls are their Dirichlet values. */
  wallValues(t: number, u: Vector): Vector {
    const out = zeros(this.length);
    this.conditions.sample(t, this.fields.of(u));
    for (const term of this.conditions.terms) this.add(term, term.values, out);
    return out;
  }

  /** Adds what a term with these values gives to each node: an integral, or a Dirichlet value. */
  add(
    { role, unknown, border }: Pick<SampledTerm, 'role' | 'unknown' | 'border'>,
    values: Vector,
    state: Vector,
  ): void {
    const { grid, multiplicity } = this;
    const first = unknown * grid.size;
    if (border) {
      border.nodes.forEach((node, k) => {
        const weight = role === 'dirichlet' ? 1 / multiplicity[first + node] : border.weights[k];
        state[first + node] += weight * values[k];
      });
    } else if (typeof role === 'number') grid.addDivergence(values, role, state.subarray(first));
    else grid.addIntegrals(values, state.subarray(first));
  }

  /** Brings `mass` up to date, and with it the capacity at the points. */
  weigh(t: number, fields?: Fields): Fault<Pair<number>> | undefined {
    const { capacities, mass } = this;
    if (this.isWeighed) return undefined;
    const fault = capacities.sample(t, fields);
    mass.fill(0);
    for (const term of capacities.terms) {
      const { values } = term;
      const least = LEAST_CAPACITY * (largestMagnitude(values) || 1);
      for (let k = 0; k < values.length; k++) if (!(values[k] > 0)) values[k] = least;
      this.add(term, values, mass);
    }
    this.isWeighed = !fault && capacities.terms.every(({ isConstant }) => isConstant);
    return fault;
  }

  capacityOf(unknown: number): SampledTerm {
    return this.capacities.terms[unknown];
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    if (!this.grid.data.breaks.t.at(t)?.jump) return false;
    return [this.balance, this.conditions, this.capacities].some((terms) =>
      terms.hasPoleAt(t, side),
    );
  }

  /** The initial data. Where they jump at an edge, their mean there keeps ∫ ρ u. */
  project(): Vector {
    const { grid, mass } = this;
    const initial = new TermValues(grid, initialTermsOf(grid.data.rectangle));
    this.refuse(initial.sample(0), 0);
    const [u, excess] = [zeros(this.length), zeros(this.length)];
    for (const { unknown, values } of initial.terms) grid.collect(values, this.partOf(u, unknown));
    this.weigh(grid.data.breaks.t.inside(0, Infinity)[0], this.fields.of(u));
    for (const term of initial.terms) {
      const rho = this.capacityOf(term.unknown).values;
      const loads = grid.spread(this.partOf(u, term.unknown), zeros(grid.points));
      for (let k = 0; k < loads.length; k++) loads[k] = rho[k] * (term.values[k] - loads[k]);
      this.add(term, loads, excess);
    }
    return u.map((value, i) => value + excess[i] / mass[i]);
  }

  /** Data that hold no unknown are undefined through a fault of the problem. */
  refuse(fault: Fault<Pair<number>> | undefined, t: number): void {
    if (!fault) return;
    const { coordinates } = this.grid.data.rectangle;
    const where = fault.place.map((value, d) => `${coordinates[d]} = ${brief(value)}`).join(', ');
    throw new InputError(fault.field, `is not finite at ${where}, t = ${brief(t)}`);
  }

  /** The fluxes and sources. A linear problem seldom needs them. */
  private get balance(): TermValues {
    return (this.values ??= this.valuesOf(['source', 0, 1]));
  }

  private valuesOf(roles: readonly PlaneTerm['role'][]): TermValues {
    const terms = this.terms.filter(({ role }) => roles.includes(role));
    return new TermValues(this.grid, terms);
  }
}
