import { describe, expect, test } from 'vitest';
import { amplitudeOver } from '../../../src-core/certify/system/proof/amplitude.ts';
import { boundsAt } from '../../../src-core/certify/system/proof/coefficient-bounds.ts';
import { demandsOf } from '../../../src-core/certify/system/proof/demands.ts';
import { overshootOf } from '../../../src-core/certify/system/proof/flat-barrier.ts';
import { notchesFor } from '../../../src-core/certify/system/proof/notches.ts';
import { roughLoadOf } from '../../../src-core/certify/system/proof/rough-part.ts';
import { holdsStrictly } from '../../../src-core/certify/system/proof/tube.ts';
import { Random } from '../../support/random.ts';
import { evidenceFor, systemOf } from './harness.ts';

// Some terms are covered by the slack of others on any whole problem. Each is checked here against
// the inequality that it serves.

function onTube(evidence, radius) {
  const { frame, fields } = evidence.solution;
  const tubes = frame.elements.map(() =>
    frame.system.equations.map(() => ({ lower: -radius, upper: radius, error: radius })),
  );
  return [frame.sites.map((site, s) => boundsAt(site, fields[s], tubes[site.e])), tubes];
}

test('the amplitude meets every demand at every instant', () => {
  const random = new Random(1);
  let found = 0;
  for (let trial = 0; trial < 400; trial++) {
    const demands = random.several(1, 4, () => {
      const least = random.logBetween(0.1, 10);
      const surplus = random.pick([-0.1, 1, 1, 10]) * random.logBetween(0.01, 10);
      return { residual: random.logBetween(1e-3, 1), surplus, least, most: 3 * least };
    });
    const [span, first, floor] = [0, 1, 2].map(() => random.logBetween(0.01, 3));
    const { start, end } = amplitudeOver(demands, span, first, floor);
    if (end === Infinity) continue;
    found++;
    expect(start).toBeGreaterThanOrEqual(first);
    expect(Math.min(start, end)).toBeGreaterThanOrEqual(floor);
    const lacks = demands.flatMap(({ residual, surplus, least, most }) =>
      [start, end].flatMap((m) =>
        [least, most].map((w) => residual - ((end - start) / span) * w - m * surplus),
      ),
    );
    expect(Math.max(...lacks)).toBeLessThan(1e-11 * Math.max(1, start, end));
  }
  expect(found).toBeGreaterThan(300);
});

describe('a notch', () => {
  test.each([
    { name: 'curvature', drift: 0, reaction: 0, power: 0 },
    { name: 'drift', drift: 1e3, reaction: 0, power: 0 },
    { name: 'reaction', drift: 0, reaction: 1e5, power: 0 },
    { name: 'centre', drift: 0, reaction: 0, power: 2 },
  ])('has the depth and residual of its formula: $name', ({ drift, reaction, power }) => {
    const sphere = { symmetry: 'sphere', boundary: { right: 'u_x = 0' } };
    const system = systemOf({ equation: 'u_t = laplacian(u) + u^2', ...(power && sphere) });
    const { frame } = evidenceFor(system, 0, 10).solution;
    const bounds = {
      capacity: { lower: 1, upper: 1 },
      diffusion: { lower: 0.5, upper: 3 },
      reaction: { lower: 0, upper: reaction },
      drift,
    };
    const [notch] = notchesFor(
      frame,
      0,
      () => bounds,
      (vertex) => (vertex === 0 ? 1 : 0),
    );
    const [s, reach, a] = [power ? 1 : 2, 0.5, 3];
    for (let z = 1e-3; z < 1; z += 0.01) {
      const psi = -s * reach * z * (1 - z) ** 2;
      const slope = -s * (1 - z) * (1 - 3 * z);
      const radial = (power * a * (slope + s)) / (z * reach);
      const image =
        (-a * s * (4 - 6 * z)) / reach - drift * Math.abs(slope) + reaction * psi - radial;
      expect(-psi).toBeLessThanOrEqual(notch.depth);
      expect(-image).toBeLessThanOrEqual(notch.residual);
    }
  });
});

