import type { Span } from '../../certify/history.ts';
import { brief } from '../../formula/wording.ts';
import type { RectangleData, Spot } from '../../problem/rectangle/data.ts';
import type { SurfaceReader } from './surface-reader.ts';

/** What the readings of one output share. */
export interface Setting {
  readonly data: RectangleData;
  /** One for each unknown. */
  readonly readers: readonly SurfaceReader[];
  readonly isEvent: boolean;
  /** Whether the readers take the uncovered spans from the data. */
  readonly isAfterJump: boolean;
  /** Is told why, whenever an enclosure is an estimate. */
  readonly estimated: (why: string) => void;
}

/** For an event a side's condition holds from the start, so this span stands for t = 0 there. */
export function firstMoment({ readers }: Setting): Span {
  return [0, readers[0].history.mesh[1] * Number.EPSILON];
}

export function whyEstimated(subject: string, { at }: Spot): string {
  const place = at.map((each) => brief(each)).join(', ');
  return `${subject} is estimated, as the values on the sides jump at (${place}), and no error bound holds near there.`;
}
