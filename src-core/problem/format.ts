import { FORMULA_LIMITS } from '../formula/limits.ts';
import { isName, standardName } from '../formula/tokenize.ts';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { type BoundaryFile, type GreenFile, PROBLEM_FORMAT, type ProblemFile } from './file.ts';
import { readJson, WHOLE_FILE } from './json.ts';
import { PROBLEM_LIMITS } from './limits.ts';
import {
  choice,
  described,
  entriesOf,
  FORMULA,
  type JsonSchema,
  mismatch,
  record,
  type Shape,
  TEXT,
} from './shape.ts';

const FORMAT: Shape<typeof PROBLEM_FORMAT> = {
  schema: { const: PROBLEM_FORMAT },
  read(value, field) {
    const format = Number(FORMULA.read(value, field));
    if (format === PROBLEM_FORMAT) return PROBLEM_FORMAT;
    if (!(format > PROBLEM_FORMAT)) throw mismatch(field, String(PROBLEM_FORMAT), value);
    throw new InputError(
      field,
      `${format} needs a newer Taubound; this one reads format ${PROBLEM_FORMAT}`,
    );
  },
};

const DOMAIN: Shape<ProblemFile['domain']> = {
  schema: { type: 'array', items: FORMULA.schema, minItems: 2, maxItems: 2 },
  read(value, field) {
    if (!Array.isArray(value) || value.length !== 2)
      throw mismatch(field, '[left, right], with points for decimals', value);
    return [FORMULA.read(value[0], field), FORMULA.read(value[1], field)];
  },
};

const PARAMETERS: Shape<NonNullable<ProblemFile['parameters']>> = {
  schema: {
    type: 'object',
    additionalProperties: FORMULA.schema,
    maxProperties: PROBLEM_LIMITS.parameters,
  },
  read(value, field) {
    const entries = entriesOf(value, field);
    if (entries.length > PROBLEM_LIMITS.parameters) {
      throw new InputError(
        field,
        `has ${entries.length} entries; the limit is ${PROBLEM_LIMITS.parameters}`,
      );
    }
    const names = new Set<string>();
    return Object.fromEntries(
      entries.map(([spelling, entry]) => {
        const name = spelling.trim();
        const fault = faultOfName(name, names);
        if (fault) throw new InputError(field, `${quote(name)} ${fault}`);
        names.add(standardName(name));
        return [name, FORMULA.read(entry, `${field}.${name}`)];
      }),
    );
  },
};

const TIMES: Shape<NonNullable<ProblemFile['times']>> = {
  schema: { anyOf: [FORMULA.schema, { type: 'array', items: FORMULA.schema }] },
  read: (value, field) =>
    Array.isArray(value)
      ? value.map((entry) => FORMULA.read(entry, field))
      : FORMULA.read(value, field),
};

const OUTPUTS: Shape<NonNullable<ProblemFile['outputs']>> = {
  schema: { type: 'object', additionalProperties: FORMULA.schema },
  read: (value, field) =>
    Object.fromEntries(
      entriesOf(value, field).map(([name, entry]) => [
        name,
        FORMULA.read(entry, `${field}.${name}`),
      ]),
    ),
};

const BOUNDARY_CONDITION = record<BoundaryFile>(
  {
    type: described(
      choice(['dirichlet', 'neumann', 'robin']),
      'dirichlet (the default): u = value. neumann: a ∂ₙu = value, n outward. robin: a ∂ₙu + alpha·u = value.',
    ),
    value: described(FORMULA, 'A formula in t. The default is 0.'),
    alpha: described(FORMULA, 'A constant, for the type robin only.'),
  },
  { otherNames: { type: ['kind'], value: ['g', 'flux'], alpha: ['h', 'coefficient'] } },
);

const GREEN = record<GreenFile>({
  kappa0: described(FORMULA, 'κ₀. Required.'),
  kappa1: described(FORMULA, 'κ₁. Unknown if left out.'),
  kappa2: described(FORMULA, 'κ₂. Unknown if left out.'),
  gamma: described(FORMULA, 'γ, negative for a growing solution. Required.'),
  kappa1Prime: described(FORMULA, 'κ₁′. The default is 0.'),
  kappa2Prime: described(FORMULA, 'κ₂′. The default is 0.'),
});

