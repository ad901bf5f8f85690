import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { compileSampler } from '../../../src-core/formula/sampler.ts';
import { locateBreaks } from '../../../src-core/problem/breaks.ts';
import { buildProblem, problemErrors } from '../../../src-core/problem/build.ts';
import { toEquationForm, toKeyedForm } from '../../../src-core/problem/convert.ts';
import { typesetEquation, unknownNames } from '../../../src-core/problem/draft.ts';
import { checkProblemFile, writeProblemFile } from '../../../src-core/problem/format.ts';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import { parseProblem } from '../../../src-core/problem/parse.ts';
import { unknownsOf } from '../../../src-core/problem/problem.ts';
import type { PlaneEquation } from '../../../src-core/problem/rectangle/rectangle.ts';
import { problemToFile } from '../../../src-core/problem/to-file.ts';
import { typesetProblem } from '../../../src-core/problem/typeset.ts';
import { equationsOf, HEAT, plane, planeFile, valueOf } from './support.ts';

/** ρ, a₁, a₂, q₁, q₂ and f. */
function textsOf({ capacity, diffusion, flux, source }: PlaneEquation): string {
  return [capacity, ...diffusion, ...flux, source].map(({ text }) => text).join(' | ');
}

function sidesOf({ sides }: PlaneEquation): string[] {
  return Object.values(sides).map(({ type, value }) => `${type} ${value.text}`);
}

describe('the normal form', () => {
  it.each([
    'u_t = u_xx + u_yy',
    'u_t - Δu = 0',
    '∂u/∂t = ∇·(∇u)',
    'du/dt = d2u/dx2 + diff(u, y, 2)',
    'D[u[x, y, t], t] == D[u[x, y, t], {x, 2}] + D[u[x, y, t], {y, 2}]',
    '-div([u_x, u_y]) = -Dt(u)',
    '2*u_t = div([[2, 0], [0, 2]]*grad(u))',
  ])('of %s is that of the heat equation', (equation) => {
    expect(textsOf(equationsOf(plane(equation))[0])).toBe('1 | 1 | 1 | 0 | 0 | 0');
  });

  it.each([
    ['u_t = div(k*grad(u))', '1 | 1 + (y > 0.5) | 1 + (y > 0.5) | 0 | 0 | 0'],
    ['u_t = k(x, y)*laplacian(u)', '1/(1 + (y > 0.5)) | 1 | 1 | 0 | 0 | 0'],
    ['u_t = k*u_xx + u_yy', '1 | 1 + (y > 0.5) | 1 | 0 | 0 | 0'],
    [
      'u_t = (1 + x)*u_xx + (2 + y)*u_yy',
      '1/((1 + x)*(2 + y)) | 1/(2 + y) | 1/(1 + x) | 0 | 0 | 0',
    ],
    ['u_t + dot([-y, x], grad(u)) = Δu', '1 | 1 | 1 | 0 | 0 | y*u_x - x*u_y'],
    ['u_t + div(v*u) = Δu', '1 | 1 | 1 | -3*u | 2*u | 0'],
    ['u_t = u_xx + u_xy + u_yy', '1 | 1 | 1 | 0.5*u_y | 0.5*u_x | 0'],
    ['u_t = Δu + |∇u|^2', '1 | 1 | 1 | 0 | 0 | u_x^2 + u_y^2'],
    ['u_t = laplacian(u^2)', '1 | 2*u | 2*u | 0 | 0 | 0'],
    ['u_t = u_xx + u_x/x + u_yy', 'x | x | x | 0 | 0 | 0'],
  ])('of %s is %s', (equation, form) => {
    const keys = { parameters: { k: '1 + (y > 0.5)', v: [3, -2] }, boundary: 'u_n = 0' };
    expect(textsOf(equationsOf(plane(equation, keys))[0])).toBe(form);
  });

  it('takes vectors and matrices from the parameters', () => {
    const parameters = {
      w: 2,
      v: '(-w*y, max(x, u))',
      K: [
        ['1 + x', 0],
        [0, 'w + 1'],
      ],
      s: '(w) + max(w, 1)',
    };
    const problem = plane('u_t + v·∇u = div(K*grad(u)) + s', { parameters });
    expect(textsOf(equationsOf(problem)[0])).toBe(
      '1 | 1 + x | 3 | 0 | 0 | w*y*u_x + s - max(x, u)*u_y',
    );
    expect(parseProblem(writeProblemFile(problemToFile(problem)))).toEqual(problem);
  });

  it.each(['@(x, y) X.*Y', 'lambda x, y: x*y', 'u(x, y, 0) = x*y'])('starts from %s', (initial) => {
    expect(valueOf(equationsOf(plane(HEAT, { initial }))[0].initial, 0.5, 0.25)).toBe(0.125);
  });

  it('takes any two names, and x before z', () => {
    const { rectangle } = plane('c_t = c_xx + 2*c_zz + g(z)', {
      domain: { z: [0, 2], x: [0, 'pi'] },
      tables: {
        g: [
          [0, 0],
          [2, 1],
        ],
      },
      boundary: 'c = z',
    });
    expect(rectangle).toMatchObject({
      coordinates: ['x', 'z'],
      extent: [
        [0, Math.PI],
        [0, 2],
      ],
    });
    expect(rectangle?.equations.map(textsOf)).toEqual(['1 | 1 | 2 | 0 | 0 | g(z)']);
  });

  it('has an equation for each unknown, and no sides for one that does not diffuse', () => {
    const problem = plane(['u_t = div(grad(u) - u*grad(c)) - w', 'w_t = u - w', 'c_t = Δc + u'], {
      initial: { u: 'x*y', w: '2*u', c: 0 },
      boundary: { left: 'periodic', others: ['u_n = 0', 'c_n = 1'] },
    });
    const [u, w] = equationsOf(problem);
    expect(unknownsOf(problem)).toEqual(['u', 'w', 'c']);
    expect([u, w].map(textsOf)).toEqual([
      '1 | 1 | 1 | -u*c_x | -u*c_y | -w',
      '1 | 0 | 0 | 0 | 0 | u - w',
    ]);
    expect(sidesOf(u)).toEqual(['periodic 0', 'periodic 0', 'neumann -u', 'neumann -u']);
    expect(sidesOf(w)).toEqual(['periodic 0', 'periodic 0', 'degenerate 0', 'degenerate 0']);
    expect(valueOf(w.initial, 0.5, 0.25)).toBe(0.25);
  });
});

