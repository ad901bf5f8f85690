import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { rootElements } from '../companion/element.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { LARGEST_EXPONENT } from '../proof/exponential.ts';
import type { Hypotheses } from '../proof/hypotheses.ts';
import { MovingShape } from '../proof/moving-shape.ts';
import type { Shape } from '../proof/shape.ts';
import { feedingRate } from './shape-search.ts';

// Proposes the stages of a moving shape. Each is verified, so all constants here are empirical.

/** Over the whole time, the source adds about this share of the shape's own size. */
const PUSH = 0.5;
/** The source is this many times what the constant φ may use up. The rest covers the residual. */
const MARGIN = 4;
/** φ falls by at most this factor in a stage. */
const STEEPEST_FALL = 0.05;
/** The loss allowed over the whole time, and for each stage, over its number plus a few. */
const LOSS_BY_LENGTH = 0.5;
const LOSS_BY_COUNT = 0.3;
/** A stage is as loose as the shape changes within it, which is kept near e to this power. */
const CHANGE = 1.5;
const MOST_LENGTHENING = 2;
const MOST_SPLITS = 200;
/** Elements solved, summed over all attempts, apart from those that breaks ask for. */
const WORK_LIMIT = 40_000;
const SHORTEST_SHARE = 1e-14;

/** Follows the slowest way in which an error can decay, or gives nothing if that is too much work. */
export function marchShape(
  model: ModelledProblem,
  facts: Hypotheses,
  bounds: OperatorBounds,
): Shape | undefined {
  const { finalTime } = model.problem;
  const shape = new MovingShape(model, facts, rootElements(model));
  const mostElements = shape.level.profile.elements.length + MOST_SPLITS;
  // φ may fall at this rate, and a negative reaction or α uses up to as much.
  const rate =
    Math.max(0, -facts.minReaction) + feedingRate(facts, bounds) / MARGIN + 1 / finalTime;
  let [tau, work, size, rejections] = [1 / rate, 0, shape.floor, 0];

  for (const stop of operatorStops(model)) {
    work -= 2 * shape.level.profile.elements.length;
    while (shape.level.t < stop) {
      const { t, profile } = shape.level;
      const end = stop - t < 1.2 * tau ? stop : t + tau;
      const wanted = (PUSH * size) / (finalTime * MARGIN * 2 * rate);
      // At first v is zero, and φ is all there is.
      const fall = t === 0 ? 1 : Math.max(STEEPEST_FALL, 1 - rate * (end - t));
      const floor = Math.max(wanted, fall * shape.floor, Math.exp(-LARGEST_EXPONENT));
      const attempt = shape.attempt(end, floor, MARGIN * 2 * rate * Math.max(floor, shape.floor));
      work += profile.elements.length;
      if (work > WORK_LIMIT || tau < SHORTEST_SHARE * finalTime) return undefined;

      const allowed =
        (LOSS_BY_LENGTH * (end - t)) / finalTime + LOSS_BY_COUNT / (shape.stages.length + 3);
      const finalSize = floor + attempt.slab.final.largestValue();
      const change = Math.abs(Math.log(finalSize / size));
      const isGood = attempt.loss <= allowed;
      if (isGood && change <= 2 * CHANGE) {
        if (!(attempt.stage.scale < LARGEST_EXPONENT)) return undefined;
        shape.accept(attempt);
        const room = Math.min(
          CHANGE / change,
          (allowed / attempt.loss) ** (1 / 4),
          rejections > 0 ? 1.2 : MOST_LENGTHENING,
        );
        if (end < stop || room < 1) tau = (end - t) * Math.max(room, 1 / 2);
        rejections = 0;
        size = finalSize;
        continue;
      }
      const worst = Math.max(...attempt.elements.map(({ loss }) => loss));
      // A layer in a corner looks like a fault of the step, so both remedies are tried in turn.
      const isTurnOfSpace = ++rejections % 3 === 0 && worst < Infinity;
      const chosen = attempt.elements.map(
        ({ loss, isInSpace }, e) =>
          (isInSpace || isTurnOfSpace) && 8 * loss >= worst && profile.elements[e].canSplit,
      );
      const added = chosen.filter(Boolean).length;
      if (!isGood && added > 0 && profile.elements.length + added <= mostElements)
        shape.halve(chosen);
      else tau = (end - t) / 2;
    }
  }
  return { gamma: shape.gamma, stages: shape.stages };
}

/** The breaks of the coefficients and of each α, and then T. */
function operatorStops({ data, problem }: ModelledProblem): number[] {
  const { capacity, diffusion, convection, reaction } = data.of;
  const own = [
    capacity,
    diffusion,
    convection,
    reaction,
    ...data.conditions.map(({ alpha }) => alpha),
  ];
  const times = own.flatMap(({ breaks }) => breaks.t.partition(0, problem.finalTime).slice(1));
  return [...new Set(times)].sort((a, b) => a - b);
}
