// Each pipe takes what people type, and ends in the standard spelling that the JSON Schema shows.
import * as z from 'zod/mini';
import { FORMULA_LIMITS } from '../formula/limits.ts';
import { isName, standardName } from '../formula/tokenize.ts';
import { quote } from '../formula/wording.ts';
import { isRecord, namedEntries } from '../named-entries.ts';
import { type FormulaInput, PROBLEM_FORMAT, type TableRows } from './file.ts';
import { PROBLEM_LIMITS } from './limits.ts';
import type { WrittenFile } from './sides.ts';
import { type OtherNames, standardWord, unknownKey, unknownWord } from './spelling.ts';

/** Where Zod cannot tell a part's rules, the part states them itself. */
export const JSON_SCHEMA_OPTIONS = { target: 'draft-07', unrepresentable: 'any' } as const;

const AN_OBJECT = 'an object, { "key": value, … }';
const A_FORMULA = 'a number or a formula in quotes';
const FORMULA_TYPES = { type: ['string', 'number'] };

const text = z.pipe(
  z.transform((value) => (typeof value === 'number' ? String(value) : value)),
  z.string(must('text in quotes')),
);

/** Not `z.number`, which refuses the infinity that an unknown Green's constant may be. */
const formula = z
  .custom<FormulaInput>(isFormulaInput, must(A_FORMULA))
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

