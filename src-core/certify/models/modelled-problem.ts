import type { Break } from '../../formula/enclosure/breaks.ts';
import type { Box } from '../../formula/enclosure/encloser.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { Sampler } from '../../formula/sampler.ts';
import { RADAU_STAGES } from '../../methods/radau.ts';
import { Breaks, type Condition, type Datum, type ProblemData } from '../../problem/breaks.ts';
import { driftOf } from '../../problem/operator-bounds.ts';
import { isSteady, type Problem, RADIAL_POWER } from '../../problem/problem.ts';
import { Assumptions } from './assumptions.ts';
import { LOCAL_SIZE } from './basis.ts';
import { findPole } from './blame.ts';
import { CoefficientModeller } from './coefficient-model.ts';
import { DataModeller } from './data-model.ts';
import { type CoefficientBounds, LocalOperator, type Support } from './local-operator.ts';

/** The companion has degree RADAU_STAGES in time. */
export const TIME_TERMS = RADAU_STAGES + 1;

/** Enclosures overestimate, so the data get more terms than the companion has. */
export const DATA_TERMS = LOCAL_SIZE + 6;
export const SOURCE_TIME_TERMS = TIME_TERMS + 2;

/** A range whose lower end is below this share of its upper one is worth a closer look. */
const SUSPECT_SHARE = 1e-3;

/** The data of a condition, each a formula in t. */
export interface ModelledCondition extends Pick<Condition, 'at' | 'type'> {
  readonly value: DataModeller;
  readonly alpha: DataModeller;
  readonly sampleValue: Sampler;
  readonly sampleAlpha: Sampler;
}

export interface PlacedSite extends Pick<Condition, 'at' | 'type'> {
  /** Whether it is an end at which the diffusion vanishes. */
  readonly vanishes: boolean;
}

/** What is known of the whole domain. Its lower bounds serve where a cell's own are looser. */
interface Facts extends Pick<CoefficientBounds, 'minCapacity' | 'minDiffusion'> {
  /** One for each condition. */
  readonly sites: readonly PlacedSite[];
}

