import { describe, expect, it } from 'vitest';
import { binary, literal, unary } from '../../../src-core/formula/build.ts';
import { Composite } from '../../../src-core/formula/composite/composite.ts';
import { Encloser } from '../../../src-core/formula/enclosure/encloser.ts';
import { evaluate, evaluateExpression } from '../../../src-core/formula/evaluate.ts';
import { inputNode } from '../../../src-core/formula/inputs.ts';
import { parseFormula } from '../../../src-core/formula/parse.ts';
import { mapOperands } from '../../../src-core/formula/walk.ts';
import { Random } from '../../support/random.ts';
import * as precise from '../enclosure/precise.ts';
import { continued, leastRadius } from './complex.ts';

/** ENCLOSURE_EFFORT=100 runs a hundred times the cases. */
const EFFORT = Number(process.env.ENCLOSURE_EFFORT ?? 1);

// The references take the inputs as two more variables.
const NAMES = ['u', 'v'];
const variable = (name) => ({ kind: 'variable', name });
const replaced = (node, by) =>
  NAMES.includes(node.name) ? by(node.name) : mapOperands(node, (each) => replaced(each, by));
const parsed = (text) =>
  replaced(parseFormula(text, { parameters: { u: 0.3, v: 0.7 } }).expression, variable);
const withInputs = (node) => replaced(node, (name) => inputNode(NAMES.indexOf(name)));
const composite = (...texts) => new Composite(texts.map(parsed).map(withInputs), 2);
const partsOf = (...texts) => composite(...texts).data.map(({ text }) => text);

const operand = (lower, upper = lower, error = 0) => ({ lower, upper, error });
const vector = (...values) => Float64Array.from(values);
const UNKNOWN = operand(-Infinity, Infinity, Infinity);

const table = { name: 'k', xs: [-9, -0.7, 0, 0.5, 1.3, 20], ys: [3, -0.1, 0, 0.7, -2, 0.3] };

function drawExpression(random, depth, names) {
  const next = () => drawExpression(random, depth - 1, names);
  if (depth === 0 || random.chance(0.1)) {
    const isConstant = random.chance(0.25);
    return isConstant ? literal(random.pick([1, 2, 0.1, 0.5, 12.3])) : variable(random.pick(names));
  }
  const kind = random.next();
  if (kind < 0.3) return unary(random.pick(Object.keys(precise.UNARY)), next());
  if (kind < 0.75) return binary(random.pick(['+', '-', '*', '*', '/']), next(), next());
  if (kind < 0.85) return binary(random.pick(Object.keys(precise.BINARY)), next(), next());
  if (kind < 0.89) return { kind: 'table', table, operand: next(), isSlope: random.chance(0.3) };
  return binary('^', next(), literal(random.pick([2, 3, 4, 7, -1, -2, 0.5, 1.5, 0.3, -0.7])));
}

/** Runs a claim on seeded cases, and checks that it was seldom vacuous. */
function check(cases, claim) {
  let telling = 0;
  for (let seed = 0; seed < cases * EFFORT; seed++) {
    try {
      if (claim(new Random(seed), `seed ${seed}`)) telling++;
    } catch (error) {
      if (!(error instanceof precise.OutOfReach)) throw error;
    }
  }
  expect(telling).toBeGreaterThan(0.3 * cases * EFFORT);
}

describe('the data of a composite', () => {
  it('gathers the factors and the terms in x and t', () => {
    expect(partsOf('u*sin(x)/x')).toEqual(['sin(x)/x']);
    expect(partsOf('u + x*t - u^3 - cos(x)')).toEqual(['x*t - cos(x)']);
    expect(partsOf('sin(x)/(x*(1 + u))')).toEqual(['sin(x)/x']);
  });

  it('has one part for multiples of a function, and none for a constant', () => {
    expect(partsOf('exp(x)*u^3', '-3*exp(x)*u^2', 'exp(x)/6', 'sqrt(2)*v')).toEqual(['exp(x)']);
  });

  it('tells which inputs it needs', () => {
    expect([0, 1, 2].map((input) => composite('v*x').uses(input))).toEqual([false, true, true]);
  });

  it('lets a switch in x turn off a branch that is undefined', () => {
    const f = composite('where(x < 0.5, 2*log(u)*v, u)');
    expect(f.data.map((part) => evaluate(part, 0.8, 0))).toEqual([0, 1]);
    expect(
      f.sample(
        [-2, 1, 0, 1].map((v) => vector(v)),
        1,
      )[0][0],
    ).toBe(-2);
    const [range] = f.enclose([operand(-2, 1), operand(1), operand(0), operand(1)]);
    expect(range).toMatchObject({ lower: -2, upper: 1 });
    expect(f.onDiscs(vector(-0.5, 1, 0, 1), vector(2, 0, 0, 0))[0]).toBeCloseTo(2, 6);
  });
});

