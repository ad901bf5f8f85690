const LEAST_ROUNDS = 3;

/** Does some work, and says how many milliseconds it took by its own clock. */
export type Trial = () => Promise<number>;

export function timed(work: () => Promise<unknown>): Trial {
  return async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
}

/**
 * Each trial's median time, from rounds that last about `budget` milliseconds a trial, after a
 * warm-up of half as long. The trials take turns, so that a busy moment falls on all alike.
 */
export async function medianTimes(trials: readonly Trial[], budget: number): Promise<number[]> {
  for (const trial of trials) await rounds([trial], 1, budget / 2);
  return (await rounds(trials, LEAST_ROUNDS, budget * trials.length)).map(median);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The p of cost ≈ C·sizeᵖ, by least squares in the logarithms. */
export function fittedExponent(points: readonly (readonly [size: number, cost: number])[]): number {
  const logs = points.map((point) => point.map(Math.log));
  const mean = logs.reduce((sum, [size]) => sum + size, 0) / logs.length;
  const moment = (k: number): number =>
    logs.reduce((sum, log) => sum + (log[0] - mean) * log[k], 0);
  return moment(1) / moment(0);
}

async function rounds(
  trials: readonly Trial[],
  leastRounds: number,
  milliseconds: number,
): Promise<number[][]> {
  const times = trials.map((): number[] => []);
  const deadline = performance.now() + milliseconds;
  for (let round = 0; round < leastRounds || performance.now() < deadline; round++) {
    for (const [k, trial] of trials.entries()) times[k].push(await trial());
  }
  return times;
}
