import { describe, expect, test } from 'vitest';
import { prepare } from '../../src-core/control/setup.ts';
import { solve } from '../../src-core/index.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';

const PERIODIC = { type: 'periodic' } as const;

describe.each<[string, NormalForm]>([
  ['is a sphere', { symmetry: 'sphere', domain: [1, 2] }],
  ['varies in space', { capacity: '1 + x' }],
  ['depends on t', { diffusion: '1 + t' }],
  ['depends on t', { left: { type: 'robin', alpha: '1 + t' } }],
  ['ends are joined', { left: PERIODIC, right: PERIODIC }],
  ['vanishes at an end', { diffusion: 'x^2', left: { type: 'degenerate' } }],
  ['acts at a point', { points: [{ at: 0.5, value: 1 }] }],
  ['a point mass', { masses: [{ at: 0.5, weight: 1 }] }],
])('where the paper does not apply (%s)', (reason, form) => {
  const problem = normalForm(form);

  test("there are no Green's constants, and one note says why", () => {
    const { green, notes } = prepare(problem, {});
    expect(green.sets).toEqual([]);
    expect(notes.filter((note) => note.includes('theorems'))).toEqual([
      expect.stringContaining(reason),
    ]);
  });

  test.each(['theorem', 'remark5'] as const)('the bound %s is refused', async (bound) => {
    await expect(solve(problem, { method: 'euler', steps: 4, bound })).rejects.toThrow(reason);
  });
});

test('a result outside the hypotheses has signed errors, and no theorem', async () => {
  const problem = normalForm({ capacity: '1 + x', initial: 'sin(pi*x)', finalTime: 0.1 });
  const { theorems, remark5, contributions } = await solve(problem, { method: 'euler', steps: 4 });
  expect(new Set(Object.values(theorems))).toEqual(new Set([null]));
  expect(remark5).toBeUndefined();
  expect(contributions.signed?.errors).toHaveLength(4);
});

test('a constant formula for α counts as its number', () => {
  const [asNumber, asFormula] = [2, '1 + 1'].map(
    (alpha) => prepare(normalForm({ left: { type: 'robin', alpha } }), {}).green,
  );
  expect(asFormula).toEqual(asNumber);
  expect(asNumber.sets.length).toBeGreaterThan(0);
});
