import { planeMeaning } from '../../formula/plane.ts';
import { type Complex, complexArray } from '../../numerics/complex.ts';
import { Skyline, SkylineFactors } from '../../numerics/skyline.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { isReaction, type Jacobian } from './jacobian.ts';
import { ByShift } from './by-shift.ts';

/**
 * Π = σ(σ + R)⁻¹, with R the Jacobian of the reactions at each node. It keeps the part of a state that
 * they leave alone over a time 1/σ, such as what two unknowns only hand to and fro.
 */
export class SlowPart {
  /** The weight of each entry in ∫ … ρ. */
  readonly mass: Vector;
  private readonly factors: ByShift<SkylineFactors>;

  constructor(private readonly jacobian: Jacobian) {
    const { equations, capacities, coefficients } = jacobian;
    const { grid, count } = equations;
    const mass = (this.mass = zeros(equations.length));
    capacities.forEach((rho, i) => grid.addIntegrals(rho, equations.partOf(mass, i)));
    const entries = coefficients.filter(isReaction).map(({ unknown, input, values }) => {
      const integrals = zeros(grid.size);
      grid.addIntegrals(values, integrals);
      return { row: unknown, column: planeMeaning(input).unknown, integrals };
    });
    const block = new Skyline(new Int32Array(count), false);
    this.factors = new ByShift((shift, factors = new SkylineFactors(block, grid.size)) => {
      const diagonal = { re: zeros(count).fill(shift.re), im: zeros(count).fill(shift.im) };
      for (let node = 0; node < grid.size; node++) {
        block.entries.fill(0);
        for (const { row, column, integrals } of entries) {
          const entry = row * grid.size + node;
          if (!equations.isWall(entry)) block.add(row, column, -integrals[node] / mass[entry]);
        }
        factors.factor(node, diagonal);
      }
      return factors;
    });
  }

  /** Replaces v, given as a real part and maybe an imaginary one, by Πv. It is 0 at the walls. */
  keep(shift: Complex, parts: readonly Vector[]): void {
    const { count, grid, walls, length } = this.jacobian.equations;
    const [re, im = zeros(length)] = parts;
    const [factors, local] = [this.factors.at(shift), complexArray(count)];
    for (const wall of walls) re[wall] = im[wall] = 0;
    for (let node = 0; node < grid.size; node++) {
      for (let i = 0, entry = node; i < count; i++, entry += grid.size) {
        local.re[i] = shift.re * re[entry] - shift.im * im[entry];
        local.im[i] = shift.re * im[entry] + shift.im * re[entry];
      }
      factors.solve(node, local, 0);
      for (let i = 0, entry = node; i < count; i++, entry += grid.size) {
        re[entry] = local.re[i];
        im[entry] = local.im[i];
      }
    }
  }
}
