import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { evaluate } from '../../formula/evaluate.ts';
import type { Formula } from '../../formula/expression.ts';
import { hasInputs } from '../../formula/inputs.ts';
import { sum } from '../../numerics/vector.ts';
import type { Condition, ProblemData } from '../../problem/breaks.ts';
import { componentsOf, type Problem } from '../../problem/problem.ts';
import { interiorPoints } from '../../problem/samples.ts';

/** A first guess allows for at most this much growth. */
const MOST_GUESSED_GROWTH = 1e12;
const SAMPLES = 9;

/** A first guess at max |u| in a linear problem, from the data alone. It only sets the first target of a history. */
export function guessSize(
  problem: Problem,
  data: ProblemData,
  growthRate: number,
  firstTime: number,
): number {
  const { finalTime, domain, masses } = problem;
  const [rho, a] = [problem.capacity, problem.diffusion].map((each) => meanValue(problem, each));
  const spreadBy = (t: number): number => Math.min(domain[1] - domain[0], Math.sqrt((a * t) / rho));
  const responseTo = ({ type, value, alpha }: Condition): number =>
    largestValue(problem, value.formula) /
    (type === 'dirichlet'
      ? 1
      : (rho * spreadBy(finalTime)) / finalTime + meanValue(problem, alpha.formula));
  const parts = [
    largestValue(problem, problem.initial),
    (finalTime * largestValue(problem, problem.source)) / rho,
    ...data.conditions.map(responseTo),
    ...masses.map(({ weight }) => meanValue(problem, weight) / spreadBy(firstTime)),
  ];
  const growth = Math.exp(Math.max(0, growthRate * finalTime));
  const size = sum(parts) * Math.min(growth, MOST_GUESSED_GROWTH);
  return size > 0 && size < Infinity ? size : 1;
}

/** The size of each unknown of a system in its initial data and its Dirichlet values, which may be 0. */
export function dataSizes(problem: Problem): number[] {
  return componentsOf(problem).map(({ initial, boundary }) => {
    const walls = Object.values(boundary)
      .filter(({ type, value }) => type === 'dirichlet' && !hasInputs(value.expression))
      .map(({ value }) => value);
    const sizes = [initial, ...walls].map((formula) => largestValue(problem, formula));
    return Math.max(0, ...sizes.filter(Number.isFinite));
  });
}

/** A formula with a pole is given its mean. */
function largestValue(problem: Problem, formula: Formula): number {
  const { domain, finalTime } = problem;
  const box = { x0: domain[0], x1: domain[1], t0: 0, t1: finalTime };
  const { lower, upper } = encloseRange(formula, box, 1);
  const largest = Math.max(upper, -lower);
  return largest < Infinity ? largest : meanValue(problem, formula);
}

/** The mean magnitude, over samples that keep away from the ends. */
function meanValue({ domain, finalTime }: Problem, formula: Formula): number {
  const inner = (span: readonly [number, number], isUsed: boolean): number[] => [
    ...interiorPoints(span, isUsed ? SAMPLES + 2 : 3).slice(1, -1),
  ];
  const values = inner(domain, formula.uses.x).flatMap((x) =>
    inner([0, finalTime], formula.uses.t).map((t) => Math.abs(evaluate(formula, x, t))),
  );
  return sum(values) / values.length;
}
