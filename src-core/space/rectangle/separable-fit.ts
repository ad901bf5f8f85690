// An operator is separable if, with s along one axis and r across it, it is
//
//     w(r)·[σρ(s) + an operator in s] + v(s)·[a symmetric operator in r].
//
// The modes in r then leave one banded system in s for each. This file finds a separable operator
// near a given one. It only preconditions, so all of it is heuristic.
import { type Direction, holdsUnknown } from '../../formula/plane.ts';
import { largestMagnitude, sum, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Pencil } from './cross-modes.ts';
import type { LineCoefficients } from './line-operator.ts';
import type { OwnOperator } from './own-operator.ts';

/** A misfit below this is round-off. */
export const SEPARABLE = 1e-13;
/** A coefficient that vanishes somewhere counts as this share of its largest value there. */
const LEAST_SHARE = 1e-2;
/** The weight w is a compromise between ρ and a. It follows an a(u), which may vanish, down to this share. */
const LEAST_RATIO = 0.25;
/** Drift and reactions are weighed against a shift of this over T. */
const TYPICAL_SHIFT = 30;
/** A side matters less than the inside, by about this factor. */
const SIDE_WEIGHT = 0.1;
/** The modes are those of the longer axis only if it has at most this many times the nodes. */
const MOST_ASPECT = 3;

export interface SeparableFit {
  /** That of s. */
  readonly direction: Direction;
  readonly pencil: Pencil;
  readonly line: LineCoefficients;
  readonly rho: Vector;
  readonly v: Vector;
  /** About the factor by which one correction with it leaves an error. */
  readonly misfit: number;
  /** What it misses: a share of ρ or a, and over ρ a drift along x and along y, and a reaction. */
  readonly gaps: {
    readonly spread: number;
    readonly drifts: readonly number[];
    readonly reaction: number;
  };
}

/** The separable operators near one unknown's own. */
export class Separation {
  constructor(private readonly own: OwnOperator) {}

  /** The better of the two ways to separate it. */
  bestFit(): SeparableFit {
    const { axes } = this.own.grid;
    const [long, short] = axes[0].size >= axes[1].size ? ([0, 1] as const) : ([1, 0] as const);
    const usual = this.fit(long);
    if (usual.misfit < SEPARABLE || axes[long].size > MOST_ASPECT * axes[short].size) return usual;
    const other = this.fit(short);
    return other.misfit < usual.misfit / 2 ? other : usual;
  }

  fit(direction: Direction, pencil = this.pencilAcross(direction)): SeparableFit {
    const { grid } = this.own;
    const cross = direction === 0 ? 1 : 0;
    const zero = zeros(grid.axes[direction].points.length);
    const split = (values: Vector | undefined, by: Vector, middle: Middle): Split =>
      values ? this.split(values, direction, by, middle) : { profile: zero, gap: 0, spread: 0 };
    const rho = split(this.own.rho, pencil.w, geometric);
    const a = split(this.own.factor(direction, direction), pencil.w, arithmetic);
    const v = split(this.own.factor(cross, cross), pencil.a, arithmetic);
    const [q, b, c] = [
      this.own.factor(direction),
      this.own.factor('source', direction),
      this.own.factor('source'),
    ].map((values) => split(values, pencil.w, arithmetic));
    const ends = this.robin(direction, pencil.w);
    const crossEnds = this.robin(cross, v.profile);

    const capacity = mean(rho.profile);
    const shift = TYPICAL_SHIFT / grid.data.finalTime;
    const speed = ({ profile }: Split): number => 2 * Math.sqrt((shift * mean(profile)) / capacity);
    const crossDrifts = [this.own.factor(cross), this.own.factor('source', cross)];
    const along = (q.gap + b.gap) / capacity;
    const across =
      sum(crossDrifts.map((values) => (values ? largestMagnitude(values) : 0))) / capacity;
    const gaps = {
      spread: Math.max(rho.spread, a.spread, v.spread),
      drifts: direction === 0 ? [along, across] : [across, along],
      reaction: c.gap / capacity,
    };
    const misfit = sum([
      gaps.spread + along / speed(a) + across / speed(v) + gaps.reaction / shift,
      ...[...ends, ...crossEnds].map(({ spread }) => SIDE_WEIGHT * spread),
      ...crossEnds.map(({ alpha }, end) => SIDE_WEIGHT * spreadOf(alpha, pencil.alphas[end])),
    ]);
    const alphas = ends.map(({ alpha }) => alpha);
    const line = { a: a.profile, q: q.profile, b: b.profile, c: c.profile, alphas };
    return { direction, pencil, line, rho: rho.profile, v: v.profile, misfit, gaps };
  }

