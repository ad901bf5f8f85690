import { describe, expect, test } from 'vitest';
import type { QuantityEnclosure } from '../../../src-core/result.ts';
import { expectEnclosed } from '../support.ts';
import { knownSolution } from './known-solution.ts';

const { cos, exp, log, PI, sin } = Math;
const UNIT = { domain: { x: [0, 1], y: [0, 1] }, finalTime: 1 } as const;
const WALLS = { left: 'u = 0', right: 'u = 0', bottom: 'u = 0', top: 'u = 0' };

const at = ({ lower, upper }: QuantityEnclosure, k: number) => ({
  lower: lower[k],
  upper: upper[k],
});

describe('a mode that decays between four walls', () => {
  const file = {
    ...UNIT,
    equation: 'u_t = laplacian(u)/(2*pi^2)',
    initial: 'sin(pi*x)*sin(pi*y)',
    boundary: WALLS,
  };
  const u = (x: number, y: number, t: number) => exp(-t) * sin(PI * x) * sin(PI * y);
  const { quantity, event } = knownSolution(file, [u]);

  test.each<[string, (height: number) => number]>([
    ['u(0.3, 0.5)', (h) => h * sin(0.3 * PI)],
    ['integral(u)', (h) => (4 * h) / PI ** 2],
    ['integral(u(x, y)^2)', (h) => h ** 2 / 4],
    ['integral(u*x*(y > 0.5))', (h) => h / PI ** 2],
    ['integral((u - integral(u))^2)', (h) => h ** 2 * (1 / 4 - 16 / PI ** 4)],
    ['max(u) - min(u)', (h) => h],
    ['max(u*(x < 0.3))', (h) => h * sin(0.3 * PI)],
    ['min(exp(-u))', (h) => exp(-h)],
    ['max(abs(u - 0.1))', (h) => h - 0.1],
  ])('%s is enclosed, to rounding at the start', async (text, exact) => {
    const result = await quantity(text);
    expect(result).toMatchObject({ guaranteed: true });
    expectEnclosed(at(result, 0), exact(1), 1e-11);
    expectEnclosed(at(result, 1), exact(exp(-1)), 5e-7);
  });

  test('a value on a wall is exact, and a slope is an estimate after the start', async () => {
    expect(await quantity('u(1, 0.3)')).toMatchObject({
      lower: [expect.any(Number), 0],
      upper: [expect.any(Number), 0],
    });
    const slope = await quantity('u_y(0.5, 0.25)');
    expect(slope).toMatchObject({
      guaranteed: false,
      note: expect.stringMatching(/^u_y\(0.5, 0.25\) is estimated/),
    });
    expectEnclosed(at(slope, 0), PI * cos(PI / 4), 1e-12);
    expectEnclosed(at(slope, 1), PI * cos(PI / 4) * exp(-1), 1e-3);
  });

  test('a formula that is undefined or unbounded says so', async () => {
    expect(await quantity('integral(log(u - 2))')).toMatchObject({
      guaranteed: false,
      note: 'The formula is undefined at t = 0.',
    });
    expect(await quantity('max(1/x)')).toMatchObject({
      upper: [Infinity, Infinity],
      note: expect.stringMatching(/unbounded/),
    });
  });

  test.each([
    'when(u(0.5, 0.5) < 0.5)',
    'when(max(u) < 0.5)',
    'when(integral(u) < 2/pi^2)',
    'when(integral(u^2) < 1/16)',
  ])('%s is at log 2', async (text) => {
    const result = await event(text);
    expect(result.guaranteed).toBe(true);
    expectEnclosed(result, log(2), 2e-6);
  });

  test('an event that never happens has no time', async () => {
    expect(await event('when(min(u) < -0.01)')).toMatchObject({ lower: Infinity, upper: Infinity });
  });

  test('just after a jump the data rule an event out, or else it is given outside that span', async () => {
    const rough = knownSolution(file, [u], { firstRadius: 1 });
    for (const text of ['when(u(0.5, 0.5) < 0.5)', 'when(max(u) < 0.5)'])
      expectEnclosed(await rough.event(text), log(2), 1e-6);
    const { lower, coveredLower = NaN, upper } = await rough.event('when(integral(u) < 0.404)');
    expect(lower).toBeLessThan(0.001);
    expectEnclosed({ lower: coveredLower, upper }, log(4 / PI ** 2 / 0.404), 2e-5);
  });
});

describe('two unknowns, with flux sides and coordinates of their own', () => {
  const { quantity, event } = knownSolution(
    {
      equation: ['a_t = laplacian(a)', 'b_t = div((1 + z)*grad(b)) + a - a*b'],
      domain: { r: [-1, 1], z: [0, 'H'] },
      parameters: { H: 2, weight: 'r^2*z' },
      finalTime: 1,
      initial: { a: 'r^2 + z^2', b: 1 },
      boundary: {
        left: ['a_r = -2', 'b_r = 0'],
        right: ['a = 1 + z^2 + 4*t', 'b_r = 0'],
        bottom: ['a_z = 0', 'b = 1'],
        top: ['a_z + a = 8 + r^2 + 4*t', 'b_z = a*(b - 1)'],
      },
    },
    [(r, z, t) => r * r + z * z + 4 * t, () => 1],
  );

  test.each<[string, number, number]>([
    ['a(1, H/4)', 5.25, 1e-14],
    ['a_r(-1, 0.7)', -2, 1e-14],
    ['a_z(0.5, H)', 4, 3e-7],
    ['b_y(0.5, H)', 0, 2e-6],
    ['integral(weight*b*t)', 4 / 3, 1e-6],
    ['min(a - b)', 3, 5e-7],
    ['integral(r^2*b*(z < 0.7*t))', (2 * 0.7) / 3, 1e-6],
    // The half disc of radius 0.9.
    ['integral(a < 4.81)', (PI * 0.81) / 2, 1e-4],
  ])('%s is guaranteed', async (text, exact, widest) => {
    const result = await quantity(text);
    expect(result.guaranteed).toBe(true);
    expectEnclosed(at(result, 1), exact, widest);
  });

  test('a slope along a side, or in a corner with a wall, is an estimate', async () => {
    for (const text of ['a_z(-1, 1)', 'a_z(1, H)'])
      expect((await quantity(text)).guaranteed).toBe(false);
  });

  test('an event may hold both', async () => {
    expectEnclosed(await event('when(max(a*b) > 7)'), 0.5, 1e-6);
  });
});

