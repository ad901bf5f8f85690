import { refuseOverflow } from '../../overflow.ts';
import { type Slab, SlabSolver } from '../companion/slab.ts';
import type { SlabTerms } from '../history.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { slabDefects } from '../proof/defects.ts';
import { Level } from '../proof/level.ts';
import type { IntervalDefects, IntervalLoad } from '../proof/interval-load.ts';
import { Budget } from './budget.ts';
import type { Cost, Costs } from './costs.ts';
import { NoiseFloor } from './noise-floor.ts';
import { remedyFor } from './remedy.ts';
import { coarsen, coarsestLevel, refine } from './remeshing.ts';
import { StepSizer } from './step-sizer.ts';

/** A slab that is to be kept. Its vectors last until the march goes on. */
export interface AcceptedSlab {
  readonly from: Level;
  readonly slab: Slab;
  readonly defects: IntervalDefects;
  readonly terms: SlabTerms;
}

// Empirical shares of a step's allowance. They affect the work, never the bound.
const TIME_SHARE = 0.75;
const SPACE_SHARE = 0.25;
/** Of the whole target. */
const MASS_SHARE = 0.2;
const MERGE_SHARE = 0.05;
/** Tiny elements raise the round-off, so a merge may also cost this share of it. */
const MERGE_SHARE_OF_NOISE = 0.1;
/** In one step, the solution may grow by at most e to this power. */
const LARGEST_STEP_EXPONENT = 4;
/** Past this leniency, there is no work left to look for bounds that are missing. */
const EXHAUSTED = 1e3;

/**
 * Marches the companion to the last stop, adapting steps and elements so that their costs sum to
 * less than `target`. It yields after every attempt, with the slab if that was accepted.
 */
export function* marchCompanion(
  model: ModelledProblem,
  costs: Costs,
  stops: readonly number[],
  target: number,
): Generator<AcceptedSlab | undefined, void> {
  const budget = new Budget(target, model, costs, stops);
  const solver = new SlabSolver(model);
  const sizer = new StepSizer(model.problem.finalTime);
  const noise = new NoiseFloor();
  const growthRate = Math.max(0, -costs.barrier.gamma);
  const nextEnd = (t: number, stop: number): number =>
    sizer.nextEnd(t, stop, (LARGEST_STEP_EXPONENT * budget.leniency(t)) / growthRate);

  /** Halves elements if the loads cost more in space than they may. */
  const refined = (
    level: Level,
    loads: readonly IntervalLoad[],
    allowed: number,
  ): Level | undefined => {
    const load = loads.find(({ cause }) => cause === 'space');
    return load && refine(model, level, costs.bySupport(load), allowed);
  };

  function* resolveInitialData(start: Level): Generator<undefined, Level> {
    for (let level = start; ; yield) {
      const cost = costs.of(level.changes, 0);
      const allowed = Math.max(SPACE_SHARE * budget.allowance(0, 0), noise.under(cost));
      const finer = cost.space > allowed && refined(level, level.changes, allowed);
      if (!finer) return level;
      level = finer;
    }
  }

  /** Tries slabs from a level until the cost of one is allowed, or cannot be reduced. */
  function* takeStep(first: Level, stop: number): Generator<undefined, AcceptedSlab> {
    let rejected: Cost | undefined;
    for (let level = first; ; yield) {
      const { t, profile, changes } = level;
      const end = nextEnd(t, stop);
      const slab = solver.solve(profile, t, end);
      const defects = slabDefects(model, slab);
      const [cost, changeCost] = [costs.of(defects.loads, t), costs.of(changes, t)];
      budget.countAttempt(t, slab.elements.length);
      if (rejected) noise.observe(rejected, cost);
      rejected = cost;

      const allowance = budget.allowance(t, end);
      const allowedInSpace = Math.max(SPACE_SHARE * allowance, noise.under(cost));
      const inTime = cost.time && cost.time / Math.max(TIME_SHARE * allowance, noise.under(cost));
      const inSpace = cost.space && cost.space / allowedInSpace;
      const lacksBound =
        !(cost.total + changeCost.total < Infinity) && !model.assumptions.allowsGuesses;

      if (!lacksBound || budget.leniency(t) <= EXHAUSTED) {
        const canShorten = sizer.canShorten(t, end);
        const { shortens, finer } = remedyFor({ inTime, inSpace, canShorten }, () =>
          refined(level, defects.loads, allowedInSpace),
        );
        if (shortens) sizer.reject(end - t, inTime);
        if (finer) level = finer;
        if (finer || shortens) continue;
      }
      if (lacksBound) {
        level = withGuesses(model, level);
        continue;
      }

      refuseOverflow(slab.final.values, t);
      budget.spend(cost.total + changeCost.total);
      noise.accept(cost);
      sizer.accept(end - t, inTime);
      const terms = { source: cost.source, residual: cost.residual, boundary: cost.boundary };
      return { from: level, slab, defects, terms };
    }
  }

  let level = coarsestLevel(model, costs, MASS_SHARE * target);
  for (const [index, stop] of stops.entries()) {
    budget.beginStretch(index);
    if (index === 0) level = yield* resolveInitialData(level);
    while (level.t < stop) {
      if (level.t > 0) {
        const end = nextEnd(level.t, stop);
        const allowed = MERGE_SHARE * budget.allowance(level.t, end);
        const limit = Math.max(allowed, MERGE_SHARE_OF_NOISE * noise.latest);
        level = coarsen(model, costs, level, end, limit);
      }
      const accepted = yield* takeStep(level, stop);
      const { start, end, elements } = accepted.slab;
      for (const element of elements) element.lifetime += end - start;
      yield accepted;
      level = Level.after(model, accepted.slab);
    }
  }
}

/** Gives up on the bounds that refinement has not found, and models the data again. */
function withGuesses(model: ModelledProblem, level: Level): Level {
  const { elements } = level.profile;
  model.assumptions.allowsGuesses = true;
  for (const element of elements) element.forget();
  return level.remodelled();
}
