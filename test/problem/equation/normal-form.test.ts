import { describe, expect, it } from 'vitest';
import { adapt } from '../../../src-core/index.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import { problemNotes } from '../../../src-core/problem/notes.ts';
import { Random } from '../../support/random.ts';
import { unitProblem } from '../support.ts';
import { expectSameForm, SOLID, texts, typed, typedFile } from './support.ts';

const pointsOf = ({ points }) => points.map(({ at, value, alpha }) => [at, value.text, alpha.text]);
const endOf = ({ type, value, alphaFormula }) => [type, value.text, alphaFormula?.text];

it.each([
  'u_t = k*u_xx',
  '0 = k u_{xx}(x, t) - u_t(x, t)',
  '∂u/∂t = k ∂²u/∂x²',
  'du/dt = k*d^2u/dx^2',
  "u_t = (k u')'",
  "u_t/k = u''",
  'diff(u, t) == diff(k*diff(u, x), x)',
  'diff(u(x, t), t) = k*diff(u, x, 2)',
  'D[u[x, t], t] == k D[u[x, t], {x, 2}]',
  '∂_t u = ∇·(k∇u)',
  '∂ₜu = kΔu',
  'uₜ = k∇²u',
  'u_t = d/dx(k du/dx)',
  '(D*u)_t = D*div(k*grad(u))',
  'Dt(u) = k*Dxx(u)',
  '(∂u)/(∂t) = k (∂^2 u)/(∂x^2)',
  '(du)/(dt) = (d/dx)(k (∂/∂x) u)',
])('reads %s as the heat equation', (equation) => {
  expect(texts(typed(equation))).toEqual(['1', 'k', '0', '0', '0']);
});

it.each([
  ['T_t = k_1*T_θθ - T + T_a', 'T', 'θ', ['1', 'k_1', '0', '1', 'T_a']],
  ['e_t = D*D[e, z, z] + z*x', 'e', 'z', ['1', 'D', '0', '0', 'x*z']],
  ['dc_A/dt = D(c_A_rr + c_A_r)', 'c_A', 'r', ['1', 'D', '-D', '0', '0']],
])('takes the names of %s', (equation, unknown, coordinate, expected) => {
  const parameters = { k_1: 1, T_a: 2, D: 3, x: 4 };
  const problem = typed(equation, {
    domain: { [coordinate]: [0, 1] },
    parameters,
    boundary: 'periodic',
  });
  expect(problem.names).toEqual({ unknown, coordinate });
  expect(texts(problem)).toEqual(expected);
});

it.each([
  ['-k*t*u_t = -u_xx + v*u - 1', ['1', '1/(k*t)', '0', 'v/(k*t)', '1/(k*t)']],
  ['(1 + x)*u_t = k*u_xx', ['1 + x', 'k', '0', '0', '0']],
  ['u_t = (1 + x*t)*u_xx', ['1', '1 + x*t', 't', '0', '0']],
  ['u_t = (1 + x)*((2 + x)*u_x)_x', ['1/(1 + x)', '2 + x', '0', '0', '0']],
  ['u_t = (1 + (x > 0.5))*u_xx', ['1/(1 + (x > 0.5))', '1', '0', '0', '0']],
  ['u_t = u_xx/(1 - x^2)', ['1 - x^2', '1', '0', '0', '0']],
  ['u_t = (x^2*u + D*u_x + sin(x))_x', ['1', 'D', '-x^2', '-2*x', 'cos(x)']],
  ['u_t = (exp(x)*u)_xx', ['1', 'exp(x)', '-exp(x)', '-exp(x)', '0']],
  ['((1 + t*x)*u)_t = u_xx', ['1 + t*x', '1', '0', 'x', '0']],
])('gives %s the coefficients %j', (equation, expected) => {
  expect(texts(typed(equation))).toEqual(expected);
});

