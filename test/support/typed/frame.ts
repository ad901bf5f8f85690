import type { Symmetry, TableRows } from '../../../src-core/index.ts';
import type { Random } from '../random.ts';
import {
  applied,
  cos,
  lift,
  minus,
  named,
  ONE,
  over,
  plus,
  power,
  ramp,
  sin,
  step,
  t,
  type Term,
  times,
  x,
} from './term.ts';

export const GEOMETRIES = ['slab', 'cylinder', 'sphere', 'tube', 'shell', 'ring'] as const;
export type Geometry = (typeof GEOMETRIES)[number];

/** The ways in which a coefficient may depend on t. */
export const VARIATIONS = ['smooth', 'kink', 'jump', 'table'] as const;
export type Variation = 'steady' | (typeof VARIATIONS)[number];

const RADIAL_POWER = { slab: 0, ring: 0, cylinder: 1, tube: 1, sphere: 2, shell: 2 };

export const rounded = (value: number, digits = 3) => Number(value.toPrecision(digits));

/** The domain and the units of one problem, and the parameters and tables that its file needs. */
export class Frame {
  readonly left: number;
  readonly right: number;
  readonly length: number;
  readonly finalTime: number;
  /** The sizes of u, of the capacity and of the diffusion. */
  readonly size: number;
  readonly capacity: number;
  readonly diffusion: number;
  readonly parameters: Record<string, number> = {};
  readonly tables: Record<string, TableRows> = {};
  /** The m of the volume element xᵐ dx. */
  readonly m: number;
  private readonly isFar: boolean;

  /** `fourier` is T in units of the time that diffusion takes to cross the domain. */
  constructor(
    readonly random: Random,
    readonly geometry: Geometry,
    fourier: number,
    origin: 'anywhere' | 'near' | 'zero' = 'anywhere',
  ) {
    this.m = RADIAL_POWER[geometry];
    const mayMove = origin !== 'zero' && !this.hasCentre;
    this.isFar = mayMove && origin === 'anywhere' && random.chance(0.15);
    const hasUnits = random.chance(0.4);
    const unit = (low: number, high: number) => (hasUnits ? random.logBetween(low, high) : 1);
    this.length = this.isFar ? random.pick([0.5, 1, 4]) : unit(1e-6, 1e3) * random.pick([1, 2]);
    const offset = this.m > 0 ? random.logBetween(0.02, 3) : random.pick([0, 0, -0.5]);
    this.left = this.isFar
      ? Math.round(random.logBetween(1e2, 1e6)) * (this.m > 0 ? 1 : random.pick([1, -1]))
      : rounded(mayMove ? offset * this.length : 0, 4);
    this.right = rounded(this.left + this.length, 12);
    this.finalTime = hasUnits ? unit(1e-6, 1e8) : random.logBetween(0.3, 3);
    this.size = unit(1e-6, 1e6);
    this.capacity = random.pick([1, unit(1e-3, 1e7)]);
    this.diffusion = rounded((fourier * this.capacity * this.length ** 2) / this.finalTime);
  }

  get symmetry(): Symmetry {
    return (['slab', 'cylinder', 'sphere'] as const)[this.m];
  }

  get hasCentre() {
    return this.geometry === 'cylinder' || this.geometry === 'sphere';
  }

  /** x, scaled to [0, 1]. */
  get xi() {
    return over(minus(x, this.left), this.length);
  }

  /** t, scaled to [0, 1]. */
  get tau() {
    return over(t, this.finalTime);
  }

  /** Far from the origin it is a double, as the rounding of a decimal would move the solution. */
  place(share: number) {
    return this.isFar
      ? this.left + (Math.round(share * 256) / 256) * this.length
      : rounded(this.left + share * this.length, 7);
  }

  /** Places inside the domain, in increasing order and apart. */
  places(count: number) {
    const share = (i: number) => rounded((i + this.random.between(0.2, 0.8)) / count, 2);
    return Array.from({ length: count }, (_, i) => this.place(share(i)));
  }

