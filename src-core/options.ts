import type { MethodName } from './methods/table.ts';
import type { CancelSignal, Progress, ProgressHooks } from './pacer.ts';
import type { BoundKind, Result, Spacing } from './result.ts';

export type { BoundKind, CancelSignal, MethodName, Progress, Spacing };
export type Quadrature = 'enclosed' | 'simpson';

/** How a problem is discretised and its error bounded. Plain data, fit for storing. */
export interface Settings {
  method: MethodName;
  /** `certified` by default; `remark5` is for `euler`. */
  bound?: BoundKind;
  /**
   * One Chebyshev element of this degree, or where the paper's theorems do not apply, one Galerkin
   * element between each two jumps. By default space is resolved automatically.
   */
  degree?: number;
  /** How the theorems' source integrals are found; `enclosed` by default. */
  quadrature?: Quadrature;
  /** The number of stages of `radau`. */
  stages?: number;
  /** J in Theorems 6 and 10; 1 by default. A J past the last step means the last step. */
  splitStep?: number;
  /** Also compute the time error, against a fine solution in the same space. */
  reference?: boolean;
  /** Return the final solution on this many equally spaced points, ends included. */
  samples?: number;
  /** Return the solution on up to this many time levels, at the points of `samples`. */
  snapshots?: number;
  maxSteps?: number;
  /** Report and guarantee the solution at these times too, in place of the problem's own. */
  times?: readonly number[] | string;
  /** Guarantee the solution at every instant, between the nodes too. */
  throughout?: boolean;
  /** The span that `throughout` leaves out after each jump of the solution; T/1000 by default. */
  settle?: number;
  /** Quantities to enclose, as formulas by name, beside the problem's own. */
  outputs?: Readonly<Record<string, string>>;
  /** Return the certified history and the run's error on this many equally spaced times. */
  field?: number;
}

export interface Hooks extends ProgressHooks {
  /** Called with the result of each pass, or of each row of a study. It makes `adapt` slower. */
  onPass?: (result: Result) => void;
}

/** A mesh, given by its nodes or by a number of steps and their spacing. */
export interface MeshChoice {
  mesh?: ArrayLike<number>;
  steps?: number;
  spacing?: Spacing;
}

/** What every call takes. The method is `radau` by default. */
export interface CommonOptions extends Partial<Settings>, Hooks {}

export interface SolveOptions extends CommonOptions, MeshChoice {}

/**
 * The error may be `tolerance` + `rtol` · max |u|. With neither, `rtol` is 1e-6. With point masses,
 * the maximum is over the instants asked for.
 */
export interface Tolerances {
  tolerance?: number;
  /** Relative to the largest |u| over the whole history. */
  rtol?: number;
}

/** The mesh, if one is given, is where the adaptation starts. */
export interface AdaptOptions extends CommonOptions, MeshChoice, Tolerances {}

export interface StudyOptions extends CommonOptions {
  steps: readonly number[];
  /** `paired` by default, as in the paper's tables. */
  spacing?: Spacing;
}
