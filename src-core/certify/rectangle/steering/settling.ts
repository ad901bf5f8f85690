import type { Step } from '../../../methods/method.ts';
import { SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { radauTableau } from '../../../methods/radau-tableau.ts';
import { chebyshevExtrema, chebyshevTransform } from '../../../numerics/chebyshev.ts';
import { multiply } from '../../../numerics/matrix.ts';
import { memoize } from '../../../numerics/memoize.ts';
import { combine, mix, type Vector } from '../../../numerics/vector.ts';
import { mapped, zeros } from '../../../numerics/zeros.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { type RectangleSpace, rectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import { collocate, slabStep } from '../companion/collocation.ts';
import { dropNoise } from '../companion/noise.ts';
import type { SlabTask } from '../companion/slab.ts';
import type { SurfaceSlab } from '../record.ts';

/** The Chebyshev series of the polynomial ℓ that is 1 at a step's start and 0 at its stages. */
const startPolynomial = memoize((stages): Vector => {
  const { fractions } = radauTableau(stages);
  const values = mapped(chebyshevExtrema(stages), (position) =>
    [...fractions].reduce((all, c) => all * (1 - (position + 1) / (2 * c)), 1),
  );
  const { entries } = chebyshevTransform(stages);
  return mapped(values, (_, k) =>
    values.reduce((s, v, i) => s + v * entries[k * (stages + 1) + i], 0),
  );
});

/**
 * A level from another mesh is a little out of balance, by some z in modes with fast rates λ.
 * Collocation carries that as ℓ(t)·z, with a residual λz. Taking it out at the start costs only
 * about (stages²/τ)·z, so it is done for the modes that are faster than that.
 */
export function settledSlab(data: RectangleData, task: SlabTask): SurfaceSlab | undefined {
  const { start, end, stages } = task;
  const space = rectangleSpace(data, task.mesh);
  const step = slabStep(space, data.breaks.t, task);
  const given = task.from ? space.fromFunction(task.from) : space.initial();
  const level = !task.from || data.breaks.t.at(start) ? withWalls(data, space, step, given) : given;
  const slab = collocate(space, step, level, task);
  if (!slab) return undefined;

  const slopes = mapped(zeros(stages + 1), (_, k) => (-2 * (-1) ** k * k * k) / (end - start));
  const rates = slab.unknowns.map((inTime) => {
    const all = inTime.map(({ coefficients }) => coefficients);
    return { ...inTime[0], coefficients: mix(zeros(all[0].length), slopes, all) };
  });
  const residual = space.vector();
  if (space.nonlinear) {
    if (space.nonlinear.rate(step.time(0), level, residual)) return slab;
  } else {
    const exact = space.linearise();
    exact.moveTo(step.time(0));
    exact.apply(level, residual);
    combine(residual, 1, step.data(0), -1, residual);
  }
  space.homogenize(combine(residual, 1, residual, -1, space.fromFunction(rates)));
  const operator = space.approximate();
  operator.moveTo(step.time(1 / 2), space.nonlinear && level, space.vector());
  operator.solve(stages ** 2 / (end - start), residual);
  const series = startPolynomial(stages);
  space.toFunction(residual).forEach((z, i) => {
    slab.unknowns[i].forEach(({ coefficients }, k) =>
      combine(coefficients, 1, coefficients, series[k], z.coefficients),
    );
    dropNoise(slab.unknowns[i]);
  });
  return slab;
}

/** Takes up a jump of the Dirichlet values by a straight line across the element, and not by a spike. */
function withWalls(data: RectangleData, space: RectangleSpace, step: Step, level: Vector): Vector {
  const surfaces = space.toFunction(level);
  space.impose(level, step.data(0), step.time(0));
  space.toFunction(level).forEach(({ x, y, coefficients }, unknown) => {
    const { sides } = data.rectangle.equations[unknown];
    const [left, right, bottom, top] = SIDE_NAMES.flat().map(
      (name) => sides[name].type === 'dirichlet',
    );
    coefficients.forEach((value, at) => {
      const [i, j] = [at % x.size, Math.floor(at / x.size)];
      if (
        (left && i === 0) ||
        (right && i === x.size - 1) ||
        (bottom && j === 0) ||
        (top && j === y.size - 1)
      )
        surfaces[unknown].coefficients[at] = value;
    });
  });
  return space.fromFunction(surfaces);
}
