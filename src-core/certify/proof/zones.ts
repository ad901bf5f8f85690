import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import type { Formula, Variable } from '../../formula/expression.ts';
import {
  driftOf,
  type OperatorBounds,
  reactionRateOf,
  wholeBox,
} from '../../problem/operator-bounds.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Support } from '../models/local-operator.ts';
import { touchesSingularEnd } from '../models/modelled-problem.ts';
import type { Hypotheses } from './hypotheses.ts';
import {
  type AgeBound,
  kernelHeight,
  kernelSlope,
  kernelSlopeAtEnd,
  type ZoneFacts,
} from './kernel-height.ts';

/** A part of the domain, with bounds on the Green's function that hold on its `core`. */
export interface Zone extends Support {
  readonly core: Support;
  readonly facts: ZoneFacts;
  readonly height: AgeBound;
  /** Both are multiples of the height. */
  readonly slope: AgeBound;
  readonly slopeAtEnd: AgeBound;
}

export type Measure = 'height' | 'slope' | 'slopeAtEnd';

/** Gives a zone whose core holds the support and that bounds the measure, if there is one. */
export type ZoneFinder = (support: Support, measure: Measure) => Zone | undefined;

/** Empirical: a smaller zone is sought where aρ, or the drift's weight, varies by more than this. */
const HIGH_CONTRAST = 1e4;
/** A zone spans enough doubles for the rounding of its edges not to matter. */
const FEWEST_ULPS = 2 ** 10;
const DEEPEST_LEVEL = 60;
const RANGE_SLACK = 0.5;

/**
 * Any zone gives a true bound (§5 of the proof). The whole domain is tried first, and then cells of
 * halving width around the support, with one more on each side. Half of that belongs to the core.
 */
export function zoneFinder(
  problem: Problem,
  facts: Hypotheses,
  bounds: OperatorBounds,
): ZoneFinder {
  const [first, last] = problem.domain;
  const isRing = problem.boundary.left.type === 'periodic';
  const hasUnevenDrift = driftOf(problem).uses.x;
  const zones = new Map<string, Zone | undefined>();
  const memory = (): WeakMap<Support, Zone | undefined> => new WeakMap();
  const found = { height: memory(), slope: memory(), slopeAtEnd: memory() };

  const zoneAt = (level: number, { left, right }: Support): Zone | undefined => {
    const width = (last - first) / 2 ** level;
    const [from, to] =
      level === 0 ? [0, 0] : [left, right].map((x) => Math.floor((x - first) / width));
    const key = `${level} ${from} ${to}`;
    if (!zones.has(key)) {
      const span = (margin: number): Support => ({
        left: Math.max(first, first + (from - margin) * width),
        right: Math.min(last, first + (to + 1 + margin) * width),
      });
      const extent = span(1);
      const crossesSeam = isRing && level > 0 && (extent.left === first || extent.right === last);
      const isUsable = !crossesSeam && !touchesSingularEnd(facts, extent.left, extent.right);
      const reach = level === 0 ? Infinity : width / 2;
      const known = level === 0 && problem.symmetry === 'slab' ? bounds : undefined;
      zones.set(
        key,
        isUsable
          ? zoneOf(span(0.4), extent, zoneFacts(problem, facts, extent, reach, known))
          : undefined,
      );
    }
    return zones.get(key);
  };

  const search = (support: Support, measure: Measure): Zone | undefined => {
    const { left, right } = support;
    if (touchesSingularEnd(facts, left, right)) return undefined;
    const finest =
      FEWEST_ULPS * Number.EPSILON * Math.max(Math.abs(first), Math.abs(left), Math.abs(right));
    const score = (zone?: Zone): number =>
      zone ? zone[measure].steady + zone[measure].early / Math.sqrt(problem.finalTime) : Infinity;
    let best: Zone | undefined;
    for (
      let level = 0, width = last - first;
      level <= DEEPEST_LEVEL && width > finest;
      level++, width /= 2
    ) {
      const zone = zoneAt(level, support);
      if (score(zone) < score(best)) best = zone;
      if (best && zone && contrastOf(zone.facts, hasUnevenDrift) <= HIGH_CONTRAST) break;
      if (zone && 4 * width < right - left) break;
    }
    return best;
  };

  return (support, measure) => {
    if (!found[measure].has(support)) found[measure].set(support, search(support, measure));
    return found[measure].get(support);
  };
}

function zoneOf(core: Support, extent: Support, facts: ZoneFacts): Zone {
  const [height, slope, slopeAtEnd] = [kernelHeight, kernelSlope, kernelSlopeAtEnd].map((bound) =>
    bound(facts),
  );
  return { ...extent, core, facts, height, slope, slopeAtEnd };
}

function contrastOf(
  { capacity, diffusion, drift, width }: ZoneFacts,
  hasUnevenDrift: boolean,
): number {
  const peclet = hasUnevenDrift ? (drift * width) / diffusion.lower : 0;
  return (capacity.upper / capacity.lower) * (diffusion.upper / diffusion.lower) + peclet ** 2;
}

function zoneFacts(
  problem: Problem,
  { sites, domain, minCapacity, minDiffusion }: Hypotheses,
  { left, right }: Support,
  reach: number,
  known?: OperatorBounds,
): ZoneFacts {
  const box: Box = { ...wholeBox(problem), x0: left, x1: right };
  const { capacity: rho, diffusion: a } = problem;
  const b = driftOf(problem);
  const range = (formula: Formula): Interval => encloseRange(formula, box, RANGE_SLACK);
  const atLeast = (least: number, { lower, upper }: Interval): Interval => ({
    lower: Math.max(lower, least),
    upper,
  });
  const derivative = (formula: Formula, along: Variable): number =>
    formula.uses[along] ? magnitude(new Encloser(formula).slope(box, along)) : 0;
  // On a ring, a coefficient may jump at the seam.
  const hasSeam = sites[0].type === 'periodic' && reach === Infinity;
  const slope = (formula: Formula): number =>
    hasSeam && formula.uses.x ? Infinity : derivative(formula, 'x');

  const inside = sites.filter(({ at }) => left <= at && at <= right);
  const isEnd = ({ type }: (typeof sites)[number]): boolean =>
    type !== 'point' && type !== 'periodic';
  const fluxEnds = inside.filter((site) => isEnd(site) && site.type !== 'dirichlet');
  const isSteady = ![rho, a, b].some(({ uses }) => uses.t);
  return {
    length: domain[1] - domain[0],
    width: right - left,
    reach,
    capacity: atLeast(minCapacity, known?.capacity ?? range(rho)),
    diffusion: atLeast(minDiffusion, known?.diffusion ?? range(a)),
    drift: known?.convection ?? magnitude(range(b)),
    reaction: known?.reaction ?? range(reactionRateOf(problem)),
    capacityRate: derivative(rho, 't'),
    feeding: inside.reduce((sum, { alpha }) => sum + Math.max(0, -alpha.lower), 0),
    endAlpha:
      fluxEnds.length > 0 ? Math.max(...fluxEnds.map(({ alpha }) => magnitude(alpha))) : undefined,
    hasPointReaction: inside.some((site) => !isEnd(site) && magnitude(site.alpha) > 0),
    slopes: isSteady ? undefined : { diffusion: slope(a), drift: slope(b) },
  };
}
