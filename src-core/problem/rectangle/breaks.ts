import { dataBreaks } from '../../formula/enclosure/breaks.ts';
import type { Formula } from '../../formula/expression.ts';
import { type PlaneVariable, swappedFormula } from '../../formula/plane.ts';
import { Breaks } from '../breaks.ts';
import type { Block } from './jumps.ts';
import type { Extent } from './rectangle.ts';

export type PlaneBreaks = Readonly<Record<PlaneVariable, Breaks>>;

/** The places where one formula loses smoothness, whatever the unknowns are. */
export function planeBreaks(
  formula: Formula,
  { extent, finalTime }: Block,
  field = 'formula',
): PlaneBreaks {
  const [alongX, alongY] = extent.map(([x0, x1]) => ({ x0, x1, t0: 0, t1: finalTime }));
  return {
    x: new Breaks(dataBreaks(formula, 'x', alongX, field)),
    y: new Breaks(dataBreaks(swappedFormula(formula), 'x', alongY, field, 'y')),
    t: new Breaks(dataBreaks(formula, 't', alongX, field)),
  };
}

/** The stretches between breaks, thinned to about `most`. An odd stride meets both phases of a pulse train. */
export function stretchesOf(breaks: Breaks, span: Extent, most: number): Extent[] {
  const cuts = breaks.partition(...span);
  const stride = 2 * Math.floor(cuts.length / (2 * most)) + 1;
  return cuts.slice(1).flatMap((to, i): Extent[] => (i % stride === 0 ? [[cuts[i], to]] : []));
}
