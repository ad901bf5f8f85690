// Random equations are evaluated as typed, by differences, and compared with their normal form.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Formula } from '../../../src-core/formula/expression.ts';
import { placeOfSide, SIDE_NAMES } from '../../../src-core/problem/rectangle/rectangle.ts';
import { equationsOf, plane, valueOf } from './support.ts';

const RUNS = Number(process.env.EQUATION_RUNS ?? 6);
const STEP = 1e-4;
const TIME = 0.4;

type Field = (x: number, y: number) => number;
type Typed = readonly [text: string, field: Field];

const u: Field = (x, y) => 1 + 0.5 * Math.sin(x + 2 * y) + 0.3 * x * y;

function along(direction: number, field: Field): Field {
  const [dx, dy] = direction === 0 ? [STEP, 0] : [0, STEP];
  return (x, y) => (field(x + dx, y + dy) - field(x - dx, y - dy)) / (2 * STEP);
}

function times(...factors: Field[]): Field {
  return (x, y) => factors.reduce((all, factor) => all * factor(x, y), 1);
}

function plus(...terms: Field[]): Field {
  return (x, y) => terms.reduce((all, term) => all + term(x, y), 0);
}

const [ux, uy] = [along(0, u), along(1, u)];
const divergence = (first: Field, second: Field): Field => plus(along(0, first), along(1, second));

/** All are at least 1, and increase with u. */
const factor = fc.constantFrom<Typed>(
  ['2', () => 2],
  ['(1 + x)', (x) => 1 + x],
  ['exp(y)', (_, y) => Math.exp(y)],
  ['(1 + t)', () => 1 + TIME],
  ['(4/(1 + x*y + y))', (x, y) => 4 / (1 + x * y + y)],
  ['(1 + u^2)', (x, y) => 1 + u(x, y) ** 2],
);

function termOf(...forms: ((k: Typed, l: Typed) => Typed)[]): fc.Arbitrary<Typed> {
  return fc.tuple(fc.constantFrom(...forms), factor, factor).map(([form, k, l]) => form(k, l));
}

const spreading = termOf(
  ([k, K], [l, L]) => [`${l}*div(${k}*grad(u))`, times(L, divergence(times(K, ux), times(K, uy)))],
  ([k, K], [l, L]) => [
    `${k}*u_xx + ${l}*u_yy`,
    plus(times(K, along(0, ux)), times(L, along(1, uy))),
  ],
  ([k, K], [l, L]) => [
    `(${k}*u_x)_x + (${l}*u)_yy`,
    divergence(times(K, ux), along(1, times(L, u))),
  ],
);
const other = termOf(
  ([k, K], [l, L]) => [`dot([${k}, ${l}], grad(u))`, plus(times(K, ux), times(L, uy))],
  ([k, K], [l, L]) => [
    `${l}*div([${k}, x]*u)`,
    times(
      L,
      divergence(
        times(K, u),
        times((x) => x, u),
      ),
    ),
  ],
  ([k, K]) => [`0.1*${k}*u_xy`, times(() => 0.1, K, along(0, uy))],
  ([k, K], [l, L]) => [`${k}*(${l})_y`, times(K, along(1, L))],
);

it('has the rate and the conditions that were typed', () => {
  const terms = fc.tuple(
    fc.array(spreading, { minLength: 1, maxLength: 2 }),
    fc.array(other, { maxLength: 2 }),
  );
  const property = fc.property(factor, terms, factor, factor, ([c, C], parts, [k, K], [h, H]) => {
    const right = parts.flat();
    const [{ capacity, diffusion, flux, source, sides }] = equationsOf(
      plane(`0 = ${right.map(([text]) => text).join(' + ')} - ${c}*u_t`, {
        initial: 1,
        boundary: `${k}*u_n + ${h}*u = x + y`,
      }),
    );
    const at =
      (formula: Formula, slopes = [ux, uy]): Field =>
      (x, y) =>
        valueOf(
          formula,
          x,
          y,
          TIME,
          [u, ...slopes].map((each) => each(x, y)),
        );
    const total = (i: number, slopes = [ux, uy]): Field =>
      plus(times(at(diffusion[i], slopes), slopes[i]), at(flux[i], slopes));

    const rate =
      plus(divergence(total(0), total(1)), at(source))(0.3, 0.7) / at(capacity)(0.3, 0.7);
    expect(rate).toBeCloseTo(plus(...right.map(([, field]) => field))(0.3, 0.7) / C(0.3, 0.7), 4);
    for (const side of SIDE_NAMES.flat()) {
      const { direction, end } = placeOfSide(side);
      const outward = 2 * end - 1;
      const slopes = [ux, uy].with(
        direction,
        (x, y) => (outward * (x + y - H(x, y) * u(x, y))) / K(x, y),
      );
      const [x, y] = [0.3, 0.7].with(direction, end);
      expect(at(sides[side].value)(x, y)).toBeCloseTo(outward * total(direction, slopes)(x, y), 8);
    }
  });
  fc.assert(property, { seed: 12, numRuns: RUNS });
});
