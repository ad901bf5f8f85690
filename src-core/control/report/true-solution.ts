import { certifySolution } from '../../certify/certify.ts';
import type { SolutionHistory } from '../../certify/solution-history.ts';
import { clamp } from '../../numerics/vector.ts';
import { encloseOutputs } from '../../outputs/enclose-outputs.ts';
import { componentsOf } from '../../problem/problem.ts';
import type { Field, Result, UnknownField } from '../../result.ts';
import { certifyTo } from '../certification.ts';
import { needsEveryInstant, PICTURE_POINTS } from '../settings.ts';
import type { Setup } from '../setup.ts';
import { equallySpaced, fieldTimes, valuesAt } from './samples.ts';

/** What a result says of the true solution. It is the same for every method and mesh. */
export interface TrueSolution {
  readonly outputs?: Result['outputs'];
  readonly field?: TrueField;
}

export interface TrueField extends Pick<Field, 't' | 'x' | 'guaranteed'> {
  readonly unknowns: readonly Omit<UnknownField, 'error'>[];
}

/** A field's accuracy: a share of the error that it is to show, within these shares of max |u|. */
const FIELD_SHARE = 0.1;
const COARSEST_FIELD = 1e-4;
const FINEST_FIELD = 1e-10;

/** `error` is about how large the run's error is, or is to become. */
export async function trueSolution(
  setup: Setup,
  certified: () => Promise<{ history: SolutionHistory }>,
  error: number,
): Promise<TrueSolution> {
  const { problem, data, settings, pacer } = setup;
  if (settings.outputs.length === 0 && !settings.field) return {};
  const { history } = await certified();
  const { unknowns, provedUntil } = history;
  const { outputs, times } = settings;
  return {
    ...(outputs.length > 0 && {
      outputs: await encloseOutputs(outputs, problem, data, unknowns, provedUntil, times, pacer),
    }),
    ...(settings.field && {
      field: await sampleField(setup, await forField(setup, history, error)),
    }),
  };
}

/**
 * A second history, where one is needed, leaves the result as it would be without a field. A
 * system's own is accurate between the listed times too, as its errors feed on each other.
 */
async function forField(
  setup: Setup,
  own: SolutionHistory,
  error: number,
): Promise<SolutionHistory> {
  if (setup.problem.system || needsEveryInstant(setup.settings)) return own;
  const { weights } = own;
  const size = own.size || 1;
  const target = clamp(FIELD_SHARE * error, FINEST_FIELD * size, COARSEST_FIELD * size);
  if (!setup.data.breaks.t.areMany)
    return (await certifyTo(setup, { target, weights }, true)).history;
  // The layer after each of many breaks is dear, and a picture shows few of them.
  const coverage = { times: fieldTimes(setup).slice(1) };
  return certifySolution(setup, { target, weights, coverage }, setup.pacer);
}

async function sampleField(setup: Setup, history: SolutionHistory): Promise<TrueField> {
  const { problem, settings, pacer } = setup;
  const t = fieldTimes(setup);
  const x = equallySpaced(problem.domain, settings.samples ?? PICTURE_POINTS);
  const unknowns = [];
  for (const [i, component] of componentsOf(problem).entries()) {
    const unknown = history.unknowns[i];
    const [u, radius]: [number[][], number[]] = [[], []];
    for (const time of t) {
      u.push(valuesAt(component, x, time, unknown.at(time)));
      radius.push(time > 0 ? unknown.radius(time) : 0);
      if (pacer.due) await pacer.pause('companion', time / problem.finalTime);
    }
    unknowns.push({ u, radius });
  }
  return { t, x, guaranteed: history.isProved, unknowns };
}
