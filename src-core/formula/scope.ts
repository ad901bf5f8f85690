import type { InputError } from '../input-error.ts';
import { E, PI } from './build.ts';
import { argumentsOf, type Definition, isDefinition, writtenOut } from './definition.ts';
import type { Constant, Expression, ParameterValues, Variable } from './expression.ts';
import { ArgumentError, type FunctionDefinition, FUNCTIONS, isReserved } from './functions.ts';
import { inputNode } from './inputs.ts';
import { type PlaneVariable, Y_INPUT } from './plane.ts';
import type { TextSpan } from './source.ts';
import { standardName } from './tokenize.ts';
import { nearestWord, quote } from './wording.ts';

/** What the user calls u and x. */
export interface Names {
  readonly unknown: string;
  readonly coordinate: string;
  /** All of the unknowns, if there are several. */
  readonly unknowns?: readonly string[];
  /** Both coordinates, on a rectangle. */
  readonly coordinates?: readonly [x: string, y: string];
}

export function coordinatesIn({ coordinate, coordinates }: Names): readonly string[] {
  return coordinates ?? [coordinate];
}

/** The node of a variable, under the user's name for it. */
export function variableNode(variable: PlaneVariable, names: Names): Expression {
  return variable === 'y'
    ? inputNode(Y_INPUT, coordinatesIn(names)[1])
    : { kind: 'variable', name: variable };
}

export function unknownsIn({ unknown, unknowns }: Names): readonly string[] {
  return unknowns ?? [unknown];
}

export const USUAL_NAMES: Names = { unknown: 'u', coordinate: 'x' };

/** A parameter that is a list of numbers, for `interp1`. It has no value of its own. */
export interface ListParameter extends Constant {
  readonly list: readonly number[];
}

/** On a rectangle, a parameter that is a vector of formulas, or a matrix by its rows. */
export interface VectorParameter extends Constant {
  readonly items: readonly (Constant | Definition | VectorParameter)[];
}

/** A function that is told where its call stands in the text. */
export interface Callable {
  readonly arity: FunctionDefinition['arity'];
  /** How many operands it needs, if `build` checks that itself. No comma between them is a decimal one. */
  readonly needed?: number;
  readonly build: (operands: Expression[], span: TextSpan) => Expression;
  /** Whether the name means this function only if a bracket follows. */
  readonly needsBrackets?: boolean;
  readonly isTable?: boolean;
}

/** Further names for a kind of formula. They come before the parameters and the usual functions. */
export interface Vocabulary {
  readonly values: ReadonlyMap<string, (span: TextSpan) => Expression>;
  readonly functions: ReadonlyMap<string, Callable>;
  /** The slopes of the unknowns, such as `u_x`, for the definitions that hold them. */
  readonly slopes?: Vocabulary['values'];
  readonly names?: Names;
  /** Gives what stands for a name that is not defined, so that reading can go on. */
  readonly standIn?: (name: string, error: InputError, operands?: Expression[]) => Expression;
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
  private readonly lists = new Map<string, readonly number[]>();
  private readonly vectors = new Map<string, VectorParameter>();
  private readonly definitions = new Map<string, Definition>();
  readonly names: Names;

  constructor(
    parameters: ParameterValues,
    private readonly variables: readonly Variable[],
    readonly vocabulary: Vocabulary = NO_VOCABULARY,
  ) {
    this.names = vocabulary.names ?? USUAL_NAMES;
    if (variables.includes('x') && this.names.coordinate === 'x')
      this.values.set('X', { kind: 'variable', name: 'x' });
    if (variables.includes('x') && this.names.coordinates?.[1] === 'y')
      this.values.set('Y', variableNode('y', this.names));
    for (const [name, given] of Object.entries(parameters)) {
      const constant = typeof given === 'number' ? { value: given } : given;
      if ('list' in constant) this.lists.set(standardName(name), (constant as ListParameter).list);
      else if ('items' in constant)
        this.vectors.set(standardName(name), constant as VectorParameter);
      else if (isDefinition(constant)) {
        this.definitions.set(standardName(name), constant);
        this.values.delete(standardName(name));
      } else this.values.set(standardName(name), { kind: 'number', ...constant, name });
    }
    const hasY = variables.includes('x') && this.names.coordinates;
    for (const variable of hasY ? [...variables, 'y' as const] : variables)
      this.values.set(this.nameOf(variable), variableNode(variable, this.names));
  }

