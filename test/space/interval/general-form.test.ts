import { describe, expect, test } from 'vitest';
import { radau } from '../../../src-core/methods/radau.ts';
import { discretised, gradedMesh } from '../../methods/support.ts';
import type { NormalForm } from '../../support/normal-form.ts';

const RING = { left: { type: 'periodic' }, right: { type: 'periodic' } } as const;
const CENTRE = { type: 'centre' } as const;
const INSULATED = { type: 'neumann' } as const;
const kernel = (at: number) => `exp(-(x - ${at})^2/(4*t))/sqrt(4*pi*t)`;
const images = (places: number[]) => places.map(kernel).join(' + ');

test.each<[string, NormalForm, string]>([
  ...(['cylinder', 'sphere'] as const).map((symmetry, k): [string, NormalForm, string] => {
    const exact = `exp(-x^2/(4*t + 0.2))/(t + 0.05)^${(k + 2) / 2}/20`;
    const right = { type: 'dirichlet', value: exact.replace('x^2', '1') } as const;
    const initial = exact.replace(/\bt\b/g, '0');
    return [`a solid ${symmetry}`, { symmetry, initial, left: CENTRE, right }, exact];
  }),
  [
    'a point mass on a ring',
    { ...RING, masses: [{ at: 0.25, weight: 1 }] },
    images([-1.75, -0.75, 0.25, 1.25, 2.25]),
  ],
  ['a point mass on the seam', { ...RING, masses: [{ at: 1, weight: 1 }] }, images([-1, 0, 1, 2])],
  [
    'a point mass at an insulated end, with a capacity',
    {
      capacity: 3,
      diffusion: 3,
      left: INSULATED,
      right: INSULATED,
      masses: [{ at: 0, weight: 0.5 }],
    },
    images([0, 2]),
  ],
  [
    'a spherical shell of mass',
    { symmetry: 'sphere', domain: [0.5, 1.5], masses: [{ at: 0.75, weight: 1 }] },
    `0.75*(${images([-1.25, 0.75, 2.75])} - (${images([-1.75, 0.25, 2.25])}))/x`,
  ],
  [
    'a source with a removable singularity',
    {
      initial: '(1 - cos(x))/x^2',
      source: '(1 - cos(x))/x^2',
      diffusion: 1e-30,
      left: INSULATED,
      right: INSULATED,
    },
    '(1 + t)*(sin(x/2 + 1e-99)/(x + 2e-99))^2*2',
  ],
])('%s converges spectrally', (_, form, exact) => {
  const [left] = form.domain ?? [0];
  const { march, error } = discretised({ ...form, finalTime: 0.02 }, 18, [left + 0.5]);
  expect(error(march(radau(), gradedMesh(24, 5, 0.02)), exact)).toBeLessThan(2e-10);
});

test('a source with a pole in x converges as the elements close in on it', () => {
  const [coarse, fine] = [6, 10].map((length) => {
    const splits = Array.from({ length }, (_, k) => 4 ** -(k + 1));
    const { space, error } = discretised({ source: '0.75/sqrt(x)', left: INSULATED }, 10, splits);
    const u = space.vector();
    space.sample(0, u);
    space.linearise().solve(0, u);
    return error(u, '1 - x^1.5');
  });
  // The error goes as the root of the first element's width.
  expect(coarse / fine).toBeCloseTo(16, 0);
});

test('a capacity may vanish at a wall', () => {
  const form = { capacity: '1 - x^2', source: '(1 - x^2)^2 + 2*t', left: INSULATED };
  const { march, error } = discretised(form, 8);
  expect(error(march(radau(2), [0, 1]), '1 - x^2')).toBeLessThan(1e-10);
});

describe.each<[string, NormalForm]>([
  [
    'a layered sphere',
    {
      symmetry: 'sphere',
      capacity: '1 + (x > 0.6)*(2 + t)',
      diffusion: '1 + x*t',
      convection: 'x',
      left: CENTRE,
      right: { type: 'robin', alpha: 't - 1' },
      points: [{ at: 0.3, alpha: '1 + t' }],
    },
  ],
  [
    'a ring',
    {
      ...RING,
      capacity: '2 + x',
      diffusion: '1 + t',
      convection: '3 + 3*t',
      reaction: '(2 + x)*t',
    },
  ],
])('on %s', (_, form) => {
  const { space } = discretised(form, 6, [0.45]);
  const [operator, adjoint] = [space, space.adjoint()].map((each) => each.linearise());
  for (const each of [operator, adjoint]) each.moveTo(0.2);
  const waves = (k: number) =>
    discretised({ ...form, initial: `cos(${k}*pi*x) + x` }, 6, [0.45]).space.initial();

  test('the adjoint satisfies ⟨z, 𝓛v⟩ = ⟨𝓛*z, v⟩, and the like for a solve', () => {
    const [z, v, lz, lv] = [2, 5, 2, 5].map(waves);
    operator.apply(v, lv);
    adjoint.apply(z, lz);
    expect(space.inner(z, lv) / space.inner(lz, v)).toBeCloseTo(1, 9);
    [lz, lv].forEach((copy, k) => copy.set([z, v][k]));
    operator.solve(7, lv);
    adjoint.solve(7, lz);
    expect(space.inner(z, lv) / space.inner(lz, v)).toBeCloseTo(1, 9);
  });

  test('a complex shift on the real axis gives the real solve', () => {
    for (const each of [operator, adjoint]) {
      const [v, re] = [3, 3].map(waves);
      each.solve(7, v);
      each.solveComplex({ re: 7, im: 0 }, { re, im: space.vector() });
      v.forEach((value, i) => expect(re[i]).toBeCloseTo(value, 10));
    }
  });

  test('a probe reads the value at its place', () => {
    const v = waves(2);
    const [{ functional }] = space.peaks(v, 1);
    expect(Math.abs(space.inner(functional, v))).toBeCloseTo(Math.max(...v.map(Math.abs)), 12);
  });
});

test('the inner product has the weight ρxᵐ', () => {
  const form = { symmetry: 'sphere', capacity: '1 + x', initial: 1, left: CENTRE } as const;
  const { space } = discretised(form, 5, [0.5]);
  expect(space.inner(space.initial(), space.initial())).toBeCloseTo(1 / 3 + 1 / 4, 13);
});
