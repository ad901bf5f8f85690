import type { UnknownHistory } from '../certify/history.ts';
import type { SolutionHistory } from '../certify/solution-history.ts';
import { encloseRange } from '../formula/enclosure/extremes.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Formula } from '../formula/expression.ts';
import { hasInputs } from '../formula/inputs.ts';
import { maximum } from '../numerics/overlay.ts';
import { clamp, sum } from '../numerics/vector.ts';
import type { Condition } from '../problem/breaks.ts';
import { componentsOf, type Problem } from '../problem/problem.ts';
import { interiorPoints } from '../problem/samples.ts';
import { equallySpaced } from './report/samples.ts';
import { askedInstants } from './settings.ts';
import type { Setup } from './setup.ts';

/** A first guess allows for at most this much growth. */
const MOST_GUESSED_GROWTH = 1e12;
/** The samples on an element or a slab. A history of very many slabs has about the second in all. */
const SAMPLES = 9;
const MOST_SAMPLES = 8192;
const SIZE_SLACK = 2e-3;

/** A first guess at max |u| in a linear problem, from the data alone. It only sets the first target of a history. */
export function guessSize(setup: Setup): number {
  const { problem, data, settings, growthRate } = setup;
  const { finalTime, domain, masses } = problem;
  const [rho, a] = [problem.capacity, problem.diffusion].map((each) => meanValue(setup, each));
  const spreadBy = (t: number): number => Math.min(domain[1] - domain[0], Math.sqrt((a * t) / rho));
  const responseTo = ({ type, value, alpha }: Condition): number =>
    largestValue(setup, value.formula) /
    (type === 'dirichlet'
      ? 1
      : (rho * spreadBy(finalTime)) / finalTime + meanValue(setup, alpha.formula));
  const firstTime = settings.times.find((t) => t > 0) ?? finalTime;
  const parts = [
    largestValue(setup, problem.initial),
    (finalTime * largestValue(setup, problem.source)) / rho,
    ...data.conditions.map(responseTo),
    ...masses.map(({ weight }) => meanValue(setup, weight) / spreadBy(firstTime)),
  ];
  const growth = Math.exp(Math.max(0, growthRate * finalTime));
  const size = sum(parts) * Math.min(growth, MOST_GUESSED_GROWTH);
  return size > 0 && size < Infinity ? size : 1;
}

/** The size of each unknown of a system in its initial data and its Dirichlet values, which may be 0. */
export function dataSizes(setup: Setup): number[] {
  return componentsOf(setup.problem).map(({ initial, boundary }) => {
    const walls = Object.values(boundary)
      .filter(({ type, value }) => type === 'dirichlet' && !hasInputs(value.expression))
      .map(({ value }) => value);
    const sizes = [initial, ...walls].map((formula) => largestValue(setup, formula));
    return Math.max(0, ...sizes.filter(Number.isFinite));
  });
}

export function sizesOf(setup: Setup, { unknowns }: SolutionHistory): number[] {
  return componentsOf(setup.problem).map((each, i) => sizeOf(setup, each, unknowns[i]));
}

/**
 * max |u| from below, at samples of the initial data and of |Ũ| − W. A point mass has no maximum, so
 * with one this is over the instants that were asked for, and otherwise over the whole history.
 */
function sizeOf({ settings }: Setup, problem: Problem, history: UnknownHistory): number {
  const hasMasses = problem.masses.length > 0;
  let size = 0;
  for (const x of hasMasses ? [] : samplesOf(history.at(0).edges)) {
    const value = Math.abs(evaluate(problem.initial, x, 0));
    if (value > size && value < Infinity) size = value;
  }
  const times = hasMasses ? askedInstants(settings, history) : samplesOf(history.mesh);
  const samples = times.map((t) => ({ t, value: maximum(history.at(t)) }));
  for (const { t, value } of samples.sort((a, b) => b.value - a.value)) {
    // W is dear at a time that was not asked for, so the highest samples come first.
    if (value <= (1 + SIZE_SLACK) * size) break;
    // Where W is as large as Ũ, an estimate of the size is of more use than the bound 0.
    size = Math.max(size, value - history.radius(t), value / 2);
  }
  return size;
}

function samplesOf(edges: readonly number[]): number[] {
  const count = clamp(Math.ceil(MOST_SAMPLES / edges.length), 2, SAMPLES);
  const after = (end: number, j: number): number[] =>
    equallySpaced([edges[j], end], count).slice(1);
  return [edges[0], ...edges.slice(1).flatMap(after)];
}

/** A formula with a pole is given its mean. */
function largestValue(setup: Setup, formula: Formula): number {
  const { domain, finalTime } = setup.problem;
  const box = { x0: domain[0], x1: domain[1], t0: 0, t1: finalTime };
  const { lower, upper } = encloseRange(formula, box, 1);
  const largest = Math.max(upper, -lower);
  return largest < Infinity ? largest : meanValue(setup, formula);
}

/** The mean magnitude, over samples that keep away from the ends. */
function meanValue({ problem: { domain, finalTime } }: Setup, formula: Formula): number {
  const inner = (span: readonly [number, number], isUsed: boolean): number[] => [
    ...interiorPoints(span, isUsed ? SAMPLES + 2 : 3).slice(1, -1),
  ];
  const values = inner(domain, formula.uses.x).flatMap((x) =>
    inner([0, finalTime], formula.uses.t).map((t) => Math.abs(evaluate(formula, x, t))),
  );
  return sum(values) / values.length;
}
