import type { Packed } from '../worker/packed.ts';
import type { TaskName, TaskValue } from '../worker/tasks.ts';
import type { Jobs, JobRequest } from './jobs.svelte.ts';

/** A request with a key that is the same whenever the answer would be. */
export type AnalysisRequest<Name extends TaskName> = JobRequest<Name> & { key: unknown };

/** A computation beside the run, such as a study. It knows when its answer is out of date. */
export class Analysis<Name extends TaskName> {
  /** What would be computed now; undefined while the inputs do not allow it. */
  readonly request: AnalysisRequest<Name> | undefined;
  answer = $state.raw<{ request: AnalysisRequest<Name>; value: Packed<TaskValue<Name>> }>();
  #started = $state.raw<AnalysisRequest<Name>>();

  constructor(
    private readonly jobs: Jobs,
    request: () => AnalysisRequest<Name> | undefined,
    /** Told of each answer that is up to date when it arrives. */
    private readonly onAnswer?: (value: Packed<TaskValue<Name>>) => void,
  ) {
    this.request = $derived.by(request);
  }

  get stale(): boolean {
    return this.answer !== undefined && this.answer.request.key !== this.request?.key;
  }

  /** The answer, if it is up to date. */
  get fresh(): Packed<TaskValue<Name>> | undefined {
    return this.stale ? undefined : this.answer?.value;
  }

  start(): void {
    if (!this.request) return;
    const request = (this.#started = { ...this.request });
    const keep = (value: Packed<TaskValue<Name>>): void => {
      this.answer = { request, value };
      if (!this.stale) this.onAnswer?.(value);
    };
    void this.jobs.run<Name>(request, keep).then((displaced) => {
      if (displaced && this.#started === request) this.#started = undefined;
    });
  }

  /** Starts when the solver is free, but not again after an answer, a failure or Cancel. */
  startWhenIdle(): void {
    const isFree = !this.jobs.current && !this.jobs.halted;
    if (isFree && this.request?.key !== this.#started?.key) this.start();
  }

  clear(): void {
    this.answer = this.#started = undefined;
  }
}
