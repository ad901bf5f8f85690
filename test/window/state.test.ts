import { describe, expect, it } from 'vitest';
import { InputError } from '../../src-core/input-error.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import { writeField } from '../../src-renderer/editor/paths.ts';
import { MIDDLE, valueAt } from '../../src-renderer/editor/slider.ts';
import { fingerprint } from '../../src-renderer/state/run.ts';
import { editableInputs } from '../../src-renderer/state/session.ts';
import { FIRST_SETTINGS, formOf, readForm } from '../../src-renderer/state/settings-form.ts';
import { readStepList } from '../../src-renderer/views/study/steps.ts';
import { pack, unpack } from '../../src-renderer/worker/packed.ts';

describe('the settings form', () => {
  it('gives back the settings that it was made from', () => {
    const settings = {
      method: 'radau',
      tolerance: 1 / 3,
      bound: 'theorem',
      stages: 3,
      rtol: 1e-4,
      throughout: true,
      settle: 0.25,
      degree: 31,
    } as const;
    expect(readForm(formOf(settings))).toEqual({ settings, errors: [] });
  });

  it.each([
    ['tolerance', ''],
    ['tolerance', '-1e-3'],
    ['tolerance', '1e-'],
    ['tolerance', '0'],
    ['rtol', '-1'],
    ['settle', 'soon'],
    ['degree', '2.5'],
    ['maxSteps', '1e9'],
  ])('names %s when it is "%s"', (name, text) => {
    const { errors } = readForm({ ...formOf(FIRST_SETTINGS), throughout: true, [name]: text });
    expect(errors.map(({ field }) => field)).toEqual([name]);
  });

  it('takes a relative tolerance alone', () => {
    const form = { ...formOf(FIRST_SETTINGS), tolerance: '', rtol: '1e-3' };
    expect(readForm(form)).toEqual({ settings: { method: form.method, rtol: 1e-3 }, errors: [] });
  });
});

describe('a fingerprint', () => {
  const edited = (path, text) => {
    const problem = structuredClone(EXAMPLES.review);
    writeField(problem, path, text);
    return fingerprint(problem, {});
  };
  const original = fingerprint(EXAMPLES.review, {});

  it.each([
    ['name', 'another'],
    ['finalTime', ' 1'],
    ['convection', ''],
    ['boundary.left.value', ''],
  ])('is unchanged when %s becomes "%s"', (path, text) => {
    expect(edited(path, text)).toBe(original);
  });

  it.each(['finalTime', 'domain.1', 'boundary.left.value', 'green.gamma'])(
    'changes with %s',
    (path) => {
      expect(edited(path, '2')).not.toBe(original);
    },
  );
});

it('times and outputs stored with the settings move to the problem, where they can be edited', () => {
  const problem = { ...EXAMPLES.review, times: [0.1], outputs: { a: 'u(0)' } };
  const settings = { ...FIRST_SETTINGS, times: [0.5], outputs: { b: 'max(u)' } };
  expect(editableInputs({ problem, settings })).toEqual({
    problem: { ...problem, times: [0.5], outputs: { a: 'u(0)', b: 'max(u)' } },
    settings: FIRST_SETTINGS,
  });
});

it('packing leaves a list of times that mixes numbers and formulas as it is', () => {
  const session = { problem: { times: [0.1, 'T/2', 0.9] } };
  expect(pack(session, [])).toEqual(session);
});

it('a slider keeps its parameter’s sign, and gives back the typed value in the middle', () => {
  expect([1, MIDDLE, 2 * MIDDLE].map((k) => valueAt(k, -1.2345e-8))).toEqual([
    -2.47e-10, -1.2345e-8, -2.47e-8,
  ]);
  expect(valueAt(2 * MIDDLE, 0)).toBe(1);
});

it('a list of steps is sorted, and its bad entry is marked', () => {
  expect(readStepList('512; 64 ,128 64')).toEqual([64, 128, 512]);
  expect(readStepList('64, 1.5')).toMatchObject({ span: { start: 4, end: 7 } });
  expect(readStepList(' ')).toBeInstanceOf(InputError);
});

it('packing survives a transfer between threads, bit for bit', () => {
  const value = { mesh: [0, 0.1, 1 / 3], rows: [[NaN, -0, Infinity]], notes: [], none: null };
  const buffers = [];
  const received = structuredClone(pack(value, buffers), { transfer: buffers });
  expect(received.mesh).toBeInstanceOf(Float64Array);
  expect(unpack(received)).toEqual(value);
});
