import type { Constant } from '../formula/expression.ts';
import { coordinatesIn, type Names, unknownsIn } from '../formula/scope.ts';
import { standardName } from '../formula/tokenize.ts';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { isRecord } from '../named-entries.ts';
import { resolveParameters } from './constants.ts';
import { readExacts } from './equation/initial.ts';
import { equationNames } from './equation/names.ts';
import { joinsOf } from './equation/ring.ts';
import { type NormalForm, readStatement } from './equation/statement.ts';
import { Faults } from './faults.ts';
import { readDomain, readFinalTime, readGreen } from './fields.ts';
import {
  axesOf,
  COEFFICIENT_KEYS,
  equationsOf,
  isGiven,
  type ProblemFile,
  sidesOf,
  type Statement,
} from './file.ts';
import { readKeys } from './format.ts';
import { parseOutput } from './output.ts';
import type { Problem } from './problem.ts';
import { SIDE_NAMES } from './rectangle/rectangle.ts';
import type { Endpoints } from './samples.ts';
import { readTables, Region, type Setting } from './setting.ts';
import { readTimes } from './times.ts';

/**
 * Parses a file's formulas, brings its equation into the normal form and checks its data.
 *
 * @throws InputError, for the first fault.
 */
export function buildProblem(file: ProblemFile): Problem {
  const { problem, errors } = assemble(file);
  if (!problem) throw errors[0];
  return problem;
}

/** An error for each fault of a file, or of any other JSON. There is none if `buildProblem` accepts it. */
export function problemErrors(file: unknown): InputError[] {
  return assemble(file).errors;
}

/** Reads every field that it can, and gives a problem only if there are no errors. */
function assemble(unchecked: unknown): { problem?: Problem; errors: InputError[] } {
  const { file, errors: ofShape } = readKeys(unchecked);
  const faults = new Faults(ofShape);
  if (Object.keys(file).length === 0) return { errors: faults.errors };

  const names = equationNames(file);
  for (const error of nameClashes(file, names)) faults.add(error);
  const { tables, functions } = readTables(file.tables, faults);
  const parameters = resolveParameters(file.parameters ?? {}, { names, functions }, faults);
  const axes = axesOf(file);
  const [domain, height] = faults.attempt(() => readAxes(axes, parameters, faults)) ?? [];
  const finalTime = faults.attempt(() => readFinalTime(file.finalTime, parameters));
  const across =
    height && finalTime
      ? new Region(
          axes[1][1],
          height,
          finalTime,
          { unknown: names.unknown, coordinate: coordinatesIn(names)[1] },
          parameters,
        )
      : undefined;
  const region =
    domain && finalTime
      ? new Region(axes[0][1], domain, finalTime, names, parameters, across)
      : undefined;
  const joins = names.coordinates ? [] : joinsOf(file, { names, parameters, functions }, region);
  const setting: Setting = {
    names,
    parameters,
    functions,
    faults,
    region,
    isRing: joins.length > 0,
    joinsSlopes: joins.some(({ kind }) => kind === 'slope'),
  };

  const form = faults.attempt(() => readStatement(file, setting));
  const { name = '', description = '', green } = file;
  const times = finalTime
    ? faults.attempt(() => readTimes(file.times ?? [], finalTime, parameters, 'times'))
    : undefined;
  const outputs = Object.entries(file.outputs ?? {})
    .filter(([, formula]) => isGiven(formula))
    .map(([key, formula]) => [key, String(formula)] as const);
  const exacts = faults.attempt(() => readExacts(file.exact, setting)) ?? [];
  const withExact = (i: number): Pick<Problem, 'exact'> => (exacts[i] ? { exact: exacts[i] } : {});
  const problem = {
    name,
    description,
    names,
    symmetry: file.symmetry ?? 'slab',
    domain,
    finalTime,
    ...parameterEntries(parameters, file),
    tables,
    ...form,
    ...(form?.system && { system: form.system.map((each, i) => ({ ...each, ...withExact(i) })) }),
    ...(form?.rectangle && {
      rectangle: {
        ...form.rectangle,
        equations: form.rectangle.equations.map((each, i) => ({ ...each, ...withExact(i) })),
      },
    }),
    ...(form && !isAsStated(file, form) && { statement: statementOf(file) }),
    ...(times && times.length > 0 && { times }),
    ...(outputs.length > 0 && { outputs: Object.fromEntries(outputs) }),
    ...(!names.coordinates && withExact(0)),
    ...(green &&
      Object.values(green).some(isGiven) && {
        green: faults.attempt(() => readGreen(green, parameters)),
      }),
    // A field is missing only where an error was collected.
  } as Problem;
  const areNamesSound = !faults.errors.some(({ field }) => /^(parameters|tables)\b/.test(field));
  for (const [key, formula] of domain && areNamesSound && (form ?? !names.coordinates)
    ? outputs
    : []) {
    faults.attempt(() => parseOutput(key, formula, problem));
  }
  return faults.errors.length > 0 ? { errors: faults.errors } : { problem, errors: [] };
}