describe('a side', () => {
  it('gives the value, or the whole outward flux', () => {
    const boundary = {
      left: '2*u(0, y, t) = y',
      right: '-k*u_x = 8*u',
      bottom: 'u_y = x',
      top: 'dot(n, k*grad(u)) = -u^4',
    };
    const [equation] = equationsOf(
      plane('2*u_t = div(k*grad(u))', { parameters: { k: '4 + y' }, boundary }),
    );
    expect(sidesOf(equation)).toEqual([
      'dirichlet 0.5*y',
      'neumann -4*u',
      'neumann -2*x',
      'neumann -0.5*u^4',
    ]);
  });

  it('may state a flux that holds the slope along it', () => {
    const K = '[[2, 1], [1, 3]]';
    const [equation] = equationsOf(plane(`u_t = div(${K}*grad(u))`, { boundary: `n·${K}·∇u = 1` }));
    expect(sidesOf(equation)).toEqual(Array(4).fill('neumann 1'));
  });

  it('takes a coefficient that switches on it from inside', () => {
    const k = '1 + 9*(max(abs(x - 0.75), abs(y - 0.75)) < 0.25)';
    const [{ sides }] = equationsOf(
      plane('u_t = div(k*grad(u))', { parameters: { k }, boundary: 'u_n = 1' }),
    );
    expect([0.2, 0.7].map((y) => valueOf(sides.right.value, 1, y))).toEqual([1, 10]);
    expect([0.2, 0.7].map((x) => valueOf(sides.top.value, x, 1))).toEqual([1, 10]);
  });

  it('is spelt out when a file is read, on an interval too', () => {
    const sides = (keys: object): unknown => checkProblemFile(planeFile(HEAT, keys)).boundary;
    expect(sides({ boundary: { Top: 'u = 1', others: 'u_n = 0' } })).toEqual({
      left: 'u_n = 0',
      right: 'u_n = 0',
      bottom: 'u_n = 0',
      top: 'u = 1',
    });
    expect(sides({ domain: [0, 1] })).toEqual({ left: 'u = 0', right: 'u = 0' });
  });
});

