import { sum } from '../numerics/vector.ts';
import type { Parts, SlabPolynomial } from './history.ts';
import { SUM_ROUNDING } from './models/rounding.ts';
import type { Representation } from './proof/representation.ts';
import type { Schedule } from './schedule.ts';
import { SlabHistory } from './slab-history.ts';

/** Ũ on one slab, with bounds on its error or estimates of it. */
export interface BoundedSlab<Profile> extends SlabPolynomial<Profile> {
  /** At all instants after the slab's start, and at its end alone. */
  readonly radius: number;
  readonly finalRadius: number;
  /** How the radii divide by their causes, in any unit. */
  readonly parts: Parts;
}

/** One unknown, given as a polynomial with its radii on each slab. */
export class PolynomialHistory<Profile> extends SlabHistory<Profile> {
  readonly notes = [];
  private readonly slabs: Omit<BoundedSlab<Profile>, 'parts'>[] = [];

  constructor(
    schedule: Schedule,
    representation: Representation<Profile>,
    slabs: readonly BoundedSlab<Profile>[],
    readonly assumptions: readonly string[],
  ) {
    super(schedule, representation);
    for (const slab of slabs) this.append(slab);
  }

  slab(index: number): SlabPolynomial<Profile> {
    return this.slabs[index];
  }

  lastingEdges(share: number, direction: 0 | 1 = 0): number[] {
    const edgesOf = ({ coefficients }: SlabPolynomial<Profile>): readonly number[] =>
      this.representation.edges(coefficients[0], direction);
    const durations = new Map<number, number>();
    for (const slab of this.slabs) {
      for (const edge of edgesOf(slab))
        durations.set(edge, (durations.get(edge) ?? 0) + slab.end - slab.start);
    }
    const last = this.slabs[this.slabs.length - 1];
    const lasting = [...durations].filter(([, time]) => time >= share * last.end);
    return [...new Set([...edgesOf(last), ...lasting.map(([edge]) => edge)])].sort((a, b) => a - b);
  }

  protected override profileOn(index: number, position: number): Profile {
    const { representation } = this;
    const { coefficients } = this.slabs[index];
    const weights = representation.inTime(coefficients.length - 1, position);
    return representation.mix(weights, coefficients);
  }

  protected override radiusOn(index: number, from: number): number {
    const { end, radius, finalRadius } = this.slabs[index];
    return from === end ? finalRadius : radius;
  }

  private append(slab: BoundedSlab<Profile>): void {
    const { start, end, coefficients, parts } = slab;
    const rounding = this.readingRounding(coefficients);
    const [radius, finalRadius] = [slab.radius, slab.finalRadius].map((given) =>
      given + rounding < Infinity ? given + rounding : Infinity,
    );
    const j = this.slabs.push({ start, end, coefficients, radius, finalRadius }) - 1;
    this.mesh.push(end);
    for (const position of j === 0 ? [-1, 1] : [1])
      this.size = Math.max(this.size, this.representation.maximum(this.profileOn(j, position)));

    const firstCovered = this.schedule.next(start);
    const covered = firstCovered <= end ? this.radiusOn(j, firstCovered) : 0;
    if (covered > this.error) [this.error, this.parts] = [covered, divided(covered, parts)];
  }

  /** The rounding in summing the series in t, whose kth slope is at most k², and then in space. */
  private readingRounding(coefficients: readonly Profile[]): number {
    const { representation } = this;
    return sum(
      coefficients.map(
        (each, k) =>
          SUM_ROUNDING * (1 + k * k) * representation.magnitude(each) +
          representation.rounding(each),
      ),
    );
  }
}

/** A radius in the proportions of these parts, or all put down to time if they have none. */
function divided(radius: number, { time, space, roundOff }: Parts): Parts {
  const scale = radius / (time + space + roundOff);
  return scale > 0 && scale < Infinity
    ? { time: scale * time, space: scale * space, roundOff: scale * roundOff }
    : { time: radius, space: 0, roundOff: 0 };
}
