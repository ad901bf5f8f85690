// Where the solution itself jumps: at a rough start, and wherever a Dirichlet value does.
import { isLiteral } from '../../formula/algebra/arithmetic.ts';
import type { Break } from '../../formula/enclosure/breaks.ts';
import { evaluateExpression, evaluateInPlane } from '../../formula/evaluate.ts';
import type { Formula } from '../../formula/expression.ts';
import {
  COORDINATES,
  DIRECTIONS,
  holdsUnknown,
  type PlaneVariable,
  variesWith,
} from '../../formula/plane.ts';
import { stateOf } from '../equation/system/start.ts';
import { interiorPoints } from '../samples.ts';
import { type PlaneBreaks, stretchesOf } from './breaks.ts';
import {
  type Block,
  type Field,
  fieldOf,
  type Grid,
  gridFor,
  jumpsAtSeam,
  noiseOf,
  type Point,
  pointsOf,
  SAMPLES,
  scaleOf,
  spanOf,
  staysOpen,
} from './jumps.ts';
import {
  isPeriodic,
  namesOf,
  type Pair,
  placeOfSide,
  type PlaneEquation,
  type Rectangle,
  SIDE_NAMES,
  type SideName,
} from './rectangle.ts';

/** A corner's values are compared at this many times, besides one between any two breaks. */
const CORNER_TIMES = 202;
/** Of the stretches between the breaks of a variable, at most about this many are sampled. */
const MOST_STRETCHES = 200;

/** Where the initial data miss a Dirichlet value. */
export interface Mismatch {
  readonly side: SideName;
  readonly at: Point;
  readonly initial: number;
  readonly asked: number;
}

/** A side with its Dirichlet value. */
interface Wall {
  readonly side: SideName;
  readonly formula: Formula;
  readonly value: Field;
  /** The points of the side at which it is tried. */
  readonly grid: Grid;
}

/** The jumps that the data of one unknown force on it. They are found by sampling. */
export class Discontinuities {
  private readonly block: Block;
  private readonly walls: readonly Wall[];
  private readonly initial: Field;
  private readonly noise: number;

  constructor(
    private readonly rectangle: Rectangle,
    finalTime: number,
    private readonly equation: PlaneEquation,
    private readonly breaksOf: (formula: Formula) => PlaneBreaks,
  ) {
    this.block = { extent: rectangle.extent, finalTime };
    this.initial = fieldOf(equation.initial);
    this.walls = SIDE_NAMES.flat()
      .filter((side) => equation.sides[side].type === 'dirichlet')
      .map((side) => this.wall(side));
    this.noise = Math.max(
      noiseOf(this.initial, gridFor([equation.initial.expression], this.block)),
      ...this.walls.map(({ formula, value }) =>
        noiseOf(value, gridFor([formula.expression], this.block)),
      ),
    );
  }

  /** What does not diffuse keeps its jumps as they are, and so changes smoothly in time. */
  get diffuses(): boolean {
    return !isLiteral(this.equation.diffusion[0].expression, 0);
  }

  /** Whether the initial data jump along a line parallel to a side. */
  startsWithJump(): boolean {
    const { initial } = this.equation;
    const grid = this.gridOf([initial]);
    return COORDINATES.some(
      (variable) => !this.jumpsOf(initial, this.initial, variable, grid).next().done,
    );
  }

  /** The periodic directions across which the initial data differ. */
  brokenSeams(): (0 | 1)[] {
    const { expression } = this.equation.initial;
    return DIRECTIONS.filter(
      (direction) =>
        isPeriodic(this.rectangle, direction) && jumpsAtSeam(expression, direction, this.block),
    );
  }

  /** For each Dirichlet side that the initial data miss, where they miss it most. */
  mismatches(): Mismatch[] {
    return this.walls.flatMap(({ side, formula, value }) => {
      const { direction, end } = placeOfSide(side);
      const across = COORDINATES[direction];
      const grid = {
        ...this.gridOf([formula, this.equation.initial]),
        [across]: [this.block.extent[direction][end]],
        t: [0],
      };
      const valuesAt = (point: Point, share: number): number[] => [
        this.initial(this.moved(point, across, end === 0 ? share : -share)),
        value(this.moved(point, 't', share)),
      ];
      const gap = ([initial, asked]: number[]): number => Math.abs(initial - asked);
      const missed = [...pointsOf(grid)].filter((point) =>
        staysOpen((share) => gap(valuesAt(point, share)), this.noise),
      );
      const found = missed.map((at) => {
        const [initial, asked] = valuesAt(at, Number.EPSILON);
        return { side, at, initial, asked };
      });
      return found
        .toSorted((a, b) => gap([b.initial, b.asked]) - gap([a.initial, a.asked]))
        .slice(0, 1);
    });
  }

