// The guarantee's property test at length: `npm run soak -- [cases] [first seed]`.
import { InputError } from '../src-core/index.ts';
import { guaranteeTrial } from '../test/support/guarantee-trial.ts';

const [cases = 10_000, firstSeed = 0] = process.argv.slice(2).map(Number);
const outcomes = new Map<string, number>();
const count = (outcome: string): unknown => outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
let certified = 0;
let violated = 0;

for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
  const trial = await guaranteeTrial(seed).catch((error: unknown) => {
    // An implicit step as long as the time of growth has a pole, and the method itself overflows.
    if (error instanceof InputError && error.message.includes('overflows')) return undefined;
    throw error;
  });
  if (!trial) {
    count('refused: the method overflows on its mesh');
    continue;
  }
  const { family, file, options, violations, result } = trial;
  count(
    `${family}: ${result.status}, ${result.bound.guaranteed ? 'guaranteed' : 'not guaranteed'}`,
  );
  if (trial.certified) certified++;
  if (violations.length > 0) {
    violated++;
    console.log(`Violation: ${JSON.stringify({ seed, violations, options, file })}`);
  }
  if (process.stderr.isTTY) process.stderr.write(`\r${seed - firstSeed + 1} of ${cases}\r`);
}

for (const [outcome, times] of [...outcomes].sort())
  console.log(`${String(times).padStart(6)}  ${outcome}`);
const share = ((100 * certified) / cases).toFixed(1);
console.log(`${cases} cases, ${share}% certified as asked, ${violated} violated`);
process.exitCode = violated > 0 ? 1 : 0;
