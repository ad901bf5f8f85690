import { type Direction, DIRECTIONS } from '../../formula/plane.ts';
import { type Complex, complexArray } from '../../numerics/complex.ts';
import { SkylineFactors } from '../../numerics/skyline.ts';
import type { Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import { LineOperator } from './line-operator.ts';
import type { OwnOperator } from './own-operator.ts';
import { ByShift } from './by-shift.ts';

/**
 * Solves with (σM + K₁)(σM)⁻¹(σM + K₂) in place of σM + K₁ + K₂, where K₁ acts along x and K₂ along y
 * (Peaceman and Rachford, 1955). Each line has its own coefficients, so any drift will do. It is close
 * as long as no wave is fast in both directions, which needs short steps or little diffusion.
 */
export class AlternatingSolver {
  private readonly mass: Vector;
  private readonly sweeps: readonly Sweep[];
  private readonly none: Vector;

  constructor(own: OwnOperator) {
    const { grid, rho } = own;
    [this.mass, this.none] = [zeros(grid.size), zeros(grid.size)];
    grid.addIntegrals(rho, this.mass);
    this.sweeps = DIRECTIONS.map((direction) => new Sweep(own, direction, this.mass));
  }

  /** As that of a `SeparableSolver`. */
  solve(shift: Complex, [re, im = this.none]: readonly Vector[], weights: Vector): void {
    this.sweeps[0].solve(shift, { re, im }, weights, { re: 1, im: 0 });
    this.sweeps[1].solve(shift, { re, im }, this.mass, shift);
  }
}

/** The lines along one direction that are no walls. Each takes half of the reaction. */
class Sweep {
  /** The first node of each, and the step from one of its nodes to the next. */
  private readonly lines: { readonly first: number; readonly operator: LineOperator }[] = [];
  private readonly stride: number;
  private readonly factors?: ByShift<SkylineFactors>;
  private readonly loads: Complex<Vector>;

  constructor(own: OwnOperator, direction: Direction, mass: Vector) {
    const { axes } = own.grid;
    const cross = direction === 0 ? 1 : 0;
    const strides = [1, axes[0].size];
    const [a, q, b, c] = [
      own.factor(direction, direction),
      own.factor(direction),
      own.factor('source', direction),
      own.factor('source')?.map((value) => value / 2),
    ].map((values) => values && onLines(own, values, direction));
    const ends = own
      .sideFactors(direction)
      .map((values) => values && axes[cross].integrals(values));
    const [low, high] = own.sideFactors(cross).map((values) => (values ? 0 : 1));
    for (let j = low; a && j < axes[cross].size - high; j++) {
      const alphas = ends.map((end) => (end ? -end[j] : Infinity));
      const coefficients = { a: a[j], q: q?.[j], b: b?.[j], c: c?.[j], alphas };
      const operator = new LineOperator(axes[direction], coefficients);
      this.lines.push({ first: j * strides[cross], operator });
    }
    const { lines } = this;
    const stride = (this.stride = strides[direction]);
    this.loads = complexArray(axes[direction].size);
    if (lines.length === 0) return;
    this.factors = new ByShift((shift, replaced) => {
      const factors = replaced ?? new SkylineFactors(lines[0].operator.band, lines.length);
      lines.forEach(({ first, operator: { free, band } }, j) => {
        const masses = mapped(zeros(free.length), (_, row) => mass[first + free[row] * stride]);
        const [re, im] = [shift.re, shift.im].map((part) => mapped(masses, (each) => part * each));
        factors.factor(j, { re, im }, band);
      });
      return factors;
    });
  }

  /** Replaces v by the solution for the loads factor·weights·v. */
  solve(shift: Complex, { re, im }: Complex<Vector>, weights: Vector, factor: Complex): void {
    const { loads, stride } = this;
    const factors = this.factors?.at(shift);
    this.lines.forEach(({ first, operator: { free, couplings } }, j) => {
      for (let row = 0; row < free.length; row++) {
        const node = first + free[row] * stride;
        loads.re[row] = weights[node] * (factor.re * re[node] - factor.im * im[node]);
        loads.im[row] = weights[node] * (factor.re * im[node] + factor.im * re[node]);
      }
      for (const { row, wall, value } of couplings) {
        loads.re[row] -= value * re[first + wall * stride];
        loads.im[row] -= value * im[first + wall * stride];
      }
      factors?.solve(j, loads, 0);
      for (let row = 0; row < free.length; row++) {
        re[first + free[row] * stride] = loads.re[row];
        im[first + free[row] * stride] = loads.im[row];
      }
    });
  }
}

/** For each line of nodes along a direction, the values at its points, integrated across it. */
function onLines({ grid: { axes } }: OwnOperator, values: Vector, direction: Direction): Vector[] {
  const { nodes, weights, size } = axes[1 - direction];
  const [along, across] = direction === 0 ? [1, axes[0].points.length] : [axes[0].points.length, 1];
  const lines = Array.from({ length: size }, () => zeros(axes[direction].points.length));
  nodes.forEach((node, j) => {
    const line = lines[node];
    for (let i = 0; i < line.length; i++) line[i] += weights[j] * values[i * along + j * across];
  });
  return lines;
}
