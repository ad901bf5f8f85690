import { difference, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { isZero } from '../../../formula/algebra/simplify.ts';
import { Composite } from '../../../formula/composite/composite.ts';
import { type Box, end, slice, start } from '../../../formula/enclosure/box.ts';
import type { Break } from '../../../formula/enclosure/breaks.ts';
import { Encloser } from '../../../formula/enclosure/encloser.ts';
import { hull, type Interval, isBounded, magnitude } from '../../../formula/enclosure/interval.ts';
import type { Expression, Formula, Variable } from '../../../formula/expression.ts';
import { formulaOf, inputsOf } from '../../../formula/inputs.ts';
import { operandsOf } from '../../../formula/walk.ts';
import { brief } from '../../../formula/wording.ts';
import type { ProblemData } from '../../../problem/breaks.ts';
import { wholeBox } from '../../../problem/operator-bounds.ts';
import type { Problem } from '../../../problem/problem.ts';
import { jumpsIn } from '../models/jumps.ts';

// Each break stands for one double, so its sliver must be tiny and hold one plain switch: §1.

/** As shares of the stretches beside a sliver: its own width at most, and that of its flanks. */
const WIDEST_SLIVER = 1e-10;
const FLANK = 1e-7;
/** The share by which enclosures may differ through overestimation alone. */
const SLACK = 1e-3;
const UNDERFLOW = 1e-280;

type Span = readonly [number, number];

/** A break, with the spans whose values its sliver may take. At an end, that is all the rest. */
export interface Sliver extends Break {
  readonly flanks: readonly Span[];
  readonly isNarrow: boolean;
}

/** A sentence on the first break that cannot stand for a double, if there is one. */
export function unclearBreak(problem: Problem, data: ProblemData): string | undefined {
  const box = wholeBox(problem);
  const fields = data.equations.flatMap(({ of }) => Object.values(of));
  for (const variable of ['x', 't'] as const) {
    const slivers = sliversOf(data.breaks[variable].list, [
      start(box, variable),
      end(box, variable),
    ]);
    for (const { field, formula } of slivers.length > 0 ? fields : []) {
      const unclear = unclearSliver(formula.expression, box, variable, slivers);
      const name = variable === 'x' ? problem.names.coordinate : 't';
      if (unclear)
        return `The ${field} is too sharp or singular near ${name} = ${brief(unclear.at)}.`;
    }
  }
  return undefined;
}

/** The first on which the parts of a formula in x and t alone do more than one plain switch does. */
export function unclearSliver(
  expression: Expression,
  box: Box,
  variable: Variable,
  slivers: readonly Sliver[],
): Sliver | undefined {
  const parts = new Composite([expression], (inputsOf(expression).at(-1) ?? 0) + 1).data
    .filter(({ uses }) => uses[variable])
    .map((part) => new Part(box, part, variable));
  return slivers.find((sliver) => parts.length > 0 && !isPlain(parts, sliver));
}

/** Whether a range on a sliver is within those beside it, as far as enclosures can tell. */
export function isTame(own: Interval, beside: readonly Interval[]): boolean {
  const all = hull(beside);
  const drift = Math.max(...beside.map(({ lower, upper }) => upper - lower));
  const slack = drift + SLACK * magnitude(all) + UNDERFLOW;
  // A diffusion that nearly vanishes insulates, however thin its layer.
  const least = Math.max(all.lower - slack, all.lower > drift ? all.lower / 2 : -Infinity);
  return isBounded(all) && own.lower >= least && own.upper <= all.upper + slack;
}

export function sliversOf(breaks: readonly Break[], [first, last]: Span): Sliver[] {
  return breaks.flatMap((each, k) => {
    const { from, to } = each;
    const [before, after] = [
      from - (breaks[k - 1]?.to ?? first),
      (breaks[k + 1]?.from ?? last) - to,
    ];
    const room = Math.min(before || Infinity, after || Infinity);
    const inner: Span[] = [
      [from - FLANK * room, from],
      [to, to + FLANK * room],
    ];
    const flanks: Span[] = before === 0 ? [[to, last]] : after === 0 ? [[first, from]] : inner;
    return from < to ? { ...each, flanks, isNarrow: to - from <= WIDEST_SLIVER * room } : [];
  });
}

/** Switches at two places within a sliver could together make a pulse there. */
function isPlain(parts: readonly Part[], sliver: Sliver): boolean {
  const thrown = parts.flatMap((part) => part.thrownOn(sliver));
  return (
    sliver.isNarrow &&
    thrown.every((each) => isSameSwitch(each, thrown[0])) &&
    parts.every((part) => part.isTameOn(sliver))
  );
}

/** As a comparison is with its opposite, or with a step of the difference of its sides. */
function isSameSwitch(a: Expression, b: Expression): boolean {
  const isFloor = (node: Expression): boolean => 'operation' in node && node.operation === 'floor';
  const [first, second] = [a, b].map((node) => {
    const [left, right = ZERO] = operandsOf(node);
    return difference(left ?? node, right);
  });
  return isFloor(a) === isFloor(b) && [difference, sum].some((join) => isZero(join(first, second)));
}

/** A part of a formula in x and t alone, along one of them. */
class Part {
  private readonly encloser: Encloser;
  private readonly switches: readonly { node: Expression; text: string; encloser: Encloser }[];

  constructor(
    private readonly box: Box,
    formula: Formula,
    private readonly variable: Variable,
  ) {
    this.encloser = new Encloser(formula);
    const other = variable === 'x' ? 't' : 'x';
    const nodes = new Map(
      jumpsIn(formula.expression).map(({ node }) => [JSON.stringify(node), node]),
    );
    this.switches = [...nodes].flatMap(([text, node]) => {
      const own = formulaOf(node);
      return own.uses[variable] && !own.uses[other]
        ? { node, text, encloser: new Encloser(own) }
        : [];
    });
  }

  /** The switches that are thrown on the sliver, but for those that hold another such. */
  thrownOn({ from, to }: Sliver): Expression[] {
    const thrown = this.switches.filter(({ encloser }) => {
      const { lower, upper } = this.rangeOf(encloser, [from, to]);
      return lower < upper;
    });
    const texts = new Set(thrown.map(({ text }) => text));
    const holdsAnother = ({ node, text }: (typeof thrown)[number]): boolean =>
      jumpsIn(node).some((each) => {
        const own = JSON.stringify(each.node);
        return own !== text && texts.has(own);
      });
    return thrown.filter((each) => !holdsAnother(each)).map(({ node }) => node);
  }

  /** Whether it and each of its switches take only values on the sliver that they take beside it. */
  isTameOn({ from, to, flanks }: Sliver): boolean {
    // A train of pulses may start its next period at T, too late to have an effect.
    const isLast = this.variable === 't' && to === this.box.t1;
    const inner = isLast ? [] : this.switches.map(({ encloser }) => encloser);
    return [this.encloser, ...inner].every((encloser) =>
      isTame(
        this.rangeOf(encloser, [from, to]),
        flanks.map((flank) => this.rangeOf(encloser, flank)),
      ),
    );
  }

  private rangeOf(encloser: Encloser, [from, to]: Span): Interval {
    const { lower, upper } = encloser.range(slice(this.box, this.variable, from, to));
    return { lower, upper };
  }
}
