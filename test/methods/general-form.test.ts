import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src-core/index.ts';
import { radau } from '../../src-core/methods/radau.ts';
import { combine, largestMagnitude } from '../../src-core/numerics/vector.ts';
import { RADIAL_POWER } from '../../src-core/problem/problem.ts';
import type { NormalForm } from '../support/normal-form.ts';
import { PAPER_METHODS } from '../support/reference-data.ts';
import { discretised, gradedMesh } from './support.ts';

const ALL = [...PAPER_METHODS.map((name) => METHODS[name]), radau(3)];
const [G, G_T] = ['exp(2*t)', '2*exp(2*t)'];
const PERIODIC = { type: 'periodic' } as const;

/** A piecewise polynomial φ(x), with φ′ and (aφ′)′. */
type Shape = readonly [value: string, slope: string, divergence: string];

/**
 * The source for which u = G(t)·φ(x). The space holds it exactly, and the diffusion is weak, so the
 * classical order of a method shows.
 */
function driven(form: NormalForm, [value, slope, divergence]: Shape) {
  const { capacity = 1, diffusion, convection = 0, reaction = 0, symmetry = 'slab' } = form;
  const m = RADIAL_POWER[symmetry];
  const spreading = m > 0 ? ` - ${m}*(${diffusion})*(${slope})/x` : '';
  const lu = `(${convection})*(${slope}) + (${reaction})*(${value}) - (${divergence})${spreading}`;
  const source = `(${capacity})*(${value})*${G_T} + (${lu})*${G}`;
  return { ...form, source, initial: value, exact: `(${value})*${G}` };
}

const bowl = (a: string): Shape => ['1 + x^2', '2*x', `2*(${a})`];
const wall = (height: number) => ({ type: 'dirichlet', value: `${height}*${G}` }) as const;
const INSULATED = { type: 'neumann' } as const;
const BOWL_ENDS = { left: INSULATED, right: wall(2) };
const SWITCHING = '0.002*(1 + t)*(1 + 3*(t > 0.5))';

const KINDS: Record<string, ReturnType<typeof driven>> = {
  'a capacity with a jump': driven(
    { capacity: '1 + x + 2*(x > 0.4)', diffusion: 0.002, ...BOWL_ENDS },
    bowl('0.002'),
  ),
  'a capacity that depends on t': driven(
    { capacity: '1 + x*t + (x > 0.4)*t^2', diffusion: 0.002, ...BOWL_ENDS },
    bowl('0.002'),
  ),
  'a solid sphere': driven(
    {
      symmetry: 'sphere',
      diffusion: 0.001,
      left: { type: 'centre' },
      right: { type: 'robin', alpha: 0.01, value: `0.022*${G}` },
    },
    bowl('0.001'),
  ),
  'a hollow cylinder with a heated shell': driven(
    {
      symmetry: 'cylinder',
      domain: [1, 3],
      diffusion: 0.01,
      points: [{ at: 2, alpha: '0.02*t', value: `(0.02*t - 0.02)*${G}` }],
      left: { type: 'neumann', value: `0.01*${G}` },
      right: wall(2),
    },
    ['1 + abs(x - 2)', '2*(x > 2) - 1', '0'],
  ),
  'a ring with a term at its seam': driven(
    {
      diffusion: 0.002,
      convection: '0.05*cos(t)',
      left: { ...PERIODIC, alpha: '0.01*t', value: `(0.01*t - 0.004)*${G}` },
      right: PERIODIC,
    },
    ['1 + x*(1 - x)', '1 - 2*x', '-0.004'],
  ),
  'a degenerate end': driven(
    { diffusion: '0.002*x^2', reaction: 1, left: { type: 'degenerate' }, right: wall(2) },
    ['1 + x', '1', '0.004*x'],
  ),
  'an α that changes sign': driven(
    {
      diffusion: 0.002,
      left: { type: 'robin', alpha: '0.02*cos(3*t)', value: `0.02*cos(3*t)*${G}` },
      right: wall(2),
    },
    bowl('0.002'),
  ),
  'a factor in t that jumps': driven(
    { diffusion: SWITCHING, reaction: 'sin(2*t)', ...BOWL_ENDS },
    bowl(SWITCHING),
  ),
  'coefficients in x and t': driven(
    { diffusion: '0.002*(1 + x*t)', convection: '0.03*x*t', reaction: 'x - t', ...BOWL_ENDS },
    ['1 + x^2', '2*x', '0.004*(1 + 2*x*t)'],
  ),
};

describe.each(Object.entries(KINDS))('with %s', (_, form) => {
  const { march, error } = discretised(form, 4);

  test.each(ALL)('$label has order $order', (method) => {
    const steps = method.order > 3 ? 16 : 128;
    const [coarse, fine] = [steps, 2 * steps].map((count) =>
      error(march(method, gradedMesh(count)), form.exact),
    );
    expect(Math.abs(Math.log2(coarse / fine) - method.order)).toBeLessThan(0.15);
  });

  test('eight stages reach round-off', () => {
    expect(error(march(radau(), gradedMesh(4)), form.exact)).toBeLessThan(1e-11);
  });
});

describe.each([2, 8])('collocation with %i stages', (stages) => {
  // A solution that is linear in t solves the equations of collocation, whatever the coefficients.
  test.each(['exp(5*t)', 'exp(-14*t)', 'exp(14*(t - 1)*x)', '1 + 1e4*(t > 0.4)'])(
    'is solved on a step across which the diffusion and α go as %s',
    (a) => {
      const { march, error } = discretised(
        {
          diffusion: a,
          convection: 20,
          initial: 1,
          source: '1',
          left: {
            type: 'robin',
            alpha: a.replace('*x', ''),
            value: `(${a.replace('*x', '')})*(1 + t)`,
          },
          right: { type: 'dirichlet', value: '1 + t' },
        },
        12,
        [0.1, 0.5],
      );
      expect(error(march(radau(stages), [0, 1]), '1 + t')).toBeLessThan(1e-9);
    },
  );
});

test('the stages are the same whether they are decoupled or iterated', () => {
  const [steady, iterated] = ['0', '1e-300*x*t'].map((reaction) =>
    discretised({ reaction, convection: 9, initial: 'x > 0.3', source: 'sin(9*x*t)' }, 12).march(
      radau(5),
      gradedMesh(3, 3, 0.1),
    ),
  );
  expect(largestMagnitude(combine(steady, 1, steady, -1, iterated))).toBeLessThan(1e-13);
});

describe.each(ALL)('$label with a pole in the data', (method) => {
  test.each<[string, NormalForm, string]>([
    [
      'a flux 1/√t',
      {
        left: { type: 'neumann', value: '1/sqrt(pi*t)' },
        right: { type: 'dirichlet', value: 'erfc(1/(2*sqrt(t)))' },
      },
      'erfc(x/(2*sqrt(t)))',
    ],
    ['a source 1/√(1 − t)', { source: '0.5/sqrt(1 - t)', left: INSULATED, right: INSULATED }, '1'],
    [
      'a reaction 1/√t',
      { reaction: '0.5/sqrt(t)', initial: 1, left: INSULATED, right: INSULATED },
      'exp(-1)',
    ],
  ])('converges for %s', (_, form, exact) => {
    const { march, error } = discretised(form, 8);
    const errorWith = (steps: number) => {
      const mesh = gradedMesh(steps, 4);
      const towardsPole = form.source ? mesh.map((t) => 1 - t).reverse() : mesh;
      return error(march(method, towardsPole), exact);
    };
    expect(errorWith(128)).toBeLessThan(Math.min(errorWith(32) / 3, 0.03));
  });
});
