import { describe, expect, it } from 'vitest';
import { buildProblem } from '../../src-core/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { parseOutput } from '../../src-core/problem/output.ts';

const setting = { domain: [0, 0.3] as const, parameters: { L: 0.3, k: 2, when: 5 } };
const parse = (text: string, name = 'probe') => parseOutput(name, text, setting);
const kinds = (text: string) => parse(text).quantities.map(({ kind }) => kind);

function errorOf(text: string, name?: string) {
  try {
    parse(text, name);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

describe('an output', () => {
  it.each([
    ['k*t + when', []],
    ['-1.4u_x(0) + u(L/2)', ['slope', 'value']],
    ['u(0.1)^2 - u(0.1)', ['value']],
    ["2u'(0) + u′(0) - u_x(0)", ['slope']],
    ['max(interp1([0, 1], [0, 1], u)) + max(interp1([0, 1], [1, 0], u))', ['max', 'max']],
    ['integral(x(1 - x) u(x) exp(-t))/L', ['integral']],
    ['integral((u - integral(u)/L)^2)', ['integral', 'integral']],
    ['max(max(u), -min(u), 0)', ['max', 'min']],
    ['integral(max(u, 0))', ['integral']],
    ['max(|u - x|)', ['max']],
  ])('%s names its quantities, the inner ones first', (text, expected) => {
    expect(kinds(text)).toEqual(expected);
    expect(parse(text).isEvent).toBe(false);
  });

  it('is an event if it is a when', () => {
    const text = '(when(0.2 < u(0.1) < 0.5 and not max(u) > t))';
    expect(parse(text).isEvent).toBe(true);
    expect(kinds(text)).toEqual(['value', 'max']);
  });

  it('encloses a place, and takes one within rounding of an end for that end', () => {
    const places = parse('u(0.1) + u(3*0.1) + u(L - 0.3)').quantities;
    expect(places).toMatchObject([
      { place: [{ lower: 0.09999999999999999, upper: 0.10000000000000002 }] },
      { place: [{ lower: 0.3, upper: 0.3 }] },
      { place: [{ lower: 0, upper: 0 }] },
    ]);
  });

  it.each([
    ['1 + u(0.4)', 'u(0.4)', 'outside the domain [0, 0.3]'],
    ['u_x(-1e-9)', 'u_x(-1e-9)', 'outside the domain'],
    ['u(1/0)', 'u(1/0)', 'not a finite number'],
    ['u(t)', 'u(t)', 'constant place'],
    ['u(u(0))', 'u(u(0))', 'constant place'],
    ['integral(u(1 - u))', 'u(1 - u)', 'constant place'],
    ['2*u', 'u', 'needs a place'],
    ['max(u, 0)', 'u', 'needs a place'],
    ['when(u > 1)', 'u', 'needs a place'],
    ['integral(u_x^2)', 'u_x', 'needs a place'],
    ['x*u(0)', 'x', 'may only stand inside'],
    ["u'(0.4)", "u'(0.4)", 'outside the domain'],
    ['v(0.1)', 'v', 'not a known function'],
    ['integrl(u)', 'integrl', 'did you mean "integral"'],
    ['rho*u(0)', 'rho', 'not a known name'],
    ['u(0.1, 0.2)', 'u', 'takes 1 argument'],
    ['max(3)', 'max(3)', 'needs a formula in u'],
    ['when(u(0))', 'when(u(0))', 'needs a condition'],
    ['when(u(0) == 1)', 'when(u(0) == 1)', 'use "<=" or ">="'],
    ['when(t > 1)/60', 'when(t > 1)', 'must be the whole output'],
    ['when(t > when(t > 1))', 'when(t > 1)', 'must be the whole output'],
    ['integral(when(t > 1))', 'when(t > 1)', 'must be the whole output'],
  ])('%s is refused', (text, culprit, cause) => {
    const { message, span } = errorOf(text);
    expect(message).toMatch(/^outputs\.probe: [^\n]+$/);
    expect(message).toContain(cause);
    expect(text.slice(span?.start, span?.end)).toBe(culprit);
  });

  it("speaks in the problem's own names, and in u and x where those are free", () => {
    const names = { unknown: 'T', coordinate: 'r' };
    const read = (text: string, parameters = {}) =>
      parseOutput('probe', text, { domain: [0, 0.3], parameters, names });
    const own = read('T(0.1) + T_r(0.3) + integral(T*r) + max(T)');
    expect(own.quantities.map(({ kind }) => kind)).toEqual(['value', 'slope', 'integral', 'max']);
    expect(read('u(0.1) + u_x(0.3) + integral(u*x) + max(u)').formula.expression).toEqual(
      own.formula.expression,
    );
    expect(read('u*T(0) + x', { u: 2, x: 3 }).quantities).toHaveLength(1);
    expect(() => read('2*T')).toThrow('as in "T(0.15)"');
    expect(() => read('T_r')).toThrow('as in "T_r(0)"');
  });

  it('takes a place for an end that was itself rounded', () => {
    const end = 0.1 * 3 * 1.1;
    const { quantities } = parseOutput('probe', 'u(0.33)', { domain: [end, 1], parameters: {} });
    expect(quantities).toMatchObject([{ place: [{ lower: end, upper: end }] }]);
  });

  it('keeps an error to one line, whatever its name', () => {
    expect(errorOf('u', 'two\nlines').message).toMatch(/^outputs\."two lines": [^\n]+$/);
  });

  it('applies the limits of formulas to an integrand', () => {
    const text = `integral(${'asin('.repeat(40)}u${')'.repeat(41)}`;
    expect(errorOf(text).message).toContain('too many');
  });
});

describe('an output on a rectangle', () => {
  const plate = buildProblem({
    equation: 'u_t = laplacian(u)',
    domain: { x: [0, 1], z: [0, 2] },
    finalTime: 1,
    initial: 0,
    boundary: 'periodic',
  });
  const read = (text: string) => parseOutput('probe', text, plate).quantities;

  it('has a place in each coordinate, and a direction for a slope', () => {
    const place = [0.5, 2].map((end) => ({ lower: end, upper: end }));
    expect(read('u_x(0.5, 2) + u_z(1/2, 2) + u_y(0.5, 2)')).toEqual([
      { kind: 'slope', unknown: 0, place, direction: 0 },
      { kind: 'slope', unknown: 0, place, direction: 1 },
    ]);
  });

  it('finds the breaks of a formula in each coordinate', () => {
    expect(read('integral(u(x, z)*(x < 0.5)*abs(z - 1.5))')).toMatchObject([
      { breaks: [[{ at: 0.5 }], [{ at: 1.5 }]] },
    ]);
  });

  it.each([
    ['u(0.5)', 'needs two coordinates, x and z, as in "(0.5, 1)"'],
    ['u_x(0, 1, 0.5)', 'needs two coordinates'],
    ['u(1.5, 0.5)', 'is outside the domain [0, 1] × [0, 2]'],
    ['u(0.5, -1)', 'is outside the domain'],
    ['u(0,3)', 'is outside the domain'],
    ['integral(u(x, 0))', 'needs a constant place'],
    ['integral(u(z, x))', 'needs a constant place'],
    ['2*u', 'needs a place, as in "u(0.5, 1)"'],
    ['u_z', 'needs a place, as in "u_z(0, 0)"'],
    ["u'(0, 1)", 'has no direction; write u_x or u_z'],
    ['z*u(0, 0)', 'may only stand inside'],
  ])('%s is refused', (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});