  private pencilAcross(direction: Direction): Pencil {
    const { axes, data } = this.own.grid;
    const cross = direction === 0 ? 1 : 0;
    const ones = zeros(axes[cross].points.length).fill(1);
    const across = (values = this.own.rho): Vector => {
      const along = this.split(values, direction, ones, geometric).profile;
      return normalised(this.split(values, cross, along, geometric).profile);
    };
    const [ofRho, ofA] = [across(this.own.rho), across(this.own.factor(direction, direction))];
    const ratios = normalised(ofA.map((value, k) => value / ofRho[k]));
    const { diffusion } = data.rectangle.equations[this.own.unknown];
    const least = holdsUnknown(diffusion[direction].expression) ? LEAST_RATIO : 0;
    const w = normalised(ofRho.map((value, k) => value * Math.sqrt(Math.max(ratios[k], least))));
    const crossDiffusion = this.own.factor(cross, cross) ?? this.own.rho;
    const a = across(crossDiffusion);
    const v = this.split(crossDiffusion, direction, a, arithmetic).profile;
    const alphas = this.robin(cross, v).map(({ alpha }) => Math.max(alpha, 0));
    return { axis: axes[cross], a, w, alphas };
  }

  /** For both sides with this normal, the constant α that comes nearest once it is times `by`. */
  private robin(direction: Direction, by: Vector): { alpha: number; spread: number }[] {
    return this.own.sideFactors(direction).map((values) => {
      if (!values) return { alpha: Infinity, spread: 0 };
      const alphas = values.map((value, k) => (by[k] > 0 ? -value / by[k] : 0));
      const [least, most] = [Math.min(...alphas), Math.max(...alphas)];
      return { alpha: arithmetic(least, most), spread: spreadOf(least, most) };
    });
  }

  /** The profile along a direction whose product with `by`, across it, comes nearest to the values. */
  private split(values: Vector, direction: Direction, by: Vector, middle: Middle): Split {
    const width = this.own.grid.axes[0].points.length;
    const [along, across] = direction === 0 ? [1, width] : [width, 1];
    const profile = zeros(values.length / by.length);
    let [gap, spread] = [0, 0];
    for (let i = 0; i < profile.length; i++) {
      let least = Infinity;
      let most = -Infinity;
      for (let j = 0; j < by.length; j++) {
        const ratio = values[i * along + j * across] / by[j];
        if (ratio < least) least = ratio;
        if (ratio > most) most = ratio;
      }
      profile[i] = middle(least, most) || 0;
      gap = Math.max(gap, (most - least) / 2);
      spread = Math.max(spread, spreadOf(least, most));
    }
    return { profile, gap, spread };
  }
}

/** A profile, with the largest absolute and relative distance of any value from it. */
interface Split {
  readonly profile: Vector;
  readonly gap: number;
  readonly spread: number;
}

type Middle = (least: number, most: number) => number;

const arithmetic: Middle = (least, most) => (least + most) / 2;
const geometric: Middle = (least, most) =>
  least === most ? Math.max(most, 0) : Math.sqrt(Math.max(least, LEAST_SHARE ** 2 * most) * most);

function spreadOf(first: number, second: number): number {
  return first === second ? 0 : Math.abs(first - second) / (Math.abs(first) + Math.abs(second));
}

function mean(values: Vector): number {
  return sum(values) / values.length;
}

function normalised(profile: Vector): Vector {
  const largest = largestMagnitude(profile);
  return profile.map((value) => (value > 0 ? value / largest : LEAST_SHARE));
}
