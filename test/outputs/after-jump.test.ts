import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { AfterJump } from '../../src-core/outputs/after-jump.ts';
import { Composition } from '../../src-core/outputs/composition.ts';
import { DataRanges } from '../../src-core/outputs/data-ranges.ts';
import { flatPiece } from '../../src-core/outputs/piece.ts';
import { valueAt } from '../../src-core/outputs/reductions.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';
import { expectEnclosed } from './support.ts';

const T = 1e-6;
const SEALED = { type: 'neumann' } as const;

describe('the enclosure just after a jump', () => {
  // In each case one term of the bound carries the solution away from its initial values.
  it.each<[string, Partial<ProblemFile>]>([
    ['a source', { source: 1000, exact: '1000t' }],
    ['a reaction', { initial: 1, reaction: -1e4, exact: 'exp(1e4 t)' }],
    ['a wall', { boundary: { left: { value: 1 } }, exact: 'erfc(x/(2 sqrt(t)))' }],
    ['diffusion', { diffusion: 9, initial: 'x > 0.5', exact: 'erfc((0.5 - x)/(6 sqrt(t)))/2' }],
    [
      'a drift',
      { convection: 3e4, initial: 'x > 0.5', exact: 'erfc((0.5 + 3e4 t - x)/(2 sqrt(t)))/2' },
    ],
    [
      'a slope',
      {
        initial: 'sin(10x)',
        boundary: { right: { value: 'sin(10) exp(-100t)' } },
        exact: 'sin(10x) exp(-100t)',
      },
    ],
    [
      'a flux',
      {
        boundary: { left: { type: 'neumann', value: 1 } },
        exact: '2 sqrt(t/pi) exp(-x^2/(4t)) - x erfc(x/(2 sqrt(t)))',
      },
    ],
    [
      'a Robin end',
      {
        initial: 1,
        boundary: { left: { type: 'robin', alpha: 20 }, right: SEALED },
        exact: 'erf(x/(2 sqrt(t))) + exp(20x + 400t) erfc(x/(2 sqrt(t)) + 20 sqrt(t))',
      },
    ],
  ])('covers %s, and is narrow away from the jump', (_, file) => {
    const boundary = { left: SEALED, right: SEALED };
    const problem = buildProblem({ domain: [0, 1], finalTime: T, boundary, ...file });
    const data = new DataRanges(problem, locateBreaks(problem));
    const initial = new Composition(problem.initial, data.initial.breaks.list, 1)
      .apply([flatPiece(0, 1, { lower: 0, upper: 0 })], [])
      .pieces.sort((a, b) => a.left - b.left);
    const { pieces, size } = new AfterJump(data, 1, initial, [0, T]);

    for (const x of [0, 1e-3, 5e-3, 0.15, 0.485, 0.499, 0.502, 0.525, 0.8, 1]) {
      const u = evaluate(parseFormula(file.exact ?? NaN), x, T);
      const isFar = x === 0.15 || x === 0.8;
      expectEnclosed(valueAt(pieces, { lower: x, upper: x }), u, isFar ? 0.6 : 2.1);
      expect(size).toBeGreaterThanOrEqual(Math.abs(u));
    }
  });
});
