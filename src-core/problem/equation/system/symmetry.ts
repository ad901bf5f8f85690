import { RADIAL_POWER, type Symmetry } from '../../problem.ts';
import type { Region } from '../../setting.ts';
import { SYMMETRIES } from '../interior.ts';
import { followsSymmetry } from '../tree.ts';
import type { Operator } from './operator.ts';

/** The symmetry that is given, or else the one for which every equation is written out. */
export function symmetryOf(
  operators: readonly Operator[],
  given: Symmetry | undefined,
  region: Region,
  isRing: boolean,
): Symmetry {
  if (isRing || region.domain[0] < 0) return 'slab';
  const written = operators
    .filter(({ diffuses, parsed }) => diffuses && !(given && followsSymmetry(parsed.tree)))
    .map((operator) => ({ operator, power: operator.balance.writtenPower() }));
  const radial = written.find(({ power }) => power);
  const power = given ? RADIAL_POWER[given] : (radial?.power ?? 0);
  const other = written.find((each) => (each.power ?? power) !== power);
  if (!other) return SYMMETRIES[power];
  // Away from 0, a slab may have any convection.
  if ((given ?? 'slab') === 'slab' && region.domain[0] > 0) return 'slab';

  const { name, refusal } = other.operator;
  const conflict = given
    ? `the symmetry is "${given}"; write laplacian(${name}) or div(…), or leave "symmetry" out`
    : `the equation of ${radial?.operator.name} for a ${SYMMETRIES[power]}; give "symmetry", and write laplacian(${name}) or div(…)`;
  throw refusal(`is written for a ${SYMMETRIES[other.power ?? 0]}, but ${conflict}`);
}
