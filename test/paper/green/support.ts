import fc from 'fast-check';
import { greenConstants } from '../../../src-core/paper/green/constants.ts';
import { decayBounds } from '../../../src-core/paper/green/decay.ts';
import { operatorBounds } from '../../../src-core/problem/operator-bounds.ts';
import { parseProblem } from '../../../src-core/problem/parse.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';

export const DIRICHLET = { type: 'dirichlet' };
export const NEUMANN = { type: 'neumann' };
export const robin = (alpha: number) => ({ type: 'robin', alpha });

/** A problem on [0, 1] up to T = 1, unless the fields say otherwise. */
export function problemWith(fields: object) {
  return parseProblem(JSON.stringify({ domain: [0, 1], finalTime: 1, ...fields }));
}

export function decayOf(problem: Problem) {
  return decayBounds(problem, operatorBounds(problem));
}

export function constantsOf(problem: Problem) {
  return greenConstants(problem, operatorBounds(problem), decayOf(problem));
}

/** Evenly spread, unlike fc.double, which favours tiny values. */
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => +(min + ((max - min) * k) / 1000).toFixed(4));

/** A formula with values in [min, max]. Its jumps lie on a grid of 64 cells, moved by `offset`. */
function coefficient(min: number, max: number, offset: number) {
  const value = between(min, max);
  const blend = (shape: fc.Arbitrary<string>) =>
    fc.tuple(value, value, shape).map(([u, v, s]) => `(${u}) + ((${v}) - (${u}))*(${s})`);
  const place = fc.integer({ min: 4, max: 44 }).map((k) => (k + offset) / 64);
  return fc.oneof(
    value.map(String),
    blend(fc.constant('x')),
    blend(between(1, 7).map((k) => `sin(${k}*x)^2`)),
    blend(place.map((at) => `(x > ${at})*(x < ${at + 0.25})`)),
  );
}

const end = fc.oneof(
  fc.constant(DIRICHLET),
  fc.constant(NEUMANN),
  between(-1, 1).map(robin),
  between(0, 30).map(robin),
);

/** Operators that 64 cells resolve, with every kind of coefficient and end. */
export const randomProblem = fc
  .record({
    finalTime: between(0.05, 2),
    diffusion: coefficient(0.3, 3, 0),
    convection: fc.oneof(fc.constant('0'), coefficient(-4, 4, 0)),
    reaction: fc.oneof(fc.constant('0'), coefficient(-25, 25, 0.5)),
    boundary: fc.record({ left: end, right: end }),
  })
  .map(problemWith);
