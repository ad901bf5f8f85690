import { evaluate } from '../../formula/evaluate.ts';
import type { PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { largestMagnitude, lastAtMost, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Datum } from '../../problem/breaks.ts';
import { isSteady, type PointMass, RADIAL_POWER } from '../../problem/problem.ts';
import type { Linearisation, Probe, Space } from '../space.ts';
import { Capacity } from './coefficients.ts';
import { ElementMatrices } from './element-matrices.ts';
import type { Grid } from './grid.ts';
import { peaksAndFlanks } from './peaks.ts';
import { ProfileReader } from './profile-reader.ts';
import { SpectralOperator } from './spectral-operator.ts';

/** A space on an interval: a profile is a piecewise polynomial for each unknown, and a place is x. */
export type IntervalSpace = Space<readonly PiecewisePolynomial[], number>;

/** Spectral elements. A vector is the values at the nodes, then the data of each of the grid's sites. */
export class SpectralSpace implements IntervalSpace {
  readonly shape: Space['shape'];
  readonly isSteady: boolean;
  private readonly matrices: ElementMatrices;
  /** The mass of each node in `inner`. */
  private readonly weights: Vector;
  private readonly capacity: Capacity;
  private readonly hasUnitCapacity: boolean;
  private readonly timeDependent: readonly Datum[];
  /** The answers of `hasPoleAt`, by the time with the sign of the side. */
  private readonly poles = new Map<number, boolean>();
  private readonly reader: ProfileReader;
  private readonly samples: Vector;

  constructor(
    private readonly grid: Grid,
    isAdjoint = false,
  ) {
    const { elements, degree, unknowns, data } = grid;
    this.shape = { elements, degree, unknowns };
    this.isSteady = isSteady(grid.problem);
    this.matrices = new ElementMatrices(grid, isAdjoint).assemble();
    this.weights = this.matrices.coefficients.capacity.weights;
    this.capacity = new Capacity(grid);
    this.hasUnitCapacity =
      !grid.problem.capacity.uses.t && this.capacity.values.every((rho) => rho === 1);
    const atSites = data.conditions.flatMap(({ value, alpha }) => [value, alpha]);
    const all = new Set([...Object.values(data.of), ...atSites]);
    this.timeDependent = [...all].filter(({ formula }) => formula.uses.t);
    this.reader = new ProfileReader(grid, degree);
    this.samples = grid.byPoint();
  }

  vector(): Vector {
    return zeros(this.grid.size + this.grid.sites.length);
  }

  initial(): Vector {
    const { grid } = this;
    const u = this.vector();
    const capacity = this.capacity.moveTo(grid.data.of.capacity.breaks.t.inside(0, Infinity)[0]);
    grid.average(grid.sample(grid.data.of.initial, 0, this.samples), capacity.mass, u);
    for (const mass of grid.problem.masses) this.addMass(u, mass, capacity);
    return u;
  }

  sample(t: number, out: Vector): void {
    const { grid, samples } = this;
    const { values: rho, mass } = this.capacity.moveTo(t);
    grid.sample(grid.data.of.source, t, samples);
    if (!this.hasUnitCapacity) for (let i = 0; i < samples.length; i++) samples[i] /= rho[i];
    grid.average(samples, mass, out);
    for (let k = 0; k < grid.sites.length; k++) {
      out[grid.size + k] = grid.valueAt(grid.sites[k].value, t);
    }
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    const { poles, grid, timeDependent } = this;
    const found =
      poles.get(side * t) ?? timeDependent.some((datum) => grid.hasPoleAt(datum, t, side));
    poles.set(side * t, found);
    return found;
  }

  linearise(): Linearisation {
    return new SpectralOperator(this.matrices);
  }

  impose(u: Vector, data: Vector): void {
    const { size, sites } = this.grid;
    sites.forEach(({ node, isFixed }, k) => {
      const value = (u[size + k] = data[size + k]);
      if (isFixed) u[node] = value;
    });
  }

  homogenize(v: Vector): Vector {
    for (let i = this.grid.size; i < v.length; i++) v[i] = 0;
    return v;
  }

  /** A singular 𝓛 turns a solve into noise, which leaves a residual of order one. */
  isInvertible(): boolean {
    const operator = this.linearise();
    const [solution, image] = [this.homogenize(this.vector().fill(1)), this.vector()];
    operator.solve(0, solution);
    operator.apply(solution, image);
    const residual = image.map((value) => value - 1);
    return largestMagnitude(residual, 1, this.grid.size - 1) < 1e-4;
  }

  norm(v: Vector): number {
    return this.reader.norm(v);
  }

  nodalNorm(v: Vector): number {
    return largestMagnitude(v);
  }

  inner(z: Vector, v: Vector): number {
    const { weights } = this;
    let total = 0;
    for (let i = 0, count = this.grid.unknowns; i < count; i++) total += weights[i] * z[i] * v[i];
    return total;
  }

  adjoint(): IntervalSpace {
    return new SpectralSpace(this.grid, true);
  }

  peaks(v: Vector, count: number): Probe<number>[] {
    const { unknowns, positions, sites } = this.grid;
    const walls = sites.filter(({ isFixed }) => isFixed).map(({ node }) => node);
    const height = (node: number): number =>
      node >= 0 && node < unknowns && !walls.includes(node) ? Math.abs(v[node]) : -1;
    return peaksAndFlanks(unknowns, height, count).map((node) => ({
      place: positions[node],
      functional: this.addAt(this.vector(), node, 1 / this.weights[node]),
    }));
  }

  toFunction(u: Vector): PiecewisePolynomial[] {
    return [this.reader.toFunction(u)];
  }

  fromFunction([profile]: readonly PiecewisePolynomial[]): Vector {
    const { grid, samples, capacity } = this;
    const u = this.vector();
    grid.average(grid.interpolate(profile, samples), capacity.mass, u);
    return u;
  }

  /** The Galerkin projection of a point mass. Where ρ jumps it lies on the right, as in the certificate. */
  private addMass(u: Vector, { at, weight }: PointMass, { values, weights }: Capacity): void {
    const { edges, degree, problem } = this.grid;
    const vertex = lastAtMost(edges, at);
    const rho = values[this.grid.pointAt(vertex)];
    const amount = evaluate(weight, at, 0) * rho * at ** RADIAL_POWER[problem.symmetry];
    this.addAt(u, vertex * degree, amount / weights[vertex * degree]);
  }

  private addAt(u: Vector, node: number, value: number): Vector {
    const { isRing, size, unknowns } = this.grid;
    u[node % unknowns] += value;
    if (isRing) u[size - 1] = u[0];
    return u;
  }
}
