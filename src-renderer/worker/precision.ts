import { adapt } from '../../src-core/index.ts';
import { METHODS } from '../../src-core/methods.ts';
import type { AdaptOptions, Hooks, MethodName } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import { timed } from './timed.ts';

/** The tolerances tried, as multiples of the user's. */
const TOLERANCE_FACTORS = [1e3, 1e2, 1e1, 1, 1e-1, 1e-2, 1e-3];

/** What each method may spend. */
export function precisionBudget(onRectangle: boolean): { steps: number; seconds: number } {
  return onRectangle ? { steps: 2000, seconds: 10 } : { steps: 20_000, seconds: 2 };
}

export interface PrecisionPoint {
  method: MethodName;
  steps: number;
  upper: number;
  isEstimate: boolean;
  seconds: number;
}

/** Adapts with each method to ever tighter tolerances, until it fails or has spent its budget. */
export async function* workAgainstPrecision(
  problem: Problem,
  { tolerance, rtol, ...settings }: Omit<AdaptOptions, 'method'>,
  { signal, onProgress }: Hooks,
): AsyncGenerator<PrecisionPoint[], void> {
  const methods = Object.values(METHODS).map(({ name }) => name);
  const budget = precisionBudget(problem.rectangle !== undefined);
  const secondsLeft = new Map(methods.map((method) => [method, budget.seconds]));
  const points: PrecisionPoint[] = [];

  for (const factor of TOLERANCE_FACTORS) {
    for (const [method, left] of secondsLeft) {
      // A method's first run is held to its steps alone, so that a slow machine gets a chart too.
      const deadline = left === budget.seconds ? Infinity : performance.now() + 1000 * left;
      const limits = {
        maxSteps: budget.steps,
        signal: {
          get aborted() {
            return Boolean(signal?.aborted) || performance.now() > deadline;
          },
        },
      };
      const scaled = { tolerance: tolerance && factor * tolerance, rtol: rtol && factor * rtol };
      // A relative tolerance of 1 or more asks for nothing.
      if (scaled.rtol && scaled.rtol >= 1) continue;
      const options = { ...settings, ...limits, ...scaled, method, onProgress };
      const { value, seconds } = await timed(() => adapt(problem, options));
      if (signal?.aborted) return;
      if (value.status === 'reached') {
        secondsLeft.set(method, left - seconds);
        const { upper, kind } = value.bound;
        points.push({
          method,
          steps: value.steps,
          upper,
          isEstimate: kind === 'estimated',
          seconds,
        });
      } else {
        secondsLeft.delete(method);
      }
      yield points;
    }
  }
}
