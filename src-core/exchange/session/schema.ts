// zod/mini, because the full build compiles its checks with `new Function`.
import * as z from 'zod/mini';
import { BREAKDOWN_KINDS } from '../../breakdown.ts';
import { METHODS } from '../../methods.ts';
import { namedEntries } from '../../named-entries.ts';
import type { MethodName, Settings, Tolerances } from '../../options.ts';
import type { Grid, History, Result } from '../../result.ts';

const must = (requirement: string): { error: string } => ({ error: `must be ${requirement}` });
const isNumberOrNull = (value: unknown): boolean => typeof value === 'number' || value === null;

const text = z.string(must('text'));
const flag = z.boolean(must('true or false'));
const count = z.int(must('a whole number')).check(z.gte(0, must('0 or more')));
const notNegative = z.number(must('a number')).check(z.gte(0, must('positive or 0')));
const list = <T extends z.ZodMiniType>(entry: T): z.ZodMiniArray<T> =>
  z.array(entry, must('a list'));
const byName = <T>(entry: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> =>
  namedEntries(entry, must('an object'));
const oneOf = <const T extends readonly string[]>(words: T): z.ZodMiniType<T[number]> =>
  z.enum(words, must(`one of ${words.join(', ')}`));
/** Keys that a later release adds are kept. */
const object = <T extends z.core.$ZodLooseShape>(shape: T): z.ZodMiniObject<T, z.core.$loose> =>
  z.looseObject(shape, must('an object'));

/** Any double. Null is how JSON writers spell what they cannot, and stands for `fallback`. */
const doubleOr = <T>(fallback: T): z.ZodMiniType<number | T> =>
  z.pipe(
    z.custom<number | null>(isNumberOrNull, must('a number')),
    z.transform((value) => value ?? fallback),
  );
const double = doubleOr(NaN);
const upperBound = doubleOr(Infinity);

/** Checked in one loop: a list may have millions of entries, all of them wrong. */
const doublesOr = (fallback: number): z.ZodMiniType<number[]> =>
  z.pipe(
    z.custom<(number | null)[]>(
      (value) => Array.isArray(value) && value.every(isNumberOrNull),
      must('a list of numbers'),
    ),
    z.transform((values) => values.map((value) => value ?? fallback)),
  );
const doubles = doublesOr(NaN);
const pair = z.tuple([double, double], must('a pair of numbers'));
const grid = { x: doubles, y: z.optional(doubles) };

const mesh = doubles.check(
  z.refine(
    (t) =>
      t.length > 1 && t[0] === 0 && t.every((tj, j) => j === 0 || (tj > t[j - 1] && tj < Infinity)),
    must('a list of nodes that increase from 0'),
  ),
);

const method = oneOf(Object.keys(METHODS) as MethodName[]);
const BOUND_KINDS = ['certified', 'theorem', 'remark5'] as const;

const settings = object({
  method,
  tolerance: z.optional(notNegative),
  rtol: z.optional(notNegative),
  bound: z.optional(oneOf(BOUND_KINDS)),
  degree: z.optional(count),
  quadrature: z.optional(oneOf(['enclosed', 'simpson'])),
  stages: z.optional(count),
  splitStep: z.optional(count),
  reference: z.optional(flag),
  samples: z.optional(count),
  snapshots: z.optional(count),
  maxSteps: z.optional(count),
  times: z.optional(z.union([text, doubles], must('text or a list of numbers'))),
  throughout: z.optional(flag),
  settle: z.optional(notNegative),
  outputs: z.optional(byName(text)),
  field: z.optional(count),
}).check(
  z.refine(({ tolerance, rtol }) => tolerance !== 0 || Boolean(rtol), {
    ...must('positive'),
    path: ['tolerance'],
  }),
) satisfies z.ZodMiniType<Settings & Tolerances>;

const range = { lower: doubleOr(0), upper: upperBound };

const bound = object({
  kind: oneOf([...BOUND_KINDS, 'estimated']),
  ...range,
  guaranteed: flag,
  guaranteedUntil: z.optional(notNegative),
  assumptions: list(text),
  parts: z.optional(object({ time: double, space: double, companion: double, roundOff: double })),
}).check(
  z.refine(
    ({ kind, guaranteed, assumptions }) =>
      !guaranteed || (assumptions.length === 0 && kind !== 'estimated'),
    'cannot be guaranteed and rest on assumptions or an estimate',
  ),
);

const breakdown = object({
  kind: oneOf(BREAKDOWN_KINDS),
  t: notNegative,
  x: double,
  y: z.optional(double),
  unknown: text,
});

const contributions = object({
  theorem: text,
  total: doubles,
  weight: doubles,
  terms: byName(doubles),
  branches: byName(doubles),
  signed: z.optional(
    object({ x: double, y: z.optional(double), errors: doubles, unknown: z.optional(z.string()) }),
  ),
});

const remark5Bound = object({ estimate: double, ...range, timeError: z.optional(double) });

type ByName<T extends z.core.$ZodLooseShape> = z.ZodMiniType<
  Record<string, z.output<z.ZodMiniObject<T, z.core.$loose>>>
>;

/** The keys of the first unknown, and under `unknowns` those of each. */
const perUnknown = <T extends z.core.$ZodLooseShape>(
  shape: T,
): T & { unknowns: z.ZodMiniOptional<ByName<T>> } => ({
  ...shape,
  unknowns: z.optional(byName(object(shape))),
});

const solution = object({
  ...grid,
  ...perUnknown({ u: doubles, exact: z.optional(doubles) }),
}).check(
  z.refine(
    (all) =>
      everyUnknown(
        all,
        ({ u, exact = u }) => u.length === pointCount(all) && exact.length === u.length,
      ),
    'must have a value for each x',
  ),
);

const snapshots = object({ t: doubles, ...grid, ...perUnknown({ u: list(doubles) }) }).check(
  z.refine(
    (all) => everyUnknown(all, ({ u }) => fillsGrid(u, all)),
    'must have a value for each t and x',
  ),
);

const history = object({
  t: doubles,
  lower: doublesOr(0),
  upper: doublesOr(Infinity),
  x: z.optional(doubles),
  y: z.optional(doubles),
  values: z.optional(byName(list(doubles))),
  uncovered: list(z.tuple([double, double], must('a pair of times'))),
  throughout: flag,
  spots: z.optional(list(object({ at: pair, x: pair, y: pair }))),
}).check(z.refine(hasEntryPerTime, 'must have a bound for each t, and a value for each t and x'));

const standing = { guaranteed: flag, note: z.optional(text) };
const output = z.union(
  [
    object({ lower: doublesOr(-Infinity), upper: doublesOr(Infinity), ...standing }),
    object({
      lower: upperBound,
      upper: upperBound,
      coveredLower: z.optional(upperBound),
      ...standing,
    }),
  ],
  must('an enclosure, with "lower", "upper" and "guaranteed"'),
);

const field = object({
  t: doubles,
  ...grid,
  guaranteed: flag,
  ...perUnknown({ u: list(doubles), radius: doublesOr(Infinity), error: list(doubles) }),
}).check(
  z.refine(
    (all) =>
      everyUnknown(
        all,
        ({ u, radius, error }) =>
          radius.length === all.t.length && fillsGrid(u, all) && fillsGrid(error, all),
      ),
    'must have a value for each t and x',
  ),
);

const greenSet = object({
  kappa0: upperBound,
  kappa1: upperBound,
  kappa2: upperBound,
  kappa1Prime: upperBound,
  kappa2Prime: upperBound,
  gamma: double,
  basis: text,
});

const result = object({
  format: z.literal(1, must('1')),
  status: oneOf([
    'completed',
    'reached',
    'running',
    'step-limit',
    'round-off',
    'stalled',
    'breakdown',
    'cancelled',
  ]),
  reason: z.optional(text),
  breakdown: z.optional(breakdown),
  method,
  stages: z.optional(count),
  tolerance: z.optional(notNegative),
  rtol: z.optional(notNegative),
  steps: count,
  mesh,
  bound,
  unknowns: z.optional(byName(object({ ...range, tolerance: z.optional(notNegative) }))),
  theorems: byName(doubleOr(null)),
  contributions,
  passes: list(object({ steps: count, ...range })),
  timeError: z.optional(double),
  remark5: z.optional(object({ eta: upperBound, oneStep: remark5Bound, twoStep: remark5Bound })),
  solution: z.optional(solution),
  snapshots: z.optional(snapshots),
  history: z.optional(history),
  outputs: z.optional(byName(output)),
  field: z.optional(field),
  space: z.optional(
    object({
      elements: count,
      degree: count,
      unknowns: count,
      edges: z.optional(object({ x: doubles, y: doubles })),
    }),
  ),
  green: object({ origin: oneOf(['typed', 'derived']), sets: list(greenSet) }),
  notes: list(text),
  warnings: list(text),
}).check(
  z.refine(hasEntryPerStep, 'must have a node and a contribution for each step'),
  z.refine(hasOutputsPerTime, 'must enclose each output at each time of its history'),
);

/** The problems within are checked by their own reader. */
export const SESSION_SCHEMA = object({
  problem: z.unknown(),
  settings,
  mesh: z.optional(mesh),
  runs: list(
    object({
      name: text,
      pinned: flag,
      compared: z.optional(flag),
      problem: z.unknown(),
      settings,
      mesh: z.optional(mesh),
      result,
    }),
  ),
});

/** A run that was cancelled may have a mesh, but no contributions. */
function hasEntryPerStep({ steps, mesh, status, contributions }: Result): boolean {
  const { total, weight, terms, branches, signed } = contributions;
  const lists = [
    total,
    weight,
    signed?.errors ?? total,
    ...Object.values(terms),
    ...Object.values(branches),
  ];
  return (
    mesh.length === steps + 1 &&
    lists.every(
      ({ length }) => length === (status === 'cancelled' && total.length === 0 ? 0 : steps),
    )
  );
}

function hasEntryPerTime({ t, lower, upper, x = [], y, values = {} }: History): boolean {
  return (
    lower.length === t.length &&
    upper.length === t.length &&
    Object.values(values).every((levels) => fillsGrid(levels, { t, x, y }))
  );
}

function hasOutputsPerTime({ history, outputs = {} }: Result): boolean {
  return Object.values(outputs)
    .flatMap(({ lower, upper }) => [lower, upper])
    .every((side) => typeof side === 'number' || side.length === history?.t.length);
}

function everyUnknown<Keys>(
  all: NoInfer<Keys> & { unknowns?: Record<string, Keys> },
  holds: (keys: Keys) => boolean,
): boolean {
  return [all, ...Object.values(all.unknowns ?? {})].every(holds);
}

function fillsGrid(levels: number[][], { t, ...points }: Grid & { t: number[] }): boolean {
  return levels.length === t.length && levels.every(({ length }) => length === pointCount(points));
}

function pointCount({ x, y }: Grid): number {
  return x.length * (y?.length ?? 1);
}
