import type { Method } from '../../../src-core/methods/method.ts';
import { StepCursor } from '../../../src-core/methods/step-cursor.ts';
import { Partition, type Surface, surfaceValue } from '../../../src-core/numerics/surface.ts';
import { parseProblem } from '../../../src-core/problem/parse.ts';
import { rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import { rectangleSpace } from '../../../src-core/space/rectangle/rectangle-space.ts';

export type Exact = (x: number, y: number) => number;

export const everySide = (condition: string | string[]) => ({
  left: condition,
  right: condition,
  bottom: condition,
  top: condition,
});
export const INSULATED = { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' };

/** By default on the unit square up to t = 1, from 0 and with 0 on the sides. */
export function dataOf(file: object) {
  const usual = { domain: { x: [0, 1], y: [0, 1] }, finalTime: 1, initial: 0 };
  return rectangleData(
    parseProblem(JSON.stringify({ ...usual, boundary: everySide('u = 0'), ...file })),
  );
}

export const partition = (edges: number[], ...degrees: number[]) =>
  new Partition(
    edges,
    edges.slice(1).map((_, e) => degrees[e % degrees.length]),
  );

export function discretised(file: object, x: Partition, y = x) {
  const data = dataOf(file);
  const space = rectangleSpace(data, { x, y });
  return {
    space,
    march(method: Method, steps: number) {
      const mesh = Array.from({ length: steps + 1 }, (_, j) => (j * data.finalTime) / steps);
      const stepper = method.start(space);
      for (const step = new StepCursor(space, mesh, data.breaks.t); step.next();)
        stepper.advance(step);
      return space.toFunction(stepper.solution);
    },
  };
}

/** The largest distance on a grid that holds the sides. */
export function distance(surface: Surface, exact: Exact, count = 9) {
  const [xs, ys] = [surface.x, surface.y].map(({ edges }) =>
    Array.from(
      { length: count + 1 },
      (_, k) => edges[0] + (k / count) * (edges[edges.length - 1] - edges[0]),
    ),
  );
  return Math.max(
    ...xs.flatMap((x) => ys.map((y) => Math.abs(surfaceValue(surface, x, y) - exact(x, y)))),
  );
}
