import { holds } from '../formula/algebra/linear-part.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Formula } from '../formula/expression.ts';
import { slopeInput, valueInput } from '../formula/inputs.ts';
import { brief } from '../formula/wording.ts';
import { stateOf, valueAt } from './equation/system/start.ts';
import { Faults } from './faults.ts';
import { type Side, SIDES, sidesOf } from './file.ts';
import { componentsOf, type Problem } from './problem.ts';
import { rectangleData } from './rectangle/data.ts';
import { rectangleNotes } from './rectangle/notes.ts';
import { interiorPoints } from './samples.ts';

const SAMPLES = 34;
/** A difference below this share of the data's size is put down to rounding. */
const AGREEMENT = 1e-8;
/** The step of the difference quotients for a flux, as a share of the domain. */
const DIFFERENCE_STEP = 1e-6;

/** Sentences on what is legal in a problem but may be unintended. The problem is never altered. */
export function problemNotes(problem: Problem): string[] {
  if (problem.rectangle) {
    // Data with too many breaks are refused when they are solved.
    const found = new Faults().attempt(() => rectangleNotes(rectangleData(problem)));
    return [...(problem.notes ?? []), ...(found ?? [])];
  }
  const components = componentsOf(problem);
  const initials = components.map(({ initial }) => initial);
  const exacts = components.flatMap(({ exact }) => exact ?? []);
  const notes = components.flatMap((component, i) => {
    const { exact, names } = component;
    const mismatch = (side: Side, all: readonly Formula[], t: number): string | undefined =>
      problem.system
        ? systemMismatch(problem, i, side, all, t)
        : boundaryMismatch(problem, side, all[0], t);
    const found = [
      ...SIDES.map((side) => incompatibilityNote(mismatch(side, initials, 0))),
      seamNote(component),
      exact && exactFiniteNote(component, exact),
      exact && exactInitialNote(component, exact),
      ...(exacts.length === components.length ? SIDES : []).map((side) =>
        exactBoundaryNote(component, (t) => mismatch(side, exacts, t)),
      ),
    ].filter((note) => note !== undefined);
    return components.length > 1 ? found.map((note) => `For ${names.unknown}: ${note}`) : found;
  });
  return [...(problem.notes ?? []), ...notes];
}

function incompatibilityNote(mismatch: string | undefined): string | undefined {
  if (!mismatch) return undefined;
  return (
    `The initial and boundary data are incompatible: the initial value ${mismatch}. ` +
    'Both are used as typed, and the solution has a layer at that corner.'
  );
}

function seamNote({ boundary, domain, initial }: Problem): string | undefined {
  if (boundary.left.type !== 'periodic') return undefined;
  const [left, right] = domain.map((x) => evaluate(initial, x, 0));
  if (!(Math.abs(left - right) > AGREEMENT * size(initial, domain, 0))) return undefined;
  return (
    `The initial value is ${brief(left)} at the left end and ${brief(right)} at the right. ` +
    'The ends of a ring are one point, so the solution starts with a jump there.'
  );
}

function exactFiniteNote(
  { domain, finalTime, names }: Problem,
  exact: Formula,
): string | undefined {
  const x = interiorPoints(domain, SAMPLES).find(
    (at) => !Number.isFinite(evaluate(exact, at, finalTime)),
  );
  if (x === undefined) return undefined;
  return `The exact solution is not finite at ${names.coordinate} = ${brief(x)} at the final time.`;
}

function exactInitialNote({ domain, initial, names }: Problem, exact: Formula): string | undefined {
  const xs = interiorPoints(domain, SAMPLES);
  const tolerance = AGREEMENT * Math.max(size(initial, domain, 0), size(exact, domain, 0));
  const x = xs.find(
    (at) => Math.abs(evaluate(exact, at, 0) - evaluate(initial, at, 0)) > tolerance,
  );
  if (x === undefined) return undefined;
  const [found, expected] = [exact, initial].map((formula) => brief(evaluate(formula, x, 0)));
  return `The exact solution starts from ${found} at ${names.coordinate} = ${brief(x)}, but the initial value is ${expected}.`;
}

