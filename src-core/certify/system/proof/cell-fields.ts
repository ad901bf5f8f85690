import { multiply } from '../../../numerics/matrix.ts';
import { combine, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { LOCAL_SIZE } from '../../models/basis.ts';
import { sizesOn } from '../../models/local-operator.ts';
import { SUM_ROUNDING, UNDERFLOW } from '../../models/rounding.ts';
import type { Frame } from '../companion/sites.ts';
import { fieldScale, fieldSeries } from '../companion/stencil.ts';
import type { Inputs } from '../models/composition.ts';
import { FIELD_KINDS, fieldOf, kindOf, unknownOf } from '../models/fields.ts';
import { Patch } from '../models/patch.ts';

/**
 * For each site, the patch of every value and of each other field that its form holds. The function
 * is defined by `levels`, its Legendre coefficients in time. `pushes` are taken off its rates.
 */
export function fieldPatches(
  frame: Frame,
  levels: readonly Vector[],
  pushes?: readonly number[],
): Inputs[] {
  const { unknowns, elements, start, end } = frame;
  const rates = levels.slice(1).map((_, k) => {
    const rate = zeros(levels[0].length);
    for (let j = k + 1; j < levels.length; j += 2) combine(rate, 1, rate, 2 * k + 1, levels[j]);
    return rate;
  });

  const patchOn = (e: number, field: number): Patch => {
    const [kind, i] = [kindOf(field), unknownOf(field)];
    const at = (e * unknowns + i) * LOCAL_SIZE;
    const stored = kind === 'rate' ? rates : levels;
    const series = zeros(stored.length * LOCAL_SIZE);
    const map = fieldSeries(LOCAL_SIZE)[kind];
    stored.forEach((each, row) => multiply(map, each, at, series, row * LOCAL_SIZE));
    const scale = fieldScale(kind, elements[e].width, end - start);
    combine(series, scale, series);

    const push = kind === 'rate' ? (pushes?.[i] ?? 0) : 0;
    series[0] -= push;
    const terms =
      kind === 'rate'
        ? levels.reduce((all, each, j) => all + (sizesOn([each], at).value * j * (j + 1)) / 2, 0)
        : sizesOn(levels, at)[kind === 'quotient' ? 'curvature' : kind];
    const rounding = SUM_ROUNDING * (scale * terms + push) + UNDERFLOW;
    return new Patch(series, LOCAL_SIZE, { inSpace: 0, inTime: 0, rounding });
  };

  const values = frame.system.equations.map((_, i) => fieldOf(i, 'value'));
  const inside = elements.map((): Patch[] => []);
  return frame.sites.map(({ form, e, side }) => {
    const inputs = new Array<Patch | undefined>(FIELD_KINDS.length * unknowns).fill(undefined);
    for (const field of [...values, ...form.fields]) {
      const patch = (inside[e][field] ??= patchOn(e, field));
      inputs[field] ??= side === 0 ? patch : patch.atEdge(side);
    }
    return inputs;
  });
}

export function valuePatch(inputs: Inputs, unknown: number): Patch {
  return inputs[fieldOf(unknown, 'value')] as Patch;
}
