import type { Problem } from '../../src-core/problem/problem.ts';
import type { Numbers } from '../charts/spec.ts';
import { runNotation, USUAL_NOTATION, type Notation } from '../notation.ts';
import type { PackedResult } from '../worker/packed.ts';
import { normalForm } from './reading.ts';
import { wholeMesh, type Run } from './run.ts';

/** Which of a run's passes the views show: the latest, unless the user has picked another. */
export class Replay {
  /** Follows the run, and may be set until the run changes. */
  index: number;
  readonly shown: PackedResult | undefined;
  /** What `shown` was refined and coarsened from. */
  readonly previous: PackedResult | undefined;
  /** The problem as it was when the run started, and its names. */
  readonly problem: Problem | undefined;
  readonly notation: Notation;

  constructor(private readonly run: () => Run | undefined) {
    this.index = $derived(this.frames.length - 1);
    this.shown = $derived(this.frames[this.index]);
    this.previous = $derived(this.frames[this.index - 1] ?? run()?.before);
    const file = $derived(run()?.problem);
    this.problem = $derived(file && normalForm(file));
    this.notation = $derived(
      this.problem && this.shown ? runNotation(this.problem, this.shown) : USUAL_NOTATION,
    );
  }

  get frames(): readonly PackedResult[] {
    return this.run()?.frames ?? [];
  }

  /** The mesh on show, as another run can take it. */
  get mesh(): Numbers | undefined {
    const run = this.run();
    return run && this.shown && wholeMesh(this.shown.mesh, run.problem);
  }

  get isLatest(): boolean {
    return this.index === this.frames.length - 1;
  }

  labelOf(index: number): string {
    const { status } = this.frames[index];
    const isPass = status === 'running' || this.frames.length === this.run()?.result.passes.length;
    return isPass && status !== 'completed' ? `Pass ${index + 1}` : 'Result';
  }
}
