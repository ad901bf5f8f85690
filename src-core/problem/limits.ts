export const PROBLEM_LIMITS = {
  /** Characters in a problem file. */
  fileLength: 1_000_000,
  /** Brackets within one another. The format itself needs three. */
  nesting: 20,
  parameters: 200,
  times: 100_000,
  outputs: 200,
} as const;
