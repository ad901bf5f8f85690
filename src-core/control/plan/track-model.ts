import { combine, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import type { Cells } from './cells.ts';
import { equidistribution, type ErrorModel, toDensity } from './error-model.ts';
import { accumulate, type CellTrack, influence } from './error-track.ts';

// Empirical: they affect how many steps and passes a run takes, never a bound.
/** Widths, as shares of T, over which errors of opposite sign are allowed to cancel. */
const WINDOWS = [1 / 512, 1 / 128, 1 / 32, 1 / 8];
/** Shares of the peak error density above which steps are kept equal, as uniform steps cancel best. */
const PLATEAUS = [1e-1, 1e-2, 1e-3, 1e-4];
/** The share of the error that is counted even where it cancels, so that no step grows unbounded. */
const NEVER_CANCELS = 0.02;
const WEIGHING_ROUNDS = 24;
/** One round lowers the weight of an instant by at most this factor. */
const LEAST_REWEIGHT = 1e-2;

/**
 * The largest error of several tracks at their covered instants. Making the errors of all steps
 * equal would undo their cancellation, so the shapes also follow those errors averaged over
 * windows, or cut off at a plateau. `reach`, from 0 to 1, is how far each shape goes from the present one.
 */
export function trackModel(
  cells: Cells,
  tracks: readonly CellTrack[],
  order: number,
  reach: number,
): ErrorModel {
  const towards = (shape: Vector): Vector =>
    shape.map((size, i) => size ** reach * cells.sizes[i] ** (1 - reach));
  const shapes = monitors(cells, tracks, order).map((monitor) =>
    towards(equidistribution(withoutDips(cells, monitor), order)),
  );
  const predict = (ratios: Vector): number => {
    const scales = ratios.map((ratio) => ratio ** order);
    let worst = 0;
    for (const { added, kept, within } of tracks) {
      for (let i = 0, error = 0; i < added.length; i++) {
        error = kept[i] * error + added[i] * scales[i];
        const total = Math.abs(error) + within[i] * scales[i];
        if (total > worst) worst = total;
      }
    }
    return worst;
  };
  return { order, shapes: [cells.sizes, ...shapes], predict };
}

/** Rival densities of error, each of which a mesh may spread evenly over its steps. */
function monitors(cells: Cells, tracks: readonly CellTrack[], order: number): Vector[] {
  const unsigned = tracks.map(({ added, kept, within }) => ({
    added: added.map(Math.abs),
    kept: kept.map(Math.abs),
    within,
  }));
  const weights = weighInstants(cells, unsigned, order);
  const magnitudes = toDensity(cells, weightedSum(unsigned, weights), order);
  const signed = tracks.map((track, k) => toDensity(cells, effects(track, weights[k]), order));
  const finalTime = cells.edges[cells.sizes.length];

  const averaged = WINDOWS.flatMap((share) => {
    const blurred = blur(cells, magnitudes, share * finalTime);
    const net = signed
      .map((density): Vector => blur(cells, density, share * finalTime).map(Math.abs))
      .reduce((total, each) => combine(total, 1, total, 1, each));
    return [blurred, combine(net, 1, net, NEVER_CANCELS, blurred)];
  });
  const envelope = blur(cells, magnitudes, WINDOWS[1] * finalTime);
  const peak = largestMagnitude(envelope);
  const capped = PLATEAUS.map((share) => envelope.map((value) => Math.min(value, share * peak)));
  return [magnitudes, ...averaged, ...capped];
}

/**
 * Lawson's iteration for a minimax problem. The mesh that minimises a weighted sum of the errors at
 * the covered instants is known, and each weight is multiplied by its error on that mesh. So the
 * weights gather on the instants that decide the worst error.
 */
function weighInstants(cells: Cells, tracks: readonly CellTrack[], order: number): Vector[] {
  let weights = tracks.map(({ within }) => within.map((error) => (error >= 0 ? 1 : 0)));
  const counts = cells.sizes.map((_, i) => cells.starts[i + 1] - cells.starts[i]);
  for (let round = 0; round < WEIGHING_ROUNDS; round++) {
    const scales = weightedSum(tracks, weights).map((error, i) =>
      error > 0 ? (counts[i] / error) ** (order / (order + 1)) : 0,
    );
    const errors = tracks.map(({ added, kept, within }) =>
      accumulate(
        kept,
        added.map((error, i) => error * scales[i]),
      ).map((error, i) => error + within[i] * scales[i] || 0),
    );
    const worst = Math.max(...errors.map((each) => largestMagnitude(each)));
    if (!(worst > 0 && worst < Infinity)) break;
    weights = weights.map((each, k) =>
      each.map((weight, i) => weight * Math.max(errors[k][i] / worst, LEAST_REWEIGHT)),
    );
  }
  return weights;
}

function weightedSum(tracks: readonly CellTrack[], weights: readonly Vector[]): Vector {
  return tracks
    .map((track, k) => effects(track, weights[k]))
    .reduce((total, each) => combine(total, 1, total, 1, each));
}

/** Each cell's share of the weighted sum of a track's errors. */
function effects({ added, kept, within }: CellTrack, weights: Vector): Vector {
  return influence(kept, weights).map(
    (effect, i) => effect * added[i] + (weights[i] * within[i] || 0),
  );
}

/** Where an error changes sign it is small by accident, and the next order takes over. */
function withoutDips({ isFirst }: Cells, monitor: Vector): Vector {
  return monitor.map((value, i) => {
    // Nothing is smooth across a stop.
    const before = isFirst[i] ? value : monitor[i - 1];
    const after = isFirst[i + 1] === false ? monitor[i + 1] : value;
    return Math.max(value, (before + after) / 2);
  });
}

/** Averages with the kernel e^(−|s|/width), in one sweep each way between each two stops. */
function blur({ edges, isFirst }: Cells, density: Vector, width: number): Vector {
  const sweep = (values: Vector, backwards: boolean): Vector => {
    const swept = new Float64Array(values.length);
    for (let n = 0, mean = 0, seen = 0; n < values.length; n++) {
      const i = backwards ? values.length - 1 - n : n;
      if (isFirst[backwards ? i + 1 : i]) mean = seen = 0;
      const share = -Math.expm1(-(edges[i + 1] - edges[i]) / width);
      mean += share * (values[i] - mean);
      seen += share * (1 - seen);
      swept[i] = mean / seen;
    }
    return swept;
  };
  return sweep(sweep(density, false), true);
}
