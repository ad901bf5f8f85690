import { roundedUp } from '../../../src-core/exchange/index.ts';
import { colourScale } from '../../charts/colour-scale.ts';
import { countWithNoun } from '../../format.ts';
import type { SampledHistory } from './history-charts.ts';

const POINT_MASS =
  'A point mass is unbounded at t = 0, and is not drawn there. The colours are scaled to later times; zoom in for the early ones.';

/** What the pictures of a history can be trusted for, a paragraph at a time. */
export function accuracyInWords({ source, solution, error, notation }: SampledHistory): string[] {
  const { computed, finalTime } = notation;
  const { x: t, y: x, radius } = solution;
  if (!radius) {
    return [
      `These are ${countWithNoun(t.length, 'time level')} of the method itself, and carry no bound before ${finalTime}.`,
      'Press Run to draw the certified solution in their place.',
    ];
  }
  const { unresolved } = colourScale(solution);
  const clear = Array.from(radius).filter((_, k) =>
    unresolved.every(([from, to]) => t[k] < from || t[k] > to),
  );
  const verb = source === 'certified' ? 'lies' : 'is estimated, without proof, to lie';
  const exception = unresolved.length > 0 ? ', except where it is hatched' : '';
  return [
    clear.length > 0
      ? `At each sample, the true solution ${verb} within ${roundedUp(Math.max(...clear), 2)} of the one drawn${exception}.`
      : 'The solution drawn is too uncertain for its colours to be trusted.',
    `It is sampled at ${t.length} times and ${x.length} points, and is not the method’s solution ${computed}. ` +
      (!error
        ? `The two differ by less than that margin, so the error of ${computed} has a bound but no map.`
        : 'The second map shows their difference, over the nodes of the mesh.'),
    ...(solution.unboundedStart ? [POINT_MASS] : []),
  ];
}
