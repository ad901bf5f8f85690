// Each pipe takes what people type, and ends in the standard spelling that the JSON Schema shows.
import * as z from 'zod/mini';
import { FORMULA_LIMITS } from '../formula/limits.ts';
import { isName, standardName } from '../formula/tokenize.ts';
import { quote } from '../formula/wording.ts';
import { isRecord, namedEntries } from '../named-entries.ts';
import { type FormulaInput, PROBLEM_FORMAT, type ProblemFile } from './file.ts';
import { PROBLEM_LIMITS } from './limits.ts';
import { type OtherNames, standardWord, unknownKey, unknownWord } from './spelling.ts';

const AN_OBJECT = 'an object, { "key": value, … }';
const FORMULA_TYPES = { type: ['string', 'number'] };

const text = z.pipe(
  z.transform((value) => (typeof value === 'number' ? String(value) : value)),
  z.string(must('text in quotes')),
);

/** Not `z.number`, which refuses the infinity that an unknown Green's constant may be. */
const formula = z
  .custom<FormulaInput>(isFormulaInput, must('a number or a formula in quotes'))
  .check(z.meta(FORMULA_TYPES));

export const FORMAT_SCHEMA = z.pipe(
  z.transform((value) => (isFormulaInput(value) && Number(value)) || value),
  z.literal(PROBLEM_FORMAT, {
    error: ({ input }) =>
      typeof input === 'number' && input > PROBLEM_FORMAT
        ? `${input} needs a newer Taubound; this one reads format ${PROBLEM_FORMAT}`
        : `must be ${PROBLEM_FORMAT}, not ${describe(input)}`,
  }),
);

const domain = z.tuple([formula, formula], must('[left, right], with points for decimals'));
const times = z.union([formula, z.array(formula)], {
  error: 'must be a list of numbers or formulas, or text such as "0:0.1:1"',
});

const boundaryCondition = objectOf(
  {
    type: optional(
      oneOf(['dirichlet', 'neumann', 'robin']),
      'dirichlet (the default): u = value. neumann: a ∂ₙu = value, n outward. robin: a ∂ₙu + alpha·u = value.',
    ),
    value: optional(formula, 'A formula in t. The default is 0.'),
    alpha: optional(formula, 'A constant, for the type robin only.'),
  },
  { type: ['kind'], value: ['g', 'flux'], alpha: ['h', 'coefficient'] },
);

const green = objectOf({
  kappa0: optional(formula, 'κ₀. Required.'),
  kappa1: optional(formula, 'κ₁. Unknown if left out.'),
  kappa2: optional(formula, 'κ₂. Unknown if left out.'),
  gamma: optional(formula, 'γ, negative for a growing solution. Required.'),
  kappa1Prime: optional(formula, 'κ₁′. The default is 0.'),
  kappa2Prime: optional(formula, 'κ₂′. The default is 0.'),
});

export const PROBLEM_SCHEMA: z.ZodMiniType<ProblemFile> = objectOf(
  {
    $schema: optional(text, 'Where an editor finds this schema.'),
    format: optional(FORMAT_SCHEMA, 'The version of the file format.'),
    name: optional(text, 'A short name.'),
    description: optional(text, 'What the problem is about.'),
    domain: domain.check(z.describe('The interval [left, right].')),
    finalTime: formula.check(z.describe('T > 0, the time at which the error is bounded.')),
    parameters: optional(
      namedFormulas(PROBLEM_LIMITS.parameters, faultOfParameterName, standardName),
      'Named constants for the formulas.',
    ),
    diffusion: optional(formula, 'a(x) > 0. The default is 1.'),
    convection: optional(formula, 'b(x). The default is 0.'),
    reaction: optional(formula, 'c(x), of either sign. The default is 0.'),
    source: optional(formula, 'f(x, t). The default is 0.'),
    initial: optional(formula, 'u(x, 0). The default is 0.'),
    boundary: optional(
      objectOf({ left: z.optional(boundaryCondition), right: z.optional(boundaryCondition) }),
      'The condition at each end. The default is u = 0.',
    ),
    times: optional(
      times,
      'When to report and guarantee the solution, besides T: a list, or "first:step:last".',
    ),
    outputs: optional(
      namedFormulas(PROBLEM_LIMITS.outputs, faultOfOutputName),
      'Quantities to enclose, by name: formulas in u(0.5), u_x(0), integral(u), max(u) and min(u), or an event such as when(u(0.5) < 1).',
    ),
    exact: optional(formula, 'u(x, t), shown beside the bound and never used by it.'),
    green: optional(
      green,
      'Constants for the theorems, with ‖∂ₜᵖG(t)‖₁ ≤ (κₚ/tᵖ + κₚ′) e^(−γt). Derived if left out.',
    ),
  },
  {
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
    times: ['t_eval', 'saveat', 'tlist', 'tout', 'outputtimes'],
    outputs: ['probes', 'quantities', 'events'],
    exact: ['solution'],
  },
);

