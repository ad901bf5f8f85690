import type { Range } from './spec.ts';

/** Where the user is looking along an x axis. Charts that share one zoom, pan and point together. */
export class Viewport {
  /** The part in view; undefined shows all. */
  range = $state.raw<Range>();
  cursor = $state<number>();
  /** The cursor's place on the y axis, while it is on a heat map. */
  cursorY = $state<number>();
  selection = $state.raw<Range>();

  reset(): void {
    this.range = this.cursor = this.cursorY = this.selection = undefined;
  }
}
