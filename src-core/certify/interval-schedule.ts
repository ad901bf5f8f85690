import { differentiate } from '../formula/algebra/differentiate.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { isBounded } from '../formula/enclosure/interval.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Expression, Formula, Variable } from '../formula/expression.ts';
import { dataPartsOf, formulaOf, hasInputs } from '../formula/inputs.ts';
import { mapOperands } from '../formula/walk.ts';
import { largestMagnitude } from '../numerics/vector.ts';
import type { EquationData, ProblemData } from '../problem/breaks.ts';
import { componentsOf, diffuses, type Problem } from '../problem/problem.ts';
import { interiorPoints } from '../problem/samples.ts';
import { spanCell } from './companion/equations.ts';
import type { Coverage, Span } from './history.ts';
import { Schedule, stopsOf } from './schedule.ts';

// What counts as a jump decides what is reported as uncovered, and never whether a bound holds.

/** A difference below this share of the data is put down to rounding. */
const ROUNDING = 1e-13;
/** A kink changes a value far more over this many slivers than over one; a jump does not. */
const WIDENING = 1000;
const SAMPLES = 16;

export function intervalSchedule(
  problem: Problem,
  data: ProblemData,
  coverage: Coverage,
): Schedule {
  const timeline = { finalTime: problem.finalTime, breaks: data.breaks };
  const jumps = coverage.settle ? jumpTimes(problem, data, stopsOf(timeline, coverage.times)) : [];
  return new Schedule({ ...timeline, jumpTimes: jumps }, coverage);
}

/** Where the solution itself jumps: at a rough start, and wherever a Dirichlet value does. */
function jumpTimes(problem: Problem, data: ProblemData, stops: readonly number[]): number[] {
  const components = componentsOf(problem);
  const initials = components.map(({ initial }) => initial.expression);
  // What does not diffuse keeps its jumps in x as they are, and so changes smoothly in time.
  const diffusing = [...components.keys()].filter((i) => diffuses(components[i]));
  const isRough = diffusing.some((i) => startsRough(components[i], data.equations[i], initials));
  const jumpsAt = (t: number): boolean =>
    diffusing.some((i) => conditionJumpsAt(t, components[i], data.equations[i]));
  const later = stops.filter((t) => t < problem.finalTime && jumpsAt(t));
  return isRough || jumpsAt(0) ? [0, ...later] : later;
}

/** Whether a Dirichlet value jumps, or a flux or a point source has a pole. */
function conditionJumpsAt(t: number, { finalTime }: Problem, data: EquationData): boolean {
  return data.conditions.some(({ type, value: { formula, breaks } }) => {
    const sliver = breaks.t.at(t);
    if (!sliver) return false;
    const { from, to } = sliver;
    return dataPartsOf(formula).some(
      (part) =>
        (type === 'dirichlet' && jumpsAcross(part, 't', from, to, [0, finalTime])) ||
        !isBounded(new Encloser(part).range(spanCell(from, to))),
    );
  });
}

/** Whether the initial data of one unknown jump, or miss what its ends ask for. */
function startsRough(
  { domain, finalTime, initial, boundary, masses }: Problem,
  data: EquationData,
  initials: readonly Expression[],
): boolean {
  const breaks = data.of.initial.breaks.x;
  const insideDomain = breaks.inside(...domain);
  const noise = ROUNDING * sizeOf(initial, domain);
  const missesWall = (['left', 'right'] as const).some((side, end) => {
    if (boundary[side].type !== 'dirichlet') return false;
    const wall = data.of[`boundary.${side}.value`];
    const [x, t] = [insideDomain[end], wall.breaks.t.inside(0, finalTime)[0]];
    const [u, g] = [initial, formulaOf(atStart(wall.formula.expression, initials))].map((each) =>
      new Encloser(each).range({ x0: x, x1: x, t0: t, t1: t }),
    );
    return Math.max(u.lower - g.upper, g.lower - u.upper) > u.rounding + g.rounding + noise;
  });
  const [first, last] = insideDomain.map((x) => evaluate(initial, x, 0));
  const missesSeam = boundary.left.type === 'periodic' && Math.abs(first - last) > noise;
  return (
    missesWall ||
    missesSeam ||
    masses.length > 0 ||
    breaks.list.some(({ from, to }) => jumpsAcross(initial, 'x', from, to, domain))
  );
}

/** With the initial data in place of the unknowns. */
function atStart(node: Expression, initials: readonly Expression[]): Expression {
  if (!hasInputs(node)) return node;
  if (node.kind !== 'number') return mapOperands(node, (operand) => atStart(operand, initials));
  const values = initials.flatMap((initial) => [initial, differentiate(initial, 'x')]);
  return values[node.input as number];
}

function jumpsAcross(
  formula: Formula,
  variable: Variable,
  from: number,
  to: number,
  [first, last]: Span,
): boolean {
  const encloser = new Encloser(formula);
  const oscillation = (widths: number): number => {
    const margin = widths * Math.max(to - from, Number.EPSILON * Math.abs(to));
    const [a, b] = [Math.max(from - margin, first), Math.min(to + margin, last)];
    const box = variable === 'x' ? { x0: a, x1: b, t0: 0, t1: 0 } : { x0: 0, x1: 0, t0: a, t1: b };
    const { lower, upper } = encloser.range(box);
    return upper - lower;
  };
  const narrow = oscillation(1);
  return narrow > ROUNDING * sizeOf(formula, [first, last]) && 2 * narrow >= oscillation(WIDENING);
}

/** Of a formula in one variable. */
function sizeOf(formula: Formula, span: Span): number {
  return (
    largestMagnitude(interiorPoints(span, SAMPLES).map((at) => evaluate(formula, at, at))) || 0
  );
}
