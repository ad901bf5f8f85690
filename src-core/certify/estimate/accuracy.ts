/** How one run is discretised. */
export interface Accuracy {
  /** The local errors that are allowed, relative to the size of each unknown. */
  readonly level: number;
  readonly degree: number;
  readonly stages: number;
}

const MOST_STAGES = 9;

export function firstAccuracy(): Accuracy {
  return { level: 1e-3, degree: 6, stages: 3 };
}

/**
 * The degree and the stages always change. Two runs could otherwise share their error, on elements
 * that neither halves or on steps that the listed times dictate.
 */
export function tightened(coarser: Accuracy, factor: number): Accuracy {
  const level = coarser.level / factor;
  const digits = -Math.log10(level);
  const degree = Math.max(Math.round(3.4 + 0.8 * digits), coarser.degree + 1);
  const stages = Math.max(digits < 5.5 ? 4 : digits < 9.5 ? 6 : 8, coarser.stages + 1);
  return { level, degree, stages: stages > MOST_STAGES ? MOST_STAGES - 1 : stages };
}
