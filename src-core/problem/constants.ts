import type { Definition } from '../formula/definition.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { evaluate } from '../formula/evaluate.ts';
import type { Constant, Expression, ParameterValues } from '../formula/expression.ts';
import { isReserved } from '../formula/functions.ts';
import { inputsOf } from '../formula/inputs.ts';
import { readList } from '../formula/list.ts';
import { variesWith } from '../formula/plane.ts';
import { parseFormula, parseWith, sourceOf } from '../formula/parse.ts';
import {
  type ListParameter,
  Scope,
  USUAL_NAMES,
  type VectorParameter,
  type Vocabulary,
} from '../formula/scope.ts';
import { Source } from '../formula/source.ts';
import { CLOSING, TokenReader } from '../formula/token-reader.ts';
import { standardName, tokenize } from '../formula/tokenize.ts';
import { nodesOf } from '../formula/walk.ts';
import { InputError } from '../input-error.ts';
import { listedItems } from './equation/several.ts';
import { inputNodes } from './equation/system/unknowns.ts';
import { EarlierFault, type Faults } from './faults.ts';
import { type FormulaInput, isGiven } from './file.ts';

const ORIGIN = { x0: 0, x1: 0, t0: 0, t1: 0 };

const NUMBER = String.raw`(\d+(\.\d*)?|\.\d+)([eE][-+−]?\d+)?`;
/** Brackets also group, as in [1 -2], so a list needs two numbers that no formula has side by side. */
const LIST = new RegExp(
  String.raw`^\s*((np|numpy)\.array\()?\[\s*[-+−]?${NUMBER}(\s+[-+−]${NUMBER})*(\s*[,;]|\s+\.?\d)`,
);

const NUMBERS = new RegExp(String.raw`^\s*\[(\s*[-+−]?${NUMBER}\s*[,\]])+\s*$`);

/** The value of a field that holds a number or a constant formula, such as `2*pi`. */
export function constantValue(
  input: FormulaInput | undefined,
  field: string,
  parameters: ParameterValues,
): number {
  if (!isGiven(input)) throw new InputError(field, 'is required');
  if (typeof input === 'number') return finite(input, field);
  const formula = parseFormula(input, { field, parameters, variables: [] });
  checkSound(formula.expression);
  return finite(evaluate(formula, 0, 0), field);
}

/**
 * The parameters' values, or their definitions if they vary. One may be a formula in the others,
 * whatever their order. With `faults`, one that is at fault is reported there and has the value NaN.
 */
export function resolveParameters(
  inputs: Readonly<Record<string, FormulaInput>>,
  { names = USUAL_NAMES, functions }: Pick<Vocabulary, 'names' | 'functions'>,
  faults?: Faults,
): Record<string, Constant> {
  const spellings = new Map(Object.keys(inputs).map((name) => [standardName(name), name]));
  const inputValues = inputNodes(names)
    .map((node) => [node.name, (): Expression => node] as const)
    .filter(([name]) => !spellings.has(name));
  const vocabulary = { names, functions, values: new Map(inputValues) };
  const values = new Map<string, Constant>();

  const resolve = (name: string, dependents: readonly string[]): Constant => {
    const known = values.get(name);
    if (known !== undefined) return known;
    const field = `parameters.${name}`;
    const path = [...dependents, name];
    if (dependents.includes(name)) {
      const cycle = path.slice(path.indexOf(name)).join(' → ');
      throw new InputError(field, `is defined in terms of itself: ${cycle}`);
    }
    const read = (): Constant => {
      const input = inputs[name];
      if (typeof input === 'number') return { value: finite(input, field) };
      const isVector = names.coordinates && !NUMBERS.test(input) && listedItems(input).length > 0;
      if (!isVector && LIST.test(input)) return readListParameter(input, field);
      for (const other of parametersIn(input, field, spellings)) resolve(other, path);
      // The others are in scope for the sake of suggestions.
      const scope = Object.fromEntries(
        [...spellings.values()].map((other) => [other, values.get(other) ?? NaN]),
      );
      const readItem = (text: string, rank: number): Constant | VectorParameter => {
        const items = isVector && rank < 2 ? listedItems(text) : [];
        if (items.length === 0) return readParameter(name, text, scope, vocabulary);
        return { value: NaN, items: items.map((item) => readItem(item, rank + 1)) };
      };
      return readItem(input, 0);
    };
    const value = (faults ? faults.attempt(read) : read()) ?? { value: NaN };
    values.set(name, value);
    return value;
  };

  return Object.fromEntries(Object.keys(inputs).map((name) => [name, resolve(name, [])]));
}

function readListParameter(text: string, field: string): ListParameter {
  const source = new Source(field, text);
  const tokens = new TokenReader(source);
  const list = readList(source, tokens, new Scope({}, [])) ?? [];
  if (tokens.next.kind !== 'end') throw tokens.unexpected();
  return { value: NaN, list };
}

function readParameter(
  name: string,
  input: FormulaInput,
  parameters: ParameterValues,
  vocabulary: Vocabulary,
): Constant | Definition {
  const field = `parameters.${name}`;
  const formula = parseWith(vocabulary, input, { field, parameters });
  const { expression } = formula;
  const { names = USUAL_NAMES } = vocabulary;
  checkSound(expression);
  const variables = (['x', 'y', 't'] as const).filter(
    (variable) => (variable !== 'y' || names.coordinates) && variesWith(expression, variable),
  );
  const inputs = inputsOf(expression);
  const unknowns = inputNodes(names).flatMap(({ name, input }) =>
    inputs.includes(input) ? name : [],
  );
  if (variables.length + unknowns.length > 0) {
    if (!isReserved(name)) return { value: NaN, expression, variables, unknowns };
    throw new InputError(field, 'varies, so it cannot have the name of a function; choose another');
  }
  const value = finite(evaluate(formula, 0, 0), field);
  if (isPlainNumber(expression)) return { value };
  // A formula such as 1 − cos(1e-7) can lose most of its digits, which the error bound must know.
  const { lower, upper } = new Encloser(formula).range(ORIGIN);
  return lower === value && upper === value ? { value } : { value, bounds: { lower, upper } };
}

function isPlainNumber(node: Expression): boolean {
  if (node.kind === 'unary') return node.operation === 'negate' && isPlainNumber(node.operand);
  return node.kind === 'number' && !node.bounds;
}

/** The parameters that a formula mentions. `spellings` has each one's key under its standard name. */
function parametersIn(
  input: FormulaInput,
  field: string,
  spellings: ReadonlyMap<string, string>,
): string[] {
  const tokens = tokenize(sourceOf(input, field), false, (name) => spellings.has(name));
  return tokens.flatMap(({ kind, text }, i) => {
    if (kind !== 'name' || (isReserved(text) && CLOSING.has(tokens[i + 1].text))) return [];
    return spellings.get(text) ?? [];
  });
}

/** Stops at a parameter or a table that is itself at fault. */
export function checkSound(root: Expression): void {
  const isAtFault = (node: Expression): boolean =>
    node.kind === 'table'
      ? node.table.xs.length === 0
      : node.kind === 'number' &&
        node.name !== undefined &&
        node.input === undefined &&
        Number.isNaN(node.value);
  if (nodesOf(root).some(isAtFault)) throw new EarlierFault();
}

function finite(value: number, field: string): number {
  if (!Number.isFinite(value)) throw new InputError(field, `must be finite, not ${value}`);
  return value;
}