function readAxes(
  axes: ReturnType<typeof axesOf>,
  parameters: Setting['parameters'],
  faults: Faults,
): (Endpoints | undefined)[] {
  if (axes.length === 1) return [readDomain(axes[0][1], parameters)];
  if (axes.length === 2)
    return faults.all(axes, ([name, ends], i) =>
      readDomain(ends, parameters, `domain.${name}`, SIDE_NAMES[i]),
    );
  const detail =
    axes.length === 0
      ? 'needs the ends of a coordinate, as in { "r": [0, 1] }'
      : `has ${axes.length} coordinates; equations in more than two cannot be solved`;
  throw new InputError('domain', detail);
}

/** A name that is given two meanings. A keyed file may have a parameter u, as it never writes the unknown. */
function nameClashes(file: Partial<ProblemFile>, names: Names): InputError[] {
  const coordinates = coordinatesIn(names);
  const unknowns = unknownsIn(names);
  const meanings = new Map(coordinates.map((name) => [name, 'a variable']));
  const isTyped = equationsOf(file).length > 0 || hasTypedSide(file);
  for (const unknown of isTyped ? unknowns : [])
    meanings.set(unknown, unknowns.length > 1 ? 'an unknown' : 'the unknown');
  const errors = coordinates
    .filter((name) => unknowns.includes(name))
    .map((name) => new InputError('domain', `${quote(name)} is the unknown; choose another name`));
  for (const key of ['parameters', 'tables'] as const) {
    for (const name of Object.keys(file[key] ?? {})) {
      const meaning = meanings.get(standardName(name));
      if (meaning)
        errors.push(new InputError(key, `${quote(name)} is ${meaning}; choose another name`));
      meanings.set(standardName(name), 'a parameter too');
    }
  }
  return errors;
}

/** Whether the normal form holds the file's own formulas, from which the file can be written again. */
function isAsStated(file: Partial<ProblemFile>, form: NormalForm): boolean {
  const isKeyed = equationsOf(file).length === 0 && !hasTypedSide(file);
  const typed = (['source', 'reaction', 'initial'] as const).filter(
    (key) => typeof file[key] === 'object' || isGiven(file[key] as string),
  );
  const takesNone = Object.values(form.boundary).some(({ type }) => type === 'degenerate');
  return (
    isKeyed &&
    !takesNone &&
    !isGiven(file.capacity) &&
    typed.every((key) => form[key].text === String(file[key]))
  );
}

function hasTypedSide(file: Partial<ProblemFile>): boolean {
  return Object.values(sidesOf(file)).some((side) => !isRecord(side));
}

function statementOf(file: Partial<ProblemFile>): Statement {
  const keys = [
    'equation',
    'symmetry',
    'domain',
    ...COEFFICIENT_KEYS,
    'initial',
    'boundary',
  ] as const;
  return Object.fromEntries(
    keys.filter((key) => key in file).map((key) => [key, file[key]]),
  ) as Statement;
}

function parameterEntries(
  constants: Readonly<Record<string, Constant>>,
  file: Partial<ProblemFile>,
): Pick<Problem, 'parameters' | 'parameterFormulas'> {
  const hasNoValue = (name: string): boolean => Number.isNaN(constants[name].value);
  const values = Object.entries(constants).flatMap(([name, { value }]) =>
    hasNoValue(name) ? [] : [[name, value] as const],
  );
  const formulas = Object.entries(file.parameters ?? {}).filter(
    ([name]) => constants[name].bounds ?? hasNoValue(name),
  );
  return {
    parameters: Object.fromEntries(values),
    ...(formulas.length > 0 && {
      parameterFormulas: Object.fromEntries(formulas.map(([name, text]) => [name, String(text)])),
    }),
  };
}
