import { evaluate } from '../formula/evaluate.ts';
import type { Formula } from '../formula/expression.ts';
import { compileSampler } from '../formula/sampler.ts';
import { brief } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { interiorPoints, type Endpoints, roundPoints } from './samples.ts';

// These checks sample, so they catch mistakes and prove nothing. Proof is the certificate's job.
const SPACE_SAMPLES = 66;
const TIME_SAMPLES = 26;

/** Refuses data that are undefined or infinite at a sample within the domain and (0, T). */
export function checkFinite(
  formula: Formula,
  field: string,
  domain: Endpoints,
  finalTime: number,
): void {
  const xs = interiorPoints(domain, formula.uses.x ? SPACE_SAMPLES : 2);
  const ts = formula.uses.t ? interiorPoints([0, finalTime], TIME_SAMPLES) : [0];
  const sample = compileSampler(formula, xs);
  const values = new Float64Array(xs.length);
  for (const t of ts) {
    sample(t, values);
    for (let i = 0; i < xs.length; i++) {
      if (!Number.isFinite(values[i])) throw notFinite(formula, field, xs[i], t);
    }
  }
}

/** Refuses a pole of a formula in x. A 0/0 at one point, as in sin(x)/x, is let through. */
export function checkBounded(formula: Formula, field: string, domain: Endpoints): void {
  const pole = roundPoints(domain).find((x) => Math.abs(evaluate(formula, x, 0)) === Infinity);
  if (pole !== undefined) throw notFinite(formula, field, pole, 0);
}

/** Refuses a formula in x that is not positive, except at the very point of a jump. */
export function checkPositive(formula: Formula, field: string, domain: Endpoints): void {
  const isNotPositive = (x: number): boolean => evaluate(formula, x, 0) <= 0;
  const x =
    roundPoints(domain).find(
      (point) => isNotPositive(point) && vanishesBeside(formula, point, domain),
    ) ?? interiorPoints(domain, SPACE_SAMPLES).find(isNotPositive);
  if (x === undefined) return;
  const value = brief(evaluate(formula, x, 0));
  throw new InputError(field, `must be positive, but is ${value}${place(formula, x, 0)}`);
}

/** Whether the values fall towards 0 as x is approached from either side, or are below it. */
function vanishesBeside(formula: Formula, x: number, [left, right]: Endpoints): boolean {
  return [left, right].some((end) => {
    const [near, far] = [1e-12, 1e-6].map((share) => evaluate(formula, x + share * (end - x), 0));
    return end !== x && near <= Math.max(far / 2, 0);
  });
}

export function notFinite(formula: Formula, field: string, x: number, t: number): InputError {
  const value = evaluate(formula, x, t);
  const causes = Number.isNaN(value)
    ? 'a root, power or logarithm of a negative number, 0/0 or an overflow'
    : 'a division by zero, log(0) or an overflow';
  return new InputError(
    field,
    `is not finite (${value})${place(formula, x, t)}; look for ${causes}`,
  );
}

function place({ uses }: Formula, x: number, t: number): string {
  const coordinates = [uses.x && `x = ${brief(x)}`, uses.t && `t = ${brief(t)}`].filter(Boolean);
  return coordinates.length > 0 ? ` at ${coordinates.join(', ')}` : '';
}
