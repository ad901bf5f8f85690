import { E, PI } from './build.ts';
import type { Expression, ParameterValues, Variable } from './expression.ts';
import { type FunctionDefinition, FUNCTIONS } from './functions.ts';
import type { TextSpan } from './source.ts';
import { standardName } from './tokenize.ts';
import { nearestWord, quote } from './wording.ts';

/** Advice on names that are more likely a misunderstanding than a slip. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ['u', 'is the solution, on which the data cannot depend; a term c(x)*u belongs in "reaction"'],
  ['T', 'is not defined; write t for the time, or define T under "parameters"'],
  ['y', 'is not defined; the one space variable is x'],
]);

/** A function that is told where its call stands in the text. */
export interface Callable {
  readonly arity: FunctionDefinition['arity'];
  readonly build: (operands: Expression[], span: TextSpan) => Expression;
}

/** Further names for a kind of formula. They come before the parameters and the usual functions. */
export interface Vocabulary {
  readonly values: ReadonlyMap<string, (span: TextSpan) => Expression>;
  readonly functions: ReadonlyMap<string, Callable>;
}

const NO_VOCABULARY: Vocabulary = { values: new Map(), functions: new Map() };

/** The variables, parameters, constants and functions that a formula may use. */
export class Scope {
  private readonly values = new Map<string, Expression>([
    ['pi', PI],
    ['Pi', PI],
    ['PI', PI],
    ['π', PI],
    ['e', E],
  ]);

  constructor(
    parameters: ParameterValues,
    private readonly variables: readonly Variable[],
    private readonly vocabulary: Vocabulary = NO_VOCABULARY,
  ) {
    if (variables.includes('x')) this.values.set('X', { kind: 'variable', name: 'x' });
    for (const [name, given] of Object.entries(parameters)) {
      const constant = typeof given === 'number' ? { value: given } : given;
      this.values.set(standardName(name), { kind: 'number', ...constant, name });
    }
    for (const name of variables) this.values.set(name, { kind: 'variable', name });
  }

  hasValue(name: string): boolean {
    return this.vocabulary.values.has(name) || this.values.has(name);
  }

  value(name: string, span: TextSpan): Expression | undefined {
    return this.vocabulary.values.get(name)?.(span) ?? this.values.get(name);
  }

  function(name: string): Callable | undefined {
    const usual = FUNCTIONS.get(name.toLowerCase());
    return (
      this.vocabulary.functions.get(name) ??
      (usual && { arity: usual.arity, build: (operands) => usual.build(...operands) })
    );
  }

  /** Why `name` cannot be used and what to do, as the rest of a sentence that starts with it. */
  explainUnknown(name: string, isCalled: boolean): string {
    if (name === 'x' || name === 't') {
      const allowed = this.variables.length ? `depend on ${this.variables[0]} only` : 'not vary';
      return `is not allowed here: this field may ${allowed}`;
    }
    const advice = ADVICE.get(name);
    if (advice) return advice;
    const problem = `is not a known ${isCalled ? 'function' : 'name'}`;
    const guess = this.guess(name, isCalled);
    if (guess) return `${problem}; did you mean ${quote(guess)}?`;
    return isCalled ? problem : `${problem}; define it under "parameters"`;
  }

  private guess(name: string, isCalled: boolean): string | undefined {
    const values = [...this.vocabulary.values.keys(), ...this.values.keys()];
    const functions = [...this.vocabulary.functions.keys(), ...FUNCTIONS.keys()];
    if (isCalled) return nearestWord(name, functions) ?? this.separate(name);
    return this.separate(name) ?? nearestWord(name, [...values, ...functions]);
  }

  /** Parts two names that have run together: `pix` is pi*x, `sinx` is sin(x) and `x2` is x^2. */
  private separate(name: string): string | undefined {
    for (let cut = name.length - 1; cut > 0; cut--) {
      const [head, tail] = [name.slice(0, cut), name.slice(cut)];
      if (FUNCTIONS.has(head) && this.hasValue(tail)) return `${head}(${tail})`;
      if (!this.hasValue(head)) continue;
      if (this.hasValue(tail) || FUNCTIONS.has(tail)) return `${head}*${tail}`;
      if (/^\d$/.test(tail)) return `${head}^${tail}`;
    }
    return undefined;
  }
}
