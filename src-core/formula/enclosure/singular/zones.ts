import { clamp } from '../../../numerics/vector.ts';
import type { Expression, Variable } from '../../expression.ts';
import { nodesOf } from '../../walk.ts';
import { slice } from '../box.ts';
import { isUndefined } from '../interval.ts';
import { boundErrorsAtExactPoints } from '../node-error.ts';
import { encloseTape } from '../node-range.ts';
import { computeTape } from '../node-value.ts';
import { tapeOf, type TapeNode } from '../tape.ts';
import { compileForms } from './forms.ts';
import type { Place } from './place.ts';

/*
 * The choice of a zone is a heuristic. `GradedRounding` bounds the round-off whatever it is.
 */

/** A zone reaches as far as its form is this many times more accurate than the written one. */
const ADVANTAGE = 16;
const RADII = Array.from({ length: 51 }, (_, i) => 4 ** (i - 35));
/** The other variable is put at no special value for that comparison, or as far along a table. */
const ELSEWHERE = 0.731;
/** A factor in it may underflow there and hide the cancellation, so other scales are tried too. */
const SCALES = [1, 1e-4, 1e-8, 10, 1e2, 1e4, 1e6];

export interface Form {
  readonly root: TapeNode;
  readonly tape: readonly TapeNode[];
}

/** A stretch around a removable singularity, in which samples follow the form that removes it. */
export interface Zone extends Form {
  readonly variable: Variable;
  readonly from: number;
  readonly to: number;
  readonly written: Form;
}

const known = new WeakMap<Expression, Zone[]>();

export function zonesOf(expression: Expression): readonly Zone[] {
  let zones = known.get(expression);
  if (!zones) known.set(expression, (zones = findZones(expression)));
  return zones;
}

/** The value by the first zone that holds the point, if one does. */
export function valueInZone(zones: readonly Zone[], x: number, t: number): number | undefined {
  for (const { variable, from, to, root, tape, written } of zones) {
    const v = variable === 'x' ? x : t;
    if (!(from <= v && v <= to)) continue;
    computeTape(tape, x, t);
    // The exact value is in this enclosure, so moving into it does no harm. It helps where the
    // other variable makes the formula too steep for Gauss's rule.
    encloseTape(written.tape, { x0: x, x1: x, t0: t, t1: t });
    const { lower, upper } = written.root;
    return isUndefined(written.root) ? root.value : clamp(root.value, lower, upper);
  }
  return undefined;
}

function findZones(expression: Expression): Zone[] {
  const { written, byPlace } = compileForms(expression);
  const withinTables = nodesOf(expression).flatMap((node) => {
    const xs = node.kind === 'table' ? node.table.xs : [];
    return xs.slice(-1).map((last) => xs[0] + ELSEWHERE * (last - xs[0]));
  });
  return [...byPlace].flatMap(([place, root]) => {
    const [form, asWritten] = [formOf(root), formOf(written)];
    let narrow: Zone | undefined;
    for (const other of new Set([...SCALES.map((scale) => scale * ELSEWHERE), ...withinTables])) {
      const zone = zoneAround(place, form, asWritten, other);
      if (zone && zone.to > place.at.upper) return zone;
      narrow ??= zone;
    }
    return narrow ?? [];
  });
}

function zoneAround(
  { variable, at }: Place,
  form: Form,
  written: Form,
  other: number,
): Zone | undefined {
  const elsewhere = { x0: other, x1: other, t0: other, t1: other };
  const errorAt = ({ root, tape }: Form, distance: number): number =>
    Math.min(
      ...[at.value - distance, at.value + distance].map((v) => {
        encloseTape(tape, slice(elsewhere, variable, v, v));
        boundErrorsAtExactPoints(tape);
        return root.error;
      }),
    );
  if (errorAt(form, 0) === Infinity) return undefined;
  let radius = 0;
  for (const next of RADII.filter((r) => r > 2 * Number.EPSILON * Math.abs(at.value))) {
    if (!(ADVANTAGE * errorAt(form, next) < errorAt(written, next))) break;
    radius = next;
  }
  return { ...form, written, variable, from: at.lower - radius, to: at.upper + radius };
}

function formOf(root: TapeNode): Form {
  return { root, tape: tapeOf(root) };
}
