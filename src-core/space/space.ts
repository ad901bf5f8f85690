import type { Complex } from '../numerics/complex.ts';
import type { Vector } from '../numerics/vector.ts';

/** A norm exceeds the true maximum by at most this fraction. */
export const NORM_SLACK = 1e-3;

/** The value at one place, as `inner(functional, v)`, weighed as in `norm`. */
export interface Probe<Place> {
  readonly place: Place;
  /** Its index, in a system. */
  readonly unknown?: number;
  readonly functional: Vector;
}

/** The operator 𝓛 = −∂F/∂u at one time and state. It keeps its factors, so repeating a shift is cheap. */
export interface Linearisation {
  /**
   * Goes to the time t, and says whether that may have changed 𝓛. A steady one needs no time, and a
   * linear one no state; the default state is the initial one. A mass that depends on the state is
   * differentiated at `rate`, which stands for u′ and is F(t, state) by default.
   */
  moveTo(t: number, state?: Vector, rate?: Vector): boolean;
  /** out = 𝓛u */
  apply(u: Vector, out: Vector): void;
  /** Replaces v by (shift + 𝓛)⁻¹v. */
  solve(shift: number, v: Vector): void;
  solveComplex(shift: Complex, v: Complex<Vector>): void;
}

/** A solution at the time t. It may use `out` for room. */
export type Path = (t: number, out: Vector) => Vector;

/** Where a formula has no finite value. */
export interface Fault<Place = unknown> {
  readonly field: string;
  readonly unknown: number;
  readonly place: Place;
}

/** What a space has in place of f and 𝓛u, if its F is not f − 𝓛u. */
export interface Nonlinearity<Profile = unknown, Place = unknown> {
  /** About how many iterations of Newton's method cost as much as new factors. */
  readonly factoringCost: number;
  /** out = F(t, u), whose boundary data are the amounts by which u misses its conditions. */
  rate(t: number, u: Vector, out: Vector): Fault<Place> | undefined;
  /** The linear space of small departures from a solution: v′ = −𝓛(t, path(t))v. */
  along(path: Path): Space<Profile, Place>;
}

/**
 * The equation after discretising space: u′ = F(t, u). The mass is divided out of F, and shows in
 * `inner` alone. Unless the space is `nonlinear`, F = f(t) − 𝓛(t)u, with f from `sample` and 𝓛 from
 * `linearise`.
 *
 * A vector holds a function together with its boundary data, so any linear combination of vectors
 * satisfies the same combination of boundary conditions. `apply` passes those data through, and a
 * solve imposes the data of its right-hand side. Methods therefore need no boundary code. The data
 * of point terms count as boundary data. How the nodes, the unknowns and the data are laid out in a
 * vector is the implementation's own affair.
 *
 * A `Profile` is a solution at one time, and a `Place` is where one of its values is read. Methods
 * and theorems use neither.
 */
export interface Space<Profile = unknown, Place = unknown> {
  readonly shape: { elements: number; degree: number; unknowns: number };
  /** Whether 𝓛 is the same at all times. */
  readonly isSteady: boolean;
  readonly nonlinear?: Nonlinearity<Profile, Place>;
  /** A new vector of zeros. */
  vector(): Vector;
  initial(): Vector;
  /** The source at time t, with the boundary data at that time. Zero if F holds them itself. */
  sample(t: number, out: Vector): void;
  /** Whether f or 𝓛 is unbounded just before (−1) or just after (1) the time t. */
  hasPoleAt(t: number, side: -1 | 1): boolean;
  /**
   * A new linearisation, with factors of its own. Solves that take an iteration may stop at the
   * relative `accuracy`, which is round-off by default.
   */
  linearise(accuracy?: number): Linearisation;
  /** Where solves take an iteration: a new linearisation that solves with an operator near 𝓛, at once. */
  approximate?(): Linearisation;
  /** Whether a steady 𝓛 can be solved with the shift 0. */
  isInvertible(): boolean;
  /** Makes u meet the boundary conditions at the time t, whose sample is `data`. */
  impose(u: Vector, data: Vector, t: number): void;
  /** Sets the boundary data of a right-hand side to zero, and returns it. */
  homogenize(v: Vector): Vector;
  /** An upper bound on the maximum over the closed domain, not only over the nodes. */
  norm(v: Vector): number;
  /** As `norm`, but over the nodes alone, which is quicker. */
  nodalNorm(v: Vector): number;
  /** In a system: raises each entry of `sizes` to the largest magnitude of its unknown in v. */
  raiseSizes?(sizes: Vector, v: Vector): void;
  /** zᵀMv, with M the mass matrix, at one fixed time and state if it depends on them. */
  inner(z: Vector, v: Vector): number;
  /** The same vectors and inner product with 𝓛(t)* in place of 𝓛(t). */
  adjoint(): Space<Profile, Place>;
  /** The `count` highest local maxima of |v|, the highest first, and then places on its flanks. */
  peaks(v: Vector, count: number): Probe<Place>[];
  toFunction(u: Vector): Profile;
  /** Interpolates a profile, which may come from another space. It imposes no boundary data. */
  fromFunction(profile: Profile): Vector;
}
