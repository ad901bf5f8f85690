/** How a solution ends before the final time. */
export type BreakdownKind = 'blow-up' | 'not-parabolic' | 'undefined';

/** Where a solution was seen to end. This is an estimate, and is never guaranteed. */
export interface BreakdownReport {
  readonly kind: BreakdownKind;
  readonly t: number;
  readonly x: number;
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
