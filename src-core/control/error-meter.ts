import type { SolutionHistory } from '../certify/solution-history.ts';
import type { Stepper } from '../methods/method.ts';
import type { StepCursor } from '../methods/step-cursor.ts';
import type { Bracket } from '../numerics/piecewise-polynomial.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Bound } from '../result.ts';
import { certifiedBound, EXACT, larger } from './bounds.ts';
import { hasReached } from './report/samples.ts';
import type { Run } from './run.ts';

/** Measures a solution against the history as it is marched, at every instant that was asked for. */
export class ErrorMeter {
  /** The largest error of any unknown at each listed time. */
  readonly listed: Bracket[];
  /** The weighted distance from the companion at the covered instants of each step; NaN if it has none. */
  readonly distances: Vector;
  /** The level at the listed time whose weighted error is the largest. */
  readonly worst: { t: number; level: Vector; upper: number };
  private readonly scratch: Vector;
  /** For each unknown, with the time at which the upper side was found. */
  private readonly peaks: { error: Bracket; t: number }[];

  /** @param detail The errors of steps are needed closely down to this weighted size. */
  constructor(
    private readonly run: Run,
    private readonly history: SolutionHistory,
    steps: number,
    private readonly detail: number,
  ) {
    this.listed = run.setup.settings.times[0] === 0 ? [EXACT] : [];
    this.distances = new Float64Array(steps).fill(NaN);
    this.worst = { t: 0, level: run.space.vector(), upper: -1 };
    this.scratch = run.space.vector();
    this.peaks = history.unknowns.map(() => ({ error: EXACT, t: 0 }));
  }

  measure(step: StepCursor, stepper: Stepper, levelAt: (t: number) => Vector): void {
    const { history, listed, worst } = this;
    const { space, setup, weights } = this.run;
    const { times, throughout } = setup.settings;
    while (hasReached(step.end, times[listed.length])) {
      const t = times[listed.length];
      const level = levelAt(t);
      const errors = space.toFunction(level).map((u, i) => history.unknowns[i].errorAt(t, u));
      listed.push(errors.reduce(larger));
      errors.forEach((error, i) => this.include(step, i, error, t));
      const upper = Math.max(...errors.map((error, i) => weights[i] * error.upper));
      if (upper > worst.upper) Object.assign(worst, { t, upper }).level.set(level);
    }
    if (throughout) this.measureWithin(step, stepper);
  }

  /** The bound of each unknown. */
  bounds(spaceErrors: readonly number[]): Bound[] {
    return this.history.unknowns.map((history, i) => {
      const { error, t } = this.peaks[i];
      const radius = Math.min(history.radius(t), history.error);
      return certifiedBound(history, error, { radius, spaceError: spaceErrors[i] });
    });
  }

  private measureWithin(step: StepCursor, stepper: Stepper): void {
    const { space, weights } = this.run;
    const { start, end } = step;
    // The unknowns are mostly read at the same instants.
    const known = new Map<number, readonly unknown[]>();
    for (const [i, history] of this.history.unknowns.entries()) {
      const at = (fraction: number): unknown => {
        const profiles =
          known.get(fraction) ?? space.toFunction(stepper.interpolate(fraction, this.scratch));
        known.set(fraction, profiles);
        return profiles[i];
      };
      const enough = Math.min(this.detail / weights[i], this.peaks[i].error.lower);
      const error = history.errorOver({ start, end, degree: stepper.degree, at }, enough);
      if (error.upper > 0) this.include(step, i, error, end);
    }
  }

  private include({ index }: StepCursor, unknown: number, error: Bracket, t: number): void {
    const peak = this.peaks[unknown];
    if (!(error.upper <= peak.error.upper)) peak.t = t;
    peak.error = larger(peak.error, error);
    // The bracket is the distance, widened by the companion's radius on either side.
    const distance = (this.run.weights[unknown] * (error.lower + error.upper)) / 2;
    if (!(distance <= this.distances[index - 1])) this.distances[index - 1] = distance;
  }
}
