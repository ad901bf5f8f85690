import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  type ChartArea,
  type ChartOptions,
} from 'chart.js';
import annotationPlugin from 'chartjs-plugin-annotation';
import zoomPlugin from 'chartjs-plugin-zoom';
import { annotationsOf } from './annotations.ts';
import { rangeOf, scaleOptions, wholeRange } from './axes.ts';
import { datasetsOf, heightsInView, type Point } from './datasets.ts';
import { COLOUR_BAR_WIDTH } from './painting.ts';
import { FONT_FAMILY, type Palette } from './palette.ts';
import { aspectOf } from './plane-picture.ts';
import type { ChartSpec, Range } from './spec.ts';
import { underlay } from './underlay.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale);
Chart.register(Filler, Legend, Title, annotationPlugin, zoomPlugin);

const PIXELS_PER_COLUMN = 2;
/** Room above a rectangle for the marks on its top side. */
const PLANE_TOP = 12;
const MOST_LAYOUTS = 3;
/** The page sizes the canvas and tracks the pointer itself, and hands over ready points. */
const STILL: ChartOptions<'line'> = {
  responsive: false,
  maintainAspectRatio: false,
  animation: false,
  parsing: false,
  events: [],
};

export interface Picture {
  spec: ChartSpec;
  palette: Palette;
  /** The part of the x axis in view; all of it by default. */
  range?: Range;
  width: number;
  height: number;
  /** Device pixels to one CSS pixel. */
  density: number;
  /** Draws the title and the legend on the canvas, for a picture that stands alone. */
  captioned?: boolean;
}

/** Where a drawn chart's data lie on its canvas. */
export interface Layout {
  area: ChartArea;
  /** The distance of an x value from the left of the area, in pixels. */
  offsetOf: (x: number) => number;
  /** The distance of a y value from the top of the area. */
  depthOf: (y: number) => number;
}

/** A chart specification on a canvas. It reports a zoom or a pan, and is then drawn afresh. */
export class Plot {
  readonly chart: Chart<'line', Point[]>;
  #picture?: Picture;
  /** The room across and down that a rectangle's proportions left over when it was last drawn. */
  #spare = [0, 0];

  constructor(
    canvas: HTMLCanvasElement,
    private readonly onRange?: (range: Range) => void,
  ) {
    this.chart = new Chart<'line', Point[]>(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: { ...STILL, plugins: this.#gestures() },
      plugins: [underlay(() => this.#picture)],
    });
  }

  draw(picture: Picture): Layout {
    const { spec, palette, width, height, density } = picture;
    const whole = wholeRange(spec);
    const range = picture.range ?? whole;
    const frame = { range, columns: width / PIXELS_PER_COLUMN, log: Boolean(spec.y.log) };
    const datasets = spec.series.flatMap((series) => datasetsOf(series, frame, palette));
    const isPlane = spec.plane !== undefined;
    const rules = spec.rules ?? [];
    const heights = [...datasets.map((set) => heightsInView(set, range)), rules.map(({ y }) => y)];

    const { chart } = this;
    chart.options.devicePixelRatio = density;
    if (chart.width !== width || chart.height !== height) this.#spare = [0, 0];
    chart.resize(width, height);
    this.#picture = picture;
    chart.data.datasets = datasets;
    chart.options = {
      ...STILL,
      devicePixelRatio: density,
      layout: { padding: this.#padding(spec) },
      scales: {
        x: scaleOptions(spec.x, range, palette, isPlane),
        y: scaleOptions(spec.y, rangeOf(spec.y, heights), palette, isPlane),
      },
      plugins: {
        ...caption(picture),
        ...this.#gestures(whole, !isPlane),
        annotation: { annotations: annotationsOf(spec, palette) },
      },
    } as ChartOptions<'line'>;
    chart.update('none');
    if (spec.plane) this.#keepProportions(spec, aspectOf(spec.plane));
    const area = chart.chartArea;
    return {
      area,
      offsetOf: (x) => chart.scales.x.getPixelForValue(x) - area.left,
      depthOf: (y) => chart.scales.y.getPixelForValue(y) - area.top,
    };
  }

  /** The value on an axis that is nearest to a pixel of the canvas. */
  valueAt(pixel: number, axis: 'x' | 'y' = 'x'): number {
    const scale = this.chart.scales[axis];
    return Math.min(Math.max(scale.getValueForPixel(pixel) ?? scale.min, scale.min), scale.max);
  }

  #padding({ plane, field, underField }: ChartSpec): Partial<ChartArea> {
    if (!plane) return { top: 6, right: field || underField ? COLOUR_BAR_WIDTH : 20 };
    const [across, down] = this.#spare.map((room) => room / 2);
    return { left: across, right: across + COLOUR_BAR_WIDTH, top: down + PLANE_TOP, bottom: down };
  }

  /** The axes' sizes are known only after a layout, and change little from one to the next. */
  #keepProportions(spec: ChartSpec, aspect: number): void {
    const { chart } = this;
    for (let attempt = 0; attempt < MOST_LAYOUTS; attempt++) {
      const width = chart.chartArea.width + this.#spare[0];
      const height = chart.chartArea.height + this.#spare[1];
      const spare = [width - height * aspect, height - width / aspect].map((room) =>
        Math.max(room, 0),
      );
      if (spare.every((room, k) => Math.abs(room - this.#spare[k]) < 0.5)) return;
      this.#spare = spare;
      chart.options.layout = { padding: this.#padding(spec) };
      chart.update('none');
    }
  }

  #gestures([min, max]: Range = [0, 1], zooms = true): ChartOptions['plugins'] {
    const enabled = zooms && Boolean(this.onRange);
    const report = ({ chart }: { chart: Chart }): void =>
      this.onRange?.([chart.scales.x.min, chart.scales.x.max]);
    return {
      zoom: {
        limits: { x: { min, max, minRange: 1e-12 * (max - min) } },
        zoom: { mode: 'x', wheel: { enabled, speed: 0.2 }, onZoom: report },
        pan: { mode: 'x', enabled, modifierKey: 'shift', onPan: report },
      },
    };
  }
}

function caption({ spec, palette, captioned = false }: Picture): ChartOptions['plugins'] {
  const font = { family: FONT_FAMILY, size: 12 };
  const text = spec.plane ? `${spec.title}, ${spec.plane.when}` : spec.title;
  return {
    title: { display: captioned, text, color: palette.plain, font },
    legend: {
      display: captioned && !spec.plane,
      position: 'bottom',
      labels: { color: palette.plain, font, boxHeight: 4, filter: ({ text }) => text !== '' },
    },
  };
}
