import { solveSlab } from '../../src-core/certify/rectangle/companion/slab.ts';
import { equallySpaced } from '../../src-core/control/spacing.ts';
import { adapt, parseProblem } from '../../src-core/index.ts';
import { Partition } from '../../src-core/numerics/surface.ts';
import { rectangleData } from '../../src-core/problem/rectangle/data.ts';
import { type RectangleCase, trueError } from '../support/cases.ts';
import { medianTimes, timed } from '../support/timing.ts';

const BUDGET_MILLISECONDS = 500;
const STAGES = 5;

export interface RectangleRun {
  readonly status: string;
  readonly steps: number;
  readonly unknowns: number;
  /** Null without a guarantee. */
  readonly upper: number | null;
  /** Null if the run gave no values. */
  readonly error: number | null;
  readonly milliseconds: number;
  /** The most memory that this process has held so far. */
  readonly peakBytes: number;
}

/** One call, from the problem's text to the certified values at its listed times. */
export async function timeRectangle(example: RectangleCase): Promise<RectangleRun> {
  const { text, tolerance, samples } = example;
  const start = performance.now();
  const result = await adapt(parseProblem(text), { method: 'radau', tolerance, samples });
  const milliseconds = performance.now() - start;
  const { status, steps, bound, space, history } = result;
  return {
    status,
    steps,
    unknowns: space?.unknowns ?? 0,
    upper: bound.guaranteed ? bound.upper : null,
    error: trueError(example, history?.values?.u.flat() ?? []),
    milliseconds,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
  };
}

/** One step of the companion on equal cells, with the building of its space and of its factors. */
export async function timeRectangleStep({
  text,
  elements,
  degree,
}: {
  text: string;
  elements: number;
  degree: number;
}): Promise<[unknowns: number, milliseconds: number]> {
  const data = rectangleData(parseProblem(text));
  const step = async (): Promise<void> => {
    const [x, y] = data.rectangle.extent.map(
      (extent) => new Partition(equallySpaced(extent, elements + 1), Array(elements).fill(degree)),
    );
    if (!solveSlab(data, { mesh: { x, y }, start: 0, end: data.finalTime, stages: STAGES }))
      throw new Error(`The step failed on ${elements} by ${elements} cells`);
  };
  const [milliseconds] = await medianTimes([timed(step)], BUDGET_MILLISECONDS);
  return [(elements * degree + 1) ** 2, milliseconds];
}
