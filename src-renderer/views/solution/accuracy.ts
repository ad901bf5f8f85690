import { roundedUp } from '../../../src-core/exchange/index.ts';
import { briefDown } from '../../../src-core/outputs/wording.ts';
import { colourScale } from '../../charts/colour-scale.ts';
import type { Field } from '../../charts/spec.ts';
import { countWithNoun, listed } from '../../format.ts';
import type { SampledHistory } from './history-charts.ts';

const POINT_MASS =
  'A point mass is unbounded at t = 0, and is not drawn there. The colours are scaled to later times; zoom in for the early ones.';
const BLOW_UP =
  'The colours are scaled to the times before the blow-up is close; zoom in for the last ones.';

/** The largest radius where a map is not hatched, if there is such a place, and whether any is. */
function marginOf(solution: Field): { margin?: string; isHatched: boolean } {
  const { x: t, radius = [] } = solution;
  const { unresolved } = colourScale(solution);
  const clear = Array.from(radius).filter((_, k) =>
    unresolved.every(([from, to]) => t[k] < from || t[k] > to),
  );
  return {
    margin: clear.length > 0 ? roundedUp(Math.max(...clear), 2) : undefined,
    isHatched: unresolved.length > 0,
  };
}

/** What the pictures of some unknowns can be trusted for, a paragraph at a time. */
export function accuracyInWords(histories: readonly SampledHistory[]): string[] {
  const [{ source, solution, result, notation }] = histories;
  const { x: t, y: x } = solution;
  if (source === 'levels') {
    return [
      `These are ${countWithNoun(t.length, 'time level')} of the method itself, and carry no bound before ${notation.finalTime}.`,
      'Press Run to draw the history of the true solution in their place.',
    ];
  }
  const isOne = histories.length === 1;
  const all = histories.map(({ solution }) => ({ name: solution.label, ...marginOf(solution) }));
  const margins = all.flatMap(({ name, margin }) =>
    margin ? (isOne ? margin : `${margin} in ${name}`) : [],
  );
  const verb = source === 'certified' ? 'lies' : 'is estimated to lie';
  const exception = all.some(({ isHatched }) => isHatched) ? ', except where it is hatched' : '';
  const { guaranteedUntil } = result.bound;
  const proved = guaranteedUntil
    ? ` That is guaranteed until t = ${briefDown(guaranteedUntil)}.`
    : '';
  const computed = isOne ? ` ${notation.computed}` : '';
  return [
    margins.length > 0
      ? `At each sample, the true solution ${verb} within ${listed(margins)} of the one drawn${exception}.${proved}`
      : 'The solution drawn is too uncertain for its colours to be trusted.',
    `It is sampled at ${t.length} times and ${x.length} points, and is not the method’s solution${computed}. ` +
      (histories.some(({ error }) => error)
        ? 'The map of the error shows their difference, over the nodes of the mesh.'
        : 'The two differ by less than that margin, so the method’s error has no map.'),
    ...(histories.some(({ solution }) => solution.unboundedStart) ? [POINT_MASS] : []),
    ...(solution.unboundedEnd ? [BLOW_UP] : []),
  ];
}
