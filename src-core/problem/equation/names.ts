import { type Definition, isDefinition } from '../../formula/definition.ts';
import type { Expression } from '../../formula/expression.ts';
import { FUNCTIONS } from '../../formula/functions.ts';
import { inputNode } from '../../formula/inputs.ts';
import { tableFunctions } from '../../formula/interpolation.ts';
import { type Names, Scope, unknownsIn, USUAL_NAMES, variableNode } from '../../formula/scope.ts';
import { Source } from '../../formula/source.ts';
import { CLOSING } from '../../formula/token-reader.ts';
import { standardName, tokenize } from '../../formula/tokenize.ts';
import { nodesOf } from '../../formula/walk.ts';
import { isRecord } from '../../named-entries.ts';
import { resolveParameters } from '../constants.ts';
import { Faults } from '../faults.ts';
import { axesOf, equationsOf, type ProblemFile } from '../file.ts';
import { PROBLEM_LIMITS } from '../limits.ts';
import type { Definitions } from '../setting.ts';
import { match } from './matching.ts';
import { EquationParser } from './parse.ts';
import { isSymbol } from './tree.ts';

/** What a file calls the unknowns and the coordinate: u and x unless it says otherwise. */
export function equationNames(file: Partial<ProblemFile>): Names {
  const { unknowns: given, ...declared } = declaredNames(file);
  const found = equationUnknowns(file).flatMap((name) => name ?? []);
  const unknown = found.at(0) ?? given.at(0) ?? USUAL_NAMES.unknown;
  return { ...declared, unknown, ...(found.length > 1 && { unknowns: found }) };
}

/** The unknown of each equation that is not blank. One has none if the others take all of its own. */
export function equationUnknowns(file: Partial<ProblemFile>): (string | undefined)[] {
  const equations = equationsOf(file).slice(0, PROBLEM_LIMITS.unknowns);
  if (equations.length === 0) return [];
  const definitions = outline(file, declaredNames(file));
  return match(equations.map((equation) => candidatesOf(equation, file, definitions)));
}

/** The names in `domain` and `initial`. The latter tell an unknown T_r from a derivative of T. */
function declaredNames(file: Partial<ProblemFile>): Names & { unknowns: readonly string[] } {
  const [x = USUAL_NAMES.coordinate, y] = axesOf(file).map(([name]) => standardName(name));
  const unknowns = isRecord(file.initial) ? Object.keys(file.initial).map(standardName) : [];
  return { unknown: '', unknowns, coordinate: x, ...(y && { coordinates: [x, y] }) };
}

/** A file's names as far as parsing needs them, whatever is at fault. */
export function outline(
  { parameters = {}, tables = {} }: Partial<ProblemFile>,
  names: Names,
): Definitions {
  // Only a table's name matters here, so any rows will do.
  const stubs = Object.keys(tables).map(
    (name) => [name, { name, xs: [-1e300, 1e300], ys: [1, 1] }] as const,
  );
  const functions = new Map(tableFunctions(Object.fromEntries(stubs)));
  const resolved = Object.entries(
    resolveParameters(parameters, { names, functions }, new Faults()),
  );
  const named = resolved.map(
    ([name, each]) => [name, isDefinition(each) ? byName(name, each, names) : each] as const,
  );
  return { names, parameters: Object.fromEntries(named), functions };
}

/** A definition that is typeset as `k(x)` or `q`, and not written out. */
function byName(name: string, definition: Definition, names: Names): Definition {
  const [operand, other] = [
    ...definition.unknowns.map((unknown) => inputNode(0, unknown)),
    ...definition.variables.map((variable) => variableNode(variable, names)),
  ];
  const expression: Expression = other
    ? { kind: 'number', value: NaN, name }
    : { kind: 'table', table: { name, xs: [], ys: [] }, operand };
  return { ...definition, expression };
}

/**
 * The names that are differentiated in time, or failing that any that may be an unknown. Of several, as in
 * `(rho*u)_t` with rho not yet defined, those that are also differentiated in space come first.
 */
function candidatesOf(
  equation: string,
  file: Partial<ProblemFile>,
  definitions: Definitions,
): string[] {
  const parser = new EquationParser(equation, 'equation', definitions, true);
  new Faults().attempt(() => parser.sides());
  const evidence = new Map<string, { time: number; space: number; alone: number }>();
  for (const node of parser.symbols) {
    if (!('operand' in node) || node.role === 'delta' || node.role === 'applied') continue;
    const isInTime = node.role === 'derivative' && node.variables.includes('t');
    for (const inner of nodesOf(node.operand)) {
      for (const name of namesBehind(inner, file, definitions)) {
        const found = evidence.get(name) ?? { time: 0, space: 0, alone: 0 };
        found[isInTime ? 'time' : 'space'] = 1;
        if (inner === node.operand) found.alone++;
        evidence.set(name, found);
      }
    }
  }
  const ranked = [...evidence].toSorted(
    ([, a], [, b]) => b.time - a.time || b.space - a.space || b.alone - a.alone,
  );
  const inTime = ranked.filter(([, { time }]) => time).map(([name]) => name);
  return inTime.length > 0
    ? inTime
    : [...ranked.map(([name]) => name), ...unknownsIn(definitions.names)];
}

/** A leaf's name if it is not defined, or those that its formula leaves open, as h in theta = exp(h). */
function namesBehind(
  leaf: Expression,
  { parameters = {} }: Partial<ProblemFile>,
  definitions: Definitions,
): string[] {
  const isOpen = isSymbol(leaf) && 'text' in leaf;
  const name = isOpen ? leaf.text : leaf.kind === 'number' && Number.isNaN(leaf.value) && leaf.name;
  if (!name) return [];
  const formulas = new Map(
    Object.entries(parameters).map(([key, each]) => [standardName(key), each]),
  );
  const scope = new Scope({}, ['x', 't'], {
    names: definitions.names,
    values: new Map(),
    functions: new Map(),
  });
  const reached = new Set([standardName(name)]);
  for (const each of reached) for (const inner of bareNames(formulas.get(each))) reached.add(inner);
  const open = [...reached].filter((each) => !formulas.has(each) && !scope.hasValue(each));
  return open.length === 0 && isOpen ? [name] : open;
}

/** The names in a formula that are not called, whether or not it can be parsed. */
export function bareNames(input: unknown): string[] {
  if (typeof input !== 'string') return [];
  const tokens = new Faults().attempt(() => tokenize(new Source('formula', input))) ?? [];
  return tokens.flatMap(({ kind, text }, i) => {
    if (kind !== 'name' || CLOSING.has(tokens[i + 1].text)) return [];
    const hasArgument =
      ['name', 'number', 'superscript'].includes(tokens[i + 1].kind) || tokens[i + 1].text === '^';
    return hasArgument && FUNCTIONS.has(text.toLowerCase()) ? [] : text;
  });
}
