import type { AnnotationOptions, LabelOptions } from 'chartjs-plugin-annotation';
import { FONT_FAMILY, type Palette } from './palette.ts';
import type { ChartSpec, Marker, Rule, Span } from './spec.ts';

const FONT = { family: FONT_FAMILY, size: 11, weight: 'normal' } as const;
const LABEL_HEIGHT = 16;
const BEHIND_THE_DATA = { drawTime: 'beforeDatasetsDraw' } as const;

/** A chart's rules, markers and spans, for the annotation plugin. */
export function annotationsOf(
  { rules = [], markers = [], spans = [], field }: ChartSpec,
  palette: Palette,
): AnnotationOptions[] {
  // Each label has a row of its own, as the lines may lie close together.
  const labelled = [...spans, ...markers].filter(({ label }) => label);
  return [
    ...rules.map((rule) => ruleLine(rule, palette)),
    ...markers
      .flatMap((marker) => markerLines(marker, labelled.indexOf(marker), palette))
      .map((line) => (field ? line : { ...line, ...BEHIND_THE_DATA })),
    ...spans.flatMap((span) => [
      spanBox(span, palette),
      ...(span.label ? [spanLabel(span, labelled.indexOf(span), palette)] : []),
    ]),
  ];
}

function labelOf(content: string, row: number, palette: Palette): LabelOptions {
  return {
    display: true,
    content,
    drawTime: 'afterDatasetsDraw',
    position: 'start',
    yAdjust: row * LABEL_HEIGHT,
    padding: { x: 4, y: 1 },
    color: palette.text,
    backgroundColor: palette.paper,
    font: FONT,
  };
}

function ruleLine({ label, y }: Rule, palette: Palette): AnnotationOptions {
  return {
    type: 'line',
    scaleID: 'y',
    value: y,
    borderColor: palette.text,
    borderWidth: 1,
    borderDash: [3, 3],
    label: { ...labelOf(label, 0, palette), xAdjust: 4 },
  };
}

/** A wider line in the paper's colour lies beneath, so that a marker shows on any heat map. */
function markerLines(marker: Marker, row: number, palette: Palette): AnnotationOptions[] {
  const { axis, at, colour, dashed, label } = marker;
  const line = { type: 'line', scaleID: axis, value: at } as const;
  return [
    { ...line, borderColor: palette.paper, borderWidth: 3.5 },
    {
      ...line,
      borderColor: palette[colour],
      borderWidth: 1.5,
      borderDash: dashed ? [5, 3] : [],
      ...(label && { label: labelOf(label, row, palette) }),
    },
  ];
}

function spanBox({ from, to, colour }: Span, palette: Palette): AnnotationOptions {
  return {
    type: 'box',
    ...BEHIND_THE_DATA,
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
    label: labelOf(label, row, palette),
  };
}
