import { type Direction, DIRECTIONS, planeInput } from '../../formula/plane.ts';
import { combine, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Coefficient, Jacobian } from './jacobian.ts';
import type { GridBorder, PlaneGrid } from './plane-grid.ts';

/** The part of a Jacobian by which one unknown acts on itself. */
export class OwnOperator {
  readonly grid: PlaneGrid;
  readonly rho: Vector;
  private readonly coefficients: readonly Coefficient[];
  readonly walls: readonly GridBorder[];

  constructor(
    {
      equations,
      coefficients,
      capacities,
    }: Pick<Jacobian, 'equations' | 'coefficients' | 'capacities'>,
    readonly unknown: number,
  ) {
    this.grid = equations.grid;
    this.rho = capacities[unknown];
    this.coefficients = coefficients.filter((each) => each.unknown === unknown);
    this.walls = equations.fixed[unknown];
  }

  get diffuses(): boolean {
    return DIRECTIONS.every((direction) => this.factor(direction, direction));
  }

  /** Whether its equation has no mixed derivative, no other unknown, and no slope on a side. */
  get isPlain(): boolean {
    return this.coefficients.every(({ role, border, input }) => {
      const isOf = (slope?: Direction): boolean => input === planeInput(this.unknown, slope);
      if (border) return role === 'source' && isOf();
      return isOf() || DIRECTIONS.some((slope) => isOf(slope) && [slope, 'source'].includes(role));
    });
  }

  /** The factor of the unknown's value, or of its slope, in one term. */
  factor(role: Coefficient['role'], slope?: Direction, border?: GridBorder): Vector | undefined {
    const input = planeInput(this.unknown, slope);
    return this.coefficients
      .filter((each) => each.role === role && each.input === input && each.border === border)
      .reduce<Vector | undefined>(
        (sum, { values }) => (sum ? combine(zeros(sum.length), 1, sum, 1, values) : values),
        undefined,
      );
  }

  /** The largest size of such a factor inside, over ρ. */
  largest(role: Coefficient['role'], slope?: Direction): number {
    const values = this.factor(role, slope) ?? [];
    let most = 0;
    for (let k = 0; k < values.length; k++)
      most = Math.max(most, Math.abs(values[k]) / this.rho[k]);
    return most;
  }

  /** Its factor in the flux that enters at each of the two sides with this normal, but for a wall. */
  sideFactors(direction: Direction): (Vector | undefined)[] {
    return this.grid.borders
      .filter((border) => border.direction === direction)
      .map((border) =>
        this.walls.includes(border)
          ? undefined
          : (this.factor('source', undefined, border) ?? zeros(border.nodes.length)),
      );
  }
}
