import type { Complex } from '../numerics/complex.ts';
import type { Vector } from '../numerics/vector.ts';

/** A norm exceeds the true maximum by at most this fraction. */
export const NORM_SLACK = 1e-3;

/** Solves (shift + 𝓛) out = rhs. It keeps its factors, so repeating a shift is cheap. */
export type Resolvent = (shift: number, rhs: Vector, out: Vector) => void;

/** The same for a complex shift; the solution replaces the right-hand side. */
export type ComplexResolvent = (shift: Complex, v: Complex<Vector>) => void;

/** The value at one place, as `inner(functional, v)`. */
export interface Probe<Place> {
  readonly place: Place;
  readonly functional: Vector;
}

/** The operator 𝓛 = −∂F/∂u, and its shifted solves. */
export interface Linearisation {
  /** out = 𝓛u */
  apply(u: Vector, out: Vector): void;
  resolvent(): Resolvent;
  complexResolvent(): ComplexResolvent;
  /** Whether a resolvent can take the shift 0. */
  isInvertible(): boolean;
}

/**
 * The equation after discretising space: u′ = F(t, u). The mass is divided out of F, and shows in
 * `inner` alone. Here F = f(t) − 𝓛u, so the space is its own linearisation at every t and u.
 *
 * A vector holds a function together with its boundary data, so any linear combination of vectors
 * satisfies the same combination of boundary conditions. `apply` passes those data through, and a
 * resolvent imposes the data of its right-hand side. Methods therefore need no boundary code. How
 * the nodes, the unknowns and the data are laid out in a vector is the implementation's own affair.
 *
 * A `Profile` is a solution at one time, and a `Place` is where one of its values is read. Methods
 * and theorems use neither.
 */
export interface Space<Profile = unknown, Place = unknown> extends Linearisation {
  readonly shape: { elements: number; degree: number; unknowns: number };
  /** A new vector of zeros. */
  vector(): Vector;
  initial(): Vector;
  /** The source at time t, with the boundary data at that time. */
  sample(t: number, out: Vector): void;
  /** Gives u the boundary data of `data`. */
  impose(u: Vector, data: Vector): void;
  /** Sets the boundary data of a right-hand side to zero, and returns it. */
  homogenize(v: Vector): Vector;
  /** An upper bound on the maximum over the closed domain, not only over the nodes. */
  norm(v: Vector): number;
  /** zᵀMv, with M the mass matrix. */
  inner(z: Vector, v: Vector): number;
  /** The same vectors and inner product with 𝓛* in place of 𝓛. */
  adjoint(): Space<Profile, Place>;
  /** The `count` highest local maxima of |v|, the highest first, and then places on its flanks. */
  peaks(v: Vector, count: number): Probe<Place>[];
  toFunction(u: Vector): Profile;
}
