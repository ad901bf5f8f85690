import {
  adapt,
  buildProblem,
  type CancelSignal,
  METHODS,
  type MethodName,
  type Result,
  solve,
} from '../../src-core/index.ts';
import { DEAR_KINDS, drawProblem, kindOf, NONLINEAR_ROUND } from './kinds.ts';
import { eachUnknown, type KnownProblem, roundingSize } from './known-problem.ts';
import { drawOutputs } from './output-checks.ts';
import { Random } from './random.ts';
import { largest, largestBetween, spaced } from './sampling.ts';

const SAMPLES = 301;
/** An error can peak within a needle, between the samples. Then the lower side is checked again. */
const DENSE_SAMPLES = 100_001;
const MOST_STEPS = 3000;
/**
 * The share of draws with a tolerance near the size of the solution, or above it. An adapted
 * companion is far inside its bound, and a coarse one comes nearest to it.
 */
const LOOSE_SHARE = 0.4;

/** Draws a problem with a known solution, and the settings of a run on it. */
export function drawTrial(seed: number, kind = kindOf(seed)) {
  const random = new Random(seed);
  const known = drawProblem(kind, random);
  const { finalTime } = known.file;
  // `solve` meets listed times between its nodes; the field's times fall between those of `adapt`.
  const times = [0, 1, 2]
    .map(() => finalTime * random.next() ** random.pick([1, 3]))
    .filter((t) => known.at(t));
  const samplesAt = (t: number) =>
    spaced(33, ...known.domain).map((x) => known.at(t)?.value(x) ?? 0);
  const size = Math.max(known.size, largest([...times, finalTime].flatMap(samplesAt)));
  const { settings, outputs } = NONLINEAR_ROUND.includes(kind)
    ? drawNonlinearRun(random, known, size)
    : drawLinearRun(random, known, size, DEAR_KINDS.includes(kind));
  return { kind, known, options: { ...settings, times, outputs: outputs?.formulas }, outputs };
}

type Effort = { tolerance: number } | { rtol: number } | { steps: number };

function drawLinearRun(random: Random, known: KnownProblem, size: number, isDear: boolean) {
  const method = random.pick([...Object.keys(METHODS), 'radau'] as MethodName[]);
  const isLoose = random.chance(LOOSE_SHARE);
  const tightest = isDear ? 1e-5 : 1e-8;
  const [least, most] = isLoose ? [0.1, 1e3] : method === 'radau' ? [tightest, 1e-2] : [3e-3, 1e-1];
  const effort: Effort =
    isLoose || random.chance(0.5)
      ? { tolerance: size * random.logBetween(least, most) }
      : {
          steps: Math.round(random.logBetween(1, isDear ? 20 : 200)),
          ...random.pick([{}, { degree: 12 }]),
        };
  const throughout = random.chance('tolerance' in effort && !isDear ? 0.5 : 0.2);
  const outputs = drawOutputs(random, known);
  const field = (throughout || isLoose) && { field: Math.round(random.between(5, 12)) };
  return { settings: { method, ...effort, throughout, ...field, samples: SAMPLES }, outputs };
}

/** A loose tolerance gives a wide tube, in which the nonlinear terms of the bound count most. */
function drawNonlinearRun(random: Random, known: KnownProblem, size: number) {
  const method = random.chance(0.94) ? 'radau' : random.pick(Object.keys(METHODS) as MethodName[]);
  const isLoose = method !== 'radau' || random.chance(0.15);
  const share = isLoose ? random.logBetween(3e-3, 0.3) : random.logBetween(1e-7, 1e-3);
  const unknowns = eachUnknown(known);
  const isRelative = unknowns.some((each) => each.size !== known.size) || random.chance(0.3);
  const target = isRelative ? { rtol: share } : { tolerance: size * share };
  const effort: Effort = random.chance(0.03)
    ? { steps: Math.round(random.logBetween(30, 200)) }
    : target;
  const settings = {
    method,
    ...effort,
    throughout: random.chance(0.3),
    field: Math.round(random.between(5, 12)),
    samples: Math.round(random.between(200, 400)),
  };
  const outputs = random.chance(0.4) ? drawOutputs(random, random.pick(unknowns)) : undefined;
  return { settings, outputs };
}

/** Certifies a run on a drawn problem, and checks every claim. */
export async function guaranteeTrial(seed: number, signal?: CancelSignal, kind?: string) {
  const drawn = drawTrial(seed, kind);
  const trial = await sampledTrial(drawn, drawn.options.samples, signal);
  return trial.violations.length > 0 ? sampledTrial(drawn, DENSE_SAMPLES, signal) : trial;
}

