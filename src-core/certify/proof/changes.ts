import { combine, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Element } from '../companion/element.ts';
import type { InitialFit } from '../companion/initial-profile.ts';
import type { Profile } from '../companion/profile.ts';
import { addValueSeries, DEGREE, LOCAL_SIZE, valueSeries } from '../models/basis.ts';
import { sizesOn } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import type { Cause, Load, Support } from './load.ts';

// The defects of Ũ at the start of a slab: §3.5 of the proof.

export function change(
  cause: Cause,
  t: number,
  supports: readonly Support[],
  spread: readonly number[],
): Load {
  return { cause, start: t, end: t, supports, spread };
}

/** u⁰ − Ũ(0). */
export function initialDefects(model: ModelledProblem, { profile, initial }: InitialFit): Load[] {
  const { elements } = profile;
  const misfit = initial.map(({ series, inSpace, inTime }, e) => {
    const gap = zeros(Math.max(LOCAL_SIZE, series.length));
    gap.set(series);
    return inSpace + inTime + sumOfMagnitudes(addValueSeries(profile.values, e * DEGREE, -1, gap));
  });
  const rounding = initial.map(
    ({ rounding }, e) => rounding + SUM_ROUNDING * sumOfMagnitudes(profile.local(e)),
  );
  const slivers = elements.flatMap(({ left: x0, right: x1 }, e) =>
    initial[e].onSlivers > 0
      ? model.initial.slivers({ x0, x1, t0: 0, t1: 0 }, initial[e], 'x')
      : [],
  );
  return [
    change('space', 0, elements, misfit),
    change('roundOff', 0, elements, rounding),
    change(
      'roundOff',
      0,
      slivers.map(({ from, to }) => ({ left: from, right: to })),
      slivers.map(({ error }) => error),
    ),
  ];
}

/** Halving elements changes the function by its rounding alone. */
export function halvingDefect({ elements, values }: Profile, t: number): Load {
  const rounding = elements.map((_, e) => SUM_ROUNDING * sizesOn([values], e * DEGREE).value);
  return change('roundOff', t, elements, rounding);
}

/** One polynomial in place of two on the halves of an element. */
export interface Merge {
  readonly local: Vector;
  /** The new function less the old, on each half. */
  readonly differences: readonly Vector[];
  /** Bounds their size. */
  readonly change: number;
}

export function merge(parent: Element, halves: readonly [Vector, Vector]): Merge {
  const local = parent.project(halves);
  const differences = parent
    .restrict(local)
    .map((half, side) => combine(half, 1, half, -1, halves[side]));
  const largest = Math.max(...differences.map((each) => sumOfMagnitudes(valueSeries(each))));
  return { local, differences, change: largest + SUM_ROUNDING * sizesOn([local], 0).value };
}
