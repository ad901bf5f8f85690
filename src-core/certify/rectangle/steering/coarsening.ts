import { type Edge, type Element, extentOf, MOST_DEGREE, widthOf } from './elements.ts';
import { isInLayer, LAYER_DEGREE } from './layers.ts';
import { type PricedCuts, Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** The excess that coarsening may bring an element up to. */
export const COARSE_EXCESS = 0.15;
/** The kink between two elements may cost this much once they are one. */
const ECHO_EXCESS = 0.6;
/** An element costs as much work as this many more nodes, and a node twice as much at the degree below. */
const OVERHEAD = 1.5;
const DEAR_DEGREE = 40;
const NARROW_SHARE = 0.02;
/** A merged element keeps room to be raised. */
const MOST_MERGED_DEGREE = MOST_DEGREE - 5;

/** An element of a lower degree, if its spectrum and its measured excess both allow one. */
export function lowered(
  element: Element,
  spectrum: Spectrum,
  excess: number,
  extent: number,
): Element {
  const least = leastDegreeOf(element, extent);
  const spare = Math.log(COARSE_EXCESS / excess) / Math.log(Math.max(spectrum.decay || 0, 2));
  const degree = Math.max(
    spectrum.degreeFor(COARSE_EXCESS),
    element.degree - Math.floor(spare),
    least,
  );
  if (element.wait || !(degree < element.degree)) return element;
  return { ...element, degree, replaced: [{ degree: element.degree, share: 1 }] };
}

/** Merges pairs of neighbours where that saves work, the best pairs first. */
export function merged(
  elements: readonly Element[],
  cutsOn: (span: Element) => PricedCuts,
): Element[] {
  const extent = extentOf(elements);
  const merges = elements.slice(1).flatMap((right, e) => {
    const left = elements[e];
    if (left.upper.isFixed || left.wait || right.wait || boundsLayer(left, right)) return [];
    const span = { lower: left.lower, upper: right.upper, degree: MOST_DEGREE };
    const spectrum = Spectrum.sampled(cutsOn(span), span.lower.at, span.upper.at, left.upper.at);
    const fitted = Math.min(spectrum.degreeFor(COARSE_EXCESS), spectrum.degreeFor(ECHO_EXCESS) + 1);
    const degree = Math.max(fitted, leastDegreeOf(span, extent));
    const saving = workOf(left.degree) + workOf(right.degree) - workOf(degree);
    if (degree > MOST_MERGED_DEGREE || saving <= 0) return [];
    const replaced = [left, right].map((each) => ({
      degree: each.replaced?.length === 1 ? each.replaced[0].degree : each.degree,
      share: widthOf(each) / widthOf(span),
    }));
    const pause = Math.max(left.pause ?? 0, right.pause ?? 0);
    return [{ e, saving, element: { ...span, degree, replaced, pause } }];
  });

  const result: (Element | undefined)[] = [...elements];
  for (const { e, element } of merges.sort((a, b) => b.saving - a.saving))
    if (result[e] === elements[e] && result[e + 1] === elements[e + 1])
      [result[e], result[e + 1]] = [element, undefined];
  return result.filter((each) => each !== undefined);
}

/** What a narrow element holds may change too fast for its spectrum to warn of it. */
function leastDegreeOf(element: Element, extent: number): number {
  return isInLayer(element) || widthOf(element) < NARROW_SHARE * extent ? LAYER_DEGREE : 1;
}

function workOf(degree: number): number {
  return OVERHEAD + degree * (1 + degree / DEAR_DEGREE);
}

/** A layer keeps its innermost and its outermost edge, though it may not need them yet. */
function boundsLayer(left: Element, right: Element): boolean {
  const { anchor, isCarried } = left.upper;
  const isOutside = (edge: Edge): boolean => edge.anchor !== anchor || !!edge.isCarried;
  return anchor !== undefined && !isCarried && (isOutside(left.lower) || isOutside(right.upper));
}