const ENDS = '[left, right], with points for decimals';
const ends = z.tuple([formula, formula], must(ENDS));
/** A list of pairs of ends is for x, y and z in turn. */
const namedAxes = z.transform((value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.length <= 3 && value.every(Array.isArray)
    ? Object.fromEntries(value.map((each, i) => ['xyz'[i], each]))
    : value,
);
const domain = z.pipe(
  namedAxes,
  byShape(ENDS, [
    [Array.isArray, ends],
    [isRecord, named(ends, 3, faultOfName, standardName)],
  ]),
);
const equation = byShape('text such as "u_t = u_xx"', [
  [isFormulaInput, text],
  [Array.isArray, listOf(text)],
]);
const byUnknown = byShape(A_FORMULA, [
  [isFormulaInput, formula],
  [isRecord, named(formula, PROBLEM_LIMITS.parameters, faultOfName, standardName)],
]);

/** A list, for `interp1` or as a vector, is kept as the text that a formula would have in its place. */
const parameter = z
  .pipe(
    z.transform((value) => listText(value) ?? value),
    formula,
  )
  .check(z.meta({ type: ['string', 'number', 'array'] }));

/** Checked in one plain loop, as there may be very many. */
const rows = z
  .pipe(
    z.transform((value, context) => {
      if (!Array.isArray(value)) return refuse(context, 'must be a list of rows');
      const list = value.map((row: unknown) =>
        Array.isArray(row) && row.some(isText) ? row.map(asNumber) : row,
      );
      const fault = faultOfRows(list);
      return fault ? refuse(context, fault) : list;
    }),
    z.custom<TableRows>(),
  )
  .check(
    z.meta({
      type: 'array',
      items: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
    }),
  );
const column = z.union([z.string(), z.number()], must("a column's name or number"));
const table = byShape('rows [[x, y], …] or the name of a file', [
  [Array.isArray, rows],
  [isText, z.string()],
  [
    isRecord,
    objectOf(
      {
        file: text.check(z.describe('A CSV file beside the problem.')),
        columns: optional(
          z.tuple([column, column], must('[x column, y column]')),
          'The two columns, each by its heading or its number, counted from 1.',
        ),
      },
      { file: ['path', 'csv'], columns: ['cols', 'usecols'] },
    ),
  ],
]);

const times = z.union([formula, z.array(formula)], {
  error: 'must be a list of numbers or formulas, or text such as "0:0.1:1"',
});

const keyedCondition = objectOf(
  {
    type: optional(
      oneOf(['dirichlet', 'neumann', 'robin']),
      'dirichlet (the default): u = value. neumann: a ∂ₙu = value, n outward. robin: a ∂ₙu + alpha·u = value.',
    ),
    value: optional(formula, 'A formula in t. The default is 0.'),
    alpha: optional(formula, 'A formula in t, for the type robin only.'),
  },
  { type: ['kind'], value: ['g', 'flux'], alpha: ['h', 'coefficient'] },
);

const conditions = listOf(z.string(must('an equation such as "u = 0" in each entry')));
const condition = byShape('an equation such as "u = 0", or an object with a type and a value', [
  [isText, z.string()],
  [Array.isArray, conditions],
  [isRecord, keyedCondition],
]);
const side = z.optional(condition);
const boundary = byShape('{ "left": …, "right": … }, one condition for every side, or "periodic"', [
  [(value) => isText(value) && !value.includes('='), oneOf(['periodic'])],
  [isText, z.string()],
  [Array.isArray, conditions],
  [
    isRecord,
    objectOf(
      {
        left: side,
        right: side,
        bottom: side,
        top: side,
        others: optional(condition, 'For each side that is not named.'),
      },
      {
        left: ['west'],
        right: ['east'],
        bottom: ['south'],
        top: ['north'],
        others: ['all', 'default', 'rest', 'else'],
      },
    ),
  ],
]);

const green = objectOf({
  kappa0: optional(formula, 'κ₀. Required.'),
  kappa1: optional(formula, 'κ₁. Unknown if left out.'),
  kappa2: optional(formula, 'κ₂. Unknown if left out.'),
  gamma: optional(formula, 'γ, negative for a growing solution. Required.'),
  kappa1Prime: optional(formula, 'κ₁′. The default is 0.'),
  kappa2Prime: optional(formula, 'κ₂′. The default is 0.'),
});

export const PROBLEM_KEYS = {
  $schema: optional(text, 'Where an editor finds this schema.'),
  format: optional(FORMAT_SCHEMA, 'The version of the file format.'),
  name: optional(text, 'A short name.'),
  description: optional(text, 'What the problem is about.'),
  equation: optional(
    equation,
    'Such as "u_t = (k*u_x)_x", in place of capacity, diffusion, convection, reaction and source. A system is a list, with one for each unknown.',
  ),
  symmetry: optional(
    oneOf(['slab', 'cylinder', 'sphere'], {
      cartesian: 'slab',
      planar: 'slab',
      plane: 'slab',
      cylindrical: 'cylinder',
      spherical: 'sphere',
    }),
    'What grad, div and laplacian mean. The default is slab.',
  ),
  domain: domain.check(
    z.describe(
      'The interval [left, right] of x, { "r": [left, right] } for another name, or { "x": [left, right], "y": [bottom, top] } for a rectangle.',
    ),
  ),
  finalTime: formula.check(z.describe('T > 0, the time at which the error is bounded.')),
  parameters: optional(
    named(parameter, PROBLEM_LIMITS.parameters, faultOfName, standardName),
    'Named constants, or formulas in the coordinates, t and the unknowns, for the other formulas.',
  ),
  tables: optional(
    named(table, PROBLEM_LIMITS.tables, faultOfName, standardName),
    'Piecewise linear functions for the formulas, by name: rows [[x, y], …], or a CSV file.',
  ),
  capacity: optional(formula, 'ρ(x, t) > 0. The default is 1.'),
  diffusion: optional(formula, 'a(x, t) > 0. The default is 1.'),
  convection: optional(formula, 'b(x, t). The default is 0.'),
  reaction: optional(formula, 'c(x, t), of either sign. The default is 0.'),
  source: optional(formula, 'f(x, t). The default is 0.'),
  initial: optional(
    byUnknown,
    "u(x, 0). The default is 0. A system has one under each unknown's name.",
  ),
  boundary: optional(
    boundary,
    'The condition on each side or one for all, for a system a list, or "periodic". Without an equation, the default is u = 0.',
  ),
  times: optional(
    times,
    'When to report and guarantee the solution, besides T: a list, or "first:step:last".',
  ),
  outputs: optional(
    named(formula, PROBLEM_LIMITS.outputs, faultOfOutputName),
    'Quantities to enclose, by name: formulas in u(0.5), u_x(0), integral(u), max(u) and min(u), or an event such as when(u(0.5) < 1).',
  ),
  exact: optional(
    byUnknown,
    "u(x, t), shown beside the bound and never used by it. A system has each under its unknown's name.",
  ),
  green: optional(
    green,
    'Constants for the theorems, with ‖∂ₜᵖG(t)‖₁ ≤ (κₚ/tᵖ + κₚ′) e^(−γt). Derived if left out.',
  ),
};

export const PROBLEM_SCHEMA: z.ZodMiniType<WrittenFile> = objectOf(PROBLEM_KEYS, {
  name: ['title'],
  description: ['comment', 'notes'],
  equation: ['pde', 'eq', 'eqn', 'equations'],
  symmetry: ['geometry', 'coordinates', 'm'],
  tables: ['table', 'data'],
  capacity: ['rho', 'heatcapacity'],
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
});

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
      const key = standardWord(spelling, keys) ?? spelling;
      if (entries.has(key))
        return refuse(context, `is given twice, once as ${quote(spelling)}`, key);
      entries.set(key, entry);
    }
    const given = [...entries].filter(
      ([key, entry]) => (entry ?? null) !== null || !keys.includes(key),
    );
    return Object.fromEntries(given);
  });
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => unknownKey(key, keys, otherNames)).join('\n')
      : must(AN_OBJECT).error(issue);
  return z.pipe(respell, z.strictObject(shape, { error }));
}

