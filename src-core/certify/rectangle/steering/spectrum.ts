import type { Direction } from '../../../formula/plane.ts';
import { chebyshevValue } from '../../../numerics/chebyshev.ts';
import { largestMagnitude, sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { mapped, zeros } from '../../../numerics/zeros.ts';
import { type Cut, seriesOf } from './cuts.ts';
import { type Element, MOST_DEGREE } from './elements.ts';
import type { Price } from './judge.ts';

// Empirical: they affect the work, never the bound.
/** A coefficient below this share of the largest on its cut is rounding. */
const NOISE = 2e-14;
const SAMPLED_DEGREE = MOST_DEGREE + 6;
/** Lobatto elements of degree p that lack a term c have a curvature off by this times c·p^3.5/h². */
const CURVATURE = 2.5;
/** At an end with a singularity, the last terms add up to this share of their sizes. */
const COHERENT = 0.7;
/** They then fall by less than the first factor, or ever more slowly and by less than the second. */
const FLAT_DECAY = 1.5;
export const SLOW_DECAY = 3;

/** The cuts along one direction, and what their misfits cost. */
export interface PricedCuts {
  readonly direction: Direction;
  readonly cuts: readonly Cut[];
  readonly prices: readonly Price[];
}

/** How the Chebyshev coefficients of all cuts fall off on one element. */
export class Spectrum {
  /** For each degree, the cost of its dearest coefficient as a change, and as a curvature. */
  private readonly changes: Vector;
  private readonly curvatures: Vector;
  /** The cut whose last coefficients cost most. */
  private worst: { cost: number; series: Vector };

  private constructor(
    private readonly priced: PricedCuts,
    private readonly width: number,
    readonly degree: number,
  ) {
    this.changes = zeros(degree + 1);
    this.curvatures = zeros(degree + 1);
    this.worst = { cost: 0, series: zeros(degree + 1) };
  }

  /** On an element of the mesh that the cuts were made on. */
  static own(priced: PricedCuts, element: number, width: number, degree: number): Spectrum {
    const spectrum = new Spectrum(priced, width, degree);
    for (const cut of priced.cuts) if (cut.pieces) spectrum.add(cut, cut.pieces[element]);
    return spectrum;
  }

  /** On any span. What the samples miss at the place `checked` counts as a last coefficient. */
  static sampled(priced: PricedCuts, from: number, to: number, checked?: number): Spectrum {
    const spectrum = new Spectrum(priced, to - from, SAMPLED_DEGREE);
    for (const cut of priced.cuts) {
      const series = seriesOf(cut, from, to, SAMPLED_DEGREE);
      if (checked !== undefined) {
        const position = (checked - from - (to - checked)) / (to - from);
        const missed = cut.at(checked) - chebyshevValue(series, position);
        series[SAMPLED_DEGREE] = Math.abs(series[SAMPLED_DEGREE]) + Math.abs(missed);
      }
      spectrum.add(cut, series);
    }
    return spectrum;
  }

  /** Of the same cuts, on a piece of the element. */
  on({ lower, upper }: Element): Spectrum {
    return Spectrum.sampled(this.priced, lower.at, upper.at);
  }

  /** About the excess of an element of a lower degree. */
  excessAt(degree: number): number {
    const perCoefficient = (CURVATURE * degree ** 3.5) / this.width ** 2;
    let excess = 0;
    for (let k = degree + 1; k <= this.degree; k++)
      excess = Math.max(excess, this.changes[k] + perCoefficient * this.curvatures[k]);
    return excess;
  }

  /** The least degree whose excess is at most `aim`. */
  degreeFor(aim: number): number {
    let degree = 1;
    while (this.excessAt(degree) > aim) degree++;
    return degree;
  }

  /** The factor by which the last coefficients fall with each degree. */
  get decay(): number {
    return this.degree < 4 ? NaN : this.decayOver(this.degree - this.span, this.degree);
  }

  /** Whether they fall as a power does, and pile up at the lower end, and at the upper one. */
  get isSingularAt(): boolean[] {
    const { decay, degree, span } = this;
    const earlier = this.decayOver(Math.max(2, degree - 2 * span), degree - span);
    const isPower = decay < FLAT_DECAY || decay < Math.min(earlier, SLOW_DECAY);
    return this.coherences.map((share) => isPower && share > COHERENT);
  }

  /** The same by less evidence, for an element that fitted its start and is too wide for a new layer. */
  get showsLayerAt(): boolean[] {
    const { decay, coherences } = this;
    const showsAny = decay < SLOW_DECAY && Math.max(...coherences) > COHERENT;
    return coherences.map((share) => showsAny && share > COHERENT / 2);
  }

  /** The slope of the last terms at each end, as a share of what it would be with no cancellation. */
  private get coherences(): number[] {
    const slopes = mapped(this.worst.series, (term, k) => (2 * k > this.degree ? k * k * term : 0));
    return [-1, 1].map((end) => Math.abs(chebyshevValue(slopes, end)) / sumOfMagnitudes(slopes));
  }

  private get span(): number {
    return 2 * Math.max(1, Math.floor(this.degree / 4));
  }

  /** Pairs of coefficients even out a parity. */
  private decayOver(from: number, to: number): number {
    const pair = (k: number): number => largestMagnitude(this.worst.series, k - 1, k + 1);
    return (pair(from) / pair(to)) ** (1 / (to - from));
  }

  private add({ unknown, breadth }: Cut, series: Vector): void {
    const { changes, curvatures, degree } = this;
    const { change, curvature, area } = this.priced.prices[unknown];
    const share = Math.min(1, (this.width * breadth) / area);
    const noise = NOISE * largestMagnitude(series);
    for (let k = 1; k <= degree; k++) {
      if (!(Math.abs(series[k]) > noise)) continue;
      const size = share * Math.abs(series[k]);
      changes[k] = Math.max(changes[k], change * size);
      curvatures[k] = Math.max(curvatures[k], curvature[this.priced.direction] * size);
      if (k >= degree - 1 && change * size > this.worst.cost)
        this.worst = { cost: change * size, series };
    }
  }
}
