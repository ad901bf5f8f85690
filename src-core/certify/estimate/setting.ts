import { quotient } from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { valueInput } from '../../formula/inputs.ts';
import type { Equation } from '../../problem/problem.ts';
import { extend } from '../../space/interval/extension.ts';
import type { SystemGoal } from '../system/record.ts';
import { showing } from './features.ts';
import { diffusivity, marginsOf } from './margins.ts';
import { Mesh } from './mesh.ts';
import { type StateSampler, stateSampler } from './state.ts';
import { Watch } from './watch.ts';

/** What all runs towards one goal have in common. */
export interface Setting extends SystemGoal {
  readonly system: readonly Equation[];
  /** The time at which a run ends, and the length of the domain. */
  readonly horizon: number;
  readonly length: number;
  /** The schedule's stops, and those that keep a step from passing over a pulse. */
  readonly stops: readonly number[];
  readonly firstMesh: Mesh;
  /** For each unknown, a/ρ, and then for each ∂f/∂u over ρ. */
  readonly rates: StateSampler;
  readonly watch: Watch;
}

const FEWEST_ELEMENTS = 4;

export function settingOf(goal: SystemGoal): Setting {
  const { problem, data, schedule } = goal;
  const { system = [], domain } = problem;
  const horizon = schedule.stops[schedule.stops.length - 1];
  const length = domain[1] - domain[0];
  const lasting = data.equations
    .flatMap(({ of, conditions }) => [
      ...[of.capacity, of.diffusion, of.flux, of.source],
      ...conditions.map(({ value }) => value),
    ])
    .map(({ formula }) => formula.expression);
  const initial = system.map((equation) => equation.initial.expression);

  let roots = Mesh.between(data.breaks.x.partition(...domain));
  for (let count = 1; count < FEWEST_ELEMENTS; count *= 2) {
    const coarse = roots;
    roots = coarse.adapted((e) => coarse.width(e) > (1.01 * length) / FEWEST_ELEMENTS);
  }
  const fixed = Mesh.between(showing(roots, lasting, 'x', [0, horizon]).edges);
  const stretches = Mesh.between([...new Set([0, ...schedule.stops])]);

  const rates = [
    ...system.map((_, i) => diffusivity(system, i, i)),
    ...system.map(({ source }, i) => differentiate(source.expression, valueInput(i))),
  ].map((rate, k) => extend(quotient(rate, system[k % system.length].capacity.expression)));
  return {
    ...goal,
    system,
    horizon,
    length,
    stops: showing(stretches, lasting, 't', domain).edges.slice(1),
    firstMesh: showing(fixed, initial, 'x', [0, 0]),
    rates: stateSampler(rates, system.length),
    watch: new Watch(problem, data, marginsOf(system, data)),
  };
}