  instant(low = 0.1, high = 0.8) {
    return rounded(this.finalTime * this.random.between(low, high));
  }

  /** A number, which may be given a name. */
  constant(name: string, value: number): Term {
    if (value === 1 || name in this.parameters || this.random.chance(0.4)) return lift(value);
    this.parameters[name] = value;
    return named(name, value);
  }

  step(variable: Term, point: number): Term {
    const beyond = minus(variable, point).text;
    const spellings = [undefined, undefined, `UnitStep(${beyond})`, `heaviside(${beyond})`];
    return step(variable, point, this.random.pick(spellings));
  }

  /** `values[i]` between `edges[i − 1]` and `edges[i]`. */
  layers(edges: number[], values: number[]): Term {
    const rise = (i: number) => rounded(values[i + 1] - values[i], 12);
    return plus(values[0], ...edges.map((edge, i) => times(rise(i), this.step(x, edge))));
  }

  /** A table over all of x or of t, with its knots and its integral from the first of them. */
  table(variable: Term, values: number[]) {
    const inner = values.length - 2;
    const instant = (i: number) => this.instant((i + 0.2) / inner, (i + 0.8) / inner);
    const knots =
      variable === x
        ? [this.left, ...this.places(inner), this.right]
        : [0, ...values.slice(2).map((_, i) => instant(i)), this.finalTime];
    const slopes = knots.slice(1).map((to, i) => (values[i + 1] - values[i]) / (to - knots[i]));
    const bends = (shape: (knot: number) => Term) =>
      slopes.slice(1).map((slope, i) => times(slope - slopes[i], shape(knots[i + 1])));

    const name = `data${Object.keys(this.tables).length + 1}`;
    const lists = [knots, values].map((list) => `[${list.join(', ')}]`).join(', ');
    const call = `${name}(${variable.text})`;
    const inline = [`interp1(${lists}, ${variable.text})`, `np.interp(${variable.text}, ${lists})`];
    const text = this.random.pick([call, call, ...inline]);
    if (text === call) this.tables[name] = knots.map((knot, i) => [knot, values[i]]);

    const value = (at: number) => {
      const i = slopes.findIndex((_, j) => at <= knots[j + 1] || j === inner);
      return values[i] + slopes[i] * (at - knots[i]);
    };
    const slope = () => plus(slopes[0], ...bends((knot) => step(variable, knot)));
    const run = minus(variable, knots[0]);
    const squares = plus(
      times(slopes[0], power(run, 2)),
      ...bends((knot) => power(ramp(variable, knot), 2)),
    );
    const integral = plus(times(values[0], run), over(squares, 2));
    return { term: applied(text, variable, value, slope), knots, integral };
  }

  /** A positive factor D(t), and the clock ∫ D dt by which an operator with that factor is steady. */
  modulation(variation: Variation): { factor: Term; clock: Term } {
    const { random, finalTime } = this;
    const [change, from] = [
      random.pick([random.between(-0.8, -0.2), random.between(0.3, 3)]),
      this.instant(),
    ];
    switch (variation) {
      case 'steady':
        return { factor: ONE, clock: t };
      case 'smooth': {
        const [depth, rate] = [
          random.between(-0.8, 0.8),
          rounded(random.between(1, 7) / finalTime),
        ];
        const angle = times(rate, t);
        const lead = over(times(depth, minus(1, cos(angle))), rate);
        return { factor: plus(1, times(depth, sin(angle))), clock: plus(t, lead) };
      }
      case 'kink':
        return {
          factor: plus(1, over(times(change, ramp(t, from)), finalTime)),
          clock: plus(t, over(times(change / 2, power(ramp(t, from), 2)), finalTime)),
        };
      case 'jump':
        return {
          factor: plus(1, times(change, this.step(t, from))),
          clock: plus(t, times(change, ramp(t, from))),
        };
      case 'table': {
        const { term, integral } = this.table(
          t,
          random.several(3, 6, () => random.between(0.3, 2)),
        );
        return { factor: term, clock: integral };
      }
    }
  }
}
