import type { Plot } from './plot.ts';
import { gridPoint, moveCursor } from './readout.ts';
import type { ChartSpec, Cut, Field } from './spec.ts';
import type { Viewport } from './viewport.svelte.ts';

export const CHART_HELP =
  'Arrow keys move the cursor, and with Shift they pan. Plus and minus zoom, and 0 shows all.';

/** What a click on a chart does, or Enter at its cursor. `y` is given on a heat map only. */
export interface ChartAction {
  /** Completes "Enter …". */
  description: string;
  run: (x: number, y?: number) => void;
  /** Takes a cut that is laid or moved on a rectangle. */
  cut?: (cut: Cut) => void;
}

export interface SurfaceGestures {
  press(event: PointerEvent): void;
  move(event: PointerEvent): void;
  release(event: PointerEvent): void;
  /** Says whether the key meant something here. */
  key(event: KeyboardEvent): boolean;
}

/** A shorter drag, in pixels, is a click. */
export const LEAST_DRAG = 4;
const PAN_PIXELS = 60;
const ZOOM_FACTORS: Record<string, number> = { '+': 1.4, '=': 1.4, '-': 0.6 };
const CURSOR_MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -25,
  PageDown: 25,
  Home: -Infinity,
  End: Infinity,
};
const ROW_MOVES: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };
/** So many presses of a key cross a heat map from its bottom to its top. */
const ROW_PRESSES = 40;

/** Pointing, selecting and the keyboard. The wheel and Shift-drag belong to the zoom plugin. */
export class Gestures implements SurfaceGestures {
  #press?: { start: number; dragged: boolean };

  constructor(
    private readonly plot: Plot,
    private readonly viewport: Viewport,
    private readonly selectable: boolean,
    private readonly current: () => { spec: ChartSpec; action?: ChartAction },
  ) {}

  press(event: PointerEvent): void {
    if (event.shiftKey || event.button !== 0) return;
    this.#press = { start: event.offsetX, dragged: false };
    if (this.selectable) this.viewport.selection = undefined;
    this.plot.chart.canvas.setPointerCapture(event.pointerId);
  }

  move({ offsetX, offsetY }: PointerEvent): void {
    const { plot, viewport } = this;
    viewport.cursor = plot.valueAt(offsetX);
    viewport.cursorY = this.current().spec.field && plot.valueAt(offsetY, 'y');
    const press = this.#press;
    if (!press || Math.abs(offsetX - press.start) < LEAST_DRAG) return;
    press.dragged = true;
    const [from, to] = [Math.min(press.start, offsetX), Math.max(press.start, offsetX)];
    if (this.selectable) viewport.selection = [plot.valueAt(from), plot.valueAt(to)];
  }

  release(event: PointerEvent): void {
    // A touch has no movement before it to place the cursor.
    this.move(event);
    if (this.#press?.dragged === false) this.#act();
    this.#press = undefined;
  }

  key(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const { key, shiftKey } = event;
    const { chart } = this.plot;
    const { spec, action } = this.current();
    if (key in ZOOM_FACTORS) this.#zoom(ZOOM_FACTORS[key]);
    else if (key === '0') this.viewport.range = undefined;
    else if (key === 'Escape') this.viewport.selection = undefined;
    else if (key === 'Enter' && action) this.#act();
    else if (key in ROW_MOVES && spec.field) this.#moveRow(spec.field, ROW_MOVES[key]);
    else if (!(key in CURSOR_MOVES)) return false;
    else if (shiftKey) chart.pan({ x: -PAN_PIXELS * Math.sign(CURSOR_MOVES[key]) });
    else this.#moveCursor(CURSOR_MOVES[key]);
    event.preventDefault();
    return true;
  }

  /** Gives the cursor's new place. One that has none yet starts in the middle. */
  #moveCursor(by: number): number {
    const { viewport } = this;
    const { spec } = this.current();
    const { min, max } = this.plot.chart.scales.x;
    const at = (viewport.cursor = moveCursor(spec, viewport.cursor, by, [min, max]));
    if (spec.field) viewport.cursorY = spec.field.y[gridPoint(spec.field, at, viewport.cursorY)[1]];
    return at;
  }

  #moveRow(field: Field, direction: number): void {
    const { y } = field;
    const [, row] = gridPoint(
      field,
      this.viewport.cursor ?? this.#moveCursor(0),
      this.viewport.cursorY,
    );
    const moved = row + direction * Math.ceil((y.length - 1) / ROW_PRESSES);
    this.viewport.cursorY = y[Math.min(Math.max(moved, 0), y.length - 1)];
  }

  #act(): void {
    const at = this.viewport.cursor ?? this.#moveCursor(0);
    this.current().action?.run(at, this.viewport.cursorY);
  }

  #zoom(factor: number): void {
    const { chart } = this.plot;
    const { cursor } = this.viewport;
    const { left, right, top } = chart.chartArea;
    const x = cursor === undefined ? (left + right) / 2 : chart.scales.x.getPixelForValue(cursor);
    chart.zoom({ x: factor, focalPoint: { x, y: top } });
  }
}
