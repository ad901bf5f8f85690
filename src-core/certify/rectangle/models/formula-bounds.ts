import type { Operand } from '../../../formula/composite/composite.ts';
import {
  add,
  hull,
  type Interval,
  magnitude,
  meet,
  UNKNOWN,
  widened,
} from '../../../formula/enclosure/interval.ts';
import { contract } from '../../../numerics/tensor.ts';
import {
  combine,
  largestMagnitude,
  sum,
  sumOfMagnitudes,
  type Vector,
} from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { UNDERFLOW } from '../../models/rounding.ts';
import type { PatchFormula, PatchOf } from './patch-formula.ts';
import { Remainders } from './remainders.ts';
import { roots } from './roots.ts';
import {
  AXES,
  type Axis,
  byAxis,
  contractionRounding,
  TensorPatch,
  type Triple,
} from './tensor-patch.ts';

// Bounds on a formula of patches over their box: §5.2 of docs/rectangles.md.

export interface FormulaBounds {
  readonly range: Interval;
  /** Of the magnitude, and of its mean over x and y at any one time. */
  readonly size: number;
  readonly mean: number;
  // The proof uses none of the rest, which says what would reduce the bounds.
  readonly interpolant: TensorPatch;
  readonly rounding: number;
  /** What the interpolant may miss, by the axis along which a smaller box would miss less. */
  readonly missed: Triple;
}

// Empirical: they decide how sharp the bounds are, and never whether they hold.
/** The first grid has at most this many roots more than the patches have terms. */
const EXTRA_ROOTS = 5;
const MOST_ROOTS = 32;
/** How often a box is halved, by the number of its axes, and how often across a kink or a jump. */
const MOST_HALVINGS = [0, 12, 11, 10];
const ROUGH_HALVINGS = 4;

/** The bounds are sharpened until they miss at most `enough`, or `share` of what the samples show. */
export function boundFormula(
  formula: PatchFormula,
  patchOf: PatchOf,
  enough: number,
  share = 1 / 2,
): FormulaBounds {
  const whole = new Box(formula, formula.inputs.map(patchOf));
  const counts = whole.countsFor(enough, EXTRA_ROOTS);
  const first = whole.boundOn(counts);
  if (sum(first.missed) <= Math.max(enough, first.rounding)) return first;
  const interpolant = whole.isWhole(counts) ? first.interpolant : whole.interpolant();
  const seen = largestMagnitude(interpolant.samplesOn(interpolant.lengths)) || 0;
  const allowed = Math.max(enough, share * seen, first.rounding);
  if (sum(first.missed) <= allowed) return { ...first, interpolant };

  const sharpen = (box: Box, halvings: number): FormulaBounds => {
    const finest = box.countsFor(allowed, MOST_ROOTS);
    if (box.remainders.total(finest) <= allowed) return box.boundOn(finest);
    const axes = box.lengths.filter((length) => length > 1).length;
    if (halvings >= (box.remainders.isRough ? ROUGH_HALVINGS : MOST_HALVINGS[axes]) || axes === 0)
      return box.boundOn(box.countsFor(allowed, EXTRA_ROOTS));
    const axis = box.roughestAxis(finest);
    const [lower, upper] = [-1, 0].map((from) => sharpen(box.half(axis, from), halvings + 1));
    return joined(lower, upper, axis);
  };
  return { ...sharpen(whole, 0), interpolant };
}

function joined(a: FormulaBounds, b: FormulaBounds, axis: Axis): FormulaBounds {
  return {
    range: hull([a.range, b.range]),
    size: Math.max(a.size, b.size),
    mean: axis < 2 ? (a.mean + b.mean) / 2 : Math.max(a.mean, b.mean),
    interpolant: a.interpolant,
    rounding: Math.max(a.rounding, b.rounding),
    missed: byAxis((each) => Math.max(a.missed[each], b.missed[each])),
  };
}

/** A formula on one box. */
class Box {
  readonly lengths: Triple;
  readonly remainders: Remainders;
  private readonly terms: readonly Operand[];

  constructor(
    private readonly formula: PatchFormula,
    private readonly patches: readonly TensorPatch[],
  ) {
    this.lengths = byAxis((axis) => Math.max(1, ...patches.map(({ lengths }) => lengths[axis])));
    const operands = patches.map(({ range: { lower, upper }, error }) => ({ lower, upper, error }));
    this.terms = formula
      .enclose(operands)
      .map(({ lower, upper, error }) => ({ lower, upper, error }));
    this.remainders = new Remainders(formula, patches, this.terms, this.lengths);
  }

  /** The fewest roots that leave this remainder, but at most `extra` more than the patches' terms. */
  countsFor(remainder: number, extra: number): Triple {
    return byAxis((axis) =>
      this.remainders.countFor(axis, remainder, this.lengths[axis], this.mostRoots(axis, extra)),
    );
  }

  half(axis: Axis, from: number): Box {
    const patches = this.patches.map((patch) => patch.part(axis, from, from + 1).trimmed(axis));
    return new Box(this.formula, patches);
  }

  /** Whether `boundOn` interpolates all terms that vary. */
  isWhole(counts: Triple): boolean {
    return this.terms.every(({ lower, upper, error }, k) => {
      const remainder = sum(byAxis((axis) => this.remainders.of(k, axis, counts)));
      return remainder <= Math.max(error, (upper - lower) / 2) && remainder < Infinity;
    });
  }

