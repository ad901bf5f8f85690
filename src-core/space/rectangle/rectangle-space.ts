import { DIRECTIONS } from '../../formula/plane.ts';
import { dependsOn } from '../../formula/walk.ts';
import type { Surface, TensorMesh } from '../../numerics/surface.ts';
import { surfaceNorm } from '../../numerics/surface-extremes.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import type { Pair } from '../../problem/rectangle/rectangle.ts';
import {
  type Linearisation,
  type Nonlinearity,
  NORM_SLACK,
  type Path,
  type Probe,
  type Space,
} from '../space.ts';
import type { SolverStore } from './block.ts';
import { ModeStore } from './cross-modes.ts';
import { Jacobian } from './jacobian.ts';
import { planePeaks } from './peaks.ts';
import { PlaneEquations } from './plane-equations.ts';
import { PlaneGrid } from './plane-grid.ts';
import { PlaneOperator } from './plane-operator.ts';
import { linearDataOf, termsOf } from './plane-terms.ts';
import { SideData } from './side-data.ts';
import { fromSurface, toSurface } from './surface-transfer.ts';

/** A space on a rectangle: a profile is a surface for each unknown. */
export interface RectangleSpace extends Space<readonly Surface[], Pair<number>> {
  /** The work that its solves have put into eliminations, in iterations. */
  readonly eliminations: number;
  approximate(): Linearisation;
  /** With `keepsMoments` it adds the projection of what interpolation misses. */
  fromFunction(surfaces: readonly Surface[], keepsMoments?: boolean): Vector;
}

// Empirical: they decide how the equations are solved, and not what the solution is.
const FACTORING_COST = 2;
const MOST_WALL_ITERATIONS = 30;
/** The accuracy of the solve that tries whether 𝓛 can be inverted, and the residual that passes. */
const TRIAL_ACCURACY = 1e-8;
const TRIAL_RESIDUAL = 1e-4;

/**
 * Continuous spectral elements on a tensor mesh, which must have an edge at each break. `norm` and
 * `peaks` multiply unknown i by `weights[i]`, and leave out the spots.
 */
export function rectangleSpace(
  data: RectangleData,
  mesh: TensorMesh,
  weights: readonly number[] = data.rectangle.equations.map(() => 1),
): RectangleSpace {
  const terms = termsOf(data.rectangle);
  const equations = new PlaneEquations(new PlaneGrid(data, mesh), terms);
  const linear = linearDataOf(terms);
  const sides = linear && new SideData(equations, linear);
  return new TensorSpace({
    equations,
    sides,
    weights,
    store: { modes: new ModeStore(), eliminations: 0 },
    poles: new Map(),
  });
}

/** What a space has in common with its linearisations and adjoints. */
interface Common {
  readonly equations: PlaneEquations;
  /** Of a linear problem. */
  readonly sides?: SideData;
  readonly weights: readonly number[];
  readonly store: SolverStore;
  /** The answers of `hasPoleAt`, by the time with the sign of the side. */
  readonly poles: Map<number, boolean>;
}

/** The problem itself, or with a `path` its linearisation along that. */
class TensorSpace implements RectangleSpace {
  readonly shape: Space['shape'];
  readonly isSteady: boolean;
  readonly nonlinear?: Nonlinearity<readonly Surface[], Pair<number>>;
  private readonly equations: PlaneEquations;
  private readonly sides?: SideData;
  private start?: Vector;
  private innerWeights?: Vector;

  constructor(
    private readonly common: Common,
    private readonly path?: Path,
    private readonly isAdjoint = false,
  ) {
    const { equations, sides } = common;
    [this.equations, this.sides] = [equations, sides];
    const { x, y } = equations.grid.mesh;
    this.shape = {
      elements: x.degrees.length * y.degrees.length,
      degree: Math.max(...x.degrees, ...y.degrees),
      unknowns: equations.length,
    };
    const coefficients = [...equations.derivatives.terms, equations.capacityOf(0)];
    this.isSteady = !!sides && !coefficients.some(({ expression }) => dependsOn(expression, 't'));
    if (sides || path) return;
    this.nonlinear = {
      factoringCost: FACTORING_COST,
      rate: (t, u, out) => equations.rate(t, u, out),
      along: (solution) => new TensorSpace(common, solution),
    };
  }

  get eliminations(): number {
    return this.common.store.eliminations;
  }

  vector(): Vector {
    return zeros((this.sides ?? this.equations).length);
  }

  initial(): Vector {
    const u = this.vector();
    u.set((this.start ??= this.equations.project()));
    return u;
  }

  sample(t: number, out: Vector): void {
    if (this.sides) this.sides.sample(t, out);
    else out.fill(0);
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    const { poles } = this.common;
    const found = poles.get(side * t) ?? this.equations.hasPoleAt(t, side);
    poles.set(side * t, found);
    return found;
  }

  linearise(accuracy = 0): Linearisation {
    const { equations, sides, isSteady } = this;
    const jacobian = new Jacobian(equations, this.isAdjoint ? this.masses : undefined);
    const path = sides ? undefined : (this.path ?? ((): Vector => this.initial()));
    const { store } = this.common;
    const operator = new PlaneOperator({ jacobian, store, accuracy, isSteady, path });
    return sides?.attach(operator) ?? operator;
  }

