import { StepFailure } from '../methods/step-failure.ts';
import { limitRatios } from './mesh.ts';
import { type MethodPass, splittingPass } from './pass.ts';
import { GRADED_SHAPES, type MeshShape, OWN_SHAPE, reshape, tilts } from './plan/mesh-shapes.ts';
import type { MeshErrors } from './plan/mesh-errors.ts';
import { predictor } from './plan/plan.ts';
import { asFailure } from './split-steps.ts';
import { fewestSteps } from './step-bracket.ts';

// Empirical: they affect how many steps a run ends with and how long it takes, never a bound.
/** A shape is first tried with this share of the steps of the best mesh. */
const FIRST_TRY = 0.96;
/** The spreads by which the closest shape is tilted, in turn. */
const TILTS = [0.4, 0.2, 0.1];
/** The share of the work that graded shapes may take. */
const GRADED_SHARE = 0.7;
/** A step costs as much as this many unknowns more, and this many times over if bounded throughout. */
const OVERHEAD = 32;
const THROUGHOUT_COST = 16;

/** A search so far. */
interface Standing {
  readonly best: MethodPass;
  /** The shape that came closest to the tolerance at its first try below `best`, and its bound there. */
  readonly shape: MeshShape;
  readonly upper: number;
  readonly work: number;
}

/**
 * Looks for fewer steps than a planned mesh has, by solving on others: its own shape, the graded
 * meshes that one would make by hand, and tilts of whichever comes closest. A plan sees the leading
 * order in τ alone, and the next orders decide how far errors cancel and how a few long steps fare.
 * So the plan's model only says which shapes to try first.
 */
export async function shorten(
  planned: MethodPass,
  errors: MeshErrors,
  stops: readonly number[],
  tolerance: number,
): Promise<MethodPass> {
  const { run } = planned;
  const { method, settings, effort } = run.setup;
  const stepCost =
    (run.space.shape.unknowns + OVERHEAD) * (settings.throughout ? THROUGHOUT_COST : 1);
  const meshOf = (shape: MeshShape, steps: number): number[] =>
    limitRatios(reshape(planned.mesh, stops, shape, steps), method.ratioLimit);
  const firstTry = ({ steps }: MethodPass): number => Math.floor(FIRST_TRY * steps);
  const canGoOn = ({ best, work }: Standing, share = 1): boolean =>
    firstTry(best) >= stops.length - 1 &&
    work + firstTry(best) * stepCost < share * effort.mostSearchWork;

  const tryShape = async (standing: Standing, shape: MeshShape): Promise<Standing> => {
    let { work } = standing;
    const solve = (steps: number): Promise<MethodPass> => {
      work += steps * stepCost;
      return splittingPass(run, meshOf(shape, steps), { mostSteps: standing.best.steps });
    };
    const count = firstTry(standing.best);
    const family = { solve, order: method.boundOrder, erratic: false };
    const found = await fewestSteps(family, tolerance, count, count).catch(asFailure);
    if (found instanceof StepFailure) return { ...standing, work };
    const { upper } = found.bound;
    if (found.steps >= standing.best.steps) return { ...standing, work };
    if (upper > tolerance)
      return { ...standing, ...(upper < standing.upper && { shape, upper }), work };
    const improved = { best: found, shape, upper: Infinity, work };
    return canGoOn(improved) ? tryShape(improved, shape) : improved;
  };

  let standing: Standing = { best: planned, shape: OWN_SHAPE, upper: Infinity, work: 0 };
  if (!canGoOn(standing)) return planned;
  standing = await tryShape(standing, OWN_SHAPE);

  const predict = predictor(errors);
  const count = firstTry(standing.best);
  const byPromise = (canGoOn(standing, GRADED_SHARE) ? GRADED_SHAPES : [])
    .map((shape) => ({ shape, expected: predict(meshOf(shape, count)) }))
    .sort((first, second) => first.expected - second.expected);
  for (const { shape } of byPromise)
    if (canGoOn(standing, GRADED_SHARE)) standing = await tryShape(standing, shape);

  for (const tilt of TILTS.flatMap(tilts))
    if (canGoOn(standing)) standing = await tryShape(standing, tilt(standing.shape));
  return standing.best;
}
