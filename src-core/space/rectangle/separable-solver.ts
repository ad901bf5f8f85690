import { type Complex, complexArray } from '../../numerics/complex.ts';
import { linesOf, multiplyLines } from '../../numerics/line-product.ts';
import { SkylineFactors } from '../../numerics/skyline.ts';
import { combine, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { CrossModes } from './cross-modes.ts';
import { LineOperator } from './line-operator.ts';
import type { PlaneGrid } from './plane-grid.ts';
import type { SeparableFit } from './separable-fit.ts';
import { ByShift } from './by-shift.ts';

/**
 * Solves with a separable operator by fast diagonalisation (Lynch, Rice and Thomas, 1964), across
 * one axis only. Along the other, each mode has a banded system. With m nodes across and n ≥ m along,
 * a solve costs O(m²n), which is at most the number of unknowns to the power 1.5.
 */
export class SeparableSolver {
  private readonly line: LineOperator;
  /** ∫ ρ ℓᵢ and ∫ v ℓᵢ at the free nodes along. */
  private readonly masses: Vector;
  private readonly conductances: Vector;
  /** From one node to the next, along and across. */
  private readonly strides: readonly number[];
  /** Loads or values at the free nodes, with those across running fastest. */
  private readonly loads: Vector;
  /** Mode after mode. */
  private readonly amplitudes: Complex<Vector>;
  private readonly factors: ByShift<SkylineFactors>;

  constructor(
    grid: PlaneGrid,
    { direction, line, rho, v }: SeparableFit,
    private readonly modes: CrossModes,
  ) {
    const axis = grid.axes[direction];
    this.line = new LineOperator(axis, line);
    this.masses = this.line.restrict(axis.integrals(rho));
    this.conductances = this.line.restrict(axis.integrals(v));
    this.strides = direction === 0 ? [1, grid.axes[0].size] : [grid.axes[0].size, 1];
    this.loads = zeros(this.line.band.size * modes.rates.length);
    this.amplitudes = complexArray(this.loads.length);
    this.factors = new ByShift((shift, replaced) => this.factor(shift, replaced));
  }

  /**
   * Replaces a real part, and an imaginary one if there is one, by the solution for the loads
   * `weights`·v. The values at the walls stay.
   */
  solve(shift: Complex, parts: readonly Vector[], weights: Vector): void {
    const { loads, amplitudes, modes } = this;
    const [along, across] = [this.line.band.size, modes.rates.length];
    const byNode = linesOf(loads, across, 0);
    const byMode = [amplitudes.re, amplitudes.im].map((part) => linesOf(part, along, 1));
    if (parts.length === 1) amplitudes.im.fill(0);
    parts.forEach((part, k) => {
      this.load(part, weights);
      multiplyLines(modes.toModes, byNode, byMode[k], along);
    });
    const factors = this.factors.at(shift);
    for (let mode = 0; mode < across; mode++) factors.solve(mode, amplitudes, mode * along);
    parts.forEach((part, k) => {
      multiplyLines(modes.fromModes, byMode[k], byNode, along);
      this.unload(part);
    });
  }

  private load(v: Vector, weights: Vector): void {
    const { loads, line, modes, conductances } = this;
    const [along, across] = this.strides;
    const { free, couplings } = modes.operator;
    const count = free.length;
    for (let i = 0; i < line.free.length; i++) {
      const first = line.free[i] * along;
      for (let j = 0; j < count; j++) {
        const node = first + free[j] * across;
        loads[i * count + j] = weights[node] * v[node];
      }
      for (const { row, wall, value } of couplings) {
        loads[i * count + row] -= conductances[i] * value * v[first + wall * across];
      }
    }
    for (const { row, wall, value } of line.couplings) {
      for (let j = 0; j < count; j++) {
        loads[row * count + j] -= modes.masses[j] * value * v[wall * along + free[j] * across];
      }
    }
  }

  private unload(v: Vector): void {
    const { loads, line } = this;
    const [along, across] = this.strides;
    const { free } = this.modes.operator;
    for (let i = 0, at = 0; i < line.free.length; i++) {
      const first = line.free[i] * along;
      for (let j = 0; j < free.length; j++) v[first + free[j] * across] = loads[at++];
    }
  }

  private factor(
    shift: Complex,
    factors = new SkylineFactors(this.line.band, this.modes.rates.length),
  ): SkylineFactors {
    const { masses, conductances } = this;
    const diagonal = { re: zeros(masses.length), im: masses.map((mass) => shift.im * mass) };
    this.modes.rates.forEach((rate, mode) => {
      combine(diagonal.re, shift.re, masses, rate, conductances);
      factors.factor(mode, diagonal);
    });
    return factors;
  }
}
