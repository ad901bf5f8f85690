import { DIRECTIONS } from '../../formula/plane.ts';
import { sum } from '../../numerics/vector.ts';
import { DissectionSolver } from './dissection-solver.ts';
import type { OwnOperator } from './own-operator.ts';
import type { PlaneGrid } from './plane-grid.ts';
import type { SeparableFit } from './separable-fit.ts';

// Empirical: they decide how the equations are solved, and not what the solution is.
/** A separable operator that leaves less than this share of an error is good enough. */
const GOOD_FIT = 0.15;
/** Most waves of an element of degree p and width h have a number below this times p/h. */
const WAVE_NUMBER = 2.5;
/** Iterations: times the root of a condition number, and for each share of a drift that is missed. */
const PER_ROOT = 7;
const PER_DRIFT = 60;
/** An elimination costs as much as this many iterations, and one more for so many products a node. */
const ELIMINATION = 12;
const PRODUCTS_PER_ITERATION = 200;
/** The complex numbers that it may keep for one shift, which take 100 MB. */
const MOST_NUMBERS = 6e6;

/** In iterations. */
export function eliminationCost(grid: PlaneGrid): number {
  return ELIMINATION + DissectionSolver.costs(grid).products / PRODUCTS_PER_ITERATION;
}

/** Compares the errors that the two quick solvers leave in a wave, and their work with an elimination's. */
export function cheapestSolver(
  own: OwnOperator,
  fit: SeparableFit,
  shift: number,
): 'separable' | 'alternating' | 'dissection' {
  const { spread, drifts, reaction } = fit.gaps;
  const waves = DIRECTIONS.map((d) => {
    const numbers = own.grid.axes[d].elements.map(
      ({ degree, extent }) => degree / (extent[1] - extent[0]),
    );
    const [k, a] = [WAVE_NUMBER * Math.max(...numbers), own.largest(d, d)];
    const drift = own.largest(d) + own.largest('source', d);
    const worst = Math.min(k, Math.sqrt(shift / a));
    return {
      diffusion: (a * k * k) / shift,
      whole: (a * k * k + drift * k + own.largest('source') / 2) / shift,
      missed: (drifts[d] * worst) / (shift + a * worst * worst),
    };
  });
  const ofDiffusion =
    spread * Math.min(1 / (1 - spread), sum(waves.map(({ diffusion }) => diffusion)));
  const ofDrift = sum(waves.map(({ missed }) => missed));
  const slowest = sum(DIRECTIONS.map((d) => own.largest(d, d) / own.grid.axes[d].length ** 2));
  const separable = ofDiffusion + ofDrift + reaction / (shift + slowest);
  if (!(separable > GOOD_FIT)) return 'separable';
  const [x, y] = waves.map(({ whole }) => whole);
  const alternating = (x * y) / (1 + x + y);
  const error = Math.min(separable, alternating);
  const iterations =
    PER_ROOT * Math.sqrt(1 + 2 * error) + PER_DRIFT * Math.min(error, ofDrift) ** 2;
  const fits = DissectionSolver.costs(own.grid).numbers * own.grid.size < MOST_NUMBERS;
  if (fits && iterations > eliminationCost(own.grid)) return 'dissection';
  return alternating < separable ? 'alternating' : 'separable';
}
