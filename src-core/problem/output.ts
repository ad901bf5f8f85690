import { type Break, findBreaks } from '../formula/enclosure/breaks.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { type Interval, isBounded } from '../formula/enclosure/interval.ts';
import { binary } from '../formula/build.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { isCondition } from '../formula/operations.ts';
import { parseWith, survey } from '../formula/parse.ts';
import type { Callable, Vocabulary } from '../formula/scope.ts';
import { Source, type TextSpan } from '../formula/source.ts';
import { isName } from '../formula/tokenize.ts';
import { brief, quote } from '../formula/wording.ts';
import { resolveParameters } from './constants.ts';
import type { Problem } from './problem.ts';

/** A number that is read off the solution at one time. */
export type Quantity =
  | {
      readonly kind: 'value' | 'slope';
      /** Holds the exact place. At an end of the domain it is that point alone. */
      readonly place: Readonly<Interval>;
    }
  | {
      readonly kind: 'integral' | 'max' | 'min';
      readonly of: Formula;
      /** Where that formula jumps or has a kink in x, whatever u and t are. */
      readonly breaks: readonly Break[];
    };

/** The inputs of an output's formulas: t, u, and then its quantities in their order. */
export const INPUTS = { time: 0, solution: 1, firstQuantity: 2 } as const;

export interface Output {
  readonly name: string;
  /** Whether the output is the first time at which `formula` holds, and not its value. */
  readonly isEvent: boolean;
  readonly formula: Formula;
  /** Each comes after those that it uses. */
  readonly quantities: readonly Quantity[];
}

type Setting = Pick<Problem, 'domain' | 'parameters' | 'parameterFormulas'>;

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
  const reader = new OutputReader(new Source(field, String(text)), problem.domain);
  const parameters = resolveParameters({ ...problem.parameters, ...problem.parameterFormulas });
  const { expression } = parseWith(reader.vocabulary, text, { field, parameters, variables: [] });
  return { name, ...reader.conclude(expression) };
}

/** Why each name cannot stand just anywhere. */
const MISPLACED = {
  u: 'needs a place, as in "u(0.5)", or must stand inside integral(…), max(…) or min(…)',
  x: 'may only stand inside integral(…), max(…) or min(…)',
  when: 'must be the whole output; it cannot stand inside a formula or another when(…)',
} as const;

/** Gives the parser the words of outputs, and collects the quantities that they name. */
class OutputReader {
  readonly vocabulary: Vocabulary;
  private readonly quantities: Quantity[] = [];
  private readonly indices = new Map<string, number>();
  /** Each use of a name whose surroundings are checked once they are known. */
  private readonly uses = new Map<Expression, { name: keyof typeof MISPLACED; span: TextSpan }>();
  private condition: Expression | undefined;

  constructor(
    private readonly source: Source,
    private readonly domain: Problem['domain'],
  ) {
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
    this.vocabulary = {
      values: new Map<string, (span: TextSpan) => Expression>([
        ['t', () => input(INPUTS.time)],
        ['x', (span) => this.use('x', span, { kind: 'variable', name: 'x' })],
        ['u', (span) => this.use('u', span, input(INPUTS.solution))],
        ['u_x', (span) => this.refuse(span, 'needs a place, as in "u_x(0)"')],
      ]),
      functions: new Map([
        ['u', single((place, span) => this.value(place, span))],
        ['u_x', single((place, span) => this.atPlace('slope', place, span))],
        ['integral', single((operand, span) => this.overDomain('integral', operand, span))],
        ['max', extremum('max')],
        ['min', extremum('min')],
        ['when', single((condition, span) => this.event(condition, span))],
      ]),
    };
  }

  conclude(root: Expression): Omit<Output, 'name'> {
    const condition = this.uses.get(root)?.name === 'when' ? this.condition : undefined;
    const formula = this.formula(condition ?? root, ['u', 'x', 'when']);
    return { isEvent: condition !== undefined, formula, quantities: this.quantities };
  }

  private value(place: Expression, span: TextSpan): Expression {
    if (place.kind === 'variable') return this.use('u', span, input(INPUTS.solution));
    return this.atPlace('value', place, span);
  }

  private atPlace(kind: 'value' | 'slope', expression: Expression, span: TextSpan): Expression {
    const formula = this.formula(expression, ['when']);
    if (leaves(expression).some(varies)) {
      this.refuse(span, 'needs a constant place, made of numbers and parameters');
    }
    const { lower, upper } = new Encloser(formula).range({ x0: 0, x1: 0, t0: 0, t1: 0 });
    if (!isBounded({ lower, upper })) this.refuse(span, 'has a place that is not a finite number');
    const [left, right] = this.domain;
    if (upper < left || lower > right) {
      const domain = `[${brief(left)}, ${brief(right)}]`;
      this.refuse(span, `is outside the domain ${domain}`);
    }
    // A place that rounding cannot tell from an end is that end.
    const end = this.domain.find((x) => lower <= x && x <= upper);
    return this.add({ kind, place: { lower: end ?? lower, upper: end ?? upper } });
  }

  private overDomain(
    kind: 'integral' | 'max' | 'min',
    operand: Expression,
    span: TextSpan,
  ): Expression {
    const of = this.formula(operand, ['when']);
    if (kind !== 'integral' && !leaves(operand).some((leaf) => this.uses.has(leaf))) {
      this.refuse(span, 'needs a formula in u, or two or more arguments');
    }
    const box = { x0: this.domain[0], x1: this.domain[1], t0: 0, t1: 0 };
    return this.add({ kind, of, breaks: findBreaks(of, 'x', box, this.source.field) });
  }

  private event(condition: Expression, span: TextSpan): Expression {
    this.formula(condition, ['when']);
    if (!isCondition(condition)) this.refuse(span, 'needs a condition, as in "when(u(0.5) < 1)"');
    if (isEquationInSolution(condition)) {
      this.refuse(span, 'asks for an equality, which no enclosure can prove; use "<=" or ">="');
    }
    this.condition = condition;
    return this.use('when', span, input(INPUTS.time));
  }

  /** Checks the size of an expression, and that it holds none of these names. */
  private formula(expression: Expression, barred: readonly (keyof typeof MISPLACED)[]): Formula {
    const uses = survey(expression, this.source.field);
    for (const leaf of leaves(expression)) {
      const use = this.uses.get(leaf);
      if (use && barred.includes(use.name)) this.refuse(use.span, MISPLACED[use.name]);
    }
    return { text: this.source.text, expression, uses };
  }

  /** Equal quantities share one input, so that each is enclosed once. */
  private add(quantity: Quantity): Expression {
    const key = JSON.stringify(
      'of' in quantity ? [quantity.kind, quantity.of.expression] : quantity,
    );
    const index = this.indices.get(key) ?? this.quantities.push(quantity) - 1;
    this.indices.set(key, index);
    return input(INPUTS.firstQuantity + index);
  }

  private use(name: keyof typeof MISPLACED, span: TextSpan, node: Expression): Expression {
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
  return leaves(node).some(
    (leaf) => leaf.kind === 'number' && (leaf.input ?? 0) >= INPUTS.firstQuantity,
  );
}

function varies(leaf: Expression): boolean {
  return leaf.kind !== 'number' || leaf.input !== undefined;
}

function leaves(node: Expression): Expression[] {
  if (node.kind === 'unary') return leaves(node.operand);
  return node.kind === 'binary' ? [...leaves(node.left), ...leaves(node.right)] : [node];
}
