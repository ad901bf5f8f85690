import { times } from '../../../numerics/vector.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import { NOTCH_DEPTH } from '../../proof/notch.ts';

// How diffusion flattens a load: §3 of docs/rectangles.md.

/** Bounds on the operator ρ∂ₜ − div(a∇) + b·∇ over the whole rectangle, at all times so far. */
export interface KernelBounds {
  readonly leastCapacity: number;
  readonly mostCapacity: number;
  readonly leastDiffusion: Pair<number>;
  /** Of a/ρ, of |b|/√(aρ), and of |b − a′|/ρ. */
  readonly diffusivity: Pair<number>;
  readonly velocity: Pair<number>;
  readonly drift: Pair<number>;
}

/** What a direction has for the kernel: its length, and its walls or its seam. */
export interface Across {
  readonly length: number;
  readonly walls: number;
  readonly isRing: boolean;
}

export function worstOf(a: KernelBounds, b: KernelBounds): KernelBounds {
  const both = (
    pick: typeof Math.max,
    key: 'leastDiffusion' | 'diffusivity' | 'velocity' | 'drift',
  ): Pair<number> => [pick(a[key][0], b[key][0]), pick(a[key][1], b[key][1])];
  return {
    leastCapacity: Math.min(a.leastCapacity, b.leastCapacity),
    mostCapacity: Math.max(a.mostCapacity, b.mostCapacity),
    leastDiffusion: both(Math.min, 'leastDiffusion'),
    diffusivity: both(Math.max, 'diffusivity'),
    velocity: both(Math.max, 'velocity'),
    drift: both(Math.max, 'drift'),
  };
}

/** Σ 2^(−k/2), over the rounds of Moser's iteration. */
const DRIFT_GROWTH = 1 + Math.SQRT2;

export class Kernel {
  private readonly speed: number;

  /** @param flattens Whether the unknown diffuses, with a capacity that is the same at all times. */
  constructor(
    readonly bounds: KernelBounds,
    private readonly directions: Pair<Across>,
    private readonly flattens: boolean,
  ) {
    this.speed = Math.hypot(...bounds.velocity);
  }

  /** §3.1: the largest effect of a unit mass of at least this age. */
  height(age: number): number {
    if (!this.flattens) return Infinity;
    const { leastCapacity, mostCapacity, leastDiffusion } = this.bounds;
    // Any shorter time gives a bound too, and past this one the drift would make it worse.
    const time = Math.min(age, (2 / (DRIFT_GROWTH * this.speed)) ** 2);
    const [x, y] = this.directions.map(({ length, walls, isRing }, d) => {
      const free = 1 / Math.sqrt((4 * Math.PI * leastDiffusion[d] * time) / mostCapacity);
      if (isRing) return free + 1 / length;
      return [2 * free + 1 / length, 2 * free, free][walls];
    });
    const growth = Math.exp(DRIFT_GROWTH * times(this.speed, Math.sqrt(time)));
    return 4 * (mostCapacity / leastCapacity) * growth * ((x * y) / leastCapacity);
  }

  /** §3.2: the largest effect of a line load that lasts this long, and asks for a unit slope. */
  notch(direction: 0 | 1, room: number, duration: number): number {
    const bending = 4 * this.bounds.diffusivity[direction] * duration;
    const reach = Math.min(room, Math.sqrt(bending / NOTCH_DEPTH));
    if (reach === 0) return duration === 0 ? 0 : Infinity;
    return NOTCH_DEPTH * reach + bending / reach + this.bounds.drift[direction] * duration;
  }
}
