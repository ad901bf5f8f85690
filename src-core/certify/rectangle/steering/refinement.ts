import { clamp } from '../../../numerics/vector.ts';
import {
  divided,
  type Edge,
  type Element,
  isWideEnough,
  MOST_DEGREE,
  widthOf,
} from './elements.ts';
import type { Layers } from './layers.ts';
import type { Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** The excess that refinement aims at. */
const FINE_EXCESS = 0.25;
/** Below this degree a spectrum says little, and is taken to fall by the second factor. */
const TELLING_DEGREE = 6;
const USUAL_DECAY = 4;
/** A spectrum that falls more slowly than this, and piles up at an end, shows a singularity there. */
const SLOW_DECAY = 3;
const LEAST_DECAY = 1.2;
/** So many more degrees are cheaper than any new element. */
const FEW_DEGREES = 3;
/** Each level of grading is this much narrower, and gains about its square. */
const GRADING = 5;
const MOST_LEVELS = 3;
const LEAST_GRADED_DEGREE = 4;
/** Each half of an element needs this share of its degree. */
const HALF_DEGREE = 0.7;
const FIRST_PAUSE = 2;

/** What replaces an element whose excess is too large. */
export function refined(
  old: Element,
  spectrum: Spectrum,
  excess: number,
  layers: Layers,
): Element[] {
  const pause = old.replaced ? 2 * (old.pause || FIRST_PAUSE) : (old.pause ?? FIRST_PAUSE);
  const element = { ...old, replaced: undefined, wait: pause, pause };
  if (old.replaced && excess > 1) return restored(element, old.replaced, layers);

  const { degree } = element;
  const isTelling = degree >= TELLING_DEGREE && spectrum.decay > 0;
  const decay = isTelling ? Math.max(spectrum.decay, LEAST_DECAY) : USUAL_DECAY;
  const gain = Math.log(excess / FINE_EXCESS);
  const needed = degree + Math.max(1, Math.ceil(gain / Math.log(decay)));
  const raised = { ...element, degree: Math.min(needed, 2 * degree + 2, MOST_DEGREE) };

  const isSmooth = isTelling && decay >= SLOW_DECAY;
  const extended = !isSmooth && layers.extended(element);
  if (extended) return extended;
  if (!isTelling || needed <= Math.min(degree + FEW_DEGREES, MOST_DEGREE)) return [raised];

  const ends = spectrum.pilesUp;
  if (!isSmooth && ends.includes(true)) {
    const levels = clamp(Math.round(gain / (2 * Math.log(GRADING))), 1, MOST_LEVELS);
    return layers.seeded(element, ends) ?? graded(element, ends, levels, layers) ?? [raised];
  }
  if (needed <= MOST_DEGREE || 2 * degree < MOST_DEGREE) return [raised];
  const middle = element.lower.at + widthOf(element) / 2;
  if (!isWideEnough(element.lower.at, middle)) return [raised];
  const half = Math.ceil(HALF_DEGREE * Math.min(needed, MOST_DEGREE + FEW_DEGREES));
  return divided(element, [layers.edgeIn(element, middle)], () => half);
}

function restored(
  element: Element,
  replaced: NonNullable<Element['replaced']>,
  layers: Layers,
): Element[] {
  const inner = replaced
    .slice(0, -1)
    .map(({ share }) => layers.edgeIn(element, element.lower.at + share * widthOf(element)));
  return divided(element, inner, (k) => replaced[k].degree);
}

/** Geometrically towards the given ends, with a degree that falls as the elements shrink. */
function graded(
  element: Element,
  ends: readonly boolean[],
  levels: number,
  layers: Layers,
): Element[] | undefined {
  const [below, above] = [element.lower, element.upper].map(({ at, isFixed }, end): Edge[] =>
    Array.from(
      { length: ends[end] ? (isFixed ? levels : 1) : 0 },
      (_, level) => at + ((end === 0 ? 1 : -1) * widthOf(element)) / GRADING ** (level + 1),
    )
      .filter((place) => isWideEnough(at, place))
      .map((place) => layers.edgeIn(element, place)),
  );
  if (below.length + above.length === 0) return undefined;
  return divided(element, [...below.reverse(), ...above], (k) => {
    const level = Math.abs(k - below.length);
    return Math.max(LEAST_GRADED_DEGREE, Math.ceil(element.degree * HALF_DEGREE ** level));
  });
}
