import type { Formula, ParameterValues, Variable } from '../formula/expression.ts';
import { parseFormula } from '../formula/parse.ts';
import type { GreenBound } from './green-bound.ts';
import { InputError } from '../input-error.ts';
import { checkBounded, checkFinite, checkPositive } from './checks.ts';
import { constantValue } from './constants.ts';
import {
  type BoundaryFile,
  type FormulaInput,
  type GreenFile,
  isGiven,
  type EndsFile,
} from './file.ts';
import type { Endpoints } from './samples.ts';

/** Below this share of its ends' size, an interval holds too few doubles to be divided up. */
const NARROWEST_DOMAIN = 1e-9;

/** What a formula is read and checked against. */
export interface Setting {
  readonly parameters: ParameterValues;
  /** Absent if the domain or the final time is at fault; the formulas are then only parsed. */
  readonly region?: { readonly domain: Endpoints; readonly finalTime: number };
}

export function readDomain(input: EndsFile, parameters: ParameterValues): Endpoints {
  const [left, right] = input.map((end) => constantValue(end, 'domain', parameters));
  const given = `[${left}, ${right}]`;
  if (left >= right) throw new InputError('domain', `must have left < right, not ${given}`);
  if (right - left === Infinity) throw new InputError('domain', `${given} is too wide; rescale x`);
  if (right - left < NARROWEST_DOMAIN * Math.max(-left, right)) {
    throw new InputError('domain', `${given} is too narrow for its distance from 0; shift x`);
  }
  return [left, right];
}

export function readFinalTime(input: FormulaInput, parameters: ParameterValues): number {
  return positiveValue(input, 'finalTime', parameters);
}

/** Data that may be singular at single points, which the solver deals with. */
export function readData(
  input: FormulaInput | undefined,
  field: string,
  variables: readonly Variable[],
  { parameters, region }: Setting,
): Formula {
  const formula = parseFormula(isGiven(input) ? input : 0, { field, parameters, variables });
  if (region) checkFinite(formula, field, region.domain, region.finalTime);
  return formula;
}

/** A coefficient or the initial value: a bounded function of x. */
export function readProfile(
  input: FormulaInput | undefined,
  field: string,
  setting: Setting,
): Formula {
  const formula = readData(input, field, ['x'], setting);
  if (setting.region) checkBounded(formula, field, setting.region.domain);
  return formula;
}

export function readDiffusion(input: FormulaInput | undefined, setting: Setting): Formula {
  const formula = readProfile(isGiven(input) ? input : 1, 'diffusion', setting);
  if (setting.region) checkPositive(formula, 'diffusion', setting.region.domain);
  return formula;
}

export function readAlpha(
  { type, alpha }: BoundaryFile,
  field: string,
  parameters: ParameterValues,
): number {
  if (type === 'robin') return constantValue(alpha, field, parameters);
  if (!isGiven(alpha) || constantValue(alpha, field, parameters) === 0) return 0;
  throw new InputError(field, 'belongs to the type "robin" only; change the type or remove it');
}

export function readGreen(green: GreenFile, parameters: ParameterValues): GreenBound {
  const optional = (key: keyof GreenBound, fallback: number): number => {
    const [input, field] = [green[key], `green.${key}`];
    if (!isGiven(input)) return fallback;
    if (fallback === Infinity && /^(inf|infinity|∞)$/i.test(String(input).trim())) return Infinity;
    const value = constantValue(input, field, parameters);
    if (value < 0) throw new InputError(field, `must not be negative, but is ${value}`);
    return value;
  };
  return {
    kappa0: positiveValue(green.kappa0, 'green.kappa0', parameters),
    kappa1: optional('kappa1', Infinity),
    kappa2: optional('kappa2', Infinity),
    gamma: constantValue(green.gamma, 'green.gamma', parameters),
    kappa1Prime: optional('kappa1Prime', 0),
    kappa2Prime: optional('kappa2Prime', 0),
  };
}

function positiveValue(
  input: FormulaInput | undefined,
  field: string,
  parameters: ParameterValues,
): number {
  const value = constantValue(input, field, parameters);
  if (value <= 0) throw new InputError(field, `must be positive, but is ${value}`);
  return value;
}
