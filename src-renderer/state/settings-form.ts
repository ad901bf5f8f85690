import type { SessionSettings } from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { LIMITS } from '../../src-core/limits.ts';
import type { BoundKind, MethodName, Quadrature } from '../../src-core/options.ts';
import { count } from '../format.ts';

/** The settings as the user has typed them. A blank number leaves the choice to the solver. */
export interface SettingsForm {
  method: MethodName;
  bound: BoundKind;
  quadrature: Quadrature;
  reference: boolean;
  throughout: boolean;
  tolerance: string;
  rtol: string;
  settle: string;
  degree: string;
  stages: string;
  splitStep: string;
  maxSteps: string;
}

export const FIRST_SETTINGS: SessionSettings = { method: 'crank-nicolson', tolerance: 1e-6 };
/** For a nonlinear equation, a system or a rectangle, whose steps are dearer. */
const FIRST_DEAR_SETTINGS: SessionSettings = { method: 'radau', rtol: 1e-4 };

const GREATEST_COUNTS = {
  degree: LIMITS.degree,
  stages: LIMITS.stages,
  splitStep: LIMITS.steps,
  maxSteps: LIMITS.steps,
};

type CountName = keyof typeof GREATEST_COUNTS;
export type NumberName = CountName | 'tolerance' | 'rtol' | 'settle';

export function formOf(settings: SessionSettings): SettingsForm {
  const { method, bound = 'certified', quadrature = 'enclosed', reference = false } = settings;
  const text = (name: NumberName): string => String(settings[name] ?? '');
  const power = (value?: number): string => value?.toExponential().replace('e+', 'e') ?? '';
  return {
    ...{ method, bound, quadrature, reference },
    throughout: settings.throughout ?? false,
    tolerance: power(settings.tolerance),
    rtol: power(settings.rtol),
    settle: text('settle'),
    degree: text('degree'),
    stages: text('stages'),
    splitStep: text('splitStep'),
    maxSteps: text('maxSteps'),
  };
}

const FIRST_FORMS = { cheap: formOf(FIRST_SETTINGS), dear: formOf(FIRST_DEAR_SETTINGS) };

/** The window's own choice of settings for a kind of problem, unless the user has edited `form`. */
export function suitedForm(isDear: boolean, form = FIRST_FORMS.cheap): SettingsForm {
  const isUntouched = Object.values(FIRST_FORMS).includes(form);
  return isUntouched ? FIRST_FORMS[isDear ? 'dear' : 'cheap'] : form;
}

/** The settings without their defaults. A field at fault gets an error and keeps its default. */
export function readForm(form: SettingsForm): { settings: SessionSettings; errors: InputError[] } {
  const errors: InputError[] = [];
  const read = (name: NumberName): number | undefined => {
    if (form[name].trim() === '') return undefined;
    const value = Number(form[name].replace('−', '-'));
    const fault = faultOf(name, value);
    if (fault) errors.push(new InputError(name, fault));
    return fault ? undefined : value;
  };
  const [tolerance, rtol] = [read('tolerance') || undefined, read('rtol') || undefined];
  if (!tolerance && !rtol && errors.length === 0) {
    errors.push(
      new InputError('tolerance', 'must be positive, unless a relative tolerance is given'),
    );
  }
  const { method, bound, quadrature, reference, throughout } = form;
  const settings = {
    method,
    tolerance: tolerance ?? (rtol ? undefined : FIRST_SETTINGS.tolerance),
    rtol,
    throughout: throughout || undefined,
    settle: throughout ? read('settle') : undefined,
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

function faultOf(name: NumberName, value: number): string | undefined {
  if (name === 'tolerance' || name === 'rtol') {
    return value >= 0 && value < Infinity ? undefined : 'must be a positive number, such as 1e-6';
  }
  if (name === 'settle') {
    return value >= 0 && value < Infinity ? undefined : 'must be a span of time, 0 or more';
  }
  const fits = Number.isInteger(value) && value >= 1 && value <= GREATEST_COUNTS[name];
  return fits ? undefined : `must be a whole number from 1 to ${count(GREATEST_COUNTS[name])}`;
}
