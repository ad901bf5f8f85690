import type { SessionSettings } from '../../src-core/exchange/index.ts';
import type { Spacing } from '../../src-core/options.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import type { Numbers } from '../charts/spec.ts';
import { readField } from '../editor/paths.ts';
import type { PackedResult } from '../worker/packed.ts';
import { normalForm } from './reading.ts';

export interface Inputs {
  problem: ProblemFile;
  settings: SessionSettings;
}

/** An adaptation or a solve, with its inputs as they were when it started. */
export interface Run extends Inputs {
  result: PackedResult;
  /** What can be replayed: each pass, ending with `result`. */
  frames: readonly PackedResult[];
  /** The mesh that an adaptation was told to start from. */
  start?: Numbers;
  /** Set if the mesh was made from a number of steps. */
  spacing?: Spacing;
  /** The result whose mesh was edited to give this one. */
  before?: PackedResult;
  /** Set if uniform steps beat the adapted mesh, so that the result of `compare` took its place. */
  compared?: boolean;
  seconds?: number;
}

export function isAdapted({ result }: Pick<Run, 'result'>): boolean {
  return result.tolerance !== undefined;
}

/** The settings of a solve, which aims at nothing. */
export function withoutTolerances(settings: SessionSettings): SessionSettings {
  return { ...settings, tolerance: undefined, rtol: undefined };
}

/** The mesh that the user gave a run, if any. Unlike an adapted one, it cannot be found again. */
export function givenMesh(run: Run | undefined): Numbers | undefined {
  return run && !isAdapted(run) ? wholeMesh(run.result.mesh, run.problem) : run?.start;
}

const wholeMeshes = new WeakMap<Numbers, Numbers>();

/** A mesh that stops at a breakdown gets a step to the final time, so that a run can be given it. */
export function wholeMesh(mesh: Numbers, problem: ProblemFile): Numbers {
  const { finalTime } = normalForm(problem);
  if (mesh[mesh.length - 1] >= finalTime) return mesh;
  // The document tells by a mesh's identity whether it has changed.
  const whole = wholeMeshes.get(mesh) ?? Float64Array.from([...Array.from(mesh), finalTime]);
  wholeMeshes.set(mesh, whole);
  return whole;
}

/** A run's problem, which ends where the run does if its solution breaks down. */
export function reachedPart({ problem, result }: Pick<Run, 'problem' | 'result'>): ProblemFile {
  const { breakdown, mesh, steps, history } = result;
  if (!breakdown) return problem;
  return { ...problem, finalTime: mesh[steps], times: Array.from(history?.t ?? []).slice(0, -1) };
}

/** A history on a rectangle is many megabytes. Without it, a result still has its final state. */
export function withoutPlaneHistory(result: PackedResult): PackedResult {
  return result.field?.y ? { ...result, field: undefined } : result;
}

/** The final result of an adaptation takes the place of the last pass if it is that pass. */
export function withFrame(frames: readonly PackedResult[], next: PackedResult): PackedResult[] {
  const last = frames.at(-1);
  const repeats =
    next.status !== 'running' &&
    last?.steps === next.steps &&
    last.bound.upper === next.bound.upper;
  return [...(repeats ? frames.slice(0, -1) : frames).map(withoutPlaneHistory), next];
}

/** Ends an adaptation on the result of `compare`, which has fewer steps. */
export function withReplacement(run: Run, result: PackedResult): Run {
  return { ...run, result, frames: [...run.frames, result], compared: true };
}

/** Equal for inputs that give the same numbers, whatever their names and the order of their keys. */
export function fingerprint(problem: ProblemFile, options: object): string {
  const tables = Object.entries(problem.tables ?? {}).map(([name, table]) => [name, textOf(table)]);
  return JSON.stringify(
    normalised({
      problem: {
        ...problem,
        name: '',
        description: '',
        times: readField(problem, 'times'),
        tables: Object.fromEntries(tables),
      },
      options,
    }),
  );
}

const tableTexts = new WeakMap<object, string>();

/** Edits share their tables, so a long one is written out once. */
function textOf(table: string | object): string {
  if (typeof table === 'string') return table;
  const text = tableTexts.get(table) ?? JSON.stringify(table);
  tableTexts.set(table, text);
  return text;
}

/** Numbers as text, keys in order, and nothing that is blank or empty. */
function normalised(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return String(value ?? '').trim() || undefined;
  const entries = Object.keys(value)
    .sort()
    .map((key) => [key, normalised(value[key as keyof typeof value])])
    .filter(([, child]) => child !== undefined);
  return entries.length > 0 ? entries : undefined;
}

export function matches(run: Run, inputs: Inputs): boolean {
  const keyOf = ({ problem, settings }: Inputs): string =>
    fingerprint(problem, isAdapted(run) ? settings : withoutTolerances(settings));
  return keyOf(run) === keyOf(inputs);
}