describe('samples', () => {
  it('serves any number of points, and constants and bare inputs too', () => {
    const f = composite('u*v + u', '3', 'v', 'u*v');
    for (const count of [2, 50, 1]) {
      const [u, v] = [1, 2].map((k) => Float64Array.from({ length: count }, (_, i) => k * i + 1));
      const expected = [
        u.map((w, i) => w * v[i] + w),
        u.map(() => 3),
        v,
        u.map((w, i) => w * v[i]),
      ];
      expect(f.sample([u, v], count).map((row) => row.slice(0, count))).toEqual(expected);
    }
  });
});

describe('ranges and errors', () => {
  it('holds the exact value, and its distance from a sample elsewhere', () => {
    check(1200, (random, seed) => {
      const expression = drawExpression(random, random.pick([1, 2, 3, 4]), ['u', 'v', 'u', 'x']);
      const f = new Composite([withInputs(expression)], 2);
      const x = random.between(-2, 2);
      const sides = NAMES.map(() => {
        const [lower, width] = [random.between(-2, 3), random.pick([3, 0.3, 0.01, 1e-8, 0])];
        const exact = lower + width * random.pick([0, 1, random.next()]);
        const moved = exact + width * random.pick([0, 1e-6, 0.01, -0.01, 1, -1]);
        const sampled = Math.min(Math.max(moved, lower), lower + width);
        const error = Math.abs(sampled - exact) * (1 + 1e-15);
        return { ...operand(lower, lower + width, error), exact, sampled };
      });
      const data = f.data.map((part) => {
        const { lower, upper, rounding } = new Encloser(part).range({ x0: x, x1: x, t0: 0, t1: 0 });
        const sampled = evaluate(part, x, 0);
        return {
          ...operand(Math.min(lower, sampled), Math.max(upper, sampled), rounding),
          sampled,
        };
      });
      const inputs = [...sides, ...data];
      const [{ lower, upper, error }] = f.enclose(inputs);
      expect([lower, upper, error], seed).not.toContain(NaN);
      if (!(Math.max(-lower, upper) < 1e100)) return false;

      const [u, v] = sides.map(({ exact }) => precise.fromDouble(exact));
      const exact = precise.precisely(expression, { u, v, x: precise.fromDouble(x) });
      const [[sample]] = f.sample(
        inputs.map(({ sampled }) => vector(sampled)),
        1,
      );
      const beyond = (value) => precise.toDouble(exact - precise.fromDouble(value));
      expect(Math.max(-beyond(lower), beyond(upper)), seed).toBeLessThanOrEqual(1e-70);
      expect(Math.abs(beyond(sample)), seed).toBeLessThanOrEqual(error + 1e-70);
      return true;
    });
  });

  it.each(['sqrt(u)', 'log(u)', 'u^1.5', 'atan(1/u)', 'tanh(tan(2*u))', 'sin(exp(900*u))'])(
    'knows nothing of %s where it may be undefined',
    (text) => expect(composite(text).enclose([operand(-0.1, 1)])).toEqual([UNKNOWN]),
  );

  it('bounds a steep sigmoid, though its exponential overflows', () => {
    const [range] = composite('1/(1 + exp(900*u))').enclose([operand(-1, 1, 0.1)]);
    expect(range).toMatchObject({ lower: 0, upper: 1 });
  });

  it('takes equal factors as a power', () => {
    const [range] = composite('2*u*v*u').enclose([operand(-1, 2), operand(1)]);
    expect(range).toMatchObject({ lower: 0, upper: 8 });
  });

  it('charges a kink its slope, and a jump its height', () => {
    const results = composite('3*abs(u)', '3*(u > 0)').enclose([operand(-1, 1, 1e-3)]);
    expect(results[0].error).toBeCloseTo(3e-3, 9);
    expect(results[1].error).toBeCloseTo(3, 9);
  });
});

