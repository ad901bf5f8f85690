import { quotient } from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { hasInputs, valueInput } from '../../formula/inputs.ts';
import { isCondition } from '../../formula/operations.ts';
import { nodesOf } from '../../formula/walk.ts';
import type { Equation } from '../../problem/problem.ts';
import { extend } from '../../space/extension.ts';
import { systemSpace } from '../../space/interval/system-space.ts';
import type { SystemGoal } from '../system/record.ts';
import { FIRST_ACCURACY } from './accuracy.ts';
import { showing } from './features.ts';
import { diffusivity, marginsOf } from './margins.ts';
import { Mesh } from './mesh.ts';
import { type InitialValues, saturationOf } from './softening.ts';
import { stateOf, type StateSampler, stateSampler } from './state.ts';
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
  /** Whether a formula jumps where an unknown passes a threshold. */
  readonly hasSwitches: boolean;
  /** For each unknown, a/ρ, and then for each ∂f/∂u over ρ. */
  readonly rates: StateSampler;
  readonly onInitialData: InitialValues;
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
  const firstMesh = showing(fixed, initial, 'x', [0, 0]);
  const space = systemSpace(problem, data, firstMesh.edges, FIRST_ACCURACY.degree);
  const start = stateOf(space.toFunction(space.initial()), 0, data.breaks.x);
  const onInitialData: InitialValues = (expression) =>
    stateSampler([extend(expression)], system.length)(start)[0];
  const margins = marginsOf(system, data).filter(({ part }) => !saturationOf(part, onInitialData));
  return {
    ...goal,
    system,
    horizon,
    length,
    stops: showing(stretches, lasting, 't', domain).edges.slice(1),
    firstMesh,
    hasSwitches: lasting.flatMap(nodesOf).some((node) => isCondition(node) && hasInputs(node)),
    onInitialData,
    rates: stateSampler(rates, system.length),
    watch: new Watch(problem, data, margins),
  };
}
