import { combine, largestMagnitude, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';

const ITERATIONS = 6;

/** The mode of a space that decays fastest, and its rate, roughly: by the power method. */
export function stiffestMode(space: Space): { mode: Vector; rate: number } {
  const mode = space.vector().map((_, i) => (i % 2 === 0 ? 1 : -1));
  const [image, zero] = [space.vector(), space.vector()];
  let rate = 0;
  space.impose(mode, zero);
  for (let k = 0; k < ITERATIONS; k++) {
    space.apply(mode, image);
    space.impose(image, zero);
    rate = largestMagnitude(image);
    combine(mode, 1 / rate, image);
  }
  return { mode, rate };
}
