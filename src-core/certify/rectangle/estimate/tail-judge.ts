// Heuristics that share out local errors. The global error is measured, so they only affect the work.
import { DIRECTIONS, planeInput } from '../../../formula/plane.ts';
import type { Partition } from '../../../numerics/surface.ts';
import { forEachCell } from '../../../numerics/surface-extremes.ts';
import { largestMagnitude, sum } from '../../../numerics/vector.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import type { Accuracy } from '../../estimate/accuracy.ts';
import { scaleOf } from '../../estimate/allowance.ts';
import { solveSlab } from '../companion/slab.ts';
import { type SurfaceSlab, surfacesAt } from '../record.ts';
import { COARSE_EXCESS } from '../steering/coarsening.ts';
import { byDirection } from '../steering/elements.ts';
import type { Excess, Judge, Price, SlabPlan, Trial } from '../steering/judge.ts';
import { Fading } from './fading.ts';
import type { Setting } from './setting.ts';
import { PlaneState } from './state.ts';
import { type Cell, sizeOn, tailsOf } from './tails.ts';

// Empirical.
/** The last term in time overstates the error of a step by about this much. */
const TIME_LENIENCY = 10;
/** The two last terms of a series are about this many times the first that it lacks. */
const TAIL_PER_TERM = 10;
const ITERATION_SHARE = 0.003;
/** Over a step, an unstable state may grow by e for this share of each stage. */
const GROWTH_PER_STAGE = 0.6;
/** As a share of the extent. A narrower element is not refined. */
const NARROWEST = 1e-9;
/** An excess that has an element raised for the next step, and one that leaves it alone. */
const RAISING_EXCESS = 0.7;
const NEUTRAL_EXCESS = 0.5;
/** So that new data are seen, an element is raised to this degree, and lowered this far below the run's. */
const LEAST_DEGREE = 4;
const SPARE_DEGREES = 2;
/** In about microseconds: for a slab, for each value of each stage, and again for each iteration. */
const SLAB_COST = 4000;
const VALUE_COST = 1.5;
const ITERATION_COST = 0.25;
/** For a projection, and each node across the rectangle. */
const PROJECTION_COST = 150;

export interface EstimatedTrial extends Trial {
  readonly state: PlaneState;
  /** For each unknown: its size at the end, and the local error that it was allowed. */
  readonly sizes: readonly number[];
  readonly tolerances: readonly number[];
}

/** Judges a slab by its last terms, as far as they will still matter at the next covered instant. */
export class TailJudge implements Judge<EstimatedTrial> {
  work = 0;
  /** The largest size of each unknown so far, and the local error that it is allowed now. */
  private readonly peaks: number[];
  private tolerances: readonly number[];
  private readonly data: RectangleData;

  constructor(
    private readonly setting: Setting,
    private readonly accuracy: Accuracy,
  ) {
    this.data = setting.softened(accuracy.level);
    this.peaks = setting.targets.map(() => 0);
    this.tolerances = this.tolerancesAt(setting.initial);
  }

  prices(): Price[] {
    return this.tolerances.map((tolerance) => ({
      change: TAIL_PER_TERM / tolerance,
      curvature: [0, 0],
      area: 0,
    }));
  }

  attempt(plan: SlabPlan): Promise<EstimatedTrial | undefined> {
    const { level, stages } = this.accuracy;
    let iterations = 0;
    const slab = solveSlab(this.data, {
      ...plan,
      stages,
      keepsMoments: true,
      accuracy: ITERATION_SHARE * level,
      onSolved: (count) => (iterations = count),
    });
    this.work += this.costOf(plan.mesh.x.size * plan.mesh.y.size, iterations);
    return Promise.resolve(slab && this.judged(slab));
  }

  accept({ sizes, tolerances }: EstimatedTrial): void {
    sizes.forEach((size, i) => (this.peaks[i] = Math.max(this.peaks[i], size)));
    this.tolerances = tolerances;
  }

  private costOf(nodes: number, iterations: number): number {
    const { stages } = this.accuracy;
    const projections = sum(this.setting.projections.map((moves) => (moves ? stages + 1 : 1)));
    const ofValues =
      nodes * this.peaks.length * stages * (VALUE_COST + ITERATION_COST * iterations);
    return SLAB_COST + ofValues + PROJECTION_COST * projections * Math.sqrt(nodes);
  }

  private judged(slab: SurfaceSlab): EstimatedTrial {
    const { data } = this;
    const state = new PlaneState(
      data,
      surfacesAt(slab, slab.end),
      data.breaks.t.inside(slab.start, slab.end)[1],
    );
    const sizes = this.peaks.map((_, i) => largestMagnitude(state.fields.get(planeInput(i))));
    const tolerances = this.tolerancesAt(state);
    if (slab.start === 0) this.tolerances = tolerances;
    return { slab, state, sizes, tolerances, excess: this.excessOf(slab, state, tolerances) };
  }

  private tolerancesAt({ fields }: PlaneState): number[] {
    const { targets } = this.setting;
    return this.peaks.map(
      (peak, i) => this.accuracy.level * scaleOf(fields.get(planeInput(i)), peak, targets[i]),
    );
  }

  private excessOf(slab: SurfaceSlab, state: PlaneState, tolerances: readonly number[]): Excess {
    const { stages } = this.accuracy;
    const { mesh, axes } = state.grid;
    const fading = new Fading(this.setting, slab, state);
    const inSpace = axes.map(({ elements }) => elements.map(() => 0));
    let inTime = 0;
    forEachCell(mesh, [], (column, row) => {
      const cell: Cell = [column, row];
      slab.unknowns.forEach((series, i) => {
        const weights = fading.weightsOf(i, cell);
        const tails = tailsOf(state.surfaces[i], cell);
        for (const d of DIRECTIONS) {
          const excess = (weights.inSpace[d] * tails[d]) / tolerances[i];
          inSpace[d][cell[d]] = Math.max(inSpace[d][cell[d]], excess);
        }
        const last = weights.inTime * sizeOn(series[stages], cell);
        inTime = Math.max(inTime, last / (TIME_LENIENCY * tolerances[i]));
      });
    });
    // A long implicit step damps an instability that is still too small to count as an error.
    const ofGrowth = ((slab.end - slab.start) * fading.growth) / (GROWTH_PER_STAGE * stages);
    return {
      inTime: Math.max(inTime, Math.min(ofGrowth, 2) ** stages),
      inSpace: byDirection((d) => this.bounded(inSpace[d], axes[d].partition)),
    };
  }

  /** Each degree that an element loses is taken to double its excess, or more. */
  private bounded(excesses: readonly number[], { edges, degrees }: Partition): number[] {
    const least = this.accuracy.degree - SPARE_DEGREES;
    const narrowest = NARROWEST * (edges[degrees.length] - edges[0]);
    return excesses.map((excess, e) => {
      const floor =
        degrees[e] < LEAST_DEGREE
          ? RAISING_EXCESS
          : COARSE_EXCESS * 2 ** Math.min(0, least - degrees[e]);
      return Math.max(
        floor,
        edges[e + 1] - edges[e] < narrowest ? Math.min(excess, NEUTRAL_EXCESS) : excess,
      );
    });
  }
}
