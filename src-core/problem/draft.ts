// What an editor can learn from a file while it is being typed. Nothing here throws an InputError.
import { ZERO } from '../formula/algebra/arithmetic.ts';
import type { Expression } from '../formula/expression.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { coordinatesIn, Scope, unknownsIn } from '../formula/scope.ts';
import { isName } from '../formula/tokenize.ts';
import { nearestWord } from '../formula/wording.ts';
import { isRecord } from '../named-entries.ts';
import { bareNames, equationNames, equationUnknowns, outline } from './equation/names.ts';
import { EquationParser, isEquation, strayDerivative } from './equation/parse.ts';
import type { SymbolNode } from './equation/tree.ts';
import { typesetRows, typesetTree } from './equation/typeset.ts';
import { Faults } from './faults.ts';
import {
  axesOf,
  type ByUnknown,
  COEFFICIENT_KEYS,
  conditionEntries,
  equationEntries,
  type ProblemFile,
  sideNamesOf,
  sidesOf,
} from './file.ts';
import type { SideName } from './rectangle/rectangle.ts';
import type { Definitions } from './setting.ts';

export { equationNames, equationUnknowns };

/** TeX for each of these that is typed and can be parsed, whether or not its names are defined. */
export type TypesetDraft = Partial<Record<'equation' | SideName, string>>;

/** The equations and the typed conditions, as they were typed. `typesetProblem` has the normal form. */
export function typesetEquation(file: ProblemFile): TypesetDraft {
  const entries = Object.entries(typesetEntries(file));
  const lines = (['equation', ...sideNamesOf(file)] as const).flatMap((key) => {
    const rows = entries.filter(([field]) => field.split('.').includes(key)).map(([, tex]) => tex);
    return rows.length > 0 ? [[key, typesetRows(rows)]] : [];
  });
  return Object.fromEntries(lines) as TypesetDraft;
}

/** The same one by one, each under the field of its errors, such as `equation.2` or `boundary.left`. */
export function typesetEntries(file: ProblemFile): Record<string, string> {
  const definitions = outline(file, equationNames(file));
  const typeset = (side: Expression): string => typesetTree(side, definitions.names);
  const rows = new Map<string, string[]>();
  for (const { field, sides } of typedFields(file, definitions)) {
    const tex = sides?.flatMap((side) => (side ? typeset(side) : [])).join(' = ');
    if (tex) rows.set(field, [...(rows.get(field) ?? []), tex]);
  }
  return Object.fromEntries([...rows].map(([field, lines]) => [field, lines.join(',\\quad ')]));
}

/** The names that any field uses as numbers and that nothing defines, in the order of first use. */
export function unknownNames(file: ProblemFile): string[] {
  const definitions = outline(file, equationNames(file));
  const coordinates = coordinatesIn(definitions.names);
  const unknowns = unknownsIn(definitions.names);
  const typed = typedFields(file, definitions);
  const strays = typed.map(
    ({ field, symbols }) => strayDerivative(symbols, coordinates, !isEquation(field))?.variable,
  );
  const inEquations = typed.flatMap(({ symbols }) =>
    symbols
      .toSorted((a, b) => a.span.start - b.span.start)
      .flatMap((node) => (isNumberLike(node) ? node.text : [])),
  );

  const keyedSides = Object.values(sidesOf(file))
    .flat()
    .filter((side) => typeof side === 'object');
  const formulas = [
    ...COEFFICIENT_KEYS.map((key) => file[key]),
    ...axesOf(file).flatMap(([, ends]) => ends),
    file.finalTime,
    ...formulasIn(file.initial),
    ...keyedSides.flatMap(({ value, alpha }) => [value, alpha]),
    ...Object.values(file.parameters ?? {}),
    ...formulasIn(file.exact),
  ];
  const inOutputs = (name: string): boolean =>
    !['u', ...unknowns].some((stem) => `${name}_`.startsWith(`${stem}_`));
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
    values: new Map(
      unknowns
        .flatMap((u) => [u, ...coordinates.map((x) => `${u}_${x}`)])
        .map((name) => [name, () => ZERO]),
    ),
    functions,
  });
  const isTaken = (name: string): boolean =>
    ['x', ...strays].includes(name) ||
    scope.meantDerivative(name) !== undefined ||
    scope.hasValue(name) ||
    functions.has(name) ||
    (scope.list(name) ?? scope.vector(name)) !== undefined;
  return [...new Set(names)].filter((name) => isName(name) && !isTaken(name));
}

function formulasIn(given: ByUnknown | undefined): unknown[] {
  return isRecord(given) ? Object.values(given) : [given];
}

interface TypedField {
  readonly field: string;
  /** Absent if the text cannot be parsed. */
  readonly sides?: readonly (Expression | undefined)[];
  readonly symbols: readonly SymbolNode[];
}

function typedFields(file: ProblemFile, definitions: Definitions): TypedField[] {
  const entries = [
    ...equationEntries(file),
    ...sideNamesOf(file).flatMap((side) => conditionEntries(file, side)),
  ];
  return entries.flatMap(({ field, input }) => {
    if (typeof input !== 'string') return [];
    const parser = new EquationParser(input, field, definitions);
    return [{ field, sides: new Faults().attempt(() => parser.sides()), symbols: parser.symbols }];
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
