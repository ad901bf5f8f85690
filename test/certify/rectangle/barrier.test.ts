import { describe, expect, test } from 'vitest';
import { erf } from '../../../src-core/formula/erf.ts';
import { barrierFor, COLD, equalSteps, INSULATED } from './harness.ts';

const { PI, cos, cosh, exp, sin, sinh, sqrt, tanh } = Math;

/** The bound at the end lies above the true error, and within a factor of it. */
function expectBound(states, error, factor, unknown = 0) {
  expect(states).toBeInstanceOf(Array);
  expect(states[unknown].finalRadius).toBeGreaterThanOrEqual(error);
  expect(states[unknown].finalRadius).toBeLessThan(factor * error);
}

const withSides = (sides) => ({ ...INSULATED, ...sides });

describe('each defect counts', () => {
  test('a residual, over the capacity', () => {
    expectBound(barrierFor({ equation: '0.1*(1 + 0*x)*u_t = laplacian(u) + 1' }), 10, 1.001);
  });

  test('a residual that the roots of the first grid miss', () => {
    const equation = 'u_t = 1e-12*laplacian(u) + exp(-1e6*((x - 0.37)^2 + (y - 0.61)^2))';
    expectBound(barrierFor({ equation }), 0.999, 1.3);
  });

  test('the initial data', () => {
    expectBound(barrierFor({ initial: 3 }), 3, 1.001);
  });

  test('a change between slabs on different meshes', () => {
    const companion = (x, y, t, slab) => (slab === 0 ? 0 : 2);
    const mesh = (slab) => ({ x: [slab === 0 ? 0.3 : 0.6], y: slab === 0 ? [0.5] : [] });
    expectBound(barrierFor({}, { companion, mesh, times: [0.5, 1] }), 2, 1.001);
  });

  test.each(['left', 'right', 'bottom', 'top'])('the value on the %s wall', (side) => {
    expectBound(barrierFor({ boundary: withSides({ [side]: 'u = 5*t' }) }), 5, 1.001);
  });

  test.each([
    ['left', '-4*u_x = 1'],
    ['right', '4*u_x = 1'],
    ['bottom', '-4*u_y = 1'],
    ['top', '4*u_y = 1'],
  ])('the flux through the %s side', (side, condition) => {
    const file = {
      equation: 'u_t = 4*laplacian(u)',
      finalTime: 1e-3,
      boundary: withSides({ [side]: condition }),
    };
    expectBound(barrierFor(file), sqrt(1e-3 / PI), 1.4);
  });

  test('a flux that lasts until the plate is filled evenly', () => {
    const file = { finalTime: 50, boundary: withSides({ left: '-u_x = 1' }) };
    expectBound(barrierFor(file), 50 + 1 / 3, 4.1);
  });

  test('a flux that a drift or a reaction acts on', () => {
    const file = { finalTime: 5e-3, boundary: withSides({ left: '-u_x = 1' }) };
    expectBound(barrierFor({ ...file, equation: 'u_t + 100*u_x = laplacian(u)' }), 0.5, 1.3);
    expectBound(barrierFor({ ...file, equation: 'u_t = laplacian(u) - 1e4*u' }), 0.0099, 2.6);
  });

  test.each([0, 1])('a kink of the companion across direction %i', (d) => {
    const name = 'xy'[d];
    const sides = d
      ? { bottom: 'u_y = -1', top: 'u_y = 1' }
      : { left: 'u_x = -1', right: 'u_x = 1' };
    const file = { finalTime: 1e-4, initial: `abs(${name} - 0.5)`, boundary: withSides(sides) };
    const companion = (...place) => Math.abs(place[d] - 0.5);
    expectBound(barrierFor(file, { companion }), 2 * sqrt(1e-4 / PI), 2.8);
  });

  test('a smooth companion where the diffusion jumps', () => {
    const equation = 'u_t = div((1 + 3*(x > 0.5))*grad(u))';
    const boundary = withSides({ left: 'u_x = 1', right: 'u_x = 1' });
    const states = barrierFor(
      { equation, finalTime: 1e-4, initial: 'x', boundary },
      { companion: (x) => x },
    );
    expectBound(states, 2 * sqrt(1e-4 / PI), 2.1);
  });

  test('a carried flux that jumps at a seam', () => {
    const file = {
      equation: 'u_t = (u_x + x*u)_x - x*u_x - u + u_yy',
      finalTime: 1e-4,
      initial: 1,
      boundary: 'periodic',
    };
    expectBound(barrierFor(file, { companion: () => 1 }), 0.98 * sqrt(1e-4 / PI), 3.2);
  });
});

