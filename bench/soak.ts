// The guarantee's property test at length: `npm run soak -- [cases] [first seed]`.
import { guaranteeTrial } from '../test/support/guarantee-trial.ts';

const [cases = 10_000, firstSeed = 0] = process.argv.slice(2).map(Number);
const outcomes = new Map<string, number>();
let certified = 0;
let violated = 0;

for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
  const trial = await guaranteeTrial(seed);
  const { family, file, options, violations, result } = trial;
  const outcome = `${family}: ${result.status}, ${result.bound.guaranteed ? 'guaranteed' : 'not guaranteed'}`;
  outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  if (trial.certified) certified++;
  if (violations.length > 0) {
    violated++;
    console.log(`Violation: ${JSON.stringify({ seed, violations, options, file })}`);
  }
  if (process.stderr.isTTY) process.stderr.write(`\r${seed - firstSeed + 1} of ${cases}\r`);
}

for (const [outcome, count] of [...outcomes].sort())
  console.log(`${String(count).padStart(6)}  ${outcome}`);
const share = ((100 * certified) / cases).toFixed(1);
console.log(`${cases} cases, ${share}% certified as asked, ${violated} violated`);
process.exitCode = violated > 0 ? 1 : 0;
