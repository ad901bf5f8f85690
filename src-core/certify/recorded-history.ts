import { legendreValues } from '../numerics/legendre.ts';
import { maximum } from '../numerics/overlay.ts';
import {
  evaluationRounding,
  magnitude,
  type PiecewisePolynomial,
} from '../numerics/piecewise-polynomial.ts';
import { mix, sum } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Parts, SlabPolynomial } from './history.ts';
import { SUM_ROUNDING } from './models/rounding.ts';
import type { Schedule } from './schedule.ts';
import { SlabHistory } from './slab-history.ts';
import type { RecordedSlab, RecordedUnknown } from './system/record.ts';

/** One unknown of a system, read off the slabs that were recorded for it. */
export class RecordedHistory extends SlabHistory {
  readonly notes = [];
  private readonly slabs: (SlabPolynomial & RecordedUnknown)[] = [];

  constructor(
    schedule: Schedule,
    slabs: readonly RecordedSlab[],
    unknown: number,
    readonly assumptions: readonly string[],
  ) {
    super(schedule);
    for (const slab of slabs) this.append(slab, slab.unknowns[unknown]);
  }

  slab(index: number): SlabPolynomial {
    return this.slabs[index];
  }

  lastingEdges(share: number): number[] {
    const durations = new Map<number, number>();
    for (const { start, end, coefficients } of this.slabs) {
      for (const edge of coefficients[0].edges)
        durations.set(edge, (durations.get(edge) ?? 0) + end - start);
    }
    const { end, coefficients } = this.slabs[this.slabs.length - 1];
    const lasting = [...durations].filter(([, time]) => time >= share * end).map(([edge]) => edge);
    return [...new Set([...coefficients[0].edges, ...lasting])].sort((a, b) => a - b);
  }

  protected override profileOn(index: number, position: number): PiecewisePolynomial {
    const { coefficients } = this.slabs[index];
    const weights = legendreValues(coefficients.length - 1, position);
    const { edges, pieces } = coefficients[0];
    const seriesOn = (e: number): Float64Array[] => coefficients.map((each) => each.pieces[e]);
    return {
      edges,
      pieces: pieces.map(({ length }, e) => mix(zeros(length), weights, seriesOn(e))),
    };
  }

  protected override radiusOn(index: number, from: number): number {
    const { end, radius, finalRadius } = this.slabs[index];
    return from === end ? finalRadius : radius;
  }

  private append({ start, end, parts }: RecordedSlab, recorded: RecordedUnknown): void {
    const { coefficients } = recorded;
    const rounding = readingRounding(coefficients);
    const [radius, finalRadius] = [recorded.radius, recorded.finalRadius].map((given) =>
      given + rounding < Infinity ? given + rounding : Infinity,
    );
    const j = this.slabs.push({ start, end, coefficients, radius, finalRadius }) - 1;
    this.mesh.push(end);
    for (const position of j === 0 ? [-1, 1] : [1])
      this.size = Math.max(this.size, maximum(this.profileOn(j, position)));

    const firstCovered = this.schedule.next(start);
    const covered = firstCovered <= end ? this.radiusOn(j, firstCovered) : 0;
    if (covered > this.error) [this.error, this.parts] = [covered, divided(covered, parts)];
  }
}

/** The rounding in summing the series in t, with |P_k′| ≤ k², and then the one in x. */
function readingRounding(coefficients: readonly PiecewisePolynomial[]): number {
  return sum(
    coefficients.map(
      (each, k) => SUM_ROUNDING * (1 + k * k) * magnitude(each) + evaluationRounding(each),
    ),
  );
}

/** A radius in the proportions of these parts, or all put down to time if they have none. */
function divided(radius: number, { time, space, roundOff }: Parts): Parts {
  const scale = radius / (time + space + roundOff);
  return scale > 0 && scale < Infinity
    ? { time: scale * time, space: scale * space, roundOff: scale * roundOff }
    : { time: radius, space: 0, roundOff: 0 };
}
