import { describe, expect, test } from 'vitest';
import { SystemBarrier } from '../../../src-core/certify/system/proof/barrier.ts';
import { recordUnknowns } from '../../../src-core/certify/system/proof/recorded-slab.ts';
import { erf } from '../../../src-core/formula/erf.ts';
import { boundFor, evidenceFor, systemOf } from './harness.ts';

const WALLS = { left: 'u = 0', right: 'u = 0' };
const tables = {
  k: [
    [-1, 1],
    [0.1, 2],
    [1, 5],
  ],
};
const first = (...changes) => ({ changes: () => changes });

/** The bound covers the error, and is near enough to it for a lost term to show. */
function expectCovered(radii, error, slack, unknown = 0) {
  expect(radii).toBeInstanceOf(Array);
  expect(radii[unknown]).toBeGreaterThanOrEqual(error);
  expect(radii[unknown]).toBeLessThan(slack * error);
}

describe('the tube', () => {
  test('a reaction that is flat at Ũ still makes the error grow', () => {
    const file = { equation: 'u_t = u_xx + u^2', initial: 0.1 };
    expectCovered(boundFor(file, { steps: 4, ...first(0.1) }), 1 / 9, 2);
  });

  test('a capacity that falls away from Ũ does too', () => {
    const file = { equation: 'u_t/(1 + u) = u_xx + u', initial: 0.01 };
    const bound = boundFor(file, { steps: 32, shape: [(_, t) => Math.exp(t)], ...first(0.01) });
    expectCovered(bound, 1 / (101 / Math.E - 1), 2);
  });

  test('so does a flux at an end, by at least the heat that it brings in', () => {
    const boundary = { left: 'u_x = 0', right: 'u_x = u^2' };
    const file = { equation: 'u_t = u_xx', initial: 0.01, boundary };
    expectCovered(boundFor(file, { steps: 4, ...first(0.01) }), 0.0101, 2);
  });

  test('no barrier passes a blow-up', () => {
    expect(boundFor({ equation: 'u_t = u_xx + u^2', initial: 2 }, first(2))).toBe('too-wide');
    expect(boundFor({ equation: 'u_t = u_xx + 3 + u^2' })).toBe('too-wide');
  });

  test.each([
    ['(u > 0.1)', 'irregular'],
    ['floor(5*u + 0.5)', 'irregular'],
    ['-mod(u + 0.05, 0.1)', 'irregular'],
    ['(u > 0.1)_x', 'irregular'],
    ['(x > 0.3 + t)_x - u^3', 'irregular'],
    ['(k(u)*u_x)_x', 'irregular'],
    ['sqrt(0.25 - u)', 'irregular'],
    ['(-4*u*u_x)_x', 'not-parabolic'],
  ])('%s within reach ends the proof', (term, failure) => {
    const file = { equation: `u_t = u_xx + ${term}`, initial: 0.2, finalTime: 0.01, tables };
    expect(boundFor({ ...file, boundary: WALLS }, first(0.2))).toBe(failure);
  });

  test('a table is smooth between its rows', () => {
    const file = { equation: 'u_t = (k(u)*u_x)_x', initial: 0.01, tables };
    expectCovered(boundFor(file, first(0.01)), 0.01, 1.1);
  });
});

// With u = log v, the equation u_t = u_xx + u_x² + f is v_t = v_xx + f·v.
describe('the square of the slope', () => {
  const file = { domain: [0, 'pi'], boundary: WALLS };

  test('makes the barrier start above e^error − 1', () => {
    const problem = { domain: [0, 'pi'], equation: 'u_t = u_xx + u_x^2', initial: 0.1 };
    expectCovered(boundFor(problem, first(0.1)), Math.expm1(0.1), 1.3);
  });

  test('raises the response to a source', () => {
    const problem = { ...file, equation: 'u_t = u_xx + u_x^2 + 0.04', finalTime: 100 };
    const shape = [(x) => 1e-3 + (x * (Math.PI - x)) / 2];
    expectCovered(boundFor(problem, { shape }), -Math.log(Math.cos(0.1 * Math.PI)), 1.2);
  });
});

