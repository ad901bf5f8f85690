import { InputError } from '../input-error.ts';
import type { Expression, Formula, ParameterValues, Variable } from './expression.ts';
import { FORMULA_LIMITS } from './limits.ts';
import { Parser } from './parser.ts';
import { Scope, type Vocabulary } from './scope.ts';
import { Source } from './source.ts';

export interface FormulaOptions {
  /** The name that errors start with. The default is `formula`. */
  readonly field?: string;
  readonly parameters?: ParameterValues;
  /** The variables that may appear. The default is both. */
  readonly variables?: readonly Variable[];
}

/**
 * Reads a formula as it is typed in MATLAB, in Python or on paper.
 *
 * @example parseFormula('2 sin(k pi x) e^-t', { parameters: { k: 3 } })
 * @throws InputError, whose `span` marks the characters at fault.
 */
export function parseFormula(input: string | number, options: FormulaOptions = {}): Formula {
  return parseWith(undefined, input, options);
}

/** Reads a formula that may also use the names of a vocabulary. */
export function parseWith(
  vocabulary: Vocabulary | undefined,
  input: string | number,
  options: FormulaOptions,
): Formula {
  const { field = 'formula', parameters = {}, variables = ['x', 't'] } = options;
  const source = sourceOf(input, field);
  const expression = new Parser(source, new Scope(parameters, variables, vocabulary)).formula();
  return { text: source.text, expression, uses: survey(expression, field) };
}

/** The text to parse, unless it is too long. */
export function sourceOf(input: string | number, field: string): Source {
  const text = String(input);
  if (typeof input === 'number' && !Number.isFinite(input)) {
    throw new InputError(field, `must be finite, not ${text}`);
  }
  if (text.length > FORMULA_LIMITS.length) {
    throw new InputError(
      field,
      `has ${text.length} characters; the limit is ${FORMULA_LIMITS.length}`,
    );
  }
  return new Source(field, text);
}

/** Finds the variables in use, and refuses a tree too large to be walked quickly and by recursion. */
export function survey(root: Expression, field: string): Formula['uses'] {
  const uses = { x: false, t: false };
  let size = 0;
  const visit = (expression: Expression, depth: number): void => {
    if (depth > FORMULA_LIMITS.depth) {
      throw new InputError(
        field,
        `chains too many operations; the limit is ${FORMULA_LIMITS.depth}`,
      );
    }
    if (++size > FORMULA_LIMITS.size) {
      throw new InputError(
        field,
        `has too many values and operations; the limit is ${FORMULA_LIMITS.size}`,
      );
    }
    if (expression.kind === 'variable') uses[expression.name] = true;
    if ('operand' in expression) visit(expression.operand, depth + 1);
    if (expression.kind === 'binary') {
      visit(expression.left, depth + 1);
      visit(expression.right, depth + 1);
    }
  };
  visit(root, 0);
  return uses;
}
