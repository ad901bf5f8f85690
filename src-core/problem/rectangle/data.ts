import type { Breaks } from '../breaks.ts';
import type { Extent, Rectangle } from './rectangle.ts';

/**
 * The surroundings of a point where the Dirichlet values jump, at a corner or along a side. The
 * solution jumps there at all times, so no continuous one is close to it, and errors leave it out.
 */
export interface Spot {
  readonly at: readonly [x: number, y: number];
  readonly x: Extent;
  readonly y: Extent;
}

/** A problem on a rectangle, with what is found from its formulas alone. */
export interface RectangleData {
  readonly rectangle: Rectangle;
  readonly finalTime: number;
  /** Where any formula loses smoothness at a fixed x, y or t. */
  readonly breaks: Readonly<Record<'x' | 'y' | 't', Breaks>>;
  /** The times at which the solution itself jumps: 0 for a rough start, and those of Dirichlet jumps. */
  readonly jumpTimes: readonly number[];
  readonly spots: readonly Spot[];
  /** A sentence on data that jump along a curve or a moving line, if there are any. */
  readonly curvedJump?: string;
}
