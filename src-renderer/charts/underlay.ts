import type { Chart, Plugin } from 'chart.js';
import { count } from '../format.ts';
import { colourScale, shadeOf } from './colour-scale.ts';
import { coloursOf, drawColourBar, drawFootnote, drawHatching, paint } from './painting.ts';
import { FONT_FAMILY, type Palette } from './palette.ts';
import { drawPlane } from './plane-picture.ts';
import { indexAtOrBefore, nearestIndex } from './sequences.ts';
import type { ChartSpec, Field, Numbers } from './spec.ts';
import { nodeStride } from './thin.ts';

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
      if (spec.plane) drawPlane(chart, spec, spec.plane, palette);
      if (spec.nodes) drawNodes(chart, spec.nodes, palette);
      ctx.restore();
    },
  };
}

/** Each pixel shows the nearest column of the field: nothing is made up between two of them. */
function drawField(chart: Chart, field: Field, palette: Palette): void {
  const { x, y, values, radius, diverging } = field;
  const { min, max } = chart.scales.x;
  const scale = colourScale(field, [min, max]);
  const { levels, unresolved } = scale;
  const colours = coloursOf(palette, diverging);
  const columns = Math.max(1, Math.round(chart.chartArea.width));
  paint(chart, chart.chartArea, [columns, y.length], colours, (column) => {
    const k = nearestIndex(x, min + ((column + 0.5) / columns) * (max - min));
    return (i) => shadeOf(values[k][i], radius?.[k] ?? 0, levels, diverging);
  });
  if (unresolved.length > 0) drawHatching(chart, unresolved, palette);
  drawColourBar(chart, field, scale, palette);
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
