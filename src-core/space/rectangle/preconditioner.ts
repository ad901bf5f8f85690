import { type Complex } from '../../numerics/complex.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { ModeStore } from './cross-modes.ts';
import type { Jacobian } from './jacobian.ts';
import { OwnOperator, SEPARABLE } from './separable-fit.ts';
import { SeparableSolver } from './separable-solver.ts';

type BlockSolver = Pick<SeparableSolver, 'solve'>;

/** Solves with each unknown's own part of a Jacobian, made separable. */
export class Preconditioner {
  /** Whether that is the Jacobian itself, but for round-off. */
  readonly isExact: boolean;
  private readonly blocks: readonly BlockSolver[];

  constructor(
    private readonly jacobian: Jacobian,
    store: ModeStore,
  ) {
    const { grid, fixed } = jacobian.equations;
    let isExact = true;
    this.blocks = fixed.map((_, unknown) => {
      const own = new OwnOperator(jacobian, unknown);
      isExact &&= own.isPlain && own.diffuses;
      if (!own.diffuses) return this.pointwise(own, unknown);
      const best = own.bestFit();
      const modes = store.near(best.pencil);
      const fit = modes.pencil === best.pencil ? best : own.fit(best.direction, modes.pencil);
      isExact &&= fit.misfit < SEPARABLE;
      return new SeparableSolver(grid, fit, modes);
    });
    this.isExact = isExact;
  }

  /** Replaces v, given as a real part and maybe an imaginary one, by about (shift + 𝓛)⁻¹v. */
  solve(shift: Complex, parts: readonly Vector[]): void {
    const { equations, divisor, scale } = this.jacobian;
    this.blocks.forEach((block, unknown) => {
      const own = parts.map((part) => equations.partOf(part, unknown));
      block.solve(shift, own, equations.partOf(divisor, unknown));
    });
    if (!scale) return;
    for (const part of parts) for (let i = 0; i < scale.length; i++) part[i] /= scale[i];
  }

  /** For an unknown that does not diffuse. */
  private pointwise(own: OwnOperator, unknown: number): BlockSolver {
    const { grid } = this.jacobian.equations;
    const [mass, growth] = [zeros(grid.size), zeros(grid.size)];
    grid.addIntegrals(this.jacobian.capacities[unknown], mass);
    grid.addIntegrals(own.factor('source') ?? zeros(grid.points), growth);
    return {
      solve(shift, [real, imaginary = zeros(grid.size)], weights) {
        for (let i = 0; i < mass.length; i++) {
          const re = shift.re - growth[i] / mass[i];
          const factor = weights[i] / mass[i] / (re * re + shift.im * shift.im);
          const x = real[i];
          real[i] = factor * (x * re + imaginary[i] * shift.im);
          imaginary[i] = factor * (imaginary[i] * re - x * shift.im);
        }
      },
    };
  }
}
