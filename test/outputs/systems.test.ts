import { describe, expect, it } from 'vitest';
import { eventText } from '../../src-core/exchange/index.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { encloseOutputs } from '../../src-core/outputs/enclose-outputs.ts';
import { Pacer } from '../../src-core/pacer.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { parseOutput } from '../../src-core/problem/output.ts';
import type { EventEnclosure, QuantityEnclosure } from '../../src-core/result.ts';
import { knownHistory, type Layout } from './known-history.ts';
import { expectEnclosed, expectSeries } from './support.ts';

const { exp, sin, cos, log, PI } = Math;
type Exact = (x: number, t: number) => number;

const R = 1e-6;
const TIMES = [0, 0.3, 1];
const LAYOUT: Layout = {
  mesh: [0, 0.01, 0.3, 0.6, 1],
  edges: [0, 0.5, 1],
  degrees: { x: 10, t: 7 },
  radius: R,
};

/** u diffuses at the rate u, v does not diffuse and jumps, and the conditions on w hold u. */
const SYSTEM: ProblemFile = {
  equation: ['u_t = (u*u_x)_x', 'v_t = v', 'w_t = w_xx'],
  domain: [0, 1],
  finalTime: 1,
  initial: { u: '1 + x', v: '1 + (x > 0.5)', w: 'sin(x)' },
  boundary: {
    left: ['u = 1 + t', 'w = u - 1 - t'],
    right: ['u*u_x = 2 + t', 'w_x = u_x*w/tan(1)'],
  },
};
const SOLUTION: Exact[] = [
  (x, t) => 1 + x + t,
  (x, t) => (x > 0.5 ? 2 : 1) * exp(t),
  (x, t) => exp(-t) * sin(x),
];

function reading({
  file = SYSTEM,
  solution = SOLUTION,
  shares = [0.99, 0.99, 0.99],
  provedUntil = 1,
  ...layout
}: Partial<
  Layout & { file: ProblemFile; solution: Exact[]; shares: number[]; provedUntil: number }
> = {}) {
  const problem = buildProblem(file);
  const data = locateBreaks(problem);
  const histories = solution.map((u, k) => knownHistory(u, shares[k], { ...LAYOUT, ...layout }));
  const enclose = async (text: string) => {
    const outputs = [parseOutput('it', text, problem)];
    const pacer = new Pacer({});
    return (await encloseOutputs(outputs, problem, data, histories, provedUntil, TIMES, pacer)).it;
  };
  return {
    quantity: enclose as (text: string) => Promise<QuantityEnclosure>,
    event: enclose as (text: string) => Promise<EventEnclosure>,
  };
}

describe.each([
  { shares: [0.99, 0.99, 0.99] },
  { shares: [-0.99, 0.99, -0.99], degrees: { x: 40, t: 32 } },
])('with errors of $shares radii', (setting) => {
  const { quantity, event } = reading(setting);

  it.each<[string, (t: number) => number, number]>([
    ['v(0.3)', exp, 1],
    ['u(0)', (t) => 1 + t, 1e-6],
    ['w(0)', () => 0, 1],
    ['u(1)*w(0.2)', (t) => (2 + t) * exp(-t) * sin(0.2), 4],
    ['integral(v)', (t) => 1.5 * exp(t), 1],
    ['integral(u*v + w)', (t) => exp(t) * (1.5 * t + 2.375) + exp(-t) * (1 - cos(1)), 9],
    ['integral(x*(v - integral(v)))', (t) => exp(t) / 8, 1.5],
    ['max(w)', (t) => exp(-t) * sin(1), 1],
    ['min(u - v)', (t) => 1.5 + t - 2 * exp(t), 2],
    ['u_x(1)', () => 1, 1],
    ['w_x(1)', (t) => exp(-t) * cos(1), 1],
  ])('encloses %s', async (text, exact, radii) => {
    expectSeries(await quantity(text), TIMES.map(exact), 2.1 * radii * R);
  });

  it.each<[string, number]>([
    ['when(v(0.7) > 3)', log(1.5)],
    ['when(max(u + 0*w) > 2.5)', 0.5],
    ['when(integral(v*w) < 0)', Infinity],
    ['when(w_x(1) < cos(1)/2)', log(2)],
  ])('finds %s', async (text, time) => {
    const found = await event(text);
    expect(found.guaranteed).toBe(true);
    if (time === Infinity) expect(found.lower).toBe(Infinity);
    else expectEnclosed(found, time, 10 * R);
  });
});

it('gives both limits at a jump of an unknown that does not diffuse', async () => {
  const { lower, upper } = await reading().quantity('v(0.5)');
  expect(lower[2]).toBeCloseTo(exp(1), 5);
  expect(upper[2]).toBeCloseTo(2 * exp(1), 5);
});