  /** Of all terms, however much it may miss, with roots enough to show what the patches lack. */
  interpolant(): TensorPatch {
    const counts = byAxis((axis) => this.mostRoots(axis, EXTRA_ROOTS));
    const samples = zeros(counts[0] * counts[1] * counts[2]);
    for (const term of this.sample(counts)) combine(samples, 1, samples, 1, term);
    return boundSamples(samples, counts, 0, [0, 0, 0]).interpolant;
  }

  /** A term whose range is narrower than its remainder is replaced by the middle of that range. */
  boundOn(counts: Triple): FormulaBounds {
    const { terms, remainders } = this;
    const count = counts[0] * counts[1] * counts[2];
    const lebesgue = counts.reduce((all, each) => all * roots(each).lebesgue, 1);
    const sampled = this.sample(counts);
    const [samples, missed] = [zeros(count), [0, 0, 0] as [number, number, number]];
    let [rounding, byRange, middle] = [UNDERFLOW, 0, 0];
    terms.forEach((term, k) => {
      const inSum = (terms.length + 2) * Number.EPSILON * magnitude(term);
      const error = (lebesgue + 1) * (term.error + inSum);
      const parts = byAxis((axis) => remainders.of(k, axis, counts));
      const halfWidth = (term.upper - term.lower) / 2;
      if (error + sum(parts) < halfWidth) {
        combine(samples, 1, samples, 1, sampled[k]);
        for (const axis of AXES) missed[axis] += parts[axis];
        rounding += error;
      } else if (halfWidth < Infinity) {
        middle += term.lower + halfWidth;
        rounding += (lebesgue + 1) * inSum;
        if (sum(parts) <= error) rounding += halfWidth;
        else byRange += halfWidth;
      } else byRange = Infinity;
    });
    if (byRange > 0) missed[this.roughestAxis(counts)] += byRange;
    for (let i = 0; middle !== 0 && i < count; i++) samples[i] += middle;
    const plain = { lower: 0, upper: 0 };
    for (const term of terms) add(plain, plain, term);
    return boundSamples(samples, counts, rounding, missed, plain);
  }

  /** Along which the term with the largest remainder varies most. It only steers. */
  roughestAxis(counts: Triple): Axis {
    const { formula, patches, terms, remainders, lengths } = this;
    const misses = terms.map(({ lower, upper }, k) =>
      Math.min(upper - lower, sum(byAxis((axis) => remainders.of(k, axis, counts)))),
    );
    const worst = misses.indexOf(Math.max(...misses));
    const widths = AXES.map((axis) => {
      const operands = patches.map((patch) => {
        const [middle] = patch.series;
        const spread = sumOfMagnitudes(patch.byDegree(axis), 1);
        const { lower, upper } = patch.range;
        return {
          lower: Math.max(lower, middle - spread),
          upper: Math.min(upper, middle + spread),
          error: 0,
        };
      });
      const { lower, upper } = formula.enclose(operands)[worst];
      return lengths[axis] > 1 ? upper - lower : -1;
    });
    return widths.indexOf(Math.max(...widths)) as Axis;
  }

  private mostRoots(axis: Axis, extra: number): number {
    const least = this.lengths[axis];
    if (least === 1) return 1;
    return Math.max(least, Math.min(Math.max(least, 2 * extra) + extra, MOST_ROOTS));
  }

  private sample(counts: Triple): readonly Vector[] {
    const samples = this.patches.map((patch) => patch.samplesOn(counts));
    return this.formula.sample(samples, counts[0] * counts[1] * counts[2]);
  }
}

/** Bounds a function that is within `rounding` and `missed` of the interpolant of the samples. */
function boundSamples(
  samples: Vector,
  counts: Triple,
  rounding: number,
  missed: Triple,
  known = UNKNOWN,
): FormulaBounds {
  const [x, y, t] = counts.map(roots);
  const inTime = contract(t.transform, samples);
  const interpolant = new TensorPatch(contract(x.transform, contract(y.transform, inTime)), counts);

  let [lower, upper] = [Infinity, -Infinity];
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < lower) lower = samples[i];
    if (samples[i] > upper) upper = samples[i];
  }
  const inTransform = 8 * samples.length * contractionRounding(counts) * Math.max(-lower, upper);
  const margin = rounding + inTransform + sum(missed);
  const sag = sum(byAxis((axis) => sagOf(interpolant, axis, inTransform)));
  const { range: summed } = interpolant;
  const found = widened(
    { lower: Math.max(lower - sag, summed.lower), upper: Math.min(upper + sag, summed.upper) },
    margin,
  );
  const range = meet(found, known);

  // The interpolant is Σ ℓᵢ(x) ℓⱼ(y) times a series in t.
  let mean = margin;
  for (let j = 0, at = 0; j < counts[1]; j++) {
    for (let i = 0; i < counts[0]; i++, at += counts[2])
      mean += x.means[i] * y.means[j] * sumOfMagnitudes(inTime, at, at + counts[2]);
  }
  const size = magnitude(range);
  return { range, size, mean: mean < size ? mean : size, interpolant, rounding, missed };
}

/**
 * How far a polynomial may stray from its chords between the roots. Those are equally spaced in the
 * angle θ, and Tₖ(cos θ) bends by at most k². The coefficients are off by `rounding` in all.
 */
function sagOf(patch: TensorPatch, axis: Axis, rounding: number): number {
  const sizes = patch.byDegree(axis);
  let bend = sizes.length ** 2 * rounding;
  for (let k = 1; k < sizes.length; k++) bend += k * k * sizes[k];
  return ((Math.PI / sizes.length) ** 2 / 8) * bend;
}
