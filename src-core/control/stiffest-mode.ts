import { combine, largestMagnitude, type Vector } from '../numerics/vector.ts';
import { interiorPoints } from '../problem/samples.ts';
import type { Space } from '../space/space.ts';

const ITERATIONS = 6;
/** An operator that depends on t is looked at this many times. */
const TIMES = 10;

export interface Mode {
  readonly mode: Vector;
  readonly rate: number;
  /** When it has that rate. */
  readonly t: number;
}

/**
 * The mode of a space that decays fastest at any time, and its rate, roughly: by the power method. A
 * nonlinear space is taken at its initial state.
 */
export function stiffestMode(space: Space, finalTime: number): Mode {
  const linear = space.nonlinear?.along(() => space.initial()) ?? space;
  const operator = linear.linearise();
  const [image, zero] = [space.vector(), space.vector()];
  const stiffestAt = (t: number): Mode => {
    const mode = space.vector().map((_, i) => (i % 2 === 0 ? 1 : -1));
    let rate = 0;
    operator.moveTo(t);
    linear.impose(mode, zero, t);
    for (let k = 0; k < ITERATIONS; k++) {
      operator.apply(mode, image);
      linear.impose(image, zero, t);
      rate = largestMagnitude(image);
      combine(mode, 1 / rate, image);
    }
    return { mode, rate: rate || 0, t };
  };
  return Array.from(
    space.isSteady ? [0] : interiorPoints([0, finalTime], TIMES),
    stiffestAt,
  ).reduce((stiffest, each) => (each.rate > stiffest.rate ? each : stiffest));
}
