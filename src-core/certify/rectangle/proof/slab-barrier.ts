import { hull, type Interval, magnitude } from '../../../formula/enclosure/interval.ts';
import { DIRECTIONS } from '../../../formula/plane.ts';
import { sum, times } from '../../../numerics/vector.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import { PatchFormula } from '../models/patch-formula.ts';
import { fieldInput, fieldNode, SLOPES } from '../models/site-form.ts';
import type { SlabSites } from '../models/slab-sites.ts';
import { advanceAmplitudes, type AmplitudeLaw } from './amplitudes.ts';
import { type OperatorBounds, positiveRange } from './error-operator.ts';
import type { Kernel } from './kernel.ts';
import { effectOf, type SurfaceLoad } from './loads.ts';
import type { RoughPart } from './rough-part.ts';
import type { Supposition } from './slab-loads.ts';

// The barrier m·w + p across one slab, once the coefficients are bounded: §4.2 and §4.3.

/** Bounds on the shape w over a slab. A flat one is 1, and has no `forcing`. */
export interface ShapeBounds extends Interval {
  readonly slopes: Pair<number>;
  readonly forcing?: number;
}

/** All that bears on one unknown's barrier. */
export interface Row {
  readonly bounds: OperatorBounds;
  readonly kernel: Kernel;
  readonly damping: number;
  /** At the slab's start, after the change there. */
  readonly amplitude: number;
  readonly rough: RoughPart;
  readonly load: SurfaceLoad;
  readonly atWalls: number;
}

export interface Crossing {
  /** Over the whole slab, and at its end. */
  readonly most: Supposition;
  readonly last: Supposition;
}

// Empirical: they decide how sharp the barrier is, and never whether it holds.
/** While p falls by more than this over the first stage of a slab, that stage is cut at this share. */
const STAGE_FALL = 2;
const STAGE_SHARE = 1 / 4;
const MOST_STAGES = 20;
/** The damping of a shape confines a notch to this many times less than the length a/|c| of a line. */
const LINE_MARGIN = 12;

const VALUE = new PatchFormula(fieldNode(0, 'value'));

export function boundShape({
  shape,
  cells,
  model,
}: Pick<SlabSites, 'shape' | 'cells' | 'model'>): ShapeBounds {
  if (!shape) return { lower: 1, upper: 1, slopes: [0, 0] };
  const index = model.equations.length;
  const values = cells.map(({ patchOf }) =>
    positiveRange(VALUE, [patchOf(fieldInput(index, 'value'))]),
  );
  const [x, y] = DIRECTIONS.map((d) =>
    magnitude(hull(cells.map(({ patchOf }) => patchOf(fieldInput(index, SLOPES[d])).range))),
  );
  return { ...hull(values), slopes: [x, y], forcing: shape.forcing };
}

/** In stages, on each of which p is bounded by a constant. There is none if errors overflow. */
export function crossSlab(
  rows: readonly Row[],
  shape: ShapeBounds,
  duration: number,
): Crossing | undefined {
  const law = lawOf(rows, shape);
  const own = rows.map(({ load, kernel }) => effectOf(load, kernel, 0));
  const roughAfter = (delay: number): number[] =>
    rows.map(({ rough, kernel, damping }, i) => own[i] + rough.after(delay, kernel, damping));

  const first = roughAfter(0);
  const stages = [{ delay: duration, rough: roughAfter(duration) }];
  while (stages.length < MOST_STAGES && first.some((p, i) => p > STAGE_FALL * stages[0].rough[i])) {
    const delay = STAGE_SHARE * stages[0].delay;
    stages.unshift({ delay, rough: roughAfter(delay) });
  }

  let [last, most]: (readonly number[])[] = [
    rows.map(({ amplitude }) => amplitude),
    rows.map(() => 0),
  ];
  let before = { delay: 0, rough: first };
  for (const stage of stages) {
    const { rough } = before;
    const sources = rows.map(({ bounds, damping }, i) => {
      const handedOver = times(Math.max(0, damping - bounds.couplings[i].lower), rough[i]);
      return handedOver + sum(law.couplings[i].map((c, j) => times(c, rough[j])));
    });
    const found = advanceAmplitudes(law, last, sources, stage.delay - before.delay);
    if (!found) return undefined;
    [last, most, before] = [found.last, most.map((m, i) => Math.max(m, found.most[i])), stage];
  }
  return {
    most: { amplitudes: most, rough: first },
    last: { amplitudes: last, rough: before.rough },
  };
}

function lawOf(rows: readonly Row[], shape: ShapeBounds): AmplitudeLaw {
  const { forcing, slopes } = shape;
  return {
    shape,
    surpluses: rows.map(({ bounds: { couplings, driftErrors } }, i) =>
      forcing === undefined
        ? couplings[i].lower
        : forcing -
          couplings[i].error * shape.upper -
          sum(DIRECTIONS.map((d) => times(driftErrors[d], slopes[d]))),
    ),
    couplings: rows.map(({ bounds }, i) =>
      bounds.couplings.map((c, j) => (j === i ? 0 : magnitude(c))),
    ),
    floors: rows.map(({ atWalls }) => atWalls / shape.lower),
  };
}

/**
 * Any λ ≥ 0 gives a bound. What the reaction damps anyway costs nothing, and more hands p over to the
 * shape, which pays if that shape knows of a decay. Then λ also keeps a line's coupling from feeding p.
 */
export function dampingFor(
  { couplings, lineCouplings, kernel }: OperatorBounds,
  shape: ShapeBounds,
  unknown: number,
): number {
  const reaction = couplings[unknown].lower;
  if (shape.forcing === undefined) return Math.max(0, reaction);
  const inflow = lineCouplings
    .flat()
    .reduce((most, each) => Math.max(most, -each[unknown].lower), 0);
  const steepness = times(inflow, LINE_MARGIN / Math.min(...kernel.leastDiffusion));
  return Math.max(
    Math.abs(reaction),
    shape.forcing / shape.upper,
    Math.max(...kernel.diffusivity) * steepness ** 2,
  );
}
