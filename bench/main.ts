// Measures speed and accuracy beside SciPy and SUNDIALS: npm run bench [-- SECTION…]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildProbe } from './probe/client.ts';
import { accuracy } from './sections/accuracy.ts';
import { controller } from './sections/controller.ts';
import { elements } from './sections/elements.ts';
import { examples } from './sections/examples.ts';
import { general, nonlinear } from './sections/general.ts';
import { peers } from './sections/peers.ts';
import { rectangles } from './sections/rectangles.ts';
import type { Section } from './sections/section.ts';
import { steps } from './sections/steps.ts';
import { theorems } from './sections/theorems.ts';
import { describeMachine } from './support/machine.ts';

const SECTIONS: Record<string, Section> = {
  peers,
  accuracy,
  examples,
  general,
  nonlinear,
  rectangles,
  theorems,
  steps,
  elements,
  controller,
};

const known = Object.keys(SECTIONS);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`bench: there is no section "${unknown}"; choose from ${known.join(', ')}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'taubound-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

console.log(`# Benchmark\n\n${describeMachine()}`);
const withProbe = await buildProbe(folder);
for (const name of chosen) {
  const { title, run } = SECTIONS[name];
  console.log(`\n## ${title}\n`);
  console.log((await run({ folder, withProbe })).join('\n\n'));
}
