import { adapt, parseProblem, solve, type SolveOptions } from '../../src-core/index.ts';
import { type Case, trueError } from '../support/cases.ts';
import { timed } from '../support/timing.ts';

export interface Certificate {
  readonly steps: number;
  /** The guaranteed bound, or null if the tolerance was not reached with a guarantee. */
  readonly upper: number | null;
  readonly error: number;
}

/** What `timeCertifying` computes, checked against the expected solution. */
export async function certify(example: Case): Promise<Certificate> {
  const { text, tolerance, u } = example;
  const options = { method: 'radau', tolerance, samples: u.length } as const;
  const { status, steps, bound, solution } = await adapt(parseProblem(text), options);
  if (!solution) throw new Error(`${example.name} has no solution: the run ended as ${status}`);
  const upper = status === 'reached' && bound.guaranteed ? bound.upper : null;
  return { steps, upper, error: trueError(example, solution.u) };
}

/** One call, from the problem's text to the certified result. */
export function timeCertifying({ text, tolerance }: Case): Promise<number> {
  return timed(() => adapt(parseProblem(text), { method: 'radau', tolerance }))();
}

/** The same, with how the call ended. `upper` is null without a guarantee. */
export async function timeAdapting({
  text,
  tolerance,
}: {
  text: string;
  tolerance?: number;
}): Promise<{ status: string; steps: number; upper: number | null; milliseconds: number }> {
  const start = performance.now();
  const { status, steps, bound } = await adapt(parseProblem(text), { tolerance });
  const milliseconds = performance.now() - start;
  return { status, steps, upper: bound.guaranteed ? bound.upper : null, milliseconds };
}

/** One `solve`, and the most memory that this process has held so far. */
export async function timeSolving({
  text,
  ...options
}: SolveOptions & { text: string }): Promise<{ milliseconds: number; peakBytes: number }> {
  const milliseconds = await timed(() => solve(parseProblem(text), options))();
  return { milliseconds, peakBytes: 1024 * process.resourceUsage().maxRSS };
}
