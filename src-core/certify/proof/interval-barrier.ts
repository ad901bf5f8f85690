import { lastAtMost, times } from '../../numerics/vector.ts';
import type { Support } from '../models/local-operator.ts';
import type { Barrier } from './barrier.ts';
import { isSymmetric } from './cancellation.ts';
import { decayPeak, exp } from './exponential.ts';
import type { Hypotheses } from './hypotheses.ts';
import type { IntervalLoad } from './interval-load.ts';
import type { Shape, Stage } from './shape.ts';
import { type Outlook, StageWeights, type Timing } from './stage-weights.ts';
import type { Zone, ZoneFinder } from './zones.ts';

/** Empirical: a load may diffuse through this many later stages, while its weight rises by e². */
const MOST_STAGES_AHEAD = 64;
const MOST_RISE = 2;

/** The part of a load that acts in one stage. */
interface Piece {
  readonly weights: StageWeights;
  readonly timing: Timing;
  /** When it is weighed, and what then brings its weight to the scale that is asked for. */
  readonly at: number;
  readonly factor: number;
}

/** §4 to §6 of the proof. Between loads, the amplitude follows e^(−γt + scale). */
export class IntervalBarrier implements Barrier<IntervalLoad> {
  /** The mean rate at which errors are proved to decay; negative if they may grow. */
  readonly gamma: number;
  private readonly starts: readonly number[];
  /** For each stage, the largest scale from there on. */
  private readonly highest: number[] = [];
  private readonly lowest: readonly number[];
  private readonly byStage: StageWeights[] = [];
  private readonly walls: readonly Support[];
  private readonly symmetric?: Zone;

  constructor(
    readonly facts: Hypotheses,
    private readonly shape: Shape,
    private readonly zoneAround: ZoneFinder,
    private readonly finalTime: number,
    readonly assumptions: readonly string[] = facts.assumptions,
    /** Lets residuals cancel over time, if the operator is steady and §5.5 applies. */
    mayCancel = false,
  ) {
    const { stages } = shape;
    this.starts = stages.map(({ start }) => start);
    this.lowest = stages.map(({ least }) => least.reduce((all, value) => Math.min(all, value)));
    for (let j = stages.length - 1; j >= 0; j--)
      this.highest[j] = Math.max(stages[j].scale, this.highest[j + 1] ?? -Infinity);
    this.gamma = shape.gamma - largestRise(stages) / finalTime;
    this.walls = facts.domain.map((x) => ({ left: x, right: x }));
    const whole =
      mayCancel && facts.isSteady
        ? zoneAround({ left: facts.domain[0], right: facts.domain[1] }, 'height')
        : undefined;
    if (whole && stages.length === 1 && isSymmetric(facts, whole, shape.gamma))
      this.symmetric = whole;
  }

  decay(from: number, to: number): number {
    const { gamma, stages } = this.shape;
    return exp(
      stages[this.stageAt(to)].scale - stages[this.stageAt(from)].scale - gamma * (to - from),
    );
  }

  growth(from: number, to: number): number {
    return (
      decayPeak(this.shape.gamma, 0, to - from) * this.rise(this.stageAt(from), this.stageAt(to))
    );
  }

  weigh(load: IntervalLoad, t: number): number {
    let total = 0;
    for (const { weights, timing, at, factor } of this.pieces(load, t))
      total += times(weights.weigh(load, timing, at), factor);
    // A NaN in any size must not pass for a small number.
    return Number.isNaN(total) ? Infinity : total;
  }

  /** What each support's part of the load would weigh alone. */
  weighEach(load: IntervalLoad, t: number): number[] {
    const totals = load.supports.map(() => 0);
    for (const { weights, timing, at, factor } of this.pieces(load, t))
      weights.weighEach(load, timing, at).forEach((cost, e) => (totals[e] += times(cost, factor)));
    return totals;
  }

  /** The error at T that a defect of size one in an end's condition can cause. */
  endInfluence(side: 0 | 1, start: number, end: number): number {
    return this.weigh(
      { cause: 'boundary', start, end, supports: [], ends: [1 - side, side] },
      this.finalTime,
    );
  }

  private pieces(load: IntervalLoad, t: number): Piece[] {
    const { starts } = this;
    const { stages } = this.shape;
    const [first, now] = [this.stageAt(load.start), this.stageAt(t)];
    const pieces = [];
    for (let j = first; j === first || starts[j] < load.end; j++) {
      const start = Math.max(load.start, starts[j]);
      const end = Math.min(load.end, starts[j + 1] ?? Infinity);
      // The mean over the whole span says nothing of a part.
      const timing =
        end - start === load.end - load.start
          ? load
          : { start, end, isIntegrated: load.isIntegrated };
      // At the load's end, the weight must also cover all the time for which it has acted.
      const [at, factor] =
        t === load.end ? [end, this.rise(j, now)] : [t, exp(stages[now].scale - stages[j].scale)];
      pieces.push({ weights: this.weightsOf(j), timing, at, factor });
    }
    return pieces;
  }

  private stageAt(t: number): number {
    return this.starts.length === 1 ? 0 : Math.max(0, lastAtMost(this.starts, t));
  }

  /** The largest factor from one stage's scale to that of any stage up to another. */
  private rise(from: number, to: number): number {
    const { stages } = this.shape;
    let highest = to === stages.length - 1 ? this.highest[from] : stages[from].scale;
    for (let j = from + 1; j <= to && to < stages.length - 1; j++)
      highest = Math.max(highest, stages[j].scale);
    return exp(highest - stages[from].scale);
  }

  private weightsOf(j: number): StageWeights {
    const { facts, zoneAround, shape, walls } = this;
    return (this.byStage[j] ??= new StageWeights(
      facts,
      zoneAround,
      shape.gamma,
      shape.stages[j],
      this.outlook(j),
      walls,
      this.symmetric,
    ));
  }

  private outlook(j: number): Outlook {
    const { starts, lowest } = this;
    const { stages } = this.shape;
    let least = Infinity;
    for (let k = j + 1; k < stages.length; k++) {
      const own = lowest[k] * Math.exp(stages[k].scale - stages[j].scale);
      const isFar = k - j > MOST_STAGES_AHEAD || own * Math.exp(MOST_RISE) < lowest[j];
      if (isFar && k > j + 1) return { limit: starts[k] - starts[j + 1], least };
      least = Math.min(least, own);
    }
    return { limit: Infinity, least };
  }
}

/** The most by which the scale of a stage exceeds that of an earlier one. */
export function largestRise(stages: readonly Stage[]): number {
  let [lowest, rise] = [Infinity, 0];
  for (const { scale } of stages) {
    lowest = Math.min(lowest, scale);
    rise = Math.max(rise, scale - lowest);
  }
  return rise;
}
