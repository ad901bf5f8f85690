import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { typed } from './equation/support.ts';
import { unitProblem } from './support.ts';

const sourceAtHalf = (source: string, parameters: object) =>
  evaluate(unitProblem({ parameters, source }).source, 0.5, 0);

describe('a keyed file of the first release', () => {
  it.each('j0 J1 jv sinc besselj UnitStep iif delta dirac interp1 np D Δ u u_x'.split(' '))(
    'multiplies by a parameter called %s',
    (name) => expect(sourceAtHalf(`${name}(1 + x)`, { [name]: 2 })).toBe(3),
  );

  it('calls sin beside a parameter of that name', () => {
    expect(sourceAtHalf('sin*sin(pi x)', { sin: 'sin(0) + 2' })).toBe(2);
  });

  it('groups with any bracket', () => {
    expect(sourceAtHalf('k_{x}', { k_: 4 })).toBe(2);
    const { parameters } = unitProblem({
      parameters: { a: '[1 -2 -3]', b: '[1- 2]', c: '[1 ./ 4]' },
    });
    expect(parameters).toEqual({ a: -4, b: -1, c: 0.25 });
  });

  it.each([
    { reaction: '(exp(x) - 1 - x)/x^2' },
    { initial: 'sin(x)/x^2' },
    { diffusion: 'x*(1 + 1/sin(x))' },
    { diffusion: '1 - tanh(18*x)' },
    { diffusion: '1 + floor(1e5*x)' },
    { diffusion: 'cos(pi*x/2)', boundary: { right: { value: 1 } } },
    { boundary: { left: { alpha: 'floor(0.5)' } } },
  ])('opens with its fixed values: %j', (keys) => {
    const { left, right } = unitProblem(keys).boundary;
    expect([left.type, right.type]).toEqual(['dirichlet', 'dirichlet']);
  });
});

it('saves the final time, times and outputs that were spread over a typed problem', () => {
  const changes = { finalTime: 2, times: [1.5], outputs: { top: 'max(u)' } };
  const problem = typed('u_t = k*u_xx', { times: [0.5], outputs: { middle: 'u(0.5)' } });
  expect(buildProblem(problemToFile({ ...problem, ...changes }))).toMatchObject(changes);
});
