import { Encloser } from '../../formula/enclosure/encloser.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { tabulate } from '../../numerics/vector.ts';
import { overlapping } from '../green/pieces.ts';
import type { OperatorPart } from './operator.ts';

/** A piece of a direction, with enclosures that hold across the whole rectangle. */
export interface Strip {
  readonly length: number;
  readonly a: Interval;
  /** Of a in its own direction. It is unbounded where a may jump. */
  readonly slope: Interval;
  readonly b: Interval;
}

const STRIPS = 16;

/** There are none unless the diffusion is proved positive. */
export function stripsOf({ box, diffusion, convection }: OperatorPart): Strip[] {
  const overall = encloseRange(diffusion, box);
  if (!(overall.lower > 0)) return [];
  const [a, b] = [new Encloser(diffusion), new Encloser(convection)];
  const length = (box.x1 - box.x0) / STRIPS;
  return tabulate(STRIPS, (i) => box.x0 + i * length).map((from) => {
    const strip = { ...box, ...overlapping(from, from + length, [box.x0, box.x1]) };
    const { lower, upper } = a.range(strip);
    return {
      length,
      a: { lower: Math.max(lower, overall.lower), upper: Math.min(upper, overall.upper) },
      slope: { ...a.slope(strip, 'x') },
      b: { ...b.range(strip) },
    };
  });
}
