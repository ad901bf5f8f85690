import type { SolutionOptions } from '../../certify/certify.ts';
import { certifyRectangle } from '../../certify/rectangle/certify-rectangle.ts';
import { estimateRectangle } from '../../certify/rectangle/estimate/estimate-rectangle.ts';
import type { RectangleGoal, RectangleRecord } from '../../certify/rectangle/record.ts';
import { checkBreaks, checkInitialData } from '../../certify/rectangle/steering/size-limit.ts';
import { SurfaceHistory } from '../../certify/rectangle/surface-history.ts';
import { Schedule } from '../../certify/schedule.ts';
import { SolutionHistory, standingOf } from '../../certify/solution-history.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import type { Bracket } from '../../numerics/piecewise-polynomial.ts';
import type { Surface } from '../../numerics/surface.ts';
import { surfaceDistance, surfaceMagnitude, surfaceNorm } from '../../numerics/surface-extremes.ts';
import { sampleSurface } from '../../numerics/surface-map.ts';
import type { Point } from '../../numerics/tile.ts';
import { clamp, tabulate } from '../../numerics/vector.ts';
import { encloseRectangleOutputs } from '../../outputs/rectangle/enclose-rectangle-outputs.ts';
import type { Pacer } from '../../pacer.ts';
import type { Theory } from '../../paper/inputs.ts';
import { rectangleTheory } from '../../paper/rectangle/theory.ts';
import type { Breaks } from '../../problem/breaks.ts';
import type { Problem } from '../../problem/problem.ts';
import { type RectangleData, rectangleData, type Spot } from '../../problem/rectangle/data.ts';
import type { Grid, OutputEnclosure } from '../../result.ts';
import { type RectangleSpace, rectangleSpace } from '../../space/rectangle/rectangle-space.ts';
import { includeNodes } from '../mesh.ts';
import { askedInstants, type CheckedSettings } from '../settings.ts';
import { equallySpaced, largestFinite, samplesOf } from '../spacing.ts';
import type { Candidate, Geometry, Shape, Unfollowed } from './geometry.ts';
import { dataSizes, planeValues } from './rectangle-sizes.ts';
import { meshOfDegree, spacesFor } from './rectangle-spaces.ts';

type RectangleSolution = SolutionHistory<Surface, SurfaceHistory>;

/** The cells along a side of a square snapshot or field, unless `samples` is given. */
const PICTURE_CELLS = 80;
/** A long plate has as many in all, with up to this many times more along it, and as many times fewer across. */
const MOST_STRETCH = 2.5;
const SIZE_SLACK = 1e-3;

export class RectangleGeometry implements Geometry<Surface, Point, SurfaceHistory> {
  readonly breaks: Breaks;
  readonly spots: readonly Spot[];
  readonly grid: Required<Grid>;
  readonly fieldTimes: readonly number[];
  private readonly data: RectangleData;

  constructor(
    private readonly problem: Problem,
    private readonly settings: CheckedSettings,
  ) {
    const { field, times } = settings;
    this.data = rectangleData(problem);
    checkBreaks(this.data);
    this.breaks = this.data.breaks.t;
    this.spots = this.data.spots;
    this.grid = gridOf(this.data, settings.samples);
    // A picture shows one time, so the listed ones are among them unless they are the more.
    const even = field ? equallySpaced([0, problem.finalTime], field) : [];
    this.fieldTimes = times.length <= even.length ? includeNodes(even, times) : even;
  }

  theory(): Theory {
    return rectangleTheory(this.problem, this.settings);
  }

  unfollowed(): Unfollowed | undefined {
    return this.data.curvedJump
      ? { cause: 'The data jump along a curve or a moving line', remedy: 'tanh' }
      : undefined;
  }

  checkSize(options: SolutionOptions): void {
    checkInitialData(this.goalOf(options));
  }

  async certify(options: SolutionOptions, pacer: Pacer): Promise<RectangleSolution> {
    const goal = this.goalOf(options);
    return solutionOf(await certifyRectangle(goal, pacer), goal, options.weights);
  }

