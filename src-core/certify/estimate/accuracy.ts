/** How one run is discretised. */
export interface Accuracy {
  /** The local errors that are allowed, relative to the size of each unknown. */
  readonly level: number;
  readonly degree: number;
  readonly stages: number;
}

// Empirical.
export const FIRST_ACCURACY: Accuracy = { level: 1e-3, degree: 6, stages: 3 };
/** For a problem on which a run that is finer than the first takes too long. */
export const LOOSE_ACCURACY: Accuracy = { level: 1e-2, degree: 4, stages: 2 };
/** High orders are wasted on kinks, so a rough solution gets those of this share of its digits. */
const ROUGH_SHARE = 0.7;
const MOST_STAGES = 8;

/**
 * The degree and the stages always change. Two runs could otherwise share their error, on elements
 * that neither halves or on steps that the listed times dictate.
 */
export function tightened(coarser: Accuracy, factor: number, isRough: boolean): Accuracy {
  const level = coarser.level / factor;
  const digits = -Math.log10(level) * (isRough ? ROUGH_SHARE : 1);
  const other = (wanted: number, taken: number): number =>
    isRough ? (wanted === taken ? taken + 1 : wanted) : Math.max(wanted, taken + 1);
  const degree = other(Math.round(3 + 0.8 * digits), coarser.degree);
  const stages = other(Math.round(1 + 0.7 * digits), coarser.stages);
  const most = coarser.stages === MOST_STAGES ? MOST_STAGES - 1 : MOST_STAGES;
  return { level, degree, stages: Math.min(stages, most) };
}
