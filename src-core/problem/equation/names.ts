import { type Definition, isDefinition } from '../../formula/definition.ts';
import type { Expression } from '../../formula/expression.ts';
import { tableFunctions } from '../../formula/interpolation.ts';
import { type Names, USUAL_NAMES } from '../../formula/scope.ts';
import { standardName } from '../../formula/tokenize.ts';
import { isRecord } from '../../named-entries.ts';
import { resolveParameters } from '../constants.ts';
import { Faults } from '../faults.ts';
import { axesOf, equationsOf, type ProblemFile } from '../file.ts';
import type { Definitions } from '../setting.ts';
import { EquationParser } from './parse.ts';
import { symbolsIn } from './tree.ts';

/** What a file calls the unknown and the coordinate: u and x unless it says otherwise. */
export function equationNames(file: Partial<ProblemFile>): Names {
  const [[coordinate] = [USUAL_NAMES.coordinate]] = axesOf(file);
  const [given = USUAL_NAMES.unknown] = isRecord(file.initial) ? Object.keys(file.initial) : [];
  const names = { unknown: standardName(given), coordinate: standardName(coordinate) };
  const [equation] = equationsOf(file);
  const unknown = equation && findUnknown(equation, outline(file, { ...names, unknown: '' }));
  return unknown ? { ...names, unknown } : names;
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
    ([name, each]) => [name, isDefinition(each) ? byName(name, each) : each] as const,
  );
  return { names, parameters: Object.fromEntries(named), functions };
}

/** A definition that is typeset as `k(x)` or `q`, and not written out. */
function byName(name: string, definition: Definition): Definition {
  const [variable, other] = definition.variables;
  const expression: Expression = other
    ? { kind: 'number', value: NaN, name }
    : {
        kind: 'table',
        table: { name, xs: [], ys: [] },
        operand: { kind: 'variable', name: variable },
      };
  return { ...definition, expression };
}

/**
 * The name that is differentiated in time. Of several, as in `(rho*u)_t` with rho not yet defined,
 * it is the one that is also differentiated in space.
 */
function findUnknown(equation: string, definitions: Definitions): string | undefined {
  const parser = new EquationParser(equation, 'equation', definitions, true);
  new Faults().attempt(() => parser.sides());
  const evidence = new Map<string, { time: number; space: number; alone: number }>();
  for (const node of parser.symbols) {
    if (!('operand' in node) || node.role === 'delta' || node.role === 'applied') continue;
    const isInTime = node.role === 'derivative' && node.variables.includes('t');
    for (const inner of symbolsIn(node.operand)) {
      if (!('text' in inner)) continue;
      const found = evidence.get(inner.text) ?? { time: 0, space: 0, alone: 0 };
      found[isInTime ? 'time' : 'space'] = 1;
      if (inner === node.operand) found.alone++;
      evidence.set(inner.text, found);
    }
  }
  const ranked = [...evidence].toSorted(
    ([, a], [, b]) => b.time - a.time || b.space - a.space || b.alone - a.alone,
  );
  return ranked.at(0)?.[0];
}
