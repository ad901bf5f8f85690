import type { Formula, Variable } from '../expression.ts';
import { end, slice, start, width, type Box } from './box.ts';
import { productUp, sumDown, sumUp } from './directed.ts';
import { Encloser } from './encloser.ts';
import { magnitude, type Interval } from './interval.ts';

/** The most bisections spent on each end of the range. */
const BUDGET = 300;
/** Samples sit off the middle, where a formula is likely to have an exceptional point. */
const SAMPLE_SHARE = 0.4931;
/** An extreme of zero allows no relative slack, so it gets this share of the largest sample. */
const ZERO_SLACK = 1e-14;

/**
 * A rigorous range of the formula on the box, by branch and bound. Unless the budget runs out, each
 * end is within `relativeSlack` of the true extreme, relative to that extreme.
 */
export function encloseRange(formula: Formula, box: Box, relativeSlack = 1e-2): Interval {
  const encloser = new Encloser(formula);
  if (encloser.isUndefinedInside(box)) return { lower: -Infinity, upper: Infinity };
  const { lower, upper } = encloser.range(box);
  const variables = (['x', 't'] as const).filter((v) => formula.uses[v] && width(box, v) > 0);
  if (variables.length === 0 || (encloser.isSharp && upper < Infinity)) return { lower, upper };

  const least = new Minimiser(encloser, variables, box, 1).run(relativeSlack);
  if (least === -Infinity) return { lower, upper };
  const most = -new Minimiser(encloser, variables, box, -1).run(relativeSlack);
  if (most === Infinity) return { lower, upper };
  return { lower: Math.max(lower, least) + 0, upper: Math.min(upper, most) + 0 };
}

interface Candidate {
  box: Box;
  /** A lower bound on the box. */
  bound: number;
  /** The side whose bisection promises most. */
  side: Variable;
}

/** Bounds the minimum of sign·f from below. */
class Minimiser {
  private smallestSample = Infinity;
  private scale = 0;

  constructor(
    private readonly encloser: Encloser,
    private readonly variables: readonly Variable[],
    private readonly whole: Box,
    private readonly sign: 1 | -1,
  ) {}

  run(relativeSlack: number): number {
    const candidates = [this.assess(this.whole)];
    for (let spent = 0; ; spent++) {
      const worst = candidates.reduce((a, b) => (b.bound <= a.bound ? b : a));
      const { box, bound, side } = worst;
      const slack = relativeSlack * Math.abs(this.smallestSample) + ZERO_SLACK * this.scale;
      const [from, to] = [start(box, side), end(box, side)];
      const middle = from + (to - from) / 2;
      const isTight = bound >= this.smallestSample - slack;
      if (isTight || spent === BUDGET || middle <= from || middle >= to) return bound;
      candidates[candidates.indexOf(worst)] = this.assess(slice(box, side, from, middle));
      candidates.push(this.assess(slice(box, side, middle, to)));
    }
  }

  /** Takes the better of the plain enclosure and the mean-value form. */
  private assess(node: Box): Candidate {
    if (this.enclose(node).lower === -Infinity) {
      return { box: node, bound: -Infinity, side: this.bestSide(node, [Infinity, Infinity]) };
    }
    const slopes = this.variables.map((v) => this.encloser.slope(node, v));
    const box = this.lowestFace(node, slopes);
    const point = samplePoint(box);
    const drops = this.variables.map((v, i) => {
      const at = start(point, v);
      const reach = Math.max(sumUp(at, -start(box, v)), sumUp(end(box, v), -at));
      return productUp(magnitude(slopes[i]), reach);
    });
    const sample = this.enclose(point);
    if (sample.upper < Infinity) {
      this.smallestSample = Math.min(this.smallestSample, sample.upper);
      this.scale = Math.max(this.scale, magnitude(sample));
    }
    const meanValue = drops.reduce((bound, drop) => sumDown(bound, -drop), sample.lower);
    const bound = Math.max(this.enclose(box).lower, meanValue);
    return { box, bound, side: this.bestSide(box, drops) };
  }

  /** Where the formula is monotone along a variable, its minimum lies on one face of the box. */
  private lowestFace(box: Box, slopes: readonly Interval[]): Box {
    return this.variables.reduce((face, v, i) => {
      const { lower, upper } = slopes[i];
      if (lower < 0 && upper > 0) return face;
      const at = lower >= 0 === this.sign > 0 ? start(box, v) : end(box, v);
      return slice(face, v, at, at);
    }, box);
  }

  /** The side with the larger drop, or if a drop is unbounded the one that was halved less often. */
  private bestSide(box: Box, drops: readonly number[]): Variable {
    const shares = this.variables.map((v) => width(box, v) / width(this.whole, v));
    const scores = drops.includes(Infinity) ? shares : drops;
    return this.variables[scores.indexOf(Math.max(...scores))];
  }

  private enclose(box: Box): Interval {
    const { lower, upper } = this.encloser.range(box);
    return this.sign > 0 ? { lower, upper } : { lower: -upper, upper: -lower };
  }
}

function samplePoint({ x0, x1, t0, t1 }: Box): Box {
  const x = x0 + SAMPLE_SHARE * (x1 - x0);
  const t = t0 + SAMPLE_SHARE * (t1 - t0);
  return { x0: x, x1: x, t0: t, t1: t };
}
