import type { Breakdown } from '../../../breakdown.ts';
import { lastAtMost } from '../../../numerics/vector.ts';
import type { Pacer } from '../../../pacer.ts';
import type { Accuracy } from '../../estimate/accuracy.ts';
import { LARGEST_VALUE } from '../../estimate/collapse.ts';
import type { SurfaceSlab } from '../record.ts';
import { RectangleMarch } from '../steering/march.ts';
import { collapse, overflow } from './endings.ts';
import type { Setting } from './setting.ts';
import { startingLayout } from './starting-layout.ts';
import { SlabList } from './slab-list.ts';
import { type EstimatedTrial, TailJudge } from './tail-judge.ts';

/** Steps have collapsed once they are this share of the time since the last break. Empirical. */
const COLLAPSE = 1e-8;

/** One run, which adapts its steps and its meshes as it goes. */
export class Run {
  readonly slabs = new SlabList();
  readonly meter: TailJudge;
  /** Why it cannot go on, once that is so. */
  ending?: Breakdown;
  /** The most nodes that a slab has had. */
  nodes = 0;
  /** The local error that each unknown was allowed in the last step. */
  tolerances: readonly number[] = [];
  private readonly march: RectangleMarch<EstimatedTrial>;
  private readonly trials: AsyncGenerator<EstimatedTrial, void>;

  constructor(
    private readonly setting: Setting,
    readonly accuracy: Accuracy,
    readonly mostNodes: number,
    pacer: Pacer,
  ) {
    const judge = (this.meter = new TailJudge(setting, accuracy));
    const first = startingLayout(setting, judge.prices(), accuracy.degree, mostNodes);
    const goal = { data: setting.data, schedule: setting.steps };
    this.march = new RectangleMarch(goal, judge, first, { mostNodes, mostWork: Infinity });
    this.trials = this.march.slabs(pacer);
  }

  /** Whether it would have used more nodes. */
  get isCrowded(): boolean {
    return this.march.isCrowded;
  }

  /** Takes one step. */
  async advance(): Promise<void> {
    const { setting, slabs } = this;
    const { value: trial } = await this.trials.next();
    if (!trial) return void (this.ending = collapse(setting, slabs));
    const { slab, sizes, state } = trial;
    slabs.add(slab);
    this.meter.accept(trial);
    this.tolerances = trial.tolerances;
    this.nodes = Math.max(this.nodes, state.grid.mesh.x.size * state.grid.mesh.y.size);
    const { stops } = setting.steps;
    const passed = lastAtMost(stops, slab.start);
    const isShort = slab.end - slab.start < COLLAPSE * (slab.start - (stops[passed] ?? 0));
    const largest = sizes.findIndex((size) => size > LARGEST_VALUE);
    if (largest >= 0) this.ending = overflow(setting, state, largest);
    else if (isShort && !isNearBreak(setting, slab)) this.ending = collapse(setting, slabs);
  }
}

/** Data may well be singular at a break. */
function isNearBreak({ data }: Setting, { end }: SurfaceSlab): boolean {
  return data.breaks.t.around(end).some((at) => Math.abs(at - end) < Math.sqrt(COLLAPSE) * end);
}