describe('errors grow and decay', () => {
  test('by a reaction', () => {
    expectBound(barrierFor({ equation: 'u_t = laplacian(u) + 3*u', initial: 1 }), exp(3), 1.001);
    expectBound(barrierFor({ equation: 'u_t = laplacian(u) - 3*u', initial: 1 }), exp(-3), 1.001);
    expectBound(barrierFor({ equation: 'u_t = laplacian(u) - 1e4*u + 1' }), 1e-4, 1.01);
  });

  test('over more slabs than loads are kept for', () => {
    const file = { equation: 'u_t = laplacian(u) - u + 1' };
    expectBound(barrierFor(file, { times: equalSteps(70) }), 1 - exp(-1), 1.03);
  });

  test('by a reaction that only the tube shows', () => {
    const file = { equation: 'u_t = laplacian(u) + u^2', initial: 0.1 };
    expectBound(barrierFor(file, { times: equalSteps(4) }), 0.1 / 0.9, 1.3);
  });

  test('but no tube closes past a blow-up', () => {
    const file = { equation: 'u_t = laplacian(u) + u^2', initial: 1.1 };
    expect(barrierFor(file, { times: equalSteps(20) }).kind).toBe('too-wide');
  });

  test('by a side that feeds them', () => {
    // cosh(kx) e^(k²t), with k tanh k = α.
    const k = 0.6;
    const boundary = withSides({ right: `u_x = ${k * tanh(k)}*u` });
    const states = barrierFor(
      { initial: `cosh(${k}*x)`, finalTime: 0.2, boundary },
      { times: equalSteps(4, 0.2) },
    );
    expectBound(states, cosh(k) * exp(0.2 * k * k), 1.8);
  });

  test('by a coupling, whatever its sign', () => {
    const file = {
      equation: ['u_t = laplacian(u) - 200*v', 'v_t = laplacian(v) - 0.02*u'],
      initial: { u: 1, v: 0 },
      boundary: 'periodic',
    };
    expectBound(barrierFor(file), cosh(2), 1.25);
    expectBound(barrierFor(file), sinh(2) / 100, 1.25, 1);
  });

  test('by a coupling on a side', () => {
    const across = (name, right = `${name}_x = 0`) => [
      `${name}_x = 0`,
      right,
      `${name}_y = 0`,
      `${name}_y = 0`,
    ];
    const [u, v] = [across('u', 'u_x = -v'), across('v')];
    const boundary = Object.fromEntries(Object.keys(COLD).map((side, k) => [side, [u[k], v[k]]]));
    const file = {
      equation: ['u_t = laplacian(u)', 'v_t = laplacian(v)'],
      initial: { u: 0, v: 1 },
      finalTime: 1e-3,
      boundary,
    };
    expectBound(barrierFor(file), 2 * sqrt(1e-3 / PI), 1.8);
  });

  test('in an unknown that does not diffuse, however narrow they are', () => {
    const file = {
      equation: ['u_t = laplacian(u)', 'v_t = u'],
      initial: { u: 0, v: '(abs(x - 0.5) < 1e-5)*(abs(y - 0.5) < 1e-5)' },
      boundary: 'periodic',
    };
    expectBound(barrierFor(file), 1, 1.001, 1);
  });
});

