import type { BreakdownReport } from './breakdown.ts';
import type { GreenConstants } from './problem/green-bound.ts';
import type { Spot } from './problem/rectangle/data.ts';
import type { MethodName } from './methods/table.ts';
import type { PassSummary } from './pacer.ts';

export type BoundKind = 'certified' | 'theorem' | 'remark5';
/** `paired` is the paper's mesh: steps τ, 2τ, τ, 2τ, … */
export type Spacing = 'uniform' | 'paired';

/**
 * Why a run ended. `running` marks a pass of an adaptation that goes on, and `breakdown` a solution
 * that ends before the final time.
 */
export type Status =
  | 'completed'
  | 'reached'
  | 'running'
  | 'step-limit'
  | 'round-off'
  | 'stalled'
  | 'breakdown'
  | 'cancelled';

/**
 * If `guaranteed`, the largest ‖u(t) − U(t)‖ over all the times asked for lies between `lower` and
 * `upper`. The norm is taken outside `history.spots`. With no bound, `upper` is Infinity (null in JSON).
 */
export interface Bound {
  /** `estimated` is a certificate whose proof did not close. */
  kind: BoundKind | 'estimated';
  lower: number;
  upper: number;
  guaranteed: boolean;
  /** In an `estimated` bound: up to this time the history's brackets are guaranteed all the same. */
  guaranteedUntil?: number;
  /** What the bound leaves out or takes on trust, in plain words. Empty if it is guaranteed. */
  assumptions: string[];
  /** The shares of a certified `upper`, which sum to it. */
  parts?: { time: number; space: number; companion: number; roundOff: number };
}

/** Brackets the error of one unknown over all the times asked for, as surely as the `Bound` does. */
export interface UnknownBound {
  lower: number;
  upper: number;
  /** The absolute tolerance for this unknown, with the share of `rtol` added. */
  tolerance?: number;
}

/** The keys of the first unknown and, if there are several, those of every unknown by its name. */
export type PerUnknown<Keys> = Keys & { unknowns?: Record<string, Keys> };

/** The points of a table of values. On a rectangle they are a grid, and each table is flat, with x running fastest. */
export interface Grid {
  x: number[];
  y?: number[];
}

/** One entry a step in every array. */
export interface Contributions {
  /** The key in `theorems` that `total` sums to. */
  theorem: string;
  /** Each step's share of that theorem, weight included; Infinity where it is unavailable. */
  total: number[];
  /** e^(−γ(T−t)): how much of a step's terms is left at the final time; 1 without a γ. */
  weight: number[];
  /** The method's terms by name, without the weight. */
  terms: Record<string, number[]>;
  /** For each of the method's minima by name, the index of its active branch. */
  branches: Record<string, number[]>;
  /** Each step's share of the time error u − U at the point `x`, where that error peaks. */
  signed?: {
    x: number;
    y?: number;
    errors: number[];
    /** Whose error it is, if there are several. */
    unknown?: string;
  };
}

export interface Remark5Bound {
  /** 2‖W − V‖ for the one-step solution V, and ‖W − V‖ for the two-step solution W. */
  estimate: number;
  lower: number;
  upper: number;
  timeError?: number;
}

/** The method's solution and its error at the listed times, the last of which is T. */
export interface History {
  t: number[];
  lower: number[];
  upper: number[];
  /** With `samples`: the points, and each unknown's values there by time, under the user's name for it. */
  x?: number[];
  y?: number[];
  values?: Record<string, number[][]>;
  /** The spans that `throughout` leaves out, but for any listed time within them. */
  uncovered: [from: number, to: number][];
  /** Whether `bound` covers every instant outside those spans, or the listed times only. */
  throughout: boolean;
  /** On a rectangle: the places that every error leaves out, if there are any. */
  spots?: Spot[];
}

/** Encloses a quantity of the true solution at each of `history.t`. A missing side is infinite. */
export interface QuantityEnclosure {
  lower: number[];
  upper: number[];
  guaranteed: boolean;
  /** Why it is not guaranteed, or not finite. */
  note?: string;
}

