import { nearestIndex } from '../charts/sequences.ts';
import type { Numbers } from '../charts/spec.ts';

/** The time at which a rectangle is shown. It outlasts a run, and shows on the next one's times. */
export class Playback {
  /** Infinity stands for the last time, whatever that is. */
  time = $state(Infinity);
  playing = $state(false);

  frameIn(times: Numbers): number {
    return nearestIndex(times, Math.min(this.time, times[times.length - 1]));
  }

  /** From the last frame, play starts again at the first. */
  playOrPause(times: Numbers): void {
    this.playing = !this.playing;
    if (this.playing && this.frameIn(times) === times.length - 1) this.time = times[0];
  }

  /** Play stops at the last frame. */
  advance(times: Numbers, frames: number): void {
    const next = this.frameIn(times) + frames;
    if (next < times.length - 1) this.time = times[next];
    else this.reset();
  }

  show(time: number): void {
    this.time = time;
    this.playing = false;
  }

  reset(): void {
    this.show(Infinity);
  }
}
