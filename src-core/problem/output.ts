import { X } from '../formula/algebra/arithmetic.ts';
import { type Break, findBreaks } from '../formula/enclosure/breaks.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { type Interval, isBounded } from '../formula/enclosure/interval.ts';
import { binary } from '../formula/build.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { inputsOf } from '../formula/inputs.ts';
import { tableFunctions } from '../formula/interpolation.ts';
import { isCondition } from '../formula/operations.ts';
import { parseWith, survey } from '../formula/parse.ts';
import { type Direction, DIRECTIONS, isY, swappedFormula, Y_INPUT } from '../formula/plane.ts';
import { type Callable, USUAL_NAMES, type Vocabulary } from '../formula/scope.ts';
import { Source, type TextSpan } from '../formula/source.ts';
import { isName, standardName } from '../formula/tokenize.ts';
import { nodesOf } from '../formula/walk.ts';
import { brief, quote } from '../formula/wording.ts';
import { NODE_ROUNDING } from './breaks.ts';
import { resolveParameters } from './constants.ts';
import type { Problem } from './problem.ts';
import type { Extent } from './rectangle/rectangle.ts';

/** A number that is read off the solution at one time. */
export type Quantity =
  | {
      readonly kind: 'value' | 'slope';
      /** Its index among the problem's unknowns. */
      readonly unknown: number;
      /** For each coordinate, holds the exact place. At an end of the domain it is that point alone. */
      readonly place: readonly Readonly<Interval>[];
      /** That of a slope. */
      readonly direction: Direction;
    }
  | {
      readonly kind: 'integral' | 'max' | 'min';
      readonly of: Formula;
      /** For each coordinate, where that formula jumps or has a kink, whatever the rest is. */
      readonly breaks: readonly (readonly Break[])[];
    };

/** The inputs of an output's formulas: y, t, and then the unknowns and the quantities in turn. */
export const INPUTS = {
  y: Y_INPUT,
  time: 1,
  unknown: (index: number): number => 2 + 2 * index,
  quantity: (index: number): number => 3 + 2 * index,
} as const;

/** The indices of the unknowns that stand in a formula of an output without a place. */
export function unknownsIn(expression: Expression): number[] {
  return inputsOf(expression).flatMap((input) =>
    input > 0 && input % 2 === 0 ? input / 2 - 1 : [],
  );
}

export interface Output {
  readonly name: string;
  /** Whether the output is the first time at which `formula` holds, and not its value. */
  readonly isEvent: boolean;
  readonly formula: Formula;
  /** Each comes after those that it uses. */
  readonly quantities: readonly Quantity[];
}

type Setting = Pick<Problem, 'domain' | 'parameters' | 'parameterFormulas'> &
  Partial<Pick<Problem, 'names' | 'tables' | 'system' | 'rectangle'>>;

/** What the errors of an output start with. */
export function outputField(name: string): string {
  return `outputs.${isName(name) ? name : quote(name)}`;
}

/**
 * Reads an output; see docs/outputs.md.
 *
 * @example parseOutput('halfCooled', 'when(u(L/2) < 0.5)', problem)
 * @param field What errors start with. It should name the output, as the default does.
 * @throws InputError, whose `span` marks the characters at fault.
 */
export function parseOutput(
  name: string,
  text: string | number,
  problem: Setting,
  field = outputField(name),
): Output {
  const reader = new OutputReader(new Source(field, String(text)), problem);
  const parameters = resolveParameters(
    { ...problem.parameters, ...problem.parameterFormulas },
    { names: problem.names, functions: new Map(tableFunctions(problem.tables ?? {})) },
  );
  const { expression } = parseWith(reader.vocabulary, reader.withoutPrimes(text), {
    field,
    parameters,
    variables: [],
  });
  return { name, ...reader.conclude(expression) };
}

