import type { Vector } from '../numerics/vector.ts';
import type { Breaks } from '../problem/breaks.ts';
import type { Space } from '../space/space.ts';
import type { Step } from './method.ts';
import { stepTimes } from './step-times.ts';

interface Sample {
  readonly fraction: number;
  values: Vector;
  /** The step that `values` belongs to. */
  index: number;
}

/** Walks along a mesh, sampling the data at most once at each time. */
export class StepCursor implements Step {
  /** j, counted from 1; 0 before the first step. */
  index = 0;
  start = 0;
  end = 0;
  tau = 0;
  restarts = true;
  /** Absent if the data have no breaks. */
  private timesInside?: Step['time'];
  private readonly samples: Sample[] = [];

  constructor(
    private readonly space: Space,
    readonly mesh: ArrayLike<number>,
    private readonly breaks: Breaks,
  ) {}

  /** Moves to the next step, if there is one. */
  next(): boolean {
    if (this.index + 1 >= this.mesh.length) return false;
    this.start = this.mesh[this.index];
    this.end = this.mesh[++this.index];
    this.tau = this.end - this.start;
    this.restarts = this.index === 1;
    if (this.breaks.list.length > 0) {
      this.timesInside = stepTimes(this.space, this.breaks, this.start, this.end);
      this.restarts ||= this.breaks.at(this.start)?.jump ?? false;
    }
    if (!this.restarts) this.carryEndToStart();
    return true;
  }

  time(fraction: number): number {
    if (this.timesInside) return this.timesInside(fraction);
    return fraction === 1 ? this.end : this.start + fraction * this.tau;
  }

  data(fraction: number): Vector {
    const sample = this.sampleAt(fraction);
    if (sample.index !== this.index) {
      this.space.sample(this.time(fraction), sample.values);
      sample.index = this.index;
    }
    return sample.values;
  }

  private carryEndToStart(): void {
    const atStart = this.sampleAt(0);
    const atEnd = this.sampleAt(1);
    if (atEnd.index !== this.index - 1) return;
    const spare = atStart.values;
    atStart.values = atEnd.values;
    atStart.index = this.index;
    atEnd.values = spare;
  }

  private sampleAt(fraction: number): Sample {
    for (const sample of this.samples) if (sample.fraction === fraction) return sample;
    const sample = { fraction, values: this.space.vector(), index: -1 };
    this.samples.push(sample);
    return sample;
  }
}
