import { isLiteral } from '../formula/algebra/arithmetic.ts';
import type { Formula, Table } from '../formula/expression.ts';
import type { Names } from '../formula/scope.ts';
import type { Statement } from './file.ts';
import type { GreenBound } from './green-bound.ts';
import { linearForm, operatorFormulas } from './rectangle/linear.ts';
import type { Rectangle } from './rectangle/rectangle.ts';

/**
 * The last three take no condition from the user. Both ends of a ring are `periodic`. A `centre` is
 * r = 0 in a solid cylinder or sphere, and at a `degenerate` end the diffusion vanishes and nothing
 * is carried in; no flux passes either, so their `value` and `alpha` are 0.
 */
export type BoundaryType = 'dirichlet' | 'neumann' | 'robin' | 'periodic' | 'centre' | 'degenerate';

/**
 * u = value at a Dirichlet end, and a ∂ₙu + alpha·u = value at the others, with n outward. On a
 * ring the left end holds the `PointTerm` at the seam, if there is one, and the right end zeros.
 */
export interface BoundaryCondition {
  readonly type: BoundaryType;
  readonly value: Formula;
  /** 0 unless the end has a term in u. With an `alphaFormula`, it is only its value at t = 0. */
  readonly alpha: number;
  /** α as a formula in t. Where there is one, it counts and `alpha` does not. */
  readonly alphaFormula?: Formula;
}

/** The term (value − alpha·u) δ(x − at) in the source: a u_x falls by that much across the point. */
export interface PointTerm {
  /** Inside the domain. */
  readonly at: number;
  /** Both are formulas in t. */
  readonly value: Formula;
  readonly alpha: Formula;
}

/** The term weight · δ(x − at) in the initial data. At an end, all of it lies in the domain. */
export interface PointMass {
  readonly at: number;
  /** A constant formula. */
  readonly weight: Formula;
}

export type Symmetry = 'slab' | 'cylinder' | 'sphere';

/** The m of the volume element xᵐ dx. */
export const RADIAL_POWER: Readonly<Record<Symmetry, number>> = { slab: 0, cylinder: 1, sphere: 2 };

/**
 * The normal form of every equation, checked and ready to solve on domain × (0, finalTime]:
 *
 *     ρ u_t − x⁻ᵐ (xᵐ a u_x)_x + b u_x + c u = f.
 *
 * Each of ρ, a, b, c and f may depend on x and t. Within a formula the coordinate is always x.
 * A problem that is nonlinear, or has several unknowns, has a `system`.
 */
export interface Problem {
  readonly name: string;
  readonly description: string;
  /** What the user calls u and x. */
  readonly names: Names;
  readonly symmetry: Symmetry;
  readonly domain: readonly [left: number, right: number];
  readonly finalTime: number;
  readonly parameters: Readonly<Record<string, number>>;
  /** The formulas of the parameters that are lists, vary, or were computed with round-off. */
  readonly parameterFormulas?: Readonly<Record<string, string>>;
  /** An x that stands twice in one is a jump, so formulas call them through `tableFunctions`. */
  readonly tables: Readonly<Record<string, Table>>;
  /** ρ > 0. It is exactly 1 unless it depends on x, as any other is divided out. */
  readonly capacity: Formula;
  readonly diffusion: Formula;
  readonly convection: Formula;
  readonly reaction: Formula;
  readonly source: Formula;
  /** In increasing order, and apart. */
  readonly points: readonly PointTerm[];
  readonly initial: Formula;
  readonly masses: readonly PointMass[];
  readonly boundary: { readonly left: BoundaryCondition; readonly right: BoundaryCondition };
  /** One equation for each unknown. The fields above then repeat the first, with b = c = 0. */
  readonly system?: readonly Equation[];
  /** With two coordinates, the equations are here. `domain` is then the extent in x, and the formulas above are NaN. */
  readonly rectangle?: Rectangle;
  /** When to report and guarantee the solution, besides T: in [0, T], in increasing order. */
  readonly times?: readonly number[];
  /** The quantities to enclose at those times: their formulas, by name. */
  readonly outputs?: Readonly<Record<string, string>>;
  readonly exact?: Formula;
  /** Constants that the user typed. Only the theorems use them, and as an assumption. */
  readonly green?: GreenBound;
  /** What the user stated, if the formulas above were derived from it and are not as typed. */
  readonly statement?: Statement;
  /** How the statement was read, where it may have been meant otherwise. */
  readonly notes?: readonly string[];
}

/**
 * The equation of one unknown u in a system, which may be a system of one:
 *
 *     ρ u_t = x⁻ᵐ (xᵐ F)_x + f,   with the flux F = a u_x + q.
 *
 * Here ρ, a, q, f and the `value` of each end and point term may hold any unknown and any slope, as
 * the inputs of `formula/inputs.ts`. Every `alpha` is 0, and no end is of the type `robin`. At a
 * `neumann` end the `value` is the whole flux F·n, with n outward; across a point term F falls by it.
 * An unknown that does not diffuse has the literal 0 for a and q, and `degenerate` ends, or on a
 * ring `periodic` ones. Its own slope appears in none of its formulas.
 */
export interface Equation extends Pick<
  Problem,
  'capacity' | 'diffusion' | 'source' | 'points' | 'initial' | 'masses' | 'boundary' | 'exact'
> {
  readonly unknown: string;
  /** q: what is carried, or diffuses along the slope of another unknown. */
  readonly flux: Formula;
}

/** Whether the operator is the same at all times: only the source and the data depend on t. */
export function isSteady(problem: Problem): boolean {
  if (problem.rectangle) {
    const form = linearForm(problem);
    return form !== undefined && !operatorFormulas(form).some(({ uses }) => uses.t);
  }
  if (problem.system) return false;
  const { capacity, diffusion, convection, reaction, boundary, points } = problem;
  const ends = [boundary.left.alphaFormula, boundary.right.alphaFormula];
  const alphas = [...ends, ...points.map(({ alpha }) => alpha)];
  return ![capacity, diffusion, convection, reaction, ...alphas].some((each) => each?.uses.t);
}

/** The problem as each of its unknowns sees it. A system's formulas keep their inputs. */
export function componentsOf(problem: Problem): Problem[] {
  const { system, names, ...common } = problem;
  const { rectangle } = problem;
  if (rectangle) {
    return rectangle.equations.map((equation) => ({
      ...problem,
      names: { ...names, unknown: equation.unknown },
      rectangle: { ...rectangle, equations: [equation] },
    }));
  }
  if (!system) return [problem];
  return system.map(({ unknown, ...equation }) => ({
    ...common,
    ...equation,
    exact: equation.exact,
    names: { ...names, unknown },
  }));
}

export function unknownsOf({ system, rectangle, names }: Problem): string[] {
  return (rectangle?.equations ?? system)?.map(({ unknown }) => unknown) ?? [names.unknown];
}

/** Guards what reads the formulas of an interval, which a rectangle does not have. */
export function assertInterval({ rectangle }: Problem): void {
  if (rectangle) throw new TypeError('A problem on a rectangle has no formulas on an interval');
}

export function diffuses({ diffusion }: Pick<Equation, 'diffusion'>): boolean {
  return !isLiteral(diffusion.expression, 0);
}