it.each<[string, object, string]>([
  ['u_t = u_xx', {}, 'spreads u along x, but nothing does along y'],
  ['u_t = u_xx - u_yy', {}, '"u_yy" at position 14 is a backward diffusion'],
  ['u_t = u_xx + (y > 0.5)*u_yy', {}, 'gives a diffusion that must be positive, but is 0 at y ='],
  ['u_t = (1 - 2*t*y)*Δu', {}, 'gives a diffusion that must be positive'],
  ['u_t = u_xx + 3*u_xy + u_yy', {}, 'has a mixed derivative that makes it diffuse backward'],
  ['u_t = u_y', {}, 'carries u, which does not diffuse'],
  ['u_t = Δu + u_zz', {}, 'the coordinates are x and y'],
  ['u_t = Δu + delta(x - 0.5)', {}, 'is a delta, which a rectangle cannot have'],
  ['u_t = Δu + sqrt(y - t)', {}, 'is not finite (NaN) at y ='],
  ['u_t = Δu + u/(y - 0.5)', {}, 'has the reaction "1/(y - 0.5)", which is not finite'],
  ['u_t = Δu + grad(u)', {}, '"grad(u)" at position 12 is a vector'],
  ['u_t = div(u)', {}, 'needs a vector'],
  ['u_t = Δu + dot([1, 2, 3], grad(u))', {}, 'is neither a vector'],
  ["u_t = u''", {}, 'does not say in which coordinate'],
  ['u_t = laplacian((1 + (y > 0.5))*u)', {}, 'differentiates a jump in y'],
  ['u_t = laplacian((2 + (x - y)/sqrt((x - y)^2))*u)', {}, 'differentiates a jump in x'],
  ['u_t = laplacian((1 + y)*u)', { boundary: 'periodic' }, 'where the periodic sides meet'],
  [
    'u_t = Δu + g(y)',
    {
      tables: {
        g: [
          [0, 0],
          [0.9, 1],
        ],
      },
    },
    'asks the table "g" for 1',
  ],
  ['u_t = u_xx + u_x/x + u_yy', {}, 'the diffusion of u vanishes at x = 0'],
  [
    HEAT,
    { boundary: { left: 'u = 0', right: 'u = 0', top: 'u = 0' } },
    'boundary.bottom: is missing',
  ],
  [HEAT, { boundary: { left: 'u_y = 0', others: 'u = 0' } }, 'the slope along the left side'],
  [HEAT, { boundary: { top: 'u_x + u_y = 0', others: 'u = 0' } }, 'the slope along the top side'],
  [
    HEAT,
    { boundary: { top: 'where(x < 0.5, u, u_y) = 0', others: 'u = 0' } },
    'fixes the value at some places',
  ],
  [
    HEAT,
    { boundary: { top: 'u = (2*max(x, y) < 2)', others: 'u = 0' } },
    'switch right on this side',
  ],
  [HEAT, { boundary: { left: 'periodic', right: 'u = 0', others: 'u = 0' } }, 'beside "periodic"'],
  [
    HEAT,
    { boundary: { left: { value: 1 }, others: 'u = 0' } },
    'must be an equation on a rectangle',
  ],
  [HEAT, { boundary: { upper: 'u = 0' } }, 'its sides are called'],
  [HEAT, { diffusion: 2 }, 'diffusion: is for an interval'],
  ['', {}, 'equation: is required on a rectangle'],
  [HEAT, { symmetry: 'cylinder' }, 'symmetry: must be left out on a rectangle'],
  [
    HEAT,
    {
      domain: [
        [0, 1],
        [1, 0],
      ],
    },
    'domain.y: must have bottom < top',
  ],
  [HEAT, { initial: 'k(y, x)', parameters: { k: 'x*y^2' } }, 'in the order x, y'],
  [HEAT, { initial: 'v', parameters: { v: '[x, y]' } }, '"v" at position 1 is a vector'],
  ['u_t = Δu + v·∇u', { parameters: { v: '[x, sinn(y)]' } }, 'parameters.v: "sinn" at position 5'],
  [
    'u_t = Δu + g(x + y)',
    {
      tables: {
        g: [
          [0, 0],
          [1.5, 1],
        ],
      },
    },
    'asks the table "g" for 1.5',
  ],
  [HEAT, { initial: 't' }, 'may depend on x and y only'],
  [HEAT, { parameters: { y: 1 } }, '"y" is a variable'],
])('refuses %s with %j', (equation, keys, message) => {
  expect(problemErrors(planeFile(equation, keys)).map((error) => error.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

describe('a problem on a rectangle', () => {
  const file = planeFile('u_t + dot(v, grad(u)) = div(k*grad(u))', {
    parameters: { v: [1, 2], k: '1 + x*y' },
    initial: 'atan2(y - 0.5, x - 0.5)',
    exact: 'x*y*t',
    boundary: { top: 'n·∇u = -u', others: 'u = 0' },
  });
  const problem = buildProblem(file);

  it('survives saving and loading', () => {
    expect(parseProblem(writeProblemFile(problemToFile(problem)))).toEqual(problem);
    expect(equationsOf(problem)[0].exact?.text).toBe('x*y*t');
  });

  it('is typeset as typed and as read, with all four sides', () => {
    for (const lines of [typesetProblem(problem), typesetEquation(checkProblemFile(file))]) {
      expect(Object.keys(lines)).toEqual(expect.arrayContaining(['equation', 'bottom', 'top']));
      for (const line of Object.values(lines).flat() as string[])
        expect(katex.renderToString(line, { strict: 'error' })).toContain('<math');
    }
  });

  it('is sampled at points with a y', () => {
    const [xs, ys] = [
      Float64Array.of(0.1, 0.1, 0.5, 0.9, 0.2),
      Float64Array.of(0.9, 0.2, 0.1, 0.3, 0.5),
    ];
    const values = new Float64Array(xs.length);
    compileSampler(equationsOf(problem)[0].initial, xs, ys)(0, values);
    values.forEach((value, i) =>
      expect(value).toBeCloseTo(Math.atan2(ys[i] - 0.5, xs[i] - 0.5), 14),
    );
  });

  it('offers the names that are not defined, and no coordinate', () => {
    const draft = planeFile('u_t = D*u_yy + u_xx + y', {
      initial: 'A*y',
      boundary: { top: 'u_y = h*u' },
    });
    expect(unknownNames(draft)).toEqual(['D', 'h', 'A']);
  });

  it('has no keyed form, and is typed from one', () => {
    expect(toKeyedForm(file)).toBeUndefined();
    const keyed = planeFile('', {
      diffusion: '1 + y',
      boundary: { bottom: { type: 'neumann', value: 2 } },
    });
    const [equation] = equationsOf(buildProblem(toEquationForm(keyed)));
    expect(textsOf(equation)).toBe('1 | 1 + y | 1 + y | 0 | 0 | 0');
    expect(sidesOf(equation)).toEqual(['dirichlet 0', 'dirichlet 0', 'neumann 2', 'dirichlet 0']);
  });

  it('cannot be taken for one on an interval', () => {
    for (const read of [locateBreaks, operatorBounds])
      expect(() => read(problem)).toThrow('rectangle');
  });
});

it.each([
  ['right', 'u = (x >= 1)', true],
  ['bottom', 'u = (y <= 0)', true],
  ['top', 'u_n = t*(y < 1)', true],
  ['right', 'u = (x > 0.5)*sin(pi*x)', false],
  ['bottom', 'u = (x >= 1) + (t > 0.5)', false],
])('whether the %s condition %s is noted as switching on its side', (side, condition, isNoted) => {
  const { notes = [] } = plane(HEAT, {
    initial: 0,
    boundary: { [side]: condition, others: 'u_n = 0' },
  });
  const note = expect.stringContaining(`The ${side} condition switches right on its side`);
  expect(notes).toEqual(isNoted ? [note] : []);
});
