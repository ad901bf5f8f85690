import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findBreaks } from '../../../src-core/formula/enclosure/breaks.ts';
import { Encloser } from '../../../src-core/formula/enclosure/encloser.ts';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../../src-core/formula/parse.ts';
import { compileSampler } from '../../../src-core/formula/sampler.ts';
import * as precise from './precise.ts';

const EFFORT = Number(process.env.ENCLOSURE_EFFORT ?? 1);

const parse = (text) => parseFormula(text, { parameters: { k: 2.3, R: 0.7 } });
const across = (x0, x1) => ({ x0, x1, t0: 0, t1: 0 });
const during = (t0, t1) => ({ x0: 0, x1: 1, t0, t1 });

describe('a removable singularity', () => {
  const accurate = [
    ['sin(x)/x', 0, 1],
    ['sin(pi*x/R)/x', 0, Math.PI / 0.7],
    ['exp(-t)*sin(k*x)/(k*x)', 0, 1],
    ['sinh(3*x)/(x*sinh(3))', 0, 3 / Math.sinh(3)],
    ['2/x*(x*cos(x))', 0, 2],
    ['besselj(1,x)/x', 0, 0.5],
    ['j0(k*x) - j1(k*x)/(k*x)', 0, 0.5],
    ['erf(x/sqrt(1+t))/x', 0, 2 / Math.sqrt(Math.PI)],
    ['exp(sin(x)/x)', 0, Math.E],
    ['sin(x-1)/(x-1)', 1, 1],
  ];
  const cancelling = [
    ['(1-cos(x))/x^2', 0, 0.5],
    ['(exp(x)-1)/x', 0, 1],
    ['(sin(k*x) - k*x*cos(k*x))/x^3', 0, 2.3 ** 3 / 3],
    ['sin(x)/x^3 - cos(x)/x^2', 0, 1 / 3],
    ['(1-j0(x))/x^2', 0, 0.25],
    ['sin(x-0.3)/(0.3-x)', 0.3, -1],
    ['sin(pi*x/R)/(R-x)', 0.7, Math.PI / 0.7],
  ];

  it.each([...accurate, ...cancelling])('in %s has its limit, and is smooth', (text, at, limit) => {
    const encloser = new Encloser(parse(text));
    for (const side of [0, 1e-15]) {
      const { lower, upper } = encloser.range(across(at - side, at + side));
      expect(lower).toBeCloseTo(limit, 12);
      expect(upper).toBeCloseTo(limit, 12);
    }
    const out = new Float64Array(25);
    for (const [from, to] of [
      [0, 1],
      [-0.5, 0.5],
      [1e-18, 1],
      [1e-6, 2e-6],
    ]) {
      encloser.taylor(across(at + from, at + to), 'x', (to - from) / 2, out);
      expect(out[24]).toBeLessThan(1e-9);
    }
    const [found] = findBreaks(parse(text), 'x', across(-1, 2));
    expect(found).toMatchObject({ at, jump: false });
  });

  it.each(accurate)('in %s has little round-off', (text, at) => {
    expect(new Encloser(parse(text)).range(across(at, at + 1)).rounding).toBeLessThan(3e-14);
  });

  it.each([...accurate, ...cancelling])(
    'in %s is sampled without cancellation',
    (text, at, limit) => {
      const formula = parse(text);
      for (const s of [0, 1e-18, -1e-12])
        expect(evaluate(formula, at + s, 0)).toBeCloseTo(limit, 10);
      expect(new Encloser(formula).range(across(at, at + 1)).rounding).toBeLessThan(1e-10);
    },
  );

  it('counts the cancellation that is left in samples', () => {
    const formula = parse('(1-cos(sqrt(x)))/x');
    const { rounding } = new Encloser(formula).range(across(1e-13, 2e-13));
    expect(rounding).toBeGreaterThan(Math.abs(0.5 - evaluate(formula, 1e-13, 0)));
    expect(rounding).toBeLessThan(0.1);
  });

  it('may be of high order', () => {
    expect(evaluate(parse('(sin(x) - x + x^3/6)/x^5'), 1e-8, 0)).toBeCloseTo(1 / 120, 14);
  });

  it('is sampled well where the other variable makes it steep', () => {
    expect(evaluate(parse('(1-exp(-x*t))/x'), 1e-4, 1e6)).toBeCloseTo(1e4, 9);
  });

  it('is sampled alike by a sampler', () => {
    const formula = parse('(1-cos(x*t))/x^2');
    const xs = Float64Array.of(0, 1e-9, 0.5);
    const out = new Float64Array(3);
    compileSampler(formula, xs)(2, out);
    expect(out).toEqual(xs.map((x) => evaluate(formula, x, 2)));
  });

  it('may be in both variables at once', () => {
    const formula = parse('sin(x*t)/(x*t)');
    const { lower, upper } = new Encloser(formula).range({ x0: -0.01, x1: 0.01, t0: 0, t1: 0.01 });
    expect([lower, upper].map((v) => v.toFixed(6))).toEqual(['1.000000', '1.000000']);
    expect(findBreaks(formula, 'x', { x0: -1, x1: 1, t0: 0, t1: 1 })).toMatchObject([{ at: 0 }]);
  });

  it.each([
    'sin(x)/x^2',
    'sin(x + 1e-30)/x',
    '(cos(x) - 0.1*10)/x',
    '(x + 0*sqrt(x-2))/x',
    'tan(2*x)/x',
  ])('is not seen in %s', (text) =>
    expect(new Encloser(parse(text)).range(across(0, 1)).upper).toBe(Infinity),
  );
});