describe('a plate with one hot side', () => {
  const file = {
    ...UNIT,
    equation: 'u_t = laplacian(u)',
    initial: 0,
    boundary: { ...WALLS, top: 'u = 1' },
  };
  // No history is close to the solution in a spot. This one overshoots there, and is y elsewhere.
  const { quantity, event } = knownSolution(file, [
    (x, y) => y + 0.01 * (x * y) ** 11 * (x - 0.99),
  ]);

  test.each(['integral(u)', 'max(u)', 'u(0.005, 0.995)', 'u(0, 1)'])(
    '%s reads inside a spot',
    async (text) => {
      expect(await quantity(text)).toMatchObject({
        guaranteed: false,
        note: expect.stringMatching(/is estimated, as the values on the sides jump at \(0, 1\)/),
      });
    },
  );

  test.each(['u(0.5, 0.995)', 'u(0.005, 1)', 'integral(u*(y < 0.5))'])(
    '%s does not',
    async (text) => {
      expect((await quantity(text)).guaranteed).toBe(true);
    },
  );

  test('an extreme takes the sides in place of the spots', async () => {
    expectEnclosed(at(await quantity('max(u)'), 1), 1, 1e-6);
    expectEnclosed(at(await quantity('max(u)'), 0), 0, 1e-15);
  });

  test('for an event a side has its value from the start', async () => {
    for (const text of ['when(max(u) > 0.5)', 'when(u(0.5, 1) > 0.5)'])
      expect(await event(text)).toMatchObject({ lower: 0, upper: 0 });
  });
});

test('at the start a formula may jump along lines and curves', async () => {
  const initial = '(x < 0.3) + 2*(sqrt((x - 0.6)^2 + (y - 0.5)^2) < 0.2)';
  const file = { ...UNIT, equation: 'u_t = laplacian(u)', initial, boundary: WALLS };
  const { quantity } = knownSolution(file, [() => 0], { times: [0] });
  expectEnclosed(at(await quantity('integral(u)'), 0), 0.3 + 0.08 * PI, 1e-4);
  expectEnclosed(at(await quantity('max(u*y)'), 0), 1.4, 1e-3);
  expectEnclosed(at(await quantity('u(0.6, 0.5)'), 0), 2, 0);
});

describe('the solution takes the limits of its data', () => {
  const heat = { ...UNIT, equation: 'u_t = laplacian(u)' };

  test.each([
    ['where(x < 1, 1, 0)', '1, 0'],
    ['(x < 0.5) + (x > 0.5)', '0.5, 0'],
  ])('on the wall u = %s, whatever that is at (%s)', async (value, place) => {
    const boundary = { bottom: `u = ${value}`, others: 'u_n = 0' };
    const { quantity, event } = knownSolution({ ...heat, initial: 1, boundary }, [() => 1]);
    const result = await quantity(`u(${place})`);
    expect(result.guaranteed).toBe(true);
    expectEnclosed(at(result, 1), 1, 3e-7);
    expect(await event(`when(u(${place}) < 0.5)`)).toMatchObject({ lower: Infinity });
  });

  test('from both ends of a seam, for a slope across a flux side', async () => {
    const boundary = { left: 'periodic', bottom: 'u_n = x', top: 'u_n = 0' };
    const { quantity } = knownSolution({ ...heat, initial: 0, boundary }, [() => 0]);
    for (const text of ['u_y(0, 0)', 'u_y(1, 0)'])
      expectEnclosed(at(await quantity(text), 1), -0.5, 1.001);
  });

  test('and for a slope at the start, which has no bound across a jump', async () => {
    const slope = async (initial: string, text = 'u_x(0, 0.5)') => {
      const file = { ...heat, initial, boundary: 'periodic' };
      return at(await knownSolution(file, [() => 0], { times: [0] }).quantity(text), 0);
    };
    expectEnclosed(await slope('sin(2*pi*x)'), 2 * PI, 1e-12);
    expectEnclosed(await slope('x*(1 - x)'), -1, 2.001);
    expect(await slope('x')).toEqual({ lower: -Infinity, upper: Infinity });
    expectEnclosed(await slope('x', 'u_y(0, 0.5)'), 0, 1e-15);
  });

  const resting = (v: string) => ({
    ...heat,
    equation: [heat.equation, 'v_t = 0'],
    initial: { u: 0, v },
    boundary: 'periodic',
  });

  test('an unknown that does not diffuse has both limits at a seam', async () => {
    const { quantity } = knownSolution(resting('x'), [() => 0, (x) => x]);
    const result = at(await quantity('v(0, 0.5)'), 1);
    for (const limit of [0, 1]) expectEnclosed(result, limit, 1.001);
  });

  test('and just after the start it has not the value of a single line', async () => {
    const file = resting('(x < 0.5) + (x > 0.5)');
    const { event } = knownSolution(file, [() => 0, () => 1], { firstRadius: 2 });
    expect(await event('when(t > 0 and v(0.5, 0.5) < 0.5)')).toMatchObject({ upper: Infinity });
  });
});
