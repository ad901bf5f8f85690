export const FORMULA_LIMITS = {
  /** Characters of text. */
  length: 20_000,
  /** Characters in a name. */
  nameLength: 64,
  /** Brackets, signs and exponents within one another. */
  nesting: 100,
  /** Operations applied one to the result of another, as in a sum of that many terms. */
  depth: 500,
  /** Numbers, variables and operations in all. */
  size: 10_000,
  /** Arguments that stand twice in one table. */
  tableJumps: 500,
} as const;
