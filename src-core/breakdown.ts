/** How a solution ends before the final time. One that has `stalled` may well go on, but the steps do not. */
export const BREAKDOWN_KINDS = ['blow-up', 'not-parabolic', 'undefined', 'stalled'] as const;

export type BreakdownKind = (typeof BREAKDOWN_KINDS)[number];

/** Where a solution was seen to end. This is an estimate, and is never guaranteed. */
export interface BreakdownReport {
  readonly kind: BreakdownKind;
  readonly t: number;
  readonly x: number;
  /** On a rectangle. */
  readonly y?: number;
  readonly unknown: string;
}

/** Thrown in place of a history that cannot reach its end. The message is a sentence for the user. */
export class Breakdown extends Error {
  constructor(
    readonly report: BreakdownReport,
    message: string,
  ) {
    super(message);
  }
}