describe('discs', () => {
  function radiusOf(text, centre, radius) {
    const f = composite(text);
    f.enclose([operand(centre)]);
    return f.onDiscs(vector(centre), vector(radius))[0];
  }

  /** The least radius that the values at some points of the discs need. */
  function observedRadius(expression, centres, radii, random) {
    const onAxis = (node) =>
      evaluateExpression(
        replaced(node, (name) => literal(centres[NAMES.indexOf(name)])),
        0,
        0,
      );
    const values = Array.from({ length: 32 }, (_, i) => {
      const point = NAMES.map((name, k) => {
        const angle = Math.PI * (k === 0 ? (i % 24) / 12 : random.pick([0, 1, 2 * random.next()]));
        const r = radii[k] * (i < 24 ? 1 : random.next());
        return [name, [centres[k] + r * Math.cos(angle), r * Math.sin(angle)]];
      });
      return continued(expression, Object.fromEntries(point), onAxis);
    });
    return { radius: leastRadius(values), size: Math.hypot(...values[0]) };
  }

  it('holds the continuation of random expressions', () => {
    check(1200, (random, seed) => {
      const expression = drawExpression(random, random.pick([1, 1, 2, 3]), NAMES);
      const centres = NAMES.map(() => random.between(-2, 4) + 1e-7);
      const radii = NAMES.map(() => random.logBetween(0.01, 5));
      const f = new Composite([withInputs(expression)], 2);
      f.enclose(centres.map((centre) => operand(centre)));
      const [claimed] = f.onDiscs(vector(...centres), vector(...radii));
      expect(claimed, seed).toBeGreaterThanOrEqual(0);
      const { radius, size } = observedRadius(expression, centres, radii, random);
      if (claimed === Infinity || !Number.isFinite(radius)) return false;
      expect(radius, seed).toBeLessThanOrEqual(claimed + 1e-9 * (1 + size));
      return true;
    });
  });

  const FUNCTIONS = [
    ...'exp log sqrt sin cos tan atan sinh cosh tanh erf erfc abs'.split(' ').map((f) => `${f}(u)`),
    ...['u^2', 'u^5', 'u^-3', 'u^1.7', '2^u', '1/u', 'besselj(0, u)', 'besselj(1, u)'],
    ...['max(u, 0.1)', 'mod(u, 0.4)', 'interp1([0, 1, 9], [2, 5, 1], u)'],
  ];

  it.each(FUNCTIONS)('is sharp for %s on a small disc', (text) => {
    for (const centre of [0.6, 2.3]) {
      const { radius } = observedRadius(parsed(text), [centre, 0], [1e-4, 0], new Random(0));
      expect(radiusOf(text, centre, 1e-4) / radius).toBeCloseTo(1, 2);
    }
  });

  it.each([
    ['exp(u)', 0, 5],
    ['1/exp(u)', 0, 3],
    ['1/(1 + exp(u))', 6, 3],
    ['1/(1 + u)^2', 3, 3],
    ['1/cosh(u)^2', 8, 3],
    ['tanh(u)', 8, 5],
    ['tanh(u)', 0, 1.2],
    ['sin(u)', 1, 5],
    ['log(u)', 6, 5],
    ['u^1.5', 6, 5],
    ['atan(u)', 6, 3],
    ['erf(u)', 1, 1.5],
    ['besselj(0, u)', 3, 2],
  ])('is within a factor of six for %s about %d with the radius %d', (text, centre, r) => {
    const { radius } = observedRadius(parsed(text), [centre, 0], [r, 0], new Random(0));
    expect(radiusOf(text, centre, r)).toBeLessThan(6 * radius);
  });

  it('sees that the tails are flat', () => {
    for (const text of ['tanh(u)', 'erf(u)', 'exp(-u)'])
      expect(radiusOf(text, 2000, 900)).toBeLessThan(1e-13);
  });

  it.each([
    ['1/u', 1, 1],
    ['log(u)', 1, 1],
    ['sqrt(u)', 1, 1.1],
    ['u^1.5', 1, 1.1],
    ['tan(u)', 1, 0.58],
    ['tanh(u)', 0, 1.58],
    ['atan(u)', 1, 1.42],
    ['1/(1 + exp(u))', 0, 3.2],
  ])('gives up on %s at a pole or a cut', (text, centre, radius) => {
    expect(radiusOf(text, centre, radius)).toBe(Infinity);
  });

  it('takes the branch from the intervals, however far the disc reaches', () => {
    const f = composite('abs(u)', 'max(u, 0)^1.5');
    f.enclose([operand(-2, -1)]);
    expect([...f.onDiscs(vector(-1.5), vector(4))]).toEqual([4, 0]);
    f.enclose([operand(-2, 1)]);
    expect([...f.onDiscs(vector(-0.5), vector(4))]).toEqual([Infinity, Infinity]);
  });
});
