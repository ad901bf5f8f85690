import { evaluate } from '../../formula/evaluate.ts';
import { hasInputs } from '../../formula/inputs.ts';
import type { Profiles } from '../../numerics/piecewise-polynomial.ts';
import { combine, largestMagnitude, lastAtMost, type Vector } from '../../numerics/vector.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { type Problem, RADIAL_POWER } from '../../problem/problem.ts';
import type { Linearisation, Nonlinearity, Path, Probe, Space } from '../space.ts';
import { Grid } from './grid.ts';
import { peaksAndFlanks } from './peaks.ts';
import { ProfileReader } from './profile-reader.ts';
import { legendreElement } from './reference-element.ts';
import { SystemEquations } from './system-equations.ts';
import { SystemLayout } from './system-layout.ts';
import { SystemOperator } from './system-operator.ts';

/** A space for a system on an interval: a profile has a function for each unknown. */
export type SystemSpace = Space<Profiles, number>;

/** Over T, a shift that holds every value but those at the walls. */
const RIGID_SHIFT = 1e60;
const MOST_WALL_ITERATIONS = 30;

/**
 * Spectral elements for a problem with a `system`. Point terms and masses add edges of their own.
 * `norm` and `peaks` multiply unknown i by `weights[i]`.
 */
export function systemSpace(
  problem: Problem,
  data: ProblemData,
  edges: readonly number[],
  degree: number,
  weights?: readonly number[],
): SystemSpace {
  const { system = [] } = problem;
  const places = system.flatMap(({ points, masses }) => [...points, ...masses].map(({ at }) => at));
  const withPlaces = [...new Set([...edges, ...places])].sort((a, b) => a - b);
  const grid = new Grid(problem, data, withPlaces, legendreElement(degree));
  const equations = new SystemEquations(new SystemLayout(grid, system));
  return new GalerkinSystem(equations, weights ?? system.map(() => 1));
}

/** The system itself, or with a `path` its linearisation along that. */
class GalerkinSystem implements SystemSpace {
  readonly shape: Space['shape'];
  readonly isSteady = false;
  readonly nonlinear?: Nonlinearity<Profiles, number>;
  private readonly layout: SystemLayout;
  private readonly reader: ProfileReader;
  /** The weight of each entry in `inner`. */
  private readonly volumes: Vector;
  /** The answers of `hasPoleAt`, by the time with the sign of the side. */
  private readonly poles = new Map<number, boolean>();
  private start?: Vector;

  constructor(
    private readonly equations: SystemEquations,
    private readonly weights: readonly number[],
    private readonly path?: Path,
    private readonly isAdjoint = false,
  ) {
    const layout = (this.layout = equations.layout);
    const { grid, blocks, blockEntries } = layout;
    const { elements, degree } = grid;
    const unknowns = elements * (blocks.inner + blocks.shared) + (grid.isRing ? 0 : blocks.shared);
    this.shape = { elements, degree, unknowns };
    this.reader = new ProfileReader(grid, degree + 1);
    this.volumes = layout.atWalls(layout.volumes.slice(), 0);
    if (path) return;
    this.nonlinear = {
      factoringCost: 3 + blockEntries.length / 6,
      rate: (t, u, out) => equations.rate(t, u, out),
      along: (solution) => new GalerkinSystem(equations, weights, solution),
    };
  }

  vector(): Vector {
    return this.layout.vector();
  }

  initial(): Vector {
    return (this.start ??= this.project()).slice();
  }

  sample(_t: number, out: Vector): void {
    out.fill(0);
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    const found = this.poles.get(side * t) ?? this.equations.terms.hasPoleAt(t, side);
    this.poles.set(side * t, found);
    return found;
  }

  linearise(): Linearisation {
    return new SystemOperator(this.equations, this.path ?? (() => this.initial()), this.isAdjoint);
  }

  isInvertible(): boolean {
    return false;
  }

  /** Dirichlet values that hold unknowns are found by Newton's method, with all else held. */
  impose(u: Vector, data: Vector, t: number): void {
    const { walls, sites, grid } = this.layout;
    if (this.path) {
      for (const wall of walls) u[wall] = data[wall];
      return;
    }
    const isCoupled = ({ isFixed, value }: (typeof sites)[number]): boolean =>
      isFixed && hasInputs(value.formula.expression);
    for (const site of sites) {
      if (site.isFixed && !isCoupled(site)) u[site.entry] = grid.valueAt(site.value, t, site.point);
    }
    if (!sites.some(isCoupled)) return;
    const operator = this.linearise();
    const [rate, change] = [this.vector(), this.vector()];
    for (let k = 0; k < MOST_WALL_ITERATIONS; k++) {
      this.equations.rate(t, u, rate);
      if (walls.every((wall) => Math.abs(rate[wall]) <= 4 * Number.EPSILON * Math.abs(u[wall])))
        break;
      change.fill(0);
      operator.moveTo(t, u, change);
      for (const wall of walls) change[wall] = rate[wall];
      operator.solve(RIGID_SHIFT / grid.problem.finalTime, change);
      if (!Number.isFinite(largestMagnitude(change))) break;
      for (const wall of walls) u[wall] += change[wall];
    }
  }

