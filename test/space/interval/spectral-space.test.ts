import { describe, expect, test } from 'vitest';
import { buildProblem, type ProblemFile } from '../../../src-core/index.ts';
import { valueAt } from '../../../src-core/numerics/piecewise-polynomial.ts';
import { locateBreaks } from '../../../src-core/problem/breaks.ts';
import { Grid } from '../../../src-core/space/interval/grid.ts';
import {
  chebyshevElement,
  legendreElement,
} from '../../../src-core/space/interval/reference-element.ts';
import { SpectralSpace } from '../../../src-core/space/interval/spectral-space.ts';

function spaceOf(file: Partial<ProblemFile>, edges = [0, 1], element = legendreElement(20)) {
  const problem = buildProblem({ domain: [0, 1], finalTime: 1, ...file });
  return new SpectralSpace(new Grid(problem, locateBreaks(problem), edges, element));
}

function steadyState(space: SpectralSpace) {
  const u = space.vector();
  space.sample(0, u);
  space.linearise().solve(0, u);
  return u;
}

const ROBIN_AND_NEUMANN = {
  diffusion: '1 + x',
  convection: '2',
  reaction: '3',
  source: '(3 - x)*exp(x)',
  boundary: {
    left: { type: 'robin', alpha: 4, value: '3' },
    right: { type: 'neumann', value: '2*e' },
  },
} as const;

describe.each([
  ['one Chebyshev element', [0, 1], chebyshevElement(20)],
  ['unequal Legendre elements', [0, 0.01, 0.4, 1], legendreElement(12)],
])('%s', (_, edges, element) => {
  const space = spaceOf(ROBIN_AND_NEUMANN, edges, element);

  test('solve a problem with flux ends whose solution is eˣ', () => {
    const [u] = space.toFunction(steadyState(space));
    for (const x of [0, 0.005, 0.77, 1]) expect(valueAt(u, x)).toBeCloseTo(Math.exp(x), 10);
  });

  test('apply undoes the solve, boundary data included', () => {
    const [image, data] = [space.vector(), space.vector()];
    space.linearise().apply(steadyState(space), image);
    space.sample(0, data);
    data.forEach((value, i) => expect(image[i]).toBeCloseTo(value, 5));
  });

  test('the adjoint satisfies ⟨z, 𝓛v⟩ = ⟨𝓛*z, v⟩', () => {
    const [z, v] = [3, 5].map((k) =>
      space.homogenize(space.vector().map((_, i) => Math.sin(k * i))),
    );
    const [lv, lz] = [space.vector(), space.vector()];
    space.linearise().apply(v, lv);
    space.adjoint().linearise().apply(z, lz);
    expect(space.inner(z, lv) / space.inner(lz, v)).toBeCloseTo(1, 9);
  });
});

test('the flux is continuous through a wall of two layers', () => {
  const wall = { diffusion: '(x < 0.5) + 9*(x >= 0.5)', boundary: { right: { value: 10 } } };
  const space = spaceOf(wall, [0, 0.5, 1]);
  expect(valueAt(space.toFunction(steadyState(space))[0], 0.5)).toBeCloseTo(9, 11);
});

test('the norm finds a maximum that lies between the nodes', () => {
  const space = spaceOf({ initial: '1 - 4*(x - 0.5)^2' }, [0, 1], chebyshevElement(3));
  expect(Math.max(...space.initial())).toBeCloseTo(0.75);
  expect(space.norm(space.initial())).toBeGreaterThanOrEqual(1);
  expect(space.norm(space.initial())).toBeLessThan(1.001);
});

test('𝓛 is singular with insulated ends and no reaction', () => {
  const boundary = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;
  expect(spaceOf({ boundary }).isInvertible()).toBe(false);
  expect(spaceOf({ boundary, reaction: 0.01 }).isInvertible()).toBe(true);
});

test('a removable singularity at a node takes its limit', () => {
  expect(spaceOf({ initial: 'sin(x)/x' }).initial()[0]).toBeCloseTo(1, 12);
});