const PROBLEM = record<ProblemFile>(
  {
    $schema: described(TEXT, 'Where an editor finds this schema.'),
    format: described(FORMAT, 'The version of the file format.'),
    name: described(TEXT, 'A short name.'),
    description: described(TEXT, 'What the problem is about.'),
    domain: described(DOMAIN, 'The interval [left, right].'),
    finalTime: described(FORMULA, 'T > 0, the time at which the error is bounded.'),
    parameters: described(PARAMETERS, 'Named constants for the formulas.'),
    diffusion: described(FORMULA, 'a(x) > 0. The default is 1.'),
    convection: described(FORMULA, 'b(x). The default is 0.'),
    reaction: described(FORMULA, 'c(x), of either sign. The default is 0.'),
    source: described(FORMULA, 'f(x, t). The default is 0.'),
    initial: described(FORMULA, 'u(x, 0). The default is 0.'),
    boundary: described(
      record({ left: BOUNDARY_CONDITION, right: BOUNDARY_CONDITION }),
      'The condition at each end. The default is u = 0.',
    ),
    times: described(
      TIMES,
      'When to report and guarantee the solution, besides T: a list, or "first:step:last".',
    ),
    outputs: described(
      OUTPUTS,
      'Quantities to enclose, by name: formulas in u(0.5), u_x(0), integral(u), max(u) and min(u), or an event such as when(u(0.5) < 1).',
    ),
    exact: described(FORMULA, 'u(x, t), shown beside the bound and never used by it.'),
    green: described(
      GREEN,
      'Constants for the theorems, with ‖∂ₜᵖG(t)‖₁ ≤ (κₚ/tᵖ + κₚ′) e^(−γt). Derived if left out.',
    ),
  },
  {
    required: ['domain', 'finalTime'],
    otherNames: {
      name: ['title'],
      description: ['comment', 'notes'],
      domain: ['interval', 'xspan', 'x'],
      finalTime: ['t', 'time', 'tend', 'tmax', 'tfinal', 'tspan', 'endtime'],
      parameters: ['params', 'constants'],
      diffusion: ['a', 'd', 'diffusivity', 'conductivity'],
      convection: ['b', 'advection', 'velocity'],
      reaction: ['c'],
      source: ['f', 'rhs', 'forcing'],
      initial: ['u0', 'ic', 'init', 'initialcondition'],
      boundary: ['bc', 'bcs', 'boundaries', 'boundaryconditions', 'left', 'right'],
      exact: ['solution'],
    },
  },
);

/** Reads a problem file's text into its standard spelling. `buildProblem` checks its formulas. */
export function readProblemFile(text: string): ProblemFile {
  return checkProblemFile(readJson(text));
}

/** `readProblemFile` for JSON that is parsed already, such as a problem within a session. */
export function checkProblemFile(value: unknown): ProblemFile {
  // The format comes first, as a later one explains any unknown keys.
  for (const [key, entry] of entriesOf(value, WHOLE_FILE)) {
    if (key.toLowerCase() === 'format') FORMAT.read(entry ?? PROBLEM_FORMAT, 'format');
  }
  return PROBLEM.read(value, WHOLE_FILE);
}

/** The text to save: strict JSON that names its format, with the keys in the standard order. */
export function writeProblemFile(file: ProblemFile): string {
  return `${JSON.stringify(checkProblemFile({ ...file, format: PROBLEM_FORMAT }), null, 2)}\n`;
}

/** The JSON Schema of a problem file in its standard spelling. */
export function problemJsonSchema(): JsonSchema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Taubound problem',
    description: 'u_t − (a u_x)_x + b u_x + c u = f on domain × (0, finalTime]',
    ...PROBLEM.schema,
  };
}

function faultOfName(name: string, taken: ReadonlySet<string>): string | undefined {
  if (name.length > FORMULA_LIMITS.nameLength) {
    return `is too long for a name; the limit is ${FORMULA_LIMITS.nameLength}`;
  }
  if (!isName(name))
    return 'cannot be a name; use a letter and then letters, digits or _, and no operator such as "and"';
  if (['x', 't'].includes(standardName(name))) return 'is a variable; choose another name';
  return taken.has(standardName(name)) ? 'is given twice' : undefined;
}
