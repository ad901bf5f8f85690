import { describe, expect, it } from 'vitest';
import { problemErrors } from '../../src-core/index.ts';
import { unknownNames } from '../../src-core/problem/draft.ts';
import { EquationEdits } from '../../src-renderer/editor/equation-edits.ts';
import { FormSwitch } from '../../src-renderer/editor/form-switch.ts';
import { placeFaults } from '../../src-renderer/editor/layout.ts';
import { readField, writeField } from '../../src-renderer/editor/paths.ts';
import { slotsOf } from '../../src-renderer/editor/slots.ts';
import { draftUnknowns } from '../../src-renderer/editor/unknowns.ts';

const LONE = {
  equation: 'u_t = u_xx - u',
  domain: [0, 1],
  finalTime: 1,
  initial: 'x',
  exact: '0',
  boundary: { left: 'u = 0', right: 'u = 1' },
};
const PAIR = {
  ...LONE,
  equation: ['u_t = u_xx - u', 'v_t = (2*v_x)_x + u'],
  initial: { u: 'x', v: '2' },
  exact: { u: '0' },
  boundary: { left: ['u = 0', 'v_x = 0'], right: ['u = 1', 'v = 2'] },
};

/** Types a text into an equation's field, a character at a time. */
function type(edits, file, row, text) {
  for (let k = 0; k <= text.length; k++) edits.write(file, row, text.slice(0, k));
}

const owners = (file, key) => slotsOf(file)[key].map(({ unknown }) => unknown);
const places = (file) => [...placeFaults(file, problemErrors(file)).keys()].sort();

it.each([
  ['v_t = laplacian(v)', true],
  ['v_t = div(v*grad(v))', true],
  ['v_t = (v^2)_xx', true],
  ['∂v/∂t = ∂²v/∂x²', true],
  ['v_t = (1 + v_xx', true],
  ['v_t = -J_x', true],
  ['v_t = u_x - v', false],
  ['∂v/∂t = u', false],
  ['v_t = k*(u - ', false],
])('whether %s diffuses: %s', (equation, diffuses) => {
  const file = { ...LONE, equation: [LONE.equation, '', equation], parameters: { J: '-v*v_x' } };
  expect(draftUnknowns(file)[1]).toEqual({ name: 'v', row: 2, diffuses });
});

describe('as the equations are edited', () => {
  it('a second unknown gets its fields, and the first keeps what it had', () => {
    const [edits, file] = [new EquationEdits(), structuredClone(LONE)];
    edits.add(file);
    expect(problemErrors(file)).toEqual([]);
    type(edits, file, 1, PAIR.equation[1]);
    const { initial, left, right } = slotsOf(file);
    writeField(file, initial[1].path, '2');
    writeField(file, left[1].path, 'v_x = 0');
    writeField(file, right[1].path, 'v = 2');
    expect(file).toEqual(PAIR);
  });

  it.each([0, 1])('equation %i goes with its fields, and comes back with them', (row) => {
    const [edits, file] = [new EquationEdits(), structuredClone(PAIR)];
    edits.remove(file, row);
    expect([file.initial, file.boundary.right]).toEqual(row ? ['x', 'u = 1'] : ['2', 'v = 2']);
    edits.add(file);
    type(edits, file, 1, PAIR.equation[row]);
    expect(problemErrors(file)).toEqual([]);
    expect([file.initial, file.exact]).toEqual([PAIR.initial, PAIR.exact]);
    expect(file.boundary.left.toSorted()).toEqual(PAIR.boundary.left);
  });

  it('an unknown that ceases to diffuse has no conditions until it diffuses again', () => {
    const [edits, file] = [new EquationEdits(), structuredClone(PAIR)];
    type(edits, file, 1, 'v_t = u - v');
    expect([file.boundary, owners(file, 'left')]).toEqual([LONE.boundary, ['u']]);
    expect(problemErrors(file)).toEqual([]);
    type(edits, file, 1, PAIR.equation[1]);
    expect(file).toEqual(PAIR);
  });

  it('an unknown that is renamed keeps its initial value', () => {
    const [edits, file] = [new EquationEdits(), structuredClone(PAIR)];
    for (const name of ['', 'c', 'ca']) edits.write(file, 1, `${name}_t = u`);
    writeField(file, 'initial.ca', '5');
    for (const name of ['c', 'cb']) edits.write(file, 1, `${name}_t = u`);
    expect(file.initial).toEqual({ u: 'x', cb: '5' });
  });

  it('a pasted system is given a field for each equation', () => {
    const file = structuredClone(LONE);
    new EquationEdits().write(file, 0, `${PAIR.equation.join(',\r\n')}\r\n`);
    expect([file.equation, file.initial]).toEqual([PAIR.equation, { u: 'x' }]);
  });
});

it('each condition is shown under its own unknown, in whatever order they stand', () => {
  const left = (list) => owners({ ...PAIR, boundary: { left: list } }, 'left');
  expect(left(['v = 0', 'u_x = 0'])).toEqual(['v', 'u']);
  expect(left(['u = v_x', ''])).toEqual(['v', 'u']);
  expect(left('v = 0')).toEqual(['v', 'u']);
  expect(left(['', 'k*'])).toEqual(['u', 'v']);
  expect(left(['u = 0', 'v = 0', 'v = 1'])).toEqual(['u', 'v', undefined]);
});

it('every fault of a system stands at its own field', () => {
  const faulty = { equation: [PAIR.equation[0], 'v_t = k*v_xx'], initial: { v: 'sin(' } };
  expect(places({ ...PAIR, ...faulty })).toEqual(['equation.2', 'initial.u', 'initial.v']);
  expect(unknownNames({ ...PAIR, ...faulty })).toEqual(['k']);
  expect(places({ ...PAIR, exact: { v: '1 +' } })).toEqual(['exact.v']);
  const boundary = { left: 'v = 0', right: ['u = 1', ''] };
  expect(places({ ...PAIR, boundary })).toEqual(['boundary.left.2', 'boundary.right.2']);
  expect(places({ ...PAIR, boundary: { ...PAIR.boundary, left: 'v = (' } })).toEqual([
    'boundary.left.1',
  ]);
});

it('what a file gives for no unknown stays in view until it is cleared', () => {
  const stray = { ...PAIR, initial: { u: 1, w: 3 } };
  expect(slotsOf(stray).initial.map(({ path }) => readField(stray, path))).toEqual([
    1,
    undefined,
    3,
  ]);
  expect(slotsOf({ ...PAIR, initial: 3 }).initial).toEqual([{ path: 'initial' }]);
});

it('only one linear equation has a keyed form', () => {
  for (const file of [PAIR, { ...LONE, equation: 'u_t = u_xx - u^2' }]) {
    expect(() => new FormSwitch().other(file)).toThrow(/one linear equation/);
  }
});