async function sampledTrial(
  { known, options, outputs }: ReturnType<typeof drawTrial>,
  samples: number,
  signal?: CancelSignal,
) {
  const problem = buildProblem(known.file);
  const result = await ('steps' in options
    ? solve(problem, { ...options, samples, signal })
    : adapt(problem, { ...options, samples, signal, maxSteps: MOST_STEPS }));

  const { guaranteed } = result.bound;
  const unknowns = eachUnknown(known);
  const companion = guaranteed ? unknowns.flatMap((each) => companionErrors(each, result)) : [];
  return {
    file: known.file,
    options,
    result,
    certified: guaranteed && (result.status === 'reached' || result.status === 'completed'),
    /** The largest share of its radius that the companion's true error took up. */
    sharpness: largest(companion.map(({ error, radius }) => (error > 0 ? error / radius : 0))),
    violations: [
      ...atListedTimes(unknowns, result),
      ...(guaranteed ? unknowns.flatMap((each) => [...betweenListedTimes(each, result)]) : []),
      ...companion
        .filter(({ error, radius }) => !(error <= radius))
        .map(
          ({ name, t, error, radius }) =>
            `At t = ${t} the history of ${name} is off by ${error}, past ${radius}`,
        ),
      ...(outputs?.violations(result) ?? []),
    ],
  };
}

function compare(known: KnownProblem, t: number, x: number[], u: number[]) {
  const exact = known.at(t);
  if (!exact) return undefined;
  const truth = x.map(exact.value);
  const errors = truth.map((value, i) => value - u[i]);
  const rounding = known.rounding * roundingSize(known, truth);
  // A method may leave a pole undamped. Its error then goes on rising inside the first sample.
  const isUnresolved = known.hasPole && Math.abs(errors[1]) === largest(errors);
  const most = isUnresolved ? Infinity : largestBetween(errors) + rounding;
  return { least: largest(errors) - rounding, most };
}

/** The history brackets the largest error of all unknowns, and `unknowns` that of each. */
function* atListedTimes(unknowns: KnownProblem[], result: Result): Generator<string> {
  const { history, bound } = result;
  const until = bound.guaranteed ? Infinity : bound.guaranteedUntil;
  if (until === undefined) return;
  if (!history?.x || !history.values) return yield 'There is no history';
  const { t, x, values, lower, upper, throughout } = history;
  const errors = unknowns.map((known) =>
    t.map((time, k) => compare(known, time, x, values[known.names.unknown][k]) ?? ANY_ERROR),
  );
  for (const k of t.keys()) {
    const { least, most } = worst(errors.map((row) => row[k]));
    if (t[k] <= until && !(least <= upper[k] && lower[k] <= most))
      yield `At t = ${t[k]} the error is ${least}, not in [${lower[k]}, ${upper[k]}]`;
  }
  if (!bound.guaranteed) return;

  const claims = [
    {
      name: 'all unknowns',
      claim: { ...bound, tolerance: result.tolerance },
      ...worst(errors.flat()),
    },
    ...unknowns.flatMap(({ names: { unknown: name } }, i) =>
      unknowns.length > 1 ? { name, claim: result.unknowns?.[name], ...worst(errors[i]) } : [],
    ),
  ];
  for (const { name, claim, least, most } of claims) {
    if (!claim) yield `There is no bound for ${name}`;
    else if (!(least <= claim.upper && (throughout || claim.lower <= most)))
      yield `The error of ${name} is ${least}, not in [${claim.lower}, ${claim.upper}]`;
    else if (result.status === 'reached' && !(claim.upper <= (claim.tolerance ?? NaN)))
      yield `The bound of ${name} is ${claim.upper}, past the tolerance ${claim.tolerance}`;
  }
}

/** Where the closed form does not serve. */
const ANY_ERROR = { least: 0, most: Infinity };

function worst(errors: (typeof ANY_ERROR)[]) {
  return {
    least: Math.max(...errors.map(({ least }) => least)),
    most: Math.max(...errors.map(({ most }) => most)),
  };
}

function* betweenListedTimes(known: KnownProblem, result: Result) {
  const { field, history } = result;
  if (!field || !history?.throughout) return;
  const name = known.names.unknown;
  const own = field.unknowns?.[name] ?? field;
  const { upper } = result.unknowns?.[name] ?? result.bound;
  for (const [k, t] of field.t.entries()) {
    if (t === 0 || history.uncovered.some(([from, to]) => from < t && t < to)) continue;
    const method = own.u[k].map((value, i) => value - own.error[k][i]);
    const error = compare(known, t, field.x, method)?.least ?? 0;
    if (!(error <= upper)) yield `At t = ${t} the error of ${name} is ${error}, past ${upper}`;
  }
}

function companionErrors(known: KnownProblem, { field }: Result) {
  if (!field) return [];
  const name = known.names.unknown;
  const { u, radius } = field.unknowns?.[name] ?? field;
  return field.t.flatMap((t, k) => {
    const error = t > 0 ? compare(known, t, field.x, u[k]) : undefined;
    return error ? { name, t, error: error.least, radius: radius[k] } : [];
  });
}
