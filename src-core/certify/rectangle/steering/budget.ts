import { type Matrix, matrix } from '../../../numerics/matrix.ts';
import { lastAtMost, sum } from '../../../numerics/vector.ts';
import type { OperatorBounds } from '../proof/error-operator.ts';
import type { Kernel } from '../proof/kernel.ts';
import { dampedLength } from '../proof/loads.ts';
import type { BarrierState } from '../proof/rectangle-barrier.ts';
import type { RectangleGoal } from '../record.ts';
import { growthOver, ownGrowth, ratesOf, type ShapeChoice, shapeFor } from './growth.ts';

// Empirical: they affect the work, never the bound.
/** What is left of a target is shared out over the steps to come, and this many more. */
const SPARE_STEPS = 2;
const STEPS_PER_BREAK = 8;
const FIRST_STEPS = 3;
/** An excess of 1 in one place is this share of a step's part. */
const UNIT_SHARE = 0.5;
/** At least this share of a target counts as left. */
const LEAST_LEFT = 0.15;
/** The covered times that are looked ahead to are this factor further and further off. */
const HORIZON_RATIO = 8;
const NEAREST_HORIZON = 1e-3;
/** A load whose effect falls as 1/age acts as if all of it were this share of its length old. */
const MEAN_AGE = 1 / 6;
/** No more growth or decay is counted on, since the coefficients may change. */
const MOST_GROWTH = 1e4;
const LEAST_FADING = 0.03;
/** No accuracy makes up for this much. Only a change can save the proof, so a cheap trial will do. */
const HOPELESS_GROWTH = 1e12;
const TRIAL_GROWTH = 3;
/** A computed shape is worth its cost if the flat one would grow by more than this. */
const STEEP_GROWTH = 2e3;
/** A computed shape is taken to grow by this factor. */
const SHAPE_GROWTH = 3;
/** The share of a target that a defect on a wall may take. Those do not add up. */
const WALL_SHARE = 0.1;
/** A shape's defects may use up this share of its source, and change it by the second in a step. */
const SOURCE_SHARE = 0.15;
const SHAPE_SHARE = 0.02;

/** What the loads of one slab cost for one unknown, as an excess. */
export interface LoadPrice {
  /** Of an effect of 1, and of a mass of 1. */
  readonly bySize: number;
  readonly byMass: number;
  readonly atWall: number;
  /** For how long a load that lasts counts, after damping. */
  readonly duration: number;
  /** How many times over it counts, if a shape takes it over as fast as it is damped. */
  readonly repeats: number;
  readonly kernel: Kernel;
}

/** What is known of one unknown's barrier. Before the first slab it has no loads. */
export type Standing = Pick<BarrierState, 'kernel' | 'damping' | 'bounds' | 'shape'> &
  Partial<Pick<BarrierState, 'amplitude' | 'rough'>>;

/** How a march is to allow for what it cannot foresee. */
export interface Aim {
  /** Each slab gets this many times less than its part. */
  readonly caution: number;
  readonly shape?: ShapeChoice;
}

/** A covered time, with how errors grow until then and what is left of each target. */
interface Horizon {
  readonly time: number;
  readonly growth: Matrix;
  readonly left: readonly number[];
}

/** Shares out what a barrier leaves of the targets, from the time t on. */
export class Budget {
  private readonly rates: Matrix;
  /** The rate at which the rough part feeds the amplitude, where it no longer flattens. */
  private readonly feeding: number;
  private readonly mostGrowth: number;
  private readonly horizons: readonly Horizon[];

  constructor(
    private readonly goal: RectangleGoal,
    private readonly aim: Aim,
    readonly standings: readonly Standing[],
    private readonly t: number,
  ) {
    const { targets, data } = goal;
    const shortest = Math.min(...data.rectangle.extent.map(([from, to]) => to - from));
    const bounds = standings.map((each): OperatorBounds => each.bounds);
    const { entries, rows } = (this.rates = ratesOf(bounds, shortest));
    const fed = targets.map((own, i) =>
      sum(targets.map((other, j) => (Math.max(0, entries[i * rows + j]) * other) / own)),
    );
    this.feeding = aim.shape ? standings[0].damping : Math.max(...fed);
    const isHopeless =
      ownGrowth(growthOver(this.rates, data.finalTime - t, HOPELESS_GROWTH)) > HOPELESS_GROWTH / 2;
    this.mostGrowth = isHopeless ? TRIAL_GROWTH : MOST_GROWTH;
    this.horizons = horizonsAfter(goal, t).map((time) => this.horizonAt(time));
  }

  /** Set if the flat shape of a single equation would grow so much that a computed one pays. */
  get shapeWanted(): ShapeChoice | undefined {
    const { rates, aim, horizons, t } = this;
    const left = horizons[horizons.length - 1].time - t;
    const isSteep = rates.rows === 1 && rates.entries[0] * left > Math.log(STEEP_GROWTH);
    return isSteep && !aim.shape ? shapeFor(this.goal.data, this.standings[0].bounds) : undefined;
  }

