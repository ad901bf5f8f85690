// The user's names within a file that may be half typed: finding them, following and changing them.
import { unknownsIn } from '../../src-core/formula/scope.ts';
import { InputError } from '../../src-core/input-error.ts';
import { equationNames } from '../../src-core/problem/draft.ts';
import { axesOf, equationsOf, type ProblemFile } from '../../src-core/problem/file.ts';
import { formulaPaths } from './layout.ts';
import { readField, writeField } from './paths.ts';
import { setAxes } from './shape.ts';

/** Where a name begins: not within another, though a number may stand before it, as in 2k. */
const START = String.raw`(?<![\p{L}_][\d₀-₉]*)`;
const END = String.raw`(?![\p{L}\p{N}_])`;

/** u_rr, (…)_r, ∂r², diff(u, r, 2) and D[u, {r, 2}]: none is likely to be a half-typed name. */
const SECOND_DERIVATIVE =
  /_\{?(\p{L})\1(?![\p{L}\p{N}])|\)_(\p{L})(?![\p{L}\p{N}])|\/\s*[∂d](\p{L})(?:²|\^2)|[,{]\s*(\p{L})\s*,\s*2\s*[)}]/gu;

/** A valid name holds nothing that a pattern would take for an operator. */
function pattern(name: string, after: string): RegExp {
  return new RegExp(`${START}${name}${after}`, 'gu');
}

const callsOf = (name: string): RegExp => pattern(name, String.raw`(?=\s*\()`);

/** Whether `text` holds the name at all, and whether it calls it like a function. */
export function useOf(name: string, text: string): 'call' | 'number' | undefined {
  if (callsOf(name).test(text)) return 'call';
  return pattern(name, END).test(text) ? 'number' : undefined;
}

/** @throws InputError if the other coordinate has that name. */
export function setCoordinate(file: ProblemFile, name: string, direction = 0): void {
  const axes = axesOf(file);
  if (axes.some(([other], k) => other === name && k !== direction)) {
    throw new InputError('domain', `${name} is the other coordinate`);
  }
  setAxes(file, axes.toSpliced(direction, 1, [name, axes[direction]?.[1] ?? ['', '']]));
}

/** The names by which the equations take second derivatives, in the order of first use. */
export function coordinatesUsed(file: ProblemFile): string[] {
  const matches = equationsOf(file).join(' ').matchAll(SECOND_DERIVATIVE);
  const names = new Set([...matches].map(([, ...groups]) => groups.join('')));
  const taken = ['t', ...unknownsIn(equationNames(file)), ...Object.keys(file.parameters ?? {})];
  return [...names].filter((name) => !taken.includes(name));
}

/** Names the coordinates after the equation's, if it has as many as the domain. Those in use stay. */
export function followEquation(file: ProblemFile): void {
  const [used, axes] = [coordinatesUsed(file), axesOf(file)];
  if (used.length !== Math.max(axes.length, 1)) return;
  if (used.length === 1) return setCoordinate(file, used[0]);
  const fresh = used.filter((name) => !axes.some(([own]) => own === name));
  setAxes(
    file,
    axes.map(([name, ends]) => [used.includes(name) ? name : (fresh.shift() ?? name), ends]),
  );
}

/** Calls the coordinate of a cylinder or sphere r, and that of a slab x, unless a formula minds. */
export function followSymmetry(file: ProblemFile): void {
  const [from, to] = (file.symmetry ?? 'slab') === 'slab' ? ['r', 'x'] : ['x', 'r'];
  const texts = [
    ...formulaPaths(file).map((path) => readField(file, path)),
    ...Object.values(file.outputs ?? {}),
  ];
  const mention = new RegExp(String.raw`(?<![\p{L}])[d∂]?${from}+${END}`, 'u');
  const isFree = !mention.test(texts.join(' ')) && !Object.hasOwn(file.parameters ?? {}, to);
  if (isFree && equationNames(file).coordinate === from) setCoordinate(file, to);
}

/** Makes every formula that calls the table `from` call `to`. */
export function renameCalls(file: ProblemFile, from: string, to: string): void {
  const renamed = (text: unknown): string => String(text).replace(callsOf(from), to);
  for (const path of formulaPaths(file)) {
    const text = String(readField(file, path));
    if (renamed(text) !== text) writeField(file, path, renamed(text));
  }
  const outputs = Object.entries(file.outputs ?? {});
  if (outputs.length > 0) {
    file.outputs = Object.fromEntries(outputs.map(([name, text]) => [name, renamed(text)]));
  }
}
