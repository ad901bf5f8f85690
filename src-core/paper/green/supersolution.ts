import { advance, mirror, type Cell } from './riccati.ts';

/** An interval with the condition a ∂ₙw + αw ≥ 0 at each end. A Dirichlet end has α = Infinity. */
export interface Span {
  readonly cells: readonly Cell[];
  readonly alphaStart: number;
  readonly alphaEnd: number;
}

/** A span on which w is monotone. Its cells are listed, and mirrored if need be, downhill. */
export interface Slope extends Span {
  readonly rising: boolean;
}

/** Stands in for a Dirichlet end's infinite r: w would vanish this share of a cell further out. */
const DIRICHLET_OFFSET = 1e-7;

/**
 * Shoots from the start of the domain with the largest r allowed, and cuts the domain at the peaks
 * and valleys of w. Returns undefined if the shot fails, as it must above the principal eigenvalue.
 * The cuts then suit every smaller γ. They are only a proposal: `supersolutionRatio` is the proof.
 */
export function findSlopes(domain: Span, gamma: number): Slope[] | undefined {
  const runs: { rising: boolean; cells: Cell[] }[] = [];
  let r = domain.alphaStart;
  for (const cell of domain.cells) {
    r = Math.min(r, cell.aMin / (DIRICHLET_OFFSET * cell.length));
    for (let left = cell.length; left > 0;) {
      const rising = r === 0 ? cell.cMin > gamma : r > 0;
      const step = advance(cell, gamma, r, left);
      if (!Number.isFinite(step.r)) return undefined;
      if (runs.at(-1)?.rising !== rising) runs.push({ rising, cells: [] });
      runs[runs.length - 1].cells.push(
        step.length === cell.length ? cell : { ...cell, length: step.length },
      );
      left -= step.length;
      r = step.r;
    }
  }
  if (r + domain.alphaEnd < 0) return undefined;
  return runs.map(({ rising, cells }, i) => {
    const first = i === 0 ? domain.alphaStart : 0;
    const last = i === runs.length - 1 ? domain.alphaEnd : 0;
    return rising
      ? { rising, cells: cells.reverse().map(mirror), alphaStart: last, alphaEnd: first }
      : { rising, cells, alphaStart: first, alphaEnd: last };
  });
}

/** A bound on max w / min w for a w > 0 with 𝓛w ≥ γw, or Infinity if these slopes give none. */
export function supersolutionRatio(slopes: readonly Slope[], gamma: number): number {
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
function descend(slope: Span, gamma: number): { least: number; most: number } | undefined {
  let r = Math.min(0, slope.alphaStart);
  let least = 0;
  let most = 0;
  for (const cell of slope.cells) {
    // Where c ≥ γ, a w that has levelled out stays level.
    if (r === 0 && cell.cMin >= gamma) continue;
    const step = advance(cell, gamma, r, cell.length);
    if (!Number.isFinite(step.r)) return undefined;
    r = Math.min(0, step.r);
    most -= step.logGrowth;
    least -= (step.logGrowth * cell.aMin) / cell.aMax;
  }
  return r + slope.alphaEnd >= 0 ? { least, most } : undefined;
}
