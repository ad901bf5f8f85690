import { type Break, dataBreaks, mergeBreaks } from '../formula/enclosure/breaks.ts';
import type { Formula, Variable } from '../formula/expression.ts';
import { parseFormula } from '../formula/parse.ts';
import { brief } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { lastAtMost } from '../numerics/vector.ts';
import {
  assertInterval,
  type BoundaryCondition,
  type BoundaryType,
  componentsOf,
  type Problem,
} from './problem.ts';

/** A mesh node this close to a break or a listed time, relative to its size, was meant to be on it. */
export const NODE_ROUNDING = 4 * Number.EPSILON;

/** Empirical: it decides how the work is done, and never whether a bound holds. */
const MANY_BREAKS = 64;

/** The places on one axis where data lose smoothness, each known to within a sliver. */
export class Breaks {
  private readonly starts: readonly number[];

  constructor(readonly list: readonly Break[]) {
    this.starts = list.map(({ from }) => from);
  }

  /** Whether there are too many for each to get the care that a few do, as in a table. */
  get areMany(): boolean {
    return this.list.length > MANY_BREAKS;
  }

  at(point: number): Break | undefined {
    const rounding = NODE_ROUNDING * Math.abs(point);
    const index = lastAtMost(this.starts, point + rounding);
    return index >= 0 && point - rounding <= this.list[index].to ? this.list[index] : undefined;
  }

  /** The last break up to a point and the first after it, the nearer one first. */
  around(point: number): number[] {
    const index = lastAtMost(this.starts, point);
    const places = this.list.slice(Math.max(index, 0), index + 2).map(({ at }) => at);
    return places.sort((a, b) => Math.abs(a - point) - Math.abs(b - point));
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

const COEFFICIENTS = ['capacity', 'diffusion', 'convection', 'reaction'] as const;

export type DataField =
  | (typeof COEFFICIENTS)[number]
  | 'flux'
  | 'source'
  | 'initial'
  | `boundary.${'left' | 'right'}.${'value' | 'alpha'}`;

/** One formula of a problem, with the breaks that are its own. */
export interface Datum {
  /** What a message calls it. */
  readonly field: string;
  readonly formula: Formula;
  readonly breaks: Axes;
}

/**
 * What holds at an end or at a point term: u = value if the type is `dirichlet`, and otherwise the
 * fluxes a ∂ₙu out of the elements that meet there, plus alpha·u, sum to the value.
 */
export interface Condition {
  readonly at: number;
  readonly type: BoundaryType | 'point';
  readonly value: Datum;
  readonly alpha: Datum;
}

/** The data of one unknown's equation. */
export interface EquationData {
  readonly of: Readonly<Record<DataField, Datum>>;
  /** The left end, each point term, and the right end. */
  readonly conditions: readonly Condition[];
  /** The breaks of all formulas of all equations. Each point term and point mass is the `at` of one. */
  readonly breaks: Axes;
}

/** Its own fields are those of the first equation. */
export interface ProblemData extends EquationData {
  readonly equations: readonly EquationData[];
}

export function locateBreaks(problem: Problem): ProblemData {
  assertInterval(problem);
  const { domain } = problem;
  const box = { x0: domain[0], x1: domain[1], t0: 0, t1: problem.finalTime };
  const components = componentsOf(problem);
  const found = components.map((component, i) =>
    fieldsOf(component, problem.system?.[i].flux).map(([key, formula]) => {
      const field = components.length > 1 ? `${key} of ${component.names.unknown}` : key;
      const [x, t] = (['x', 't'] as const).map((variable) =>
        dataBreaks(formula, variable, box, field),
      );
      return { key, field, formula, x, t };
    }),
  );
  const [inSpace, inTime] = (['x', 't'] as const).map((v) => found.flat().map((each) => each[v]));
  const places = components.flatMap(({ points, masses }) => [...points, ...masses]);
  const breaks = {
    x: withPlaces(
      inSpace,
      places.map(({ at }) => at),
      domain,
    ),
    t: new Breaks(mergeBreaks(inTime)),
  };

  const equations = components.map(({ boundary, points }, i): EquationData => {
    const data = found[i].map(({ field, formula, x, t }) => ({
      field,
      formula,
      breaks: { x: breaks.x.covering(x), t: breaks.t.covering(t) },
    }));
    const sites = [
      { at: domain[0], type: boundary.left.type },
      ...points.map(({ at }) => ({ at, type: 'point' as const })),
      { at: domain[1], type: boundary.right.type },
    ];
    const pairs = data.slice(-2 * sites.length);
    return {
      of: Object.fromEntries(found[i].map(({ key }, k) => [key, data[k]])) as EquationData['of'],
      conditions: sites.map((site, k) => ({
        ...site,
        value: pairs[2 * k],
        alpha: pairs[2 * k + 1],
      })),
      breaks,
    };
  });
  return { ...equations[0], equations };
}

/** The value and the α of each condition come last, from left to right. */
function fieldsOf(problem: Problem, flux = parseFormula(0)): [key: string, formula: Formula][] {
  const { boundary, points } = problem;
  const atPoint = (at: number, key: string): string => `the point ${key} at ${brief(at)}`;
  return [
    ...[...COEFFICIENTS, 'source', 'initial'].map((key): [string, Formula] => [
      key,
      problem[key as 'source'],
    ]),
    ['flux', flux],
    ['boundary.left.value', boundary.left.value],
    ['boundary.left.alpha', alphaOf(boundary.left)],
    ...points.flatMap(({ at, value, alpha }): [string, Formula][] => [
      [atPoint(at, 'source'), value],
      [atPoint(at, 'reaction'), alpha],
    ]),
    ['boundary.right.value', boundary.right.value],
    ['boundary.right.alpha', alphaOf(boundary.right)],
  ];
}

function alphaOf({ alpha, alphaFormula }: BoundaryCondition): Formula {
  return alphaFormula ?? parseFormula(alpha);
}

/** Merges the lists, with a break exactly at each of the places. */
function withPlaces(lists: Break[][], places: number[], ends: readonly number[]): Breaks {
  const exact = places.map((at) => ({ at, from: at, to: at, jump: true }));
  const breaks = new Breaks(mergeBreaks([...lists, exact]));
  const taken = new Map<Break, number>();
  for (const at of places.length > 0 ? [...ends, ...places] : []) {
    const found = breaks.at(at);
    if (!found) continue;
    if ((taken.get(found) ?? at) !== at) {
      const detail = `has a delta at ${at} that cannot be told apart from the place ${taken.get(found)}`;
      throw new InputError('problem', detail);
    }
    taken.set(found, (found.at = at));
  }
  return breaks;
}
