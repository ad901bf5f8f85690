import { describe, expect, it } from 'vitest';
import { buildProblem, problemErrors, readSession, writeSession } from '../../src-core/index.ts';
import { crossings, draggedEnd, movedCut } from '../../src-renderer/charts/cuts.ts';
import { readout } from '../../src-renderer/charts/readout.ts';
import { EquationEdits } from '../../src-renderer/editor/equation-edits.ts';
import { placeFaults } from '../../src-renderer/editor/layout.ts';
import { setCoordinate } from '../../src-renderer/editor/names.ts';
import { readField, writeField } from '../../src-renderer/editor/paths.ts';
import { openSides, ShapeEdits } from '../../src-renderer/editor/shape.ts';
import { chartColumns } from '../../src-renderer/export/chart-columns.ts';
import { draftOf, sessionOf } from '../../src-renderer/state/session.ts';
import { FIRST_SETTINGS, formOf, suitedForm } from '../../src-renderer/state/settings-form.ts';
import { omissionInWords } from '../../src-renderer/views/coverage.ts';
import { planeAccuracy } from '../../src-renderer/views/rectangle/accuracy.ts';
import {
  cutChart,
  planeMap,
  probeOutput,
  stillOf,
  valuesAt,
} from '../../src-renderer/views/rectangle/charts.ts';
import { finalPlane, planeHistory } from '../../src-renderer/views/rectangle/plane-history.ts';
import { unknownsIn } from '../../src-renderer/views/unknowns.ts';
import { samplingFor } from '../../src-renderer/worker/sampling.ts';
import { TASKS } from '../../src-renderer/worker/tasks.ts';

/** u = exp(−5t) sin x sin 2y. One Euler step of length t gives sin x sin 2y / (1 + 5t). */
const PLATE = {
  equation: 'u_t = laplacian(u)',
  domain: { x: [0, 'pi'], y: [0, 'pi/2'] },
  finalTime: 0.2,
  initial: 'sin(x)*sin(2*y)',
  exact: 'exp(-5*t)*sin(x)*sin(2*y)',
  boundary: { left: 'u = 0', right: 'u = 0', bottom: 'u = 0', top: 'u = 0' },
};
const exact = (x, y, t) => Math.exp(-5 * t) * Math.sin(x) * Math.sin(2 * y);

describe('the problem panel', () => {
  const ROD = { ...PLATE, domain: [0, 'pi'], boundary: { left: 'u = 0', right: 'u_x = 1' } };

  it('loses nothing between an interval and a rectangle', () => {
    const [edits, file] = [new ShapeEdits(), { ...structuredClone(ROD), symmetry: 'sphere' }];
    edits.toRectangle(file);
    writeField(file, 'domain.3', 'pi/2');
    writeField(file, 'boundary.top', 'u = 2');
    const rectangle = structuredClone(file);
    expect([file.domain, file.symmetry]).toEqual([PLATE.domain, undefined]);
    edits.toInterval(file);
    expect(file).toEqual({ ...ROD, symmetry: 'sphere' });
    edits.toRectangle(file);
    expect(file).toEqual(rectangle);
  });

  it('joins either pair of sides, and brings their conditions back', () => {
    const [edits, file] = [new ShapeEdits(), structuredClone(PLATE)];
    edits.join(file, 1, true);
    expect([openSides(file), problemErrors(file)]).toEqual([['left', 'right'], []]);
    edits.join(file, 0, true);
    expect(file.boundary).toBe('periodic');
    edits.join(file, 1, false);
    expect(openSides(file)).toEqual(['bottom', 'top']);
    edits.join(file, 0, false);
    expect(file).toEqual(PLATE);
  });

  it.each([
    ['u_t = u_xx + u_yy', { x: [0, 'pi'], y: [0, 1] }],
    ['u_t = (r*u_r)_r/r + u_zz', { r: [0, 'pi'], z: [0, 1] }],
  ])('follows %s to a rectangle as it is typed', (equation, domain) => {
    const [edits, file] = [new EquationEdits(), structuredClone(ROD)];
    for (let k = 0; k <= equation.length; k++) edits.write(file, 0, equation.slice(0, k));
    expect(file.domain).toEqual(domain);
  });

  it('keeps the two coordinates apart', () => {
    const file = structuredClone(PLATE);
    expect(() => setCoordinate(file, 'x', 1)).toThrow(/other coordinate/);
    setCoordinate(file, 'depth', 1);
    expect([Object.keys(file.domain), readField(file, 'domain.3')]).toEqual([
      ['x', 'depth'],
      'pi/2',
    ]);
  });

  it.each([
    ['domain.2', 'sin('],
    ['domain.3', '-1'],
    ['domain.1', 'L'],
    ['boundary.top', ''],
    ['boundary.bottom', 'u_x = 0'],
  ])('shows a fault of %s at that field', (path, text) => {
    const file = structuredClone(PLATE);
    writeField(file, path, text);
    expect([...placeFaults(file, problemErrors(file)).keys()]).toEqual([path]);
  });

  it('suits the settings to dear steps, unless the user has edited them', () => {
    expect(suitedForm(true, suitedForm(false)).method).toBe('radau');
    expect(suitedForm(true, formOf(FIRST_SETTINGS)).method).toBe(FIRST_SETTINGS.method);
  });
});