describe('couplings', () => {
  const pair = { initial: { u: 0.01, v: -0.01 }, boundary: { left: [], right: [] } };

  test('count by their magnitude, whatever the shape makes of their signs', () => {
    const file = { ...pair, equation: ['u_t = -v', 'v_t = -u'] };
    const shape = [0, 1].map(() => (_, t) => Math.exp(-t));
    expectCovered(boundFor(file, { steps: 40, shape, ...first(0.01, 0.01) }), 0.01 * Math.E, 1.5);
  });

  test('count where they change sign within a cell', () => {
    const file = { ...pair, equation: ['u_t = (2*x - 1)*v', 'v_t = (2*x - 1)*u'] };
    expectCovered(boundFor(file, { steps: 20, ...first(0.01, 0.01) }), 0.01 * Math.E, 1.1);
  });

  test('cancel in a stiff exchange', () => {
    const file = { ...pair, equation: ['u_t = 1e8*(v - u)', 'v_t = 1e8*(u - v)'] };
    expectCovered(boundFor({ ...file, initial: { u: 1, v: 1 } }, first(1, 1)), 1, 1.01);
  });
});

describe('defects', () => {
  const heat = 'u_t = u_xx + 1e-30*u^2';

  test('of a Dirichlet value hold the amplitude up, though the shape would let it fall', () => {
    const file = { equation: heat, finalTime: 50, boundary: { left: 'u = 1', right: 'u = 1' } };
    expectCovered(boundFor(file, { shape: [(x) => 1 + 0.1 * x * (1 - x)] }), 1, 1.1);
  });

  test('of a flux heat the body', () => {
    const file = { equation: heat, finalTime: 10, boundary: { left: 'u_x = 0', right: 'u_x = 1' } };
    expectCovered(boundFor(file), 10, 9);
  });

  test('of the slope at a centre leave the cone to spread', () => {
    const file = {
      equation: 'u_t = laplacian(u) + 1e-30*u^2',
      symmetry: 'sphere',
      domain: { r: [0, 1] },
      initial: 'r',
      boundary: { right: 'u_r = 1' },
    };
    // The mean starts at 3/4 and rises at the rate 3.
    expectCovered(boundFor(file, { companion: [(x) => x] }), 2.75, 20);
  });

  test('of the shape are paid for by the amplitude', () => {
    const file = { equation: heat, initial: 1 };
    const falling = { steps: 20, shape: [(_, t) => 1 - t / 2], ...first(1) };
    expectCovered(boundFor(file, falling), 1, 1.1);
    const dropping = { steps: 2, ...first(1), later: { shape: [() => 0.5], ...first(0, 0.5) } };
    expectCovered(boundFor(file, dropping), 1, 1.1);
    // This one decays by a kink, which is no decay of the equation.
    const kinked = (x, t) => Math.exp(-t) * (1 + Math.abs(x - 0.5) * (2 - Math.abs(x - 0.5)) * 0.9);
    const options = { steps: 4, edges: [0, 0.5, 1], shape: [kinked], ...first(1) };
    expectCovered(boundFor({ ...file, finalTime: 0.01 }, options), 1, 100);
  });
});

