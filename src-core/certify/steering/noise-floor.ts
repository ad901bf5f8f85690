import type { Cost } from './costs.ts';

// Empirical: they affect the work, never the bound.
/** Levels that are off by their rounding can leave a residual that costs this many times as much. */
const MOST_GAIN = 1024;
/** A refinement that cuts a cost by less than this factor has not helped. */
const PROGRESS = 1.5;

/** The cost below which refinement would only chase round-off. */
export class NoiseFloor {
  private gain = 0;
  /** A slab inherits the noise of the one before it, however short it is itself. */
  private inherited = 0;

  get latest(): number {
    return this.inherited;
  }

  under({ roundOff, inLevels }: Cost): number {
    return roundOff < Infinity ? Math.max(roundOff, this.inherited, this.gain * inLevels) : 0;
  }

  /** A small cost that a refinement did not reduce shows how much the rounding is magnified. */
  observe(before: Cost, after: Cost): void {
    const [earlier, later] = [before, after].map(({ time, space }) => Math.max(time, space));
    const gain = later / after.inLevels;
    if (PROGRESS * later > earlier && gain < MOST_GAIN) this.gain = Math.max(this.gain, 2 * gain);
  }

  accept({ roundOff }: Cost): void {
    this.inherited = roundOff < Infinity ? roundOff : 0;
  }
}
