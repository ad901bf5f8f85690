import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { PolynomialHistory } from './polynomial-history.ts';
import { ON_INTERVAL } from './proof/representation.ts';
import type { Schedule } from './schedule.ts';
import type { RecordedSlab } from './system/record.ts';

/** One unknown of a system on an interval, read off the slabs that were recorded for it. */
export class RecordedHistory extends PolynomialHistory<PiecewisePolynomial> {
  constructor(
    schedule: Schedule,
    slabs: readonly RecordedSlab[],
    unknown: number,
    assumptions: readonly string[],
  ) {
    const own = slabs.map(({ unknowns, ...slab }) => ({ ...slab, ...unknowns[unknown] }));
    super(schedule, ON_INTERVAL, own, assumptions);
  }
}