describe('the demands', () => {
  const heated = { left: 'u_x = 0', right: 'u_x = 1 + u' };
  const file = { equation: 'u_t = u_xx + 2*u_x^2 + 3*u + 5', boundary: heated };
  const evidence = evidenceFor(systemOf(file), 0, 1, { changes: () => [0.25] });
  const [bounds, tubes] = onTube(evidence, 0.1);
  const { cells, first } = demandsOf(evidence, bounds, tubes, [0.5], [0.125]);
  // λ = 2. A unit force has the reach 1/2, the depth 2/27 and the residual 8.
  const gain = Math.exp(0.2);
  const [ofSolution, ofShape] = [gain * (1 + 0.5), 1 + (gain - 1)];
  const least = 1 - (2 / 27) * ofShape;

  test('have the gain on every residual, and on each coupling', () => {
    expect(cells[0].residual).toBeCloseTo(gain * (5 + 3 * 0.5 + 8 * ofSolution), 8);
    expect(cells[0].surplus).toBeCloseTo(-3 - 3 * (gain - 1) - gain * 8 * ofShape, 8);
    expect(cells[0].least).toBeCloseTo(least, 8);
  });

  test('start above the last barrier with its notches drawn', () => {
    expect(first(0) * least).toBeCloseTo(gain * (0.25 + 0.125) + (2 / 27) * ofSolution, 8);
    expect((first(1) - first(0)) * least).toBeCloseTo(gain, 8);
  });
});

describe('the surplus', () => {
  const WALLS = { left: 'u = 0', right: 'u = 0' };
  const surplusOf = (file, shape) => {
    const evidence = evidenceFor(systemOf({ boundary: WALLS, ...file }), 0, 1, { shape });
    const none = shape.map(() => 0);
    return demandsOf(evidence, ...onTube(evidence, 0.01), none, none).cells[0].surplus;
  };

  // Each is the least that the true coefficients can make of the shape while |u| ≤ 0.01.
  test.each([
    { name: 'diffusion', equation: 'u_t = ((1 + u)*u_x)_x', shape: (x) => 2 - x * x, least: 1.98 },
    { name: 'drift', equation: 'u_t + u*u_x = u_xx', shape: (x) => 1 + x, least: -0.01 },
    { name: 'source', equation: 'u_t = u_xx + u^2', shape: () => 1, least: -0.02 },
  ])('allows for any $name in the tube', ({ equation, shape, least }) => {
    const surplus = surplusOf({ equation }, [shape]);
    expect(surplus).toBeLessThanOrEqual(least);
    expect(surplus).toBeGreaterThan(least - 1e-6);
  });

  test('allows for any coupling in the tube', () => {
    const file = { equation: ['u_t = u_xx + v^2', 'v_t = 0'], initial: { u: 0, v: 0 } };
    expect(surplusOf(file, [() => 1, () => 3])).toBeLessThanOrEqual(-0.06);
  });

  test('allows for a coefficient that the samples miss', () => {
    const file = { equation: 'u_t = u_xx + exp(-1e8*(x - 0.4)^2)*u + 1e-30*u^2' };
    expect(surplusOf(file, [() => 1])).toBeLessThanOrEqual(-1);
  });
});

test('a Dirichlet defect has the gain too', () => {
  const boundary = { left: 'u = 0.1', right: 'u = 0' };
  const evidence = evidenceFor(systemOf({ equation: 'u_t = u_xx + u_x^2', boundary }), 0, 1);
  const { floor } = demandsOf(evidence, ...onTube(evidence, 0.1), [0], [0]);
  expect(floor).toBeGreaterThanOrEqual(Math.expm1(0.1));
});

test('a tube closes only if all that was supposed is confirmed', () => {
  const supposed = { amplitude: 2, rough: [2, 0], overshoots: [2, Infinity] };
  const found = { amplitude: 1, rough: [2, 0], overshoots: [1, Infinity] };
  expect(holdsStrictly(found, supposed)).toBe(true);
  for (const excess of [{ amplitude: 2 }, { rough: [3, 0] }, { overshoots: [2, Infinity] }])
    expect(holdsStrictly({ ...found, ...excess }, supposed)).toBe(false);
});

describe('beside a jump', () => {
  const boundary = { left: 'u_x = 0', right: 'u_x = 1' };
  const file = { equation: '2*u_t = u_xx + 3 + 1e-30*u^2', boundary };
  const system = systemOf(file);
  const evidence = evidenceFor(system, 0, 0.5, { changes: () => [0.25], isRough: () => true });
  const [bounds, tubes] = onTube(evidence, 1);
  const capacity = bounds[0].rows[0].capacity.lower;
  // Whichever way the equation is scaled, the source heats at the rate 3/2, and the notch at 4.
  const rise = 2 / 27 + 0.5 * (1.5 + 4);

  test('a load has the mass and the size of all that it takes', () => {
    const [{ size, masses }] = roughLoadOf(evidence, bounds, 0);
    expect([...masses.values()][0] / capacity).toBeCloseTo(0.25 + (0.5 * (3 + 1)) / 2, 8);
    expect(size).toBeCloseTo(0.25 + rise, 8);
  });

  test('the range widens by the sources and the fluxes', () => {
    expect(overshootOf(evidence.solution, bounds, tubes, 0)).toBeCloseTo(rise, 8);
  });
});
