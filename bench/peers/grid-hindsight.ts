export interface GridChoice {
  /** Along each side. */
  readonly cells: number;
  readonly tolerance: number;
}

export interface GridRun extends GridChoice {
  /** The integration alone. */
  readonly milliseconds: number;
  readonly error: number;
}

/** It gives nothing if the run failed or passed its time limit. */
export type GridSolver = (choice: GridChoice) => Promise<GridRun | undefined>;

export interface GridSearch {
  /** The true error to reach. */
  readonly target: number;
  /** Every grid is a multiple of this, so that the samples are nodes. */
  readonly cells: number;
  readonly mostMilliseconds: number;
}

/** The tolerance is first fitted to the error in space on a grid of this many times the coarsest. */
const FIRST_GRID = 3;
/** The requested tolerance over the error, from 0.001 up to 10 in two steps a decade. */
const SLACKS = Array.from({ length: 9 }, (_, k) => 10 ** (k / 2 - 3));
/** A tolerance will do while it changes the error in space by no more than this share. */
const SPOILING = 0.05;
// Empirical: they choose which grids are tried, and every figure is measured.
const MOST_REFINEMENT = 2;
const TIME_EXPONENT = 2.9;
const TIME_SHARE = 0.9;

/**
 * The fastest run found whose true error is within the target, or else the most accurate one within
 * the time. Grids are predicted by the second order of the differences.
 */
export async function bestGridRun(
  solver: GridSolver,
  search: GridSearch,
): Promise<GridRun | undefined> {
  const { target, cells: unit, mostMilliseconds } = search;
  const fitted = await fitTolerance(solver, FIRST_GRID * unit, target);
  if (!fitted) return undefined;
  let best = fitted.run;
  while (best.error > target) {
    const needed = Math.sqrt(best.error / target);
    const affordable = ((TIME_SHARE * mostMilliseconds) / best.milliseconds) ** (1 / TIME_EXPONENT);
    const multiple = best.cells / unit;
    const cells =
      unit *
      Math.min(
        Math.ceil(multiple * Math.min(needed, MOST_REFINEMENT)),
        Math.floor(multiple * affordable),
      );
    if (cells <= best.cells) return best;
    const tolerance = fitted.slack * best.error * (best.cells / cells) ** 2;
    const run = await solver({ cells, tolerance });
    if (!run || run.error >= best.error) return best;
    best = run;
  }
  return loosened(solver, best, target);
}

/** The loosest tolerance that leaves the error to the grid, as a multiple of that error. */
async function fitTolerance(
  solver: GridSolver,
  cells: number,
  target: number,
): Promise<{ run: GridRun; slack: number } | undefined> {
  const converged = await solver({ cells, tolerance: SLACKS[0] * target });
  if (!converged) return undefined;
  let fitted = { run: converged, slack: SLACKS[0] };
  for (const slack of SLACKS) {
    const run = await solver({ cells, tolerance: slack * converged.error });
    if (!run || Math.abs(run.error / converged.error - 1) > SPOILING) break;
    fitted = { run, slack };
  }
  return fitted;
}

/** Errors in time and in space may cancel, and a lucky run counts. */
async function loosened(solver: GridSolver, run: GridRun, target: number): Promise<GridRun> {
  const looser = await solver({ cells: run.cells, tolerance: Math.sqrt(10) * run.tolerance });
  return looser && looser.error <= target && looser.milliseconds < run.milliseconds
    ? loosened(solver, looser, target)
    : run;
}
