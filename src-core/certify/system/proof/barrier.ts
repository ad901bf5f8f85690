import { encloseRange } from '../../../formula/enclosure/extremes.ts';
import { hull, type Interval, meet, widened } from '../../../formula/enclosure/interval.ts';
import { wholeBox } from '../../../problem/operator-bounds.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import { amplitudeOver } from './amplitude.ts';
import { boundsAt, isParabolic } from './coefficient-bounds.ts';
import { demandsOf } from './demands.ts';
import type { SlabEvidence } from './evidence.ts';
import { overshootOf, wallRange } from './flat-barrier.ts';
import { effectOf, type RoughLoad, roughLoadOf } from './rough-part.ts';
import { holdsStrictly, type Supposition, tubesOf } from './tube.ts';

/** The barrier m·w + p over one slab. */
export interface SlabBarrier {
  readonly amplitude: { readonly start: number; readonly end: number };
  /** For each unknown, a bound on p over the slab, and one at its end. */
  readonly rough: readonly number[];
  readonly finalRough: readonly number[];
}

/** Why a slab has no barrier. */
export type Failure = 'irregular' | 'not-parabolic' | 'too-wide';

/** What is known at the start of a slab, or at its end. */
interface State {
  readonly amplitude: number;
  /** For each unknown: the loads that make up p, and values that hold u everywhere. */
  readonly loads: readonly (readonly RoughLoad[])[];
  readonly ranges: readonly Interval[];
}

/** What follows from a supposition. */
interface Consequence extends Supposition {
  readonly barrier: SlabBarrier;
  readonly after: State;
}

/** Empirical: how much wider a tube is tried than the barrier that it is to hold, and how often. */
const MARGIN = 2;
const MOST_TUBES = 6;
/** Covers the rounding of the few operations that turn bounds into an amplitude. */
const SAFETY = 1 + 1e-12;

/** Carries the proof of docs/nonlinear.md from one slab to the next. */
export class SystemBarrier {
  private state: State;

  constructor({ problem, equations }: ModelledSystem) {
    const start = { ...wholeBox(problem), t1: 0 };
    this.state = {
      amplitude: 0,
      loads: equations.map(() => []),
      ranges: equations.map(({ initial }) => encloseRange(initial, start)),
    };
  }

  /**
   * §4.4: supposes that u stays in a tube, finds the barrier that then holds, and accepts it if it
   * lies inside. `rates` say how soon a rough load is handed to the shape, and only steer.
   */
  advance(slab: SlabEvidence, rates: readonly number[]): SlabBarrier | Failure {
    const { start, end } = slab.solution.frame;
    const aged = this.state.loads.map((loads, i) =>
      loads.map((load) => ({ ...load, spent: load.spent + rates[i] * (end - start) })),
    );
    const isYoung = ({ spent }: RoughLoad): boolean => spent < 1;
    const handed = aged.map((loads) =>
      effectOf(
        loads.filter((load) => !isYoung(load)),
        start,
      ),
    );
    const before = {
      amplitude: this.state.amplitude,
      loads: aged.map((loads) => loads.filter(isYoung)),
      ranges: this.state.ranges.map((range, i) => hull([range, wallRange(slab.solution, i)])),
    };

    const isRough = before.loads.map(
      (loads, i) => loads.length > 0 || slab.zones.some((each) => each[i]),
    );
    let supposed: Supposition = {
      amplitude: MARGIN * before.amplitude,
      rough: before.loads.map((loads) => MARGIN * effectOf(loads, start)),
      overshoots: isRough.map((is) => (is ? 0 : Infinity)),
    };
    for (let count = 1; count <= MOST_TUBES; count++) {
      const found = consequenceOf(slab, before, handed, supposed);
      if (typeof found === 'string') return found;
      if (holdsStrictly(found, supposed)) {
        this.state = found.after;
        return found.barrier;
      }
      const { amplitude, rough, overshoots } = supposed;
      supposed = {
        amplitude: Math.max(amplitude, MARGIN * found.amplitude),
        rough: rough.map((size, i) => Math.max(size, MARGIN * found.rough[i])),
        overshoots: overshoots.map((size, i) =>
          2 * count <= MOST_TUBES ? Math.max(size, MARGIN * found.overshoots[i]) : Infinity,
        ),
      };
    }
    return 'too-wide';
  }
}

function consequenceOf(
  slab: SlabEvidence,
  before: State,
  handed: readonly number[],
  supposed: Supposition,
): Consequence | Failure {
  const { solution } = slab;
  const { sites, system, start, end } = solution.frame;
  const tubes = tubesOf(slab, supposed, before.ranges);
  const bounds = sites.map((site, s) => boundsAt(site, solution.fields[s], tubes[site.e]));
  if (!bounds.every(({ isRegular }) => isRegular)) return 'irregular';
  if (sites.some(({ side }, s) => side === 0 && !isParabolic(bounds[s], system.diffuses)))
    return 'not-parabolic';

  const loads = before.loads.map((earlier, i) => {
    const most = bounds.reduce((all, { rows }) => Math.max(all, rows[i].velocity), 0);
    const all = [...earlier, ...roughLoadOf(slab, bounds, i)];
    return all.map((load) => ({ ...load, velocity: Math.max(load.velocity, most) }));
  });
  const [rough, finalRough] = [start, end].map((t) =>
    loads.map((each) => SAFETY * effectOf(each, t)),
  );
  const { cells, floor, first } = demandsOf(slab, bounds, tubes, rough, handed);
  const line = amplitudeOver(cells, end - start, first(before.amplitude), floor);
  const amplitude = { start: SAFETY * line.start, end: SAFETY * line.end };
  const largest = Math.max(amplitude.start, amplitude.end);
  if (!(largest < Infinity)) return 'too-wide';

  const overshoots = supposed.overshoots.map((limit, i) =>
    limit < Infinity ? SAFETY * overshootOf(solution, bounds, tubes, i) : Infinity,
  );
  const ranges = before.ranges.map((range, i) =>
    meet(hull(tubes.map((tube) => tube[i])), widened(range, overshoots[i])),
  );
  return {
    amplitude: largest,
    rough,
    overshoots,
    barrier: { amplitude, rough, finalRough },
    after: { amplitude: amplitude.end, loads, ranges },
  };
}