  homogenize(v: Vector): Vector {
    return this.layout.atWalls(v, 0);
  }

  norm(v: Vector): number {
    const { points } = this.layout;
    return Math.max(...this.weights.map((weight, i) => weight * this.reader.norm(v, i * points)));
  }

  nodalNorm(v: Vector): number {
    return Math.max(...this.weights.map((weight, i) => weight * this.sizeOf(v, i)));
  }

  raiseSizes(sizes: Vector, v: Vector): void {
    const { count, points } = this.layout;
    for (let i = 0, first = 0; i < count; i++, first += points) {
      const size = this.sizeOf(v, i);
      if (size > sizes[first]) sizes.fill(size, first, first + points);
    }
  }

  inner(z: Vector, v: Vector): number {
    const { volumes } = this;
    let total = 0;
    for (let i = 0; i < volumes.length; i++) total += volumes[i] * z[i] * v[i];
    return total;
  }

  adjoint(): SystemSpace {
    const path = this.path ?? ((): Vector => this.initial());
    return new GalerkinSystem(this.equations, this.weights, path, !this.isAdjoint);
  }

  peaks(v: Vector, count: number): Probe<number>[] {
    const { layout, weights } = this;
    const { grid, points, walls, nodeVolumes } = layout;
    const n = grid.degree + 1;
    const isCopy = (point: number): boolean =>
      point % n === n - 1 && (point < points - 1 || grid.isRing);
    // The entries that can be chosen, with a gap between one unknown and the next.
    const entries = layout.isContinuous.flatMap((isContinuous, i) => [
      ...Array.from(grid.points.keys())
        .filter((point) => !(isContinuous && isCopy(point)))
        .map((point) => i * points + point)
        .filter((entry) => !walls.includes(entry)),
      -1,
    ]);
    const unknownOf = (entry: number): number => Math.floor(entry / points);
    const height = (node: number): number =>
      entries[node] >= 0 ? weights[unknownOf(entries[node])] * Math.abs(v[entries[node]]) : -1;
    return peaksAndFlanks(entries.length, height, count).map((node) => {
      const entry = entries[node];
      const unknown = unknownOf(entry);
      const functional = this.vector();
      functional[entry] = weights[unknown] / nodeVolumes[entry];
      return { place: grid.points[entry % points], unknown, functional: layout.join(functional) };
    });
  }

  toFunction(u: Vector): Profiles {
    return this.weights.map((_, i) => this.reader.toFunction(u, i * this.layout.points));
  }

  fromFunction(profiles: Profiles): Vector {
    const { layout } = this;
    const u = this.vector();
    profiles.forEach((each, i) => layout.grid.interpolate(each, u.subarray(i * layout.points)));
    return layout.average(u, layout.volumes);
  }

  private sizeOf(v: Vector, unknown: number): number {
    const { points } = this.layout;
    return largestMagnitude(v, unknown * points, (unknown + 1) * points);
  }

  /** The initial data. Where they jump at a vertex, their mean there keeps ∫ ρ u xᵐ dx. */
  private project(): Vector {
    const { layout, equations } = this;
    const { grid, points } = layout;
    const { data, edges, problem } = grid;
    const [u, masses] = [this.vector(), this.vector()];
    data.equations.forEach(({ of }, i) =>
      u.set(grid.sample(of.initial, 0, grid.byPoint()), i * points),
    );
    equations.rate(data.breaks.t.inside(0, Infinity)[0], u, this.vector());
    const { mass, nodeMass } = equations;
    layout.equations.forEach((equation, i) => {
      for (const { at, weight } of equation.masses) {
        const entry = i * points + grid.pointAt(lastAtMost(edges, at));
        const amount = evaluate(weight, at, 0) * at ** RADIAL_POWER[problem.symmetry];
        masses[entry] += (amount * mass[entry]) / layout.volumes[entry] / nodeMass[entry];
      }
    });
    return combine(u, 1, layout.average(u, mass), 1, layout.join(masses));
  }
}
