import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseWith } from '../../../src-core/formula/parse.ts';
import { withParallelSwitches } from '../../../src-core/problem/equation/plane/switches.ts';
import { problemNotes } from '../../../src-core/problem/notes.ts';
import { isSteady } from '../../../src-core/problem/problem.ts';
import { type RectangleData, rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import { linearForm } from '../../../src-core/problem/rectangle/linear.ts';
import { HEAT, plane, valueOf } from './support.ts';

const INSULATED = { boundary: 'u_n = 0' };

function dataOf(keys: object, equation: string | string[] = HEAT): RectangleData {
  return rectangleData(plane(equation, keys));
}

function withTop(value: string, keys: object = {}): RectangleData {
  return dataOf({ boundary: { top: `u = ${value}`, others: 'u = 0' }, ...keys });
}

describe('breaks', () => {
  it.each([
    ['(x < 0.3)*abs(y - 0.6)*(t > 0.5)*u', [0.3], [0.6], [0.5]],
    ['(max(abs(x - 0.5), 2*y) < 0.25)', [0.25, 0.5, 0.75], [0.125], []],
    ['sign((x - 0.2)*(y - 0.7))', [0.2], [0.7], []],
    ['mod(floor(2*x - 0.5) + floor(y + 0.5), 2)', [0.25, 0.75], [0.5], []],
  ])('of %s lie on lines parallel to the sides', (source, ...places) => {
    const { breaks, curvedJump } = dataOf({}, `${HEAT} + ${source}`);
    expect([breaks.x, breaks.y, breaks.t].map(({ list }) => list.map(({ at }) => at))).toEqual(
      places,
    );
    expect(curvedJump).toBeUndefined();
  });

  it('are laid open without changing any value, on the lines themselves too', () => {
    const names = { unknown: 'u', coordinate: 'x', coordinates: ['x', 'y'] } as const;
    const leaf = fc.constantFrom('x', 'y', 't', '0', '1', '(x - 1)', 'abs(y)', '(y > 0)');
    const { part } = fc.letrec<{ part: string }>((tie) => ({
      part: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc
          .tuple(
            fc.constantFrom('max(A, B)', 'min(A, B)', '(A*B)', '(A - B)'),
            tie('part'),
            tie('part'),
          )
          .map(([form, a, b]) => form.replace('A', a).replace('B', b)),
      ),
    }));
    const order = fc.constantFrom('<', '<=', '>', '>=');
    const points = [-1, 0, 1, 2].flatMap((x) =>
      [-1, 0, 1].flatMap((y) => [0, 1].map((t) => [x, y, t])),
    );
    fc.assert(
      fc.property(part, order, fc.oneof(fc.constant('0'), part), (left, operation, right) => {
        const typed = parseWith(
          { names, values: new Map(), functions: new Map() },
          `${left} ${operation} ${right}`,
          {},
        );
        const opened = { ...typed, expression: withParallelSwitches(typed.expression) };
        return points.every(([x, y, t]) => valueOf(opened, x, y, t) === valueOf(typed, x, y, t));
      }),
      { seed: 7, numRuns: 150 },
    );
  });
});

describe('the solution jumps', () => {
  it.each<[object, number[]]>([
    [{ initial: 'sin(pi*x)*sin(3*pi*y)' }, []],
    [{ initial: 'sqrt(x*(1 - x)*y*(1 - y))' }, []],
    [{ initial: 'sin(pi*x)*y' }, [0]],
    [{ initial: 'abs(y - 0.5) + where(x < 0.5, x, 1 - x)', ...INSULATED }, []],
    [{ initial: '(abs(y - 0.3) < 1e-4)*(abs(x - 0.6) < 1e-4)', ...INSULATED }, [0]],
    [{ initial: 'hypot(x - 0.5, y - 0.5) < 0.2', ...INSULATED }, [0]],
    [{ initial: 'cos(2*pi*(x + y))', boundary: 'periodic' }, []],
    [{ initial: 'y', boundary: 'periodic' }, [0]],
    [{ boundary: 'u = (t > 0.25) + abs(t - 0.5) - 0.5' }, [0.25]],
    [{ boundary: 'u = (t > 0)' }, [0]],
    [{ boundary: 'u_n = (t > 0.25)' }, []],
  ])('for %j at %j', (keys, times) => {
    expect(dataOf(keys).jumpTimes).toEqual(times);
  });

  it('not for the start of an unknown that does not diffuse', () => {
    expect(
      dataOf({ initial: { u: 0, v: 'x < 0.5' } }, [`${HEAT} + v`, 'v_t = u']).jumpTimes,
    ).toEqual([]);
  });

  it.each([
    ['sin(pi*x)*1e9', []],
    ['sqrt(x*(1 - x))', []],
    [
      '1e-9',
      [
        [0, 1],
        [1, 1],
      ],
    ],
    ['x*(abs(t - 0.7) < 1e-5)', [[1, 1]]],
    [
      't*(0.2 < x < 0.4)',
      [
        [0.2, 1],
        [0.4, 1],
      ],
    ],
  ])('for ever, with the top at %s, at %j', (value, places) => {
    expect(withTop(value).spots.map(({ at }) => at)).toEqual(places);
  });

  it('where the ends of a side are joined, within boxes that stay in the rectangle', () => {
    const boundary = { left: 'periodic', bottom: 'u_y = 0', top: 'u = x' };
    expect(dataOf({ domain: { x: [0, 100], y: [0, 200] }, boundary }).spots).toEqual([
      { at: [0, 200], x: [0, 1], y: [198, 200] },
      { at: [100, 200], x: [99, 100], y: [198, 200] },
    ]);
  });
});

