// The guarantee's property test at length: `npm run soak -- [cases] [first seed]`.
// It draws linear scalar problems, with `--nonlinear` nonlinear and coupled ones, and with
// `--rectangles` problems in two coordinates.
// `npm run soak -- --seed N` replays one case, and prints its file, its settings and its result.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type CancelSignal, InputError } from '../src-core/index.ts';
import { drawTrial, guaranteeTrial } from '../test/support/guarantee-trial.ts';
import { kindOf, NONLINEAR_ROUND, ROUND } from '../test/support/kinds.ts';
import { RECTANGLE_ROUND } from '../test/support/rectangle/kinds.ts';
import { drawRectangleTrial, rectangleTrial } from '../test/support/rectangle/trial.ts';

/** In seconds of CPU time: a case is reported after the first, and cancelled after the second. */
const SLOW = 10;
const TOO_SLOW = 60;
const PROGRESS_REPORTS = 20;

const ON_AN_INTERVAL = { draw: drawTrial, run: guaranteeTrial };
const SUITES = {
  linear: { cases: 10_000, round: ROUND, ...ON_AN_INTERVAL },
  nonlinear: { cases: 5000, round: NONLINEAR_ROUND, ...ON_AN_INTERVAL },
  rectangles: {
    cases: 1000,
    round: RECTANGLE_ROUND,
    draw: drawRectangleTrial,
    run: rectangleTrial,
  },
};

interface Outcome {
  seed: number;
  seconds: number;
  verdict: 'certified' | 'short' | 'estimated' | 'overflowed' | 'failed' | 'violated';
  isGuaranteed?: boolean;
  sharpness?: number;
  detail?: string;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    nonlinear: { type: 'boolean' },
    rectangles: { type: 'boolean' },
    seed: { type: 'string' },
    processes: { type: 'string', default: '2' },
  },
});
const flags = (['nonlinear', 'rectangles'] as const).filter((flag) => values[flag]);
const { round, draw, run, ...suite } = SUITES[flags.at(-1) ?? 'linear'];
const [cases = suite.cases, firstSeed = 0] = positionals.map(Number);

if (values.seed !== undefined) await replay(Number(values.seed));
else if (process.send) await work();
else await soak(Number(values.processes));

async function replay(seed: number) {
  const { kind, known, options } = draw(seed, kindOf(seed, round));
  console.log(JSON.stringify({ kind, file: known.file, options }, null, 2));
  const { result, sharpness, violations } = await run(seed, undefined, kind);
  const { status, reason, steps, bound, unknowns, outputs } = result;
  console.dir(
    { status, reason, steps, bound, unknowns, outputs, sharpness, violations },
    { depth: null },
  );
  process.exitCode = violations.length > 0 ? 1 : 0;
}

async function work() {
  for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
    const start = cpuSeconds();
    const judgement = await judge(seed, {
      get aborted() {
        return cpuSeconds() - start > TOO_SLOW;
      },
    });
    const outcome: Outcome = { seed, seconds: cpuSeconds() - start, ...judgement };
    await new Promise((sent) => process.send?.(outcome, sent));
  }
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function judge(
  seed: number,
  signal: CancelSignal,
): Promise<Omit<Outcome, 'seed' | 'seconds'>> {
  const kind = kindOf(seed, round);
  try {
    const { result, certified, sharpness, violations } = await run(seed, signal, kind);
    const { guaranteed, assumptions } = result.bound;
    const facts = { isGuaranteed: guaranteed, sharpness };
    if (result.status === 'cancelled') return { verdict: 'failed', detail: 'It took too long.' };
    if (violations.length > 0) return { ...facts, verdict: 'violated', detail: violations[0] };
    if (!guaranteed) return { ...facts, verdict: 'estimated', detail: assumptions.join(' ') };
    return { ...facts, verdict: certified ? 'certified' : 'short', detail: result.reason };
  } catch (error) {
    // An implicit step as long as the time of growth has a pole, and the method itself overflows.
    const overflows = error instanceof InputError && error.message.includes('overflows');
    const isExcused = overflows && 'steps' in draw(seed, kind).options;
    return { verdict: isExcused ? 'overflowed' : 'failed', detail: String(error) };
  }
}

async function soak(processes: number) {
  const outcomes: Outcome[] = [];
  const record = (outcome: Outcome) => {
    const { seed, verdict, seconds, detail = '' } = outcome;
    if (verdict !== 'certified' || seconds > SLOW)
      console.log(
        `Seed ${seed} (${kindOf(seed, round)}), ${seconds.toFixed(1)} s, ${verdict}. ${detail}`,
      );
    if (outcomes.push(outcome) % Math.ceil(cases / PROGRESS_REPORTS) === 0)
      console.log(
        `${outcomes.length} of ${cases}, after ${(process.uptime() / 60).toFixed(1)} min`,
      );
  };
  const start = (i: number) => firstSeed + Math.round((i * cases) / processes);
  const ranges = Array.from({ length: processes }, (_, i) => [start(i + 1) - start(i), start(i)]);
  await Promise.all(
    ranges.map((range) =>
      once(
        fork(fileURLToPath(import.meta.url), [
          ...range.map(String),
          ...flags.map((flag) => `--${flag}`),
        ]).on('message', record),
        'close',
      ),
    ),
  );

  const ofKind = (kind: string) => outcomes.filter(({ seed }) => kindOf(seed, round) === kind);
  const rows = [...new Set(round)].map((kind) => [kind, summary(ofKind(kind))]);
  const all = summary(outcomes);
  console.table({ ...Object.fromEntries(rows), all });
  if (all.drawn < cases) console.log(`A process died, and ${cases - all.drawn} cases were not run`);
  process.exitCode = all.violated + all.failed > 0 || all.drawn < cases ? 1 : 0;
}

function summary(outcomes: Outcome[]) {
  const count = (verdict: Outcome['verdict']) =>
    outcomes.filter((each) => each.verdict === verdict).length;
  const sharpest = outcomes.reduce((most, { sharpness = 0 }) => Math.max(most, sharpness), 0);
  const seconds = outcomes.reduce((sum, each) => sum + each.seconds, 0);
  return {
    drawn: outcomes.length,
    guaranteed: outcomes.filter(({ isGuaranteed }) => isGuaranteed).length,
    'certified as asked': count('certified'),
    failed: count('failed'),
    violated: count('violated'),
    'error/radius': Number(sharpest.toPrecision(3)),
    's/case': Number((seconds / (outcomes.length || 1)).toFixed(2)),
  };
}