  approximate(): Linearisation {
    return this.linearise(Infinity);
  }

  /** A singular 𝓛 turns a solve into noise, which leaves a residual of order one. */
  isInvertible(): boolean {
    if (!this.isSteady) return false;
    const { equations, masses } = this;
    const operator = this.linearise(TRIAL_ACCURACY);
    const [solution, image] = [this.homogenize(this.vector().fill(1)), this.vector()];
    operator.solve(0, solution);
    operator.apply(solution, image);
    let [residual, total] = [0, 0];
    masses.forEach((mass, i) => {
      if (equations.isWall(i)) return;
      residual += mass * Math.abs(image[i] - 1);
      total += mass;
    });
    return residual < TRIAL_RESIDUAL * total;
  }

  /** Dirichlet values that hold unknowns are found by substitution, with all else held. */
  impose(u: Vector, data: Vector, t: number): void {
    const { equations, sides } = this;
    const { walls, length } = equations;
    if (sides) {
      u.set(data.subarray(length), length);
      return sides.impose(u);
    }
    for (let k = 0, isSettled = false; !isSettled && k < MOST_WALL_ITERATIONS; k++) {
      const values = this.path ? data : equations.wallValues(t, u);
      isSettled = walls.every((wall) => u[wall] === values[wall]);
      for (const wall of walls) u[wall] = values[wall];
    }
  }

  homogenize(v: Vector): Vector {
    const { walls, length } = this.equations;
    if (!this.sides) for (const wall of walls) v[wall] = 0;
    return v.fill(0, length);
  }

  norm(v: Vector): number {
    if (!Number.isFinite(largestMagnitude(v))) return Infinity;
    const { spots } = this.equations.grid.data;
    const norms = this.toFunction(v).map((each) => surfaceNorm(each, NORM_SLACK, spots).upper);
    return Math.max(...this.common.weights.map((weight, i) => weight * norms[i]));
  }

  nodalNorm(v: Vector): number {
    const sizeOf = (unknown: number): number => largestMagnitude(this.equations.partOf(v, unknown));
    return Math.max(...this.common.weights.map((weight, i) => weight * sizeOf(i)));
  }

  /** Each datum of a side counts as at least as large as the solution. */
  raiseSizes(sizes: Vector, v: Vector): void {
    const { count, length, grid } = this.equations;
    for (let i = 0, first = 0; i < count; i++, first += grid.size) {
      const size = largestMagnitude(v, first, first + grid.size);
      if (size > sizes[first]) sizes.fill(size, first, first + grid.size);
    }
    if (v.length === length) return;
    sizes.fill(Math.max(sizes[0], sizes[length], largestMagnitude(v, length)), length);
  }

  inner(z: Vector, v: Vector): number {
    const { masses } = this;
    let total = 0;
    for (let i = 0; i < masses.length; i++) total += masses[i] * z[i] * v[i];
    if (this.sides) return total;
    for (const wall of this.equations.walls) total -= masses[wall] * z[wall] * v[wall];
    return total;
  }

  adjoint(): RectangleSpace {
    const path = this.sides ? undefined : (this.path ?? ((): Vector => this.initial()));
    return new TensorSpace(this.common, path, !this.isAdjoint);
  }

  peaks(v: Vector, count: number): Probe<Pair<number>>[] {
    const { equations, masses } = this;
    const { weights } = this.common;
    const { size, axes, data } = equations.grid;
    const unknownOf = (entry: number): number => Math.floor(entry / size);
    const placeOf = (entry: number): Pair<number> => [
      axes[0].positions[entry % axes[0].size],
      axes[1].positions[Math.floor((entry % size) / axes[0].size)],
    ];
    const isInSpot = (place: Pair<number>): boolean =>
      data.spots.some(({ x, y }) =>
        DIRECTIONS.every((d) => [x, y][d][0] <= place[d] && place[d] <= [x, y][d][1]),
      );
    const heights = masses.map((_, entry) =>
      equations.isWall(entry) || isInSpot(placeOf(entry))
        ? -1
        : weights[unknownOf(entry)] * Math.abs(v[entry]),
    );
    return planePeaks(heights, axes[0].size, size, count).map((entry) => {
      const unknown = unknownOf(entry);
      const functional = this.vector().fill(weights[unknown] / masses[entry], entry, entry + 1);
      return { place: placeOf(entry), unknown, functional };
    });
  }

  toFunction(u: Vector): Surface[] {
    const { equations } = this;
    return this.common.weights.map((_, i) => toSurface(equations.grid, equations.partOf(u, i)));
  }

  fromFunction(surfaces: readonly Surface[], keepsMoments = false): Vector {
    const { equations } = this;
    const u = this.vector();
    surfaces.forEach((surface, i) =>
      fromSurface(equations.grid, surface, equations.partOf(u, i), keepsMoments),
    );
    return u;
  }

  /** The weight of each entry in `inner`: the mass of a steady problem, and otherwise the volume. */
  private get masses(): Vector {
    const { equations } = this;
    const { volumes, size } = equations.grid;
    if (!this.isSteady)
      return (this.innerWeights ??= equations.mass.map((_, i) => volumes[i % size]));
    equations.weigh(0);
    return equations.mass;
  }
}
