import type { Chart, Plugin } from 'chart.js';
import { scientific } from '../../src-core/exchange/index.ts';
import { count, onScale } from '../format.ts';
import { colourScale, levelAt, shadeOf, type ColourScale } from './colour-scale.ts';
import { FONT_FAMILY, type Palette } from './palette.ts';
import { indexAtOrBefore, nearestIndex } from './sequences.ts';
import type { ChartSpec, Field, Numbers, Range } from './spec.ts';
import { nodeStride } from './thin.ts';

export const COLOUR_BAR_WIDTH = 78;
/** A lower colour bar has room for the labels of its ends only. */
const TALL_COLOUR_BAR = 90;
const LABEL_OFFSET = 22;
const HATCH_SPACING = 7;
const TICK_HEIGHT = 8;

/** Draws what Chart.js has no dataset for: a heat map with its colour bar, and a mesh's nodes. */
export function underlay(
  current: () => { spec: ChartSpec; palette: Palette } | undefined,
): Plugin<'line'> {
  return {
    id: 'underlay',
    beforeDatasetsDraw(chart) {
      const picture = current();
      if (!picture) return;
      const { spec, palette } = picture;
      const { ctx } = chart;
      ctx.save();
      ctx.font = `11px ${FONT_FAMILY}`;
      if (spec.field) drawField(chart, spec.field, palette);
      if (spec.nodes) drawNodes(chart, spec.nodes, palette);
      ctx.restore();
    },
  };
}

/** Fills a box from a grid of shades between 0 and 1, whose row 0 is at the bottom. */
function paint(
  { ctx }: Chart,
  box: { left: number; top: number; width: number; height: number },
  [columns, rows]: [number, number],
  colours: Uint32Array,
  columnAt: (column: number) => (row: number) => number,
): void {
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let column = 0; column < columns; column++) {
    const shadeAt = columnAt(column);
    for (let row = 0; row < rows; row++) {
      pixels[(rows - 1 - row) * columns + column] = colours[Math.round(255 * shadeAt(row))];
    }
  }
  const bitmap = new OffscreenCanvas(columns, rows);
  bitmap.getContext('2d')?.putImageData(image, 0, 0);
  ctx.drawImage(bitmap, box.left, box.top, box.width, box.height);
}

/** Each pixel shows the nearest column of the field: nothing is made up between two of them. */
function drawField(chart: Chart, field: Field, palette: Palette): void {
  const { x, y, values, radius, diverging } = field;
  const { min, max } = chart.scales.x;
  const scale = colourScale(field, [min, max]);
  const { levels, unresolved } = scale;
  const colours = diverging ? palette.diverging : palette.sequential;
  const columns = Math.max(1, Math.round(chart.chartArea.width));
  paint(chart, chart.chartArea, [columns, y.length], colours, (column) => {
    const k = nearestIndex(x, min + ((column + 0.5) / columns) * (max - min));
    return (i) => shadeOf(values[k][i], radius?.[k] ?? 0, levels, diverging);
  });
  if (unresolved.length > 0) drawHatching(chart, unresolved, palette);

  const { right, top, height } = chart.chartArea;
  const bar = { left: right + 8, top, width: 10, height };
  paint(chart, bar, [1, 64], colours, () => (row) => row / 63);
  labelColourBar(chart, field, scale, palette);
}

function drawHatching(chart: Chart, stretches: readonly Range[], palette: Palette): void {
  const { ctx, chartArea, scales } = chart;
  const { left, right, top, bottom, height } = chartArea;
  ctx.save();
  ctx.beginPath();
  for (const stretch of stretches) {
    const [from, to] = stretch.map((at) =>
      Math.min(Math.max(scales.x.getPixelForValue(at), left), right),
    );
    ctx.rect(from, top, to - from, height);
  }
  ctx.fillStyle = `${palette.paper}80`;
  ctx.fill();
  ctx.clip();
  ctx.beginPath();
  for (let start = left - height; start < right; start += HATCH_SPACING) {
    ctx.moveTo(start, bottom);
    ctx.lineTo(start + height, top);
  }
  ctx.strokeStyle = palette.grey;
  ctx.lineWidth = 1;
  ctx.stroke();
  ctx.restore();
  drawFootnote(chart, 'hatched: uncertain', 'left', palette);
}

function labelColourBar(chart: Chart, field: Field, scale: ColourScale, palette: Palette): void {
  const { levels, exceeded: [below, above] = [] } = scale;
  const { ctx, chartArea } = chart;
  const { right, bottom, height } = chartArea;
  const { label, diverging } = field;
  const write = (text: string, shade: number): void =>
    ctx.fillText(text, right + LABEL_OFFSET, bottom - 5 - shade * (height - 10));
  ctx.fillStyle = palette.text;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'middle';
  // A long name would be cut off, and the title or the readout has it too.
  if (ctx.measureText(label).width <= COLOUR_BAR_WIDTH - LABEL_OFFSET) write(label, 0.5);
  for (const shade of height > TALL_COLOUR_BAR ? [0, 0.25, 0.75, 1] : [0, 1]) {
    const level = levelAt(shade, levels, diverging);
    const text = diverging ? scientific(level, 2) : onScale(level, levels);
    const sign = shade === 0 && below ? '≤' : shade === 1 && above ? '≥' : '';
    write(sign + text.replace(/^-/, '−'), shade);
  }
}

function drawNodes(chart: Chart, nodes: Numbers, palette: Palette): void {
  const { ctx, chartArea, scales } = chart;
  const { min, max } = scales.x;
  const stride = nodeStride(nodes, [min, max], chartArea.width / 3);
  const first = stride * Math.floor(indexAtOrBefore(nodes, min) / stride);
  const top = chartArea.bottom - TICK_HEIGHT;
  ctx.fillStyle = palette.text;
  for (let j = first; j < nodes.length && nodes[j] <= max; j += stride) {
    if (nodes[j] >= min)
      ctx.fillRect(scales.x.getPixelForValue(nodes[j]) - 0.4, top, 0.8, TICK_HEIGHT);
  }
  if (stride > 1) drawFootnote(chart, `1 node in ${count(stride)} drawn`, 'right', palette);
}

function drawFootnote(chart: Chart, text: string, side: 'left' | 'right', palette: Palette): void {
  const { ctx, chartArea, height } = chart;
  ctx.fillStyle = palette.text;
  ctx.textAlign = side;
  ctx.textBaseline = 'bottom';
  ctx.fillText(text, side === 'left' ? 0 : chartArea.right, height - 2);
}
