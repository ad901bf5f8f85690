import {
  hull,
  type Interval,
  magnitude,
  meet,
  widened,
} from '../../../formula/enclosure/interval.ts';
import { sum } from '../../../numerics/vector.ts';
import { UNDERFLOW } from '../../models/rounding.ts';
import { exactly, type PatchFormula, type PatchOf } from '../models/patch-formula.ts';
import { fieldAt, fieldInput } from '../models/site-form.ts';
import type { SlabSites } from '../models/slab-sites.ts';
import { TIME } from '../models/tensor-patch.ts';
import { type ErrorOperator, Obstacle } from './error-operator.ts';
import type { Evidence } from './evidence.ts';
import type { Kernel, KernelBounds } from './kernel.ts';
import { lineLump } from './slab-loads.ts';

// The range that u keeps to by the maximum principle, whatever Ũ does: §4.5 of docs/rectangles.md.

const MOST_TRIES = 4;

/** Of Ũ on a slab. */
export function valueRange({ cells }: SlabSites, unknown: number): Interval {
  return hull(cells.map(({ patchOf }) => patchOf(fieldInput(unknown, 'value')).range));
}

/** Of the initial data, from the first slab. */
export function initialRange({ sites, unknowns }: Evidence, unknown: number): Interval {
  const { initial } = sites.model.equations[unknown];
  return hull(
    sites.cells.map(({ patchOf }, c) =>
      meet(
        initial.rangeOn(initial.inputs.map((input) => patchOf(input).face(TIME, -1))),
        widened(patchOf(fieldInput(unknown, 'value')).range, unknowns[unknown].changes[c].size),
      ),
    ),
  );
}

/** Of each unknown over a slab, from those at its start, if an overshoot can be confirmed. */
export function ownRanges(
  evidence: Evidence,
  operators: readonly ErrorOperator[],
  first: readonly Interval[],
  kernelOf: (bounds: KernelBounds, unknown: number) => Kernel,
): Interval[] | undefined {
  const given = first.map((range, i) => hull([range, ...wallRanges(evidence, i)]));
  let supposed = given.map(() => 0);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const ranges = given.map((range, i) => widened(range, supposed[i]));
    const tube = ranges.map((range) => ({ radius: Infinity, range }));
    const found = operators.map((operator, i) => {
      const bounds = operator.on(tube);
      return bounds instanceof Obstacle
        ? Infinity
        : overshoot(operator, kernelOf(bounds.kernel, i), ranges);
    });
    if (found.every((each, i) => each < supposed[i])) return ranges;
    supposed = found.map((each) => 2 * each + UNDERFLOW);
  }
  return undefined;
}

function wallRanges({ sites }: Evidence, unknown: number): Interval[] {
  const equation = sites.model.equations[unknown];
  return sites.lines.flatMap(({ direction, kind, faces }) => {
    if (!equation.isWall(direction, kind)) return [];
    const formula = equation.faces[direction][kind].atRest;
    // The form of a wall is the value less the datum.
    const zeros = sites.model.equations.map(() => ({ lower: 0, upper: 0 }));
    return faces.map(({ patchOf }) => {
      const { lower, upper } = rangeAtRest(formula, patchOf, zeros);
      return { lower: -upper, upper: -lower };
    });
  });
}

function overshoot(operator: ErrorOperator, kernel: Kernel, ranges: readonly Interval[]): number {
  const { sites, equation, capacities } = operator;
  const duration = sites.slab.end - sites.slab.start;
  const rate = sites.cells.reduce((most, { patchOf }, c) => {
    const size = magnitude(rangeAtRest(equation.cell.atRest, patchOf, ranges));
    return Math.max(most, size / capacities[c].lower);
  }, 0);
  const byLine = sites.lines.map(({ direction, kind, faces }, l) => {
    if (!operator.hasFlux(l)) return 0;
    const forces = faces.map(({ patchOf }) => {
      const size = magnitude(rangeAtRest(equation.faces[direction][kind].atRest, patchOf, ranges));
      return { size, mean: size };
    });
    const { size, room } = lineLump(operator, l, forces, kernel);
    return size * kernel.notch(direction, room, duration);
  });
  return duration * rate + sum(byLine);
}

function rangeAtRest(
  formula: PatchFormula,
  patchOf: PatchOf,
  ranges: readonly Interval[],
): Interval {
  return formula.encloseSum(
    formula.inputs.map((input) => {
      const meaning = fieldAt(input);
      return meaning ? { ...ranges[meaning.unknown], error: 0 } : exactly(patchOf(input));
    }),
  );
}
