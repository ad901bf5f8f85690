import { encloseRange } from '../../../formula/enclosure/extremes.ts';
import { type Interval, magnitude } from '../../../formula/enclosure/interval.ts';
import { times } from '../../../numerics/vector.ts';
import { wholeBox } from '../../../problem/operator-bounds.ts';
import { total } from '../../models/local-operator.ts';
import type { Zone } from '../../proof/zones.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import { amplitudeOver } from './amplitude.ts';
import { valuePatch } from './cell-fields.ts';
import { boundsAt, isParabolic, type SiteBounds, type Tube } from './coefficient-bounds.ts';
import { type Demands, demandsOf, type SlabEvidence } from './demands.ts';
import { overshootOf, wallRange } from './flat-barrier.ts';
import { effectOf, type RoughLoad } from './rough-part.ts';

/** The barrier m·w + p over one slab, for each unknown. */
export interface SlabBarrier {
  readonly amplitude: { readonly start: number; readonly end: number };
  /** Bounds on p over the slab, and at its end. */
  readonly rough: readonly number[];
  readonly finalRough: readonly number[];
}

/** Why a slab has no barrier. */
export type Failure = 'irregular' | 'not-parabolic' | 'too-wide';

/** Empirical: how much wider a tube is tried than the barrier that it is to hold, and how often. */
const MARGIN = 1.5;
const MOST_TUBES = 6;
/** Covers the rounding of the few operations that turn bounds into an amplitude. */
const SAFETY = 1 + 1e-12;

/** Carries the proof of docs/nonlinear.md from one slab to the next. */
export class SystemBarrier {
  /** m at the end of the last slab. */
  amplitude = 0;
  private loads: readonly (readonly RoughLoad[])[];
  /** For each unknown, values that hold it everywhere at that time. */
  private ranges: readonly Interval[];

  constructor({ problem, equations }: ModelledSystem) {
    this.loads = equations.map(() => []);
    this.ranges = equations.map(({ initial }) =>
      encloseRange(initial, { ...wholeBox(problem), t1: 0 }),
    );
  }

  /**
   * §4.4: supposes that u stays in a tube, finds the barrier that then holds, and accepts it if it
   * lies inside. `rates` say how soon a rough load is handed to the shape, and only steer.
   */
  advance(slab: SlabEvidence, rates: readonly number[]): SlabBarrier | Failure {
    const { solution, shape } = slab;
    const { frame } = solution;
    const { start, end } = frame;
    const aged = this.loads.map((loads, i) =>
      loads.map((load) => ({ ...load, spent: load.spent + rates[i] * (end - start) })),
    );
    const kept = aged.map((loads) => loads.filter(({ spent }) => spent < 1));
    const handed = aged.map((loads) =>
      effectOf(
        loads.filter(({ spent }) => !(spent < 1)),
        start,
      ),
    );
    const fresh = kept.map((_, i) => roughLoadOf(slab, i));
    const rough = kept.map((loads, i) => SAFETY * (effectOf(loads, start) + (fresh[i]?.size ?? 0)));
    const known = this.ranges.map((range, i) => hull(range, wallRange(solution, i)));

    let [amplitude, pads] = [2 * this.amplitude, rough.map(() => 0)];
    for (let count = 0; count < MOST_TUBES; count++) {
      const limits = known.map((range, i) => widened(range, rough[i] > 0 ? pads[i] : Infinity));
      const tubes = frame.elements.map((_, e) =>
        limits.map((limit, i) => {
          const radius = amplitude * valuePatch(shape.fields[3 * e], i).range.upper + rough[i];
          return tubeOf(valuePatch(solution.fields[3 * e], i).range, radius, limit);
        }),
      );
      const bounds = frame.sites.map((site, s) =>
        boundsAt(site, solution.fields[s], tubes[site.e]),
      );
      const failure = failureOf(bounds, frame.system.diffuses);
      if (failure) return failure;

      const found = this.amplitudeFor(demandsOf(slab, bounds, tubes, rough, handed), end - start);
      const overshoots = rough.map((size, i) => size && overshootOf(solution, bounds, tubes, i));
      const largest = Math.max(found.start, found.end);
      if (
        largest < amplitude &&
        overshoots.every((each, i) => rough[i] === 0 || isBelow(each, pads[i]))
      ) {
        this.amplitude = found.end;
        this.loads = kept.map((loads, i) => {
          const velocity = bounds.reduce((most, { rows }) => Math.max(most, rows[i].velocity), 0);
          const all = fresh[i] ? [...loads, fresh[i]] : loads;
          return all.map((load) => ({ ...load, velocity: Math.max(load.velocity, velocity) }));
        });
        this.ranges = known.map((range, i) =>
          rangeIn(
            slab,
            i,
            amplitude,
            rough[i],
            widened(range, rough[i] > 0 ? overshoots[i] : Infinity),
          ),
        );
        const finalRough = this.loads.map((loads) => SAFETY * effectOf(loads, end));
        return { amplitude: found, rough, finalRough };
      }
      if (!(largest < Infinity)) break;
      amplitude = Math.max(amplitude, MARGIN * largest);
      pads = overshoots.map((each, i) =>
        count < MOST_TUBES / 2 ? Math.max(pads[i], 2 * each) : Infinity,
      );
    }
    return 'too-wide';
  }