describe('a narrow defect counts by its mass', () => {
  const width = 1e-4;
  const speck = `(abs(x - 0.5) < ${width / 2})*(abs(y - 0.5) < ${width / 2})`;

  test('at the start', () => {
    const file = {
      equation: 'u_t = 2*u_xx + 0.5*u_yy',
      initial: speck,
      finalTime: 1e-3,
      boundary: COLD,
    };
    expectBound(barrierFor(file), 0.999 * (width ** 2 / (4 * PI * 1e-3)), 4.02);
  });

  test('also after more slabs than loads are kept for', () => {
    const times = [...equalSteps(60, 1e-12), 1e-3];
    const states = barrierFor({ initial: speck, finalTime: 1e-3, boundary: COLD }, { times });
    expectBound(states, 0.999 * (width ** 2 / (4 * PI * 1e-3)), 4.02);
  });

  test('with the capacity in its mass', () => {
    const equation = '(99.5 + x)*u_t = 100*laplacian(u)';
    const file = { equation, initial: speck, finalTime: 1e-3, boundary: COLD };
    expectBound(barrierFor(file), 0.999 * (width ** 2 / (4 * PI * 1e-3)), 4.2);
  });

  test('in a corner that keeps it in', () => {
    const file = { initial: `(x < ${width})*(y < ${width})`, finalTime: 1e-3 };
    expectBound(barrierFor(file), 0.999 * (width ** 2 / (PI * 1e-3)), 4.6);
  });

  test.each([INSULATED, 'periodic'])('which stays on a closed plate', (boundary) => {
    expectBound(barrierFor({ initial: speck, finalTime: 1e4, boundary }), width ** 2, 4.1);
  });

  test('which a drift may gather', () => {
    // The kernel of u_t = Δu − b·∇u, with b pointing away from the centre, tends to e^(−b|x| − b|y|) b²/4.
    const away = (name) => `100*(1 - 2*(${name} < 0.5))*u_${name}`;
    const file = { equation: `u_t + ${away('x')} + ${away('y')} = laplacian(u)`, initial: speck };
    expectBound(barrierFor(file), (0.99 * (width ** 2 * 100 ** 2)) / 4, 130);
  });

  test('in a source', () => {
    // The integral of erf(width/(4√τ))² over the ages, which is past the largest of its tails.
    let exact = 0;
    for (let age = 1e-3; age > 1e-14; age /= 1.01)
      exact += (erf(width / (4 * sqrt(age))) ** 2 * age) / 101;
    expectBound(
      barrierFor({ equation: `u_t = laplacian(u) + ${speck}`, finalTime: 1e-3, boundary: COLD }),
      exact,
      5,
    );
  });

  test('on a side', () => {
    const boundary = withSides({ left: `-u_x = (abs(y - 0.5) < ${width / 2})` });
    let exact = 0;
    for (let age = 1e-3; age > 1e-18; age /= 1.01)
      exact += (erf(width / (4 * sqrt(age))) * sqrt(age / PI)) / 101;
    expectBound(barrierFor({ finalTime: 1e-3, boundary }), exact, 11);
  });

  test('but not under a capacity that changes', () => {
    const file = { equation: '(1 + x*t)*u_t = laplacian(u)', initial: speck };
    expect(barrierFor(file)[0].finalRadius).toBeGreaterThanOrEqual(1);
  });

  test('and the tube keeps clear of a pole that the solution never nears', () => {
    const file = {
      equation: 'u_t = laplacian(u) - u/(0.1 + u)',
      initial: speck,
      finalTime: 1e-3,
      boundary: COLD,
    };
    expectBound(barrierFor(file), (0.98 * width ** 2) / (4 * PI * 1e-3), 30);
  });
});