describe('a bounded formula that is not smooth', () => {
  it.each([
    ['t*log(t)', 0],
    ['(t>0)*t*log(t)^2', 0],
    ['sqrt(t)/sqrt(t+t^2)', 1],
    ['exp(-1/(4*t))/sqrt(t)', 0],
    ['exp(-(x+1)^2/(4*t))/t^1.5', 0],
    ['erfc(1/sqrt(t))/t', 0],
    ['erf(sqrt(t))/sqrt(t)', 2 / Math.sqrt(Math.PI)],
  ])('such as %s has a range that closes on its limit', (text, limit) => {
    const encloser = new Encloser(parse(text));
    const wide = encloser.range(during(0, 1));
    expect(wide.upper - wide.lower).toBeLessThan(20);
    for (const { lower, upper } of [encloser.limit('t', 0, 1), encloser.range(during(0, 1e-18))]) {
      expect(lower).toBeCloseTo(limit, 12);
      expect(upper).toBeCloseTo(limit, 12);
    }
  });
});

describe('integral', () => {
  it.each([
    ['3*t', 0, 1, 1.5],
    ['1/sqrt(pi*t)', 0, 1e-20, 2e-10 / Math.sqrt(Math.PI)],
    ['1/sqrt(t)', 1e-18, 1, 2 - 2e-9],
    ['2 + 1/t^0.3', 0, 1, 2 + 1 / 0.7],
    ['sin(x)/sqrt(t)', 0, 1, 2 * Math.sin(1)],
    ['log(t)', 0, 1, 1],
    ['log(t)', 0, 1e-10, 1e-10 * (1 + Math.log(1e10))],
    ['log(t)/sqrt(t)', 0, 1, 4],
    ['1/sqrt(1-t^2)', -1, 1, Math.PI],
    ['1/sqrt(0.49-t^2)', 0, 0.7, Math.PI / 2],
    ['1/sqrt(abs(t-0.3))', 0, 1, 2 * (Math.sqrt(0.3) + Math.sqrt(0.7))],
    ['1 + (t>0.3)/sqrt(t-0.3)', 0, 1, 1 + 2 * Math.sqrt(0.7)],
    ['1/sqrt(mod(t,1))', 0.25, 2.25, 4],
    ['(1-exp(-t))/t^1.5', 0, 1e-20, 2e-10],
  ])('of %s from %d to %d is within a factor of 2', (text, from, to, exact) => {
    const ratio = new Encloser(parse(text)).integral(during(from, to), 't') / exact;
    expect(ratio).toBeGreaterThan(1 - 1e-15);
    expect(ratio).toBeLessThanOrEqual(2);
  });

  it.each([
    '1/t',
    't^-1.2',
    '1/sqrt(x)',
    '1/sqrt(t-0.3)',
    '1/sqrt(t)/sqrt(sin(t))',
    'exp(1/t)',
    '1/sqrt(abs(x-t))',
  ])('is infinite for %s', (text) =>
    expect(new Encloser(parse(text)).integral(during(0, 1), 't')).toBe(Infinity),
  );
});

