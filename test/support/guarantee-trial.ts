import {
  adapt,
  buildProblem,
  type CancelSignal,
  METHODS,
  type MethodName,
  solve,
} from '../../src-core/index.ts';
import { checkSamples, verdictOn } from './bound-checks.ts';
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

  const unknowns = eachUnknown(known);
  const { history, violations } = checkSamples(
    result,
    unknowns.map(({ names }) => names.unknown),
    (i, t, values) => compare(unknowns[i], t, result.history?.x ?? [], values),
  );
  violations.push(...(outputs?.violations(result) ?? []));
  return { file: known.file, options, ...verdictOn(result, history, violations) };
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