describe('a radial operator', () => {
  it.each([
    ['u_t = u_rr + 2/r*u_r', 'sphere', '1', '0'],
    ['u_t = 0.1*u_rr + 0.2/r*u_r', 'sphere', '0.1', '0'],
    ['u_t = u_rr + m/r*u_r', 'sphere', '1', '0'],
    ['u_t = (r*u)_rr/r', 'sphere', '1', '0'],
    ['u_t = (1 + r)*u_rr + (2/r + 3)*u_r', 'sphere', '1 + r', '0'],
    ['u_t = 1/r^m*(r^m*(1 + (r > 0.5))*u_r)_r', 'sphere', '1 + (r > 0.5)', '0'],
    ['r*u_t = (r*u_r)_r', 'cylinder', '1', '0'],
    ['∂u/∂t = 1/r ∂/∂r(r ∂u/∂r)', 'cylinder', '1', '0'],
    ['u_t = D*(u_rr + u_r/r) - v*u_r', 'cylinder', 'D', 'v'],
  ])('%s is that of a %s', (equation, symmetry, diffusion, convection) => {
    const problem = typed(equation, SOLID);
    expect(texts(problem)).toEqual(['1', diffusion, convection, '0', '0']);
    expect(problem).toMatchObject({ symmetry, boundary: { left: { type: 'centre' } } });
  });

  it('is found in a hollow body beside a radial flow, unless that is called a slab', () => {
    const [equation, domain] = ['u_t = u_rr + u_r/r - v/r*u_r', { r: [1, 2] }];
    expect(typed(equation, { domain })).toMatchObject({
      symmetry: 'cylinder',
      convection: { text: 'v/r' },
    });
    expect(typed(equation, { domain, symmetry: 'slab' }).convection.text).toBe('v/r - 1/r');
  });

  it('is not found in an option whose drift equals its variance', () => {
    expect(typed('u_t = r^2*u_rr + r*u_r', SOLID).symmetry).toBe('slab');
  });
});

describe('point terms', () => {
  it('come from deltas, merged and divided by the capacity', () => {
    const problem = typed(
      'k*u_t = u_xx + x*t*delta(2*x - 1) - v*dirac(0.5 - x)*u + DiracDelta[x - 0.25]',
    );
    expect(pointsOf(problem)).toEqual([
      [0.25, '1/k', '0'],
      [0.5, '0.25*t/k', 'v/k'],
    ]);
  });

  it('come from jumps and kinks inside a flux', () => {
    const problem = typed('u_t = (u_x + (x > 0.4)*x*t*u + 3*step(x - 0.7))_x');
    expect(pointsOf(problem)).toEqual([
      [0.4, '0', '-0.4*t'],
      [0.7, '3', '0'],
    ]);
    expect(pointsOf(typed('u_t = ((1 + abs(x - 0.5))*u)_xx'))).toEqual([[0.5, '0', '-2']]);
  });

  it('go whole into a flux end, and into the seam of a ring', () => {
    const end = typed('k*u_t = u_xx + delta(x - 1)*(3 - u)', {
      boundary: { left: 'u = 0', right: 'u_x = 1' },
    });
    expect(endOf(end.boundary.right)).toEqual(['robin', '4/k', '1/k']);
    const ring = typed('u_t = (u_x + (x + sin(2*pi*x))*u)_x + t*delta(x - 1)', {
      boundary: 'periodic',
    });
    expect([ring.boundary.left, ring.boundary.right].map(endOf)).toEqual([
      ['periodic', 't', '1'],
      ['periodic', '0', undefined],
    ]);
  });

  it('may stand in the keyed form, and in the initial data as masses', () => {
    const problem = unitProblem({
      capacity: 4,
      source: 'x + delta(x - 0.5)',
      initial: 'x*delta(x - 0.2) + 1',
    });
    expect(pointsOf(problem)).toEqual([[0.5, '0.25', '0']]);
    expect(problem).toMatchObject({
      source: { text: '0.25*x' },
      initial: { text: '1' },
      masses: [{ at: 0.2, weight: { text: '0.2' } }],
    });
  });

  it('are no reading of a parameter that is called delta', () => {
    expect(unitProblem({ parameters: { delta: 2 }, source: 'delta(x - 0.5)' }).points).toEqual([]);
  });
});

