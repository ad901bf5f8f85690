import type { Sampler } from '../formula/sampler.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { BoundaryCondition, Problem } from '../problem/problem.ts';
import { LOCAL_SIZE } from './basis.ts';
import { CoefficientModeller } from './coefficient-model.ts';
import { DataModeller } from './data-model.ts';
import { Doubts } from './doubts.ts';
import type { KernelBounds } from './kernel-bounds.ts';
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

/** The problem as one run of the companion sees it: each formula through its modeller. */
export class Equation {
  readonly doubts = new Doubts();
  readonly diffusion: CoefficientModeller;
  readonly convection: CoefficientModeller;
  readonly reaction: CoefficientModeller;
  readonly source: DataModeller;
  readonly initial: DataModeller;
  readonly ends: readonly [left: End, right: End];
  private readonly operatorsByWidth = new Map<number, LocalOperator>();

  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
    readonly kernel: KernelBounds,
  ) {
    const { doubts } = this;
    const end = (side: 'left' | 'right'): End => {
      const value = new DataModeller(data.of[`boundary.${side}.value`], 1, TIME_TERMS, doubts);
      return { condition: problem.boundary[side], value, sample: value.sampler(0, 0) };
    };
    this.diffusion = new CoefficientModeller(data.of.diffusion, doubts);
    this.convection = new CoefficientModeller(data.of.convection, doubts);
    this.reaction = new CoefficientModeller(data.of.reaction, doubts);
    this.source = new DataModeller(data.of.source, DATA_TERMS, SOURCE_TIME_TERMS, doubts);
    this.initial = new DataModeller(data.of.initial, DATA_TERMS, 1, doubts);
    this.ends = [end('left'), end('right')];
    const whole = { x0: problem.domain[0], x1: problem.domain[1], t0: 0, t1: problem.finalTime };
    for (const modeller of [this.source, ...this.ends.map(({ value }) => value)]) {
      const pole = modeller.findPole(whole);
      if (pole) doubts.giveUpOn(modeller.datum, pole);
    }
  }

  /** With constant coefficients, elements of one width share their operator. */
  operatorOn(left: number, right: number): LocalOperator {
    const { diffusion, convection, reaction } = this.problem;
    const isUniform = !diffusion.uses.x && !convection.uses.x && !reaction.uses.x;
    const operator =
      this.operatorsByWidth.get(right - left) ?? new LocalOperator(this, left, right);
    if (isUniform) this.operatorsByWidth.set(right - left, operator);
    return operator;
  }
}
