// Draws a rectangle at one time, with what is marked on it.
import type { Chart } from 'chart.js';
import { clamp } from '../../src-core/numerics/vector.ts';
import { decimal } from '../format.ts';
import { shadeOf } from './colour-scale.ts';
import { END_NAMES } from './cuts.ts';
import { boxOf, interpolate } from './grid.ts';
import { coloursOf, drawColourBar, drawFootnote, drawHatching, paint } from './painting.ts';
import { FONT_FAMILY, type Palette } from './palette.ts';
import type { Box, ChartSpec, Cut, Dot, Grid, Place, Plane } from './spec.ts';

/** A longer strip is drawn wider than it is, by its short side. */
const LONGEST_STRIP = 5;
/** Past this many pixels to a cell, the canvas's own smoothing looks the same. */
const PIXELS_PER_CELL = 4;
/** Marks lie on the colours of the map, which are the same in either theme. */
const INK = { light: '#ffffff', dark: '#10161d' };
const RADII = { dot: 7.5, end: 8, spot: 9 };

function trueAspect(grid: Grid): number {
  const { x, y } = boxOf(grid);
  return (x[1] - x[0]) / (y[1] - y[0]);
}

/** The width of the picture over its height. */
export function aspectOf(grid: Grid): number {
  return clamp(trueAspect(grid), 1 / LONGEST_STRIP, LONGEST_STRIP);
}

export function drawPlane(chart: Chart, spec: ChartSpec, plane: Plane, palette: Palette): void {
  const { scale, edges, spots, cut, dots } = plane;
  drawValues(chart, plane, palette);
  if (scale.unresolved.length > 0) drawHatching(chart, [[-Infinity, Infinity]], palette);
  drawColourBar(chart, plane, scale, palette);
  const stretch = trueAspect(plane) / aspectOf(plane);
  if (stretch !== 1) {
    const [{ label }, factor] = stretch > 1 ? [spec.y, stretch] : [spec.x, 1 / stretch];
    drawFootnote(chart, `${label} stretched ${decimal(factor, 2)}×`, 'right', palette);
  }
  if (edges) drawEdges(chart, edges, plane.diverging ? palette.plain : INK.light);
  for (const spot of spots) drawSpot(chart, spot, palette);
  if (cut) drawCut(chart, cut);
  for (const dot of dots) drawDot(chart, dot, palette);
}

function drawValues(chart: Chart, plane: Plane, palette: Palette): void {
  const { x, y, values, radius = 0, scale, diverging } = plane;
  const [across, up] = [x.length - 1, y.length - 1];
  const [columns, rows] = [across * PIXELS_PER_CELL, up * PIXELS_PER_CELL];
  paint(chart, chart.chartArea, [columns, rows], coloursOf(palette, diverging), (column) => {
    const i = (column + 0.5) / PIXELS_PER_CELL;
    return (row) => {
      const value = interpolate(plane, values, i, (row + 0.5) / PIXELS_PER_CELL);
      return shadeOf(value, radius, scale.levels, diverging);
    };
  });
}

function pixelOf({ scales }: Chart, [x, y]: Place): [left: number, top: number] {
  return [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
}

function drawEdges({ ctx, chartArea, scales }: Chart, { x, y }: Grid, colour: string): void {
  const { left, top, width, height } = chartArea;
  ctx.beginPath();
  for (const at of Array.from(x)) ctx.rect(scales.x.getPixelForValue(at) - 0.5, top, 1, height);
  for (const at of Array.from(y)) ctx.rect(left, scales.y.getPixelForValue(at) - 0.5, width, 1);
  ctx.fillStyle = `${colour}80`;
  ctx.fill();
}

/** Strokes the path in hand over a wider dark line, so that it shows on any colour. */
function strokeOutlined({ ctx }: Chart, colour: string, dashes: number[] = []): void {
  ctx.strokeStyle = `${INK.dark}b0`;
  ctx.lineWidth = 3.25;
  ctx.stroke();
  ctx.setLineDash(dashes);
  ctx.strokeStyle = colour;
  ctx.lineWidth = 1.5;
  ctx.stroke();
  ctx.setLineDash([]);
}

/** A spot is a few pixels wide, so a ring points it out. */
function drawSpot(chart: Chart, { x, y }: Box, palette: Palette): void {
  const { ctx } = chart;
  const [[left, bottom], [right, top]] = [0, 1].map((k) => pixelOf(chart, [x[k], y[k]]));
  ctx.fillStyle = palette.grey;
  ctx.fillRect(left, top, right - left, bottom - top);
  ctx.beginPath();
  ctx.arc((left + right) / 2, (top + bottom) / 2, RADII.spot, 0, 2 * Math.PI);
  strokeOutlined(chart, INK.light, [3, 2]);
}

function drawCut(chart: Chart, cut: Cut): void {
  const { ctx } = chart;
  ctx.beginPath();
  for (const end of cut) ctx.lineTo(...pixelOf(chart, end));
  strokeOutlined(chart, INK.light);
  for (const [k, end] of cut.entries()) drawDisc(chart, end, RADII.end, INK.light, END_NAMES[k]);
}

function drawDot(chart: Chart, { at, colour, label }: Dot, palette: Palette): void {
  drawDisc(chart, at, RADII.dot, palette[colour], label);
}

function drawDisc(chart: Chart, at: Place, radius: number, colour: string, label: string): void {
  const { ctx } = chart;
  const [left, top] = pixelOf(chart, at);
  ctx.beginPath();
  ctx.arc(left, top, radius, 0, 2 * Math.PI);
  strokeOutlined(chart, INK.light);
  ctx.fillStyle = colour;
  ctx.fill();
  ctx.font = `600 10px ${FONT_FAMILY}`;
  ctx.fillStyle = inkOn(colour);
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  ctx.fillText(label, left, top + 0.5);
}

/** Dark on a bright colour, and light on any other, by the luma of ITU-R BT.601. */
function inkOn(colour: string): string {
  const [red, green, blue] = [1, 3, 5].map((k) => parseInt(colour.slice(k, k + 2), 16) / 255);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 0.5 ? INK.dark : INK.light;
}
