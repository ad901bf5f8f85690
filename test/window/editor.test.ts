import { describe, expect, it } from 'vitest';
import { InputError, problemErrors } from '../../src-core/index.ts';
import { unknownNames } from '../../src-core/problem/draft.ts';
import { markedPieces } from '../../src-renderer/controls/marks.ts';
import { FormSwitch } from '../../src-renderer/editor/form-switch.ts';
import { ELSEWHERE, isTyped, placeFaults } from '../../src-renderer/editor/layout.ts';
import {
  followEquation,
  followSymmetry,
  renameCalls,
  useOf,
} from '../../src-renderer/editor/names.ts';
import { readField, writeField } from '../../src-renderer/editor/paths.ts';
import { rowsAsText, SKETCH_SIDE, sketchOf } from '../../src-renderer/editor/tables/rows.ts';
import { messagesBeside, offersFor } from '../../src-renderer/editor/undefined-names.ts';
import { fingerprint } from '../../src-renderer/state/run.ts';
import { tableOutcome } from '../../src-renderer/worker/table-text.ts';

const BALL = {
  equation: 'rho*T_t = div(k*grad(T))',
  symmetry: 'sphere',
  domain: { r: [0, 1] },
  finalTime: 1,
  initial: 20,
  boundary: { right: '-k*T_r = h*(T - air(t))' },
  parameters: { rho: 2, k: 3, h: 4 },
  tables: {
    air: [
      [0, 20],
      [1, 90],
    ],
  },
  outputs: { lag: 'air(t) - T(0)' },
};

const changed = (file, change, ...others) => {
  const copy = structuredClone(file);
  change(copy, ...others);
  return copy;
};

it('a path reaches the ends and the initial value under any name', () => {
  const file = { ...BALL, initial: { T: 20 } };
  expect(['domain.1', 'initial'].map((path) => readField(file, path))).toEqual([1, 20]);
  expect(changed(file, writeField, 'domain.1', 'R').domain).toEqual({ r: [0, 'R'] });
});

it('every fault of a file stands at its own field', () => {
  const file = {
    ...BALL,
    equation: 'T_t = kk*laplacian(T)',
    initial: 'sin(',
    domain: { r: ['a', 1] },
    finalTime: 'soon',
    boundary: { right: 'T = = 1' },
  };
  const placed = placeFaults(file, [...problemErrors(file), new InputError('problem', 'is odd')]);
  expect([...placed.keys()].sort()).toEqual([
    ELSEWHERE,
    'boundary.right',
    'domain.0',
    'equation',
    'finalTime',
    'initial',
  ]);
});

it('an undefined name is offered, as a table too if it is called, and a guess is kept', () => {
  const file = { ...BALL, equation: 'density*T_t = laplacian(T) + heating(t) + sinn(r)' };
  const errors = problemErrors(file).filter(({ field }) => field === 'equation');
  const offers = offersFor(file.equation, errors, unknownNames(file));
  expect(offers).toEqual([
    { name: 'density', isCalled: false },
    { name: 'heating', isCalled: true },
    { name: 'sinn', isCalled: true },
  ]);
  expect(messagesBeside(offers, file.equation, errors)).toEqual([
    expect.stringContaining('did you mean "sin"'),
    'Not defined yet: density, heating.',
  ]);
});

it('several faults in a field are each marked, even at its end', () => {
  const errors = [
    [6, 6],
    [0, 2],
    [1, 3],
  ].map(([start, end]) => new InputError('a', '', { start, end }));
  const pieces = markedPieces('abc + ', errors);
  expect(pieces.filter(({ marked }) => marked).map(({ text }) => text)).toEqual(['ab', 'c', ' ']);
  expect(pieces.map(({ text }) => text).join('')).toBe('abc +  ');
});

