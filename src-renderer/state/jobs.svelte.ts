import type { Progress } from '../../src-core/options.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import type { Packed } from '../worker/packed.ts';
import type { TaskName, TaskOptions, TaskValue } from '../worker/tasks.ts';
import { startSolver } from '../worker/threads.ts';
import type { Notices } from './notices.svelte.ts';

/** A thread that has not answered Cancel within this time is replaced. */
const CANCEL_TIMEOUT_MILLISECONDS = 2000;

export interface JobRequest<Name extends TaskName> {
  task: Name;
  /** What the window is doing meanwhile, such as "Adapting". */
  label: string;
  problem: ProblemFile;
  options: TaskOptions<Name>;
}

/** Takes a task's next value and the seconds spent so far. The task waits for its promise. */
type Receiver<Name extends TaskName> = (
  value: Packed<TaskValue<Name>>,
  seconds: number,
) => void | Promise<void>;

/** The solver's thread as the page sees it. It has one job at a time, and the newest wins. */
export class Jobs {
  current = $state.raw<{ task: TaskName; label: string }>();
  progress = $state.raw<Progress>();
  /** Set by Cancel. While it is set, nothing starts that the user has not asked for. */
  halted = $state(false);
  #thread = this.#startThread();

  constructor(private readonly notices: Notices) {}

  /** Says whether the job was displaced by another before it could end. */
  async run<Name extends TaskName>(
    request: JobRequest<Name>,
    receive: Receiver<Name>,
  ): Promise<boolean> {
    const { solver } = this.#thread;
    this.#clear();
    this.halted = false;
    this.current = request;
    let seconds = 0;
    try {
      await solver.start(request.task, request.problem, request.options);
      while (this.current === request) {
        const step = await solver.next();
        if (!step || this.current !== request) break;
        await receive(step.value as Packed<TaskValue<Name>>, (seconds += step.seconds));
      }
    } catch (cause) {
      if (this.current === request) this.notices.fail(cause);
    }
    if (this.current !== request) return true;
    this.#clear();
    return false;
  }

  /** Asks the job to end with the best that it has. */
  cancel(): void {
    const job = this.current;
    if (!job) return;
    this.halted = true;
    void this.#thread.solver.cancel();
    setTimeout(() => this.current === job && this.#replaceThread(), CANCEL_TIMEOUT_MILLISECONDS);
  }

  /** Ends the job and takes nothing more from it. */
  abandon(): void {
    void this.#thread.solver.cancel();
    this.#clear();
    this.halted = false;
  }

  #clear(): void {
    this.current = this.progress = undefined;
  }

  #startThread(): ReturnType<typeof startSolver> {
    return startSolver((progress) => (this.progress = progress));
  }

  #replaceThread(): void {
    this.#thread.terminate();
    this.#thread = this.#startThread();
    this.#clear();
  }
}
