import type { IntervalHistory } from '../certify/interval-history.ts';
import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';

/** A certified history as a run at the final time sees it. */
export interface Companion extends Pick<
  IntervalHistory,
  'error' | 'parts' | 'assumptions' | 'mesh' | 'terms' | 'lastingEdges'
> {
  readonly solution: PiecewisePolynomial;
}

export type LevelObserver = (t: number, solution: () => PiecewisePolynomial) => void;
