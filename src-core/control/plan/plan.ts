import { clamp, type Vector } from '../../numerics/vector.ts';
import { type Cells, gather, groupSteps } from './cells.ts';
import { type ErrorModel, sumOfModels, theoremModel } from './error-model.ts';
import { type CellTrack, type ErrorTrack, gatherTrack, largestInfluence } from './error-track.ts';
import { type Grading, StepProfile } from './step-profile.ts';
import { type Caution, trackModel } from './track-model.ts';

/** What the steps of one mesh did to a bound: the worst of the tracks, plus the theorem. */
export interface MeshErrors {
  readonly cells: Cells;
  readonly tracks?: { readonly each: readonly CellTrack[]; readonly order: number };
  readonly theorem?: { readonly shares: Vector; readonly order: number };
}

export interface PlanRequest {
  readonly target: number;
  readonly mostSteps: number;
  readonly caution: Caution;
  readonly ratioLimit?: number;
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
/** Rival slopes of the step size. The steeper ones save a few steps each, so only short meshes try them. */
const SLOPES = [0.55, 1.1, 2];
const SHORT_MESH = 512;
/** Past this many steps a cell, a prediction is made from the profile and not from its mesh. */
const MANY_STEPS_A_CELL = 16;
const FITTING_ROUNDS = 12;
const CLOSE_ENOUGH = 1e-3;
/** A first step that does this many times the harm of the second has met something rough. */
const ROUGH_START = 8;
/** The share of the target that such a step is planned to keep. */
const START_SHARE = 0.25;

/** Condenses the errors of each step. `stops` are the nodes that every plan must keep. */
export function meshErrors(
  mesh: readonly number[],
  stops: readonly number[],
  {
    tracks,
    theorem,
  }: {
    tracks?: { each: readonly ErrorTrack[]; order: number };
    theorem?: MeshErrors['theorem'];
  },
): MeshErrors {
  const cells = groupSteps(mesh, tracks?.each[0].added ?? (theorem?.shares as Vector), stops);
  return {
    cells,
    tracks: tracks && { ...tracks, each: tracks.each.map((track) => gatherTrack(cells, track)) },
    theorem: theorem && {
      ...theorem,
      shares: gather(cells, 0, (total, j) => total + theorem.shares[j]),
    },
  };
}

/** Errors in, next mesh out: the fewest steps that are expected to meet the target. */
export function plan(errors: MeshErrors, request: PlanRequest): Plan {
  const { cells, theorem } = errors;
  const { target, mostSteps, caution, ratioLimit } = request;
  const { tracks, openings } = separateRoughStarts(errors, target);
  const model = [
    tracks && trackModel(cells, tracks.each, tracks.order, caution),
    theorem && theoremModel(cells, theorem.shares, theorem.order),
  ]
    .filter((each) => each !== undefined)
    .reduce(sumOfModels);

  const bestAt = (slope: number): Fit =>
    model.shapes
      .map((shape) => fit(cells, model, shape, { slope, ratioLimit, openings }, target))
      .reduce(better);
  let best = bestAt(SLOPES[0]);
  if (best.steps < SHORT_MESH) best = SLOPES.slice(1).map(bestAt).reduce(better, best);
  return { mesh: meshWithin(best, mostSteps), neededSteps: best.steps };
}

/**
 * The error of a step that starts at a jump need not fall with a power of τ, and a method may leave
 * it undamped. Many short steps would be wasted on it: it takes one very short step, from which the
 * others grow. So its excess over the next step is taken out of the model, and shortens that one.
 */
function separateRoughStarts(
  { cells, tracks }: MeshErrors,
  target: number,
): { tracks: MeshErrors['tracks']; openings: Vector } {
  const openings = cells.sizes.map(() => Infinity);
  const smoothed = (track: CellTrack): CellTrack => {
    const effects = largestInfluence(track);
    const added = track.added.map((error, i) => {
      const [harm, next] = [i, i + 1].map((k) => Math.abs(track.added[k]) * effects[k]);
      const isRough = cells.isFirst[i] && cells.isFirst[i + 1] === false;
      if (!(isRough && harm > target && harm > ROUGH_START * next)) return error;
      openings[i] = Math.min(openings[i], (cells.sizes[i] * START_SHARE * target) / harm);
      return (error * next) / harm;
    });
    return { ...track, added };
  };
  return { tracks: tracks && { ...tracks, each: tracks.each.map(smoothed) }, openings };
}

interface Fit {
  readonly steps: number;
  /** What the model expects of those steps. */
  readonly predicted: number;
  /** The profile with its steps longer by a factor. */
  stretched(factor: number): StepProfile;
}

function better(first: Fit, second: Fit): Fit {
  return (second.steps - first.steps || second.predicted - first.predicted) < 0 ? second : first;
}

/** The fewest steps of one shape that are expected to meet the target. */
function fit(
  cells: Cells,
  model: ErrorModel,
  shape: Vector,
  grading: Grading,
  target: number,
): Fit {
  const profileAt = (scale: number): StepProfile => {
    const wanted = shape.map((size, i) => Math.min(scale * size, MOST_COARSENING * cells.sizes[i]));
    return new StepProfile(cells, wanted, grading);
  };
  const attempt = (scale: number): Fit & { scale: number } => {
    const profile = profileAt(scale);
    const isLong = !(
      profile.steps < MANY_STEPS_A_CELL * cells.sizes.length &&
      profile.steps < SHORT_MESH + 4 * cells.isFirst.filter(Boolean).length
    );
    const mesh = isLong ? undefined : profile.toMesh();
    const sizes = mesh ? effectiveSizes(cells, mesh, model.order) : profile.meanSizes();
    return {
      scale,
      steps: mesh ? mesh.length - 1 : profile.steps,
      predicted: model.predict(sizes.map((size, i) => size / cells.sizes[i])),
      stretched: (factor) => profileAt(factor * scale),
    };
  };

  let latest = attempt(
    shape.reduce((least, size, i) => Math.min(least, cells.sizes[i] / size), Infinity),
  );
  let passing: typeof latest | undefined;
  let failing: typeof latest | undefined;
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    if (latest.predicted <= target) passing = latest;
    else failing = latest;
    const factor = clamp((target / latest.predicted) ** (1 / model.order) || 0, 1e-6, 1e3);
    if (latest === passing && factor < 1 + CLOSE_ENOUGH) break;
    if (passing && failing && passing.steps - failing.steps <= 1) break;
    // Aiming a little low ends the search on the side that passes.
    const guess = latest.scale * factor * (1 - CLOSE_ENOUGH / 2);
    const [low, high] = [passing?.scale ?? 0, failing?.scale ?? Infinity];
    const margin = passing && failing ? (high / low) ** (1 / 4) : 1;
    const least = 1 + Math.min(1, 1 / (2 * latest.steps));
    const moved =
      latest === passing
        ? Math.max(guess, latest.scale * least)
        : Math.min(guess, latest.scale / least);
    latest = attempt(clamp(moved, low * margin, high / margin));
  }
  if (latest.predicted <= target) return latest;
  const shortfall = (latest.predicted / target) ** (1 / model.order) || Infinity;
  return passing ?? { ...latest, steps: latest.steps * shortfall };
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

/** The fit's own mesh, or one of its shape with longer steps if that has too many. */
function meshWithin({ stretched }: Fit, mostSteps: number): number[] {
  for (let round = 0, factor = 1; round < 4 * FITTING_ROUNDS; round++) {
    const profile = stretched(factor);
    const mesh = profile.steps < 2 * mostSteps ? profile.toMesh() : undefined;
    const steps = mesh ? mesh.length - 1 : profile.steps;
    if (mesh && steps <= mostSteps) return mesh;
    factor *= (1 + CLOSE_ENOUGH) * (steps / mostSteps) ** (1 + round / 4);
  }
  return [];
}
