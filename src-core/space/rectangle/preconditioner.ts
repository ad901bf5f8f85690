import { DIRECTIONS } from '../../formula/plane.ts';
import type { Complex } from '../../numerics/complex.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { AlternatingSolver } from './alternating-solver.ts';
import type { ModeStore } from './cross-modes.ts';
import type { Jacobian } from './jacobian.ts';
import { OwnOperator } from './own-operator.ts';
import { SEPARABLE, type SeparableFit, Separation } from './separable-fit.ts';
import { SeparableSolver } from './separable-solver.ts';

// Empirical: they decide how the equations are solved, and not what the solution is.
/** A separable operator that leaves less than this share of an error is good enough. */
const GOOD_FIT = 0.15;
/** The choice of a solver stands for shifts within this factor. */
const SIMILAR_SHIFT = 3;
/** Most waves of an element of degree p and width h have a number below this times p/h. */
const WAVE_NUMBER = 2.5;

type BlockSolver = Pick<SeparableSolver, 'solve'>;

/** Solves with each unknown's own part of a Jacobian, or with an operator near that. */
export class Preconditioner {
  private readonly blocks: readonly Block[];

  constructor(
    private readonly jacobian: Jacobian,
    store: ModeStore,
  ) {
    this.blocks = jacobian.capacities.map((_, i) => new Block(new OwnOperator(jacobian, i), store));
  }

  /** Whether the last solve was with the Jacobian itself, but for round-off. */
  get isExact(): boolean {
    return this.blocks.every(({ isExact }) => isExact);
  }

  /** Replaces v, given as a real part and maybe an imaginary one, by about (shift + 𝓛)⁻¹v. */
  solve(shift: Complex, parts: readonly Vector[]): void {
    const { equations, divisor, scale } = this.jacobian;
    this.blocks.forEach((block, unknown) => {
      const own = parts.map((part) => equations.partOf(part, unknown));
      block.solverFor(shift).solve(shift, own, equations.partOf(divisor, unknown));
    });
    if (!scale) return;
    for (const part of parts) for (let i = 0; i < scale.length; i++) part[i] /= scale[i];
  }
}

/** Chooses the solver of one unknown, and builds it when it is first needed. */
class Block {
  isExact = false;
  private readonly separation: Separation;
  private readonly fit?: SeparableFit;
  private separable?: SeparableSolver;
  private alternating?: AlternatingSolver;
  private chosen?: { size: number; solver: BlockSolver };

  constructor(
    private readonly own: OwnOperator,
    private readonly store: ModeStore,
  ) {
    this.separation = new Separation(own);
    if (own.diffuses) this.fit = this.separation.bestFit();
  }

  solverFor(shift: Complex): BlockSolver {
    const size = Math.hypot(shift.re, shift.im);
    const { chosen } = this;
    if (chosen && size <= SIMILAR_SHIFT * chosen.size && chosen.size <= SIMILAR_SHIFT * size)
      return chosen.solver;
    return (this.chosen = { size, solver: this.choose(size) }).solver;
  }

  private choose(shift: number): BlockSolver {
    const { own, fit, store } = this;
    if (!fit) return pointwiseSolver(own);
    if (alternatingSuits(own, fit, shift)) return (this.alternating ??= new AlternatingSolver(own));
    if (this.separable) return this.separable;
    const modes = store.near(fit.pencil);
    const final =
      modes.pencil === fit.pencil ? fit : this.separation.fit(fit.direction, modes.pencil);
    this.isExact = own.isPlain && final.misfit < SEPARABLE;
    return (this.separable = new SeparableSolver(own.grid, final, modes));
  }
}

/** Compares the errors that the two solvers leave in the shortest waves, and in the worst. */
function alternatingSuits(own: OwnOperator, fit: SeparableFit, shift: number): boolean {
  if (fit.misfit < SEPARABLE) return false;
  const { spread, drifts, reaction } = fit.gaps;
  const largest = (values?: Vector): number =>
    values?.reduce((most, value, k) => Math.max(most, Math.abs(value) / own.rho[k]), 0) ?? 0;
  const waves = DIRECTIONS.map((d) => {
    const numbers = own.grid.axes[d].elements.map(
      ({ degree, extent }) => degree / (extent[1] - extent[0]),
    );
    const [k, a] = [WAVE_NUMBER * Math.max(...numbers), largest(own.factor(d, d))];
    const drift = largest(own.factor(d)) + largest(own.factor('source', d));
    const worst = Math.min(k, Math.sqrt(shift / a));
    return {
      diffusion: (a * k * k) / shift,
      whole: (a * k * k + drift * k + largest(own.factor('source')) / 2) / shift,
      missed: (drifts[d] * worst) / (shift + a * worst * worst),
    };
  });
  const ofDiffusion =
    spread * Math.min(1 / (1 - spread), sum(waves.map(({ diffusion }) => diffusion)));
  const separable = ofDiffusion + sum(waves.map(({ missed }) => missed)) + reaction / shift;
  const [x, y] = waves.map(({ whole }) => whole);
  return separable > GOOD_FIT && (x * y) / (1 + x + y) < separable;
}

/** For an unknown that does not diffuse. */
function pointwiseSolver(own: OwnOperator): BlockSolver {
  const { grid } = own;
  const [mass, growth, none] = [0, 1, 2].map(() => zeros(grid.size));
  grid.addIntegrals(own.rho, mass);
  grid.addIntegrals(own.factor('source') ?? zeros(grid.points), growth);
  return {
    solve(shift, [real, imaginary = none], weights) {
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