/** The problem as the companion sees it: each formula through polynomials with proved errors. */
export class ModelledProblem {
  readonly assumptions = new Assumptions();
  readonly source: DataModeller;
  readonly initial: DataModeller;
  /** The left end, each point term, and the right end. */
  readonly conditions: readonly ModelledCondition[];
  /** Whether ρ, a, b and c are the same at all times, and whether every α is too. */
  readonly hasSteadyCoefficients: boolean;
  readonly isSteady: boolean;
  /** The breaks in x that are edges of every mesh. Of many, those of u⁰ alone are left out. */
  readonly lastingBreaks: Breaks;
  private readonly coefficients: Record<'rho' | 'a' | 'b' | 'drift' | 'c', CoefficientModeller>;
  /** With coefficients that do not depend on x, cells of one width and span share their operator. */
  private shared?: { t0: number; t1: number; byWidth: Map<number, LocalOperator> };
  private readonly isUniform: boolean;

  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
    private readonly facts: Facts,
  ) {
    const { assumptions } = this;
    const { capacity, diffusion, convection, reaction, source, initial } = data.of;
    const coefficient = (datum: Datum): CoefficientModeller =>
      new CoefficientModeller(this.wholeAtDegenerateEnds(datum), assumptions);
    const b = coefficient(convection);
    const drift = problem.symmetry === 'slab' ? b : coefficient(this.drift());
    const [rho, a, c] = [capacity, diffusion, reaction].map(coefficient);
    this.coefficients = { rho, a, b, drift, c };
    const uses = [rho, a, drift, c].map(({ datum }) => datum.formula.uses);
    this.isUniform = !uses.some(({ x }) => x);
    this.hasSteadyCoefficients = !uses.some(({ t }) => t);
    this.isSteady = isSteady(problem);

    const { list } = data.breaks.x;
    const places = [...problem.points, ...problem.masses];
    const lasts = ({ at }: Break): boolean =>
      [capacity, diffusion, convection, reaction, source].some(({ breaks }) => breaks.x.at(at)) ||
      places.some((place) => place.at === at);
    this.lastingBreaks = new Breaks(data.breaks.x.areMany ? list.filter(lasts) : list);

    const wholeSource = this.wholeAtDegenerateEnds(source);
    this.source = new DataModeller(wholeSource, DATA_TERMS, SOURCE_TIME_TERMS, assumptions);
    this.initial = new DataModeller(initial, DATA_TERMS, 1, assumptions);
    this.conditions = data.conditions.map((condition) => {
      const value = new DataModeller(condition.value, 1, TIME_TERMS, assumptions);
      const alpha = new DataModeller(condition.alpha, 1, SOURCE_TIME_TERMS, assumptions);
      const [sampleValue, sampleAlpha] = [value.sampler(0, 0), alpha.sampler(0, 0)];
      return { at: condition.at, type: condition.type, value, alpha, sampleValue, sampleAlpha };
    });

    const whole = { x0: problem.domain[0], x1: problem.domain[1], t0: 0, t1: problem.finalTime };
    for (const { datum, encloser } of [this.source, ...this.conditions.map(({ value }) => value)]) {
      const pole = findPole(datum, encloser, whole);
      if (pole) assumptions.trustSamples(datum, pole);
    }
  }

  operatorOn(cell: Box): LocalOperator {
    if (!this.isUniform) return this.newOperator(cell);
    const { x0, x1, t0, t1 } = cell;
    if (this.shared?.t0 !== t0 || this.shared.t1 !== t1)
      this.shared = { t0, t1, byWidth: new Map() };
    const operator = this.shared.byWidth.get(x1 - x0) ?? this.newOperator(cell);
    this.shared.byWidth.set(x1 - x0, operator);
    return operator;
  }

  /** Where to divide an element: at a break near its middle if it holds any, or else in the middle. */
  cutOf(left: number, right: number): number {
    const middle = (left + right) / 2;
    const [first, last] = this.data.breaks.x.inside(left, right);
    return this.data.breaks.x.around(middle).find((at) => first < at && at < last) ?? middle;
  }

  /** Whether the diffusion vanishes at an end. */
  private vanishesAt(side: 'left' | 'right'): boolean {
    return this.facts.sites.at(side === 'left' ? 0 : -1)?.vanishes ?? false;
  }

  touchesSingularEnd({ left, right }: Support): boolean {
    return touchesSingularEnd(this.facts, left, right);
  }

  private newOperator(cell: Box): LocalOperator {
    const { domain, boundary, symmetry } = this.problem;
    const { rho, a, b, drift, c } = this.coefficients;
    const left = cell.x0 === domain[0] ? boundary.left.type : undefined;
    const right = cell.x1 === domain[1] ? boundary.right.type : undefined;
    const degenerateSide = left === 'degenerate' ? -1 : right === 'degenerate' ? 1 : undefined;
    const radius = (cell.x1 - cell.x0) / 2;
    const centrePower = left === 'centre' ? RADIAL_POWER[symmetry] : 0;
    const models = {
      rho: rho.model(cell),
      a: a.modelWithDerivatives(cell),
      b: (left === 'centre' ? b : drift).model(cell),
      c: c.model(cell),
    };
    const [atLeft, atRight] = [left && this.vanishesAt('left'), right && this.vanishesAt('right')];
    const x0 = atLeft ? cell.x0 + radius / 2 : cell.x0;
    const x1 = atRight ? cell.x1 - radius / 2 : cell.x1;
    return new LocalOperator(
      models,
      cell,
      { radius, centrePower, vanishes: Boolean(atLeft || atRight), degenerateSide },
      {
        minCapacity: leastOf(rho, models.rho.range, cell, this.facts.minCapacity),
        minDiffusion: leastOf(a, models.a.range, { ...cell, x0, x1 }, this.facts.minDiffusion),
      },
    );
  }

  private drift(): Datum {
    const { of, breaks } = this.data;
    const [a, b] = [of.diffusion.breaks, of.convection.breaks];
    return {
      field: of.diffusion.field,
      formula: driftOf(this.problem),
      breaks: {
        x: breaks.x.covering([...a.x.list, ...b.x.list].sort((p, q) => p.at - q.at)),
        t: breaks.t.covering([...a.t.list, ...b.t.list].sort((p, q) => p.at - q.at)),
      },
    };
  }

  /** No notch can take up a point load at a degenerate end, so no sliver is cut off there. */
  private wholeAtDegenerateEnds(datum: Datum): Datum {
    const ends = this.data.conditions.filter((_, i) => this.facts.sites[i].vanishes);
    if (ends.length === 0) return datum;
    const { x, t } = datum.breaks;
    const kept = x.list.filter((each) => !ends.some(({ at }) => x.at(at) === each));
    return { ...datum, breaks: { x: new Breaks(kept), t } };
  }
}

/** Whether an interval reaches a centre, or an end at which the diffusion vanishes. */
export function touchesSingularEnd(
  { sites }: Pick<Facts, 'sites'>,
  left: number,
  right: number,
): boolean {
  const [first, last] = [sites[0], sites[sites.length - 1]];
  return (
    ((first.vanishes || first.type === 'centre') && left <= first.at) ||
    (last.vanishes && right >= last.at)
  );
}

/** A lower bound on a coefficient over a box, given its range on a box that holds this one. */
function leastOf({ datum }: CoefficientModeller, range: Interval, box: Box, known: number): number {
  const least = Math.max(range.lower, known);
  if (least > SUSPECT_SHARE * range.upper) return least;
  return Math.max(least, encloseRange(datum.formula, box, 0.5).lower);
}
