import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findBreaks } from '../../../src-core/formula/enclosure/breaks.ts';
import { Encloser } from '../../../src-core/formula/enclosure/encloser.ts';
import { encloseRange } from '../../../src-core/formula/enclosure/extremes.ts';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import * as precise from './precise.ts';

/** ENCLOSURE_EFFORT=100 runs a hundred times the cases. */
const EFFORT = Number(process.env.ENCLOSURE_EFFORT ?? 1);
/** The reference's own error. */
const NOISE = precise.ONE >> 250n;

const x = { kind: 'variable', name: 'x' };
const t = { kind: 'variable', name: 't' };
const number = (value) => ({ kind: 'number', value });
const unary = (operation, operand) => ({ kind: 'unary', operation, operand });
const binary = (operation, left, right) => ({ kind: 'binary', operation, left, right });

function formulaOf(expression) {
  const text = JSON.stringify(expression);
  return { text, expression, uses: { x: text.includes('"x"'), t: text.includes('"t"') } };
}

const pick = (...values) => fc.noBias(fc.constantFrom(...values));
const between = (from, to) =>
  fc
    .noBias(fc.integer({ min: 1, max: 1_000_002 }))
    .map((n) => from + ((to - from) * n) / 1_000_003);

const leaf = pick(x, t, x, t, x, t, ...[0, 1, 2, 3, 0.5, 0.1, 0.7, 12.3].map(number), {
  ...number(Math.PI),
  name: 'pi',
});
const exponent = pick(...[2, 3, 4, 5, 7, -1, -2, 0.5, 1.5, 2.7, 0.3, -0.5].map(number));

const table = {
  name: 'k',
  xs: [-9, -0.7, 0, 0.1, 0.5, 1, 1.3, 20],
  ys: [3, -0.1, 0, 0.7, 0.7, -2, 1e3, 0.3],
};
const lookUp = (operand, isSlope) => ({ kind: 'table', table, operand, isSlope });

function tree(depth) {
  if (depth === 0) return leaf;
  const branch = tree(depth - 1);
  const join = (operation, right = branch) =>
    fc.tuple(operation, branch, right).map((parts) => binary(...parts));
  const call = fc
    .tuple(pick(...Object.keys(precise.UNARY), 'table', 'slope'), branch)
    .map(([name, v]) => (name in precise.UNARY ? unary(name, v) : lookUp(v, name === 'slope')));
  const arithmetic = join(pick('+', '-', '*', '*', '/'));
  const other = join(pick(...Object.keys(precise.BINARY)));
  return fc.noBias(
    fc.oneof(leaf, call, call, arithmetic, arithmetic, other, join(pick('^'), exponent)),
  );
}

/** An interval and a point inside it. Round ends bring zeros and thresholds onto the boundary. */
const side = (margin) =>
  fc
    .tuple(
      fc.oneof(between(-3, 3), between(0, 2), pick(0, -1, 0.5, 1, 0.1)),
      pick(4, 1, 0.5, 0.1, 0.01, 1e-4, 1e-9),
      fc.oneof(between(0, 1), pick(margin, 1 - margin)),
    )
    .map(([from, width, share]) => ({ from, to: from + width, at: from + share * width }));

