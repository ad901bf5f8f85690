import katex from 'katex';
import { expect, it } from 'vitest';
import { equationNames, typesetEquation, unknownNames } from '../../src-core/problem/draft.ts';
import { unitFile } from './support.ts';

const tex = String.raw;

it.each([
  ['rho*c_A_t = D c_A_xx', tex`{\rho}\,{c_{A}}_t = D\,{c_{A}}_{xx}`],
  ['∂T/∂t = αΔT', tex`\frac{\partial T}{\partial {t}} = {\alpha}\,\nabla^2 T`],
  ["u_t = (k u')_x + delta(x - a)", tex`u_t = \left(k\,{u}'\right)_x + \delta{\left(x - a\right)}`],
  ['u_t', 'u_t'],
])('typesets %s while its names and other fields are wrong', (equation, expected) => {
  const lines = typesetEquation(
    unitFile({ equation, finalTime: '(', boundary: { left: '2 +', right: {} } }),
  );
  expect(lines).toEqual({ equation: expected });
  expect(katex.renderToString(expected, { strict: 'error' })).toContain('<math');
});

it('finds the unknown among names that are not defined, in half an equation', () => {
  const file = unitFile({ equation: '(rho*T)_t = div(k*grad(T)) + ', domain: { z: [0, 1] } });
  expect(equationNames(file)).toEqual({ unknown: 'T', coordinate: 'z' });
});

it('lists the names that a slider could define, in every field', () => {
  const file = unitFile({
    equation: 'c_t = D*laplacian(c) + j0*sin(omega*t) - h(c - air(t))',
    domain: { r: [0, 'R'] },
    parameters: { omega: '2*pi/period' },
    initial: 'c0*exp(-r) +',
    boundary: { left: { value: 'g' }, right: 'D*dc/dr = -j/F' },
    times: '0:T/n:T',
    outputs: { flux: 'area*c_r(R) + integral(c)' },
  });
  expect(unknownNames(file)).toEqual([
    'D',
    'j0',
    'h',
    'j',
    'F',
    'R',
    'c0',
    'g',
    'period',
    'n',
    'area',
  ]);
});

it('offers no slider for a coordinate that the domain lacks', () => {
  expect(unknownNames(unitFile({ equation: 'u_t = k*(u_rr + u_r/r)' }))).toEqual(['k']);
});
