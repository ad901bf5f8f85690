import { lastAtMost } from '../numerics/vector.ts';
import type { Pass } from '../run/pass.ts';
import type { Run } from '../run/run.ts';
import { groupSteps } from './cells.ts';
import { type Caution, signedModel, sumOfModels, theoremModel } from './error-model.ts';
import { includeNodes, limitRatios } from './mesh.ts';
import { type Plan, planMesh, type PlanRequest } from './planner.ts';

/** Plans the next pass from the per-step errors that suit the kind of bound. */
export async function nextMesh(
  run: Run,
  pass: Pass,
  request: PlanRequest,
  caution: Caution,
): Promise<Plan> {
  const { settings, method } = run.setup;
  if (settings.bound === 'theorem') {
    const { total } = (await pass.estimates()).contributions;
    const cells = groupSteps(pass.mesh, Float64Array.from(total), request.stops);
    return planMesh(cells, theoremModel(cells, total, method.boundOrder), request);
  }

  const byPoint = (await pass.signedErrors()).map(({ errors }) => errors);
  const cells = groupSteps(pass.mesh, byPoint[0], request.stops);
  // Many stages rarely show their full order on a parabolic problem.
  const signed = signedModel(
    cells,
    byPoint,
    Math.min(method.order, method.boundOrder + 2),
    caution,
  );
  if (settings.bound === 'remark5') {
    const eta = theoremModel(cells, (await pass.remark5()).estimates.contributions.total, 2);
    return planMesh(cells, sumOfModels(signed, eta), request);
  }

  // The model sees only the time error at a few points, so it is tied to the bound as measured.
  const { upper, parts } = await pass.bound();
  const atPeak = signed.predict(cells.sizes.map(() => 1));
  const { spaceError } = await pass.discretisation.against(await run.resolver.companion());
  const fixed = upper - (parts?.time ?? 0) + spaceError;
  const calibration = Math.max(1, (upper - fixed) / atPeak || 1);
  const target = Math.max(request.target - fixed, request.target / 20) / Math.min(calibration, 4);
  const plan = planMesh(cells, signed, { ...request, target });

  const guide = (await run.resolver.companion()).mesh;
  const mesh = withMissedFeatures(
    plan.mesh,
    guide,
    pass.mesh,
    (j) => Math.abs(byPoint[0][j]) > request.target,
    request.stops,
  );
  return mesh.length - 1 <= request.mostSteps ? { ...plan, mesh } : plan;
}

/**
 * A step that jumps over a narrow pulse shows a large error, but not where within it the pulse is.
 * The companion has found it, so its nodes are copied wherever they are much denser than planned.
 */
function withMissedFeatures(
  planned: number[],
  guide: readonly number[],
  oldMesh: readonly number[],
  isCulprit: (step: number) => boolean,
  stops: readonly number[],
): number[] {
  const nodes = guide.filter((t, i) => {
    const j = lastAtMost(planned, t);
    if (i === 0 || i === guide.length - 1 || j < 0) return false;
    return (
      isCulprit(lastAtMost(oldMesh, t)) && 4 * (guide[i + 1] - t) < planned[j + 1] - planned[j]
    );
  });
  if (nodes.length === 0) return planned;
  return limitRatios(
    includeNodes(
      planned,
      [...new Set([...nodes, ...stops])].sort((a, b) => a - b),
    ),
  );
}
