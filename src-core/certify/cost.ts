/** The error at the final time that one piece of the companion may cause. */
export interface Cost {
  /** What narrower elements would reduce. */
  readonly space: number;
  /** Each element's part in that, taken alone. */
  readonly byElement: readonly number[];
  /** What no refinement would reduce. */
  readonly roundOff: number;
}

export interface SlabCost extends Cost {
  /** What a shorter step would reduce: the sum of the three terms. */
  readonly time: number;
  readonly terms: { readonly source: number; readonly residual: number; readonly boundary: number };
}
