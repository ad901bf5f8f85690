/** An estimator term, as charts, exports and docs present it. */
export interface Term {
  /** Its key in `contributions.terms`. */
  readonly name: string;
  /** Its symbol in plain Unicode, for chart legends and terminals. */
  readonly symbol: string;
  /** Its symbol and definition in TeX. */
  readonly formula: string;
  readonly meaning: string;
}

/** A minimum that a theorem takes on each step. */
export interface Minimum {
  /** Its key in `contributions.branches`. */
  readonly name: string;
  /** The competing expressions, in plain Unicode. */
  readonly branches: readonly [string, string];
}

export interface Theorem {
  /** Its key in `theorems`. */
  readonly id: string;
  readonly label: string;
}

export interface TheoremDescriptions {
  readonly terms: readonly Term[];
  readonly minima: readonly Minimum[];
  readonly theorems: readonly Theorem[];
  /** The id of the theorem that `--bound theorem` aims at. */
  readonly drivingTheorem: string;
}
