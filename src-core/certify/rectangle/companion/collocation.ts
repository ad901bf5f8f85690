import { AcceleratedStages } from '../../../methods/accelerated-stages.ts';
import type { Step } from '../../../methods/method.ts';
import { radauTableau } from '../../../methods/radau-tableau.ts';
import { StepFailure } from '../../../methods/step-failure.ts';
import { stepTimes } from '../../../methods/step-times.ts';
import { chebyshevExtrema, chebyshevTransform } from '../../../numerics/chebyshev.ts';
import { type Matrix, product } from '../../../numerics/matrix.ts';
import { memoize } from '../../../numerics/memoize.ts';
import type { Surface } from '../../../numerics/surface.ts';
import { combine, mix, type Vector } from '../../../numerics/vector.ts';
import type { Breaks } from '../../../problem/breaks.ts';
import type { RectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import type { Space } from '../../../space/space.ts';
import type { SurfaceSlab } from '../record.ts';
import { dropNoise } from './noise.ts';

export type SurfaceSpace = Pick<RectangleSpace, 'toFunction'> &
  Space & { readonly eliminations?: number };

/** How one slab is solved. */
export interface Collocating {
  readonly start: number;
  readonly end: number;
  /** The number of Radau stages, which is the degree in t. */
  readonly stages: number;
  /** Of the iteration, relative to each unknown's size. By default it goes on to round-off. */
  readonly accuracy?: number;
  /** Is told the work, in iterations, whether they converged or not. */
  readonly onSolved?: (iterations: number) => void;
}

/** Takes the values at the start of a step and at its stages to Chebyshev coefficients. */
const toChebyshev = memoize((stages): Matrix => {
  const fractions = chebyshevExtrema(stages).map((position) => (position + 1) / 2);
  return product(chebyshevTransform(stages), radauTableau(stages).polynomial.sampling(fractions));
});

/** A step that imposes the boundary data at its start. Each time's `data` are found once. */
export function slabStep(
  space: Space,
  breaks: Breaks,
  { start, end }: Collocating,
  data?: Vector,
): Step {
  const time = stepTimes(space, breaks, start, end);
  const samples = new Map<number, Vector>();
  const sample = (fraction: number): Vector => {
    const values = space.vector();
    space.sample(time(fraction), values);
    samples.set(fraction, values);
    return values;
  };
  return {
    tau: end - start,
    restarts: true,
    time,
    data: (fraction) => data ?? samples.get(fraction) ?? sample(fraction),
  };
}

/** The collocation polynomial from a level, unless the iteration fails. */
export function collocate(
  space: SurfaceSpace,
  step: Step,
  level: Vector,
  { start, end, stages, accuracy = Number.EPSILON, onSolved }: Collocating,
): SurfaceSlab | undefined {
  const tableau = radauTableau(stages);
  const increments = tableau.fractions.map(() => space.vector());
  const approximate = space.approximate?.() ?? space.linearise();
  space.impose(level, step.data(0), step.time(0));
  const solver = new AcceleratedStages(space, approximate, tableau, accuracy);
  try {
    solver.solve(step, level, increments);
  } catch (error) {
    if (error instanceof StepFailure) return undefined;
    throw error;
  } finally {
    onSolved?.(solver.iterations + (space.eliminations ?? 0));
  }
  const { entries, columns } = toChebyshev(stages);
  const values = space.vector();
  const inTime = Array.from({ length: columns }, (_, k): readonly Surface[] => {
    mix(values, entries, increments, k * columns + 1);
    return space.toFunction(k === 0 ? combine(values, 1, values, 1, level) : values);
  });
  const unknowns = inTime[0].map((_, unknown) => inTime.map((surfaces) => surfaces[unknown]));
  unknowns.forEach(dropNoise);
  return { start, end, unknowns };
}