  list(name: string): readonly number[] | undefined {
    return this.lists.get(name);
  }

  vector(name: string): VectorParameter | undefined {
    return this.vectors.get(name);
  }

  hasValue(name: string): boolean {
    return this.vocabulary.values.has(name) || this.values.has(name) || this.definitions.has(name);
  }

  value(name: string, span: TextSpan): Expression | undefined {
    const value = this.vocabulary.values.get(name)?.(span) ?? this.values.get(name);
    const definition = this.definitions.get(name);
    if (value || !definition || this.barredVariable(definition)) return value;
    const expression = this.writtenOut(definition, span);
    // Written out once, so that many uses share it, unless each use of an unknown has its own span.
    if (definition.unknowns.length === 0) this.values.set(name, expression);
    return expression;
  }

  /** A definition in the names of this scope, which must have all that it depends on. */
  writtenOut(definition: Definition, span: TextSpan): Expression {
    return writtenOut(
      definition,
      this.names.coordinate,
      (variable) =>
        (this.value(variable, span) ?? this.vocabulary.slopes?.get(variable)?.(span)) as Expression,
    );
  }

  /** Whether the name is that of a formula in the unknowns. */
  isOfUnknowns(name: string): boolean {
    return Boolean(this.definitions.get(name)?.unknowns.length);
  }

  function(name: string): Callable | undefined {
    const definition = this.definitions.get(name);
    if (definition) return this.callable(name, definition);
    const yields = this.values.has(name) && !isReserved(name);
    const usual = yields ? undefined : FUNCTIONS.get(name.toLowerCase());
    return (
      this.vocabulary.functions.get(name) ??
      (usual && { arity: usual.arity, build: (operands) => usual.build(...operands) })
    );
  }

  /** Why `name` cannot be used and what to do, as the rest of a sentence that starts with it. */
  explainUnknown(name: string, isCalled: boolean): string {
    const advice = this.advise(name);
    if (advice) return advice;
    const problem = `is not a known ${isCalled ? 'function' : 'name'}`;
    const guess = this.guess(name, isCalled);
    if (guess) return `${problem}; did you mean ${quote(guess)}?`;
    const remedy = isCalled ? '"tables", or under "parameters" if it is a factor' : '"parameters"';
    return `${problem}; define it under ${remedy}`;
  }

  private callable(name: string, definition: Definition): Callable {
    const { coordinate } = this.names;
    const coordinates = coordinatesIn(this.names);
    const unknowns = definition.unknowns.length > 0 ? unknownsIn(this.names) : [];
    return {
      arity: [1, 1 + coordinates.length + unknowns.length],
      build: (operands, span) => {
        if (definition.unknowns.some((each) => !unknowns.includes(each))) {
          throw new ArgumentError(
            name,
            `holds a slope, and takes no arguments; write "${name}", or "${name}*(…)" for a product`,
          );
        }
        // An unknown is an input, as y is, and in an output so is t.
        const nameOf = (node: Expression): string | undefined => {
          if (node.kind === 'variable') return this.nameOf(node.name);
          if (!('input' in node)) return undefined;
          return ['t', ...coordinates.slice(1), ...unknowns].find((each) => {
            const value = this.value(each, span);
            return value && 'input' in value && value.input === node.input;
          });
        };
        const given = operands.map(nameOf);
        // Arguments go by name, so k(y, x) would be k itself, and not its mirror image.
        const [ofX, ofY = Infinity] = coordinates.map((each) => given.indexOf(each));
        if (0 <= ofY && ofY < ofX) {
          throw new ArgumentError(
            name,
            `takes its coordinates in the order ${coordinates.join(', ')}; for its mirror image, define another formula`,
          );
        }
        const valueOf = argumentsOf(name, this.variablesOf(definition), operands, given);
        return writtenOut(definition, coordinate, valueOf);
      },
    };
  }

  /** What the user calls all that a definition depends on. */
  private variablesOf({ unknowns, variables }: Definition): string[] {
    return [...unknowns, ...variables.map((variable) => this.nameOf(variable))];
  }

