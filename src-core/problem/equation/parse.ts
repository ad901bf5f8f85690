import { difference } from '../../formula/algebra/arithmetic.ts';
import type { Expression, Formula, Variable } from '../../formula/expression.ts';
import { unary } from '../../formula/build.ts';
import { parseWith, sourceOf, survey } from '../../formula/parse.ts';
import { Parser } from '../../formula/parser.ts';
import {
  type Callable,
  coordinatesIn,
  Scope,
  unknownsIn,
  type Vocabulary,
} from '../../formula/scope.ts';
import { Source, type TextSpan } from '../../formula/source.ts';
import { standardName } from '../../formula/tokenize.ts';
import { InputError } from '../../input-error.ts';
import { checkSound } from '../constants.ts';
import { EarlierFault } from '../faults.ts';
import type { FormulaInput } from '../file.ts';
import type { Definitions, Setting } from '../setting.ts';
import { DerivativeNotation, NORMAL, TIME_NAMES } from './notation.ts';
import { directionsIn, inputOf, slopeNode } from './system/unknowns.ts';
import { type Meaning, symbol, type SymbolNode } from './tree.ts';

/** A field's text as a tree. For an equation, the tree is the left side less the right. */
export interface Parsed {
  readonly source: Source;
  readonly tree: Expression;
  readonly spans: ReadonlyMap<Expression, TextSpan>;
}

const OPERATORS = {
  grad: ['grad', 'Grad', 'gradient'],
  div: ['div', 'Div', 'divergence'],
  laplacian: ['laplacian', 'Laplacian', 'laplace', 'Laplace', 'lap'],
  delta: ['delta', 'δ', 'dirac', 'Dirac', 'DiracDelta', 'diracdelta'],
} as const;
const DOT = ['dot', 'Dot', 'inner'];
const NORM = ['norm', 'Norm'];

/** Parses one equation or condition as far as it can, whether or not its names are defined. */
export class EquationParser {
  /** In the order in which they were read. */
  readonly symbols: SymbolNode[] = [];
  readonly spans = new Map<Expression, TextSpan>();

  /** With `isSearch`, any name that is differentiated counts as an unknown. */
  constructor(
    private readonly text: string,
    private readonly field: string,
    private readonly definitions: Definitions,
    private readonly isSearch = false,
  ) {}

  /** @throws InputError for a fault of syntax. */
  sides(): [left: Expression, right?: Expression] {
    const { names, parameters } = this.definitions;
    const coordinates = coordinatesIn(names);
    const variables = ['t', ...coordinates, ...(isEquation(this.field) ? [] : [NORMAL])];
    const unknowns = unknownsIn(names);
    const isUnknown = (name: string): boolean =>
      this.isSearch ? /^\p{L}/u.test(name) && !variables.includes(name) : unknowns.includes(name);
    const locate = (node: Expression, span: TextSpan): void => {
      if ('role' in node && !this.spans.has(node)) this.symbols.push(node as SymbolNode);
      this.spans.set(node, span);
    };
    const make = (meaning: Meaning, span: TextSpan): Expression => {
      const node = symbol(meaning, span);
      locate(node, span);
      return node;
    };

    const vocabulary = vocabularyOf(this.definitions, ['grad', 'div', 'laplacian', 'delta'], make);
    for (const variable of ['t', ...coordinates]) {
      // Dt(u) and dx(u), as in Julia and Dedalus.
      for (const name of [`d${variable}`, `D${variable}`, `D${variable}${variable}`]) {
        const order = Array<string>(name.length > variable.length + 1 ? 2 : 1).fill(variable);
        define(vocabulary.functions, name, this.definitions, (operand, span) =>
          make({ role: 'derivative', operand, variables: order, style: 'fraction' }, span),
        );
      }
    }
    if (names.coordinates) {
      for (const name of DOT)
        define(
          vocabulary.functions,
          name,
          this.definitions,
          (first, span, second) => make({ role: 'dot', items: [first, second] }, span),
          2,
        );
      for (const name of NORM)
        define(vocabulary.functions, name, this.definitions, (operand) => unary('abs', operand));
    }
    const slopes = new Map<string, (span: TextSpan) => Expression>();
    for (const [i, text] of unknowns.entries()) {
      const value = (span: TextSpan): Expression =>
        make({ role: 'unknown', text, input: inputOf(i, names) }, span);
      vocabulary.values.set(text, value);
      for (const direction of directionsIn(names))
        slopes.set(slopeNode(i, names, direction).name, (span) =>
          make(
            {
              role: 'derivative',
              operand: value(span),
              variables: [coordinates[direction]],
              style: 'subscript',
            },
            span,
          ),
        );
    }
    const scope = new Scope(parameters, ['x', 't'], { ...vocabulary, slopes });
    const sides = new Parser(
      sourceOf(this.text, this.field),
      scope,
      (grammar) => new DerivativeNotation(grammar, isUnknown, variables, locate),
    ).equation();
    for (const side of sides) if (side) survey(side, this.field);
    return sides;
  }
}

export function isEquation(field: string): boolean {
  return field.startsWith('equation');
}

