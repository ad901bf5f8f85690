// Which fields the panel shows for a file, and at which of them each fault stands.
import { quote } from '../../src-core/formula/wording.ts';
import { InputError } from '../../src-core/input-error.ts';
import { isRecord } from '../../src-core/named-entries.ts';
import {
  axesOf,
  COEFFICIENT_KEYS,
  entryField,
  equationsOf,
  isGiven,
  sideNamesOf,
  sidesOf,
  type ProblemFile,
} from '../../src-core/problem/file.ts';
import { outputField } from '../../src-core/problem/output.ts';
import type { SideName } from '../../src-core/problem/rectangle/rectangle.ts';
import { readField } from './paths.ts';
import { isRectangle, openSides } from './shape.ts';
import { slotsOf, type Slots } from './slots.ts';
import { equationRows } from './unknowns.ts';

/** The place of a fault that belongs to no field. */
export const ELSEWHERE = '';

const GREEN_KEYS = ['kappa0', 'gamma', 'kappa1', 'kappa1Prime', 'kappa2', 'kappa2Prime'];

/** A file stays typed while its equation is blank. A rectangle has no other form. */
export function isTyped(file: ProblemFile): boolean {
  if (equationsOf(file).length > 0 || isRectangle(file)) return true;
  return file.equation !== undefined && !COEFFICIENT_KEYS.some((key) => isGiven(file[key]));
}

export function isTypedSide(file: ProblemFile, side: SideName): boolean {
  const given = sidesOf(file)[side];
  return given === undefined ? isTyped(file) : !isRecord(given);
}

/** A coefficient beside an equation is a fault, and is shown so that it can be cleared. */
export function shownCoefficients(file: ProblemFile): (typeof COEFFICIENT_KEYS)[number][] {
  return COEFFICIENT_KEYS.filter((key) => !isTyped(file) || isGiven(file[key]));
}

export function equationPaths(file: ProblemFile): string[] {
  return equationRows(file).map((_, row, { length }) => entryField('equation', row, length));
}

/** The path of each formula on show, but for the outputs, whose names may be any text. */
export function formulaPaths(file: ProblemFile, slots = slotsOf(file)): string[] {
  const pathsOf = (key: keyof Slots): string[] => slots[key].map(({ path }) => path);
  return [
    ...(isTyped(file) ? equationPaths(file) : []),
    ...shownCoefficients(file),
    ...sideNamesOf(file).map((_, end) => `domain.${end}`),
    ...['finalTime', ...pathsOf('initial')],
    ...openSides(file).flatMap((side) =>
      isTypedSide(file, side)
        ? pathsOf(side)
        : ['value', 'alpha'].map((key) => `boundary.${side}.${key}`),
    ),
    ...Object.keys(file.parameters ?? {}).map((name) => `parameters.${name}`),
    ...['times', ...pathsOf('exact')],
    ...GREEN_KEYS.map((key) => `green.${key}`),
  ];
}

/** Each fault under the path of the narrowest field or control that holds it. */
export function placeFaults(
  file: ProblemFile,
  errors: readonly InputError[],
  slots = slotsOf(file),
): Map<string, InputError[]> {
  const places = [
    ...formulaPaths(file, slots),
    ...['symmetry', 'initial', 'boundary', 'exact', 'green'],
    ...openSides(file).map((side) => `boundary.${side}`),
    ...Object.keys(file.tables ?? {}).map((name) => `tables.${name}`),
    ...Object.keys(file.outputs ?? {}).map(outputField),
  ].sort((a, b) => b.length - a.length);
  const placed = new Map<string, InputError[]>();
  const put = (place: string, error: InputError): void =>
    void placed.set(place, [...(placed.get(place) ?? []), error]);
  for (const error of errors) {
    const within = (place: string): boolean => `${error.field}.`.startsWith(`${place}.`);
    if (within('domain')) put(...atEnd(file, error));
    else put(...(atSlot(file, slots, error) ?? [places.find(within) ?? ELSEWHERE, error]));
  }
  return placed;
}

/** A fault of a whole side, or of all the initial values, that concerns one of their fields. */
function atSlot(
  file: ProblemFile,
  slots: Slots,
  error: InputError,
): [place: string, error: InputError] | undefined {
  const side = openSides(file).find((each) => error.field === `boundary.${each}`);
  if (!side && error.field !== 'initial') return undefined;
  const own = slots[side ?? 'initial'];
  const asked = own.find(({ unknown }) => error.detail.startsWith(`is missing for ${unknown};`));
  // The advice on initial values is for a file.
  if (asked) return [asked.path, side ? error : new InputError(asked.path, 'is missing')];
  // The errors of a list with one entry do not number it.
  const isLone = side && error.span && [sidesOf(file)[side]].flat().length === 1;
  return isLone && own.length > 0 ? [own[0].path, error] : undefined;
}

/** A fault of the domain stands at the end that it quotes, or else under its coordinate's second. */
function atEnd(file: ProblemFile, error: InputError): [place: string, error: InputError] {
  const { span, detail } = error;
  const axis = Math.max(
    0,
    axesOf(file).findIndex(([name]) => error.field === `domain.${name}`),
  );
  const ends = [0, 1].map((end) => `domain.${2 * axis + end}`);
  const quoted = ends.find((path) => {
    const culprit = span && String(readField(file, path)).slice(span.start, span.end);
    return culprit && detail.startsWith(quote(culprit));
  });
  return quoted ? [quoted, error] : [ends[1], new InputError('domain', `domain: ${detail}`)];
}
