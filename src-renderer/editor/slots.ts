// The fields that a file has one of for each unknown.
import { standardName } from '../../src-core/formula/tokenize.ts';
import { isRecord } from '../../src-core/named-entries.ts';
import { entryField, isGiven, sidesOf, type ProblemFile } from '../../src-core/problem/file.ts';
import type { SideName } from '../../src-core/problem/rectangle/rectangle.ts';
import { openSides } from './shape.ts';
import { draftUnknowns, ownersOf, type DraftUnknown } from './unknowns.ts';

export const FORMULA_KEYS = ['initial', 'exact'] as const;
export type FormulaKey = (typeof FORMULA_KEYS)[number];

/** A field, and the unknown that it is for. One that is left over stays until it is cleared. */
export interface Slot {
  path: string;
  unknown?: string;
}

export type Slots = Record<FormulaKey | SideName, Slot[]>;

export function slotsOf(file: ProblemFile, unknowns = draftUnknowns(file)): Slots {
  const [initial, exact] = FORMULA_KEYS.map((key) => formulaSlots(file, key, unknowns));
  const conditions = openSides(file).map((side) => [side, conditionSlots(file, side, unknowns)]);
  const none = { left: [], right: [], bottom: [], top: [] };
  return { initial, exact, ...none, ...Object.fromEntries(conditions) };
}

function formulaSlots(file: ProblemFile, key: FormulaKey, unknowns: DraftUnknown[]): Slot[] {
  const given = file[key];
  const names = unknowns.map(({ name }) => name);
  const keys = isRecord(given) ? Object.keys(given) : [];
  if (names.length === 1 && keys.length <= 1) return [{ path: key, unknown: names[0] }];
  if (!isRecord(given) && isGiven(given)) return [{ path: key }];
  const strays = keys.filter(
    (name) => !names.includes(standardName(name)) && isRecord(given) && isGiven(given[name]),
  );
  return [
    ...names.map((unknown) => {
      const name = keys.find((each) => standardName(each) === unknown) ?? unknown;
      return { path: `${key}.${name}`, unknown };
    }),
    ...strays.map((name) => ({ path: `${key}.${name}` })),
  ];
}

/** A field keeps its place in the list, so that it never moves under the caret. */
function conditionSlots(file: ProblemFile, side: SideName, unknowns: DraftUnknown[]): Slot[] {
  const given = sidesOf(file)[side] ?? [];
  if (isRecord(given)) return [];
  const list = [given as string | string[]].flat();
  const names = unknowns.filter(({ diffuses }) => diffuses).map(({ name }) => name);
  const length = Math.max(names.length, list.findLastIndex(isGiven) + 1);
  const conditions = Array.from({ length }, (_, k) => list[k] ?? '');
  return ownersOf(file, conditions, names).map((unknown, k) => ({
    path: entryField(`boundary.${side}`, k, Math.max(length, list.length)),
    unknown,
  }));
}
