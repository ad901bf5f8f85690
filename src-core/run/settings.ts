import { nearestWord, quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { METHODS } from '../methods.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import type { MethodName, Settings } from '../options.ts';

/** Settings with their defaults filled in. */
export type CheckedSettings = Readonly<
  Required<
    Pick<
      Settings,
      'method' | 'bound' | 'quadrature' | 'stages' | 'splitStep' | 'maxSteps' | 'reference'
    >
  > &
    Pick<Settings, 'degree' | 'samples' | 'snapshots'>
>;

const DEFAULT_MAX_STEPS = 1_000_000;
export const DEFAULT_SNAPSHOT_POINTS = 101;

export function checkSettings(settings: Partial<Settings>): CheckedSettings {
  const optional = (field: keyof Settings, least: number, most: number): number | undefined =>
    settings[field] === undefined ? undefined : wholeNumber(field, settings[field], least, most);
  const checked = {
    method: oneOf('method', settings.method ?? 'radau', Object.keys(METHODS) as MethodName[]),
    bound: oneOf('bound', settings.bound ?? 'certified', ['certified', 'theorem', 'remark5']),
    quadrature: oneOf('quadrature', settings.quadrature ?? 'enclosed', ['enclosed', 'simpson']),
    degree: optional('degree', 2, LIMITS.degree),
    stages: optional('stages', 1, LIMITS.stages) ?? RADAU_STAGES,
    splitStep: optional('splitStep', 1, LIMITS.steps) ?? 1,
    maxSteps: optional('maxSteps', 1, LIMITS.steps) ?? DEFAULT_MAX_STEPS,
    samples: optional('samples', 2, LIMITS.samples),
    snapshots: optional('snapshots', 2, LIMITS.snapshotValues),
    reference: Boolean(settings.reference),
  };
  const { method, bound, samples = DEFAULT_SNAPSHOT_POINTS, snapshots = 0 } = checked;
  if (bound === 'remark5' && method !== 'euler') {
    throw new InputError('bound', `remark5 bounds the error of euler, not of ${method}`);
  }
  if (samples * snapshots > LIMITS.snapshotValues) {
    throw new InputError(
      'snapshots',
      `${snapshots} levels of ${samples} points are past the limit of ${LIMITS.snapshotValues} values`,
    );
  }
  return checked;
}

export function checkTolerance(tolerance: unknown): number {
  if (typeof tolerance === 'number' && tolerance > 0 && tolerance < Infinity) return tolerance;
  throw new InputError('tolerance', `must be a positive number, not ${show(tolerance)}`);
}

export function wholeNumber(field: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && least <= value && value <= most) {
    return value;
  }
  throw new InputError(
    field,
    `must be a whole number from ${least} to ${most}, not ${show(value)}`,
  );
}

export function oneOf<const Choice extends string>(
  field: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice) return choice;
  const nearest = typeof value === 'string' ? nearestWord(value, choices) : undefined;
  const hint = nearest ? `; did you mean ${quote(nearest)}?` : '';
  throw new InputError(field, `must be one of ${choices.join(', ')}, not ${show(value)}${hint}`);
}

function show(value: unknown): string {
  return typeof value === 'string' ? quote(value) : String(value);
}
