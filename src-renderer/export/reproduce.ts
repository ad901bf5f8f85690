import { commandLine } from '../../src-core/exchange/index.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import type { Numbers } from '../charts/spec.ts';
import { safeFileName } from '../platform/file-rules.ts';
import { fingerprint, givenMesh, isAdapted, withoutTolerances, type Run } from '../state/run.ts';

/** The command line that repeats a run, and the files that it reads. */
export interface Reproduction {
  command: string;
  problemFile?: string;
  meshFile?: { name: string; nodes: Numbers };
}

export function fileName(problem: ProblemFile, ending: string): string {
  return safeFileName((problem.name?.trim().slice(0, 30) || 'untitled') + ending);
}

export function reproductionOf(run: Run): Reproduction {
  const { problem, settings, result, spacing } = run;
  const key = fingerprint(problem, {});
  const example = Object.keys(EXAMPLES).find((name) => fingerprint(EXAMPLES[name], {}) === key);
  const nodes = spacing ? undefined : givenMesh(run);
  const meshFile = nodes && { name: fileName(problem, '-nodes.csv'), nodes };
  const problemFile = fileName(problem, '.json');
  const command = commandLine(example ?? problemFile, {
    ...(isAdapted(run) ? settings : withoutTolerances(settings)),
    ...(spacing && { steps: result.steps, spacing }),
    mesh: meshFile?.name,
  });
  return {
    command: run.compared ? command.replace(' adapt ', ' compare ') : command,
    meshFile,
    problemFile: example ? undefined : problemFile,
  };
}
