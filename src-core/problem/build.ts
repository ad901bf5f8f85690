import type { Constant } from '../formula/expression.ts';
import { parseFormula } from '../formula/parse.ts';
import { InputError } from '../input-error.ts';
import { resolveParameters } from './constants.ts';
import {
  readAlpha,
  readData,
  readDiffusion,
  readDomain,
  readFinalTime,
  readGreen,
  readProfile,
} from './fields.ts';
import {
  axesOf,
  sidesOf,
  type FormulaInput,
  type BoundaryFile,
  isGiven,
  type ProblemFile,
} from './file.ts';
import { readKeys } from './format.ts';
import { parseOutput } from './output.ts';
import type { BoundaryCondition, Problem } from './problem.ts';
import { readTimes } from './times.ts';

/**
 * Parses a file's formulas, fills in its defaults and checks its data.
 *
 * @throws InputError, for the first field at fault.
 */
export function buildProblem(file: ProblemFile): Problem {
  const errors: InputError[] = [];
  const problem = assemble(file, errors);
  if (!problem) throw errors[0];
  return problem;
}

/** An error for each field at fault, or none if `buildProblem` accepts the file. */
export function problemErrors(file: unknown): InputError[] {
  const errors: InputError[] = [];
  assemble(file, errors);
  return errors;
}

/** Reads every field that it can, and gives a problem only if it added nothing to `errors`. */
function assemble(unchecked: unknown, errors: InputError[]): Problem | undefined {
  const attempt = <T>(read: () => T): T | undefined => collectError(read, errors);

  const keys = readKeys(unchecked);
  errors.push(...keys.errors);
  const file = errors.length === 0 ? (keys.file as ProblemFile) : undefined;
  if (file && (file.equation || file.tables || file.capacity || file.symmetry)) {
    errors.push(new InputError('equation', 'is not read yet'));
  }
  const parameters = file && attempt(() => resolveParameters(file.parameters ?? {}));
  if (!file || !parameters) return undefined;
  const domain = attempt(() => readDomain(axesOf(file)[0][1], parameters));
  const finalTime = attempt(() => readFinalTime(file.finalTime, parameters));
  const setting = { parameters, region: domain && finalTime ? { domain, finalTime } : undefined };

  const end = (side: 'left' | 'right', given: BoundaryFile = {}): Partial<BoundaryCondition> => ({
    type: given.type ?? 'dirichlet',
    value: attempt(() => readData(given.value, `boundary.${side}.value`, ['t'], setting)),
    alpha: attempt(() => readAlpha(given, `boundary.${side}.alpha`, parameters)),
  });
  const { name = '', description = '', exact, green } = file;
  const times = finalTime
    ? attempt(() => readTimes(file.times ?? [], finalTime, parameters, 'times'))
    : undefined;
  const outputs = Object.entries(file.outputs ?? {})
    .filter(([, formula]) => isGiven(formula))
    .map(([key, formula]) => [key, String(formula)] as const);
  const entries = parameterEntries(parameters, file);
  for (const [key, formula] of outputs) {
    if (domain) attempt(() => parseOutput(key, formula, { domain, ...entries }));
  }
  const problem = {
    name,
    description,
    names: { unknown: 'u', coordinate: 'x' },
    symmetry: 'slab',
    domain,
    finalTime,
    ...entries,
    tables: {},
    capacity: parseFormula(1),
    points: [],
    masses: [],
    diffusion: attempt(() => readDiffusion(file.diffusion, setting)),
    convection: attempt(() => readProfile(file.convection, 'convection', setting)),
    reaction: attempt(() => readProfile(file.reaction, 'reaction', setting)),
    source: attempt(() => readData(file.source, 'source', ['x', 't'], setting)),
    initial: attempt(() => readProfile(file.initial as FormulaInput, 'initial', setting)),
    boundary: {
      left: end('left', sidesOf(file).left as BoundaryFile),
      right: end('right', sidesOf(file).right as BoundaryFile),
    },
    ...(times && times.length > 0 && { times }),
    ...(outputs.length > 0 && { outputs: Object.fromEntries(outputs) }),
    ...(isGiven(exact) && {
      exact: attempt(() => parseFormula(exact, { field: 'exact', parameters })),
    }),
    ...(green &&
      Object.values(green).some(isGiven) && { green: attempt(() => readGreen(green, parameters)) }),
  };
  // A field is missing only where an error was collected.
  return errors.length === 0 ? (problem as unknown as Problem) : undefined;
}

function parameterEntries(
  constants: Readonly<Record<string, Constant>>,
  file: ProblemFile,
): Pick<Problem, 'parameters' | 'parameterFormulas'> {
  const values = Object.entries(constants).map(([name, { value }]) => [name, value] as const);
  const rounded = Object.entries(file.parameters ?? {}).filter(([name]) => constants[name].bounds);
  return {
    parameters: Object.fromEntries(values),
    ...(rounded.length > 0 && {
      parameterFormulas: Object.fromEntries(rounded.map(([name, text]) => [name, String(text)])),
    }),
  };
}

function collectError<T>(read: () => T, errors: InputError[]): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    errors.push(error);
    return undefined;
  }
}