describe('the coordinate', () => {
  const slab = { domain: [0, 1], finalTime: 1 };

  it.each([
    ['V_t = S^2*V_SS + S*V_S', 'S'],
    ['u_t = (k*u_z)_z', 'z'],
    ['∂c/∂t = ∂²c/∂y²', 'y'],
    ['u_t = diff(u, r, 2)', 'r'],
    ['T_t = laplacian(T) - T_i', undefined],
    ['T_t = T_xx - T_ss', undefined],
    ['(2*u)_t = u_xx', undefined],
  ])('of %s is %s', (equation, name) => {
    const { domain } = changed({ ...slab, equation }, followEquation);
    expect(domain).toEqual(name ? { [name]: [0, 1] } : [0, 1]);
  });

  it('becomes r in a sphere, unless a formula has x', () => {
    const sphere = { ...slab, symmetry: 'sphere', equation: 'u_t = laplacian(u)' };
    expect(changed({ ...sphere, initial: 'exp(max(1, 2))' }, followSymmetry).domain).toEqual({
      r: [0, 1],
    });
    for (const uses of [
      { initial: '2x' },
      { equation: 'u_t = u_xx' },
      { outputs: { a: 'u_x(1)' } },
    ]) {
      expect(changed({ ...sphere, ...uses }, followSymmetry).domain).toEqual([0, 1]);
    }
  });
});

it('a name is found as a call or a number, and never within another', () => {
  const uses = ['2j (t)', 'j/F', 'jj(t) + j_0 + k2j'].map((text) => useOf('j', text));
  expect(uses).toEqual(['call', 'number', undefined]);
});

it('the formulas follow a table that is renamed', () => {
  const { boundary, outputs } = changed(BALL, renameCalls, 'air', 'oven');
  expect([boundary.right, outputs.lag]).toEqual(['-k*T_r = h*(T - oven(t))', 'oven(t) - T(0)']);
});

describe('the switch between the forms', () => {
  it('gives back the user’s wording, with the edits made meanwhile', () => {
    const forms = new FormSwitch();
    const keyed = forms.other(BALL);
    expect([isTyped(keyed), problemErrors(keyed)]).toEqual([false, []]);
    expect(forms.other({ ...keyed, finalTime: 0.5 })).toEqual({ ...BALL, finalTime: 0.5 });
  });

  it('writes a new equation once a coefficient has changed', () => {
    const forms = new FormSwitch();
    const typed = forms.other({ ...forms.other(BALL), source: '77' });
    expect([typed.equation.includes('77'), problemErrors(typed)]).toEqual([true, []]);
  });

  it('refuses an equation that has no coefficients', () => {
    expect(() => new FormSwitch().other({ ...BALL, equation: 'T_t = (' })).toThrow(
      /cannot be read/,
    );
  });
});

describe('a table', () => {
  it('of 10,000 rows is sketched with few points, and keeps its one peak', () => {
    const rows = Array.from({ length: 10_000 }, (_, k) => [k, k === 5001 ? 7 : k % 2]);
    const { size, values, points } = sketchOf(rows);
    expect([size, values]).toEqual(['10,000 rows, from 0 to 9999', 'values 0 to 7']);
    expect(points.split(' ').length).toBeLessThanOrEqual(4 * (SKETCH_SIDE + 1));
    expect(points).toContain('150.0,0.0');
  });

  it('that cannot be read names the line, and still offers its columns', () => {
    const text = 't,a,b\n0,1,5\n1,,6\n2,3,7';
    expect(tableOutcome(text, {})).toEqual({
      columns: ['t', 'a', 'b'],
      fault: expect.stringContaining('line 3'),
    });
    expect(tableOutcome(text, { columns: [1, 3] }).rows).toHaveLength(3);
  });

  it.each([
    [
      [
        [0, 20],
        [1, 90],
      ],
    ],
    [
      [
        [1.234, 5.678],
        [2.345, -1e-300],
        [1e21, 1 / 3],
      ],
    ],
  ])('is read back from its dialog bit for bit: %j', (rows) => {
    expect(tableOutcome(rowsAsText(rows), {}).rows).toEqual(rows);
  });

  it('changes the fingerprint by any one value', () => {
    const other = changed(BALL, ({ tables }) => (tables.air[1][1] += 1e-12));
    expect(fingerprint(structuredClone(BALL), {})).toBe(fingerprint(BALL, {}));
    expect(fingerprint(other, {})).not.toBe(fingerprint(BALL, {}));
  });
});
