import { difference, negative, ONE, ZERO } from '../../formula/algebra/arithmetic.ts';
import { add, type Interval, multiply } from '../../formula/enclosure/interval.ts';
import type { Expression } from '../../formula/expression.ts';
import { isComparison } from '../../formula/operations.ts';
import type { Direction } from '../../formula/plane.ts';
import { mapOperands, nodesOf } from '../../formula/walk.ts';
import { termOf } from '../../numerics/tile.ts';
import { around } from '../piece.ts';
import type { PartialRange } from '../reader.ts';
import { type Part, TileFormula } from './tile-formula.ts';

/** Empirical: only so many of a formula's comparisons are followed. */
const MOST_THRESHOLDS = 8;
/** Empirical: the bend limits a mean if it causes this share of its width. */
const BEND_SHARE = 1 / 4;
/** Far more than the rounding in a share. */
const SHARE_ROUNDING = 1e-13;

export interface CrossedMean {
  readonly mean: Interval;
  /** The share of the part that no halving could put on one side. */
  readonly doubt: number;
  /** Where halving gains most, if the bend of the curve is what limits the mean. */
  readonly direction?: Direction;
}

/** A curve g = 0 along which a formula jumps: §8.3 of docs/outputs.md. */
export class Threshold {
  private readonly level: TileFormula;
  /** The formula where g < 0, and where g > 0. */
  private readonly branches: readonly TileFormula[];

  private constructor(root: Expression, level: Expression) {
    const key = JSON.stringify(level);
    const decided = (node: Expression, sign: Expression): Expression => {
      if (JSON.stringify(levelOf(node)) !== key)
        return mapOperands(node, (operand) => decided(operand, sign));
      // It stays a comparison, so that it still switches off a factor that is undefined.
      return node.kind === 'binary'
        ? { ...node, left: sign, right: ZERO }
        : mapOperands(node, () => sign);
    };
    this.level = new TileFormula(level);
    this.branches = [negative(ONE), ONE].map((sign) => new TileFormula(decided(root, sign)));
  }

  static allIn(root: Expression): Threshold[] {
    const levels = nodesOf(root).flatMap((node) => levelOf(node) ?? []);
    const distinct = new Map(levels.map((level) => [JSON.stringify(level), level]));
    return [...distinct.values()]
      .slice(-MOST_THRESHOLDS)
      .map((level) => new Threshold(root, level));
  }

  /**
   * Encloses the formula's mean on a part that the curve crosses, where g is nearly a plane.
   *
   * @param range That of the formula on the whole part.
   */
  mean(part: Part, values: readonly PartialRange[], range: Interval): CrossedMean | undefined {
    const { lower, upper } = this.level.range(part, values);
    const tile = lower < 0 && 0 < upper ? this.level.polynomial(part, values)?.tile : undefined;
    if (!tile) return undefined;
    const { columns, terms, radius } = tile;
    let [bend, alongX, alongY] = [0, 0, 0];
    terms.forEach((term, at) => {
      const [i, j] = [at % columns, Math.floor(at / columns)];
      const size = i + j > 1 ? Math.abs(term) : 0;
      [bend, alongX, alongY] = [bend + size, alongX + i * size, alongY + j * size];
    });
    const sureShares = (margin: number): number[] => {
      const { lower, upper } = around(terms[0], margin);
      return [-upper, lower].map((height) =>
        positiveShare(height, termOf(tile, 1, 0), termOf(tile, 0, 1)),
      );
    };
    const shares = sureShares(radius + bend).map((share) => Math.max(0, share - SHARE_ROUNDING));
    const mean = around(1 - shares[0] - shares[1], Number.EPSILON);
    multiply(mean, mean, range);
    this.branches.forEach((branch, k) => {
      const onSide = branch.range(part, values);
      multiply(onSide, onSide, { lower: shares[k], upper: shares[k] });
      add(mean, mean, onSide);
    });
    const [below, above] = sureShares(radius);
    const fromBend = (below + above - shares[0] - shares[1]) * (range.upper - range.lower);
    const isBent = fromBend > BEND_SHARE * (mean.upper - mean.lower);
    const direction = alongX >= alongY ? 0 : 1;
    return { mean, doubt: 1 - below - above, direction: isBent ? direction : undefined };
  }
}

/** The g whose sign decides a comparison or a step. */
function levelOf(node: Expression): Expression | undefined {
  if (node.kind === 'unary') return node.operation === 'step' ? node.operand : undefined;
  if (node.kind !== 'binary' || !isComparison(node.operation)) return undefined;
  return difference(node.left, node.right);
}

/** The share of the square [−1, 1]² on which height + slopeX·x + slopeY·y > 0. */
function positiveShare(height: number, slopeX: number, slopeY: number): number {
  const [a, b] = [slopeX, slopeY].map(Math.abs).sort((first, second) => second - first);
  const beyond = a + b - Math.abs(height);
  if (beyond <= 0) return height > 0 ? 1 : 0;
  if (beyond >= 2 * b) return 0.5 + height / (2 * a);
  const corner = ((beyond / a) * (beyond / b)) / 8;
  return height > 0 ? 1 - corner : corner;
}
