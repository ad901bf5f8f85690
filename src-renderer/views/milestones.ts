// The two times that a run may single out: where its proof ends, and where its solution does.
import type { BreakdownKind } from '../../src-core/breakdown.ts';
import { briefDown } from '../../src-core/outputs/wording.ts';
import type { ChartSpec, Marker } from '../charts/spec.ts';
import { decimal } from '../format.ts';
import type { PackedResult } from '../worker/packed.ts';

export const BREAKDOWN_LABELS: Record<BreakdownKind, string> = {
  'blow-up': 'Blow-up',
  'not-parabolic': 'Not parabolic',
  undefined: 'Undefined',
  stalled: 'Stalled',
};

/** Marks them on a chart against time. The axis stops short of a breakdown, so its end is marked. */
export function withMilestones(spec: ChartSpec, result: PackedResult): ChartSpec {
  const { bound, breakdown, mesh, steps } = result;
  const markers: Marker[] = [];
  if (bound.guaranteedUntil) {
    const label = `guaranteed until t = ${briefDown(bound.guaranteedUntil)}`;
    markers.push({ axis: 'x', at: bound.guaranteedUntil, label, colour: 'green', dashed: true });
  }
  if (breakdown) {
    const label = `${BREAKDOWN_LABELS[breakdown.kind].toLowerCase()} near t = ${decimal(breakdown.t)} →`;
    markers.push({ axis: 'x', at: mesh[steps], label, colour: 'vermilion' });
  }
  return markers.length > 0 ? { ...spec, markers: [...(spec.markers ?? []), ...markers] } : spec;
}

/** Marks the place of a breakdown on a chart against the coordinate. */
export function placeMarkers({ breakdown }: Pick<PackedResult, 'breakdown'>): Marker[] {
  if (!breakdown) return [];
  const label = BREAKDOWN_LABELS[breakdown.kind].toLowerCase();
  return [{ axis: 'x', at: breakdown.x, label, colour: 'vermilion', dashed: true }];
}
