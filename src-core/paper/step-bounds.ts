import { type StepIntegrals, stepIntegrals } from './green/step-integrals.ts';
import type { DataGap, Variation } from './data-gaps.ts';
import type { StepCursor } from '../methods/step-cursor.ts';
import { combine, times, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import { DataVariation } from './data-variation.ts';
import type { Split, StepBounds } from './estimator.ts';
import type { BoundaryMeter, TheoremInputs } from './inputs.ts';

/** Supplies a method's theorems with their integrals, norms and data terms, one step after another. */
export class StepBoundsCursor implements StepBounds {
  green!: StepIntegrals;
  split?: Split;
  readonly boundaryMeter: BoundaryMeter;
  private step!: StepCursor;
  private sourceVariation?: Variation;
  private readonly scratch: Vector;
  private readonly enclosedSource: DataVariation;

  constructor(
    private readonly inputs: TheoremInputs,
    private readonly space: Space,
    dataOrder: number,
    private readonly closing?: Vector,
  ) {
    this.scratch = space.vector();
    this.enclosedSource = new DataVariation(inputs.source, dataOrder);
    this.boundaryMeter = inputs.boundaryMeter(dataOrder);
  }

  moveTo(step: StepCursor): void {
    const { finalTime, green, quadrature } = this.inputs;
    this.step = step;
    this.green = stepIntegrals(green.sets, finalTime - step.end, step.tau);
    this.sourceVariation = quadrature === 'enclosed' ? this.enclosedSource.on(step) : undefined;
    this.split = this.closing && this.splitAt(step, this.closing);
  }

  norm(a: number, x: Vector, b?: number, y?: Vector, c?: number, z?: Vector): number {
    if (!y) return Math.abs(a) * this.space.norm(x);
    return this.space.norm(combine(this.scratch, a, x, b, y, c, z));
  }

  source(gap: DataGap): number {
    const mean = this.sourceVariation ? gap.mean(this.sourceVariation) : this.simpson(gap);
    return times(this.green.kappa0, this.step.tau * mean);
  }

  boundary(gap: DataGap): number {
    return this.boundaryMeter.measure(gap, this.step, this.green);
  }

  private simpson({ simpson }: DataGap): number {
    const { scratch, step } = this;
    if (!this.inputs.source.variesInTime) return 0;
    let mean = 0;
    for (const { weight, fractions, factors } of simpson) {
      combine(scratch, factors[0], step.data(fractions[0]), factors[1], step.data(fractions[1]));
      for (let i = 2; i < fractions.length; i++) {
        combine(scratch, 1, scratch, factors[i], step.data(fractions[i]));
      }
      mean += weight * this.space.norm(scratch);
    }
    return mean;
  }

  private splitAt({ index, mesh }: StepCursor, closing: Vector): Split {
    const { finalTime, green, splitStep } = this.inputs;
    const steps = mesh.length - 1;
    const first = Math.min(splitStep, steps);
    if (index < steps) return { part: index < first ? 'before' : 'between', closing, tail: 0 };
    const phi0 = (t: number): number =>
      Math.min(
        ...green.sets.map(({ kappa0, gamma }) => kappa0 * Math.exp(-gamma * (finalTime - t))),
      );
    const tail = (phi0(mesh[steps - 1]) + phi0(mesh[first - 1])) / this.green.weight;
    return { part: 'last', closing, tail };
  }
}
