import {
  adapt,
  buildProblem,
  METHODS,
  type MethodName,
  type Result,
  solve,
} from '../../src-core/index.ts';
import type { KnownProblem } from './known-problem.ts';
import { manufactured } from './manufactured.ts';
import { drawOutputs } from './output-checks.ts';
import { Random } from './random.ts';
import { roughProblem } from './rough-problems.ts';
import { largest, largestBetween } from './sampling.ts';

const SAMPLES = 301;
/** An error can peak within a needle, between the samples. Then the lower side is checked again. */
const DENSE_SAMPLES = 100_001;
const MOST_STEPS = 3000;

const FAMILIES = [
  ...Array(10).fill('ordinary'),
  ...Array(3).fill('rough'),
  ...['far', 'far', 'long', 'long', 'farAndLong', 'growing', 'growing'],
] as const;

/** Draws a problem with a known solution, certifies a run on it, and checks every claim. */
export async function guaranteeTrial(seed: number) {
  const trial = await sampledTrial(seed, SAMPLES);
  return trial.violations.length > 0 ? sampledTrial(seed, DENSE_SAMPLES) : trial;
}

async function sampledTrial(seed: number, samples: number) {
  const random = new Random(seed);
  const family = random.pick(FAMILIES);
  const known = family === 'rough' ? roughProblem(random) : manufactured(random, family);
  const { file } = known;

  const method = random.pick([...Object.keys(METHODS), 'radau'] as MethodName[]);
  const tolerance =
    method === 'radau' ? random.logBetween(1e-8, 1e-2) : random.logBetween(3e-3, 1e-1);
  const size = random.pick<{ tolerance: number } | { steps: number }>([
    { tolerance },
    { steps: Math.round(random.logBetween(1, 200)), ...random.pick([{}, { degree: 12 }]) },
  ]);
  // `solve` meets listed times between its nodes; the field's times fall between those of `adapt`.
  const times = [0, 1, 2]
    .map(() => file.finalTime * random.next() ** random.pick([1, 3]))
    .filter((t) => known.at(t));
  const throughout = random.next() < ('tolerance' in size ? 0.6 : 0.2);
  const outputs = drawOutputs(random, known);
  const options = {
    method,
    ...size,
    times,
    outputs: outputs.formulas,
    ...(throughout && { throughout, field: Math.round(random.between(5, 12)) }),
  };
  const problem = buildProblem(file);
  const result = await ('tolerance' in options
    ? adapt(problem, { ...options, samples, maxSteps: MOST_STEPS })
    : solve(problem, { ...options, samples }));

  const { guaranteed } = result.bound;
  return {
    seed,
    family,
    file,
    options,
    result,
    certified: guaranteed && (result.status === 'reached' || result.status === 'completed'),
    violations: [
      ...(guaranteed ? [...atListedTimes(known, result), ...inTheField(known, result)] : []),
      ...outputs.violations(result),
    ],
  };
}

function compare(known: KnownProblem, t: number, x: number[], u: number[]) {
  const exact = known.at(t);
  if (!exact) return undefined;
  const truth = x.map(exact.value);
  const errors = truth.map((value, i) => value - u[i]);
  const rounding = known.rounding * largest(truth);
  return { least: largest(errors) - rounding, most: largestBetween(errors) + rounding };
}

function* atListedTimes(known: KnownProblem, { history, bound }: Result): Generator<string> {
  if (!history?.x || !history.values) return yield 'There is no history';
  const { t, x, values, lower, upper, throughout } = history;
  const errors = t.map(
    (time, k) => compare(known, time, x, values.u[k]) ?? { least: NaN, most: NaN },
  );
  for (const [k, { least, most }] of errors.entries()) {
    if (!(least <= Math.min(upper[k], bound.upper) && lower[k] <= most))
      yield `At t = ${t[k]} the error is ${least}, not in [${lower[k]}, ${upper[k]}]`;
  }
  if (!throughout && !(bound.lower <= Math.max(...errors.map(({ most }) => most))))
    yield `No listed time has an error as large as ${bound.lower}`;
}

function* inTheField(known: KnownProblem, { field, history, bound }: Result) {
  for (const [k, t] of field?.t.entries() ?? []) {
    if (!field || t === 0) continue;
    const ofHistory = compare(known, t, field.x, field.u[k])?.least ?? 0;
    if (!(ofHistory <= field.radius[k]))
      yield `At t = ${t} the history is off by ${ofHistory}, past ${field.radius[k]}`;
    const method = field.u[k].map((value, i) => value - field.error[k][i]);
    const ofMethod = compare(known, t, field.x, method)?.least ?? 0;
    const isCovered = !history?.uncovered.some(([from, to]) => from < t && t < to);
    if (isCovered && !(ofMethod <= bound.upper))
      yield `At t = ${t} the error is ${ofMethod}, past ${bound.upper}`;
  }
}