describe('a computed shape', () => {
  const k = 3;
  const hill = (x, y) => cos(k * (x - 0.5)) * cos(k * (y - 0.5));
  const mesh = { degree: 12 };
  const growing = (rate) => ({
    equation: `u_t = laplacian(u) + ${rate}*u`,
    initial: '1e-3*sin(pi*x)*sin(pi*y)',
    boundary: COLD,
  });
  const error = (rate) => 1e-3 * exp(rate - 2 * PI * PI);

  test('knows what the walls take away', () => {
    const flat = barrierFor(growing(18), { mesh })[0].finalRadius;
    const states = barrierFor(growing(18), { shape: hill, mesh, times: equalSteps(8) });
    expectBound(states, error(18), flat / error(18) / 1e4);
  });

  test.each([
    ['residual', { shape: () => 1 }],
    ['forcing', { shape: () => 1, forcing: 5 }],
    ['changes', { shape: (x, y, t, slab) => exp(t - slab / 8) }],
  ])('pays for its own %s', (_, options) => {
    const file = { equation: 'u_t = laplacian(u) + u', initial: 1 };
    const states = barrierFor(file, { ...options, times: equalSteps(8) });
    expect(states.kind === 'too-wide' || states[0].finalRadius >= exp(1)).toBe(true);
  });

  test.each([
    ['how a reaction differs on the tube', { equation: 'u_t = laplacian(u) + u^2' }, 0.1 / 0.999],
    [
      'how a side does',
      { boundary: withSides({ top: 'u_y = u^2' }) },
      0.1 + 0.02 * sqrt(0.01 / PI),
    ],
    [
      'missing a side',
      { boundary: withSides({ top: 'u_y = 0.1*u' }) },
      0.1 + 0.02 * sqrt(0.01 / PI),
    ],
  ])('pays for %s', (_, file, error) => {
    expectBound(
      barrierFor({ ...file, initial: 0.1, finalTime: 0.01 }, { shape: () => 1 }),
      error,
      1.1,
    );
  });

  test('must be positive', () => {
    expect(barrierFor({}, { shape: (x) => x - 0.1 }).kind).toBe('too-wide');
  });
});

describe('there is no bound', () => {
  test.each([
    [
      'a reaction that jumps within the tube',
      { equation: 'u_t = laplacian(u) + 5*(u > 0.05)', initial: 0.1 },
    ],
    ['a pole within it', { equation: 'u_t = laplacian(u) + 1/(u - 0.05)', initial: 0.1 }],
    [
      'a side that jumps within it',
      { initial: 0.1, boundary: withSides({ top: 'u_y = (u > 0.05)' }) },
    ],
    ['a diffusion that jumps within a cell', { equation: 'u_t = div((1 + (x > y))*grad(u))' }],
    [
      'a reaction within a sliver of t',
      { equation: 'u_t = laplacian(u) + 1e17*max(0, 1 + u - abs(t - 0.5)*1e17)' },
    ],
    [
      'one within a sliver of x',
      { equation: 'u_t = laplacian(u) + 1e17*max(0, 1 - abs(x - 0.5)*1e17*(1 + u^2))' },
    ],
    ['a flux that jumps within a cell', { equation: 'u_t = (u_x + (x > y))_x + u_yy' }],
  ])('with %s', (_, file) => {
    expect(barrierFor(file, { times: [0.5, 1] }).kind).toBe('irregular');
  });

  test.each([
    ['source', { equation: 'u_t = laplacian(u) + 9*(u > 1.5) + 1' }],
    ['flux', { boundary: withSides({ top: 'u_y = 1' }) }],
    ['wall', { boundary: withSides({ top: 'u = 1 + t' }) }],
  ])('where a %s takes the solution out of its range, and past a switch', (_, file) => {
    const equation = 'u_t = laplacian(u) + 9*(u > 1.5)';
    expect(barrierFor({ equation, initial: 1, ...file }).kind).toBe('irregular');
  });

  test('for slabs that leave a gap', () => {
    expect(() => barrierFor({}, { mesh: { x: [2] } })).toThrow(RangeError);
  });
});

test('an accurate companion has a small bound', () => {
  const companion = (x, y, t) => exp(x - t) * sin(y + t);
  const file = {
    equation: 'u_t + y*u_x = div((2 + x)*grad(u)) - u^3 + U^3 + (y - 2)*U + exp(x - t)*cos(y + t)',
    parameters: { U: 'exp(x - t)*sin(y + t)' },
    initial: 'exp(x)*sin(y)',
    finalTime: 0.05,
    boundary: { left: 'u = U', right: 'u_x = u', bottom: 'u_y = exp(x - t)*cos(t)', top: 'u = U' },
  };
  const [{ radius }] = barrierFor(file, {
    companion,
    times: [0.025, 0.05],
    mesh: { x: [0.4], degree: 11 },
  });
  expect(radius).toBeLessThan(1e-9);
});
