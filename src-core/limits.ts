/** Requests past these are refused at once. Each is far above real use. */
export const LIMITS = {
  steps: 2_000_000,
  unknowns: 50_000,
  /** Of one mesh on a rectangle: its nodes, times the number of equations. */
  rectangleUnknowns: 60_000,
  degree: 256,
  /** Past this, the eigenvectors that decouple the stages lose too many digits. */
  stages: 9,
  samples: 1_000_000,
  snapshotValues: 4_000_000,
  /** Past this, a certified history solves its slabs again in place of keeping them. */
  historyBytes: 256 * 2 ** 20,
} as const;
