// What the two kinds of heat map share: pixels from shades, the colour bar, hatching and footnotes.
import type { Chart } from 'chart.js';
import { scientific } from '../../src-core/exchange/index.ts';
import { onScale } from '../format.ts';
import { levelAt } from './colour-scale.ts';
import type { Palette } from './palette.ts';
import type { ColourScale, Field, Range } from './spec.ts';

export const COLOUR_BAR_WIDTH = 82;
/** A lower colour bar has room for the labels of its ends only. */
const TALL_COLOUR_BAR = 90;
const BAR = { gap: 12, width: 10 };
const LABEL_OFFSET = BAR.gap + BAR.width + 4;
/** The room above the bar for its title. */
const TITLE_HEIGHT = 20;
const HATCH_SPACING = 7;

export function coloursOf(palette: Palette, diverging = false): Uint32Array {
  return diverging ? palette.diverging : palette.sequential;
}

/** Fills a box from a grid of shades between 0 and 1, whose row 0 is at the bottom. */
export function paint(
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

export function drawHatching(chart: Chart, stretches: readonly Range[], palette: Palette): void {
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

export function drawColourBar(
  chart: Chart,
  { label, diverging }: Pick<Field, 'label' | 'diverging'>,
  scale: ColourScale,
  palette: Palette,
): void {
  const { levels, exceeded: [below, above] = [] } = scale;
  const { ctx, chartArea } = chart;
  const { right, top, bottom } = chartArea;
  // A long name would be cut off, and the chart's title or the readout has it too.
  const isTitled = ctx.measureText(label).width <= COLOUR_BAR_WIDTH - BAR.gap;
  const height = bottom - top - (isTitled ? TITLE_HEIGHT : 0);
  const bar = { left: right + BAR.gap, top: bottom - height, width: BAR.width, height };
  paint(chart, bar, [1, 64], coloursOf(palette, diverging), () => (row) => row / 63);
  const write = (text: string, shade: number): void =>
    ctx.fillText(text, right + LABEL_OFFSET, bottom - 5 - shade * (height - 10));
  ctx.fillStyle = palette.text;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'middle';
  if (isTitled) ctx.fillText(label, bar.left, top + 5);
  for (const shade of height > TALL_COLOUR_BAR ? [0, 0.25, 0.5, 0.75, 1] : [0, 1]) {
    const level = levelAt(shade, levels, diverging);
    const text = diverging ? scientific(level, 2) : onScale(level, levels);
    const sign = shade === 0 && below ? '≤' : shade === 1 && above ? '≥' : '';
    write(sign + text.replace(/^-/, '−'), shade);
  }
}

export function drawFootnote(
  chart: Chart,
  text: string,
  side: 'left' | 'right',
  palette: Palette,
): void {
  const { ctx, chartArea, scales } = chart;
  ctx.fillStyle = palette.text;
  ctx.textAlign = side;
  ctx.textBaseline = 'bottom';
  ctx.fillText(text, side === 'left' ? scales.y.left : chartArea.right, scales.x.bottom - 2);
}
