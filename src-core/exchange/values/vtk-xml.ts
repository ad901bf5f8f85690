// VTK's XML formats, as "XML File Formats" at docs.vtk.org defines them, and ParaView's .pvd.
import { joinWithinLimit } from '../file-size.ts';
import { percentEscaped } from './value-set.ts';
import type { Frame } from './vtk-frame.ts';

type Attributes = Readonly<Record<string, string | number>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};
/** XML cannot hold these in any spelling. */
const UNFIT_FOR_XML = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;

/** A .vtr file. */
export function rectilinearGrid(frame: Frame): string {
  const coordinates = frame.axes.flatMap(([name, points]) => dataArray(name, points));
  return dataSet('RectilinearGrid', frame, {}, element('Coordinates', {}, coordinates));
}

/** A .vti file. The points are equally spaced. */
export function imageData(frame: Frame): string {
  const spacing = (points: readonly number[]): number =>
    points.length > 1 ? (points[points.length - 1] - points[0]) / (points.length - 1) : 1;
  const geometry = {
    Origin: frame.axes.map(([, points]) => points[0]).join(' '),
    Spacing: frame.axes.map(([, points]) => spacing(points)).join(' '),
  };
  return dataSet('ImageData', frame, geometry, []);
}

/** A .pvd file, which lists the files beside it by their times. */
export function collection(files: readonly { file: string; timestep: number }[]): string {
  const entries = files.map((entry) => `<DataSet${attributeText({ ...entry, part: 0 })}/>`);
  return document('Collection', {}, entries);
}

function dataSet(type: string, frame: Frame, geometry: Attributes, coordinates: string[]): string {
  const extent = frame.axes.map(([, points]) => `0 ${points.length - 1}`).join(' ');
  const fields = frame.fieldData.flatMap(([name, value]) => dataArray(name, [value]));
  const arrays = frame.pointData.flatMap(([name, values]) => dataArray(name, values));
  return document(type, { WholeExtent: extent, ...geometry }, [
    ...element('FieldData', {}, fields),
    ...element('Piece', { Extent: extent }, [
      ...element('PointData', { Scalars: frame.pointData[0][0] }, arrays),
      ...coordinates,
    ]),
  ]);
}

function document(type: string, attributes: Attributes, contents: string[]): string {
  const header = { type, version: '1.0', byte_order: 'LittleEndian' };
  const root = element('VTKFile', header, element(type, attributes, contents));
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>', ...root].map((line) => `${line}\n`);
  return joinWithinLimit(lines, 'values');
}

/** As text where it can be. VTK reads the text "-inf" as +∞, which would falsify a lower bound. */
function dataArray(name: string, values: readonly number[]): string[] {
  const isText = values.every(Number.isFinite);
  const format = isText ? 'ascii' : 'binary';
  const attributes = { type: 'Float64', Name: name, NumberOfTuples: values.length, format };
  return element('DataArray', attributes, [isText ? values.join(' ') : base64(values)]);
}

/** The number of bytes, and then the doubles. */
function base64(values: readonly number[]): string {
  const view = new DataView(new ArrayBuffer(4 + 8 * values.length));
  view.setUint32(0, 8 * values.length, true);
  values.forEach((value, i) => view.setFloat64(4 + 8 * i, value, true));
  return btoa(
    Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join(''),
  );
}

function element(tag: string, attributes: Attributes, contents: string[]): string[] {
  const indented = contents.map((line) => `  ${line}`);
  return [`<${tag}${attributeText(attributes)}>`, ...indented, `</${tag}>`];
}

function attributeText(attributes: Attributes): string {
  const escaped = (text: string): string =>
    percentEscaped(text, UNFIT_FOR_XML).replace(/[&<>"]/g, (character) => ENTITIES[character]);
  return Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escaped(String(value))}"`)
    .join('');
}
