// Two ways to keep a slab's residual small where its first level is a little out of balance. Each
// moves that level, which the proof measures as a change.
import type { Step } from '../../../methods/method.ts';
import { radauTableau } from '../../../methods/radau-tableau.ts';
import { chebyshevExtrema, chebyshevTransform } from '../../../numerics/chebyshev.ts';
import { memoize } from '../../../numerics/memoize.ts';
import { contract } from '../../../numerics/tensor.ts';
import { combine, mix, type Vector } from '../../../numerics/vector.ts';
import { mapped, zeros } from '../../../numerics/zeros.ts';
import { SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { type RectangleSpace, rectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import { collocate, slabStep } from '../companion/collocation.ts';
import { dropNoise } from '../companion/noise.ts';
import type { SlabTask } from '../companion/slab.ts';
import type { RectangleGoal, SurfaceSlab } from '../record.ts';

/** A jump on a wall below this share of the target is not worth a layer. Empirical. */
const SLIGHT_JUMP = 0.1;

/** The Chebyshev series of the polynomial ℓ that is 1 at a step's start and 0 at its stages. */
const startPolynomial = memoize((stages): Vector => {
  const fractions = [...radauTableau(stages).fractions];
  const values = mapped(chebyshevExtrema(stages), (position) =>
    fractions.reduce((all, c) => all * (1 - (position + 1) / (2 * c)), 1),
  );
  return contract(chebyshevTransform(stages), values);
});

/** As `solveSlab`, but for the level at its start. */
export function settledSlab(goal: RectangleGoal, task: SlabTask): SurfaceSlab | undefined {
  const { data } = goal;
  const space = rectangleSpace(data, task.mesh);
  const step = slabStep(space, data.breaks.t, task);
  const given = task.from ? space.fromFunction(task.from) : space.initial();
  const mayJump = !task.from || data.breaks.t.at(task.start);
  const level = mayJump ? withSlightJumps(goal, space, step, given) : given;
  const slab = collocate(space, step, level, task);
  if (slab) removeFastModes(space, step, level, slab);
  return slab;
}

/** Takes up a slight jump of the Dirichlet values by a straight line across the element, not by a spike. */
function withSlightJumps(
  { data, targets }: RectangleGoal,
  space: RectangleSpace,
  step: Step,
  level: Vector,
): Vector {
  const before = space.toFunction(level);
  space.impose(level, step.data(0), step.time(0));
  const surfaces = space.toFunction(level).map((imposed, unknown) => {
    const { x, y, coefficients } = imposed;
    const { sides } = data.rectangle.equations[unknown];
    const [left, right, bottom, top] = SIDE_NAMES.flat().map(
      (name) => sides[name].type === 'dirichlet',
    );
    const isOnWall = (i: number, j: number): boolean =>
      (left && i === 0) ||
      (right && i === x.size - 1) ||
      (bottom && j === 0) ||
      (top && j === y.size - 1);
    const old = before[unknown].coefficients;
    const straight = coefficients.map((value, at) =>
      isOnWall(at % x.size, Math.floor(at / x.size)) ? value : old[at],
    );
    const isSlight = straight.every(
      (value, at) => Math.abs(value - old[at]) <= SLIGHT_JUMP * targets[unknown],
    );
    return isSlight ? { x, y, coefficients: straight } : imposed;
  });
  return space.fromFunction(surfaces);
}

/**
 * A level from another mesh is off by some z in modes with fast rates λ. Collocation carries that as
 * ℓ(t)·z, with a residual λz. Taking it out at the start leaves only (stages²/τ)·z, so that is done
 * for the modes that are faster.
 */
function removeFastModes(
  space: RectangleSpace,
  step: Step,
  level: Vector,
  slab: SurfaceSlab,
): void {
  const stages = slab.unknowns[0].length - 1;
  const slopes = mapped(zeros(stages + 1), (_, k) => (-2 * (-1) ** k * k * k) / step.tau);
  const rates = slab.unknowns.map((inTime) => {
    const all = inTime.map(({ coefficients }) => coefficients);
    return { ...inTime[0], coefficients: mix(zeros(all[0].length), slopes, all) };
  });
  const defect = rateAtStart(space, step, level);
  if (!defect) return;
  space.homogenize(combine(defect, 1, defect, -1, space.fromFunction(rates)));
  const operator = space.approximate();
  operator.moveTo(step.time(1 / 2), space.nonlinear && level, space.vector());
  operator.solve(stages ** 2 / step.tau, defect);
  const series = startPolynomial(stages);
  space.toFunction(defect).forEach((z, i) => {
    slab.unknowns[i].forEach(({ coefficients }, k) =>
      combine(coefficients, 1, coefficients, series[k], z.coefficients),
    );
    dropNoise(slab.unknowns[i]);
  });
}

/** F at the level, if it is finite. */
function rateAtStart(space: RectangleSpace, step: Step, level: Vector): Vector | undefined {
  const rate = space.vector();
  if (space.nonlinear) return space.nonlinear.rate(step.time(0), level, rate) ? undefined : rate;
  const operator = space.linearise();
  operator.moveTo(step.time(0));
  operator.apply(level, rate);
  combine(rate, 1, step.data(0), -1, rate);
  return rate.every(Number.isFinite) ? rate : undefined;
}