/** Encloses the first time at which a condition holds. Infinity stands for "not by T". */
export interface EventEnclosure {
  lower: number;
  upper: number;
  /** Where `lower` lies in an uncovered span: outside those, the condition does not hold before this. */
  coveredLower?: number;
  guaranteed: boolean;
  note?: string;
}

export type OutputEnclosure = QuantityEnclosure | EventEnclosure;

/** One unknown of a `Field`. Each table has a row a time. */
export interface UnknownField {
  u: number[][];
  /**
   * At each time after 0, the true solution is within this of `u` outside `history.spots`, if
   * `guaranteed`. The row at 0 is the initial formula evaluated in doubles, whose rounding is not counted.
   */
  radius: number[];
  /** `u` less the method's own solution. */
  error: number[][];
}

/** The certified history on a grid, for pictures. */
export interface Field extends Grid, PerUnknown<UnknownField> {
  t: number[];
  guaranteed: boolean;
}

export interface Result {
  format: 1;
  status: Status;
  /** One sentence on why the target was not reached. */
  reason?: string;
  /** Where the solution ends. `mesh` and `history.t` then stop shortly before it. */
  breakdown?: BreakdownReport;
  method: MethodName;
  /** For `radau`. */
  stages?: number;
  /** The absolute tolerance that was aimed at, with the share of `rtol` added: the largest of all unknowns. */
  tolerance?: number;
  rtol?: number;
  steps: number;
  mesh: number[];
  bound: Bound;
  /** For several unknowns, by their names. */
  unknowns?: Record<string, UnknownBound>;
  /** Every bound of the method, by the paper's theorem number; null where unavailable. */
  theorems: Record<string, number | null>;
  contributions: Contributions;
  passes: PassSummary[];
  timeError?: number;
  /** For `euler` and `extrapolated-euler`. `eta` is Theorem 11's bound. */
  remark5?: { eta: number; oneStep: Remark5Bound; twoStep: Remark5Bound };
  /** `exact` is the problem's own formula at the same points. */
  solution?: Grid & PerUnknown<{ u: number[]; exact?: number[] }>;
  /** `u[k]` is the solution at time `t[k]` on the points `x`. */
  snapshots?: { t: number[] } & Grid & PerUnknown<{ u: number[][] }>;
  /** Absent from the results of earlier releases, and if there was no pass. */
  history?: History;
  outputs?: Record<string, OutputEnclosure>;
  field?: Field;
  /** Absent only if the run was cancelled before its first pass ended. */
  space?: {
    elements: number;
    degree: number;
    unknowns: number;
    /** On a rectangle: the mesh at the final time. */
    edges?: { x: number[]; y: number[] };
  };
  /** It has no sets where the paper's hypotheses fail, and `notes` then say why. */
  green: GreenConstants;
  /** Facts about the problem that the user should know, such as incompatible data. */
  notes: string[];
  /** Input that is probably wrong, such as typed constants that the kernel contradicts. */
  warnings: string[];
}

export interface Comparison {
  adaptive: Result;
  /** The fewest uniform steps that meet the same tolerance with the same kind of bound. */
  uniform: Result;
}

export interface StudyRow {
  steps: number;
  timeError: number;
  /** The order of `timeError` since the row above; null in the first row. */
  order: number | null;
  bound: Bound;
  theorems: Result['theorems'];
  /** timeError ÷ theorem, as the paper defines it. */
  efficiency: Record<string, number | null>;
  remark5?: Result['remark5'];
}

export interface Study {
  format: 1;
  status: 'completed' | 'breakdown' | 'cancelled';
  /** Why the rows end before the final time, or why some are missing. */
  reason?: string;
  breakdown?: BreakdownReport;
  method: MethodName;
  spacing: Spacing;
  /** What every row leaves out, as in a `History`. Each is absent if there is none. */
  uncovered?: History['uncovered'];
  spots?: Spot[];
  rows: StudyRow[];
}
