import type { Vector } from '../../numerics/vector.ts';
import { Compiler } from '../enclosure/compile.ts';
import { assign, isBounded } from '../enclosure/interval.ts';
import { tapeOf, type TapeNode } from '../enclosure/tape.ts';
import type { Expression, Formula } from '../expression.ts';
import { formulaOf } from '../inputs.ts';
import { Continuation } from './continuation.ts';
import { encloseOperands, type Operand } from './operands.ts';
import { Program } from './program.ts';
import { Separation } from './separation.ts';

export type { Operand } from './operands.ts';

/**
 * Expressions as functions of their inputs alone, with what they have in common computed once; see
 * "Composite functions" in docs/enclosures.md. Each method returns the same objects at every call,
 * so copy what you keep or change.
 */
export class Composite {
  /** The parts in x and t alone. Part k becomes the input `inputCount` + k. */
  readonly data: readonly Formula[];
  private readonly roots: TapeNode[];
  private readonly tape: TapeNode[];
  private readonly used: ReadonlySet<number>;
  private readonly program: Program;
  private readonly continuation: Continuation;
  private readonly results: Operand[];

  /** The expressions hold the inputs 0 … `inputCount` − 1, x, t and constants. */
  constructor(expressions: readonly Expression[], inputCount: number) {
    const separation = new Separation(inputCount);
    const compiler = new Compiler([]);
    this.roots = expressions.map((each) => compiler.translate(separation.rewrite(each)));
    this.data = separation.parts.map(formulaOf);
    this.tape = [...new Set(this.roots.flatMap(tapeOf))].sort((a, b) => a.index - b.index);
    for (const node of this.tape) {
      node.annihilates ||= node.input
        ? separation.standsForSwitch(node.parameter)
        : hasSwitch(node);
    }
    this.used = new Set(this.tape.filter(({ input }) => input).map(({ parameter }) => parameter));
    this.program = new Program(this.tape, this.roots);
    this.continuation = new Continuation(this.tape, this.roots);
    this.results = this.roots.map(() => ({ lower: NaN, upper: NaN, error: NaN }));
  }

  /** Whether any expression needs this input. The others are never read. */
  uses(input: number): boolean {
    return this.used.has(input);
  }

  /** The values at `count` points, one vector for each expression. They may be longer than that. */
  sample(inputs: readonly Vector[], count: number): readonly Vector[] {
    return this.program.run(inputs, count);
  }

  /**
   * Each expression's range while the inputs lie in their intervals. Its `error` bounds
   * |f(v) − f(w)| for any v and w there with |vᵢ − wᵢ| ≤ errorᵢ, even if f(w) comes from `sample`.
   * Where f may be undefined or unbounded, all three numbers are infinite.
   */
  enclose(inputs: readonly Operand[]): readonly Operand[] {
    const { roots, results } = this;
    encloseOperands(this.tape, inputs);
    for (let k = 0; k < roots.length; k++) {
      const root = roots[k];
      if (isBounded(root)) assign(results[k], root.lower + 0, root.upper + 0);
      else assign(results[k], -Infinity, Infinity);
      results[k].error = isBounded(root) ? root.error : Infinity;
    }
    return results;
  }

  /**
   * Follows `enclose`, whose intervals fix the branch of each switch. While input i ranges over the
   * complex disc about `centres[i]` with the radius `radii[i]`, that branch of each expression is
   * analytic, and stays within the returned radius of one real number. The radius is Infinity if a
   * branch was undecided, or a pole or a cut may be met.
   */
  onDiscs(centres: Vector, radii: Vector): Vector {
    return this.continuation.run(centres, radii);
  }
}

/** As `isSwitch`, which cannot see the switches that have become inputs or powers. */
function hasSwitch({ operation, left, right }: TapeNode): boolean {
  if (operation === '*') return left.annihilates || right.annihilates;
  const isFactor = ['/', 'negate', 'square', 'oddPower'].includes(operation);
  return operation === 'compare' || (isFactor && left.annihilates);
}
