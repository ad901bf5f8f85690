import { DIRECTIONS } from '../../../formula/plane.ts';
import { lastAtMost, type Vector } from '../../../numerics/vector.ts';
import type { Spot } from '../../../problem/rectangle/data.ts';
import type { Extent, Pair } from '../../../problem/rectangle/rectangle.ts';
import type { SurfaceSlab } from '../record.ts';
import { byDirection } from '../steering/elements.ts';
import type { Setting } from './setting.ts';
import type { PlaneState } from './state.ts';
import type { Cell } from './tails.ts';

// Empirical: they affect the work alone, as the global error is measured.
/** What an element of degree p and width h misses decays at least at this times (a/ρ)(p/h)². */
const MISSED_RATE = 2;
/**
 * Until then it counts as this power of its age, over the age at the next covered instant. The second
 * is for an error that feeds the low modes while it lives: in a nonlinear problem, at a curved jump of
 * the equation, or at a spot within a side.
 */
const YOUTH_POWER = { passive: 4, feeding: 1.5 };
/** An error in a spot counts outside as this times the share that its cell reaches, squared at a corner. */
const SPOT_WEIGHT = 0.05;

/**
 * How much of a slab's local errors is left at the next covered instant, outside the spots. Galerkin's
 * errors have no low moments, so one on a fine scale dies out fast. That lets a run pass jumps that it
 * can never resolve.
 */
export class Fading {
  /** The largest rate at which an unknown feeds itself. */
  readonly growth: number;
  private readonly rates: readonly Vector[];
  /** From the slab's end to the next covered instant. It is negative if the slab holds some. */
  private readonly wait: number;
  /** At the slab's end, the time since the start or since the solution last jumped. */
  private readonly age: number;
  private readonly isPassive: boolean;

  /** The state is that at the slab's end. */
  constructor(
    private readonly setting: Setting,
    private readonly slab: SurfaceSlab,
    private readonly state: PlaneState,
  ) {
    const { schedule, data, rates, isLinear, projections } = setting;
    const { start, end } = slab;
    this.wait = schedule.next(start) - end;
    this.age = end - (data.jumpTimes[lastAtMost(data.jumpTimes, start)] ?? 0);
    const inCorners = data.spots.every((spot) => isCorner(spot, data.rectangle.extent));
    this.isPassive = isLinear && inCorners && projections.length === 0;
    this.rates = state.sample(rates);
    let growth = 0;
    for (let k = 2; k < rates.length; k += 3) {
      for (const rate of this.rates[k]) if (rate > growth && rate < Infinity) growth = rate;
    }
    this.growth = growth;
  }

  /** Of an unknown's last terms on a cell: those in x and in y, and that in t. */
  weightsOf(unknown: number, cell: Cell): { inSpace: Pair<number>; inTime: number } {
    const { state, slab, wait } = this;
    const elements = byDirection((d) => state.grid.axes[d].elements[cell[d]]);
    const extents = byDirection((d) => elements[d].extent);
    const inSpot = Math.min(
      1,
      ...this.setting.data.spots.map((spot) =>
        spotWeight(spot, extents, this.setting.data.rectangle.extent),
      ),
    );
    const slowest = byDirection((d) => {
      const diffusivity = Math.max(0, state.leastIn(this.rates[3 * unknown + d], cell));
      return diffusivity / (extents[d][1] - extents[d][0]) ** 2;
    });
    const missed = byDirection((d) => MISSED_RATE * slowest[d] * elements[d].degree ** 2);
    // Radau's method damps a stiff mode by the end of its own step.
    const stiffness = wait < 0 ? 0 : (slab.end - slab.start) * Math.min(...slowest);
    const damped = Math.min(1, slab.unknowns[unknown].length / stiffness);
    return {
      inSpace: byDirection((d) => inSpot * this.shareLeft(missed[d])),
      inTime: inSpot * damped * this.shareLeft(Math.max(...missed)),
    };
  }

  /** Of an error that decays at this rate. It does harm for as long as it lives, however young it is. */
  private shareLeft(rate: number): number {
    const wait = Math.max(this.wait, 0);
    const youth = Math.min(1, Math.max(this.age, 1 / rate) / (this.age + wait));
    const power = YOUTH_POWER[this.isPassive ? 'passive' : 'feeding'];
    return Math.max(youth ** power, Math.exp(-rate * wait) || 0);
  }
}

function spotWeight(spot: Spot, extents: Pair<Extent>, whole: Pair<Extent>): number {
  const shares = DIRECTIONS.map((d) => {
    const reach = (extent: Extent): number =>
      Math.max(...extent.map((at) => Math.abs(at - spot.at[d])));
    return reach(extents[d]) / reach([spot.x, spot.y][d]);
  });
  const share = Math.max(...shares);
  return share > 1 ? 1 : SPOT_WEIGHT * share ** (isCorner(spot, whole) ? 2 : 1);
}

function isCorner({ at }: Spot, whole: Pair<Extent>): boolean {
  return DIRECTIONS.every((d) => whole[d].includes(at[d]));
}
