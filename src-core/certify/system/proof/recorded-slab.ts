import { multiply } from '../../../numerics/matrix.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { basisMatrices, LOCAL_SIZE } from '../../models/basis.ts';
import { sizesOn } from '../../models/local-operator.ts';
import { TERM_ROUNDING } from '../../models/rounding.ts';
import type { RecordedUnknown } from '../record.ts';
import type { SlabBarrier } from './barrier.ts';
import { valuePatch } from './cell-fields.ts';
import type { SlabEvidence } from './evidence.ts';
import { Patch } from '../models/patch.ts';

/** Each unknown over a slab, with the largest value of its barrier m·w + p. */
export function recordUnknowns(
  { solution, shape }: SlabEvidence,
  { amplitude, rough, finalRough }: SlabBarrier,
): RecordedUnknown[] {
  const { frame, levels } = solution;
  const { elements, unknowns } = frame;
  const edges = [elements[0].left, ...elements.map(({ right }) => right)];
  const { chebyshev } = basisMatrices(LOCAL_SIZE);
  return rough.map((_, i) => {
    const place = (e: number): number => (e * unknowns + i) * LOCAL_SIZE;
    const coefficients = levels.map((level) => {
      const all = new Float64Array(elements.length * LOCAL_SIZE);
      const pieces = elements.map((_, e) => {
        multiply(chebyshev, level, place(e), all, e * LOCAL_SIZE);
        return all.subarray(e * LOCAL_SIZE, (e + 1) * LOCAL_SIZE);
      });
      return { edges, pieces };
    });

    let [offset, most, final] = [0, 0, 0];
    elements.forEach(({ left, right, width }, e) => {
      const { value, slope } = sizesOn(levels, place(e));
      const reach = Math.max(Math.abs(left), Math.abs(right)) / width;
      offset = Math.max(offset, TERM_ROUNDING * (LOCAL_SIZE * value + 4 * reach * slope));
      const w = valuePatch(shape.fields[3 * e], i);
      most = Math.max(most, w.range.upper);
      final = Math.max(final, atEnd(w).range.upper);
    });
    return {
      coefficients,
      radius: Math.max(amplitude.start, amplitude.end) * most + rough[i] + offset,
      finalRadius: amplitude.end * Math.min(most, final) + finalRough[i] + offset,
    };
  });
}

function atEnd({ series, columns, error, sampling }: Patch): Patch {
  const last = zeros(columns);
  series.forEach((term, at) => (last[at % columns] += term));
  return new Patch(last, columns, { ...error, rounding: error.rounding + sampling });
}
