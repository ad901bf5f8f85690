import { magnitude } from '../../../formula/enclosure/interval.ts';
import { combine, sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { INNER_SIZE, LOCAL_SIZE } from '../../models/basis.ts';
import type { ErrorParts } from '../../models/blame.ts';
import { TERM_ROUNDING, UNDERFLOW } from '../../models/rounding.ts';
import type { Chord } from '../companion/equations.ts';
import type { Frame, Site } from '../companion/sites.ts';
import { compose, type Inputs, operandsOf } from '../models/composition.ts';
import { CELL_GRID, EDGE_GRID, type Grid, Patch } from '../models/patch.ts';
import { fieldPatches } from './cell-fields.ts';

// What Ũ and the shape leave over on one slab: §5.2 of the proof, docs/nonlinear.md.

/** A form's values on a cell or along a vertex. The parts sum to a bound on their magnitude. */
export interface Defect extends ErrorParts {
  readonly least: number;
}

/** A function on a slab, with what a form makes of it. */
export interface Measured {
  readonly frame: Frame;
  readonly levels: readonly Vector[];
  /** By site. */
  readonly fields: readonly Inputs[];
  /** By element or by vertex, and then by unknown. */
  readonly inside: readonly (readonly Defect[])[];
  readonly atVertices: readonly (readonly Defect[])[];
}

export function measureSolution(frame: Frame, levels: readonly Vector[]): Measured {
  const fields = fieldPatches(frame, levels);
  const results = frame.sites.map((site, s) => {
    const { parted, pairs } = site.form;
    return compose(parted, fields[s].concat(site.dataOf(parted)), gridOf(site), pairs);
  });
  return { frame, levels, fields, ...defectsOf(frame, results) };
}

/** Applies the comparison operator along Ũ to the shape, with `pushes` taken off its rates. */
export function measureShape(
  solution: Measured,
  levels: readonly Vector[],
  chords: readonly (readonly (Chord | undefined)[])[],
  pushes: readonly number[],
): Measured {
  const { frame } = solution;
  const fields = fieldPatches(frame, levels, pushes);
  const results = frame.sites.map((site, s) => {
    const { comparison, pairs } = site.form;
    const constants = chords[s].flatMap((chord) =>
      [chord?.sigma, chord?.eta].map((each) => (each === undefined ? each : Patch.constant(each))),
    );
    const inputs = solution.fields[s].concat(fields[s], constants, site.dataOf(comparison));
    return compose(comparison, inputs, gridOf(site), pairs);
  });
  return { frame, levels, fields, ...defectsOf(frame, results) };
}

/**
 * By site and by term, a chord for each coefficient of another unknown. As |c| is convex, it lies
 * below its chord over the range of c, which is |c| itself wherever c keeps its sign.
 */
export function chordsOf({ frame, fields }: Measured): (Chord | undefined)[][] {
  return frame.sites.map((site, s) => {
    const { terms, coefficients } = site.form;
    if (frame.unknowns === 1) return terms.map(() => undefined);
    const inputs = fields[s].concat(site.dataOf(coefficients));
    const ranges = coefficients.enclose(operandsOf(inputs, () => 0)).map((range) => ({ ...range }));
    const open = terms.flatMap(({ row, unknown }, k) =>
      unknown !== row && ranges[k].lower < 0 && ranges[k].upper > 0 ? k : [],
    );
    const closer =
      open.length > 0
        ? compose(
            coefficients,
            inputs,
            gridOf(site),
            open.map((k) => [k]),
          )
        : [];
    closer.forEach(({ range }, n) => {
      const own = ranges[open[n]];
      [own.lower, own.upper] = [Math.max(own.lower, range.lower), Math.min(own.upper, range.upper)];
    });
    return terms.map(({ row, unknown }, k) => {
      const { lower, upper } = ranges[k];
      if (unknown === row) return undefined;
      if (lower >= 0 || upper <= 0) return { sigma: lower >= 0 ? 1 : -1, eta: 0 };
      const sigma = (upper + lower) / (upper - lower);
      const eta = Math.max((1 - sigma) * upper, -(1 + sigma) * lower);
      return { sigma, eta: eta + TERM_ROUNDING * magnitude(ranges[k]) };
    });
  });
}

function gridOf({ side }: Site): Grid {
  return side === 0 ? CELL_GRID : EDGE_GRID;
}

function defectsOf(
  { system, elements, vertices }: Frame,
  results: readonly (readonly Patch[])[],
): Pick<Measured, 'inside' | 'atVertices'> {
  return {
    inside: elements.map((_, e) =>
      results[3 * e].map((patch, i) =>
        defectOf(patch, system.diffuses[i] ? INNER_SIZE : LOCAL_SIZE),
      ),
    ),
    atVertices: vertices.map(([first, second]) =>
      results[first].map((patch, i) =>
        defectOf(second === undefined ? patch : sumOf(patch, results[second][i]), 1),
      ),
    ),
  };
}

/** The method solves for the leading `modes` in x, so what they hold is due to the step. */
function defectOf({ series, columns, rows, error, size, gap }: Patch, modes: number): Defect {
  let inSpace = 0;
  for (let i = 0; i < rows; i++)
    inSpace += sumOfMagnitudes(series, i * columns + modes, (i + 1) * columns);
  return {
    inSpace: inSpace + error.inSpace,
    inTime: Math.max(0, size - inSpace) + error.inTime,
    rounding: error.rounding + UNDERFLOW,
    least: series[0] - sumOfMagnitudes(series, 1) - gap - UNDERFLOW,
  };
}

function sumOf(a: Patch, b: Patch): Patch {
  return new Patch(combine(zeros(a.rows), 1, a.series, 1, b.series), 1, {
    inSpace: a.error.inSpace + b.error.inSpace,
    inTime: a.error.inTime + b.error.inTime,
    rounding: a.error.rounding + b.error.rounding,
  });
}
