// Random systems, each term with its text and with its value by difference quotients.
import { expect, it } from 'vitest';
import { evaluateExpression } from '../../../src-core/formula/evaluate.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import { RADIAL_POWER } from '../../../src-core/problem/problem.ts';
import { Random } from '../../support/random.ts';

type Field = (x: number, t: number) => number;
/** A piece of an equation, and its value on given unknowns. */
type Piece = { text: string; on: (unknowns: Field[]) => Field };

const NAMES = ['u', 'c_A', 'S'];
const STEP = 2e-3;
/** Rates may be large, so time takes a finer step. */
const TIME_STEP = 1e-6;

const slope = (f: (v: number) => number, v: number, h = STEP) =>
  (8 * (f(v + h) - f(v - h)) - f(v + 2 * h) + f(v - 2 * h)) / (12 * h);
const inX =
  (f: Field): Field =>
  (x, t) =>
    slope((v) => f(v, t), x);
const inT =
  (f: Field): Field =>
  (x, t) =>
    slope((v) => f(x, v), t, TIME_STEP);
const divergence =
  (f: Field, m: number): Field =>
  (x, t) =>
    slope((v) => v ** m * f(v, t), x) / x ** m;

const unknown = (i: number): Piece => ({ text: NAMES[i], on: (all) => all[i] });
const derived = (text: string, { on }: Piece, map: (f: Field) => Field): Piece => ({
  text,
  on: (all) => map(on(all)),
});
const slopeOf = (i: number) => derived(`${NAMES[i]}_x`, unknown(i), inX);
const combined = (
  text: string,
  pieces: Piece[],
  value: (values: number[], x: number, t: number) => number,
): Piece => ({
  text,
  on: (all) => (x, t) =>
    value(
      pieces.map(({ on }) => on(all)(x, t)),
      x,
      t,
    ),
});
const times = (a: Piece, b: Piece) => combined(`${a.text}*${b.text}`, [a, b], ([p, q]) => p * q);
const plus = (a: Piece, b: Piece) => combined(`(${a.text} + ${b.text})`, [a, b], ([p, q]) => p + q);

/** A positive formula, which increases with its unknown unless it has none. */
function factor(random: Random, i: number): Piece {
  const [c, w] = [random.between(0.5, 2), NAMES[i]];
  const [text, value] = random.pick<[string, (v: number, x: number, t: number) => number]>([
    [`${c}*${w}`, (v) => c * v],
    [`(${c} + ${w}^2)`, (v) => c + v ** 2],
    [`(${w}/(${c} + ${w}))`, (v) => v / (c + v)],
    [`exp(${c}*${w}/(1 + x))`, (v, x) => Math.exp((c * v) / (1 + x))],
    [`(1 + t)*${w}^${c}`, (v, _, t) => (1 + t) * v ** c],
    [`(x*${w} + ${c})`, (v, x) => x * v + c],
  ]);
  return combined(text, [unknown(i)], ([v], x, t) => value(v, x, t));
}

function drawEquation(random: Random, i: number, m: number): [left: Piece, right: Piece] {
  const any = () => random.pick([0, 1, 2]);
  const weight = () =>
    random.pick([
      factor(random, any()),
      combined('2', [], () => 2),
      combined('(1 + x^2)', [], (_, x) => 1 + x * x),
    ]);
  const div = (flux: Piece) => derived(`div(${flux.text})`, flux, (f) => divergence(f, m));
  const grad = (of: Piece) => derived(`(${of.text})_x`, of, inX);
  const rate = (of: Piece) => derived(`(${of.text})_t`, of, inT);
  const bent = combined(`tanh(${NAMES[i]}_x)`, [slopeOf(i)], ([s]) => Math.tanh(s));
  const conduction = () =>
    times(
      weight(),
      div(
        random.pick([
          times(weight(), slopeOf(i)),
          grad(factor(random, i)),
          times(factor(random, any()), plus(slopeOf(i), slopeOf(Math.min(any(), i)))),
          plus(slopeOf(i), factor(random, any())),
          bent,
        ]),
      ),
    );
  const others = random.several(0, 3, () =>
    random.pick([
      conduction(),
      times(weight(), grad(factor(random, any()))),
      times(slopeOf(any()), slopeOf(any())),
      times(factor(random, any()), factor(random, any())),
    ]),
  );
  const own = random.pick([rate(factor(random, i)), times(weight(), rate(unknown(i)))]);
  const left =
    i > 0 && random.chance(0.4)
      ? plus(
          own,
          times(
            combined('0.001', [], () => 0.001),
            rate(factor(random, i - 1)),
          ),
        )
      : own;
  return [left, others.reduce(plus, conduction())];
}

it.each(Array.from({ length: Number(process.env.EQUATION_RUNS ?? 8) }, (_, seed) => seed))(
  'has the rates and the fluxes of the system as typed, for seed %i',
  (seed) => {
    const random = new Random(seed);
    const symmetry = random.pick(['slab', 'cylinder', 'sphere'] as const);
    const m = RADIAL_POWER[symmetry];
    const profiles = NAMES.map((): Field => {
      const [level, wave, phase] = [
        random.between(1, 2),
        random.between(1, 3),
        random.between(0, 6),
      ];
      return (x) => level + 0.3 * Math.sin(wave * x + phase);
    });
    const [place, time] = [random.between(0.6, 1.4), random.between(0, 1)];
    const equations = NAMES.map((_, i) => drawEquation(random, i, m));
    // Conditions that the profiles meet, coupled in their slopes.
    const conditionsAt = (end: number) =>
      NAMES.map((_, i) => {
        const { text, on } = plus(
          times(factor(random, i), slopeOf(i)),
          i > 0 ? slopeOf(i - 1) : factor(random, 2),
        );
        return `${text} = ${on(profiles)(end, time)}`;
      }).toReversed();
    const { system, domain } = buildProblem({
      equation: equations.map(([left, right]) => `${left.text} = ${right.text}`),
      symmetry,
      domain: [0.5, 1.5],
      finalTime: 1,
      initial: Object.fromEntries(NAMES.map((name) => [name, 1])),
      boundary: { left: conditionsAt(0.5), right: conditionsAt(1.5) },
    });

    const field =
      ({ expression }): Field =>
      (x, t) =>
        evaluateExpression(
          expression,
          x,
          t,
          profiles.flatMap((each) => [each(x, t), inX(each)(x, t)]),
        );
    const solutions = system.map(({ capacity, diffusion, flux, source, boundary }, i): Field => {
      const whole: Field = (x, t) =>
        field(diffusion)(x, t) * inX(profiles[i])(x, t) + field(flux)(x, t);
      for (const [k, { value }] of [boundary.left, boundary.right].entries()) {
        expect(value.text).not.toContain('_x');
        expect(field(value)(domain[k], time)).toBeCloseTo((2 * k - 1) * whole(domain[k], time), 7);
      }
      const rate =
        (divergence(whole, m)(place, time) + field(source)(place, time)) /
        field(capacity)(place, time);
      return (x, t) => profiles[i](x, t) + rate * (t - time);
    });
    for (const sides of equations) {
      const [left, right] = sides.map(({ on }) => on(solutions)(place, time));
      expect(Math.abs(left - right)).toBeLessThan(1e-6 * (1 + Math.abs(right)));
    }
  },
);
