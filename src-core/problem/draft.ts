// What an editor can learn from a file while it is being typed. Nothing here throws an InputError.
import { ZERO } from '../formula/algebra/arithmetic.ts';
import type { Expression } from '../formula/expression.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { Scope } from '../formula/scope.ts';
import { Source } from '../formula/source.ts';
import { CLOSING } from '../formula/token-reader.ts';
import { isName, tokenize } from '../formula/tokenize.ts';
import { nearestWord } from '../formula/wording.ts';
import { isRecord } from '../named-entries.ts';
import { equationNames, outline } from './equation/names.ts';
import { EquationParser, strayDerivative } from './equation/parse.ts';
import type { SymbolNode } from './equation/tree.ts';
import { typesetTree } from './equation/typeset.ts';
import { Faults } from './faults.ts';
import {
  axesOf,
  COEFFICIENT_KEYS,
  equationsOf,
  isGiven,
  type ProblemFile,
  type Side,
  SIDES,
  sidesOf,
} from './file.ts';
import type { Definitions } from './setting.ts';

export { equationNames };

/** TeX for each of these that is typed and can be parsed, whether or not its names are defined. */
export type TypesetDraft = Partial<Record<'equation' | Side, string>>;

/** The equation and the typed conditions, as they were typed. `typesetProblem` has the normal form. */
export function typesetEquation(file: ProblemFile): TypesetDraft {
  const definitions = outline(file, equationNames(file));
  const typeset = (side: Expression): string => typesetTree(side, definitions.names.coordinate);
  const lines = typedFields(file, definitions).flatMap(({ key, sides }) =>
    sides ? [[key, sides.flatMap((side) => (side ? typeset(side) : [])).join(' = ')]] : [],
  );
  return Object.fromEntries(lines) as TypesetDraft;
}

/** The names that any field uses as numbers and that nothing defines, in the order of first use. */
export function unknownNames(file: ProblemFile): string[] {
  const definitions = outline(file, equationNames(file));
  const { unknown, coordinate } = definitions.names;
  const typed = typedFields(file, definitions);
  const strays = typed.map(
    ({ key, symbols }) => strayDerivative(symbols, coordinate, key !== 'equation')?.variable,
  );
  const inEquations = typed.flatMap(({ symbols }) =>
    symbols
      .toSorted((a, b) => a.span.start - b.span.start)
      .flatMap((node) => (isNumberLike(node) ? node.text : [])),
  );

  const keyedSides = Object.values(sidesOf(file)).filter(isRecord);
  const formulas = [
    ...COEFFICIENT_KEYS.map((key) => file[key]),
    ...axesOf(file).flatMap(([, ends]) => ends),
    file.finalTime,
    ...(isRecord(file.initial) ? Object.values(file.initial) : [file.initial]),
    ...keyedSides.flatMap(({ value, alpha }) => [value, alpha]),
    ...Object.values(file.parameters ?? {}),
    file.exact,
  ];
  const inOutputs = (name: string): boolean =>
    !['u', unknown].some((stem) => `${name}_`.startsWith(`${stem}_`));
  const names = [
    ...inEquations,
    ...formulas.flatMap(bareNames),
    ...[file.times]
      .flat()
      .flatMap(bareNames)
      .filter((name) => name !== 'T'),
    ...Object.values(file.outputs ?? {})
      .flatMap(bareNames)
      .filter(inOutputs),
    ...Object.values(file.green ?? {})
      .flatMap(bareNames)
      .filter((name) => !/^inf(inity)?$/i.test(name)),
  ];

  const { parameters, functions } = definitions;
  const scope = new Scope(parameters, ['x', 't'], {
    names: definitions.names,
    values: new Map([[unknown, () => ZERO]]),
    functions,
  });
  const isTaken = (name: string): boolean =>
    ['x', ...strays].includes(name) ||
    scope.meantDerivative(name) !== undefined ||
    scope.hasValue(name) ||
    functions.has(name) ||
    scope.list(name) !== undefined;
  return [...new Set(names)].filter((name) => isName(name) && !isTaken(name));
}

interface TypedField {
  readonly key: keyof TypesetDraft;
  /** Absent if the text cannot be parsed. */
  readonly sides?: readonly (Expression | undefined)[];
  readonly symbols: readonly SymbolNode[];
}

function typedFields(file: ProblemFile, definitions: Definitions): TypedField[] {
  const texts = { equation: equationsOf(file).at(0), ...sidesOf(file) };
  return (['equation', ...SIDES] as const).flatMap((key) => {
    const text = texts[key];
    if (typeof text !== 'string' || !isGiven(text)) return [];
    const parser = new EquationParser(text, key, definitions);
    return [{ key, sides: new Faults().attempt(() => parser.sides()), symbols: parser.symbols }];
  });
}

/** `h(T - 20)` is taken for a product, but `air(t)` and `sinn(2*x)` for calls. */
function isNumberLike(node: SymbolNode): node is SymbolNode & { role: 'undefined' } {
  if (node.role !== 'undefined') return false;
  const { places, text } = node;
  if (!places) return true;
  const isSum =
    places.length === 1 && places[0].kind === 'binary' && ['+', '-'].includes(places[0].operation);
  return isSum && !nearestWord(text, FUNCTIONS.keys());
}

/** The names in a formula that are not called, whether or not it can be parsed. */
function bareNames(input: unknown): string[] {
  if (typeof input !== 'string') return [];
  const tokens = new Faults().attempt(() => tokenize(new Source('formula', input))) ?? [];
  return tokens.flatMap(({ kind, text }, i) => {
    if (kind !== 'name' || CLOSING.has(tokens[i + 1].text)) return [];
    const hasArgument =
      ['name', 'number', 'superscript'].includes(tokens[i + 1].kind) || tokens[i + 1].text === '^';
    return hasArgument && FUNCTIONS.has(text.toLowerCase()) ? [] : text;
  });
}
