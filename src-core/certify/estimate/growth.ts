import type { Slab } from './slab.ts';

/** The outer ones of three Gauss points, which keep off the ends of a slab, where its slope is worst. */
const GAUSS = Math.sqrt(3 / 5);

// Empirical.
/** A change that speeds up is followed to this times √level of itself, however small it is. */
const GROWTH_ACCURACY = 0.3;
/** A smaller change, relative to the unknown's scale, is round-off. */
const ROUND_OFF = 1e-12;
/** A step may go this share of the way to a singularity, and shrinks by at most the second. */
const APPROACH = 0.6;
const MOST_SHRINKING = 0.25;
/** A singularity is looked for once the speed grows by this factor within a step. */
const STEEP = 1.5;

/** Limits the steps of a solution that speeds up, in two ways that its local error does not show. */
export class Growth {
  private speeds: readonly number[] = [];

  constructor(private readonly level: number) {}

  /** The longest step that should follow a slab. */
  longestAfter(slab: Slab, scales: readonly number[]): number {
    const tau = slab.end - slab.start;
    const earlier = this.speeds;
    const changes = scales.map((_, i) => Math.max(...slab.sizes(i, 1)));
    this.speeds = changes.map((change) => change / tau);
    const limits = changes.map((change, i) => {
      if (!(this.speeds[i] > earlier[i] && change > ROUND_OFF * scales[i])) return Infinity;
      // A long implicit step damps an instability that is still too small to count as an error.
      const isRough = Math.max(...slab.sizes(i)) > GROWTH_ACCURACY * Math.sqrt(this.level) * change;
      const safe = Math.max(MOST_SHRINKING * tau, APPROACH * timeToSingularity(slab, i));
      return isRough ? Math.min(tau, safe) : safe;
    });
    return Math.min(...limits);
  }
}

/**
 * A step across a blow-up has no solution, which Newton's iteration takes long to find out. If the
 * speed goes as a power of the time left, the time in which it grows by e falls linearly to 0.
 */
function timeToSingularity(slab: Slab, unknown: number): number {
  const [first, middle, last] = [-GAUSS, 0, GAUSS].map((at) => slab.speed(unknown, at));
  const [before, after] = [Math.log(middle / first), Math.log(last / middle)];
  if (!(last > STEEP * first && after > before && before > 0)) return Infinity;
  const gap = (GAUSS * (slab.end - slab.start)) / 2;
  return gap * (before / (after - before) + 1 / 2 - 1 / GAUSS);
}
