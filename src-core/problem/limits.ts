export const PROBLEM_LIMITS = {
  /** Characters in a problem file. */
  fileLength: 20_000_000,
  /** Brackets within one another. The format itself needs four. */
  nesting: 20,
  unknowns: 16,
  parameters: 200,
  tables: 50,
  tableRows: 200_000,
  /** Jumps inside one derivative, each of which is a term at a point. */
  points: 1000,
  times: 100_000,
  outputs: 200,
} as const;
