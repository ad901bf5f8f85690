import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression } from '../../formula/expression.ts';
import { isComparison } from '../../formula/operations.ts';
import { dependsOn, operandsOf } from '../../formula/walk.ts';
import { lastAtMost } from '../../numerics/vector.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import type { Problem } from '../../problem/problem.ts';
import { interiorPoints } from '../../problem/samples.ts';

/** A jump or kink along a curve in x and t, which no cell can have for its edge. */
export interface MovingBreak {
  readonly field: string;
  readonly kind: 'jump' | 'kink';
  /** A place near the curve. */
  readonly x: number;
  readonly t: number;
}

/** A switch in a formula, with a number for the branch that it takes. */
interface Switch {
  readonly kind: MovingBreak['kind'];
  branch(x: number, t: number): number;
}

const SPACE_SAMPLES = 200;
const TIME_SAMPLES = 12;

/** It samples, and so may miss one. That costs time and a good message, never the bound. */
export function findMovingBreak(
  { domain, finalTime }: Problem,
  data: ProblemData,
): MovingBreak | undefined {
  const xs = interiorPoints(domain, SPACE_SAMPLES);
  for (const { field, formula } of Object.values(data.of)) {
    if (!formula.uses.x || !formula.uses.t) continue;
    for (const { kind, branch } of switchesIn(formula.expression)) {
      for (const t of interiorPoints([0, finalTime], TIME_SAMPLES)) {
        const first = branch(xs[0], t);
        const x = xs.find((place) => Math.abs(branch(place, t) - first) > 0);
        if (x !== undefined) return { field, kind, x, t };
      }
    }
  }
  return undefined;
}

/** Those that depend on both variables, the outermost first. */
function* switchesIn(node: Expression): Generator<Switch> {
  if (node.kind === 'number' || node.kind === 'variable') return;
  if (!dependsOn(node, 'x') || !dependsOn(node, 't')) return;
  const operands = operandsOf(node);
  const on = (kind: Switch['kind'], branch: (...values: number[]) => number): Switch => ({
    kind,
    branch: (...place) => branch(...operands.map((each) => evaluateExpression(each, ...place))),
  });
  const side = (a: number, b = 0): number => Number(a > b);
  if (node.kind === 'table')
    yield on(node.isSlope ? 'jump' : 'kink', (v) => lastAtMost(node.table.xs, v));
  else if (isComparison(node.operation) || node.operation === 'step') yield on('jump', side);
  else if (['abs', 'min', 'max'].includes(node.operation)) yield on('kink', side);
  else if (['floor', 'mod'].includes(node.operation))
    yield on('jump', (v, m = 1) => Math.floor(v / m));
  for (const operand of operands) yield* switchesIn(operand);
}
