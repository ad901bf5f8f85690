import { ONE, quotient } from '../../../formula/algebra/arithmetic.ts';
import { type Interval, isBounded } from '../../../formula/enclosure/interval.ts';
import type { Expression } from '../../../formula/expression.ts';
import { holdsUnknown, type PlaneVariable, swapped, variesWith } from '../../../formula/plane.ts';
import { operandsOf } from '../../../formula/walk.ts';
import { brief } from '../../../formula/wording.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import type { Extent } from '../../../problem/rectangle/rectangle.ts';
import { jumpsIn } from '../../system/models/jumps.ts';
import { isTame, type Sliver, sliversOf, unclearSliver } from '../../system/proof/slivers.ts';
import { inFields } from '../models/modelled-rectangle.ts';
import { PatchFormula } from '../models/patch-formula.ts';

// The cells stay clear of the slivers of breaks, so nothing may hide there: §1 of docs/rectangles.md.

const VARIABLES = ['x', 'y', 't'] as const;

/** A sentence on the first break that cannot stand for a double, if there is one. */
export function hiddenData({ rectangle, finalTime, breaks }: RectangleData): string | undefined {
  const spans: Extent[] = [...rectangle.extent, [0, finalTime]];
  const expressions = rectangle.equations
    .flatMap(({ capacity, diffusion, flux, source, initial, sides }) => [
      ...[capacity, ...diffusion, ...flux, source, initial],
      ...Object.values(sides).map(({ value }) => value),
    ])
    .map(({ expression }) => expression);

  for (const [axis, variable] of VARIABLES.entries()) {
    const slivers = sliversOf(breaks[variable].list, spans[axis]);
    const [x0, x1] = spans[variable === 'y' ? 1 : 0];
    const box = { x0, x1, t0: 0, t1: finalTime };
    for (const expression of slivers.length > 0 ? expressions : []) {
      const turned = variable === 'y' ? swapped(expression) : expression;
      const unclear =
        unclearSliver(turned, box, variable === 't' ? 't' : 'x', slivers) ??
        slivers.find(hidesIn(mixedParts(expression, variable), spans, axis));
      const name = rectangle.coordinates.at(axis) ?? 't';
      if (unclear) return `The data are too sharp or singular near ${name} = ${brief(unclear.at)}.`;
    }
  }
  return undefined;
}

/**
 * The functions and switches of both coordinates, which the test along one cannot see whole. Sums and
 * products are taken apart, or each copy of a switch in them would seem to move by itself.
 */
function mixedParts(node: Expression, variable: PlaneVariable): Expression[] {
  const operation = 'operation' in node ? node.operation : '';
  if (holdsUnknown(node) || ['+', '-', '*', '/', 'negate'].includes(operation)) {
    const parts = operandsOf(node).flatMap((each) => mixedParts(each, variable));
    const divisor = operation === '/' ? operandsOf(node)[1] : ONE;
    return holdsUnknown(divisor) ? parts : [...parts, quotient(ONE, divisor)].filter(isMixed);
  }
  return [node, ...jumpsIn(node).map((jump) => jump.node)].filter(isMixed);

  function isMixed(part: Expression): boolean {
    return variesWith(part, variable) && variesWith(part, variable === 'y' ? 'x' : 'y');
  }
}

/** Where a part has no bound beside a sliver either, the cells there will find out. */
function hidesIn(
  parts: readonly Expression[],
  spans: readonly Extent[],
  axis: number,
): (sliver: Sliver) => boolean {
  const formulas = parts.map((expression) => new PatchFormula(inFields({ expression })));
  const rangeOn = (formula: PatchFormula, span: Extent): Interval =>
    formula.encloseSum(
      formula.inputs.map((input) => {
        const [lower, upper] = input === axis ? span : spans[input];
        return { lower, upper, error: 0 };
      }),
    );
  return ({ from, to, flanks }) =>
    formulas.some((formula) => {
      const beside = flanks.map((flank) => rangeOn(formula, flank));
      return beside.every(isBounded) && !isTame(rangeOn(formula, [from, to]), beside);
    });
}
