import { expect, test } from 'vitest';
import { evaluateExpression } from '../../src-core/formula/evaluate.ts';
import { buildProblem } from '../../src-core/index.ts';
import { drawProblem, kindOf, NONLINEAR_ROUND } from '../support/kinds.ts';
import { eachUnknown } from '../support/known-problem.ts';
import { Random } from '../support/random.ts';
import { derivative, expectBalanced, substituted } from './balances.ts';

/** NONLINEAR_DRAWS=5000 checks every problem of the soak. By default, one of each kind. */
const SEEDS = process.env.NONLINEAR_DRAWS
  ? [...Array(Number(process.env.NONLINEAR_DRAWS)).keys()]
  : [...new Set(NONLINEAR_ROUND)].map((kind) => NONLINEAR_ROUND.indexOf(kind));

test.each(SEEDS.map((seed) => [kindOf(seed, NONLINEAR_ROUND), seed] as const))(
  'the closed form of the kind %s, seed %d, solves the problem as it is read',
  (kind, seed) => {
    const known = drawProblem(kind, new Random(seed));
    const unknowns = eachUnknown(known);
    const { system = [], domain, finalTime } = buildProblem(known.file);
    expect(system.map(({ unknown }) => unknown)).toEqual(
      unknowns.map(({ names }) => names.unknown),
    );
    const [left, right] = domain;
    const length = right - left;
    const [x, t, nudge] = [left + 0.43719 * length, 0.87193 * finalTime, 1e-11 * length];
    const valueOf = ({ expression }, place) => {
      const inputs = unknowns.flatMap(({ at }) => [at(t)?.value(place), at(t)?.slope(place)]);
      return evaluateExpression(substituted(expression, inputs), place, t);
    };

    for (const [i, equation] of system.entries()) {
      const { at, size, m, kinks } = unknowns[i];
      const u = (place, time = t) => at(time)?.value(place) ?? NaN;
      const flux = (place) =>
        valueOf(equation.diffusion, place) * (at(t)?.slope(place) ?? NaN) +
        valueOf(equation.flux, place);
      const capacity = valueOf(equation.capacity, x);
      const fluxUnit = (capacity * size * length) / finalTime;
      expectBalanced(
        'the equation',
        fluxUnit / length,
        -capacity * derivative((time) => u(x, time), t, 1e-5 * finalTime),
        derivative((place) => place ** m * flux(place), x, 2e-5 * length) / x ** m,
        valueOf(equation.source, x),
      );
      const start = evaluateExpression(equation.initial.expression, x, 0);
      if (at(0)) expectBalanced('the start', size, start, -u(x, 0));
      for (const kink of kinks) {
        const point = equation.points.find((each) => each.at === kink);
        const strength = point ? valueOf(point.value, kink) : 0;
        expectBalanced('a kink', fluxUnit, flux(kink + nudge), -flux(kink - nudge), strength);
      }
      for (const [end, place, outward] of [
        [equation.boundary.left, left, -1],
        [equation.boundary.right, right, 1],
      ] as const) {
        const value = valueOf(end.value, place);
        if (end.type === 'dirichlet') expectBalanced('a value', size, u(place), -value);
        if (end.type === 'neumann')
          expectBalanced('a flux', fluxUnit, outward * flux(place), -value);
      }
      if (equation.boundary.left.type === 'periodic') {
        expectBalanced('the seam', size, u(left), -u(right));
        expectBalanced('the flux at the seam', fluxUnit, flux(left), -flux(right));
      }
    }
  },
);
