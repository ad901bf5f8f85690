import { expect, test } from 'vitest';
import { evaluateExpression } from '../../src-core/formula/evaluate.ts';
import { DIRECTIONS } from '../../src-core/formula/plane.ts';
import { buildProblem } from '../../src-core/index.ts';
import { type Rectangle, SIDE_NAMES } from '../../src-core/problem/rectangle/rectangle.ts';
import { kindOf } from '../support/kinds.ts';
import { RECTANGLE_ROUND } from '../support/rectangle/kinds.ts';
import { drawRectangleTrial } from '../support/rectangle/trial.ts';
import { derivative, expectBalanced, substituted } from './balances.ts';

/** RECTANGLE_DRAWS=1000 checks every problem of the soak. By default, one of each kind. */
const SEEDS = process.env.RECTANGLE_DRAWS
  ? [...Array(Number(process.env.RECTANGLE_DRAWS)).keys()]
  : [...new Set(RECTANGLE_ROUND)].map((kind) => RECTANGLE_ROUND.indexOf(kind));

/**
 * The step of the differences, as a share of the extent. A series has more rounding than a formula,
 * and its layers are as thin as the shorter side. Far from the origin both steps are still exact.
 */
const STEP = { formula: 2 ** -15, series: 2 ** -13 };
const MARGIN = 2 ** -33;

/** Of fourth order, from one side: that of the sign of h. */
const slopeFrom = (f, at, h) =>
  [-25, 48, -36, 16, -3].reduce((sum, weight, k) => sum + weight * f(at + k * h), 0) / (12 * h);

test.each(SEEDS.map((seed) => [kindOf(seed, RECTANGLE_ROUND), seed] as const))(
  'the closed form of the kind %s, seed %d, solves the problem as it is read',
  (kind, seed) => {
    const { file, unknowns, lines, instants, isRough } = drawRectangleTrial(seed, kind).known;
    const { finalTime } = file;
    const { extent, equations } = buildProblem(file).rectangle as Rectangle;
    expect(equations.map(({ unknown }) => unknown)).toEqual(unknowns.map(({ name }) => name));
    const lengths = extent.map(([from, to]) => to - from);
    const steps = lengths.map((length) =>
      isRough ? STEP.series * Math.min(...lengths) : STEP.formula * length,
    );
    const t = 0.87193 * finalTime;
    const fields = unknowns.map(({ at }) => at(t));
    const moved = (point, d, to) => point.with(d, to);
    // One point anywhere, and one just before the first lines, where a narrow feature is.
    const anywhere = extent.map(([from], d) => from + ([1791, 2531][d] / 4096) * lengths[d]);
    const clearance = isRough ? 50 : 30;
    const points = [anywhere, anywhere.map((at, d) => (lines[d][0] ?? at) - clearance * steps[d])];

    /** `signs` say on which side of the point each slope is taken. */
    const stateAt = (point, signs = [1, 1]) =>
      fields.map((u) => [
        u(...point),
        ...DIRECTIONS.map((d) =>
          slopeFrom((at) => u(...moved(point, d, at)), point[d], signs[d] * steps[d]),
        ),
      ]);
    const valueOf = ({ expression }, point, signs?) =>
      evaluateExpression(
        substituted(expression, [point[1], ...stateAt(point, signs).flat()]),
        point[0],
        t,
      );

    for (const [i, equation] of equations.entries()) {
      const { at, size } = unknowns[i];
      const flux = (d, point, sign = 1) => {
        const signs = [1, 1].with(d, sign);
        return (
          valueOf(equation.diffusion[d], point, signs) * stateAt(point, signs)[i][1 + d] +
          valueOf(equation.flux[d], point, signs)
        );
      };
      const capacity = valueOf(equation.capacity, anywhere);
      const fluxUnits = lengths.map(
        (length, d) =>
          size *
          ((capacity * length) / finalTime + valueOf(equation.diffusion[d], anywhere) / length),
      );
      for (const point of points) {
        expectBalanced(
          'the equation',
          10 * (fluxUnits[0] / lengths[0] + fluxUnits[1] / lengths[1]),
          -valueOf(equation.capacity, point) *
            derivative((time) => at(time)(...point), t, 1e-5 * finalTime),
          ...DIRECTIONS.map((d) =>
            derivative((place) => flux(d, moved(point, d, place)), point[d], 2 * steps[d]),
          ),
          valueOf(equation.source, point),
        );
        const start = substituted(equation.initial.expression, [point[1]]);
        const early = at(1e-18 * finalTime)?.(...point);
        if (early !== undefined)
          expectBalanced('the start', size, evaluateExpression(start, point[0], 0), -early);
        for (const instant of instants) {
          const [before, after] = [-1, 1].map((by) => at(instant * (1 + by * 1e-15))(...point));
          expectBalanced('an instant', size, before, -after);
        }

        for (const d of DIRECTIONS) {
          const beside = (place, sign) => moved(point, d, place + sign * MARGIN * lengths[d]);
          const fluxBeside = (place, sign) => flux(d, beside(place, sign), sign);
          const join = (what, below, above) => {
            const [lower, upper] = [beside(below, -1), beside(above, 1)];
            if (valueOf(equation.diffusion[d], point) === 0) return;
            expectBalanced(what, 10 * size, fields[i](...lower), -fields[i](...upper));
            expectBalanced(what, 100 * fluxUnits[d], fluxBeside(below, -1), -fluxBeside(above, 1));
          };
          for (const line of lines[d]) join('a line', line, line);
          for (const [end, name] of SIDE_NAMES[d].entries()) {
            const { type, value } = equation.sides[name];
            const [wall, inward] = [extent[d][end], 1 - 2 * end];
            const data = valueOf(value, moved(point, d, wall), [1, 1].with(d, inward));
            if (type === 'periodic') join('the seam', extent[d][1], extent[d][0]);
            if (type === 'dirichlet')
              expectBalanced('a value', 10 * size, fields[i](...beside(wall, inward)), -data);
            if (type === 'neumann')
              expectBalanced('a flux', 10 * fluxUnits[d], inward * fluxBeside(wall, inward), data);
          }
        }
      }
    }
  },
);
