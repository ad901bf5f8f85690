import { describe, expect, it } from 'vitest';
import { findBreaks } from '../../../src-core/formula/enclosure/breaks.ts';
import { Encloser } from '../../../src-core/formula/enclosure/encloser.ts';
import { tablesOutOfRange } from '../../../src-core/formula/enclosure/table-range.ts';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../../src-core/formula/parse.ts';
import { compileSampler } from '../../../src-core/formula/sampler.ts';
import { typesetFormula } from '../../../src-core/formula/typeset.ts';

const air = { name: 'air', xs: [0, 100, 250.1, 600], ys: [20, 90, 10, 20] };
const during = (t0, t1) => ({ x0: 0, x1: 1, t0, t1 });

/** Reads `tan` as the table and `atan` as its slope. */
function withTable(text, table = air) {
  const replace = (node) => {
    if (node.kind === 'binary')
      return { ...node, left: replace(node.left), right: replace(node.right) };
    if (node.kind !== 'unary') return node;
    const operand = replace(node.operand);
    if (!node.operation.endsWith('tan')) return { ...node, operand };
    return { kind: 'table', table, operand, isSlope: node.operation === 'atan' };
  };
  const formula = parseFormula(text);
  return { ...formula, expression: replace(formula.expression) };
}

describe('a table', () => {
  it('is linear between its rows, and undefined more than a few ulps outside them', () => {
    const at = (t) => evaluate(withTable('tan(t)'), 0, t);
    expect([0, 50, 250.1, 600 + 2e-13, -1e-13, 600.001].map(at)).toEqual([20, 55, 10, 20, 20, NaN]);
    const out = new Float64Array(2);
    compileSampler(withTable('tan(x) + atan(t)'), Float64Array.of(0, 50))(10, out);
    expect([...out]).toEqual([20.7, 55.7]);
    expect(new Encloser(withTable('tan(t)')).range(during(500, 700)).upper).toBe(Infinity);
  });

  it('is typeset by its name', () => {
    expect(typesetFormula(withTable('atan(t)'))).toBe("{\\text{air}}'{\\left(t\\right)}");
  });

  it('has a break of no width at each row', () => {
    expect(findBreaks(withTable('tan(t)'), 't', during(0, 600))).toEqual(
      [100, 250.1].map((at) => ({ at, from: at, to: at, jump: false })),
    );
  });

  it.each([
    ['tan(t)', 600, 2],
    ['atan(t)', 600, 2],
    ['tan(600 - t/0.3)', 170, 3],
    ['atan(600 - t/0.3)', 170, 2],
    ['tan(mod(t, 600))', 1700, 8],
    ['tan(t*(t + 1))', 20, 2],
  ])('%s is smooth between its breaks', (text, last, count) => {
    const formula = withTable(text);
    const breaks = findBreaks(formula, 't', during(0, last));
    expect(breaks.filter(({ at }) => at > 0).length).toBeGreaterThanOrEqual(count - 1);
    const out = new Float64Array(5);
    [...breaks, { from: last, to: last }].forEach(({ from, to }, i) => {
      expect(to - from).toBeLessThan(1e-14 * last);
      new Encloser(formula).taylor(during(breaks[i - 1]?.to ?? 0, from), 't', 1, out);
      if (from > 0) expect(out[4]).toBeLessThan(1e-200);
    });
  });

  it('may have 100,000 rows', () => {
    const xs = Array.from({ length: 100_000 }, (_, i) => i / 10);
    const table = { name: 'long', xs, ys: xs.map((v) => Math.sin(v * v)) };
    const formula = withTable('tan(t)', table);
    expect(findBreaks(formula, 't', during(0, xs.at(-1)))).toHaveLength(99_998);
    for (const [i, j] of [
      [0, 99_999],
      [17, 18],
      [333, 340],
      [4096, 8191],
    ]) {
      const run = table.ys.slice(i, j + 1);
      expect(new Encloser(formula).range(during(xs[i], xs[j]))).toMatchObject({
        lower: run.reduce((a, b) => Math.min(a, b)),
        upper: run.reduce((a, b) => Math.max(a, b)),
      });
    }
  });
});

describe('tablesOutOfRange', () => {
  it.each([
    'tan(t/0.7*0.35)',
    '(t < 600)*tan(t)',
    'where(t <= 600, 2*tan(t) + x, tan(t - 600))',
    'tan(mod(t, 600))',
    'tan(6000*mod(t, 0.1))',
    'tan(2400*x*(1 - x))',
  ])('accepts %s', (text) => {
    expect(tablesOutOfRange(withTable(text), during(0, 1200))).toEqual([]);
  });

  it.each([
    ['tan(t)', 0, 1200],
    ['(t < 700)*tan(t)', 0, 700],
    ['tan(x - 1)', -1, 0],
    ['tan(601)', 601, 601],
    ['tan(601*exp(-(t - 77)^2))', 0, 601],
  ])('reports %s', (text, lower, upper) => {
    const [{ table, asked }] = tablesOutOfRange(withTable(text), during(0, 1200));
    expect(table).toBe(air);
    expect(asked.lower).toBeCloseTo(lower, 3);
    expect(asked.upper).toBeCloseTo(upper, 3);
  });
});
