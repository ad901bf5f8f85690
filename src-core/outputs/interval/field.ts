import type { Span } from '../../certify/history.ts';
import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { hull, type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import type { Input } from '../../formula/enclosure/tape.ts';
import type { Expression, Variable } from '../../formula/expression.ts';
import { dependsOn, operandsOf } from '../../formula/walk.ts';
import { sum } from '../../numerics/vector.ts';
import type { Datum } from '../../problem/breaks.ts';
import type { Region } from './region.ts';

/** Bounds on a formula of the problem in x and t, over an interval and a span of time. */
export class Field {
  private readonly encloser: Encloser;
  private least?: number;
  private isJoined?: boolean;

  constructor(
    readonly datum: Datum,
    private readonly region: Region,
    private readonly finalTime: number,
    inputs?: readonly Input[],
  ) {
    this.encloser = new Encloser(datum.formula, inputs);
  }

  range(interval: Span, span: Span): Interval {
    return hull(this.boxes(interval, span).map((box) => ({ ...this.encloser.range(box) })));
  }

  /** The range of a formula that is never negative, whose lower end overestimation would spoil. */
  positiveRange(interval: Span, span: Span): Interval {
    const { lower, upper } = this.range(interval, span);
    const [whole] = this.boxes(this.region.ends, [0, this.finalTime]);
    this.least ??= Math.max(0, encloseRange(this.datum.formula, whole).lower);
    return { lower: Math.max(lower, this.least), upper };
  }

  size(interval: Span, span: Span): number {
    return magnitude(this.range(interval, span));
  }

  /** A Lipschitz constant along one variable. */
  steepness(interval: Span, span: Span, variable: Variable): number {
    const { region, encloser } = this;
    if (!this.datum.formula.uses[variable]) return 0;
    if (variable === 'x' && region.crossesSeam(interval) && !this.joins) return Infinity;
    return magnitude(hull(this.boxes(interval, span).map((box) => encloser.slope(box, variable))));
  }

  /** Bounds the integral along one variable of the largest |f| over the other. */
  integral(interval: Span, span: Span, variable: Variable): number {
    return sum(this.boxes(interval, span).map((box) => this.encloser.integral(box, variable)));
  }

  /**
   * On a ring, whether it is continuous at the seam: each of its parts in x alone must be. Their
   * values serve as their limits, since a switch at an end leaves the slope unbounded anyway.
   */
  private get joins(): boolean {
    const { formula } = this.datum;
    return (this.isJoined ??= partsInSpace(formula.expression).every((expression) => {
      const encloser = new Encloser({ ...formula, expression, uses: { x: true, t: false } });
      return this.region.joins((x) => ({ ...encloser.range({ x0: x, x1: x, t0: 0, t1: 0 }) }));
    }));
  }

  private boxes(interval: Span, [t0, t1]: Span): Box[] {
    return this.region.parts(interval).map(([x0, x1]) => ({ x0, x1, t0, t1 }));
  }
}

/** The largest parts of a formula that depend on x and not on t. */
function partsInSpace(node: Expression): Expression[] {
  if (!dependsOn(node, 'x')) return [];
  return dependsOn(node, 't') ? operandsOf(node).flatMap(partsInSpace) : [node];
}
