import type { Complex } from '../numerics/complex.ts';
import type { Vector } from '../numerics/vector.ts';

/** A norm exceeds the true maximum by at most this fraction. */
export const NORM_SLACK = 1e-3;

/** The value at one place, as `inner(functional, v)`. */
export interface Probe<Place> {
  readonly place: Place;
  readonly functional: Vector;
}

/** The operator 𝓛 = −∂F/∂u at one time. It keeps its factors, so repeating a shift is cheap. */
export interface Linearisation {
  /** Goes to the time t, and says whether that may have changed 𝓛. A steady one needs no time. */
  moveTo(t: number): boolean;
  /** out = 𝓛u */
  apply(u: Vector, out: Vector): void;
  /** Replaces v by (shift + 𝓛)⁻¹v. */
  solve(shift: number, v: Vector): void;
  solveComplex(shift: Complex, v: Complex<Vector>): void;
}

/**
 * The equation after discretising space: u′ = F(t, u). The mass is divided out of F, and shows in
 * `inner` alone. Here F = f(t) − 𝓛(t)u, with f from `sample` and 𝓛 from `linearise`.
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
  /** A new vector of zeros. */
  vector(): Vector;
  initial(): Vector;
  /** The source at time t, with the boundary data at that time. */
  sample(t: number, out: Vector): void;
  /** Whether f or 𝓛 is unbounded just before (−1) or just after (1) the time t. */
  hasPoleAt(t: number, side: -1 | 1): boolean;
  /** A new linearisation, with factors of its own. */
  linearise(): Linearisation;
  /** Whether a steady 𝓛 can be solved with the shift 0. */
  isInvertible(): boolean;
  /** Gives u the boundary data of `data`. */
  impose(u: Vector, data: Vector): void;
  /** Sets the boundary data of a right-hand side to zero, and returns it. */
  homogenize(v: Vector): Vector;
  /** An upper bound on the maximum over the closed domain, not only over the nodes. */
  norm(v: Vector): number;
  /** zᵀMv, with M the mass matrix, at one fixed time if it depends on t. */
  inner(z: Vector, v: Vector): number;
  /** The same vectors and inner product with 𝓛(t)* in place of 𝓛(t). */
  adjoint(): Space<Profile, Place>;
  /** The `count` highest local maxima of |v|, the highest first, and then places on its flanks. */
  peaks(v: Vector, count: number): Probe<Place>[];
  toFunction(u: Vector): Profile;
}
