import { transfer } from 'comlink';
import type { Hooks, Progress } from '../../src-core/options.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { pack } from './packed.ts';
import { TASKS, type TaskName } from './tasks.ts';
import { timed, type Timed } from './timed.ts';

/** Each report repaints the page, and the eye follows no more than this. */
const PROGRESS_MILLISECONDS = 120;

/** Works on one task at a time, and only as far as the page has asked, which lets it pause. */
export class Solver {
  #task?: { values: AsyncGenerator<unknown, void>; controller: AbortController };
  #onProgress: Hooks['onProgress'];

  watch(onProgress: (progress: Progress) => void): void {
    let due = 0;
    this.#onProgress = (progress) => {
      if (performance.now() < due) return;
      due = performance.now() + PROGRESS_MILLISECONDS;
      onProgress(progress);
    };
  }

  /** Takes the place of the task in hand. */
  start(name: TaskName, file: ProblemFile, options: unknown): void {
    this.cancel();
    const controller = new AbortController();
    const hooks = { signal: controller.signal, onProgress: this.#onProgress };
    // A slider starts many tasks, and none is worked on until a value is asked for.
    async function* values(): AsyncGenerator<unknown, void> {
      yield* TASKS[name](buildProblem(file), options as never, hooks);
    }
    this.#task = { controller, values: values() };
  }

  /** The task's next value, packed, with the time that it took; undefined after the last. */
  async next(): Promise<Timed<unknown> | undefined> {
    const values = this.#task?.values;
    if (!values) return undefined;
    const { value: step, seconds } = await timed(() => values.next());
    if (step.done) return undefined;
    const buffers: ArrayBuffer[] = [];
    return transfer({ value: pack(step.value, buffers), seconds }, buffers);
  }

  cancel(): void {
    this.#task?.controller.abort();
  }
}
