import { fromSeries, LOCAL_SIZE } from '../../../src-core/certify/models/basis.ts';
import { interpolation } from '../../../src-core/certify/models/interpolation.ts';
import { Frame } from '../../../src-core/certify/system/companion/sites.ts';
import { SystemElement } from '../../../src-core/certify/system/models/data-patches.ts';
import { ModelledSystem } from '../../../src-core/certify/system/models/modelled-system.ts';
import { SystemBarrier } from '../../../src-core/certify/system/proof/barrier.ts';
import {
  chordsOf,
  measureShape,
  measureSolution,
} from '../../../src-core/certify/system/proof/defects.ts';
import { recordUnknowns } from '../../../src-core/certify/system/proof/recorded-slab.ts';
import { zonesOf } from '../../../src-core/certify/system/proof/rough-part.ts';
import { locateBreaks } from '../../../src-core/problem/breaks.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';

// An adapted companion is so far inside its bound that a missing term would not show. These tools
// put a poor one in its place, whose error is known.

export const INSULATED = { left: 'u_x = 0', right: 'u_x = 0' };

export function systemOf(file) {
  const defaults = { domain: [0, 1], finalTime: 1, initial: 0, boundary: INSULATED };
  const problem = buildProblem({ ...defaults, ...file });
  return new ModelledSystem(problem, locateBreaks(problem));
}

function seriesOf(f, from, to, count) {
  const { nodes, toLegendre } = interpolation(count);
  const samples = nodes.map((node) => f((from + to + node * (to - from)) / 2));
  const series = new Float64Array(count);
  toLegendre.apply(samples, 0, series);
  return series.map((term) => (Math.abs(term) > 1e-14 * Math.abs(samples[0]) ? term : 0));
}

/** The coefficients in time of functions of x and t, one for each unknown, on a frame. */
function levelsOf(functions, { elements, start, end }) {
  const at = (t) =>
    elements.flatMap(({ left, right }) =>
      functions.flatMap((f) => {
        const series = seriesOf((x) => f(x, t), left, right, LOCAL_SIZE);
        return [...fromSeries(series, f(left, t), f(right, t))];
      }),
    );
  const known = new Map();
  const entry = (t, k) => known.set(t, known.get(t) ?? at(t)).get(t)[k];
  const columns = at(start).map((_, k) => seriesOf((t) => entry(t, k), start, end, 9));
  return columns[0].reduce(
    (all, _, row) => [...all, Float64Array.from(columns, (each) => each[row])],
    [],
  );
}

/**
 * One slab's evidence for a given Ũ and shape, by default 0 and 1. `changes(e)` gives those of Ũ and
 * then of the shape on an element, and `isRough(e)` sends its loads to p.
 */
export function evidenceFor(system, start, end, options = {}) {
  const each = (f) => system.equations.map(() => f);
  const { edges = system.problem.domain, changes = () => [], isRough = () => false } = options;
  const { companion = each(() => 0), shape = each(() => 1), pushes = each(0) } = options;
  const elements = edges.slice(1).map((right, e) => new SystemElement(edges[e], right));
  const frame = new Frame(system, elements, start, end);
  const solution = measureSolution(frame, levelsOf(companion, frame));
  const changesFrom = (first) =>
    elements.map((_, e) => companion.map((_, i) => changes(e)[first + i] ?? 0));
  const zones = zonesOf(system);
  return {
    changes: changesFrom(0),
    shapeChanges: changesFrom(companion.length),
    solution,
    shape: measureShape(solution, levelsOf(shape, frame), chordsOf(solution), pushes),
    pushes,
    zones: elements.map((element, e) => zones.map((of) => (isRough(e) ? of(element) : undefined))),
  };
}

/** Each unknown's bound at the final time, or why there is none. Only the first slab has changes. */
export function boundFor(file, { steps = 1, mesh = undefined, rate = 0, ...options } = {}) {
  const system = systemOf(file);
  const { finalTime } = system.problem;
  const times = mesh ?? Array.from({ length: steps + 1 }, (_, j) => (finalTime * j) / steps);
  const barrier = new SystemBarrier(system);
  let radii;
  for (let j = 1; j < times.length; j++) {
    const own = j === 1 ? options : { ...options, changes: undefined, ...options.later };
    const evidence = evidenceFor(system, times[j - 1], times[j], own);
    const found = barrier.advance(
      evidence,
      system.equations.map(() => rate),
    );
    if (typeof found === 'string') return found;
    radii = recordUnknowns(evidence, found).map(({ finalRadius }) => finalRadius);
  }
  return radii;
}