  /** For each unknown, and then for the shape if there is one. */
  pricesTo(end: number): LoadPrice[] {
    const { goal, aim, standings, t, feeding } = this;
    const tau = end - t;
    const prices = standings.map(({ kernel, damping, shape }, j): LoadPrice => {
      let [bySize, byMass, atWall] = [0, 0, 0];
      for (const { time, growth, left } of this.horizons) {
        const fading = Math.exp(-this.fadingRate * Math.max(time - end, 0));
        const grown = (i: number): number =>
          aim.caution * Math.max(fading, LEAST_FADING) * growth.entries[i * left.length + j];
        const share = UNIT_SHARE / this.stepsUntil(time, tau);
        const price = Math.max(...left.map((each, i) => grown(i) / (share * each)));
        const age = Math.min(Math.max(time - end, 0) + MEAN_AGE * tau, 1 / feeding);
        // While a load flattens, it feeds the amplitude about equally at each scale of its age.
        const fed = 1 + feeding * age * Math.log1p(age / (MEAN_AGE * tau));
        bySize = Math.max(bySize, price);
        byMass = Math.max(byMass, price * fed * kernel.height(age));
        atWall = Math.max(atWall, ...goal.targets.map((each, i) => grown(i) / (WALL_SHARE * each)));
      }
      const duration = dampedLength(tau, damping);
      const lasts = aim.shape && dampedLength(tau, aim.shape.kappa / shape.upper);
      return {
        bySize,
        byMass,
        atWall,
        kernel,
        duration,
        repeats: Math.max(1, (lasts ?? 0) / duration),
      };
    });
    if (!aim.shape) return prices;
    const [{ bySize, byMass, duration, repeats }] = prices;
    const supplied = aim.shape.kappa * duration * repeats;
    const price = 1 / (SOURCE_SHARE * supplied + SHAPE_SHARE * standings[0].shape.lower);
    return [...prices, { ...prices[0], bySize: price, byMass: (price * byMass) / bySize }];
  }

  /** The rate at which errors die out. */
  private get fadingRate(): number {
    const { aim, rates, standings } = this;
    // In a system, what one unknown loses may come back from another.
    if (!aim.shape) return rates.rows === 1 ? Math.max(0, -rates.entries[0]) : 0;
    return aim.shape.settles ? aim.shape.kappa / (SHAPE_GROWTH * standings[0].shape.upper) : 0;
  }

  /** Its growth leaves out the fading, which depends on where the step ends. */
  private horizonAt(time: number): Horizon {
    const { goal, aim, standings, t, feeding } = this;
    const count = standings.length;
    const [{ shape }] = standings;
    const flat = growthOver(this.rates, time - t, this.mostGrowth).entries;
    const growth = matrix(count, count, (i, j) =>
      aim.shape
        ? (SHAPE_GROWTH * shape.upper) / shape.lower
        : Math.max(flat[i * count + j], Number(i === j)),
    );
    const present = standings.map(({ amplitude = 0, rough, kernel }) => {
      const lasting = (amplitude * shape.lower) / (aim.shape ? SHAPE_GROWTH : 1);
      const flattened = rough?.after(Math.min(time - t, 1 / feeding), kernel, 0) ?? 0;
      return Math.exp(-this.fadingRate * (time - t)) * (lasting + flattened);
    });
    const left = goal.targets.map((target, i) => {
      const taken = sum(present.map((each, j) => growth.entries[i * count + j] * each));
      return Math.max(target - taken, LEAST_LEFT * target) || target;
    });
    return { time, growth, left };
  }

  /** As if the steps grew with the time since the last break, and started again at each. */
  private stepsUntil(time: number, tau: number): number {
    const { goal, t } = this;
    const { stops } = goal.schedule;
    const breaks = goal.data.breaks.t.partition(0, time).slice(0, -1);
    const passed = lastAtMost(breaks, t);
    const age = t - breaks[passed] + tau;
    const stretch = (breaks.at(passed + 1) ?? time) - t;
    const growing = Math.log1p(stretch / age) / Math.log1p(tau / age);
    const forStops = lastAtMost(stops, time) - lastAtMost(stops, t);
    // The first step of a layer has no way to be accurate but to be short, which costs more steps.
    const own = age === tau ? Math.min(growing, FIRST_STEPS) : growing;
    return SPARE_STEPS + own + forStops + STEPS_PER_BREAK * (breaks.length - 1 - passed);
  }
}

/** The next covered time, the last, and some between. */
function horizonsAfter({ schedule }: RectangleGoal, t: number): number[] {
  const last = schedule.stops[schedule.stops.length - 1];
  const times = [schedule.next(t)];
  for (let [time] = times; time < last; times.push(time)) {
    const ahead = Math.max(HORIZON_RATIO * (time - t), NEAREST_HORIZON * last);
    time = t + ahead < last ? schedule.next(t + ahead) : last;
  }
  return times;
}
