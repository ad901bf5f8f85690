import fc from 'fast-check';
import { expect, test } from 'vitest';
import { includeNodes, makeMesh } from '../../src-core/control/mesh.ts';
import { meshErrors } from '../../src-core/control/plan/mesh-errors.ts';
import { OWN_SHAPE, reshape } from '../../src-core/control/plan/mesh-shapes.ts';
import { plan, predictor } from '../../src-core/control/plan/plan.ts';
import { innerNodes, stepsOf, worstGrowth } from './support.ts';

const FREE = { reach: 1, ramps: [], mostSlope: Infinity, mostSteps: 1e5 };
const OLD = makeMesh(1, 400);

/** C(t)·τ^power on each step. */
const byStep = (size: (t: number) => number, power: number, mesh = OLD) =>
  Float64Array.from(stepsOf(mesh), (tau, j) => size(mesh[j] + tau / 2) * tau ** power);

const summed = (shares: Float64Array, order: number, mesh = OLD, stops = [0, 1]) =>
  meshErrors(mesh, stops, { theorem: { shares, order } });

test('a planned mesh keeps its stops and a limit on ratios, whatever the errors', () => {
  const exponents = fc.array(fc.integer({ min: -20, max: 2 }), { minLength: 20, maxLength: 20 });
  const property = fc.property(innerNodes, exponents, (nodes, sizes) => {
    const stops = [0, ...nodes, 1];
    const old = includeNodes(makeMesh(1, 12), stops);
    const shares = Float64Array.from(stepsOf(old), (_, j) => 10 ** sizes[j]);
    const request = { ...FREE, target: 1e-3, mostSteps: 2000, ratioLimit: 2 };
    const { mesh } = plan(summed(shares, 2, old, stops), request);
    expect(mesh).toEqual(expect.arrayContaining(stops));
    expect(mesh.length).toBeLessThanOrEqual(2001);
    expect(worstGrowth(mesh)).toBeLessThan(2 + 1e-9);
  });
  fc.assert(property, { seed: 4 });
});

test('without such a limit, a stretch that causes no error is one step', () => {
  const stops = [0, 0.5, 0.5001, 1];
  const old = includeNodes(makeMesh(1, 20), stops);
  const errors = summed(
    byStep(() => 0, 2, old),
    1,
    old,
    stops,
  );
  expect(plan(errors, { ...FREE, target: 1e-3 }).mesh).toEqual(stops);
});

test('errors C(t)·τ² are spread as in closed form: (∫√C)² ÷ target steps', () => {
  const errors = summed(
    byStep((t) => Math.exp(8 * t), 2),
    1,
  );
  const { mesh } = plan(errors, { ...FREE, target: 0.1 });
  expect((mesh.length - 1) / ((Math.expm1(4) / 4) ** 2 / 0.1)).toBeCloseTo(1, 2);
});

test('errors C(t)·τ² that are each forgotten at once all meet the target: ∫√(C ÷ target) steps', () => {
  const added = byStep((t) => Math.exp(8 * t), 2);
  const track = { added, kept: () => 0, measured: () => 0 };
  const errors = meshErrors(OLD, [0, 1], { tracks: { each: [track], order: 2 } });
  const { mesh } = plan(errors, { ...FREE, target: 1e-4 });
  expect((mesh.length - 1) / (Math.expm1(4) / 4 / 1e-2)).toBeCloseTo(1, 1);
});

test('an error that fades by the end gets short steps only if an earlier instant is covered', () => {
  const planned = (isCovered: (step: number) => boolean) => {
    const track = {
      added: byStep((t) => (t < 0.1 ? 1e3 : 1), 2),
      kept: () => Math.exp(-30 / 400),
      measured: (j: number) => (isCovered(j) ? 0 : NaN),
    };
    const errors = meshErrors(OLD, [0, 0.1, 1], { tracks: { each: [track], order: 1 } });
    return plan(errors, { ...FREE, target: 1e-3 }).mesh.indexOf(0.1);
  };
  expect(planned((j) => j === 399)).toBeLessThan(5);
  // The sum Σ 1000·τ²·e^(−30(0.1 − t)) is least with (∫√…)² ÷ target steps.
  const least = (1e3 * (Math.expm1(-1.5) / 15) ** 2) / 1e-3;
  expect(planned((j) => j === 39 || j === 399) / least).toBeCloseTo(1, 1);
});

test('steps grow from the opening of a ramp, and no faster than its slope', () => {
  const ramps = [{ start: 0, opening: 1e-9, slope: 0.25 }];
  const { mesh } = plan(
    summed(
      byStep(() => 0, 2),
      1,
    ),
    { ...FREE, target: 1, ramps },
  );
  expect(mesh[1] / (4e-9 * Math.expm1(0.25))).toBeCloseTo(1, 1);
  expect(Math.log(worstGrowth(mesh))).toBeCloseTo(0.25, 2);
});

test('the prediction for another mesh is the sum of its own errors', () => {
  const size = (t: number) => 2 + Math.sin(5 * t);
  const graded = makeMesh(1, 50).map((t) => t * t);
  const own = byStep(size, 3, graded).reduce((total, error) => total + error);
  expect(predictor(summed(byStep(size, 3), 2))(graded) / own).toBeCloseTo(1, 2);
});

test('a mesh in its own shape keeps its stops, and every other node at half the steps', () => {
  const mesh = [0, 1, 3, 7, 15];
  expect(reshape(mesh, [0, 15], OWN_SHAPE, 2)).toEqual([0, 3, 15]);
  expect(reshape(mesh, [0, 7, 15], OWN_SHAPE, 2)).toEqual([0, 7, 15]);
});

test('a need that is astronomically past the limit still uses the steps allowed', () => {
  const errors = summed(
    byStep((t) => Math.exp(100 * t), 2),
    1,
  );
  const { mesh, neededSteps } = plan(errors, { ...FREE, target: 1, mostSteps: 3000 });
  expect(neededSteps).toBeGreaterThan(1e12);
  expect(mesh.length - 1).toBeGreaterThan(2900);
  expect(mesh.length - 1).toBeLessThanOrEqual(3000);
});
