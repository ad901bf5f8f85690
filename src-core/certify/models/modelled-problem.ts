import type { Sampler } from '../../formula/sampler.ts';
import { RADAU_STAGES } from '../../methods/radau.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import type { BoundaryCondition, Problem } from '../../problem/problem.ts';
import { Assumptions } from './assumptions.ts';
import { LOCAL_SIZE } from './basis.ts';
import { findPole } from './blame.ts';
import { CoefficientModeller } from './coefficient-model.ts';
import { DataModeller } from './data-model.ts';
import { LocalOperator } from './local-operator.ts';

/** The companion has degree RADAU_STAGES in time. */
export const TIME_TERMS = RADAU_STAGES + 1;

/** Enclosures overestimate, so the data get more terms than the companion has. */
export const DATA_TERMS = LOCAL_SIZE + 6;
const SOURCE_TIME_TERMS = TIME_TERMS + 2;

export interface End {
  readonly condition: BoundaryCondition;
  readonly value: DataModeller;
  readonly sample: Sampler;
}

/** The problem as the companion sees it: each formula through polynomials with proved errors. */
export class ModelledProblem {
  readonly assumptions = new Assumptions();
  readonly source: DataModeller;
  readonly initial: DataModeller;
  readonly ends: readonly [left: End, right: End];
  private readonly coefficients: readonly CoefficientModeller[];
  private readonly operatorsByWidth = new Map<number, LocalOperator>();

  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
    private readonly leastDiffusion: number,
  ) {
    const { assumptions } = this;
    const { diffusion, convection, reaction, source, initial } = data.of;
    const end = (side: 'left' | 'right'): End => {
      const value = new DataModeller(data.of[`boundary.${side}.value`], 1, TIME_TERMS, assumptions);
      return { condition: problem.boundary[side], value, sample: value.sampler(0, 0) };
    };
    this.coefficients = [diffusion, convection, reaction].map(
      (datum) => new CoefficientModeller(datum, assumptions),
    );
    this.source = new DataModeller(source, DATA_TERMS, SOURCE_TIME_TERMS, assumptions);
    this.initial = new DataModeller(initial, DATA_TERMS, 1, assumptions);
    this.ends = [end('left'), end('right')];

    const whole = { x0: problem.domain[0], x1: problem.domain[1], t0: 0, t1: problem.finalTime };
    for (const { datum, encloser } of [this.source, ...this.ends.map(({ value }) => value)]) {
      const pole = findPole(datum, encloser, whole);
      if (pole) assumptions.trustSamples(datum, pole);
    }
  }

  /** With constant coefficients, elements of one width share their operator. */
  operatorOn(left: number, right: number): LocalOperator {
    const { diffusion, convection, reaction } = this.problem;
    const isUniform = !diffusion.uses.x && !convection.uses.x && !reaction.uses.x;
    const operator = this.operatorsByWidth.get(right - left) ?? this.newOperator(left, right);
    if (isUniform) this.operatorsByWidth.set(right - left, operator);
    return operator;
  }

  private newOperator(left: number, right: number): LocalOperator {
    const [a, b, c] = this.coefficients.map((modeller) => modeller.model(left, right));
    const { diffusion } = this.data.of;
    const slopeError = this.assumptions.boundOrGuess(a.slopeError, a.slope, diffusion, a.inside);
    return new LocalOperator({ a: { ...a, slopeError }, b, c }, left, right, this.leastDiffusion);
  }
}
