import { Encloser } from '../formula/enclosure/encloser.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Constant, Expression, ParameterValues } from '../formula/expression.ts';
import { readList } from '../formula/list.ts';
import { parseFormula } from '../formula/parse.ts';
import { type ListParameter, Scope } from '../formula/scope.ts';
import { Source } from '../formula/source.ts';
import { TokenReader } from '../formula/token-reader.ts';
import { nodesOf } from '../formula/walk.ts';
import { InputError } from '../input-error.ts';
import { EarlierFault, type Faults } from './faults.ts';
import { type FormulaInput, isGiven } from './file.ts';

const ORIGIN = { x0: 0, x1: 0, t0: 0, t1: 0 };

const NUMBER = String.raw`(\d+(\.\d*)?|\.\d+)([eE][-+−]?\d+)?`;
/** Brackets also group, as in [1 -2], so a list needs two numbers that no formula has side by side. */
const LIST = new RegExp(
  String.raw`^\s*((np|numpy)\.array\()?\[\s*[-+−]?${NUMBER}(\s+[-+−]${NUMBER})*(\s*[,;]|\s+\.?\d)`,
);

/** The value of a field that holds a number or a constant formula, such as `2*pi`. */
export function constantValue(
  input: FormulaInput | undefined,
  field: string,
  parameters: ParameterValues,
): number {
  if (!isGiven(input)) throw new InputError(field, 'is required');
  let value = Number(input);
  if (typeof input === 'string') {
    const formula = parseFormula(input, { field, parameters, variables: [] });
    if (placeholdersIn(formula.expression).length > 0) throw new EarlierFault();
    value = evaluate(formula, 0, 0);
  }
  if (!Number.isFinite(value)) throw new InputError(field, `must be finite, not ${value}`);
  return value;
}

/**
 * The parameters' values. One may be a formula in the others, whatever their order. With `faults`,
 * one that is at fault is reported there and has the value NaN.
 */
export function resolveParameters(
  inputs: Readonly<Record<string, FormulaInput>>,
  faults?: Faults,
): Record<string, Constant> {
  const names = Object.keys(inputs);
  const values = new Map<string, Constant>();
  const settle = (name: string, read: () => Constant): Constant => {
    const value = (faults ? faults.attempt(read) : read()) ?? { value: NaN };
    values.set(name, value);
    return value;
  };
  for (const name of names.filter((name) => LIST.test(String(inputs[name])))) {
    settle(name, () => readListParameter(String(inputs[name]), `parameters.${name}`));
  }
  const lists = Object.fromEntries(values);
  const placeholders = { ...Object.fromEntries(names.map((name) => [name, NaN])), ...lists };

  const resolve = (name: string, dependents: readonly string[]): Constant => {
    const known = values.get(name);
    if (known !== undefined) return known;
    const field = `parameters.${name}`;
    const path = [...dependents, name];
    if (dependents.includes(name)) {
      const cycle = path.slice(path.indexOf(name)).join(' → ');
      throw new InputError(field, `is defined in terms of itself: ${cycle}`);
    }
    return settle(name, () => {
      const needed = parametersIn(inputs[name], field, placeholders);
      const scope = Object.fromEntries(needed.map((other) => [other, resolve(other, path)]));
      return readParameter(inputs[name], field, { ...lists, ...scope });
    });
  };

  return Object.fromEntries(names.map((name) => [name, resolve(name, [])]));
}

function readListParameter(text: string, field: string): ListParameter {
  const source = new Source(field, text);
  const tokens = new TokenReader(source);
  const list = readList(source, tokens, new Scope({}, [])) ?? [];
  if (tokens.next.kind !== 'end') throw tokens.unexpected();
  return { value: NaN, list };
}

/** A formula such as 1 − cos(1e-7) can lose most of its digits, which the error bound must know. */
function readParameter(input: FormulaInput, field: string, parameters: ParameterValues): Constant {
  const value = constantValue(input, field, parameters);
  const formula = parseFormula(input, { field, parameters, variables: [] });
  if (isPlainNumber(formula.expression)) return { value };
  const { lower, upper } = new Encloser(formula).range(ORIGIN);
  return lower === value && upper === value ? { value } : { value, bounds: { lower, upper } };
}

function isPlainNumber(node: Expression): boolean {
  if (node.kind === 'unary') return node.operation === 'negate' && isPlainNumber(node.operand);
  return node.kind === 'number' && !node.bounds;
}

function parametersIn(input: FormulaInput, field: string, parameters: ParameterValues): string[] {
  if (typeof input === 'number') return [];
  const { expression } = parseFormula(input, { field, parameters, variables: [] });
  return placeholdersIn(expression);
}

/** The names in an expression that have no value, as yet or because they are at fault. */
export function placeholdersIn(root: Expression): string[] {
  return nodesOf(root).flatMap((node) =>
    node.kind === 'number' && node.name && Number.isNaN(node.value) ? [node.name] : [],
  );
}