it.each([
  ['((x - 0.3)^2 + (y - 0.6)^2 < 1e-8)', 'a curve'],
  ['(x < y)*u', 'a curve'],
  ['(x + y > 1)*(y > 0.9)', 'a curve'],
  ['(x < y)*(abs(t - 0.5) < 0.1)', 'a curve'],
  ['abs(x - y)/(x - y)', 'a curve'],
  ['(y < t)', 'a line that moves'],
  ['abs(x - y)', undefined],
  ['where(x < t, sqrt(t - x), 0)', undefined],
  ['(x + y > 3) + (x + y > 0)', undefined],
  ['(u > x + y)', undefined],
])('a source %s jumps along %s', (source, kind) => {
  expect(dataOf({}, `${HEAT} + ${source}`).curvedJump).toEqual(
    kind && expect.stringContaining(`The source jumps along ${kind}`),
  );
});

it.each<[object, string[]]>([
  [{ initial: 'sin(pi*x)*sin(pi*y)', exact: 'exp(-2*pi^2*t)*sin(pi*x)*sin(pi*y)' }, []],
  [{ initial: 'x*y*(1 - y)' }, ['where the right boundary condition asks for 0.']],
  [{ initial: 'y', boundary: 'periodic' }, ['differs on the bottom and top sides']],
  [{ boundary: { top: 'u = t', others: 'u = 0' } }, ['jump at (x, y) = (0, 1), (1, 1),']],
  [{ initial: 'x < y', ...INSULATED }, ['so the error is estimated']],
  [{ exact: 'x' }, ['The exact solution starts from']],
  [{ exact: 't*y' }, ['where the left boundary condition asks for 0']],
])('notes for %j say %j', (keys, notes) => {
  expect(problemNotes(plane(HEAT, keys))).toEqual(
    notes.map((note): unknown => expect.stringContaining(note)),
  );
});

describe('the linear form', () => {
  it('takes a carried flux apart, on the sides too', () => {
    const form = linearForm(
      plane('u_t + div([x, y^2]*u) + 3*u_y = 2*Δu - u + t', {
        boundary: { right: '2*u_x = x*u', top: 'u_y + 2*u = x', others: 'u = 0' },
      }),
    );
    if (!form) throw new Error('It has none');
    const { convection, reaction, source, sides } = form;
    const formulas = [
      ...convection,
      reaction,
      source,
      sides.right.alpha,
      sides.top.alpha,
      sides.top.value,
    ];
    expect(formulas.map((formula) => valueOf(formula, 0.25, 0.5, 7))).toEqual([
      0.25, 3.25, 3, 7, -1, 4, 0.5,
    ]);
  });

  it.each<[string, object?]>([
    [`${HEAT} + u^2`],
    [`${HEAT} + u*u_y`],
    [`${HEAT} + u_xy`],
    [`${HEAT} + ((y < 0.5)*u)_y`],
    [`${HEAT} + (y*u)_y`, { boundary: 'periodic' }],
    [HEAT, { boundary: 'u_n = -u^4' }],
  ])('does not exist for %s with %j', (equation, keys) => {
    expect(linearForm(plane(equation, keys))).toBeUndefined();
  });

  it('is steady unless the operator depends on t', () => {
    const problems = [
      plane(`${HEAT} + t`),
      plane(`${HEAT} + t*u`),
      plane(HEAT, { boundary: 'u_n = t*u' }),
    ];
    expect(problems.map(isSteady)).toEqual([true, false, false]);
  });
});