/** One of several forms. A value's shape says which, so that its faults are named within that form. */
function byShape<
  const Forms extends readonly (readonly [(value: unknown) => boolean, z.ZodMiniType])[],
>(expected: string, forms: Forms): z.ZodMiniType<z.output<Forms[number][1]>> {
  const read = z.transform((value, context) => {
    const form = forms.find(([fits]) => fits(value));
    if (!form) return refuse(context, must(expected).error({ input: value }));
    const { data, error } = form[1].safeParse(value, { reportInput: true });
    for (const { input, message, path } of error?.issues ?? []) {
      context.issues.push({ code: 'custom', input, message, path });
    }
    return data;
  });
  return z.pipe(read, z.union(forms.map(([, schema]) => schema))) as z.ZodMiniType<
    z.output<Forms[number][1]>
  >;
}

/** A list with an entry for each unknown. */
function listOf(entry: z.ZodMiniType<string>): z.ZodMiniType<string[]> {
  const { unknowns } = PROBLEM_LIMITS;
  const error = ({ input }: { input?: unknown }): string =>
    `is ${describe(input)}; the limit is ${unknowns} unknowns`;
  return z.array(entry).check(z.maxLength(unknowns, { error }));
}

/** Entries under names of the user's choice. Names with the same `identity` are one name. */
function named<T>(
  entry: z.ZodMiniType<T>,
  limit: number,
  faultOf: (name: string) => string | undefined,
  identity: (name: string) => string = String,
): z.ZodMiniType<Record<string, T>> {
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
  const additionalProperties = z.toJSONSchema(entry, JSON_SCHEMA_OPTIONS);
  delete additionalProperties.$schema;
  return z.pipe(checkNames, namedEntries(entry, must(AN_OBJECT))).check(
    z.meta({
      type: 'object',
      additionalProperties: { ...additionalProperties },
      maxProperties: limit,
    }),
  );
}

function faultOfName(name: string): string | undefined {
  if (name.length > FORMULA_LIMITS.nameLength) {
    return `is too long for a name; the limit is ${FORMULA_LIMITS.nameLength}`;
  }
  if (!isName(name))
    return 'cannot be a name; use a letter and then letters, digits or _, and no operator such as "and"';
  return standardName(name) === 't' ? 'is a variable; choose another name' : undefined;
}

function faultOfRows(list: readonly unknown[]): string | undefined {
  const { tableRows } = PROBLEM_LIMITS;
  if (list.length > tableRows) return `has ${list.length} rows; the limit is ${tableRows}`;
  const index = list.findIndex((row) => !isNumberList(row) || row.length !== 2);
  if (index < 0) return undefined;
  const row = list[index];
  const culprit =
    Array.isArray(row) && row.length === 2 ? row.find((cell) => !Number.isFinite(cell)) : row;
  return `row ${index + 1} must be two numbers, [x, y], but has ${describe(culprit)}`;
}

/** Any text will do, since a formula may be its own name. */
function faultOfOutputName(name: string): string | undefined {
  if (name.length > FORMULA_LIMITS.length) {
    return `is too long for a name; the limit is ${FORMULA_LIMITS.length}`;
  }
  return name === '' ? 'cannot be a name; give the output one' : undefined;
}

function oneOf<const Word extends string>(
  words: readonly Word[],
  synonyms: Readonly<Record<string, Word>> = {},
): z.ZodMiniType<Word> {
  const respell = z.transform((spelling: string) => {
    const synonym = standardWord(spelling, Object.keys(synonyms));
    return synonym ? synonyms[synonym] : (standardWord(spelling, words) ?? spelling);
  });
  const word = z.enum(words, { error: ({ input }) => unknownWord(String(input), words) });
  return z.pipe(z.pipe(text, respell), word as z.ZodMiniType<Word, string>);
}

function optional<T extends z.ZodMiniType>(schema: T, description: string): z.ZodMiniOptional<T> {
  return z.optional(schema).check(z.describe(description));
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

/** A number in quotes as that number. Anything else stays as it is. */
function asNumber(cell: unknown): unknown {
  const plain = isText(cell) ? cell.trim().replaceAll('−', '-') : '';
  return /^[-+\d.e]+$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : cell;
}

/** A list of numbers, formulas or such lists, as a formula has it. */
function listText(value: unknown, depth = 0): string | undefined {
  if (!Array.isArray(value) || depth > 1) return undefined;
  const items = value.map((item: unknown) =>
    isText(item) || Number.isFinite(item) ? String(item) : listText(item, depth + 1),
  );
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
}

function isNumberList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every(Number.isFinite);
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
