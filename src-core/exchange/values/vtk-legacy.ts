// "Simple Legacy Formats" at docs.vtk.org. It is binary, as its text form cannot spell infinity.
import { percentEscaped } from './value-set.ts';
import type { Frame } from './vtk-frame.ts';

/** The reader takes a name up to the next blank, and undoes these escapes. */
const UNFIT_FOR_NAME = /[^!-~]|["%]/gu;
/** The reader has room for no more. */
const LONGEST_NAME = 255;

type Part = string | readonly number[];

/** A .vtk file. */
export function legacyGrid({ axes, pointData, fieldData }: Frame): Uint8Array {
  const [[scalar, values], ...others] = pointData;
  const parts: Part[] = [
    '# vtk DataFile Version 3.0\nValues from Taubound\nBINARY\nDATASET RECTILINEAR_GRID',
    ...field(fieldData.map(([name, value]) => [name, [value]])),
    `DIMENSIONS ${axes.map(([, points]) => points.length).join(' ')}`,
    ...axes.flatMap(([, points], i) => [`${'XYZ'[i]}_COORDINATES ${points.length} double`, points]),
    `POINT_DATA ${values.length}\nSCALARS ${arrayName(scalar, -1)} double\nLOOKUP_TABLE default`,
    values,
    // Unless it is told otherwise, the reader skips all SCALARS but the first.
    ...field(others),
  ];
  return bytesOf(parts);
}

function field(arrays: Frame['pointData']): Part[] {
  if (arrays.length === 0) return [];
  return [
    `FIELD FieldData ${arrays.length}`,
    ...arrays.flatMap(([name, values], i) => [
      `${arrayName(name, i)} 1 ${values.length} double`,
      values,
    ]),
  ];
}

/** A name that is too long keeps its two ends, with the array's number between them. */
function arrayName(name: string, index: number): string {
  const escaped = percentEscaped(name, UNFIT_FOR_NAME);
  if (escaped.length <= LONGEST_NAME) return escaped;
  const plain = name.replace(UNFIT_FOR_NAME, '_');
  const kept = Math.floor(LONGEST_NAME / 3);
  return `${plain.slice(0, kept)}...${index + 1}...${plain.slice(-kept)}`;
}

/** Each part on a line of its own, with the numbers as big-endian doubles. */
function bytesOf(parts: readonly Part[]): Uint8Array {
  const sizeOf = (part: Part): number => (typeof part === 'string' ? 1 : 8) * part.length + 1;
  const bytes = new Uint8Array(parts.reduce((size, part) => size + sizeOf(part), 0));
  const view = new DataView(bytes.buffer);
  let at = 0;
  for (const part of parts) {
    if (typeof part === 'string') bytes.set(new TextEncoder().encode(part), at);
    else part.forEach((value, i) => view.setFloat64(at + 8 * i, value));
    at += sizeOf(part);
    bytes[at - 1] = '\n'.charCodeAt(0);
  }
  return bytes;
}