describe('the rough part', () => {
  const width = 1e-4;
  const spike = {
    edges: [-1, -width / 2, width / 2, 1],
    mesh: [0, 1e-12, 1e-8, 1e-6, 1e-4, 0.01],
    changes: (e) => [e === 1 ? 1 : 0],
    isRough: (e) => e === 1,
  };
  const file = { domain: [-1, 1], finalTime: 0.01, initial: `abs(x) < ${width / 2}` };
  const height = erf(width / 4 / Math.sqrt(0.01));

  test('flattens', () => {
    const problem = { ...file, equation: 'u_t = u_xx - 1e-30*u^3' };
    expectCovered(boundFor(problem, spike), height, 10);
    expectCovered(boundFor(problem, { ...spike, mesh: [0, 1e-12] }), 1, 1.01);
  });

  test('is piled up by a drift', () => {
    // A flow that leaves the spike's place spreads its values over the whole domain.
    const problem = { ...file, equation: 'u_t + 1000*tanh(1e4*x)*u_x = u_xx - 1e-30*u^3' };
    const edges = [-1, ...Array.from({ length: 15 }, (_, k) => -0.5 / 2 ** k), 0];
    const graded = [
      ...edges,
      ...edges
        .slice(0, -1)
        .map((x) => -x)
        .reverse(),
    ];
    const isInside = (e) => Math.max(-graded[e], graded[e + 1]) < width / 2;
    const options = { ...spike, edges: graded, changes: (e) => [+isInside(e)], isRough: isInside };
    // The weight cosh(1e4·x)^(−0.1) is conserved, and over a fiftieth of it lies in these elements.
    expectCovered(boundFor(problem, options), 0.02, 20);
  });

  test('is grown by a reaction, whether or not it is handed to the shape', () => {
    const problem = { ...file, equation: 'u_t = u_xx + 500*u - 1e-30*u^3' };
    const mesh = [
      ...spike.mesh.slice(0, -1),
      ...Array.from({ length: 20 }, (_, j) => (j + 1) / 2000),
    ];
    for (const rate of [0, 5000])
      expectCovered(boundFor(problem, { ...spike, mesh, rate }), Math.exp(5) * height, 1000);
  });

  test('takes residuals and forces', () => {
    const options = { isRough: () => true, steps: 2 };
    expectCovered(boundFor({ equation: 'u_t = u_xx + 1 - 1e-30*u^3' }, options), 1, 1.1);
    const boundary = { left: 'u_x = 0', right: 'u_x = 1' };
    const heated = { equation: 'u_t = u_xx - 1e-30*u^3', boundary };
    expectCovered(boundFor(heated, { ...options, steps: 8 }), 4 / 3, 9);
  });

  test('has a tube that follows the sources out of the first range', () => {
    const problem = { equation: 'u_t = u_xx + 1 + u^2', finalTime: 0.4 };
    expectCovered(boundFor(problem, { isRough: () => true, steps: 20 }), Math.tan(0.4), 1.5);
  });

  test('has a tube that stays clear of a pole beyond the range of the data', () => {
    const problem = { ...file, equation: 'u_t = u_xx - u/(0.1 + u)' };
    expect(boundFor(problem, spike)).toBeInstanceOf(Array);
  });

  test('has a tube that holds the Dirichlet values', () => {
    const boundary = { left: 'u = 0.1', right: 'u = 0.1' };
    const problem = { equation: 'u_t = u_xx + 1e-9 + u^2', boundary };
    // By then the source has raised the middle by nearly 0.1²/8.
    expectCovered(boundFor(problem, { isRough: () => true, steps: 2 }), 0.1012, 2);
  });

  test('feeds an unknown that does not diffuse', () => {
    const problem = {
      ...file,
      equation: ['u_t = u_xx', 'v_t = 1e4*u'],
      initial: { u: file.initial, v: 0 },
      boundary: { left: ['u_x = 0'], right: ['u_x = 0'] },
    };
    // The height falls like 1/√t, so its mean is nearly twice its last value.
    const shape = [() => 1, (_, t) => 1 + 1e4 * t];
    expectCovered(boundFor(problem, { ...spike, shape }), 1e4 * 0.01 * 1.99 * height, 1e4, 1);
  });

  test('counts at every instant of a slab', () => {
    const system = systemOf({ ...file, equation: 'u_t = u_xx - u^3' });
    const evidence = evidenceFor(system, 0, 1e-12, spike);
    const found = new SystemBarrier(system).advance(evidence, [0]);
    expect(recordUnknowns(evidence, found)[0].radius).toBeGreaterThanOrEqual(1);
  });
});