  /** A variable of the definition on which this field may not depend. */
  private barredVariable(definition: Definition): string | undefined {
    return this.variablesOf(definition).find(
      (name) => !this.hasValue(name) && !this.vocabulary.slopes?.has(name),
    );
  }

  private nameOf(variable: PlaneVariable): string {
    return variable === 't' ? variable : coordinatesIn(this.names)[variable === 'x' ? 0 : 1];
  }

  /** Advice on names that are more likely a misunderstanding than a slip. */
  private advise(name: string): string | undefined {
    const coordinates = coordinatesIn(this.names);
    if (coordinates.includes(name) || name === 't') {
      const [variable] = this.variables;
      const own = variable === 'x' ? coordinates.join(' and ') : variable;
      const allowed = own ? `depend on ${own} only` : 'not vary';
      return `is not allowed here: this field may ${allowed}`;
    }
    const definition = this.definitions.get(name);
    if (definition) {
      const barred = this.barredVariable(definition);
      const places = this.variablesOf(definition).map((each) => (this.hasValue(each) ? each : 0));
      const elsewhere = definition.unknowns.length > 0 ? 'use it in "equation", or ' : '';
      return `depends on ${barred}, which this field may not; ${elsewhere}fix it, as in "${name}(${places.join(', ')})"`;
    }
    if (this.vocabulary.functions.get(name)?.isTable) {
      const calls = ['t', ...coordinates, ...unknownsIn(this.names)]
        .filter((each) => this.hasValue(each))
        .map((each) => `"${name}(${each})"`);
      return `is a table, and needs its argument, as in ${calls.join(' or ') || `"${name}(0)"`}`;
    }
    if (unknownsIn(this.names).includes(name)) {
      return `is the solution, on which this field cannot depend; a term in ${name} belongs in "reaction" or "equation"`;
    }
    const derivative = this.meantDerivative(name);
    if (derivative) return `is not a known name; did you mean ${quote(derivative)}?`;
    if (name === 'T') return 'is not defined; write t for the time, or define T under "parameters"';
    if (['tau', 'τ', 'time'].includes(name)) {
      return `is not defined; write t for the time, or define ${name} under "parameters"`;
    }
    if (name.toLowerCase() === 'piecewise') {
      return 'is not a known function; write "where(condition, a, b)", with another where(…) as b for more pieces';
    }
    if (name === 'x' || name === 'y') {
      const subject = coordinates.length > 1 ? 'space variables are' : 'one space variable is';
      return `is not defined; the ${subject} ${coordinates.join(' and ')}`;
    }
    if (this.vectors.has(name))
      return 'is a vector, which only "equation" and the conditions can use';
    if (this.lists.has(name)) return 'is a list, which only interp1(xs, ys, t) can use';
    if (/^[∂∇]/.test(name)) return 'belongs in "equation" or in a condition';
    if (this.function(name)) {
      return 'needs its argument in brackets, or a definition under "parameters"';
    }
    if (unknownsIn(this.names).some((u) => coordinates.some((x) => name === `${u}_${x}`))) {
      return 'is a slope, on which this field cannot depend';
    }
    return undefined;
  }

  /** The derivative that a name such as `uxx`, `dudt` or `ku_xx` is a slip for, in an equation. */
  meantDerivative(name: string): string | undefined {
    const subscripts = ['t', ...coordinatesIn(this.names).flatMap((x) => [x, x + x])];
    for (const unknown of unknownsIn(this.names).filter((each) =>
      this.vocabulary.values.has(each),
    )) {
      for (const subscript of subscripts) {
        const derivative = `${unknown}_${subscript}`;
        if ([unknown + subscript, `d${unknown}d${subscript}`].includes(name)) return derivative;
        const factor = name.slice(0, -derivative.length);
        if (factor && name.endsWith(derivative)) return `${factor}*${derivative}`;
      }
    }
    return undefined;
  }

  private guess(name: string, isCalled: boolean): string | undefined {
    const values = [
      ...this.vocabulary.values.keys(),
      ...this.values.keys(),
      ...this.definitions.keys(),
    ];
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
