import { oneLine } from '../../src-core/exchange/wording.ts';
import type { Result } from '../../src-core/result.ts';

export type Remarkable = Pick<
  Result,
  'status' | 'reason' | 'bound' | 'outputs' | 'notes' | 'warnings'
>;

/** Why the runs stopped short, and their warnings. What several runs say is said once. */
export function alertsOf(results: readonly Remarkable[]): string[] {
  const stops = results.flatMap(({ status, reason }) =>
    reason ? [`Stopped (${status}): ${reason}`] : [],
  );
  const warnings = results.flatMap(({ warnings }) => warnings.map((text) => `Warning: ${text}`));
  return distinct([...stops, ...warnings]);
}

/** The paragraph under a report, if there is anything to say: alerts, caveats and notes. */
export function remarksOf(results: readonly Remarkable[]): string[] {
  const caveats = results.flatMap(({ bound }) =>
    bound.assumptions.map((text) => `Caveat: ${text}`),
  );
  const notes = results.flatMap(({ notes }) => notes.map((text) => `Note: ${text}`));
  const onOutputs = results.flatMap(({ outputs = {} }) =>
    Object.entries(outputs).flatMap(([name, { note }]) =>
      note ? [`Output ${name}: ${note}`] : [],
    ),
  );
  const lines = [...alertsOf(results), ...distinct([...caveats, ...onOutputs, ...notes])];
  return lines.length > 0 ? [lines.join('\n')] : [];
}

function distinct(lines: readonly string[]): string[] {
  return [...new Set(lines)].map(oneLine);
}
