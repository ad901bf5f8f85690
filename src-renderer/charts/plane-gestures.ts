import { draggedEnd, straightCut } from './cuts.ts';
import { LEAST_DRAG, type ChartAction, type SurfaceGestures } from './gestures.ts';
import { nearestPoint, placeOf, snapped, type GridPoint } from './grid.ts';
import type { Plot } from './plot.ts';
import type { Place, Plane } from './spec.ts';
import type { Viewport } from './viewport.svelte.ts';

export const PLANE_HELP =
  'Arrow keys move the cursor, and with Shift ten times as far. H or V cuts horizontally or vertically through it.';

export const ARROW_MOVES: Record<string, GridPoint> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
const LONG_MOVE = 10;
const CUT_KEYS: Record<string, 0 | 1 | undefined> = { h: 0, v: 1 };
/** The pointer counts as on a side from this many pixels outside it. */
const REACH = 12;

/** On a rectangle the cursor rests on the grid's points, a click acts there, and a drag lays a cut. */
export class PlaneGestures implements SurfaceGestures {
  /** `anchor` is the end of the cut that stays, and `end` the index of the one that is dragged. */
  #press?: { pixel: Place; anchor: Place; end: number; dragged: boolean };

  constructor(
    private readonly plot: Plot,
    private readonly viewport: Viewport,
    private readonly current: () => { plane?: Plane; action?: ChartAction },
  ) {}

  press(event: PointerEvent): void {
    const { plane } = this.current();
    if (!plane || event.button !== 0) return;
    const pixel = this.#pixelOf(event);
    const handle = (event.target as HTMLElement).dataset.end;
    const end = Number(handle ?? 1);
    const anchor = handle && plane.cut ? plane.cut[1 - end] : snapped(plane, this.#placeAt(pixel));
    this.#press = { pixel, anchor, end, dragged: false };
    this.plot.chart.canvas.setPointerCapture(event.pointerId);
  }

  move(event: PointerEvent): void {
    const { plane, action } = this.current();
    if (!plane) return;
    const pixel = this.#pixelOf(event);
    const press = this.#press;
    const isPointing = !press?.dragged && this.#isNearPicture(pixel);
    this.#point(isPointing ? snapped(plane, this.#placeAt(pixel)) : undefined);
    if (!press) return;
    press.dragged ||=
      Math.hypot(pixel[0] - press.pixel[0], pixel[1] - press.pixel[1]) >= LEAST_DRAG;
    if (!press.dragged) return;
    const moved = draggedEnd(plane, press.anchor, this.#placeAt(pixel));
    action?.cut?.(press.end === 1 ? [press.anchor, moved] : [moved, press.anchor]);
  }

  release(event: PointerEvent): void {
    // A touch has no movement before it to place the cursor.
    this.move(event);
    const { plane, action } = this.current();
    const isClick = this.#press?.dragged === false && this.#isNearPicture(this.#pixelOf(event));
    if (plane && isClick) action?.run(...this.#cursor(plane));
    this.#press = undefined;
  }

  key(event: KeyboardEvent): boolean {
    const { plane, action } = this.current();
    const { key, shiftKey, target, currentTarget } = event;
    if (!plane || target !== currentTarget) return false;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const cursor = this.#cursor(plane);
    const direction = CUT_KEYS[key.toLowerCase()];
    if (key in ARROW_MOVES) {
      const [i, j] = nearestPoint(plane, cursor);
      const [di, dj] = ARROW_MOVES[key].map((by) => (shiftKey ? LONG_MOVE * by : by));
      this.#point(placeOf(plane, [i + di, j + dj]));
    } else if (key === 'Enter') action?.run(...cursor);
    else if (direction !== undefined) action?.cut?.(straightCut(plane, direction, cursor));
    else return false;
    event.preventDefault();
    return true;
  }

  /** One that has no place yet is in the middle. */
  #cursor(plane: Plane): Place {
    const middle = placeOf(plane, [plane.x.length >> 1, plane.y.length >> 1]);
    const { cursor = middle[0], cursorY = middle[1] } = this.viewport;
    return [cursor, cursorY];
  }

  #point(place: Place | undefined): void {
    this.viewport.cursor = place?.[0];
    this.viewport.cursorY = place?.[1];
  }

  /** An event's own offsets would be within a handle, if it is on one. */
  #pixelOf({ clientX, clientY }: PointerEvent): Place {
    const { left, top } = this.plot.chart.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  #placeAt([left, top]: Place): Place {
    return [this.plot.valueAt(left), this.plot.valueAt(top, 'y')];
  }

  #isNearPicture([x, y]: Place): boolean {
    const { left, right, top, bottom } = this.plot.chart.chartArea;
    return Math.max(left - x, x - right, top - y, y - bottom) <= REACH;
  }
}
