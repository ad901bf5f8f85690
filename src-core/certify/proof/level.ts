import { combine, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Element } from '../companion/element.ts';
import { fitInitialData, type InitialFit } from '../companion/initial-profile.ts';
import { Profile } from '../companion/profile.ts';
import type { Slab } from '../companion/slab.ts';
import { addValueSeries, DEGREE, LOCAL_SIZE, valueSeries } from '../models/basis.ts';
import { sizesOn, type Support } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import type { Cause } from './barrier.ts';
import { Bump } from './bump.ts';
import type { IntervalLoad } from './interval-load.ts';

/** A part of a profile, which may stand for several merged elements. */
interface Piece {
  readonly element: Element;
  readonly local: Vector;
  /** Bounds how far merging has moved the function. */
  readonly change: number;
}

export interface Merge extends Piece {
  /** The new function less the old, on each half. */
  readonly differences: readonly Vector[];
}

/**
 * The profile that a slab starts from, with loads for all that sets it apart from u⁰ or from the
 * slab before: §3.5 of the proof. There is no other way to change it, so no change goes uncounted.
 */
export class Level {
  private constructor(
    private readonly model: ModelledProblem,
    readonly t: number,
    readonly profile: Profile,
    readonly changes: readonly IntervalLoad[],
    /** At t = 0, where halving fits u⁰ afresh. */
    private readonly start?: { readonly fit: InitialFit; readonly bumps: readonly Bump[] },
  ) {}

  static initial(
    model: ModelledProblem,
    elements: readonly Element[],
    bumps: readonly Bump[] = model.problem.masses.map((mass) => new Bump(mass, elements)),
    earlier?: InitialFit,
  ): Level {
    const fit = fitInitialData(model, elements, earlier);
    const profile = bumps.reduce((sum, bump) => bump.addTo(sum), fit.profile);
    const changes = [...initialDefects(model, fit), ...bumps.flatMap((bump) => bump.defects())];
    return new Level(model, 0, profile, changes, { fit, bumps });
  }

  /** At t = 0, the same mesh with u⁰ modelled afresh. */
  remodelled(): Level {
    const { model, profile, start } = this;
    return start ? Level.initial(model, profile.elements, start.bumps) : this;
  }

  static zero(model: ModelledProblem, elements: readonly Element[]): Level {
    return new Level(model, 0, new Profile(elements, zeros(elements.length * DEGREE + 1)), []);
  }

  static after(model: ModelledProblem, { end, final }: Slab): Level {
    return new Level(model, end, final, []);
  }

  /** After the start, this changes the function by its rounding alone. */
  halved(chosen: readonly boolean[]): Level {
    const { model, t, profile, changes, start } = this;
    const { elements, values } = profile;
    const finer = profile.split(chosen);
    if (start) return Level.initial(model, finer.elements, start.bumps, start.fit);
    const rounding = elements.map((_, e) => SUM_ROUNDING * sizesOn([values], e * DEGREE).value);
    return new Level(model, t, finer, [...changes, change('roundOff', t, elements, rounding)]);
  }

  /** Merges siblings, and then their parents, wherever that is wanted. */
  merged(isWanted: (merge: Merge) => boolean): Level {
    const { model, t, profile, changes } = this;
    const pieces: Piece[] = [];
    profile.elements.forEach((element, e) => {
      let piece: Piece = { element, local: profile.local(e), change: 0 };
      for (let both; (both = merge(pieces.at(-1), piece)) && isWanted(both); pieces.pop())
        piece = both;
      pieces.push(piece);
    });
    if (pieces.length === profile.elements.length) return this;
    const coarse = Profile.join(pieces.map(({ element, local }) => [element, local]));
    const sizes = pieces.map((piece) => piece.change);
    return new Level(model, t, coarse, [...changes, change('space', t, coarse.elements, sizes)]);
  }
}

function change(
  cause: Cause,
  t: number,
  supports: readonly Support[],
  spread: readonly number[],
): IntervalLoad {
  return { cause, start: t, end: t, supports, spread };
}

/** u⁰ − Ũ(0). */
function initialDefects(model: ModelledProblem, { profile, initial }: InitialFit): IntervalLoad[] {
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
    model.initial.slivers({ x0, x1, t0: 0, t1: 0 }, initial[e], 'x'),
  );
  // A pole is modelled by 0, so all of its mass is missed.
  const poles = initial.some(({ pole }) => pole) && initial.map(({ pole }) => pole?.integral ?? 0);
  return [
    { ...change('space', 0, elements, misfit), ...(poles && { masses: poles }) },
    change('roundOff', 0, elements, rounding),
    change(
      'roundOff',
      0,
      slivers.map(({ from, to }) => ({ left: from, right: to })),
      slivers.map(({ error }) => error),
    ),
  ];
}

/** One polynomial in place of two, if they are on the halves of one element. */
function merge(first: Piece | undefined, second: Piece): Merge | undefined {
  const element = second.element.parent;
  if (!element || first?.element.parent !== element) return undefined;
  const halves = [first.local, second.local] as const;
  const local = element.project(halves);
  const differences = element
    .restrict(local)
    .map((half, side) => combine(half, 1, half, -1, halves[side]));
  const largest = Math.max(...differences.map((each) => sumOfMagnitudes(valueSeries(each))));
  const rounding = SUM_ROUNDING * sizesOn([local], 0).value;
  const earlier = Math.max(first.change, second.change);
  return { element, local, differences, change: earlier + largest + rounding };
}