describe('a random singular formula', () => {
  const pick = (...values) => fc.noBias(fc.constantFrom(...values));
  /** Each pattern has # for a part that vanishes with s, and @ for any part. */
  const fill = (patterns, depth) =>
    fc
      .tuple(pick(...patterns.split(' ')), small(depth), small(depth), any(depth))
      .map(([pattern, u, v, w]) =>
        pattern.replace('#', `(${u})`).replace('#', `(${v})`).replace('@', `(${w})`),
      );
  const small = (depth) =>
    depth === 0
      ? pick('s', 's', 's', 'k*s', 's^2', '-s/3', 's*t')
      : fc.noBias(fc.oneof(small(0), fill(VANISHING, depth - 1)));
  const any = (depth) =>
    depth === 0 ? pick('2', 't', 'x', '0.7') : fc.noBias(fc.oneof(any(0), fill(ANY, depth - 1)));
  const VANISHING =
    'sin# tan# atan# sinh# tanh# erf# j1# 1-j0# exp#-1 1-cos# cosh#-1 log(1+#) sqrt(1+#)-1 (1+#)^0.3-1 ' +
    '#+# #-# #*# #*@ #^3 s-sin(s) sqrt(abs#) abs#^0.3 #*log(abs#) exp(-1/abs#) erfc(1/abs#) max(#,#) sqrt#';
  const ANY = '#/# #/s #/s^2 cos# exp(@) @+# (s>0) (s<0.3)*@ (s>0)*sqrt# log(abs#)';
  const formulas = fill(
    '#/# #/s #/s #/s+@ @*#/# #/s^2-#/s #/sqrt(abs(s)) sin(#/#) @/abs#^0.4 #*log(abs#)',
    2,
  );

  function check(runs, claim) {
    let telling = 0;
    const cases = fc.tuple(
      formulas,
      pick(0, 0, 0, 1, 0.3),
      pick([0, 1], [0, 1], [-1, 0], [-0.4, 1], [1e-4, 1], [0.5, 1]),
      pick(1, 0.3, 0.01, 1e-5),
      pick(1e-4, 0.002, 0.013, 0.31, 0.77, 0.999),
    );
    const property = fc.property(cases, ([text, at, [from, to], size, share]) => {
      const formula = parse(text.replace(/\bs\b/g, at ? `(x-${at})` : 'x'));
      const box = { x0: at + from * size, x1: at + to * size, t0: 0.6, t1: 0.6 + size / 4 };
      const [x, t] = [box.x0 + share * (box.x1 - box.x0), 0.6 + size / 7];
      try {
        if (claim(formula, box, { x: precise.fromDouble(x), t: precise.fromDouble(t) })) telling++;
      } catch (error) {
        if (!(error instanceof precise.OutOfReach)) throw error;
      }
    });
    fc.assert(property, { seed: 11, numRuns: runs * EFFORT, endOnFailure: true });
    expect(telling).toBeGreaterThan(0.25 * runs * EFFORT);
  }

  it('is enclosed, with its round-off', () =>
    check(200, (formula, box, point) => {
      const exact = precise.precisely(formula.expression, point);
      const { lower, upper, rounding } = new Encloser(formula).range(box);
      expect(precise.toDouble(exact) + 1e-60).toBeGreaterThanOrEqual(lower);
      expect(precise.toDouble(exact) - 1e-60).toBeLessThanOrEqual(upper);
      const sample = evaluate(
        formula,
        precise.toDouble(point.x) * (1 + 2 ** -52),
        precise.toDouble(point.t),
      );
      if (!Number.isFinite(sample)) return false;
      const error = precise.toDouble(precise.abs(precise.fromDouble(sample) - exact));
      expect(error - 1e-60).toBeLessThanOrEqual(rounding);
      return upper < Infinity;
    }));

  it('has its derivatives enclosed', () =>
    check(80, (formula, box, point) => {
      const encloser = new Encloser(formula);
      const out = new Float64Array(5);
      for (const direction of ['t', 'x']) {
        const exact = precise.dividedDifferences(formula.expression, point, direction, 4);
        encloser.taylor(box, direction, 0.5, out);
        exact.forEach((value, k) =>
          expect(Math.abs(value) / 2 ** k - 1e-25).toBeLessThanOrEqual(out[k]),
        );
        const { lower, upper } = encloser.slope(box, direction);
        expect(lower - 1e-25 <= exact[1] && exact[1] <= upper + 1e-25).toBe(true);
      }
      return out[4] < Infinity;
    }));

  it('has an integral no less than a lower sum', () =>
    check(20, (formula, box, point) => {
      const encloser = new Encloser(formula);
      const bound = encloser.integral(box, 'x');
      const t = precise.toDouble(point.t);
      const node = (i) => box.x0 + (box.x1 - box.x0) * Math.sin((Math.PI * i) / 120) ** 2;
      let sum = 0;
      for (let i = 1; i < 59; i++) {
        const { lower, upper } = encloser.range({ x0: node(i), x1: node(i + 1), t0: t, t1: t });
        sum += Math.max(lower, -upper, 0) * (node(i + 1) - node(i));
      }
      expect(sum).toBeLessThanOrEqual(bound);
      return bound < Infinity;
    }));
});

it('keeps its digits near a singularity, beside a factor that underflows at later times', () => {
  const encloser = new Encloser(parse('exp(-1e5*t)*(1 - cos(x))/x^2'));
  expect(encloser.range({ x0: 0, x1: 1, t0: 0, t1: 1e-5 }).rounding).toBeLessThan(1e-11);
});
