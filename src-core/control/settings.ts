import type { CertifiedHistory, Coverage } from '../certify/history.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { METHODS } from '../methods.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import type { BoundKind, MethodName, Quadrature, Settings, Tolerances } from '../options.ts';
import { PROBLEM_LIMITS } from '../problem/limits.ts';
import { type Output, parseOutput } from '../problem/output.ts';
import type { Problem } from '../problem/problem.ts';
import { readTimes } from '../problem/times.ts';
import { oneOf, positiveNumber, wholeNumber } from './checks.ts';
import { effortOf } from './effort.ts';

/** The settings of a call, checked once, with their defaults and the problem's own filled in. */
export interface CheckedSettings {
  readonly method: MethodName;
  readonly bound: BoundKind;
  readonly quadrature: Quadrature;
  readonly stages: number;
  readonly splitStep: number;
  readonly maxSteps: number;
  readonly reference: boolean;
  readonly degree?: number;
  readonly samples?: number;
  readonly snapshots?: number;
  readonly field?: number;
  /** The times to report, in increasing order. The first may be 0, and the last is T. */
  readonly times: readonly number[];
  readonly throughout: boolean;
  readonly settle: number;
  readonly outputs: readonly Output[];
}

const DEFAULT_RTOL = 1e-6;
/** As a share of T. */
const DEFAULT_SETTLE = 1e-3;

export function checkSettings(problem: Problem, settings: Partial<Settings>): CheckedSettings {
  const optional = (field: keyof Settings, least: number, most: number): number | undefined =>
    settings[field] === undefined ? undefined : wholeNumber(field, settings[field], least, most);
  const checked = {
    method: oneOf('method', settings.method ?? 'radau', Object.keys(METHODS) as MethodName[]),
    bound: oneOf('bound', settings.bound ?? 'certified', ['certified', 'theorem', 'remark5']),
    quadrature: oneOf('quadrature', settings.quadrature ?? 'enclosed', ['enclosed', 'simpson']),
    degree: optional('degree', 2, LIMITS.degree),
    stages: optional('stages', 1, LIMITS.stages) ?? RADAU_STAGES,
    splitStep: optional('splitStep', 1, LIMITS.steps) ?? 1,
    maxSteps: optional('maxSteps', 1, LIMITS.steps) ?? effortOf(problem).maxSteps,
    samples: optional('samples', 2, LIMITS.samples),
    snapshots: optional('snapshots', 2, LIMITS.snapshotValues),
    field: optional('field', 2, LIMITS.snapshotValues),
    reference: Boolean(settings.reference),
    times: listedTimes(problem, settings),
    throughout: Boolean(settings.throughout),
    settle: checkSettle(problem, settings),
    outputs: parseOutputs(problem, settings),
  };
  checkBound(checked);
  return checked;
}

/** The settings for a run that ends earlier, at the time t. */
export function settingsUpTo(settings: CheckedSettings, t: number): CheckedSettings {
  const { times, settle } = settings;
  return {
    ...settings,
    times: [...times.filter((listed) => listed < t), t],
    settle: settle < t ? settle : DEFAULT_SETTLE * t,
  };
}

export function checkTolerances({ tolerance, rtol }: Tolerances): Tolerances {
  if (tolerance === undefined && rtol === undefined) return { rtol: DEFAULT_RTOL };
  // Beside a positive one, 0 is the same as none.
  const isGiven = (value?: number, other?: number): boolean =>
    value !== undefined && !(value === 0 && other);
  return {
    ...(isGiven(tolerance, rtol) && { tolerance: positiveNumber('tolerance', tolerance) }),
    ...(isGiven(rtol, tolerance) && { rtol: positiveNumber('rtol', rtol) }),
  };
}

/** The instants that a certified history must cover: the listed times, or all of them. */
export function coverageOf({ times, settle }: CheckedSettings, throughout: boolean): Coverage {
  return { times: times.filter((t) => t > 0), ...(throughout && { settle }) };
}

/** The listed times, and under `throughout` the covered ends of the slabs and of what is left out. */
export function askedInstants(
  settings: CheckedSettings,
  { mesh, uncovered }: Pick<CertifiedHistory, 'mesh' | 'uncovered'>,
): number[] {
  const listed = settings.times.filter((t) => t > 0);
  if (!settings.throughout) return listed;
  let next = 0;
  const covered = mesh.slice(1).filter((t) => {
    while (uncovered[next]?.[1] <= t) next++;
    return !(uncovered[next]?.[0] < t);
  });
  const instants = new Set([...listed, ...covered, ...uncovered.map(([, to]) => to)]);
  return [...instants].sort((a, b) => a - b);
}

/** An event may happen at any instant, so it needs the history throughout, as `throughout` does. */
export function needsEveryInstant({ throughout, outputs }: CheckedSettings): boolean {
  return throughout || outputs.some(({ isEvent }) => isEvent);
}

function listedTimes(problem: Problem, { times }: Partial<Settings>): number[] {
  const { finalTime, parameters } = problem;
  const listed =
    times === undefined ? (problem.times ?? []) : readTimes(times, finalTime, parameters, 'times');
  return [...listed.filter((t) => t < finalTime), finalTime];
}

function checkSettle({ finalTime }: Problem, { settle }: Partial<Settings>): number {
  if (settle === undefined) return DEFAULT_SETTLE * finalTime;
  if (settle === 0 || positiveNumber('settle', settle) < finalTime) return settle;
  throw new InputError('settle', `${settle} must be shorter than the final time, ${finalTime}`);
}

function parseOutputs(problem: Problem, { outputs = {} }: Partial<Settings>): Output[] {
  if (typeof outputs !== 'object' || outputs === null || Array.isArray(outputs)) {
    throw new InputError('outputs', 'must be formulas by name, as in { "middle": "u(0.5)" }');
  }
  const formulas = Object.entries({ ...problem.outputs, ...outputs });
  if (formulas.length > PROBLEM_LIMITS.outputs) {
    const detail = `there are ${formulas.length}, and the limit is ${PROBLEM_LIMITS.outputs}`;
    throw new InputError('outputs', detail);
  }
  return formulas.map(([name, text]) => parseOutput(name, text, problem));
}

function checkBound({ method, bound, throughout }: CheckedSettings): void {
  if (bound === 'remark5' && method !== 'euler') {
    throw new InputError('bound', `remark5 bounds the error of euler, not of ${method}`);
  }
  if (bound === 'theorem' && METHODS[method].theorems.length === 0) {
    throw new InputError('bound', `${method} has no theorem; use the certified bound`);
  }
  if (bound !== 'certified' && throughout) {
    const detail = `needs the certified bound, as ${bound} bounds the error at the final time only`;
    throw new InputError('throughout', detail);
  }
}

export function checkValueCounts(
  { samples, snapshots, field, times }: CheckedSettings,
  points: number,
  unknowns: number,
): void {
  const each = unknowns > 1 ? ` for each of ${unknowns} unknowns` : '';
  const rows = { snapshots, field, samples: samples && times.length };
  for (const [name, levels = 0] of Object.entries(rows)) {
    if (levels * points * unknowns <= LIMITS.snapshotValues) continue;
    const detail = `${levels} levels of ${points} points${each} are past the limit of ${LIMITS.snapshotValues} values`;
    throw new InputError(name, detail);
  }
}
