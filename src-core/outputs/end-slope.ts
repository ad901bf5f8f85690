import type { Span } from '../certify/history.ts';
import { above, below } from '../formula/enclosure/directed.ts';
import { SAME_INSTANT } from '../formula/enclosure/encloser.ts';
import { divide, type Interval, multiply, subtract } from '../formula/enclosure/interval.ts';
import { Curve } from './curve.ts';
import type { DataRanges, End } from './data-ranges.ts';
import { negated } from './piece.ts';

// The slopes that an end's own condition gives: §5 of docs/outputs.md.

/** Encloses a function of t over a span, with the output's convention for an instant at a jump. */
export type OverTime = (curve: Curve, span: Span) => Interval;

/** Empirical: the share of the radius on which the data are sought to be bounded at a centre. */
const CORE_SHARE = 2 ** -20;

/** At a flux end a ∂ₙu + αu = g gives the slope from the value `u`. */
export function slopeAtFluxEnd(
  data: DataRanges,
  end: End,
  overTime: OverTime,
): (span: Span, u: Interval) => Interval {
  const diffusion = diffusionAt(data, end, overTime);
  return (span, u) => {
    const slope = { lower: NaN, upper: NaN };
    multiply(slope, overTime(end.alpha, span), u);
    subtract(slope, overTime(end.value, span), slope);
    divide(slope, slope, diffusion(span));
    return end.inward < 0 ? slope : negated(slope);
  };
}

/** Encloses the limit of a from inside. */
function diffusionAt(
  { diffusion, region, finalTime }: DataRanges,
  { x, inward }: End,
  overTime: OverTime,
): (span: Span) => Interval {
  const { uses } = diffusion.datum.formula;
  if (!uses.t) {
    const limit = new Curve(diffusion.datum, region.ends, 'x').limit(x, inward);
    return () => limit;
  }
  if (!uses.x) {
    const curve = new Curve(diffusion.datum, [0, finalTime], 't');
    return (span) => overTime(curve, span);
  }
  const beside: Span = inward > 0 ? [x, above(x)] : [below(x), x];
  return ([from, to]) => diffusion.range(beside, [Math.min(from, to * (1 - SAME_INSTANT)), to]);
}

/** Whether the slope at a centre is 0 over a span. A term such as u/r would leave a cusp. */
export function isLevelAtCentre(data: DataRanges, [from, to]: Span): boolean {
  const core: Span = [0, CORE_SHARE * data.region.length];
  const lately: Span = [Math.min(from, to * (1 - SAME_INSTANT)), to];
  const { capacity, diffusion, convection, reaction, source } = data;
  return (
    [capacity, diffusion].every((field) => field.positiveRange(core, lately).lower > 0) &&
    [capacity, convection, reaction, source].every((field) => field.size(core, lately) < Infinity)
  );
}