/** An object with the given keys, in any letter case. A null counts as a key left out. */
function objectOf<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
  otherNames: OtherNames = {},
): z.ZodMiniType<z.output<z.ZodMiniObject<Shape, z.core.$strict>>> {
  const keys = Object.keys(shape);
  const respell = z.transform((value, context) => {
    if (!isRecord(value)) return value;
    const entries = new Map<string, unknown>();
    for (const [spelling, entry] of Object.entries(value)) {
      const key = standardWord(spelling, keys);
      if (!key) return refuse(context, unknownKey(spelling, keys, otherNames));
      if (entries.has(key))
        return refuse(context, `is given twice, once as ${quote(spelling)}`, key);
      entries.set(key, entry);
    }
    return Object.fromEntries([...entries].filter(([, entry]) => (entry ?? null) !== null));
  });
  return z.pipe(respell, z.strictObject(shape, must(AN_OBJECT)));
}

/** Formulas under names of the user's choice. Names with the same `identity` are one name. */
function namedFormulas(
  limit: number,
  faultOf: (name: string) => string | undefined,
  identity: (name: string) => string = String,
): z.ZodMiniType<Record<string, FormulaInput>> {
  const checkNames = z.transform((value, context) => {
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([name, entry]) => [name.trim(), entry] as const);
    if (entries.length > limit) {
      return refuse(context, `has ${entries.length} entries; the limit is ${limit}`);
    }
    const taken = new Set<string>();
    for (const [name] of entries) {
      const fault = faultOf(name) ?? (taken.has(identity(name)) && 'is given twice');
      if (fault) return refuse(context, `${quote(name)} ${fault}`);
      taken.add(identity(name));
    }
    return Object.fromEntries(entries);
  });
  return z
    .pipe(checkNames, namedEntries(formula, must(AN_OBJECT)))
    .check(z.meta({ type: 'object', additionalProperties: FORMULA_TYPES, maxProperties: limit }));
}

function faultOfParameterName(name: string): string | undefined {
  if (name.length > FORMULA_LIMITS.nameLength) {
    return `is too long for a name; the limit is ${FORMULA_LIMITS.nameLength}`;
  }
  if (!isName(name))
    return 'cannot be a name; use a letter and then letters, digits or _, and no operator such as "and"';
  return ['x', 't'].includes(standardName(name)) ? 'is a variable; choose another name' : undefined;
}

/** Any text will do, since a formula may be its own name. */
function faultOfOutputName(name: string): string | undefined {
  if (name.length > FORMULA_LIMITS.length) {
    return `is too long for a name; the limit is ${FORMULA_LIMITS.length}`;
  }
  return name === '' ? 'cannot be a name; give the output one' : undefined;
}

function oneOf<const Word extends string>(words: readonly Word[]): z.ZodMiniType<Word> {
  const respell = z.transform((spelling: string) => standardWord(spelling, words) ?? spelling);
  const word = z.enum(words, { error: ({ input }) => unknownWord(String(input), words) });
  return z.pipe(z.pipe(text, respell), word as z.ZodMiniType<Word, string>);
}

function optional<T extends z.ZodMiniType>(schema: T, description: string): z.ZodMiniOptional<T> {
  return z.optional(schema).check(z.describe(description));
}

function isFormulaInput(value: unknown): value is FormulaInput {
  return typeof value === 'string' || typeof value === 'number';
}

function refuse(context: z.core.ParsePayload, message: string, ...path: string[]): never {
  context.issues.push({ code: 'custom', input: context.value, message, path });
  return z.NEVER;
}

function must(expected: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => `must be ${expected}, not ${describe(input)}` };
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return quote(value);
  return isRecord(value) ? 'an object' : String(value);
}
