import { combine, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import { relativeSize } from './sizes.ts';

/**
 * Extrapolates from the latest values of a solution, by Newton's divided differences. The series is
 * cut off where its terms stop falling, so rough or oscillating values give a cautious guess.
 */
export class Predictor {
  /** The latest first. */
  private times: number[] = [];
  /** Entry k is the divided difference of the latest k + 1 values, in units of the time `unit`. */
  private readonly differences: Vector[];
  private spare: Vector;
  private unit = 1;

  constructor(space: Space, degree: number) {
    this.differences = Array.from({ length: degree + 1 }, () => space.vector());
    this.spare = space.vector();
  }

  add(t: number, value: Vector): void {
    const { differences } = this;
    if (!(t > this.times[0])) this.times = [];
    if (this.times.length === 1) this.unit = t - this.times[0];
    const times = (this.times = [t, ...this.times.slice(0, differences.length - 1)]);
    this.spare.set(value);
    for (let k = 0; k < times.length; k++) {
      const [newer, older] = [this.spare, differences[k]];
      differences[k] = newer;
      this.spare = older;
      if (k + 1 === times.length) break;
      const perSpan = this.unit / (t - times[k + 1]);
      for (let i = 0; i < older.length; i++) older[i] = (newer[i] - older[i]) * perSpan;
    }
  }

  /** The increments from `level` to the given times. They are zero unless it is the latest value. */
  predict(
    level: Vector,
    at: readonly number[],
    sizes: Vector,
    increments: readonly Vector[],
  ): void {
    const { differences } = this;
    if (!level.every((value, i) => value === differences[0][i])) this.times = [];
    const factors = at.map(() => 1);
    for (const increment of increments) increment.fill(0);
    for (let k = 1, previous = 1; k < this.times.length; k++) {
      at.forEach((t, i) => (factors[i] *= (t - this.times[k - 1]) / this.unit));
      const size = Math.abs(factors[at.length - 1]) * relativeSize([differences[k]], sizes);
      if (!(size < previous)) break;
      increments.forEach((z, i) => combine(z, 1, z, factors[i], differences[k]));
      previous = size;
    }
  }
}
