import {
  adapt,
  buildProblem,
  type CancelSignal,
  METHODS,
  type MethodName,
  type Result,
  solve,
} from '../../src-core/index.ts';
import { DEAR_KINDS, drawProblem, kindOf } from './kinds.ts';
import { type KnownProblem, roundingSize } from './known-problem.ts';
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

  const method = random.pick([...Object.keys(METHODS), 'radau'] as MethodName[]);
  const isLoose = random.chance(LOOSE_SHARE);
  const isDear = DEAR_KINDS.includes(kind);
  const tightest = isDear ? 1e-5 : 1e-8;
  const [least, most] = isLoose ? [0.1, 1e3] : method === 'radau' ? [tightest, 1e-2] : [3e-3, 1e-1];
  const effort: { tolerance: number } | { steps: number } =
    isLoose || random.chance(0.5)
      ? { tolerance: size * random.logBetween(least, most) }
      : {
          steps: Math.round(random.logBetween(1, isDear ? 20 : 200)),
          ...random.pick([{}, { degree: 12 }]),
        };
  const throughout = random.chance('tolerance' in effort && !isDear ? 0.5 : 0.2);
  const outputs = drawOutputs(random, known);
  const options = {
    method,
    ...effort,
    times,
    outputs: outputs.formulas,
    throughout,
    ...((throughout || isLoose) && { field: Math.round(random.between(5, 12)) }),
  };
  return { kind, known, options, outputs };
}

/** Certifies a run on a drawn problem, and checks every claim. */
export async function guaranteeTrial(seed: number, signal?: CancelSignal, kind?: string) {
  const drawn = drawTrial(seed, kind);
  const trial = await sampledTrial(drawn, SAMPLES, signal);
  return trial.violations.length > 0 ? sampledTrial(drawn, DENSE_SAMPLES, signal) : trial;
}

async function sampledTrial(
  { known, options, outputs }: ReturnType<typeof drawTrial>,
  samples: number,
  signal?: CancelSignal,
) {
  const problem = buildProblem(known.file);
  const result = await ('tolerance' in options
    ? adapt(problem, { ...options, samples, signal, maxSteps: MOST_STEPS })
    : solve(problem, { ...options, samples, signal }));

  const { guaranteed } = result.bound;
  const companion = guaranteed ? companionErrors(known, result) : [];
  return {
    file: known.file,
    options,
    result,
    certified: guaranteed && (result.status === 'reached' || result.status === 'completed'),
    /** The largest share of its radius that the companion's true error took up. */
    sharpness: largest(companion.map(({ error, radius }) => (error > 0 ? error / radius : 0))),
    violations: [
      ...(guaranteed
        ? [...atListedTimes(known, result), ...betweenListedTimes(known, result)]
        : []),
      ...companion
        .filter(({ error, radius }) => !(error <= radius))
        .map(
          ({ t, error, radius }) => `At t = ${t} the history is off by ${error}, past ${radius}`,
        ),
      ...outputs.violations(result),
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

function* atListedTimes(known: KnownProblem, { history, bound }: Result): Generator<string> {
  if (!history?.x || !history.values) return yield 'There is no history';
  const { t, x, lower, upper, throughout } = history;
  const values = history.values[known.names.unknown];
  const errors = t.map(
    (time, k) => compare(known, time, x, values[k]) ?? { least: NaN, most: NaN },
  );
  for (const [k, { least, most }] of errors.entries()) {
    if (!(least <= Math.min(upper[k], bound.upper) && lower[k] <= most))
      yield `At t = ${t[k]} the error is ${least}, not in [${lower[k]}, ${upper[k]}]`;
  }
  if (!throughout && !(bound.lower <= Math.max(...errors.map(({ most }) => most))))
    yield `No listed time has an error as large as ${bound.lower}`;
}

function* betweenListedTimes(known: KnownProblem, { field, history, bound }: Result) {
  if (!field || !history?.throughout) return;
  for (const [k, t] of field.t.entries()) {
    if (t === 0 || history.uncovered.some(([from, to]) => from < t && t < to)) continue;
    const method = field.u[k].map((value, i) => value - field.error[k][i]);
    const error = compare(known, t, field.x, method)?.least ?? 0;
    if (!(error <= bound.upper)) yield `At t = ${t} the error is ${error}, past ${bound.upper}`;
  }
}

function companionErrors(known: KnownProblem, { field }: Result) {
  return (field?.t ?? []).flatMap((t, k) => {
    const error = field && t > 0 ? compare(known, t, field.x, field.u[k]) : undefined;
    return field && error ? { t, error: error.least, radius: field.radius[k] } : [];
  });
}
