import type { Surface, TensorMesh } from '../../../numerics/surface.ts';
import type { Pacer } from '../../../pacer.ts';
import { remedyFor } from '../../steering/remedy.ts';
import { StepSizer } from '../../steering/step-sizer.ts';
import { type RectangleGoal, surfacesAt } from '../record.ts';
import type { Layout } from './elements.ts';
import type { Judge, Trial } from './judge.ts';
import { type Accepted, Remesher, SHORTEST_SHARE } from './remeshing.ts';

// Empirical: they affect the work, never the bound.
/** Most slabs cost less than they may, so one that costs up to this much more is not worth a retry. */
export const BEARABLE_EXCESS = 2.5;
/** Stands for the excess of a step whose equations were not solved. */
const UNSOLVED = 1e3;
const MOST_ATTEMPTS = 60;
/** The orders for a source that disagrees with a wall, and for a jump. */
const USUAL_LAYER_ORDER = 1.5;
const LEAST_LAYER_ORDER = 0.5;

/** An attempt takes as long as this many more nodes would, and so does each of its cells. */
const ATTEMPT_WORK = 200;
const CELL_WORK = 20;

/** What a march may use. */
export interface Means {
  readonly mostNodes: number;
  /** Of all attempts together, in nodes. */
  readonly mostWork: number;
}

/** Chooses slabs and their meshes, so that a judge finds each good enough. */
export class RectangleMarch<Judged extends Trial> {
  /** Of all attempts so far, in nodes. */
  work = 0;
  /** Why it ended before the last stop, if it did. */
  failure?: 'unsolved' | 'work';
  private readonly sizer: StepSizer;
  private readonly remesher: Remesher;

  constructor(
    private readonly goal: Pick<RectangleGoal, 'data' | 'schedule'>,
    private readonly judge: Judge<Judged>,
    first: Layout,
    private readonly means: Means,
  ) {
    this.sizer = new StepSizer(goal.data.finalTime, SHORTEST_SHARE);
    this.remesher = new Remesher(goal.data, first, means.mostNodes);
  }

  /** Whether a slab was taken as it was, because a finer mesh would pass `mostNodes`. */
  get isCrowded(): boolean {
    return this.remesher.isCrowded;
  }

  /** Each slab is good enough, or as good as it can be made. The next is not tried until it is asked for. */
  async *slabs(pacer: Pacer): AsyncGenerator<Judged, void> {
    const { goal, judge, sizer, remesher } = this;
    let t = 0;
    let last: Accepted | undefined;
    for (const stop of goal.schedule.stops) {
      while (t < stop) {
        const end = sizer.nextEnd(t, stop, Infinity);
        const prices = judge.prices(t, end);
        const from = last && surfacesAt(last.slab, last.slab.end);
        if (last) remesher.advance(last, end - t, prices);
        if (!last || goal.data.breaks.t.at(t)) remesher.begin({ t, from }, end, prices);
        const judged = await this.takeStep(t, stop, from, pacer);
        if (!judged) return;
        const { slab, excess } = judged;
        last = { slab, excess: remesher.reassigned(excess), prices: judge.prices(t, slab.end) };
        t = slab.end;
        yield judged;
        // Even steps that double each time would pass the limit on this mesh.
        const foreseen = workOn(slab.unknowns[0][0]) * Math.log2(goal.data.finalTime / t);
        if (this.work + foreseen > this.means.mostWork) return void (this.failure = 'work');
      }
    }
  }

  private async takeStep(
    start: number,
    stop: number,
    from: readonly Surface[] | undefined,
    pacer: Pacer,
  ): Promise<Judged | undefined> {
    const { goal, judge, sizer, remesher } = this;
    let rejected: Rejection | undefined;
    for (let count = 1; this.work <= this.means.mostWork; count++) {
      if (pacer.due) await pacer.pause('companion', start / goal.data.finalTime);
      const end = sizer.nextEnd(start, stop, remesher.longest);
      const mesh = remesher.meshFor(end);
      const judged = await judge.attempt({ mesh, start, end, from });
      this.work += workOn(mesh);
      const canShorten = sizer.canShorten(start, end) && count < MOST_ATTEMPTS;
      if (!judged) {
        if (!canShorten) return void (this.failure = 'unsolved');
        sizer.reject(end - start, UNSOLVED);
        continue;
      }

      const excess = remesher.reassigned(judged.excess);
      const { inTime } = excess;
      const inSpace = Math.max(...excess.inSpace.flat());
      if (Math.max(inTime, inSpace) > BEARABLE_EXCESS && count < MOST_ATTEMPTS) {
        const mayShorten = canShorten && inTime > BEARABLE_EXCESS;
        const { shortens, finer } = remedyFor({ inTime, inSpace, canShorten: mayShorten }, () =>
          remesher.refine(
            { slab: judged.slab, excess },
            judge.prices(start, end),
            mayShorten ? inTime : 0,
          ),
        );
        const latest = { tau: end - start, excess: inTime };
        if (shortens) sizer.reject(latest.tau, inTime, !!rejected);
        if (shortens && remesher.hasNewLayer) sizer.limit(firstStepOfLayer(latest, rejected));
        rejected = shortens && !finer ? latest : undefined;
        if (shortens || finer) continue;
      }
      sizer.limit(remesher.longest);
      sizer.accept(end - start, judged.excess.inTime);
      return judged;
    }
    this.failure = 'work';
    return undefined;
  }
}

interface Rejection {
  readonly tau: number;
  readonly excess: number;
}

/** The cost of a layer's first step is a power of its length, over any number of decades. */
function firstStepOfLayer({ tau, excess }: Rejection, before?: Rejection): number {
  const observed = before && Math.log(before.excess / excess) / Math.log(before.tau / tau);
  const order = Math.max(observed ?? USUAL_LAYER_ORDER, LEAST_LAYER_ORDER);
  return tau * excess ** (-1 / order);
}

function workOn({ x, y }: TensorMesh): number {
  return ATTEMPT_WORK + CELL_WORK * x.degrees.length * y.degrees.length + x.size * y.size;
}
