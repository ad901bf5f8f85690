import type { Span } from '../../certify/history.ts';
import { above, below } from '../../formula/enclosure/directed.ts';
import { divide, type Interval, multiply, subtract } from '../../formula/enclosure/interval.ts';
import { inputsOf } from '../../formula/inputs.ts';
import { Curve } from '../curve.ts';
import type { DataRanges, End } from './data-ranges.ts';
import type { Field } from './field.ts';
import { negated } from '../piece.ts';
import { lately } from '../reader.ts';

// The slopes that an end's own condition gives: §5 of docs/outputs.md.

/** Encloses a function of t over a span, with the output's convention for an instant at a jump. */
export type OverTime = (curve: Curve, span: Span) => Interval;

/** Empirical: the share of the radius on which the data are sought to be bounded at a centre. */
const CORE_SHARE = 2 ** -20;

/** The inputs that the condition at a flux end holds. */
export function heldAtFluxEnd({ diffusion, flux }: DataRanges, { value }: End): number[] {
  return [...new Set([...value.held, ...heldBy([diffusion, flux])])];
}

/**
 * At a flux end (a u_x + q)·n + αu = g gives the slope from the value `u`, and from the inputs of
 * `data` as they are at each call.
 */
export function slopeAtFluxEnd(
  data: DataRanges,
  end: End,
  overTime: OverTime,
): (span: Span, u: Interval) => Interval {
  const [diffusion, flux] = [data.diffusion, data.flux].map((field) =>
    limitAt(field, data, end, overTime),
  );
  return (span, u) => {
    const outward = { lower: NaN, upper: NaN };
    multiply(outward, overTime(end.alpha, span), u);
    subtract(outward, overTime(end.value, span), outward);
    const slope = end.inward < 0 ? outward : negated(outward);
    subtract(slope, slope, flux(span));
    divide(slope, slope, diffusion(span));
    return slope;
  };
}

/** Encloses the limit of a coefficient from inside. */
function limitAt(
  field: Field,
  { region, finalTime, inputs }: DataRanges,
  { x, inward }: End,
  overTime: OverTime,
): (span: Span) => Interval {
  const { datum } = field;
  if (!datum.formula.uses.t) {
    const curve = new Curve(datum, region.ends, 'x', inputs);
    return () => curve.limit(x, inward);
  }
  if (!datum.formula.uses.x) {
    const curve = new Curve(datum, [0, finalTime], 't', inputs);
    return (span) => overTime(curve, span);
  }
  const beside: Span = inward > 0 ? [x, above(x)] : [below(x), x];
  return (span) => field.range(beside, lately(span));
}

export function coreOf({ region }: DataRanges): Span {
  return [0, CORE_SHARE * region.length];
}

/** The inputs that `isLevelAtCentre` reads. */
export function heldAtCentre({ capacity, diffusion, flux, source }: DataRanges): number[] {
  return heldBy([capacity, diffusion, flux, source]);
}

/**
 * Whether the slope at a centre is 0 over a span. A term such as u/r would leave a cusp. The inputs
 * of `data` must hold their ranges on the core.
 */
export function isLevelAtCentre(data: DataRanges, span: Span): boolean {
  const [core, time] = [coreOf(data), lately(span)];
  const { capacity, diffusion, flux, convection, reaction, source } = data;
  return (
    [capacity, diffusion].every((field) => field.positiveRange(core, time).lower > 0) &&
    [capacity, convection, reaction, source].every((field) => field.size(core, time) < Infinity) &&
    flux.size([0, 0], time) === 0 &&
    flux.steepness(core, time, 'x') < Infinity
  );
}

function heldBy(fields: readonly Field[]): number[] {
  return [...new Set(fields.flatMap(({ datum }) => inputsOf(datum.formula.expression)))];
}
