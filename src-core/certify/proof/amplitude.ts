import { lastAtMost, times } from '../../numerics/vector.ts';
import type { Parts } from '../history.ts';
import type { Barrier, Cause, Load } from './barrier.ts';

const PART_OF: Readonly<Record<Cause, keyof Parts>> = {
  source: 'time',
  residual: 'time',
  boundary: 'time',
  space: 'space',
  roundOff: 'roundOff',
};

const NOTHING: Parts = { time: 0, space: 0, roundOff: 0 };

/**
 * The amplitude m(t) of the barrier, slab by slab: §6 of the proof. A load weighs less the longer
 * it has diffused, so it joins the running sum only at the first later time that is asked for.
 */
export class Amplitude<OwnLoad extends Load> {
  /** Entry j covers all slabs before slab j, from the time `validFrom[j]` on. */
  private readonly sums: Parts[] = [NOTHING];
  private readonly validFrom: number[];

  constructor(
    private readonly barrier: Barrier<OwnLoad>,
    private readonly loadsOf: (slab: number) => readonly OwnLoad[],
    firstAsked: number,
  ) {
    this.validFrom = [firstAsked];
  }

  /** Adds the next slab. `nextAsked` is not before its end, nor before the one given last. */
  extend(loads: readonly OwnLoad[], nextAsked: number): void {
    const { barrier } = this;
    const j = this.sums.length - 1;
    const sum = scaled(this.sums[j], barrier.decay(this.validFrom[j], nextAsked));
    for (const load of loads) sum[PART_OF[load.cause]] += barrier.weigh(load, nextAsked);
    this.sums.push(sum);
    this.validFrom.push(nextAsked);
  }

  /** Bounds m from the time `from` to the time `to`, both within the given slab. */
  over(slab: number, from: number, to: number): Parts {
    const { barrier } = this;
    const first = Math.max(0, Math.min(slab, lastAtMost(this.validFrom, from)));
    const carried = barrier.decay(this.validFrom[first], from) * barrier.growth(from, to);
    const sum = scaled(this.sums[first], carried);
    for (let j = first; j <= slab; j++) {
      for (const load of this.loadsOf(j)) {
        if (load.start > to || (load.isJump && j === slab)) continue;
        const t = Math.max(from, load.end);
        sum[PART_OF[load.cause]] += barrier.weigh(load, t) * barrier.growth(t, Math.max(t, to));
      }
    }
    return sum;
  }
}

function scaled({ time, space, roundOff }: Parts, factor: number): Record<keyof Parts, number> {
  return {
    time: times(time, factor),
    space: times(space, factor),
    roundOff: times(roundOff, factor),
  };
}