describe('a condition', () => {
  it.each([
    ['2*u(1, t) = t', ['dirichlet', '0.5*t', undefined]],
    ["u' = 0", ['neumann', '0', undefined]],
    ['u_x(1) = 1/sqrt(t)', ['neumann', '3/(k*sqrt(t))', undefined]],
    ['-(1 + x + (x < 1))*u_x = v*t*(u - 5)', ['robin', '5*v*t/k', 'v*t/k']],
    ['∂u/∂n = u', ['robin', '0', '-3/k']],
    [{ type: 'robin', alpha: 't', value: 1 }, ['robin', '1/k', 't/k']],
  ])('%j is rescaled with the equation, by the diffusion inside', (right, expected) => {
    const problem = typed('k*u_t = ((1 + x + (x < 1))*u_x)_x', {
      boundary: { left: 'u = 0', right },
    });
    expect(endOf(problem.boundary.right)).toEqual(expected);
  });

  it('has the outward normal at the left end', () => {
    for (const left of ['u_x = u - 1', 'du/dn = 1 - u']) {
      expect(
        endOf(typed('u_t = k*u_xx', { boundary: { left, right: 'u = 0' } }).boundary.left),
      ).toEqual(['robin', 'k', 'k']);
    }
  });

  it('is not needed where the diffusion vanishes, and is noted if it agrees', () => {
    const put = (left?: string) =>
      typed('u_t = D*x^2*u_xx + v*x*u_x - v*u', {
        initial: 'max(0.4 - x, 0)',
        boundary: { left, right: 'u = 0' },
      });
    expect([put(), put('u = 0.4*exp(-v*t)')].map(({ boundary }) => boundary.left.type)).toEqual([
      'degenerate',
      'degenerate',
    ]);
    expect(problemNotes(put())).toEqual([]);
    expect(problemNotes(put('u = 0.4*exp(-v*t)'))).toEqual([
      expect.stringContaining('is not needed'),
    ]);
  });

  it('may be a slope of 0 at the poles of a globe', () => {
    const keys = { domain: [0, 'pi'], boundary: { left: 'u_x = 0' } };
    const { left, right } = typed('u_t = (sin(x)*u_x)_x/sin(x)', keys).boundary;
    expect([left.type, right.type]).toEqual(['degenerate', 'degenerate']);
  });

  it('is needed where the diffusion vanishes and the flow enters', () => {
    const typeWith = (left: string) =>
      typed('u_t + u_x = (x*u_x)_x', { boundary: { left, right: 'u = 0' } }).boundary.left.type;
    expect(['u = 1', 'x*u_x = 0'].map(typeWith)).toEqual(['dirichlet', 'degenerate']);
  });
});

it.each([
  [typedFile('u_t = (1 + (x > 0.5))*u_xx'), 'write (k*u_x)_x'],
  [{ domain: [0, 1], finalTime: 1, diffusion: '1 + (x > 0.5)' }, '"capacity"'],
  [typedFile('u_t = laplacian(u)', { domain: { r: [1, 2] } }), 'give "symmetry"'],
  [typedFile('u_t = u_xx', { boundary: 'periodic', initial: 'x' }), 'starts with a jump'],
  [
    typedFile('5*u_t = u_xx', { boundary: { left: 'k*u_x = 1', right: 'u = 0' } }),
    'has u_x = 0 at x = 0, where the left boundary condition asks for 0.5',
  ],
])('notes what may be unintended in %j', (file, note) => {
  expect(problemNotes(buildProblem(file))).toEqual([expect.stringContaining(note)]);
});

