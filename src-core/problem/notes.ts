import { evaluate } from '../formula/evaluate.ts';
import type { Formula } from '../formula/expression.ts';
import { brief } from '../formula/wording.ts';
import type { Problem } from './problem.ts';
import { interiorPoints } from './samples.ts';

type Side = 'left' | 'right';

const SIDES = ['left', 'right'] as const;
const SAMPLES = 34;
/** A difference below this share of the data's size is put down to rounding. */
const AGREEMENT = 1e-8;
/** The step of the difference quotients for a flux, as a share of the domain. */
const DIFFERENCE_STEP = 1e-6;

/** Sentences on what is legal in a problem but may be unintended. The problem is never altered. */
export function problemNotes(problem: Problem): string[] {
  const { exact } = problem;
  return [
    ...(problem.notes ?? []),
    ...SIDES.map((side) => incompatibilityNote(problem, side)),
    exact && exactFiniteNote(problem, exact),
    exact && exactInitialNote(problem, exact),
    ...SIDES.map((side) => exact && exactBoundaryNote(problem, exact, side)),
  ].filter((note) => note !== undefined);
}

function incompatibilityNote(problem: Problem, side: Side): string | undefined {
  const mismatch = boundaryMismatch(problem, side, problem.initial, 0);
  if (!mismatch) return undefined;
  return (
    `The initial and boundary data are incompatible: the initial value ${mismatch}. ` +
    'Both are used as typed, and the solution has a layer at that corner.'
  );
}

function exactFiniteNote({ domain, finalTime }: Problem, exact: Formula): string | undefined {
  const x = interiorPoints(domain, SAMPLES).find(
    (at) => !Number.isFinite(evaluate(exact, at, finalTime)),
  );
  if (x === undefined) return undefined;
  return `The exact solution is not finite at x = ${brief(x)} at the final time.`;
}

function exactInitialNote({ domain, initial }: Problem, exact: Formula): string | undefined {
  const xs = interiorPoints(domain, SAMPLES);
  const tolerance = AGREEMENT * Math.max(size(initial, domain, 0), size(exact, domain, 0));
  const x = xs.find(
    (at) => Math.abs(evaluate(exact, at, 0) - evaluate(initial, at, 0)) > tolerance,
  );
  if (x === undefined) return undefined;
  const [found, expected] = [exact, initial].map((formula) => brief(evaluate(formula, x, 0)));
  return `The exact solution starts from ${found} at x = ${brief(x)}, but the initial value is ${expected}.`;
}

function exactBoundaryNote(problem: Problem, exact: Formula, side: Side): string | undefined {
  for (const t of interiorPoints([0, problem.finalTime], SAMPLES / 2).reverse()) {
    const mismatch = boundaryMismatch(problem, side, exact, t);
    if (mismatch) return `At t = ${brief(t)}, the exact solution ${mismatch}.`;
  }
  return undefined;
}

/** How `u` fails a boundary condition at time t, as the rest of a sentence about `u`. */
function boundaryMismatch(problem: Problem, side: Side, u: Formula, t: number): string | undefined {
  const { type, value, alpha } = problem.boundary[side];
  if (!['dirichlet', 'neumann', 'robin'].includes(type)) return undefined;
  const x = problem.domain[side === 'left' ? 0 : 1];
  const expected = evaluate(value, x, t);
  const noise = AGREEMENT * size(u, problem.domain, t);
  let found = evaluate(u, x, t);
  let doubt = noise;
  if (type !== 'dirichlet') {
    const flux = outwardFlux(problem, side, u, t, noise);
    found = flux.value + alpha * found;
    doubt = flux.doubt + Math.abs(alpha) * noise;
  }
  if (!(Math.abs(found - expected) > doubt + AGREEMENT * Math.abs(expected))) return undefined;
  const quantity = type === 'dirichlet' ? 'u' : type === 'robin' ? 'a ∂ₙu + alpha·u' : 'a ∂ₙu';
  const shown = Math.abs(found) > doubt ? brief(found) : '0';
  return `has ${quantity} = ${shown} at x = ${brief(x)}, where the ${side} boundary condition asks for ${brief(expected)}`;
}

/** a ∂ₙu from two one-sided quotients, extrapolated. Their difference gauges the error. */
function outwardFlux(
  { domain: [left, right], diffusion }: Problem,
  side: Side,
  u: Formula,
  t: number,
  noise: number,
): { value: number; doubt: number } {
  const [x, inward] = side === 'left' ? [left, 1] : [right, -1];
  const [fine, coarse] = [1, 2].map((multiple) => {
    const inside = x + inward * multiple * DIFFERENCE_STEP * (right - left);
    return (evaluate(u, x, t) - evaluate(u, inside, t)) / Math.abs(inside - x);
  });
  const a = evaluate(diffusion, x, t);
  const doubt = 2 * Math.abs(fine - coarse) + noise / (right - left);
  return { value: a * (2 * fine - coarse), doubt: a * doubt };
}

function size(u: Formula, domain: Problem['domain'], t: number): number {
  const values = interiorPoints(domain, SAMPLES).map((x) => Math.abs(evaluate(u, x, t)));
  return Math.max(0, ...values.filter(Number.isFinite));
}
