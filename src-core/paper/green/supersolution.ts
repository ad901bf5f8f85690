import { advance, mirror, type Segment } from './riccati.ts';

/** An interval with the condition a ∂ₙw + αw ≥ 0 at each end. A Dirichlet end has α = Infinity. */
export interface Section {
  readonly segments: readonly Segment[];
  readonly alphaStart: number;
  readonly alphaEnd: number;
}

/** A section on which w is monotone. Its segments are listed, and mirrored if need be, downhill. */
export interface MonotoneSection extends Section {
  readonly rising: boolean;
}

/** Stands in for a Dirichlet end's infinite r: w would vanish this share of a segment further out. */
const DIRICHLET_OFFSET = 1e-7;

/**
 * Shoots from the start of the domain with the largest r allowed, and cuts the domain at the peaks
 * and valleys of w. Returns undefined if the shot fails, as it must above the principal eigenvalue.
 * The cuts then suit every smaller γ. They are only a proposal: `supersolutionRatio` is the proof.
 */
export function findSlopes(domain: Section, gamma: number): MonotoneSection[] | undefined {
  const runs: { rising: boolean; segments: Segment[] }[] = [];
  let r = domain.alphaStart;
  for (const segment of domain.segments) {
    r = Math.min(r, segment.aMin / (DIRICHLET_OFFSET * segment.length));
    for (let left = segment.length; left > 0;) {
      const rising = r === 0 ? segment.cMin > gamma : r > 0;
      const step = advance(segment, gamma, r, left);
      if (!Number.isFinite(step.r)) return undefined;
      if (runs.at(-1)?.rising !== rising) runs.push({ rising, segments: [] });
      runs[runs.length - 1].segments.push(
        step.length === segment.length ? segment : { ...segment, length: step.length },
      );
      left -= step.length;
      r = step.r;
    }
  }
  if (r + domain.alphaEnd < 0) return undefined;
  return runs.map(({ rising, segments }, i) => {
    const first = i === 0 ? domain.alphaStart : 0;
    const last = i === runs.length - 1 ? domain.alphaEnd : 0;
    return rising
      ? { rising, segments: segments.reverse().map(mirror), alphaStart: last, alphaEnd: first }
      : { rising, segments, alphaStart: first, alphaEnd: last };
  });
}

/** A bound on max w / min w for a w > 0 with 𝓛w ≥ γw, or Infinity if these slopes give none. */
export function supersolutionRatio(slopes: readonly MonotoneSection[], gamma: number): number {
  // How far log w can lie above its lowest, and below its highest, earlier value.
  let above = 0;
  let below = 0;
  let range = 0;
  for (const slope of slopes) {
    const drop = descend(slope, gamma);
    if (drop === undefined) return Infinity;
    above = Math.max(0, above + (slope.rising ? drop.most : -drop.least));
    below = Math.max(0, below + (slope.rising ? -drop.least : drop.most));
    range = Math.max(range, above, below);
  }
  return Math.exp(range);
}

/** Lets w fall as slowly as 𝓛w ≥ γw allows, and encloses the fall of log w. */
function descend(slope: Section, gamma: number): { least: number; most: number } | undefined {
  let r = Math.min(0, slope.alphaStart);
  let least = 0;
  let most = 0;
  for (const segment of slope.segments) {
    // Where c ≥ γ, a w that has levelled out stays level.
    if (r === 0 && segment.cMin >= gamma) continue;
    const step = advance(segment, gamma, r, segment.length);
    if (!Number.isFinite(step.r)) return undefined;
    r = Math.min(0, step.r);
    most -= step.logGrowth;
    least -= (step.logGrowth * segment.aMin) / segment.aMax;
  }
  return r + slope.alphaEnd >= 0 ? { least, most } : undefined;
}