/** Functions with their derivatives in x, which are written out here and not computed. */
function randomProfile(random: Random): [value: string, slope: string] {
  const [p, q] = [random.between(1, 3), random.between(0.1, 0.9)];
  return random.pick<[string, string]>([
    [`${p}`, '0'],
    [`(${p} + ${q}*x^2)`, `(2*${q}*x)`],
    [`exp(${q}*x*t)`, `(${q}*t*exp(${q}*x*t))`],
    [`(${p} + ${q}*sin(x - t))`, `(${q}*cos(x - t))`],
    [`(1/(${p} + x))`, `(-1/(${p} + x)^2)`],
  ]);
}

it.each(Array.from({ length: Number(process.env.EQUATION_RUNS ?? 8) }, (_, seed) => seed))(
  'gives one normal form for the forms of the random equation %i',
  (seed) => {
    const random = new Random(seed);
    const [[rho], [a, da], [b, db], [c], [f]] = Array.from({ length: 5 }, () =>
      randomProfile(random),
    );
    const m = random.pick([0, 1, 2]);
    const symmetry = (['slab', 'cylinder', 'sphere'] as const)[m];
    const [h, start] = [random.between(-2, 2), random.pick([0, 0.5])];
    const hasLeft = m === 0 || start > 0;
    const domain = [start, 1.5];
    const keyed = unitProblem({
      ...{ symmetry, domain, capacity: rho, diffusion: a, convection: b, reaction: c },
      source: `${f} + t*delta(x - 0.8)`,
      boundary: {
        ...(hasLeft && { left: { type: 'neumann', value: 't' } }),
        right: { type: 'robin', alpha: h, value: 1 },
      },
    });
    const boundary = {
      ...(hasLeft && { left: `${a}*u_x + t = 0` }),
      right: `u' = (1 - ${h}*u)/${a}`,
    };
    const source = `${f} + t*delta(x - 0.8)`;
    const forms = [
      [`${rho}*u_t = div(${a}*grad(u)) - ${b}*u_x - ${c}*u + ${source}`, symmetry],
      [`${rho} ∂u/∂t + ${b} ∂u/∂x + ${c} u = 1/x^${m} ∂/∂x(x^${m}*${a} ∂u/∂x) + ${source}`],
      [`${a}*(u'' + ${m}/x*u') + (${da} - ${b})*u' + ${source} = ${rho}*du/dt + ${c}*u`],
      [
        `x^${m}*(${rho}*u_t + (${b}*u)_x + (${c} - ${db})*u - (${source})) == diff(x^${m}*${a}*diff(u, x), x)`,
      ],
      [
        `${a}*laplacian(u) + (${da} - ${b})*grad(u) - ${c}*u + ${source} - ${rho}*u_t = 0`,
        symmetry,
      ],
    ];
    for (const [equation, given] of forms) {
      expectSameForm(typed(equation, { domain, boundary, symmetry: given }), keyed);
    }
  },
);

it.each([
  [
    'u_t = (u_x + where(x < 0.4, 1, -2)*u)_x',
    'exp(max(-x, 2*x - 1.2))',
    { boundary: { left: 'u_x + u = 0', right: 'u_x = 2*u' } },
  ],
  ['u_t = (u_x + (2*x - 1)*u)_x', 'exp(x - x^2)', { boundary: 'periodic' }],
  [
    'r^2*u_t = (r^2*u_r)_r + delta(r - 0.5)',
    '1/max(r, 0.5)',
    { ...SOLID, boundary: { right: 'u_r + u = 0' } },
  ],
])('keeps the steady state of %s, which is %s', async (equation, initial, keys) => {
  const problem = typed(equation, { ...keys, initial, exact: initial });
  const { bound, solution } = await adapt(problem, { tolerance: 1e-4, samples: 11 });
  expect(bound.guaranteed).toBe(true);
  expect(solution.u).toEqual(solution.exact.map((value) => expect.closeTo(value, 3.7)));
});
