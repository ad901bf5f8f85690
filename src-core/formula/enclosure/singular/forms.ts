import type { Expression } from '../../expression.ts';
import { Compiler } from '../compile.ts';
import { type Input, tapeOf, type TapeNode } from '../tape.ts';
import { Algebra } from './algebra.ts';
import { Calculus } from './calculus.ts';
import { Factoring } from './factoring.ts';
import { candidatePlaces, type Place, poleOperand } from './place.ts';

/** Each form costs about as much to enclose as the formula itself. */
const MAX_FORMS = 9;
const MAX_PLACES = 8;

/** A formula as it is written, and other forms of it in which a singularity is removed. */
export interface Forms {
  readonly written: TapeNode;
  readonly all: readonly TapeNode[];
  /** The forms that deal with one place alone. */
  readonly byPlace: ReadonlyMap<Place, TapeNode>;
  /** The node whose enclosure is common to all forms. */
  readonly root: TapeNode;
  /** The known zeros of its divisors and of the operands of its logarithms. */
  readonly places: readonly Place[];
}

export function compileForms(expression: Expression, inputs: readonly Input[] = []): Forms {
  const compiler = new Compiler(inputs);
  const written = compiler.translate(expression);
  const all = [written];
  const operands = tapeOf(written).flatMap((node) => poleOperand(node) ?? []);
  const byPlace = new Map<Place, TapeNode>();
  if (written.usesInput || operands.length === 0) {
    return { written, all, byPlace, root: written, places: [] };
  }

  const algebra = new Algebra(compiler);
  const calculus = new Calculus(algebra);
  const places = candidatePlaces(operands, algebra)
    .slice(0, 4 * MAX_PLACES)
    .filter((place) => operands.some((u) => calculus.valueAt(u, place) === algebra.zero))
    .slice(0, MAX_PLACES);
  // A box can be near a place in x and one in t at once, so those combine. Two in x do not.
  for (const variable of ['x', 't']) {
    const earlier = [...all];
    for (const place of places.filter((place) => place.variable === variable)) {
      for (const form of earlier) {
        const rewritten = all.length < MAX_FORMS && new Factoring(calculus, place).rewrite(form);
        if (rewritten) all.push(rewritten);
        if (rewritten && form === written) byPlace.set(place, rewritten);
      }
    }
  }
  return {
    written,
    all,
    byPlace,
    root: all.reduce((a, b) => compiler.node('either', a, b)),
    places,
  };
}
