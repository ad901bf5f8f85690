/** A peak's flanks are where it has fallen to this share of its height. */
const FLANK = 0.75;

/**
 * Among the nodes from 0 up to `length`, the `count` highest local maxima, the highest first, and
 * then its two flanks. The height is negative at any node that is not to be chosen.
 */
export function peaksAndFlanks(
  length: number,
  height: (node: number) => number,
  count: number,
): number[] {
  const peaks = Array.from({ length }, (_, node) => node)
    .filter((node) => height(node) > height(node - 1) && height(node) >= height(node + 1))
    .sort((first, second) => height(second) - height(first));
  if (peaks.length === 0) return [];
  const flank = (direction: number): number => {
    let node = peaks[0];
    while (height(node + direction) >= 0 && height(node) > FLANK * height(peaks[0]))
      node += direction;
    return node;
  };
  return [...new Set([...peaks.slice(0, count), flank(-1), flank(1)])];
}
