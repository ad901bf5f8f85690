import { times } from '../../numerics/vector.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Barrier } from './barrier.ts';
import { decayIntegral, decayPeak, exp } from './exponential.ts';
import { type Height, KernelHeight, type OperatorFacts } from './kernel-height.ts';
import type { IntervalLoad, Support } from './interval-load.ts';
import { notch } from './notch.ts';
import { leastOn, type Shape } from './shape.ts';

/** What a defect of size one over some span adds to the amplitude m, at a time that is not earlier. */
interface Weights {
  /** For a sudden change at any time in the span, where w = 1. */
  readonly peak: number;
  /** For a residual, where w = 1. */
  readonly integral: number;
  /** The same, if the residual has the load's `mean`. */
  readonly spread: number;
  readonly height: Height;
}

/**
 * §4 to §6 of the proof. The operator does not change with time, and so neither does the shape: it
 * has 𝓛w ≥ γw, and the amplitude decays like e^(−γt) between loads.
 */
export class IntervalBarrier implements Barrier<IntervalLoad> {
  /** The rate at which errors are proved to decay; negative if they may grow. */
  readonly gamma: number;
  /** 1/min w, which turns a bound that is uniform in x into an amplitude. */
  private readonly ratio: number;
  private readonly kernel: KernelHeight;
  private readonly ratios = new WeakMap<Support, number>();

  constructor(
    private readonly problem: Problem,
    readonly facts: OperatorFacts,
    private readonly shape: Shape,
    readonly assumptions: readonly string[],
  ) {
    this.gamma = shape.gamma;
    this.ratio = 1 / leastOn(shape, { left: problem.domain[0], right: problem.domain[1] });
    this.kernel = new KernelHeight(facts, shape.gamma);
  }

  decay(from: number, to: number): number {
    return exp(-this.gamma * (to - from));
  }

  growth(from: number, to: number): number {
    return decayPeak(this.gamma, 0, to - from);
  }

  weigh(load: IntervalLoad, t: number): number {
    const { supports, spread, points, ends } = load;
    const weights = this.weights(load, t);
    let total = 0;
    if (spread) {
      total += leastSplit(
        supports.map((support, e) => times(spread[e], this.spreadByShape(support, weights))),
        (e) => times(spread[e], this.spreadByHeight(supports[e], weights)),
      );
    }
    if (points) {
      total += leastSplit(
        supports.map((support, e) => points[e] && points[e] * this.pointByShape(support, weights)),
        (e) => times(points[e], this.pointByHeight(supports[e], weights)),
      );
    }
    if (ends) {
      total += times(ends[0], this.atEnd(0, weights, supports[0]));
      total += times(ends[1], this.atEnd(1, weights, supports.at(-1)));
    }
    // A NaN in any size must not pass for a small number.
    return Number.isNaN(total) ? Infinity : total;
  }

  /** What each support's part of the load would weigh alone. */
  weighEach(load: IntervalLoad, t: number): number[] {
    const { supports, spread, points } = load;
    const weights = this.weights(load, t);
    return supports.map((on, e) => {
      const perSpread = Math.min(this.spreadByShape(on, weights), this.spreadByHeight(on, weights));
      const perPoint = Math.min(this.pointByShape(on, weights), this.pointByHeight(on, weights));
      return times(spread?.[e] ?? 0, perSpread) + times(points?.[e] ?? 0, perPoint);
    });
  }

  /** The error at T that a defect of size one in an end's condition can cause. */
  endInfluence(side: 0 | 1, start: number, end: number): number {
    return this.atEnd(side, this.weights({ start, end }, this.problem.finalTime));
  }

  private weights(
    { start, end, mean }: Pick<IntervalLoad, 'start' | 'end' | 'mean'>,
    t: number,
  ): Weights {
    const { gamma, kernel } = this;
    const [age, span] = [t - end, end - start];
    const peak = decayPeak(gamma, age, span);
    if (span === 0) return { peak, integral: peak, spread: peak, height: kernel.at(age) };
    const integral = decayIntegral(gamma, age, span);
    const spread = mean === undefined ? integral : decayIntegral(gamma, age, span, mean);
    return { peak, integral, spread, height: kernel.over(age, span) };
  }

  /** §4.3: m′ + γm ≥ |R|/w. */
  private spreadByShape(support: Support, { spread }: Weights): number {
    return spread * this.ratioOn(support);
  }

  /** §4.3: a notch turns a point load into a residual and a change, each given half of the sum. */
  private pointByShape(support: Support, { peak, integral }: Weights): number {
    const { depth, spread } = notch(support, integral / peak);
    return 2 * Math.max(spread * integral, depth * peak) * this.ratioOn(support);
  }

  private spreadByHeight(support: Support, weights: Weights): number {
    return (support.right - support.left) * this.pointByHeight(support, weights);
  }

  /** §5: sup G, which vanishes towards a Dirichlet end. */
  private pointByHeight({ left, right }: Support, { height }: Weights): number {
    const { domain, boundary } = this.problem;
    const toLeft = boundary.left.type === 'dirichlet' ? right - domain[0] : Infinity;
    const toRight = boundary.right.type === 'dirichlet' ? domain[1] - left : Infinity;
    return this.ratio * Math.min(height.point, times(height.nearWall, Math.min(toLeft, toRight)));
  }

  /**
   * §4.3 and §5: by the shape's own value in the condition, or by the kernel at that end. A defect in
   * a flux is also a point load on the element there.
   */
  private atEnd(side: 0 | 1, weights: Weights, element?: Support): number {
    const { peak, height } = weights;
    const { type, alpha } = this.problem.boundary[side === 0 ? 'left' : 'right'];
    const byShape = peak / this.shape.atEnds[side];
    if (type === 'dirichlet') return Math.min(byShape, this.ratio * height.outflow);
    const byHeight = Math.min(height.point, alpha > 0 ? height.outflow / alpha : Infinity);
    const byNotch = element ? this.pointByShape(element, weights) : Infinity;
    return Math.min(byShape, this.ratio * byHeight, byNotch);
  }

  private ratioOn(support: Support): number {
    if (this.ratio === 1) return 1;
    const ratio = this.ratios.get(support) ?? 1 / leastOn(this.shape, support);
    this.ratios.set(support, ratio);
    return ratio;
  }
}

/**
 * §6. The shape covers all supports at once, up to a level θ, and what stands above θ goes by the
 * kernel's height. Any θ gives a bound, which is convex in θ; this finds the least.
 */
function leastSplit(byShape: readonly number[], byHeight: (e: number) => number): number {
  let level = 0;
  let tall: { size: number; cost: number }[] = [];
  for (let e = 0; e < byShape.length; e++) {
    const size = byShape[e];
    if (size <= level) continue;
    const cost = byHeight(e);
    if (cost < size) tall.push({ size, cost });
    else level = Math.max(level, size);
  }
  tall = tall.filter(({ size }) => size > level).sort((a, b) => b.size - a.size);
  let slope = 0;
  level = tall.find(({ size, cost }) => (slope += cost / size) >= 1)?.size ?? level;
  return tall.reduce(
    (total, { size, cost }) => total + cost * Math.max(0, 1 - level / size),
    level,
  );
}
