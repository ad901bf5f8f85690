import type { Spacing } from '../../src-core/options.ts';
import type { Numbers } from '../charts/spec.ts';
import type { PackedResult } from '../worker/packed.ts';
import type { MeshEdit } from '../worker/tasks.ts';
import type { Jobs } from './jobs.svelte.ts';
import type { Notices } from './notices.svelte.ts';
import { withFrame, withoutTolerances, type Run } from './run.ts';
import type { Workbench } from './workbench.svelte.ts';

/** Starts adaptations and solves, and hands their results to the workbench. */
export class Runner {
  #holding = $state(false);
  #release = $state.raw<() => void>();

  constructor(
    private readonly workbench: Workbench,
    private readonly jobs: Jobs,
    private readonly notices: Notices,
  ) {}

  get adapting(): boolean {
    return this.jobs.current?.task === 'adapt';
  }

  /** Whether the adaptation stops at the end of its pass, or has stopped there. */
  get holding(): boolean {
    return this.adapting && this.#holding;
  }

  get paused(): boolean {
    return this.holding && this.#release !== undefined;
  }

  adapt({ start, hold = false }: { start?: Numbers; hold?: boolean } = {}): void {
    void this.notices.attempt(() => {
      const { problem, settings } = this.workbench.checkedInputs();
      const options = { ...settings, mesh: start };
      const keep = this.#collector({ problem, settings, start });
      this.#holding = hold;
      this.#proceed();
      return this.jobs.run({ task: 'adapt', label: 'Adapting', problem, options }, (pass, time) => {
        keep(pass, time);
        if (pass.status !== 'running' || !this.#holding) return undefined;
        return new Promise((resolve) => (this.#release = resolve));
      });
    });
  }

  solve(
    choice: { steps: number; spacing: Spacing } | { mesh: Numbers; edit?: MeshEdit },
    before?: PackedResult,
  ): void {
    void this.notices.attempt(() => {
      const { problem, settings } = this.workbench.checkedInputs();
      const options = { ...withoutTolerances(settings), ...choice };
      const spacing = 'spacing' in choice ? choice.spacing : undefined;
      const keep = this.#collector({ problem, settings, spacing, before });
      return this.jobs.run({ task: 'solve', label: 'Solving', problem, options }, keep);
    });
  }

  pauseOrResume(): void {
    this.#holding = !this.#holding;
    if (!this.#holding) this.#proceed();
  }

  singlePass(): void {
    if (!this.adapting) return this.adapt({ hold: true });
    this.#holding = true;
    this.#proceed();
  }

  cancel(): void {
    this.jobs.cancel();
    this.#holding = false;
    this.#proceed();
  }

  /** Drops a run under way, and leaves any other job alone. */
  abandon(): void {
    if (this.adapting || this.jobs.current?.task === 'solve') this.jobs.abandon();
  }

  #proceed(): void {
    this.#release?.();
    this.#release = undefined;
  }

  /** Collects the results of one run. The run before stays on show until the first arrives. */
  #collector(origin: Omit<Run, 'result' | 'frames'>): (result: PackedResult, time: number) => void {
    let frames: PackedResult[] = [];
    return (result, seconds) => {
      if (result.status === 'cancelled' && !result.space) {
        return this.notices.tell('The run was cancelled before it had a result.');
      }
      const isFirst = frames.length === 0;
      frames = withFrame(frames, result);
      const run = { ...origin, result, frames, seconds };
      if (isFirst) this.workbench.beginRun(run);
      else this.workbench.updateRun(run);
    };
  }
}