  async estimate(options: SolutionOptions, pacer: Pacer): Promise<RectangleSolution> {
    const goal = this.goalOf(options);
    const slabs = await estimateRectangle(goal, pacer);
    return solutionOf({ slabs, provedUntil: 0, assumptions: [] }, goal, options.weights);
  }

  spaceOfDegree(degree: number, weights?: readonly number[]): RectangleSpace {
    return rectangleSpace(this.data, meshOfDegree(this.data, degree), weights);
  }

  spacesFor(history: RectangleSolution, allowed: number): Iterable<Candidate<Surface, Point>> {
    return spacesFor(this.data, history, askedInstants(this.settings, history), allowed);
  }

  distance(p: Surface, q: Surface): Bracket {
    return surfaceDistance(p, q, this.spots);
  }

  maximum(p: Surface): number {
    return surfaceNorm(p, SIZE_SLACK, this.spots).lower;
  }

  magnitude(p: Surface): number {
    return surfaceMagnitude(p, this.spots);
  }

  guessSizes(): number[] {
    return dataSizes(this.data);
  }

  initialSize(unknown: number, { x, y }: Surface): number {
    const { initial } = this.data.rectangle.equations[unknown];
    return largestFinite(
      planeValues(this.data, initial, [samplesOf(x.edges), samplesOf(y.edges)], 0),
    );
  }

  values(profile: Surface): number[] {
    const values = sampleSurface(profile, this.grid.x, this.grid.y);
    return tabulate(values.length, (at) => values[at]);
  }

  typedValues(unknown: number, key: 'initial' | 'exact', t: number): number[] | undefined {
    const formula = this.data.rectangle.equations[unknown][key];
    return formula && planeValues(this.data, formula, [this.grid.x, this.grid.y], t);
  }

  coordinates([x, y]: Point): { x: number; y: number } {
    return { x, y };
  }

  shape(profiles: readonly Surface[]): Shape {
    const [{ x, y }] = profiles;
    return {
      elements: x.degrees.length * y.degrees.length,
      degree: Math.max(...x.degrees, ...y.degrees),
      unknowns: profiles.length * x.size * y.size,
      edges: { x: [...x.edges], y: [...y.edges] },
    };
  }

  outputs(history: RectangleSolution, pacer: Pacer): Promise<Record<string, OutputEnclosure>> {
    const { outputs, times } = this.settings;
    const { unknowns, provedUntil } = history;
    return encloseRectangleOutputs(outputs, this.data, unknowns, provedUntil, times, pacer);
  }

  private goalOf({ target, weights, coverage, slack }: SolutionOptions): RectangleGoal {
    const { data } = this;
    const targets = weights.map((weight) => target / weight);
    return { data, schedule: new Schedule(data, coverage), targets, slack };
  }
}

function solutionOf(
  record: RectangleRecord,
  goal: RectangleGoal,
  weights: readonly number[],
): RectangleSolution {
  const { slabs } = record;
  const { provedUntil, assumptions } = standingOf(record);
  const unknowns = weights.map(
    (_, i) => new SurfaceHistory(goal.schedule, slabs, i, assumptions, goal.data.spots),
  );
  const stages = Math.max(...slabs.map((slab) => slab.unknowns[0].length - 1));
  return new SolutionHistory(unknowns, weights, provedUntil, stages);
}

function gridOf({ rectangle: { extent } }: RectangleData, samples?: number): Required<Grid> {
  if (samples && samples ** 2 > LIMITS.samples) {
    const most = Math.floor(Math.sqrt(LIMITS.samples));
    throw new InputError(
      'samples',
      `${samples} by ${samples} points are past the limit of ${most} by ${most}`,
    );
  }
  const [width, height] = extent.map(([from, to]) => to - from);
  const stretch = clamp(Math.sqrt(width / height), 1 / MOST_STRETCH, MOST_STRETCH);
  // With an even number of cells, the middle is one of the points.
  const [x, y] = [stretch, 1 / stretch].map((factor, direction) =>
    equallySpaced(extent[direction], samples ?? 2 * Math.round((factor * PICTURE_CELLS) / 2) + 1),
  );
  return { x, y };
}
