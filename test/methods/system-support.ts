import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import type { Method } from '../../src-core/methods/method.ts';
import { StepCursor } from '../../src-core/methods/step-cursor.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import type { Vector } from '../../src-core/numerics/vector.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { parseProblem } from '../../src-core/problem/parse.ts';
import { systemSpace } from '../../src-core/space/interval/system-space.ts';

/** A problem file's system on equal elements, with an edge at each break besides. */
export function discretisedSystem(
  file: object,
  elements: number,
  degree: number,
  weights?: number[],
) {
  const problem = parseProblem(JSON.stringify({ domain: [0, 1], finalTime: 1, ...file }));
  const data = locateBreaks(problem);
  const [left, right] = problem.domain;
  const along = (count: number) =>
    Array.from({ length: count + 1 }, (_, i) => left + ((right - left) * i) / count);
  const edges = [...along(elements).slice(1, -1), ...data.breaks.x.partition(left, right)];
  const space = systemSpace(problem, data, edges, degree, weights);
  const cursor = (mesh: number[]) => new StepCursor(space, mesh, data.breaks.t);
  return {
    problem,
    space,
    cursor,
    /** The level at the end of a mesh. */
    march(method: Method, mesh: number[]) {
      const stepper = method.start(space);
      for (const step = cursor(mesh); step.next();) stepper.advance(step);
      return stepper.solution;
    },
    /** For each unknown, the largest distance from its formula at the final time. */
    errors(level: Vector, ...exact: string[]) {
      return space.toFunction(level).map((u, i) => {
        const formula = parseFormula(exact[i]);
        const gap = (x: number) =>
          Math.abs(valueAt(u, x) - evaluate(formula, x, problem.finalTime));
        return Math.max(...along(41).map(gap));
      });
    },
  };
}

/** No flux through either end, for these unknowns. */
export function insulated(...unknowns: string[]) {
  const conditions = unknowns.map((unknown) => `${unknown}_x = 0`);
  return { left: conditions, right: conditions };
}
