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
import { skippedAround } from '../models/cell-fields.ts';
import { inFields } from '../models/modelled-rectangle.ts';
import { PatchFormula } from '../models/patch-formula.ts';
import { fieldAt } from '../models/site-form.ts';
import { AXES, type Axis } from '../models/tensor-patch.ts';

// The cells skip a sliver around each break, so nothing may hide there: §1 of docs/rectangles.md.

const VARIABLES = ['x', 'y', 't'] as const;

/** Looks at all that the cells skip along one axis. */
export class SliverGuard {
  private readonly spans: readonly Extent[];
  private readonly slivers: readonly Sliver[];
  private readonly expressions: readonly Expression[];
  private readonly ofUnknowns: readonly PatchFormula[];

  constructor(
    { rectangle, finalTime, breaks }: RectangleData,
    private readonly axis: Axis,
  ) {
    this.spans = [...rectangle.extent, [0, finalTime]];
    const [first, last] = this.spans[axis];
    const skipped = breaks[VARIABLES[axis]].list.map((each) => {
      const [from, to] = skippedAround(each);
      return { ...each, from: Math.max(from, first), to: Math.min(to, last) };
    });
    this.slivers = sliversOf(skipped, [first, last]);
    this.expressions = (skipped.length > 0 ? rectangle.equations : [])
      .flatMap(({ capacity, diffusion, flux, source, initial, sides }) => [
        ...[capacity, ...diffusion, ...flux, source, initial],
        ...Object.values(sides).map(({ value }) => value),
      ])
      .map(({ expression }) => expression);
    this.ofUnknowns = this.mixedFormulas(this.expressions, true);
  }

  /** The first sliver on which the data, or these other formulas, do more than one plain switch does. */
  unclear(expressions = this.expressions): Sliver | undefined {
    const { axis, spans, slivers } = this;
    const [x0, x1] = spans[axis === 1 ? 1 : 0];
    const box = { x0, x1, t0: 0, t1: spans[2][1] };
    for (const expression of slivers.length > 0 ? expressions : []) {
      const turned = axis === 1 ? swapped(expression) : expression;
      const found = unclearSliver(turned, box, axis === 2 ? 't' : 'x', slivers);
      if (found) return found;
    }
    const mixed = this.mixedFormulas(expressions, false);
    return slivers.find((sliver) => mixed.some((formula) => this.hides(formula, sliver, [])));
  }

  /** Whether a function of the unknowns may hide something, while they stay in these ranges. */
  hidesWithin(values: readonly Interval[]): boolean {
    return this.ofUnknowns.some((formula) =>
      this.slivers.some((sliver) => this.hides(formula, sliver, values)),
    );
  }

  private mixedFormulas(expressions: readonly Expression[], ofUnknowns: boolean): PatchFormula[] {
    return expressions
      .flatMap((each) => mixedParts(each, VARIABLES[this.axis]))
      .filter((part) => holdsUnknown(part) === ofUnknowns)
      .map((expression) => new PatchFormula(inFields({ expression })));
  }

  /** Where a formula has no bound beside a sliver either, the cells there will find out. */
  private hides(formula: PatchFormula, sliver: Sliver, values: readonly Interval[]): boolean {
    const rangeOn = (span: Extent): Interval =>
      formula.encloseSum(
        formula.inputs.map((input) => {
          const meaning = fieldAt(input);
          if (meaning) return { ...values[meaning.unknown], error: 0 };
          const [lower, upper] = input === this.axis ? span : this.spans[input];
          return { lower, upper, error: 0 };
        }),
      );
    const beside = sliver.flanks.map(rangeOn);
    return beside.every(isBounded) && !isTame(rangeOn([sliver.from, sliver.to]), beside);
  }
}

/** A sentence on the first break that cannot stand for a double, if there is one. */
export function hiddenData(data: RectangleData): string | undefined {
  for (const axis of AXES) {
    const unclear = new SliverGuard(data, axis).unclear();
    const name = data.rectangle.coordinates.at(axis) ?? 't';
    if (unclear) return `The data are too sharp or singular near ${name} = ${brief(unclear.at)}.`;
  }
  return undefined;
}

/**
 * The functions and switches that also hold an unknown or the other coordinate, which the test along
 * one variable cannot see whole. Sums and products are taken apart, or each copy of a switch in them
 * would seem to move by itself.
 */
function mixedParts(node: Expression, variable: PlaneVariable): Expression[] {
  const isMixed = (part: Expression): boolean =>
    variesWith(part, variable) &&
    (holdsUnknown(part) || variesWith(part, variable === 'y' ? 'x' : 'y'));
  const operation = 'operation' in node ? node.operation : '';
  if (!['+', '-', '*', '/', 'negate'].includes(operation))
    return [node, ...jumpsIn(node).map((jump) => jump.node)].filter(isMixed);
  const operands = operandsOf(node);
  const inverse = operation === '/' ? [quotient(ONE, operands[1])].filter(isMixed) : [];
  return [...operands.flatMap((each) => mixedParts(each, variable)), ...inverse];
}