  /** The times within (0, T) at which a Dirichlet value jumps. */
  jumpTimes(): number[] {
    return this.walls.flatMap(({ formula, value, grid }) => [
      ...this.jumpsOf(formula, value, 't', grid),
    ]);
  }

  /** Where the Dirichlet values jump: along a side, at a corner, or where a side's two ends are joined. */
  spots(): Pair<number>[] {
    const { extent } = this.block;
    const onSides = this.walls.flatMap(({ side, formula, value, grid }) => {
      const { direction, end } = placeOfSide(side);
      const along = direction === 0 ? 1 : 0;
      const isTorn =
        isPeriodic(this.rectangle, along) && jumpsAtSeam(formula.expression, along, this.block);
      const places = [
        ...this.jumpsOf(formula, value, COORDINATES[along], grid),
        ...(isTorn ? extent[along] : []),
      ];
      return places.map((at): Pair<number> =>
        direction === 0 ? [extent[0][end], at] : [at, extent[1][end]],
      );
    });
    const [upright, level] = DIRECTIONS.map((direction) =>
      this.walls.filter(({ side }) => placeOfSide(side).direction === direction),
    );
    return [
      ...upright.flatMap((first) => level.flatMap((second) => this.cornerSpot(first, second))),
      ...onSides,
    ];
  }

  private cornerSpot(upright: Wall, level: Wall): Pair<number>[] {
    const ends = [upright, level].map(({ side }) => placeOfSide(side).end);
    const [x, y] = ends.map((end, direction) => this.block.extent[direction][end]);
    const [inwardX, inwardY] = ends.map((end) => (end === 0 ? 1 : -1));
    const differs = (t: number): boolean =>
      staysOpen(
        (share) =>
          upright.value(this.moved({ x, y, t }, 'y', inwardY * share)) -
          level.value(this.moved({ x, y, t }, 'x', inwardX * share)),
        this.noise,
      );
    return this.samplesAlong('t', [upright.formula, level.formula], CORNER_TIMES).some(differs)
      ? [[x, y]]
      : [];
  }

  /** The inner breaks of a variable across which the field jumps at some point of the grid. */
  private *jumpsOf(
    formula: Formula,
    field: Field,
    variable: PlaneVariable,
    grid: Grid,
  ): Generator<number> {
    const [first, last] = spanOf(this.block, variable);
    const points = [...pointsOf({ ...grid, [variable]: [first] })];
    const jumpsAt = ({ from, to }: Break, point: Point): boolean =>
      staysOpen(
        (share) =>
          field(this.moved({ ...point, [variable]: to }, variable, share)) -
          field(this.moved({ ...point, [variable]: from }, variable, -share)),
        this.noise,
      );
    for (const sliver of this.breaksOf(formula)[variable].list) {
      const isInner = first < sliver.from && sliver.to < last;
      if (sliver.jump && isInner && points.some((point) => jumpsAt(sliver, point))) yield sliver.at;
    }
  }

  private wall(side: SideName): Wall {
    const { rectangle } = this;
    const formula = this.equation.sides[side].value;
    const { direction, end } = placeOfSide(side);
    const fixed = { [COORDINATES[direction]]: rectangle.extent[direction][end] };
    // A value that holds another unknown is tried with that one's initial data.
    const start =
      holdsUnknown(formula.expression) &&
      stateOf(
        rectangle.equations.map(({ initial }) => initial),
        namesOf(rectangle),
      );
    const value: Field = (point) => {
      const { x, y, t } = { ...point, ...fixed };
      return start
        ? evaluateExpression(formula.expression, x, t, start({ x, y, t }).inputs)
        : evaluateInPlane(formula, x, y, t);
    };
    return { side, formula, value, grid: this.gridOf([formula]) };
  }

  private gridOf(formulas: readonly Formula[]): Grid {
    const [x, y, t] = (['x', 'y', 't'] as const).map((variable) =>
      this.samplesAlong(variable, formulas, SAMPLES),
    );
    return { x, y, t };
  }

  /** Evenly spread points, and one between any two breaks, so that no narrow patch is passed over. */
  private samplesAlong(
    variable: PlaneVariable,
    formulas: readonly Formula[],
    count: number,
  ): number[] {
    const span = spanOf(this.block, variable);
    const points = [...interiorPoints(span, count)];
    if (!formulas.some(({ expression }) => variesWith(expression, variable)))
      return [points[count / 2]];
    const middles = formulas
      .flatMap((formula) => stretchesOf(this.breaksOf(formula)[variable], span, MOST_STRETCHES))
      .map((stretch) => interiorPoints(stretch, 3)[1]);
    return [...points, ...middles];
  }

  private moved(point: Point, variable: PlaneVariable, share: number): Point {
    return { ...point, [variable]: point[variable] + share * scaleOf(this.block, variable) };
  }
}
