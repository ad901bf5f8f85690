import type { Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import type { Random } from '../random.ts';
import { Frame, rounded } from '../typed/frame.ts';
import { minus, over, plus, type Term, times, x, y } from '../typed/term.ts';

/** One direction of a rectangle. */
export class Axis {
  readonly variable: Term;
  readonly to: number;

  constructor(
    private readonly frame: Frame,
    readonly name: 'x' | 'y',
    readonly from: number,
    readonly length: number,
    readonly isPeriodic: boolean,
  ) {
    this.variable = { x, y }[name];
    this.to = this.isFar ? from + length : rounded(from + length, 14);
  }

  get isFar() {
    return Math.abs(this.from) > this.length;
  }

  /** The coordinate, scaled to [0, 1]. */
  get unit() {
    return over(minus(this.variable, this.from), this.length);
  }

  /** Far from the origin it is a double, as the rounding of a decimal would move the solution. */
  place(share: number) {
    return this.isFar
      ? this.from + (Math.round(share * 1024) / 1024) * this.length
      : rounded(this.from + share * this.length, 7);
  }

  /** Places inside, in increasing order and apart. */
  places(count: number) {
    const share = (i: number) => rounded((i + this.frame.random.between(0.2, 0.8)) / count, 2);
    return Array.from({ length: count }, (_, i) => this.place(share(i)));
  }

  /** `values[i]` between `edges[i − 1]` and `edges[i]`. */
  layers(edges: number[], values: number[]): Term {
    const rise = (i: number) => rounded(values[i + 1] - values[i], 12);
    const steps = edges.map((edge, i) => times(rise(i), this.frame.step(this.variable, edge)));
    return plus(values[0], ...steps);
  }
}

export interface Shape {
  /** The chance that a direction is periodic. */
  periodic?: number;
  isThin?: boolean;
}

/** A rectangle with the units of a frame, whose interval is its extent in x. */
export class Plate extends Frame {
  readonly axes: Pair<Axis>;

  constructor(random: Random, fourier: number, { periodic = 0, isThin }: Shape = {}) {
    super(random, 'slab', fourier);
    const alongX = new Axis(this, 'x', this.left, this.length, random.chance(periodic));
    const aspect = random.pick(isThin ? [1 / 256, 1 / 64, 1 / 16, 16, 64] : [1, 1, 0.5, 2]);
    const height = rounded(aspect * this.length, 12);
    const bottom = alongX.isFar
      ? random.pick([0, -1, 1]) * Math.round(random.logBetween(1e2, 1e4))
      : random.pick([0, 0, -0.5]) * height;
    this.axes = [alongX, new Axis(this, 'y', bottom + 0, height, random.chance(periodic))];
  }

  /** A coefficient of reaction that acts so many times within T. */
  rate(count: number) {
    return rounded((count * this.capacity) / this.finalTime);
  }

  /** A coefficient of drift that carries so many lengths of an axis within T. */
  speed({ length }: Axis, count: number) {
    return rounded((count * this.capacity * length) / this.finalTime);
  }
}

export const both = <Item>(make: (direction: 0 | 1) => Item): Pair<Item> => [make(0), make(1)];