describe('a cut', () => {
  const points = Array.from({ length: 41 }, (_, k) => k);
  const grid = { x: points, y: points };

  it('follows a row, a column or a diagonal that a drag is close to', () => {
    const ends = [
      [35, 7],
      [3, 40],
      [35, 33],
      [35, 20],
    ].map((to) => draggedEnd(grid, [5, 5], to));
    expect(ends).toEqual([
      [35, 5],
      [5, 40],
      [33, 33],
      [35, 20],
    ]);
  });

  it('keeps its direction when it is moved against a side', () => {
    const cut = [
      [0, 5],
      [30, 40],
    ];
    expect(movedCut(grid, cut, [0, 1], [1, 1])).toEqual([
      [1, 5],
      [31, 40],
    ]);
  });

  it('crosses each row once if it is steep', () => {
    expect(
      crossings(grid, [
        [1, 2],
        [0, 0],
      ]),
    ).toEqual([
      [1, 2],
      [0.5, 1],
      [0, 0],
    ]);
  });
});

it('very many listed times get fewer points', () => {
  const { samples } = samplingFor(buildProblem({ ...PLATE, times: '0:T/1000:T' }));
  expect(samples ** 2 * 1001).toBeLessThanOrEqual(1e6);
});

describe('one Euler step on a plate', async () => {
  const [problem, settings] = [buildProblem(PLATE), { method: 'euler' }];
  const { value: result } = await TASKS.solve(problem, { ...settings, steps: 1 }, {}).next();
  const [unknown] = unknownsIn(result, problem);
  const history = planeHistory(unknown);
  const { x, y } = history.grid;

  it('has the true solution in its map and probes, and its own error beside it', () => {
    const {
      x: xs,
      y: ys,
      u,
      radius,
    } = Object.fromEntries(
      chartColumns(planeMap(stillOf(history, 'solution', 25))).map(({ name, values }) => [
        name,
        values,
      ]),
    );
    expect(
      u.filter((value, n) => !(Math.abs(value - exact(xs[n], ys[n], 0.1)) <= radius[n])),
    ).toEqual([]);
    const probe = valuesAt(history, [1, 0.3]);
    expect(probe.y[50]).toBeCloseTo(exact(x[25], y[15], 0.2), 3);
    for (const each of [history, finalPlane(unknown)]) {
      const { levels } = stillOf(each, 'error', each.solution.x.length - 1, 'own').scale;
      expect(levels[1]).toBeCloseTo(1 / 2 - Math.exp(-1), 2);
    }
  });

  it('bounds an oblique cut only at the points that it meets', () => {
    const cut = [
      [x[0], y[10]],
      [x[60], y[30]],
    ];
    const [line, bounds] = cutChart(stillOf(history, 'solution', 50), cut).series;
    expect([line.label, line.y.length, bounds.y.length]).toEqual(['u, interpolated', 61, 21]);
    for (const [k, high] of bounds.y.entries()) {
      const value = exact(x[3 * k], y[10 + k], 0.2);
      expect([bounds.low[k] <= value, value <= high]).toEqual([true, true]);
    }
  });

  it('offers an output for a probe that stays within the sides', () => {
    const formula = probeOutput(history, [x[40], y[80]]);
    expect(formula).toBe(`u(1.5708, ${Math.PI / 2})`);
    expect(problemErrors({ ...PLATE, outputs: { formula } })).toEqual([]);
  });

  it('claims nothing within a spot', () => {
    const spot = { at: [x[40], y[40]], x: [0.1, 3], y: [0.01, 1.56] };
    const spotted = structuredClone({ ...result, history: { ...result.history, spots: [spot] } });
    spotted.field.error[1][40 * 81 + 40] = 100;
    expect(omissionInWords(spotted)).toBe('Earlier times are not covered.');
    const within = planeHistory(unknownsIn(spotted, problem)[0]);
    const still = stillOf(within, 'solution', 50);
    expect(readout(planeMap(still), 1, 1).lines[0].value).toMatch(/no bound/);
    expect(valuesAt(within, [1, 1]).radius[50]).toBe(Infinity);
    const band = cutChart(still, [
      [x[0], y[40]],
      [x[80], y[40]],
    ]).series[1];
    expect([band.y[1], band.y[40]].map(Number.isNaN)).toEqual([false, true]);
    expect(planeAccuracy([within], 50).join(' ')).toMatch(/outside the spots.*dashed ring/);
  });

  it('keeps its final state in a draft, at a small part of the size', () => {
    const inputs = { problem: PLATE, settings };
    const text = writeSession(draftOf(sessionOf(inputs, { ...inputs, result }, [])));
    expect(text.length).toBeLessThan(1e6);
    const [stored] = unknownsIn(readSession(text).runs[0].result, problem);
    expect(finalPlane(stored).solution).toEqual(finalPlane(unknown).solution);
  });
});
