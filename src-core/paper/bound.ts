import type { Bound } from '../result.ts';
import type { TheoremInputs } from './inputs.ts';

/**
 * A bound from the paper, which is never a guarantee for the problem as typed. `trusted` is what
 * the caller takes on trust.
 */
export function paperBound(
  { source, green, quadrature }: TheoremInputs,
  { kind, lower, upper }: Pick<Bound, 'kind' | 'lower' | 'upper'>,
  trusted: readonly string[],
): Bound {
  const assumptions = [
    'The error in space and round-off are left out: this bounds the time error only, in a space that is taken to resolve the problem.',
  ];
  if (quadrature === 'simpson' && source.variesInTime) {
    assumptions.push(
      "Simpson's rule is trusted, though it misses what the source does between samples.",
    );
  }
  if (green.origin === 'typed') assumptions.push("The typed Green's constants are taken on trust.");
  assumptions.push(...trusted);
  return { kind, lower, upper, guaranteed: false, assumptions };
}
