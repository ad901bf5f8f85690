import { type Break, findBreaks, mergeBreaks } from '../formula/enclosure/breaks.ts';
import type { Formula, Variable } from '../formula/expression.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type { Problem } from './problem.ts';

/** A mesh node this close to a break or a listed time, relative to its size, was meant to be on it. */
export const NODE_ROUNDING = 4 * Number.EPSILON;

/** The places on one axis where data lose smoothness, each known to within a sliver. */
export class Breaks {
  private readonly starts: readonly number[];

  constructor(readonly list: readonly Break[]) {
    this.starts = list.map(({ from }) => from);
  }

  at(point: number): Break | undefined {
    const rounding = NODE_ROUNDING * Math.abs(point);
    const index = lastAtMost(this.starts, point + rounding);
    return index >= 0 && point - rounding <= this.list[index].to ? this.list[index] : undefined;
  }

  /** The interval without the slivers at its ends, so that data take their limits from inside. */
  inside(from: number, to: number): [from: number, to: number] {
    const start = Math.max(from, this.at(from)?.to ?? from);
    const end = Math.min(to, this.at(to)?.from ?? to);
    return start <= end ? [start, end] : [from, to];
  }

  /** The two ends with every break between them. */
  partition(from: number, to: number): number[] {
    return [from, ...this.list.map(({ at }) => at).filter((at) => from < at && at < to), to];
  }

  /** Those that cover one of the given breaks. */
  covering(breaks: readonly Break[]): Breaks {
    return new Breaks([...new Set(breaks.flatMap(({ at }) => this.at(at) ?? []))]);
  }
}

export type Axes = Readonly<Record<Variable, Breaks>>;

export type DataField =
  | 'diffusion'
  | 'convection'
  | 'reaction'
  | 'source'
  | 'initial'
  | 'boundary.left.value'
  | 'boundary.right.value';

/** One formula of a problem, with the breaks that are its own. */
export interface Datum {
  readonly field: DataField;
  readonly formula: Formula;
  readonly breaks: Axes;
}

export interface ProblemData {
  readonly of: Readonly<Record<DataField, Datum>>;
  /** The breaks of all formulas together. */
  readonly breaks: Axes;
}

export function locateBreaks(problem: Problem): ProblemData {
  const box = { x0: problem.domain[0], x1: problem.domain[1], t0: 0, t1: problem.finalTime };
  const formulas: [DataField, Formula][] = [
    ['diffusion', problem.diffusion],
    ['convection', problem.convection],
    ['reaction', problem.reaction],
    ['source', problem.source],
    ['initial', problem.initial],
    ['boundary.left.value', problem.boundary.left.value],
    ['boundary.right.value', problem.boundary.right.value],
  ];
  const along = (variable: Variable): Break[][] =>
    formulas.map(([field, formula]) => findBreaks(formula, variable, box, field));
  const [inSpace, inTime] = [along('x'), along('t')];
  const breaks = { x: new Breaks(mergeBreaks(inSpace)), t: new Breaks(mergeBreaks(inTime)) };
  const data = formulas.map(([field, formula], i) => {
    const own = { x: breaks.x.covering(inSpace[i]), t: breaks.t.covering(inTime[i]) };
    return [field, { field, formula, breaks: own }];
  });
  return { of: Object.fromEntries(data) as ProblemData['of'], breaks };
}