  private amplitudeFor({ cells, floor, first }: Demands, span: number): SlabBarrier['amplitude'] {
    const { start, end } = amplitudeOver(cells, span, first(this.amplitude), floor);
    return { start: SAFETY * start, end: SAFETY * end };
  }
}

/** A pad of Infinity supposes nothing. */
function isBelow(overshoot: number, pad: number): boolean {
  return overshoot < pad || pad === Infinity;
}

function failureOf(
  bounds: readonly SiteBounds[],
  diffuses: readonly boolean[],
): Failure | undefined {
  if (!bounds.every(({ isRegular }) => isRegular)) return 'irregular';
  return bounds.every((each, s) => s % 3 > 0 || isParabolic(each, diffuses))
    ? undefined
    : 'not-parabolic';
}

/** The changes and residuals that a slab gives to p. */
function roughLoadOf(slab: SlabEvidence, i: number): RoughLoad | undefined {
  const { frame, inside } = slab.solution;
  const masses = new Map<Zone, number>();
  let [change, rate] = [0, 0];
  frame.elements.forEach(({ width }, e) => {
    const zone = slab.zones[e][i];
    if (!zone) return;
    const { capacity } = zone.facts;
    const local = slab.level.pieces[e].locals[i];
    const [own, residual] = [local.change + local.rounding, total(inside[e][i])];
    const mass = width * (times(capacity.upper, own) + (frame.end - frame.start) * residual);
    masses.set(zone, (masses.get(zone) ?? 0) + mass);
    [change, rate] = [Math.max(change, own), Math.max(rate, residual / capacity.lower)];
  });
  const size = change + (frame.end - frame.start) * rate;
  return masses.size > 0 ? { end: frame.end, size, masses, velocity: 0, spent: 0 } : undefined;
}

/** The values within `radius` of Ũ that lie in `limit`, and those of Ũ itself. */
function tubeOf(own: Interval, radius: number, limit: Interval): Tube[number] {
  const { lower, upper } = hull(own, meet(widened(own, radius), limit));
  return { lower, upper, error: Math.min(radius, upper - lower) };
}

function rangeIn(
  { solution, shape }: SlabEvidence,
  i: number,
  amplitude: number,
  rough: number,
  limit: Interval,
): Interval {
  const ranges = solution.frame.elements.map((_, e) => {
    const [u, w] = [solution, shape].map(({ fields }) => valuePatch(fields[3 * e], i).range);
    return widened(u, amplitude * w.upper + rough);
  });
  return meet(ranges.reduce(hull), limit);
}

function widened(range: Interval, margin: number): Interval {
  const all = margin < Infinity ? SAFETY * margin + Number.EPSILON * magnitude(range) : Infinity;
  return all < Infinity
    ? { lower: range.lower - all, upper: range.upper + all }
    : { lower: -Infinity, upper: Infinity };
}

function hull(a: Interval, b: Interval): Interval {
  return { lower: Math.min(a.lower, b.lower), upper: Math.max(a.upper, b.upper) };
}

function meet(a: Interval, b: Interval): Interval {
  return { lower: Math.max(a.lower, b.lower), upper: Math.min(a.upper, b.upper) };
}
