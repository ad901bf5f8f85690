import { SIDES } from '../../../src-core/problem/file.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';
import { unitFile } from '../support.ts';

export const sides = (left: unknown, right = left) => ({ boundary: { left, right } });

/** One equation in u, or a list in u and v, on positive data with no slope at the ends. */
export const systemFile = (equation: string | string[], keys: object = {}) =>
  unitFile({
    equation,
    parameters: { m: 1.5, D: 0.3, K: '1 + u^2' },
    tables: {
      k: [
        [0, 1],
        [3, 2],
      ],
    },
    ...(Array.isArray(equation)
      ? { initial: { u: '1 + x', v: 2 }, ...sides(['u_x = 0', 'v_x = 0']) }
      : { initial: '1 + x', ...sides('u_x = 0') }),
    ...keys,
  });

export const SOLID_BODY = {
  domain: { r: [0, 1] },
  initial: '1 + r^2',
  boundary: { right: 'u = 2' },
};

/** Each unknown's ρ, a, q and f. */
export const formsOf = ({ system }: Problem) =>
  system.map(({ capacity, diffusion, flux, source }) =>
    [capacity, diffusion, flux, source].map(({ text }) => text).join('; '),
  );

/** Each unknown's condition at the left end, and then at the right. */
export const endsOf = ({ system }: Problem) =>
  SIDES.map((side) =>
    system.map(({ boundary }) => `${boundary[side].type} ${boundary[side].value.text}`),
  );
