import { clamp, type Vector } from '../../numerics/vector.ts';
import type { Cells } from './cells.ts';
import { type ErrorModel, sumOfModels, theoremModel } from './error-model.ts';
import type { MeshErrors } from './mesh-errors.ts';
import { separateRoughStarts } from './rough-starts.ts';
import { GENTLE_SLOPE, type StepLimits, StepProfile } from './step-profile.ts';
import { trackModel } from './track-model.ts';

export interface PlanRequest extends StepLimits {
  readonly target: number;
  readonly mostSteps: number;
  /** How far to go from the present step sizes towards another shape, from 0 to 1. */
  readonly reach: number;
}

export interface Plan {
  /** Empty if the stops alone take more than `mostSteps`. */
  readonly mesh: number[];
  /** The steps that the target needs, which may be more than the mesh was allowed. */
  readonly neededSteps: number;
}

// Empirical: they affect how many steps and passes a run takes, never a bound.
/** A model is not trusted to lengthen any step by more than this in one pass. */
const MOST_COARSENING = 256;
const LEAST_COARSENING = 4;
/** Rival slopes of the step size. The steeper ones save a few steps each, so only short meshes try them. */
const SLOPES = [GENTLE_SLOPE, 1.1, 2];
const SHORT_MESH = 512;
/** Past this many steps more for each stop, a prediction is made from the profile and not its mesh. */
const FEW_STEPS_A_STRETCH = 4;
const LONGEST_LEAP = 1e3;
const FITTING_ROUNDS = 12;
const CLOSE_ENOUGH = 1e-3;
const STRETCHING_ROUNDS = 48;
const NEARLY_ALL = 0.98;

/** Errors in, next mesh out: the fewest steps that are expected to meet the target. */
export function plan(errors: MeshErrors, request: PlanRequest): Plan {
  const { cells } = errors;
  const { target, mostSteps, reach, ...limits } = request;
  const { errors: regular, openings } = separateRoughStarts(errors, target);
  const model = modelOf(regular, reach);
  const [first, ...steeper] = new Set(SLOPES.map((slope) => Math.min(slope, limits.mostSlope)));
  const coarsening = Math.max(LEAST_COARSENING, MOST_COARSENING ** reach);
  const fitShape = (shape: Vector, slope: number): Fit => {
    // At the scale 1, no step is shorter than it is now.
    const unit = shape.reduce((most, size, i) => Math.max(most, cells.sizes[i] / size), 0);
    const profileAt = (scale: number): StepProfile => {
      const wanted = shape.map((size, i) =>
        Math.min(scale * unit * size, coarsening * cells.sizes[i]),
      );
      return new StepProfile(cells, wanted, { ...limits, slope, openings });
    };
    return fit(cells, model, profileAt, target);
  };
  const bestAt = (slope: number): Fit =>
    model.shapes.map((shape) => fitShape(shape, slope)).reduce(better);
  let best = bestAt(first);
  if (best.steps < SHORT_MESH) best = steeper.map(bestAt).reduce(better, best);
  return { mesh: meshWithin(best, mostSteps), neededSteps: best.steps };
}

/** The bound that the leading order in τ predicts for any mesh. */
export function predictor(errors: MeshErrors): (mesh: readonly number[]) => number {
  const { cells } = errors;
  const model = modelOf(errors, 1);
  return (mesh) => model.predict(ratiosTo(cells, effectiveSizes(cells, mesh, model.order)));
}

function modelOf({ cells, tracks, theorem }: MeshErrors, reach: number): ErrorModel {
  return [
    tracks && trackModel(cells, tracks.each, tracks.order, reach),
    theorem && theoremModel(cells, theorem.shares, theorem.order),
  ]
    .filter((each) => each !== undefined)
    .reduce(sumOfModels);
}

/** One shape at one scale. */
interface Fit {
  readonly scale: number;
  readonly steps: number;
  /** What the model expects of those steps. */
  readonly predicted: number;
  profileAt(scale: number): StepProfile;
}

function better(first: Fit, second: Fit): Fit {
  return (second.steps - first.steps || second.predicted - first.predicted) < 0 ? second : first;
}