/** An equation or a condition in which every name is defined. */
export function readEquation(text: string, field: string, setting: Setting): Parsed {
  const parser = new EquationParser(text, field, setting);
  const source = new Source(field, text);
  const sides = setting.faults.attempt(() => parser.sides());
  const [left, right] = sides ?? [];
  if (left && !right) {
    const { unknown: u, coordinate: x, coordinates } = setting.names;
    const [spreading, slope] = coordinates
      ? [`laplacian(${u})`, `${u}_${NORMAL}`]
      : [`${u}_${x}${x}`, `${u}_${x}`];
    const example = isEquation(field) ? `${u}_t = ${spreading}` : `${u} = 0" or "${slope} = 0`;
    const ring =
      /periodic/i.test(text) && !coordinates ? '; for a ring, write "boundary": "periodic"' : '';
    throw new InputError(field, `needs two sides with "=" between them, as in "${example}"${ring}`);
  }
  // A derivative in another coordinate explains why that coordinate's name is not known.
  const strays = strayDerivatives(parser.symbols, source, setting);
  setting.faults.raise(strays.length > 0 ? strays : undefinedNames(parser.symbols));
  if (!left || !right) throw new EarlierFault();
  const tree = difference(left, right);
  checkSound(tree);
  return { source, tree, spans: parser.spans };
}

/** A formula in which every name is defined. With `hasDeltas` it may hold deltas, as symbols. */
export function readFormula(
  input: FormulaInput,
  field: string,
  variables: readonly Variable[],
  setting: Setting,
  hasDeltas = false,
): Formula {
  const symbols: SymbolNode[] = [];
  const vocabulary = vocabularyOf(setting, ['delta'], (meaning, span) => {
    if (meaning.role === 'delta' && !hasDeltas) {
      throw new Source(field, String(input)).error(
        span,
        'can stand only in a source, a reaction or initial data',
      );
    }
    return symbols[symbols.push(symbol(meaning, span)) - 1];
  });
  const { parameters, faults, unknowns = vocabulary.values } = setting;
  const formula = faults.attempt(() =>
    parseWith({ ...vocabulary, values: unknowns }, input, { field, parameters, variables }),
  );
  faults.raise(undefinedNames(symbols));
  if (!formula) throw new EarlierFault();
  checkSound(formula.expression);
  return formula;
}

function vocabularyOf(
  definitions: Definitions,
  roles: readonly (keyof typeof OPERATORS)[],
  make: (meaning: Meaning, span: TextSpan) => Expression,
): Vocabulary & {
  values: Map<string, (span: TextSpan) => Expression>;
  functions: Map<string, Callable>;
} {
  const functions = new Map(definitions.functions);
  for (const role of roles) {
    for (const name of OPERATORS[role]) {
      define(functions, name, definitions, (operand, span) => make({ role, operand }, span));
    }
  }
  return {
    names: definitions.names,
    values: new Map(),
    functions,
    standIn: (text, error, places) =>
      make({ role: 'undefined', text, error, places }, error.span ?? { start: 0, end: 0 }),
  };
}

/** Adds a function of one or two arguments, unless the user has given its name another meaning. */
function define(
  functions: Map<string, Callable>,
  name: string,
  { parameters, names }: Definitions,
  build: (operand: Expression, span: TextSpan, second: Expression) => Expression,
  count = 1,
): void {
  const taken = [
    ...Object.keys(parameters).map(standardName),
    ...unknownsIn(names),
    ...coordinatesIn(names),
  ];
  if (functions.has(name) || taken.includes(name)) return;
  functions.set(name, {
    arity: [count, count],
    needsBrackets: true,
    build: ([operand, second], span) => build(operand, span, second),
  });
}

/** One error for each name, at its first use. */
function undefinedNames(symbols: readonly SymbolNode[]): InputError[] {
  const errors = new Map<string, InputError>();
  for (const node of symbols.toSorted((a, b) => a.span.start - b.span.start)) {
    if (node.role === 'undefined' && !errors.has(node.text)) errors.set(node.text, node.error);
  }
  return [...errors.values()];
}

/** The first derivative in something other than t, the coordinates and, in a condition, the normal. */
export function strayDerivative(
  symbols: readonly SymbolNode[],
  coordinates: readonly string[],
  isCondition: boolean,
): { variable: string; span: TextSpan } | undefined {
  const known = ['t', ...coordinates, ...(isCondition ? [NORMAL] : [])];
  return symbols
    .flatMap((node) =>
      node.role === 'derivative'
        ? node.variables.map((variable) => ({ variable, span: node.span }))
        : [],
    )
    .find(({ variable }) => !known.includes(variable));
}

function strayDerivatives(
  symbols: readonly SymbolNode[],
  source: Source,
  setting: Setting,
): InputError[] {
  const { coordinate } = setting.names;
  const coordinates = coordinatesIn(setting.names);
  const stray = strayDerivative(symbols, coordinates, !isEquation(source.field));
  if (!stray) return [];
  const { variable, span } = stray;
  const isUsed = (name: string): boolean =>
    symbols.some((node) => node.role === 'derivative' && node.variables.includes(name));
  const subject = `is a derivative in ${variable}`;
  const isTime = isUsed(coordinate) || TIME_NAMES.includes(variable);
  if (isEquation(source.field) && isTime && !isUsed('t')) {
    const advice = `write t for ${variable} throughout, as in "${setting.names.unknown}_t"`;
    return [source.error(span, `${subject}, but the time is called t; ${advice}`)];
  }
  if (coordinates.length > 1) {
    const advice = 'use the names in "domain", which may have at most two';
    return [
      source.error(
        span,
        `${subject}, but the coordinates are ${coordinates.join(' and ')}; ${advice}`,
      ),
    ];
  }
  const advice = isUsed(coordinate)
    ? `for a rectangle, write "domain": { "${coordinate}": [left, right], "${variable}": [bottom, top] }`
    : `to call it ${variable}, write "domain": { "${variable}": [left, right] }`;
  return [source.error(span, `${subject}, but the coordinate is ${coordinate}; ${advice}`)];
}
