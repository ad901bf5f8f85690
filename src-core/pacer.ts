/** The steps of a pass, and its bound. */
export interface PassSummary {
  steps: number;
  lower: number;
  upper: number;
}

export interface Progress {
  readonly activity: 'companion' | 'space' | 'stepping' | 'reference' | 'uniform' | 'outputs';
  /** How much of this activity is done, from 0 to 1. */
  readonly fraction: number;
  /** The last pass of an adaptation that has ended. */
  readonly lastPass?: PassSummary;
}

/** The part of an `AbortSignal` that a run reads. */
export interface CancelSignal {
  readonly aborted: boolean;
}

export interface ProgressHooks {
  /** Once it aborts, the run returns its best result so far, with the status `cancelled`. */
  signal?: CancelSignal;
  /** Called a few dozen times a second while a long computation runs. */
  onProgress?: (progress: Progress) => void;
}

// Every JavaScript host has it, though the language's own typings do not.
declare function setTimeout(callback: () => void, milliseconds: number): unknown;

const SLICE_MILLISECONDS = 25;

/** Unwinds a run whose signal has aborted. It never leaves the library. */
export class Cancelled extends Error {}

/** Lets long loops report progress, give way to the event loop, and be cancelled. */
export class Pacer {
  lastPass: Progress['lastPass'];
  private deadline = Date.now() + SLICE_MILLISECONDS;

  constructor(private readonly hooks: ProgressHooks) {}

  /** Whether the loop should call `pause` now. Cheap enough to ask on every step. */
  get due(): boolean {
    return Date.now() >= this.deadline;
  }

  async pause(activity: Progress['activity'], fraction: number): Promise<void> {
    this.hooks.onProgress?.({ activity, fraction, lastPass: this.lastPass });
    await new Promise<void>((resume) => setTimeout(resume, 0));
    this.deadline = Date.now() + SLICE_MILLISECONDS;
    this.throwIfCancelled();
  }

  throwIfCancelled(): void {
    if (this.hooks.signal?.aborted) throw new Cancelled();
  }
}

/** What the work gives, or undefined if it was cancelled. */
export async function unlessCancelled<Value>(
  work: () => Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}
