import { LIMITS } from '../limits.ts';
import { RadauCollocation } from '../methods/collocation.ts';
import type { Step } from '../methods/method.ts';
import { clamp, lastAtMost, mix, type Vector } from '../numerics/vector.ts';
import type { Pacer, Progress } from '../pacer.ts';
import type { Space } from '../space/space.ts';

export interface RadauProblem {
  readonly space: Space;
  readonly stages: number;
  /** Of the increments, where they take an iteration; by default to round-off. */
  readonly accuracy?: number;
  readonly mesh: readonly number[];
  readonly initial: Vector;
  /** The step from `mesh[index]`, with its data. */
  step(index: number): Step;
}

/**
 * A solution by Radau collocation that can be read at any time. Past the memory limit of a history
 * it keeps only its levels, and takes a step again when it is read.
 */
export class KeptSolution {
  /** For each step, its first level and then the increments at its stages, if those are kept. */
  private readonly steps: Vector[][] = [];
  private readonly weights: Vector;
  private readonly stepper: RadauCollocation;
  private latest = { index: -1, vectors: [] as Vector[] };

  private constructor(private readonly problem: RadauProblem) {
    const { space, stages, initial, accuracy } = problem;
    this.weights = new Float64Array(stages + 1);
    this.stepper = new RadauCollocation(space, stages, initial.slice(), accuracy);
  }

  static async solve(
    problem: RadauProblem,
    pacer: Pacer,
    activity: Progress['activity'],
    memoryLimit: number = LIMITS.historyBytes,
  ): Promise<KeptSolution> {
    const kept = new KeptSolution(problem);
    const steps = problem.mesh.length - 1;
    const fits = steps * (problem.stages + 1) * problem.initial.byteLength <= memoryLimit;
    for (let j = 0; j < steps; j++) {
      const vectors = kept.advance(j);
      kept.steps.push(fits ? vectors : vectors.slice(0, 1));
      if (pacer.due) await pacer.pause(activity, j / steps);
    }
    return kept;
  }

  /** At a node this is the limit from earlier times. */
  at(t: number, out: Vector): Vector {
    const { mesh } = this.problem;
    const node = lastAtMost(mesh, t);
    const j = clamp(mesh[node] === t ? node - 1 : node, 0, mesh.length - 2);
    const fraction = (t - mesh[j]) / (mesh[j + 1] - mesh[j]);
    const weights = this.stepper.tableau.polynomial.at(fraction, this.weights);
    weights[0] = 1;
    return mix(out, weights, this.vectorsOf(j));
  }

  private vectorsOf(index: number): Vector[] {
    if (this.steps[index].length > 1) return this.steps[index];
    if (this.latest.index !== index) {
      this.stepper.solution.set(this.steps[index][0]);
      this.latest = { index, vectors: this.advance(index) };
    }
    return this.latest.vectors;
  }

  private advance(index: number): Vector[] {
    const { stepper, problem } = this;
    const step = problem.step(index);
    const start = stepper.solution.slice();
    if (step.restarts) problem.space.impose(start, step.data(0), step.time(0));
    stepper.advance(step);
    return [start, ...stepper.increments.map((increment) => increment.slice())];
  }
}
