import { LIMITS } from '../limits.ts';
import { RadauCollocation } from '../methods/collocation.ts';
import type { Step } from '../methods/method.ts';
import { radauTableau } from '../methods/radau-tableau.ts';
import { StepFailure } from '../methods/step-failure.ts';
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

/** The span between two fractions of a step. */
interface Part {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** A step that fails even in parts this short needs another mesh, or another space. */
const LEAST_PART = 1 / 4;

/**
 * A solution by Radau collocation that can be read at any time. Past the memory limit of a history
 * it keeps only its levels, and takes a step again when it is read.
 */
export class KeptSolution {
  /** For each step, its first level and then the increments at its stages, if those are kept. */
  private readonly steps: { part: Part; vectors: Vector[] }[] = [];
  private readonly mesh: number[];
  private readonly weights: Vector;
  /** With its factors and its room, so it is let go if no step will be taken again. */
  private stepper?: RadauCollocation;
  private latest = { index: -1, vectors: [] as Vector[] };

  private constructor(private readonly problem: RadauProblem) {
    this.mesh = [problem.mesh[0]];
    this.weights = new Float64Array(problem.stages + 1);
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
      kept.take({ index: j, from: 0, to: 1 }, fits);
      if (pacer.due) await pacer.pause(activity, j / steps);
    }
    if (fits) kept.stepper = undefined;
    return kept;
  }

  /** At a node this is the limit from earlier times. */
  at(t: number, out: Vector): Vector {
    const { mesh } = this;
    const node = lastAtMost(mesh, t);
    const j = clamp(mesh[node] === t ? node - 1 : node, 0, mesh.length - 2);
    const fraction = (t - mesh[j]) / (mesh[j + 1] - mesh[j]);
    const weights = radauTableau(this.problem.stages).polynomial.at(fraction, this.weights);
    weights[0] = 1;
    return mix(out, weights, this.vectorsOf(j));
  }

  private get collocation(): RadauCollocation {
    const { space, stages, initial, accuracy } = this.problem;
    return (this.stepper ??= new RadauCollocation(space, stages, initial.slice(), accuracy));
  }

  /** A step that fails is taken in halves, which is far cheaper than starting again. */
  private take(part: Part, keepsAll: boolean): void {
    const { index, from, to } = part;
    try {
      const vectors = this.advance(part);
      this.steps.push({ part, vectors: keepsAll ? vectors : vectors.slice(0, 1) });
      const [start, end] = this.problem.mesh.slice(index, index + 2);
      this.mesh.push(to === 1 ? end : start + to * (end - start));
    } catch (error) {
      if (!(error instanceof StepFailure) || to - from <= LEAST_PART) throw error;
      this.take({ index, from, to: (from + to) / 2 }, keepsAll);
      this.take({ index, from: (from + to) / 2, to }, keepsAll);
    }
  }

  private vectorsOf(index: number): Vector[] {
    const { part, vectors } = this.steps[index];
    if (vectors.length > 1) return vectors;
    if (this.latest.index !== index) {
      this.collocation.solution.set(vectors[0]);
      this.latest = { index, vectors: this.advance(part) };
    }
    return this.latest.vectors;
  }

  private advance({ index, from, to }: Part): Vector[] {
    const { collocation: stepper, problem } = this;
    const step = partOf(problem.step(index), from, to);
    const start = stepper.solution.slice();
    if (step.restarts) problem.space.impose(start, step.data(0), step.time(0));
    stepper.advance(step);
    return [start, ...stepper.increments.map((increment) => increment.slice())];
  }
}

function partOf(step: Step, from: number, to: number): Step {
  if (to - from === 1) return step;
  return {
    tau: (to - from) * step.tau,
    restarts: step.restarts && from === 0,
    time: (fraction) => step.time(from + fraction * (to - from)),
    data: (fraction) => step.data(from + fraction * (to - from)),
  };
}
