export type Variable = 'x' | 't';

/** `step(v)` is 1 for v ≥ 0 and 0 otherwise. */
export type UnaryOperation =
  | 'negate'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'atan'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'exp'
  | 'log'
  | 'sqrt'
  | 'abs'
  | 'erf'
  | 'erfc'
  | 'besselj0'
  | 'besselj1'
  | 'floor'
  | 'step';

/**
 * Comparisons, `and` and `or` give 0 or 1, and any value but 0 counts as true.
 * `mod(v, m)` is v − m·floor(v/m), as in MATLAB and Python.
 */
export type BinaryOperation =
  | '+'
  | '-'
  | '*'
  | '/'
  | '^'
  | '<'
  | '<='
  | '>'
  | '>='
  | '=='
  | '!='
  | 'and'
  | 'or'
  | 'min'
  | 'max'
  | 'mod';

export interface Constant {
  readonly value: number;
  /** Where the exact value lies, if `value` was computed from a formula with round-off. */
  readonly bounds?: { readonly lower: number; readonly upper: number };
}

export type ParameterValues = Readonly<Record<string, number | Constant>>;

/** A literal, or a constant or parameter, which keeps its `name` for typesetting. */
export interface NumberNode extends Constant {
  readonly kind: 'number';
  readonly name?: string;
  /** Makes it an input, with no value of its own: the index of the interval that stands for it. */
  readonly input?: number;
}

/** The piecewise linear function through two or more rows. The `xs` increase strictly. */
export interface Table {
  readonly name: string;
  readonly xs: readonly number[];
  readonly ys: readonly number[];
}

/** The name of a table whose lists stand in the formula itself. */
export const INLINE_TABLE = 'interp1';

export interface TableNode {
  readonly kind: 'table';
  readonly table: Table;
  readonly operand: Expression;
  /** Makes it the table's derivative, which at a row is that of the piece above. */
  readonly isSlope?: boolean;
}

export type Expression =
  | NumberNode
  | TableNode
  | { readonly kind: 'variable'; readonly name: Variable }
  | { readonly kind: 'unary'; readonly operation: UnaryOperation; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operation: BinaryOperation;
      readonly left: Expression;
      readonly right: Expression;
    };

/** A parsed formula in x and t. It is plain data, so it can be sent to a worker. */
export interface Formula {
  readonly text: string;
  readonly expression: Expression;
  readonly uses: Readonly<Record<Variable, boolean>>;
}
