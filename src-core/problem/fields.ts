import { makeTable } from '../formula/interpolation.ts';
import type { ParameterValues, Table } from '../formula/expression.ts';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { constantValue } from './constants.ts';
import {
  type EndsFile,
  type FormulaInput,
  type GreenFile,
  isGiven,
  SIDES,
  type TableRows,
  type TableSource,
} from './file.ts';
import type { GreenBound } from './green-bound.ts';
import type { Endpoints } from './samples.ts';

/** Below this share of its ends' size, an interval holds too few doubles to be divided up. */
const NARROWEST_DOMAIN = 1e-9;

export function readDomain(
  input: EndsFile,
  parameters: ParameterValues,
  field = 'domain',
  ends: readonly string[] = SIDES,
): Endpoints {
  const [left, right] = input.map((end) => constantValue(end, field, parameters));
  const given = `[${left}, ${right}]`;
  if (left >= right) throw new InputError(field, `must have ${ends.join(' < ')}, not ${given}`);
  if (right - left === Infinity) throw new InputError(field, `${given} is too wide; rescale x`);
  if (right - left < NARROWEST_DOMAIN * Math.max(-left, right)) {
    throw new InputError(field, `${given} is too narrow for its distance from 0; shift x`);
  }
  return [left, right];
}

export function readFinalTime(
  input: FormulaInput | undefined,
  parameters: ParameterValues,
): number {
  return positiveValue(input, 'finalTime', parameters);
}

export function readTable(name: string, rows: TableRows | TableSource): Table {
  const refusal = (complaint: string): InputError => new InputError(`tables.${name}`, complaint);
  if (!Array.isArray(rows)) {
    const file = quote(typeof rows === 'string' ? rows : rows.file);
    throw refusal(`names the file ${file}, which has not been read; give its rows, [[x, y], …]`);
  }
  return makeTable(
    name,
    rows.map(([x]) => x),
    rows.map(([, y]) => y),
    refusal,
  );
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
