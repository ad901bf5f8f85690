import type { SolutionHistory } from '../../certify/solution-history.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Field, Result, UnknownField } from '../../result.ts';
import { certifyTo } from '../certification.ts';
import { needsEveryInstant } from '../settings.ts';
import type { Setup } from '../setup.ts';
import { overview } from '../stops.ts';
import { valuesAt } from './samples.ts';

/** What a result says of the true solution. It is the same for every method and mesh. */
export interface TrueSolution {
  readonly outputs?: Result['outputs'];
  readonly field?: TrueField;
}

export interface TrueField extends Pick<Field, 't' | 'x' | 'y' | 'guaranteed'> {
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
  const { geometry, settings, pacer } = setup;
  if (settings.outputs.length === 0 && !settings.field) return {};
  const { history } = await certified();
  return {
    ...(settings.outputs.length > 0 && {
      outputs: await geometry.outputs(history, pacer),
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
  if (setup.effort.isDear || needsEveryInstant(setup.settings)) return own;
  const { weights } = own;
  const size = own.size || 1;
  const target = clamp(FIELD_SHARE * error, FINEST_FIELD * size, COARSEST_FIELD * size);
  return (await certifyTo(setup, { target, weights }, overview(setup, setup.geometry.fieldTimes)))
    .history;
}

async function sampleField(setup: Setup, history: SolutionHistory): Promise<TrueField> {
  const { problem, geometry, pacer } = setup;
  const t = [...geometry.fieldTimes];
  const unknowns = [];
  for (const [i, unknown] of history.unknowns.entries()) {
    const [u, radius]: [number[][], number[]] = [[], []];
    for (const time of t) {
      u.push(valuesAt(geometry, i, time, unknown.at(time)));
      radius.push(time > 0 ? unknown.radius(time) : 0);
      if (pacer.due) await pacer.pause('companion', time / problem.finalTime);
    }
    unknowns.push({ u, radius });
  }
  return { t, ...geometry.grid, guaranteed: history.isProved, unknowns };
}
