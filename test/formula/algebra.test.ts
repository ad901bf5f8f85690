import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { differentiate } from '../../src-core/formula/algebra/differentiate.ts';
import { Axis } from '../../src-core/formula/algebra/one-sided.ts';
import { isZero, simplify } from '../../src-core/formula/algebra/simplify.ts';
import { Encloser } from '../../src-core/formula/enclosure/encloser.ts';
import { evaluateExpression } from '../../src-core/formula/evaluate.ts';
import type { Expression } from '../../src-core/formula/expression.ts';
import { parseFormula, survey } from '../../src-core/formula/parse.ts';
import { printExpression } from '../../src-core/formula/print.ts';
import { formulaTexts } from './support.ts';

const RUNS = { seed: 10, numRuns: Number(process.env.ALGEBRA_RUNS ?? 200) };
const POINT = { x0: 0.37, x1: 0.37, t0: 0.81, t1: 0.81 };

const read = (text: string) => parseFormula(text, { parameters: { k: 2, off: 0 } }).expression;
const simplified = (text: string) => printExpression(simplify(read(text)));
const encloserOf = (expression: Expression) =>
  new Encloser({ text: '', expression, uses: survey(expression, 'formula') });
const overlap = (a, b) => a.lower <= b.upper && b.lower <= a.upper;

describe('simplifying', () => {
  it.each([
    ['2*0.02*x - 0.06*x', '-0.02*x'],
    ['0.1 + 0.2 - 0.3', '0'],
    ['x/3*k*3/k', 'x'],
    ['1 + 1e-20', '1 + 1e-20'],
    ['0.30000000000000004 - 0.3', '0.30000000000000004 - 0.3'],
    ['x^2*(1 + x)/x/(-1 - x)', '-x'],
    ['0.3*x*(1 - x)', '0.3*x*(1 - x)'],
    ['(1 + x)^2 - x*(2 + x)', '1'],
    ['(x + x^2)/x', '1 + x'],
    ['sqrt(x^2)/x', 'sqrt(x^2)/x'],
    ['sqrt(x)*x^1.5', 'x^2'],
    ['off*x + sin(2*pi) + cos(pi)*t', '-t'],
    ['(t > 1)*(t > 1)*sqrt(t - 1)', '(t > 1)*sqrt(t - 1)'],
  ])('makes %s into %s', (text, expected) => {
    expect(simplified(text)).toBe(expected);
  });

  it('sees a zero through common denominators, and none that is only near', () => {
    expect(isZero(read('1/(1 + x) + x/(1 + x) - 1'))).toBe(true);
    expect(isZero(read('sin(x)^2 + cos(x)^2 - 1.0000000001'))).toBe(false);
    expect(isZero(read('1e-200*1e-200'))).toBe(false);
  });

  it('keeps the exact value of any formula', () => {
    const keepsValue = (text: string) => {
      const [before, after] = [read(text), simplify(read(text))].map((each) => ({
        ...encloserOf(each).range(POINT),
      }));
      expect(overlap(before, after)).toBe(true);
    };
    fc.assert(fc.property(formulaTexts, keepsValue), RUNS);
  });
});

it('prints any formula as text that reads as that formula', () => {
  const survives = (text: string) => {
    const [before, after] = [read(text), read(printExpression(read(text)))];
    expect(printExpression(after)).toBe(printExpression(before));
    expect(evaluateExpression(after, 0.37, 0.81) + 0).toBe(
      evaluateExpression(before, 0.37, 0.81) + 0,
    );
  };
  fc.assert(fc.property(formulaTexts, survives), RUNS);
});

it('differentiates any formula to within the enclosure of its slope', () => {
  const agrees = (text: string) => {
    const slope = encloserOf(read(text)).slope({ ...POINT, x1: POINT.x0 + 1e-9 }, 'x');
    expect(overlap(slope, encloserOf(differentiate(read(text), 'x')).range(POINT))).toBe(true);
  };
  const examples = ['besselj0(3*x)', 'besselj1(3*x)', 'interp1([0 1 2], [0 3 1], 4*x)'];
  fc.assert(fc.property(formulaTexts, agrees), {
    ...RUNS,
    examples: examples.map((text) => [text]),
  });
});

describe('along x', () => {
  const axis = new Axis('x', { x0: 0, x1: 1, t0: 0, t1: 1 }, 'formula');
  const jumps = (text: string) =>
    [...axis.jumps(read(text))].map(
      (jump) => jump && [jump.place.at, evaluateExpression(jump.size, NaN, 10)],
    );

  it.each([
    ['(x > 0.5)*x*t', [[0.5, 5]]],
    ['where(x < 0.3, x, 0.6 - x) + abs(x - 0.7)', []],
    ['mod(2*x, 1)', [[0.5, expect.closeTo(-1)]]],
    ['abs(x - 0.25)/(x - 0.25)', [[0.25, 2]]],
    ['sin(x - 0.5)/(x - 0.5)', []],
    ['x > t', [undefined]],
    ['atan(1/(x - 0.5))', [undefined]],
  ])('%s has the jumps %j', (text, expected) => {
    expect(jumps(text)).toEqual(expected);
  });

  it('takes a limit from the layer at the end, however thin', () => {
    const limit = axis.limit(read('t*(x > 0) + 5*(x > 1e-15)'), { at: 0, exactly: read('0') }, 1);
    expect(printExpression(limit)).toBe('t');
  });
});
