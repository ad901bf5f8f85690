import { expect, test } from 'vitest';
import { fitMesh } from '../../src-core/control/geometry/fit-mesh.ts';
import { equallySpaced } from '../../src-core/control/spacing.ts';
import { Partition } from '../../src-core/numerics/surface.ts';
import { surfaceDistance } from '../../src-core/numerics/surface-extremes.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import { rectangleData } from '../../src-core/problem/rectangle/data.ts';
import { rectangleSpace } from '../../src-core/space/rectangle/rectangle-space.ts';

test('a fitted mesh keeps a layer and a break, and is small elsewhere', () => {
  const data = rectangleData(
    buildProblem({
      equation: 'u_t = laplacian(u) + (y > 0.25)',
      domain: { x: [0, 1], y: [0, 1] },
      finalTime: 1,
      initial: 'exp(-100*x)*cos(y)',
      boundary: { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' },
    }),
  );
  const even = (count: number) =>
    new Partition(equallySpaced([0, 1], count + 1), new Array<number>(count).fill(12));
  const fine = rectangleSpace(data, { x: even(16), y: even(4) });
  const [surface] = fine.toFunction(fine.initial());

  const mesh = fitMesh([{ surface, error: 1e-5 }], data);
  expect(mesh.y.edges).toEqual([0, 0.25, 1]);
  expect(mesh.x.size * mesh.y.size).toBeLessThan(300);
  const fitted = rectangleSpace(data, mesh);
  const [kept] = fitted.toFunction(fitted.fromFunction([surface]));
  expect(surfaceDistance(kept, surface).upper).toBeLessThan(4e-5);
});
