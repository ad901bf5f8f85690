import type { Session, SessionRun } from '../../src-core/exchange/index.ts';
import type { Packed } from '../worker/packed.ts';
import type { Pin } from './pins.svelte.ts';
import { withoutPlaneHistory, type Inputs, type Run } from './run.ts';

/** A session keeps each run's final result, and not the passes that led to it. */
export function sessionOf(
  { problem, settings }: Inputs,
  current: Run | undefined,
  pins: readonly Pin[],
): Packed<Session> {
  const runs = pins.map(({ run, name }) => storedRun(run, name, true));
  if (current) runs.push(storedRun(current, 'Latest run', false));
  return { problem, settings, runs };
}

/** A draft is written after every edit, and so leaves out what is large and Run brings back. */
export function draftOf(session: Packed<Session>): Packed<Session> {
  const runs = session.runs.map((run) => ({ ...run, result: withoutPlaneHistory(run.result) }));
  return { ...session, runs };
}

function storedRun(run: Run, name: string, pinned: boolean): Packed<SessionRun> {
  const { problem, settings, result, start, compared } = run;
  return { name, pinned, problem, settings, result, mesh: start, compared };
}

export function restoredRun(run: Packed<SessionRun>): Run {
  const { result, mesh, compared } = run;
  return { ...editableInputs(run), result, frames: [result], start: mesh, compared };
}

/** The command line stores times and outputs with its settings. Here they belong to the problem. */
export function editableInputs({ problem, settings }: Inputs): Inputs {
  const { times, outputs, ...others } = settings;
  return {
    problem: {
      ...problem,
      ...(times !== undefined && { times: typeof times === 'string' ? times : [...times] }),
      ...(outputs && { outputs: { ...problem.outputs, ...outputs } }),
    },
    settings: others,
  };
}
