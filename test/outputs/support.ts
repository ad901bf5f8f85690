import { expect } from 'vitest';
import { certify } from '../../src-core/certify/certify.ts';
import { findBarrier } from '../../src-core/certify/find-barrier.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { encloseOutputs } from '../../src-core/outputs/enclose-outputs.ts';
import { Pacer } from '../../src-core/pacer.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { parseOutput } from '../../src-core/problem/output.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { EventEnclosure, QuantityEnclosure } from '../../src-core/result.ts';

export interface Asked {
  /** T by default. */
  times?: number[];
  /** Certifies every instant, as a run with an event does. */
  throughout?: boolean;
}

/** Certifies a problem once, and reads any outputs off its history. */
export async function certified(given: ProblemFile | Problem, target: number, asked: Asked = {}) {
  const problem = 'masses' in given ? given : buildProblem(given);
  const data = locateBreaks(problem);
  const { times = [problem.finalTime], throughout = false } = asked;
  const coverage = {
    times: times.filter((t) => t > 0),
    ...(throughout && { settle: problem.finalTime / 1000 }),
  };
  const barrier = findBarrier(problem, data);
  const history = await certify({ problem, data, barrier }, { target, coverage }, new Pacer({}));
  const enclose = async (text: string, pacer = new Pacer({})) => {
    const output = parseOutput('it', text, problem);
    const proved = history.assumptions.length === 0 ? problem.finalTime : 0;
    return (await encloseOutputs([output], problem, data, [history], proved, times, pacer)).it;
  };
  return {
    problem,
    data,
    history,
    times,
    /** Makes the history claim no less than this radius, as a coarser one would. */
    widenTo(least: number) {
      const radius = history.radius.bind(history);
      history.radius = (from, to) => Math.max(least, radius(from, to));
    },
    quantity: enclose as (text: string, pacer?: Pacer) => Promise<QuantityEnclosure>,
    event: enclose as (text: string, pacer?: Pacer) => Promise<EventEnclosure>,
  };
}

/** `noise` is the error of the expected value itself. */
export function expectEnclosed(
  { lower, upper }: { lower: number; upper: number },
  exact: number,
  widest: number,
  noise = 1e-14 * Math.abs(exact),
) {
  expect(lower).toBeLessThanOrEqual(exact + noise);
  expect(upper).toBeGreaterThanOrEqual(exact - noise);
  expect(upper - lower).toBeLessThanOrEqual(widest);
}

export function expectSeries(
  { lower, upper, guaranteed }: QuantityEnclosure,
  exact: readonly number[],
  widest: number,
  noise?: number,
) {
  expect(guaranteed).toBe(true);
  expect(lower).toHaveLength(exact.length);
  exact.forEach((value, i) =>
    expectEnclosed({ lower: lower[i], upper: upper[i] }, value, widest, noise),
  );
}