const PRIMED_CALL = /(?<![\p{L}_])(\p{L}[\p{L}\p{N}_]*)['′’](?=\s*[([{])/gu;

/** An unknown, a coordinate and `when`, none of which can stand just anywhere. */
type Restricted = 'u' | 'x' | 'when';

/** Gives the parser the words of outputs, and collects the quantities that they name. */
class OutputReader {
  readonly vocabulary: Vocabulary;
  private readonly quantities: Quantity[] = [];
  private readonly indices = new Map<string, number>();
  /** Each use of a name whose surroundings are checked once they are known. */
  private readonly uses = new Map<Expression, { name: Restricted; span: TextSpan }>();
  private condition: Expression | undefined;
  /** For each coordinate, what the user calls it and how far it reaches. */
  private readonly coordinates: readonly string[];
  private readonly extents: readonly Extent[];
  private readonly unknowns: readonly string[];

  constructor(
    private readonly source: Source,
    setting: Setting,
  ) {
    const { domain, names = USUAL_NAMES, system, rectangle } = setting;
    this.coordinates = rectangle?.coordinates ?? [names.coordinate];
    this.extents = rectangle?.extent ?? [domain];
    const equations = rectangle?.equations ?? system ?? [names];
    this.unknowns = equations.map(({ unknown }) => unknown);
    this.vocabulary = this.vocabularyOf(setting);
  }

  private vocabularyOf({
    parameters,
    parameterFormulas,
    names = USUAL_NAMES,
    tables = {},
  }: Setting): Vocabulary {
    const { unknowns, coordinates } = this;
    const single = (build: (operand: Expression, span: TextSpan) => Expression): Callable => ({
      arity: [1, 1],
      build: ([operand], span) => build(operand, span),
    });
    const extremum = (kind: 'max' | 'min'): Callable => ({
      arity: [1, Infinity],
      build: (operands, span) =>
        operands.length === 1
          ? this.overDomain(kind, operands[0], span)
          : operands.reduce((left, right) => binary(kind, left, right)),
    });
    const values = new Map<string, (span: TextSpan) => Expression>();
    const functions = new Map([
      ...tableFunctions(tables),
      ['integral', single((operand, span) => this.overDomain('integral', operand, span))],
      ['max', extremum('max')],
      ['min', extremum('min')],
      ['when', single((condition, span) => this.event(condition, span))],
    ]);

    // u, x and y serve beside the user's own names, unless the problem has another use for them.
    const taken = [
      ...unknowns,
      ...coordinates,
      ...Object.keys({ ...parameters, ...parameterFormulas }),
      ...Object.keys(tables),
    ];
    const spellings = (own: string, usual: string): string[] =>
      taken.includes(usual) ? [standardName(own)] : [standardName(own), usual];
    const axes = coordinates.map((own, direction) => spellings(own, direction === 0 ? 'x' : 'y'));
    values.set('t', () => input(INPUTS.time));
    axes.forEach((all, direction) => {
      const node = (): Expression => (direction === 0 ? { ...X } : input(INPUTS.y));
      for (const name of all) values.set(name, (span) => this.use('x', span, node()));
    });
    // On a rectangle `atPlace` counts the coordinates, and names them if they do not fit.
    const placed = (build: Callable['build']): Callable => ({
      arity: [1, coordinates.length === 1 ? 1 : Infinity],
      needed: coordinates.length,
      build,
    });
    const corner = this.extents.map(([from]) => brief(from)).join(', ');
    unknowns.forEach((own, index) => {
      const valueAt = placed((place, span) => this.value(index, place, span));
      const slopeAt = (direction: Direction): Callable =>
        placed((place, span) => this.atPlace('slope', index, place, span, direction));
      for (const name of unknowns.length === 1 ? spellings(own, 'u') : [standardName(own)]) {
        values.set(name, (span) => this.use('u', span, input(INPUTS.unknown(index))));
        functions.set(name, valueAt);
        const slopes = coordinates.map((by) => `${name}_${by}`).join(' or ');
        const unclear = placed((_, span) => this.refuse(span, `has no direction; write ${slopes}`));
        functions.set(`${name}_`, coordinates.length === 1 ? slopeAt(0) : unclear);
        for (const direction of DIRECTIONS.slice(0, axes.length)) {
          for (const slope of axes[direction].map((by) => `${name}_${by}`)) {
            values.set(slope, (span) =>
              this.refuse(span, `needs a place, as in "${slope}(${corner})"`),
            );
            functions.set(slope, slopeAt(direction));
          }
        }
      }
    });
    if (unknowns.length > 1 && !taken.includes('u')) {
      const refuse = (span: TextSpan): never =>
        this.refuse(span, `is not one of the unknowns; use ${unknowns.join(' or ')}`);
      values.set('u', refuse);
      functions.set(
        'u',
        placed((_, span) => refuse(span)),
      );
    }
    return { values, functions, names };
  }

  /** `u'(0)` becomes `u_(0)`, which is one name and leaves every position as it was. */
  withoutPrimes(text: string | number): string | number {
    if (typeof text === 'number') return text;
    return text.replace(PRIMED_CALL, (call, name: string) =>
      this.vocabulary.functions.has(`${standardName(name)}_`) ? `${name}_` : call,
    );
  }

  conclude(root: Expression): Omit<Output, 'name'> {
    const condition = this.uses.get(root)?.name === 'when' ? this.condition : undefined;
    const formula = this.formula(condition ?? root, ['u', 'x', 'when']);
    return { isEvent: condition !== undefined, formula, quantities: this.quantities };
  }

  /** `u(x)` and `u(x, y)` are u itself. */
  private value(unknown: number, place: Expression[], span: TextSpan): Expression {
    const isOwn = (node: Expression, direction: number): boolean =>
      direction === 0 ? node.kind === 'variable' : isY(node);
    if (place.length === this.coordinates.length && place.every(isOwn))
      return this.use('u', span, input(INPUTS.unknown(unknown)));
    return this.atPlace('value', unknown, place, span);
  }

  private atPlace(
    kind: 'value' | 'slope',
    unknown: number,
    operands: Expression[],
    span: TextSpan,
    direction: Direction = 0,
  ): Expression {
    if (operands.length !== this.coordinates.length) {
      const both = this.coordinates.join(' and ');
      this.refuse(span, `needs two coordinates, ${both}, as in "(${this.middle})"`);
    }
    const place = operands.map((operand, k) => this.coordinate(operand, this.extents[k], span));
    return this.add({ kind, unknown, place, direction });
  }

  private coordinate(expression: Expression, extent: Extent, span: TextSpan): Interval {
    const formula = this.formula(expression, ['when']);
    if (leaves(expression).some(varies)) {
      this.refuse(span, 'needs a constant place, made of numbers and parameters');
    }
    const { lower, upper } = new Encloser(formula).range({ x0: 0, x1: 0, t0: 0, t1: 0 });
    if (!isBounded({ lower, upper })) this.refuse(span, 'has a place that is not a finite number');
    // A place that rounding cannot tell from an end is that end.
    const end = extent.find((x) => Math.max(lower - x, x - upper) <= NODE_ROUNDING * Math.abs(x));
    if (end === undefined && (upper < extent[0] || lower > extent[1])) {
      const sides = this.extents.map(([from, to]) => `[${brief(from)}, ${brief(to)}]`);
      this.refuse(span, `is outside the domain ${sides.join(' × ')}`);
    }
    return { lower: end ?? lower, upper: end ?? upper };
  }

  private overDomain(
    kind: 'integral' | 'max' | 'min',
    operand: Expression,
    span: TextSpan,
  ): Expression {
    const of = this.formula(operand, ['when']);
    if (kind !== 'integral' && !leaves(operand).some((leaf) => this.uses.has(leaf))) {
      this.refuse(
        span,
        `needs a formula in ${this.unknowns.join(' or ')}, or two or more arguments`,
      );
    }
    const breaks = this.extents.map(([x0, x1], direction) => {
      const along = direction === 0 ? of : swappedFormula(of);
      return findBreaks(along, 'x', { x0, x1, t0: 0, t1: 0 }, this.source.field);
    });
    return this.add({ kind, of, breaks });
  }

  private event(condition: Expression, span: TextSpan): Expression {
    this.formula(condition, ['when']);
    if (!isCondition(condition))
      this.refuse(span, `needs a condition, as in "when(max(${this.unknowns[0]}) < 1)"`);
    if (isEquationInSolution(condition)) {
      this.refuse(span, 'asks for an equality, which no enclosure can prove; use "<=" or ">="');
    }
    this.condition = condition;
    return this.use('when', span, input(INPUTS.time));
  }

  /** Checks the size of an expression, and that it holds none of these names. */
  private formula(expression: Expression, barred: readonly Restricted[]): Formula {
    const uses = survey(expression, this.source.field);
    for (const leaf of leaves(expression)) {
      const use = this.uses.get(leaf);
      if (use && barred.includes(use.name)) this.refuse(use.span, this.misplaced(use.name, leaf));
    }
    return { text: this.source.text, expression, uses };
  }

  private misplaced(name: Restricted, leaf: Expression): string {
    if (name === 'when')
      return 'must be the whole output; it cannot stand inside a formula or another when(…)';
    const inside = 'stand inside integral(…), max(…) or min(…)';
    if (name === 'x') return `may only ${inside}`;
    const example = `${this.unknowns[unknownsIn(leaf)[0]]}(${this.middle})`;
    return `needs a place, as in "${example}", or must ${inside}`;
  }

  private get middle(): string {
    return this.extents.map(([from, to]) => brief(from / 2 + to / 2)).join(', ');
  }

  /** Equal quantities share one input, so that each is enclosed once. */
  private add(quantity: Quantity): Expression {
    const key = JSON.stringify(
      'of' in quantity ? [quantity.kind, quantity.of.expression] : quantity,
    );
    const index = this.indices.get(key) ?? this.quantities.push(quantity) - 1;
    this.indices.set(key, index);
    return input(INPUTS.quantity(index));
  }

  private use(name: Restricted, span: TextSpan, node: Expression): Expression {
    this.uses.set(node, { name, span });
    return node;
  }

  private refuse(span: TextSpan, complaint: string): never {
    throw this.source.error(span, complaint);
  }
}

function input(index: number): Expression {
  return { kind: 'number', value: NaN, input: index };
}

/** `not` is also written with ==, but has a condition on its left. */
function isEquationInSolution(node: Expression): boolean {
  if (node.kind !== 'binary' || node.operation !== '==' || isCondition(node.left)) return false;
  return inputsOf(node).some((input) => input !== INPUTS.time);
}

function varies(leaf: Expression): boolean {
  return leaf.kind !== 'number' || leaf.input !== undefined;
}

function leaves(root: Expression): Expression[] {
  return nodesOf(root).filter(({ kind }) => kind === 'number' || kind === 'variable');
}
