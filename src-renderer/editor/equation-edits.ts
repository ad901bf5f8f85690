import {
  isGiven,
  sidesOf,
  type FormulaInput,
  type ProblemFile,
} from '../../src-core/problem/file.ts';
import { isRecord } from '../../src-core/named-entries.ts';
import { coordinatesUsed, followEquation } from './names.ts';
import { readField } from './paths.ts';
import { isRectangle, openSides, ShapeEdits } from './shape.ts';
import { FORMULA_KEYS, slotsOf, type Slot, type Slots } from './slots.ts';
import { draftUnknowns, equationRows, type DraftUnknown } from './unknowns.ts';

type Text = FormulaInput | undefined;
type Entry = readonly [name: string, text: Text];

/** What was typed in one kind of field, for unknowns that no longer have that field. */
class SetAside {
  readonly #byName = new Map<string, Text>();
  /** The last to go. A new name in the same equation is taken for its new name. */
  #last?: { row: number; text: Text };

  /** The text of each unknown of `now`, given those that the unknowns of `old` had. */
  carry(texts: Map<string, Text>, old: DraftUnknown[], now: DraftUnknown[]): Entry[] {
    for (const { name, row } of old) {
      if (now.some((unknown) => unknown.name === name)) continue;
      const text = texts.get(name);
      // A name that is passed through while another is typed has nothing of its own.
      const isInherited = this.#last?.row === row && this.#last.text === text;
      if (!isInherited || this.#byName.has(name)) this.#byName.set(name, text);
      this.#last = { row, text };
    }
    return now.map(({ name, row }) => {
      if (texts.has(name)) return [name, texts.get(name)];
      return [
        name,
        this.#byName.get(name) ?? (this.#last?.row === row ? this.#last.text : undefined),
      ];
    });
  }

  forgetRows(): void {
    this.#last = undefined;
  }
}

/**
 * Edits a file's equations, and keeps its other fields in step with their unknowns. What was typed
 * for an unknown that goes, or that ceases to diffuse, comes back when it does.
 */
export class EquationEdits {
  readonly #aside: Record<keyof Slots, SetAside> = {
    initial: new SetAside(),
    exact: new SetAside(),
    left: new SetAside(),
    right: new SetAside(),
    bottom: new SetAside(),
    top: new SetAside(),
  };

  constructor(private readonly shapeEdits = new ShapeEdits()) {}

  /** Several lines that are each an equation, as a pasted system is, get a field each. */
  write(file: ProblemFile, row: number, text: string): void {
    const lines = text.split('\n').filter(isGiven);
    const isSystem = lines.length > 1 && lines.every((line) => /\S\s*=\s*\S/.test(line));
    const rows = isSystem ? lines.map((line) => line.trim().replace(/[,;]$/, '')) : [text];
    this.#replace(file, equationRows(file).toSpliced(row, 1, ...rows));
  }

  add(file: ProblemFile): void {
    this.#replace(file, [...equationRows(file), '']);
  }

  remove(file: ProblemFile, row: number): void {
    this.#replace(file, equationRows(file).toSpliced(row, 1));
    for (const aside of Object.values(this.#aside)) aside.forgetRows();
  }

  #replace(file: ProblemFile, rows: string[]): void {
    const before = { ...file };
    file.equation = rows.length > 1 ? rows : rows[0];
    const [had, has] = [before, file].map((each) => coordinatesUsed(each).length);
    // Only as the second coordinate is typed, so that a choice of the interval stands.
    if (had < 2 && has === 2 && !isRectangle(file)) this.shapeEdits.toRectangle(file);
    followEquation(file);
    if (rows.length > 1 || equationRows(before).length > 1) return this.#follow(before, file);
    // A lone equation names its unknown, so these need not repeat a name that may change.
    for (const key of FORMULA_KEYS) {
      const given = file[key];
      if (isRecord(given) && Object.keys(given).length <= 1) file[key] = readField(file, key);
    }
  }

  #follow(before: ProblemFile, file: ProblemFile): void {
    const [old, now] = [before, file].map(draftUnknowns);
    if (JSON.stringify(old) === JSON.stringify(now)) return;
    const slots = slotsOf(before, old);
    const textOf = ({ path }: Slot): Text => readField(before, path);
    const carried = (key: keyof Slots, from: DraftUnknown[], to: DraftUnknown[]): Entry[] => {
      const texts = slots[key].flatMap((slot) =>
        slot.unknown ? [[slot.unknown, textOf(slot)] as const] : [],
      );
      return this.#aside[key].carry(new Map(texts), from, to);
    };
    const leftOver = (key: keyof Slots): Slot[] =>
      slots[key].filter((slot) => !slot.unknown && isGiven(textOf(slot)));

    for (const key of FORMULA_KEYS) {
      // One formula for several unknowns is a fault, and stays as it is.
      if (leftOver(key).some(({ path }) => path === key)) continue;
      const entries = [
        ...carried(key, old, now),
        ...leftOver(key).map((slot): Entry => [slot.path.slice(key.length + 1), textOf(slot)]),
      ];
      const given = entries.filter((entry): entry is [string, FormulaInput] => isGiven(entry[1]));
      file[key] =
        entries.length > 1 && given.length > 0 ? Object.fromEntries(given) : given[0]?.[1];
    }
    for (const side of openSides(file)) {
      if (isRecord(sidesOf(file)[side])) continue;
      const [from, to] = [old, now].map((all) => all.filter(({ diffuses }) => diffuses));
      const list = [
        ...carried(side, from, to).map(([, text]) => text),
        ...leftOver(side).map(textOf),
      ].map((text) => String(text ?? ''));
      const given = list.length > 1 ? list : list[0];
      file.boundary = { ...sidesOf(file), [side]: list.some(isGiven) ? given : undefined };
    }
  }
}
