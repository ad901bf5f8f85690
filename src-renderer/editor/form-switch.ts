import { toEquationForm, toKeyedForm } from '../../src-core/problem/convert.ts';
import { COEFFICIENT_KEYS, equationsOf, type ProblemFile } from '../../src-core/problem/file.ts';
import { readingOf } from '../state/reading.ts';
import { isTyped } from './layout.ts';

type Key = keyof ProblemFile;

/** What either form is written from. */
const FORM_KEYS: Key[] = ['equation', ...COEFFICIENT_KEYS, 'boundary', 'symmetry', 'domain'];

/** Turns a typed problem into a keyed one and back. Going back restores the user's own wording. */
export class FormSwitch {
  #last?: { from: ProblemFile; to: ProblemFile };

  /** @throws Error if an equation is at fault or nonlinear, and so has no coefficients. */
  other(file: ProblemFile): ProblemFile {
    const to = this.#restored(file) ?? converted(file);
    this.#last = { from: file, to };
    return to;
  }

  /** The file as it was before the last switch, with the later edits of its other fields. */
  #restored(file: ProblemFile): ProblemFile | undefined {
    if (!this.#last) return undefined;
    const { from, to } = this.#last;
    const changed = (Object.keys({ ...from, ...to }) as Key[]).filter((key) =>
      differ(from, to, key),
    );
    if ([...FORM_KEYS, ...changed].some((key) => differ(file, to, key))) return undefined;
    return { ...file, ...Object.fromEntries(changed.map((key) => [key, from[key]])) };
  }
}

function differ(one: ProblemFile, other: ProblemFile, key: Key): boolean {
  return one[key] !== other[key] && JSON.stringify(one[key]) !== JSON.stringify(other[key]);
}

function converted(file: ProblemFile): ProblemFile {
  if (!isTyped(file)) return toEquationForm(file);
  if (equationsOf(file).length === 0) return { ...file, equation: undefined };
  if (equationsOf(file).length > 1 || readingOf(file).problem?.system) {
    throw new Error('Only one linear equation can be given by its coefficients.');
  }
  const keyed = toKeyedForm(file);
  if (keyed) return keyed;
  throw new Error(
    'The coefficients cannot be read off until the equation and its conditions are right.',
  );
}
