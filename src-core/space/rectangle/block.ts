import type { Complex } from '../../numerics/complex.ts';
import { zeros } from '../../numerics/zeros.ts';
import { AlternatingSolver } from './alternating-solver.ts';
import type { ModeStore } from './cross-modes.ts';
import { DissectionSolver } from './dissection-solver.ts';
import type { OwnOperator } from './own-operator.ts';
import { SEPARABLE, type SeparableFit, Separation } from './separable-fit.ts';
import { SeparableSolver } from './separable-solver.ts';
import { cheapestSolver, eliminationCost } from './solver-choice.ts';

// Empirical: they decide how the equations are solved, and not what the solution is.
/** The choice of a solver stands for shifts within this factor. */
const SIMILAR_SHIFT = 3;

type BlockSolver = Pick<SeparableSolver, 'solve'>;

/** What the blocks of one space share. */
export interface SolverStore {
  readonly modes: ModeStore;
  /** The work of the eliminations that were chosen, in iterations. */
  eliminations: number;
}

/** Chooses the solver for one unknown's own operator, and builds it when it is first needed. */
export class Block {
  private readonly separation: Separation;
  private readonly fit?: SeparableFit;
  private separable?: SeparableSolver;
  private alternating?: AlternatingSolver;
  private dissection?: DissectionSolver;
  private chosen?: { size: number; solver: BlockSolver };
  private isSeparable = false;

  constructor(
    readonly own: OwnOperator,
    private readonly store: SolverStore,
  ) {
    this.separation = new Separation(own);
    if (own.diffuses) this.fit = this.separation.bestFit();
  }

  /** Whether its latest solver is for the unknown's whole equation, but for round-off. */
  get isExact(): boolean {
    const solver = this.chosen?.solver;
    const isWhole = solver === this.separable ? this.isSeparable : solver === this.dissection;
    return isWhole && this.own.isPlain;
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
    const kind = fit.misfit < SEPARABLE ? 'separable' : cheapestSolver(own, fit, shift);
    if (kind === 'alternating') return (this.alternating ??= new AlternatingSolver(own));
    if (kind === 'dissection') {
      store.eliminations += eliminationCost(own.grid);
      return (this.dissection ??= new DissectionSolver(own));
    }
    if (this.separable) return this.separable;
    const modes = store.modes.near(fit.pencil);
    const final =
      modes.pencil === fit.pencil ? fit : this.separation.fit(fit.direction, modes.pencil);
    this.isSeparable = final.misfit < SEPARABLE;
    return (this.separable = new SeparableSolver(own.grid, final, modes));
  }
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