it('reads polynomials of degree 0', async () => {
  const file = { ...SYSTEM, equation: ['u_t = 0*v', 'v_t = 0*u'], boundary: undefined };
  const { event, quantity } = reading({
    file: { ...file, initial: { u: 2, v: 3 } },
    solution: [() => 2, () => 3],
    degrees: { x: 0, t: 0 },
  });
  expectSeries(await quantity('integral(u*v)'), [6, 6, 6], 11 * R);
  expect(await event('when(max(u*v) > 7)')).toMatchObject({ lower: Infinity, guaranteed: true });
});

describe('a slope', () => {
  it.each(['u_x(0)', 'u_x(0.3)', 'v_x(1)'])('is an estimate in %s', async (text) => {
    const { lower, upper, guaranteed, note } = await reading().quantity(text);
    expect({ guaranteed, note }).toEqual({
      guaranteed: false,
      note: expect.stringContaining(`${text} is estimated`),
    });
    expect((lower[2] + upper[2]) / 2).toBeCloseTo(text.startsWith('u') ? 1 : 0, 8);
  });

  it('takes out what the flux carries', async () => {
    // A Burgers rarefaction, whose flux is u_x − u²/2.
    const { quantity } = reading({
      file: {
        ...{ equation: 'u_t = (u_x - u^2/2)_x', domain: [0, 1], finalTime: 1, initial: '1 + x' },
        boundary: { left: 'u_x = u', right: 'u_x = 1/(1 + t)' },
      },
      solution: [(x, t) => (1 + x) / (1 + t)],
    });
    const exact = TIMES.map((t) => 1 / (1 + t));
    expectSeries(await quantity('u_x(0)'), exact, 10 * R);
    expectSeries(await quantity('u_x(1)'), exact, 10 * R);
  });

  it.each([
    ['u^2', true],
    ['u^2/r', false],
  ])('is 0 at a centre only if the source is bounded: %s', async (source, isProved) => {
    const { quantity } = reading({
      file: {
        ...{ equation: `u_t = laplacian(u) - ${source}`, symmetry: 'sphere', finalTime: 1 },
        ...{ domain: { r: [0, 1] }, initial: 1, boundary: { right: 'u_r = 0' } },
      },
      solution: [(_, t) => 1 / (1 + t)],
    });
    const { upper, guaranteed } = await quantity('u_r(0)');
    expect([guaranteed, upper[2] === 0]).toEqual([isProved, isProved]);
    const volumes = TIMES.map((t) => (4 * PI) / 3 / (1 + t));
    expectSeries(await quantity('integral(u)'), volumes, 9 * R);
  });
});

describe('where the proof ends at t = 0.6', () => {
  const { quantity, event } = reading({ provedUntil: 0.6, assumptions: ['It grows too fast.'] });
  const note = 'This is guaranteed until t = 0.6, and estimated after it. It grows too fast.';

  it('a quantity says so', async () => {
    expect(await quantity('v(0.3)')).toMatchObject({ guaranteed: false, note });
  });

  it('an estimated slope claims no part of it', async () => {
    expect((await quantity('u_x(0.3)')).note).not.toContain('guaranteed');
  });

  it('an event is guaranteed only if it is settled by then', async () => {
    expect(await event('when(u(0.5) > 2)')).toMatchObject({ guaranteed: true });
    expect(await event('when(u(0.5) > 2.2)')).toMatchObject({ guaranteed: false, note });
    expect(await event('when(u(0.5) > 9)')).toMatchObject({ guaranteed: false, note });
    expect(await event('when(t > 0.6)')).toMatchObject({ guaranteed: false });
  });
});

it('does not rule an event out in an uncovered span, but says what holds outside it', async () => {
  const found = await reading({ uncovered: [[0, 0.01]] }).event('when(u(0.5) > 2)');
  expect(found).toMatchObject({ lower: 0, guaranteed: true });
  expect(found.upper).toBeCloseTo(0.5, 5);
  expectEnclosed({ ...found, lower: found.coveredLower ?? 0 }, 0.5, 3 * R);
  expect(found.note).toContain('does not hold before t = 0.49999');
  expect(eventText(found)).toMatch(/^at t = 0.49999\d* ± 1.\de-6, unless just after a jump$/);
});

it.each([
  ['v + 1', 'needs a place, as in "v(0.5)"'],
  ['max(2)', 'needs a formula in u or v or w'],
  ['w_x', 'needs a place, as in "w_x(0)"'],
])('refuses %s', (text, fault) => {
  expect(() => parseOutput('it', text, buildProblem(SYSTEM))).toThrow(fault);
});

it.each(['u(0)', 'max(u)'])('does not take %s for one of several unknowns', (text) => {
  const file = { ...SYSTEM, equation: ['a_t = b', 'b_t = a'], boundary: undefined };
  const problem = buildProblem({ ...file, initial: { a: 0, b: 1 } });
  expect(() => parseOutput('it', text, problem)).toThrow('not one of the unknowns; use a or b');
});
