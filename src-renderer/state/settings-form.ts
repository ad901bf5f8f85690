import type { SessionSettings } from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { LIMITS } from '../../src-core/limits.ts';
import type { BoundKind, MethodName, Quadrature } from '../../src-core/options.ts';
import { count } from '../format.ts';

/** The settings as the user has typed them. A blank count leaves the choice to the solver. */
export interface SettingsForm {
  method: MethodName;
  bound: BoundKind;
  quadrature: Quadrature;
  reference: boolean;
  tolerance: string;
  degree: string;
  stages: string;
  splitStep: string;
  maxSteps: string;
}

export const FIRST_SETTINGS: SessionSettings = { method: 'crank-nicolson', tolerance: 1e-6 };

const GREATEST_COUNTS = {
  degree: LIMITS.degree,
  stages: LIMITS.stages,
  splitStep: LIMITS.steps,
  maxSteps: LIMITS.steps,
};

export type CountName = keyof typeof GREATEST_COUNTS;

export function formOf(settings: SessionSettings): SettingsForm {
  const { method, bound = 'certified', quadrature = 'enclosed', reference = false } = settings;
  const text = (name: CountName): string => String(settings[name] ?? '');
  return {
    ...{ method, bound, quadrature, reference },
    tolerance: settings.tolerance?.toExponential().replace('e+', 'e') ?? '',
    degree: text('degree'),
    stages: text('stages'),
    splitStep: text('splitStep'),
    maxSteps: text('maxSteps'),
  };
}

/** The settings without their defaults. A field at fault gets an error and keeps its default. */
export function readForm(form: SettingsForm): { settings: SessionSettings; errors: InputError[] } {
  const errors: InputError[] = [];
  const read = (name: 'tolerance' | CountName): number | undefined => {
    const value = Number(form[name].replace('−', '-'));
    if (name !== 'tolerance' && form[name].trim() === '') return undefined;
    const fault = faultOf(name, value);
    if (fault) errors.push(new InputError(name, fault));
    return fault ? undefined : value;
  };
  const { method, bound, quadrature, reference } = form;
  const settings = {
    method,
    tolerance: read('tolerance') ?? FIRST_SETTINGS.tolerance,
    bound: bound === 'certified' ? undefined : bound,
    quadrature: quadrature === 'enclosed' ? undefined : quadrature,
    reference: reference || undefined,
    degree: read('degree'),
    stages: method === 'radau' ? read('stages') : undefined,
    splitStep: read('splitStep'),
    maxSteps: read('maxSteps'),
  };
  return { settings, errors };
}

function faultOf(name: 'tolerance' | CountName, value: number): string | undefined {
  if (name === 'tolerance') {
    return value > 0 && value < Infinity ? undefined : 'must be a positive number, such as 1e-6';
  }
  const fits = Number.isInteger(value) && value >= 1 && value <= GREATEST_COUNTS[name];
  return fits ? undefined : `must be a whole number from 1 to ${count(GREATEST_COUNTS[name])}`;
}
