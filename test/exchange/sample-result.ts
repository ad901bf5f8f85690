import type { Result } from '../../src-core/result.ts';

export const problem = { name: 'sample', finalTime: 1 };

/** A made-up result on the given mesh, for tests of what is written and not of what is computed. */
export function sampleResult(changes: Partial<Result> = {}): Result {
  const mesh = changes.mesh ?? [0, 0.1, 1 / 3, 1];
  const perStep = (scale: number) => mesh.slice(1).map((t) => scale * t);
  return {
    format: 1,
    status: 'reached',
    method: 'euler',
    tolerance: 1e-6,
    steps: mesh.length - 1,
    mesh,
    bound: { kind: 'certified', lower: 8.97e-7, upper: 9.51e-7, guaranteed: true, assumptions: [] },
    theorems: { 2: null, 5: 1e-4 },
    contributions: {
      theorem: '5',
      total: perStep(1e-5),
      weight: perStep(1),
      terms: { source: perStep(1e-6), jump: perStep(1 / 7) },
      branches: { psi: perStep(0) },
      signed: { x: 0.5, errors: perStep(-1e-7) },
    },
    passes: [{ steps: mesh.length - 1, lower: 8.97e-7, upper: 9.51e-7 }],
    space: { elements: 1, degree: 31, unknowns: 30 },
    green: {
      origin: 'derived',
      sets: [
        {
          ...{ kappa0: 1, gamma: 0, kappa1: Infinity, kappa2: Infinity },
          ...{ kappa1Prime: 0, kappa2Prime: 0, basis: 'The maximum principle.' },
        },
      ],
    },
    notes: [],
    warnings: [],
    ...changes,
  };
}

/** `sampleResult` with two listed times, three points, a quantity and an event. */
export function sampleHistory(changes: Partial<Result> = {}): Result {
  const u = [
    [1, 2, 3],
    [0.1, 1 / 3, -4],
  ];
  return sampleResult({
    history: {
      ...{ t: [0.1, 1], lower: [8.97e-7, 0], upper: [9.51e-7, 2e-8] },
      ...{ x: [0, 0.5, 1], values: { u }, uncovered: [], throughout: false },
    },
    outputs: {
      middle: { lower: [1.9, 0.3], upper: [2.1, 0.4], guaranteed: true },
      cooled: { lower: 0.75, upper: Infinity, guaranteed: false },
    },
    ...changes,
  });
}

/** A system of u and v that blows up before T, and whose proof ends earlier still. */
export function sampleBreakdown(changes: Partial<Result> = {}): Result {
  const x = [0, 1];
  const t = [0.1, 0.7];
  const u = [
    [1, 2],
    [3, 4],
  ];
  const v = u.map((level) => level.map((value) => -value / 3));
  const field = (values: number[][]) => ({ u: values, radius: [1e-7, Infinity], error: values });
  const { bound, contributions } = sampleResult({ mesh: [0, 0.1, 1 / 3, 0.7] });
  return sampleResult({
    status: 'breakdown',
    reason: 'The solution blows up.',
    breakdown: { kind: 'blow-up', t: 0.7035176, x: 0.5, unknown: 'v' },
    mesh: [0, 0.1, 1 / 3, 0.7],
    bound: {
      ...bound,
      ...{ kind: 'estimated', guaranteed: false, guaranteedUntil: 2 / 3 },
      assumptions: ['The proof ends.'],
    },
    unknowns: { u: { lower: 0, upper: 2e-8 }, v: { lower: 8.97e-7, upper: 9.51e-7 } },
    contributions: { ...contributions, total: [Infinity, Infinity, Infinity] },
    green: { origin: 'derived', sets: [] },
    history: {
      ...{ t, lower: [8.97e-7, 0], upper: [9.51e-7, 2e-8] },
      ...{ x, values: { u, v }, uncovered: [], throughout: false },
    },
    solution: { x, u: u[1], unknowns: { u: { u: u[1] }, v: { u: v[1] } } },
    snapshots: { t, x, u, unknowns: { u: { u }, v: { u: v } } },
    field: { t, x, guaranteed: false, ...field(u), unknowns: { u: field(u), v: field(v) } },
    ...changes,
  });
}

/** `sampleHistory` on a grid of three by two points, with a spot at one corner. */
export function sampleRectangle(changes: Partial<Result> = {}): Result {
  const grid = { x: [0, 0.5, 1], y: [2, 4] };
  const t = [0.1, 1];
  const u = [
    [1, 2, 3, 4, 5, 6],
    [0.1, 1 / 3, -4, 1e-300, 0, 7],
  ];
  const { history, contributions } = sampleHistory();
  const spots = [{ at: [0, 4], x: [0, 0.01], y: [3.98, 4] }];
  return sampleHistory({
    history: { ...history, ...grid, values: { u }, spots },
    contributions: { ...contributions, signed: { ...contributions.signed, y: 3 } },
    solution: { ...grid, u: u[1] },
    snapshots: { t, ...grid, u },
    field: { t, ...grid, guaranteed: true, u, radius: [1e-7, 1e-7], error: u },
    space: { elements: 2, degree: 4, unknowns: 45, edges: { x: [0, 0.5, 1], y: [2, 4] } },
    ...changes,
  });
}