function exactBoundaryNote(
  problem: Problem,
  mismatchAt: (t: number) => string | undefined,
): string | undefined {
  for (const t of interiorPoints([0, problem.finalTime], SAMPLES / 2).reverse()) {
    const mismatch = mismatchAt(t);
    if (mismatch) return `At t = ${brief(t)}, the exact solution ${mismatch}.`;
  }
  return undefined;
}

/** How `u` fails a boundary condition at time t, as the rest of a sentence about `u`. */
function boundaryMismatch(problem: Problem, side: Side, u: Formula, t: number): string | undefined {
  const { names, domain, statement = {} } = problem;
  const { type, value, alphaFormula } = problem.boundary[side];
  if (!['dirichlet', 'neumann', 'robin'].includes(type)) return undefined;
  const x = domain[side === 'left' ? 0 : 1];
  const mismatch = comparison(problem, side);
  const [atEnd, given] = [evaluate(u, x, t), evaluate(value, x, t)];
  const noise = AGREEMENT * size(u, domain, t);
  if (type === 'dirichlet') return mismatch(names.unknown, atEnd, given, noise);

  const alpha = alphaFormula ? evaluate(alphaFormula, x, t) : problem.boundary[side].alpha;
  const flux = outwardFlux(problem, side, u, t, noise);
  const doubt = flux.doubt + Math.abs(alpha) * noise;
  if (Object.keys(sidesOf(statement)).length > 0) {
    // The normal form may have rescaled the flux, but the slope is as the user knows it.
    const outward = (side === 'left' ? -1 : 1) * evaluate(problem.diffusion, x, t);
    const [found, asked] = [flux.value, given - alpha * atEnd].map((each) => each / outward);
    return mismatch(
      `${names.unknown}_${names.coordinate}`,
      found,
      asked,
      doubt / Math.abs(outward),
    );
  }
  const quantity = type === 'robin' ? 'a ∂ₙu + alpha·u' : 'a ∂ₙu';
  return mismatch(quantity, flux.value + alpha * atEnd, given, doubt);
}

/** The same for one unknown of a system, given a formula for each. */
function systemMismatch(
  problem: Problem,
  unknown: number,
  side: Side,
  formulas: readonly Formula[],
  t: number,
): string | undefined {
  const { domain, names, system = [] } = problem;
  const { unknown: u, boundary, diffusion, flux } = system[unknown];
  const { type, value } = boundary[side];
  const state = stateOf(formulas, names)({ x: domain[SIDES.indexOf(side)], t });
  const [given, a, q] = [value, diffusion, flux].map(({ expression }) =>
    valueAt(expression, state),
  );
  const noise = AGREEMENT * size(formulas[unknown], domain, t);
  const mismatch = comparison(problem, side);
  if (type === 'dirichlet') return mismatch(u, state.inputs[valueInput(unknown)], given, noise);
  if (type !== 'neumann' || !(a > 0)) return undefined;
  const [found, outward] = [state.inputs[slopeInput(unknown)], side === 'left' ? -given : given];
  const doubt = noise / (domain[1] - domain[0]) + AGREEMENT * Math.abs(q / a);
  // With a slope in a or q, the condition gives the flux and not the slope itself.
  return [diffusion, flux].some(({ expression }) => holds(expression, slopeInput(unknown)))
    ? mismatch('the flux', a * found + q, outward, a * doubt)
    : mismatch(`${u}_${names.coordinate}`, found, (outward - q) / a, doubt);
}

/** Words for a quantity that is not what a side's condition asks for. */
function comparison(
  { names, domain }: Problem,
  side: Side,
): (quantity: string, found: number, expected: number, doubt: number) => string | undefined {
  const x = domain[SIDES.indexOf(side)];
  return (quantity, found, expected, doubt) => {
    if (
      !Number.isFinite(found) ||
      !(Math.abs(found - expected) > doubt + AGREEMENT * Math.abs(expected))
    )
      return undefined;
    const [has, asked] = [Math.abs(found) > doubt ? found : 0, expected].map((each) => brief(each));
    return `has ${quantity} = ${has} at ${names.coordinate} = ${brief(x)}, where the ${side} boundary condition asks for ${asked}`;
  };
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
