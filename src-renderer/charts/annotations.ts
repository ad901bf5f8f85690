import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { FONT_FAMILY, type Palette } from './palette.ts';
import type { ChartSpec, Marker, Rule, Span } from './spec.ts';

const FONT = { family: FONT_FAMILY, size: 11, weight: 'normal' } as const;
const LABEL_HEIGHT = 16;

/** A chart's rules, markers and spans, for the annotation plugin. */
export function annotationsOf(
  { rules = [], markers = [], spans = [] }: ChartSpec,
  palette: Palette,
): AnnotationOptions[] {
  return [
    ...rules.map((rule) => ruleLine(rule, palette)),
    ...markers.flatMap((marker) => markerLines(marker, palette)),
    ...spans.flatMap((span, k) => [
      spanBox(span, palette),
      ...(span.label ? [spanLabel(span, k, palette)] : []),
    ]),
  ];
}

function ruleLine({ label, y }: Rule, palette: Palette): AnnotationOptions {
  return {
    type: 'line',
    scaleID: 'y',
    value: y,
    borderColor: palette.text,
    borderWidth: 1,
    borderDash: [3, 3],
    label: {
      display: true,
      content: label,
      position: 'start',
      xAdjust: 4,
      padding: { x: 4, y: 1 },
      color: palette.text,
      backgroundColor: palette.paper,
      font: FONT,
    },
  };
}

/** A wider line in the paper's colour lies beneath, so that a marker shows on any heat map. */
function markerLines({ axis, at, colour, dashed }: Marker, palette: Palette): AnnotationOptions[] {
  const line = { type: 'line', scaleID: axis, value: at } as const;
  return [
    { ...line, borderColor: palette.paper, borderWidth: 3.5 },
    { ...line, borderColor: palette[colour], borderWidth: 1.5, borderDash: dashed ? [5, 3] : [] },
  ];
}

function spanBox({ from, to, colour }: Span, palette: Palette): AnnotationOptions {
  return {
    type: 'box',
    drawTime: 'beforeDatasetsDraw',
    xMin: from,
    xMax: to,
    backgroundColor: `${palette[colour]}40`,
    borderWidth: 0,
  };
}

/** With a line at the span's start, since a span may be narrower than a pixel. */
function spanLabel(
  { label = '', from, colour }: Span,
  row: number,
  palette: Palette,
): AnnotationOptions {
  return {
    type: 'line',
    scaleID: 'x',
    value: from,
    borderColor: palette[colour],
    borderWidth: 1.5,
    label: {
      display: true,
      content: label,
      position: 'start',
      yAdjust: row * LABEL_HEIGHT,
      padding: { x: 4, y: 1 },
      color: palette.text,
      backgroundColor: palette.paper,
      font: FONT,
    },
  };
}