/** The fewest steps of one shape that are expected to meet the target. */
function fit(
  cells: Cells,
  model: ErrorModel,
  profileAt: (scale: number) => StepProfile,
  target: number,
): Fit {
  const stretches = cells.isFirst.filter(Boolean).length;
  const attempt = (scale: number): Fit => {
    const profile = profileAt(scale);
    const isShort = profile.steps < SHORT_MESH + FEW_STEPS_A_STRETCH * stretches;
    const mesh = isShort ? profile.toMesh() : undefined;
    const sizes = mesh ? effectiveSizes(cells, mesh, model.order) : profile.meanSizes();
    const steps = mesh ? mesh.length - 1 : profile.steps;
    return { profileAt, scale, steps, predicted: model.predict(ratiosTo(cells, sizes)) };
  };

  let latest = attempt(1);
  let passing: Fit | undefined;
  let failing: Fit | undefined;
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    if (latest.predicted <= target) passing = latest;
    else failing = latest;
    const factor = (target / latest.predicted) ** (1 / model.order) || 0;
    if (latest === passing && (factor < 1 + CLOSE_ENOUGH || latest.steps === stretches)) break;
    if (passing && failing && passing.steps - failing.steps <= 1) break;
    // The next try aims a little low, differs by at least half a step, and stays well within the bracket.
    const halfStep = 1 + 1 / (2 * latest.steps);
    const [least, most] =
      latest === passing ? [halfStep, LONGEST_LEAP] : [LONGEST_LEAP ** -2, 1 / halfStep];
    const guess = latest.scale * clamp(factor * (1 - CLOSE_ENOUGH / 2), least, most);
    const [low, high] = [passing?.scale ?? 0, failing?.scale ?? Infinity];
    const margin = passing && failing ? (high / low) ** (1 / 4) : 1;
    latest = attempt(clamp(guess, low * margin, high / margin));
  }
  if (latest.predicted <= target) return latest;
  const shortfall = (latest.predicted / target) ** (1 / model.order) || Infinity;
  return passing ?? { ...latest, steps: latest.steps * shortfall };
}

function ratiosTo(cells: Cells, sizes: Vector): Vector {
  return sizes.map((size, i) => size / cells.sizes[i]);
}

/** For each cell, the equal steps that would cause the same error there as the steps of `mesh`. */
function effectiveSizes({ edges, sizes }: Cells, mesh: readonly number[], order: number): Vector {
  let j = 0;
  return sizes.map((size, i) => {
    let total = 0;
    for (let t = edges[i]; t < edges[i + 1];) {
      while (mesh[j + 1] <= t) j++;
      const end = Math.min(mesh[j + 1], edges[i + 1]);
      total += (end - t) * ((mesh[j + 1] - mesh[j]) / size) ** order;
      t = end;
    }
    return size * (total / (edges[i + 1] - edges[i])) ** (1 / order);
  });
}

/** The fit's own mesh, or if that has too many steps, one of its shape with nearly as many as allowed. */
function meshWithin({ profileAt, scale: fitted }: Fit, mostSteps: number): number[] {
  let best: number[] = [];
  let [scale, tooFine, coarseEnough] = [fitted, fitted, Infinity];
  for (let round = 0; round < STRETCHING_ROUNDS; round++) {
    const profile = profileAt(scale);
    const mesh = profile.steps < 2 * mostSteps ? profile.toMesh() : undefined;
    const steps = mesh ? mesh.length - 1 : profile.steps;
    if (mesh && steps <= mostSteps) {
      if (round === 0 || steps >= NEARLY_ALL * mostSteps) return mesh;
      [best, coarseEnough] = [mesh, scale];
    } else tooFine = scale;
    // The count is not proportional to the scale where steps are at their limits.
    scale =
      coarseEnough < Infinity
        ? Math.sqrt(tooFine) * Math.sqrt(coarseEnough)
        : scale * (1 + CLOSE_ENOUGH) * (steps / mostSteps) ** (1 + round / 4);
  }
  return best;
}
