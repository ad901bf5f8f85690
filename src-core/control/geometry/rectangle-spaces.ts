import type { SolutionHistory } from '../../certify/solution-history.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import { Partition, type Surface, type TensorMesh } from '../../numerics/surface.ts';
import type { Point } from '../../numerics/tile.ts';
import { lastAtMost } from '../../numerics/vector.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import { type RectangleSpace, rectangleSpace } from '../../space/rectangle/rectangle-space.ts';
import { samplesOf, thinned } from '../spacing.ts';
import { fitMesh, type Wanted } from './fit-mesh.ts';
import type { Candidate } from './geometry.ts';

// Empirical: they affect the size of a space, never a bound.
/** A degree is predicted to suffice if the terms past it are this share of the allowed error. */
const TRUNCATION_SHARE = 0.25;
/** An error at a time that was not asked for has partly faded by the next that was. */
const FADING = 8;
/** The first mesh also fits the times that are this share of the way from a jump to an instant asked for. */
const LASTING_SHARE = 0.25;
/** It is fitted to this many instants that were asked for, and as many others. */
const INSTANTS = 6;
/** Each refinement lowers the error and that share by this factor, and looks at more instants. */
const REFINEMENT = 6;
const MOST_REFINEMENTS = 4;
/** A mesh past the limit on unknowns has its error raised by that factor, up to this many times. */
const MOST_COARSENINGS = 12;

/** One element between each two breaks of the data. */
export function meshOfDegree(data: RectangleData, degree: number): TensorMesh {
  const [x, y] = (['x', 'y'] as const).map((axis, direction) => {
    const edges = data.breaks[axis].partition(...data.rectangle.extent[direction]);
    return new Partition(edges, edges.slice(1).fill(degree));
  });
  if (isAffordable({ x, y }, data)) return { x, y };
  const elements = `${x.degrees.length} by ${y.degrees.length} elements`;
  const detail = `${degree} on ${elements} is past the limit of ${LIMITS.rectangleUnknowns} unknowns`;
  throw new InputError('degree', detail);
}

export function* spacesFor(
  data: RectangleData,
  history: SolutionHistory<Surface>,
  instants: readonly number[],
  allowed: number,
): Generator<Candidate<Surface, Point>> {
  const { weights } = history;
  const wanted = (times: readonly number[], level: number, error: number): Wanted[] =>
    thinned(times, (level + 1) * INSTANTS).flatMap((t) =>
      history.at(t).map((surface, i) => ({ surface, error: error / weights[i] })),
    );
  for (let level = 0; level <= MOST_REFINEMENTS; level++) {
    const error = (TRUNCATION_SHARE * allowed) / REFINEMENT ** level;
    const others = lastingTimes(data, history.mesh, instants, LASTING_SHARE / REFINEMENT ** level);
    const meshFor = (least: number): TensorMesh =>
      fitMesh([...wanted(instants, level, least), ...wanted(others, level, FADING * least)], data);
    const mesh = meshFor(error);
    const space = (): RectangleSpace => {
      let cut = mesh;
      for (let k = 1; k <= MOST_COARSENINGS && !isAffordable(cut, data); k++)
        cut = meshFor(error * REFINEMENT ** k);
      return rectangleSpace(data, cut, weights);
    };
    yield { isAffordable: isAffordable(mesh, data), space };
  }
}

/** Times that are at least a share of the way from the start, or the last jump, to the next instant. */
function lastingTimes(
  { breaks }: RectangleData,
  mesh: readonly number[],
  instants: readonly number[],
  share: number,
): number[] {
  const starts = [0, ...breaks.t.list.filter(({ jump }) => jump).map(({ at }) => at)];
  return samplesOf(mesh).filter((t) => {
    const [start, next] = [starts[lastAtMost(starts, t)], instants[lastAtMost(instants, t) + 1]];
    return t - start >= share * (next - start);
  });
}

function isAffordable({ x, y }: TensorMesh, { rectangle }: RectangleData): boolean {
  return x.size * y.size * rectangle.equations.length <= LIMITS.rectangleUnknowns;
}