/** Checks a claim at random points of random boxes, and that it was seldom vacuous. */
function check(expressions, runs, claim) {
  let telling = 0;
  // Unlike margins keep the point off x = t, a null set on which a range need not hold.
  const property = fc.property(
    expressions,
    side(0.0101),
    side(0.0137),
    (expression, across, along) => {
      const box = { x0: across.from, x1: across.to, t0: along.from, t1: along.to };
      const point = { x: precise.fromDouble(across.at), t: precise.fromDouble(along.at) };
      try {
        if (claim(formulaOf(expression), box, point)) telling++;
      } catch (error) {
        if (!(error instanceof precise.OutOfReach)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: runs * EFFORT, endOnFailure: true });
  expect(telling).toBeGreaterThan(0.3 * runs * EFFORT);
}

function contains({ lower, upper }, value) {
  expect(lower).toBeLessThanOrEqual(upper);
  if (lower > -1e100) expect(precise.fromDouble(lower) <= value + NOISE).toBe(true);
  if (upper < 1e100) expect(precise.fromDouble(upper) >= value - NOISE).toBe(true);
  return upper < Infinity;
}

function rangeHolds(formula, box, point) {
  const value = precise.precisely(formula.expression, point);
  const range = new Encloser(formula).range(box);
  if (!contains(range, value)) return false;

  const nudge = (v, from, to) => Math.min(to, Math.max(from, precise.toDouble(v) * (1 + 2 ** -52)));
  const sample = evaluate(formula, nudge(point.x, box.x0, box.x1), nudge(point.t, box.t0, box.t1));
  // A root of an operand that rounds to just below zero.
  if (Number.isNaN(sample)) return false;
  const error = precise.abs(precise.fromDouble(sample) - value) - NOISE;
  expect(precise.toDouble(error)).toBeLessThanOrEqual(range.rounding);
  return true;
}

function pointHolds(formula, _box, point) {
  const [x0, t0] = [point.x, point.t].map(precise.toDouble);
  return rangeHolds(formula, { x0, x1: x0, t0, t1: t0 }, point);
}

/** Samples the very ends of the pieces between breaks, where a switch is only just decided. */
function holdsUpToBreaks(formula, box, point) {
  const breaks = findBreaks(formula, 't', box).slice(0, 3);
  return breaks
    .flatMap(({ from, to }, i) => [
      { ...box, t0: breaks[i - 1]?.to ?? box.t0, t1: from },
      { ...box, t0: to, t1: breaks[i + 1]?.from ?? to },
    ])
    .filter(({ t0, t1 }) => t0 < t1)
    .flatMap((piece) =>
      [piece.t0, piece.t1].map((end) =>
        rangeHolds(formula, piece, { ...point, t: precise.fromDouble(end) }),
      ),
    )
    .includes(true);
}

function derivativesHold(formula, box, point) {
  const encloser = new Encloser(formula);
  const out = new Float64Array(7);
  let telling = false;
  for (const direction of ['x', 't']) {
    const exact = precise.dividedDifferences(formula.expression, point, direction, 6);
    encloser.taylor(box, direction, 0.5, out);
    exact.forEach((value, k) =>
      expect(Math.abs(value) / 2 ** k - 1e-25).toBeLessThanOrEqual(out[k]),
    );
    telling ||= out[6] < Infinity;
    const slope = encloser.slope(box, direction);
    expect(slope.lower - 1e-25 <= exact[1] && exact[1] <= slope.upper + 1e-25).toBe(true);
  }
  return telling;
}

const operations = [
  ...Object.keys(precise.UNARY).map((name) => [name, unary(name, binary('*', x, t))]),
  ...Object.keys(precise.BINARY).map((name) => [name, binary(name, x, t)]),
  ['table', lookUp(binary('*', x, t), false)],
  ['slope', lookUp(binary('*', x, t), true)],
];

describe.each(operations)('%s', (_name, expression) => {
  it('is enclosed, with its round-off', () => check(pick(expression), 60, rangeHolds));
  it('is enclosed at a point', () => check(pick(expression), 30, pointHolds));
  it('has its derivatives enclosed', () => check(pick(expression), 40, derivativesHold));
});

describe('a random formula', () => {
  it('is enclosed, with its round-off', () => check(tree(4), 1500, rangeHolds));
  it('is enclosed at a point', () => check(tree(4), 500, pointHolds));
  it('has its derivatives enclosed', () => check(tree(4), 400, derivativesHold));
  it('is enclosed right up to its breaks', () => {
    const wave = binary('+', unary('sin', binary('*', number(12.3), t)), binary('*', t, t));
    const switched = fc
      .tuple(pick('<', '>=', 'max', 'mod'), tree(1), between(0.2, 0.9))
      .map(([name, factor, level]) => binary('*', factor, binary(name, wave, number(level))));
    const overPeriod = (formula, box, point) =>
      holdsUpToBreaks(formula, { ...box, t0: 0.01, t1: 1 }, point);
    check(switched, 60, overPeriod);
  });
  it('stays within its range by branch and bound', () =>
    check(tree(3), 300, (formula, box, point) =>
      contains(encloseRange(formula, box), precise.precisely(formula.expression, point)),
    ));
});
