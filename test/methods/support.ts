import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import type { Method } from '../../src-core/methods/method.ts';
import { StepCursor } from '../../src-core/methods/step-cursor.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import type { Vector } from '../../src-core/numerics/vector.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { Grid } from '../../src-core/space/interval/grid.ts';
import { legendreElement } from '../../src-core/space/interval/reference-element.ts';
import { SpectralSpace } from '../../src-core/space/interval/spectral-space.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';

/** A normal form in Legendre elements, with an edge at each of its breaks and at the `splits`. */
export function discretised(form: NormalForm, degree: number, splits: number[] = []) {
  const problem = normalForm(form);
  const data = locateBreaks(problem);
  const [left, right] = problem.domain;
  const edges = [...new Set([...data.breaks.x.partition(left, right), ...splits])];
  edges.sort((a, b) => a - b);
  const space = new SpectralSpace(new Grid(problem, data, edges, legendreElement(degree)));
  return {
    space,
    /** The level at the end of a mesh. */
    march(method: Method, mesh: number[], start?: Vector) {
      const stepper = method.start(space, start);
      for (const step = new StepCursor(space, mesh, data.breaks.t); step.next();)
        stepper.advance(step);
      return stepper.solution;
    },
    /** The largest distance from a formula at the final time, the ends included. */
    error(level: Vector, exact: string) {
      const [u, formula] = [space.toFunction(level)[0], parseFormula(exact)];
      const xs = Array.from({ length: 42 }, (_, i) => left + ((right - left) * i) / 41);
      return Math.max(
        ...xs.map((x) => Math.abs(valueAt(u, x) - evaluate(formula, x, problem.finalTime))),
      );
    },
  };
}

/** Steps on [0, end] that grow like a power of their index. */
export function gradedMesh(steps: number, power = 1, end = 1) {
  return Array.from({ length: steps + 1 }, (_, j) => end * (j / steps) ** power);
}
