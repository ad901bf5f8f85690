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
import { SLOW_DECAY, type Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** The excess that refinement aims at. */
const FINE_EXCESS = 0.25;
/** Below this degree a spectrum says little, and is taken to fall by the second factor. */
export const TELLING_DEGREE = 6;
const USUAL_DECAY = 4;
const LEAST_DECAY = 1.2;
/** So many more degrees are cheaper than any new element. */
const FEW_DEGREES = 2;
/** Each level of grading is this much narrower, and gains about its square. */
const GRADING = 5;
const MOST_LEVELS = 3;
const INNERMOST_DEGREE = 4;
/** Each half of an element needs this share of its degree. */
const HALF_DEGREE = 0.7;
/** No lack of degrees explains an excess this many times what the last two are worth. */
const UNEXPLAINED = 30;
/** Up to this excess, a solution is good enough to show what the pieces of an element need. */
const MILD_EXCESS = 50;
const FIRST_PAUSE = 2;

/** What replaces an element whose excess is too large. */
export function refined(
  old: Element,
  spectrum: Spectrum,
  excess: number,
  layers: Layers,
): Element[] {
  const { replaced, ...element } = old;
  if (replaced && excess > 1) {
    const pause = Math.max(FIRST_PAUSE, 2 * (old.pause ?? 0));
    return restored({ ...element, wait: pause, pause }, replaced, layers);
  }
  const pieces = finer(element, spectrum, excess, layers);
  if (pieces.length === 1 || excess > MILD_EXCESS) return pieces;
  return pieces.map((piece) => {
    const fitted = spectrum.on(piece).degreeFor(FINE_EXCESS) + 1;
    return { ...piece, degree: Math.min(piece.degree, Math.max(fitted, INNERMOST_DEGREE)) };
  });
}

function finer(element: Element, spectrum: Spectrum, excess: number, layers: Layers): Element[] {
  const { degree, singularEnd } = element;
  const gain = Math.log(excess / FINE_EXCESS);
  const levels = clamp(
    Math.round(gain / (2 * Math.log(GRADING))) + Number(singularEnd === undefined),
    1,
    MOST_LEVELS,
  );
  const isTelling = degree >= TELLING_DEGREE && spectrum.decay > 0;
  const decay = isTelling ? spectrum.decay : USUAL_DECAY;
  // A residual falls more slowly than the coefficients do.
  const netDecay = isTelling ? Math.max(decay / (1 + 1 / degree) ** 2, LEAST_DECAY) : decay;
  const needed = degree + Math.max(1, Math.ceil(gain / Math.log(netDecay)));
  const raised = { ...element, degree: Math.min(needed, 2 * degree + 2, MOST_DEGREE) };
  if (singularEnd !== undefined && needed > INNERMOST_DEGREE + 1)
    return graded(element, [singularEnd === 0, singularEnd === 1], levels, layers) ?? [raised];

  const extended = !(isTelling && decay >= SLOW_DECAY) && layers.extended(element);
  if (extended) return extended;
  // The solution looks resolved, so its nodes miss the data, or the bounds are loose on so wide a cell.
  const isUnexplained =
    degree >= 3 && excess > UNEXPLAINED * Math.max(1, spectrum.excessAt(degree - 2));
  if (isUnexplained && !(isTelling && spectrum.isSingularAt.includes(true)))
    return halved(element, degree, layers) ?? [raised];
  if (!isTelling || needed <= Math.min(degree + FEW_DEGREES, MOST_DEGREE)) return [raised];

  const isCramped = 2 * degree > MOST_DEGREE && needed > MOST_DEGREE;
  const ends = spectrum.isSingularAt.map(
    (isSingular, end) =>
      isSingular && (isCramped || !!(end ? element.upper : element.lower).isFixed),
  );
  if (ends.includes(true))
    return layers.seeded(element, ends) ?? graded(element, ends, levels, layers) ?? [raised];
  if (needed <= MOST_DEGREE || 2 * degree < MOST_DEGREE) return [raised];
  const half = Math.ceil(HALF_DEGREE * Math.min(needed, MOST_DEGREE + FEW_DEGREES));
  return halved(element, half, layers) ?? [raised];
}

function halved(element: Element, degree: number, layers: Layers): Element[] | undefined {
  const middle = element.lower.at + widthOf(element) / 2;
  if (!isWideEnough(element.lower.at, middle)) return undefined;
  return divided(element, [layers.edgeIn(element, middle)], () => degree);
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
  const pieces = divided(element, [...below.reverse(), ...above], (k) => {
    const level = Math.abs(k - below.length);
    return Math.max(INNERMOST_DEGREE + 1, Math.ceil(element.degree * HALF_DEGREE ** level));
  });
  return pieces.map((piece) => {
    const singularEnd = [piece.lower, piece.upper].findIndex(
      ({ isFixed }, end) => isFixed && ends[end],
    );
    return singularEnd < 0 ? piece : { ...piece, singularEnd, degree: INNERMOST_DEGREE };
  });
}
