// NumPy's .npy, as numpy.lib.format defines it: a magic string, two bytes of version, the header's
// length, the header as a Python dictionary, and the array's bytes.
import { quote } from '../../formula/wording.ts';
import { startsWith } from '../decode-text.ts';
import { checkNodeCount, meshError, type Series } from './series.ts';

const MAGIC = '\x93NUMPY';
const VERSION_AT = 6;
const LENGTH_AT = 8;
/** The data start at a multiple of this many bytes. */
const ALIGNMENT = 64;

type ReadNumber = (view: DataView, offset: number, littleEndian: boolean) => number;

const TYPES: Readonly<Record<string, ReadNumber>> = {
  f8: (view, offset, littleEndian) => view.getFloat64(offset, littleEndian),
  f4: (view, offset, littleEndian) => view.getFloat32(offset, littleEndian),
  i8: (view, offset, littleEndian) => Number(view.getBigInt64(offset, littleEndian)),
  i4: (view, offset, littleEndian) => view.getInt32(offset, littleEndian),
};

export function isNpy(bytes: Uint8Array): boolean {
  return startsWith(bytes, MAGIC);
}

/** Little-endian doubles, in version 1.0 of the format. The last index of `shape` runs fastest. */
export function writeNpy(values: readonly number[], shape = [values.length]): Uint8Array {
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const headerAt = LENGTH_AT + 2;
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${sizes}), }`;
  const dataAt = Math.ceil((headerAt + header.length + 1) / ALIGNMENT) * ALIGNMENT;
  const prefix = `${`${MAGIC}\x01\0\0\0${header}`.padEnd(dataAt - 1)}\n`;

  const bytes = new Uint8Array(dataAt + 8 * values.length);
  bytes.set(Array.from(prefix, (character) => character.charCodeAt(0)));
  const view = new DataView(bytes.buffer);
  view.setUint16(LENGTH_AT, dataAt - headerAt, true);
  values.forEach((value, j) => view.setFloat64(dataAt + 8 * j, value, true));
  return bytes;
}

/** Reads a vector, or a matrix of one row or one column. */
export function readNpy(bytes: Uint8Array): Series {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { header, dataAt } = readHeader(view, bytes);
  const descr = /'descr': *('[^']*'|\[)/.exec(header)?.[1].replaceAll("'", '');
  const shape = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  if (descr === undefined || shape === undefined) throw meshError('has a damaged .npy header');
  const type = /^[<>]([fi][48])$/.exec(descr)?.[1];
  if (!type) throw meshError(`is a .npy array of type ${quote(descr)}; save it as float64`);

  const sizes = (shape.match(/\d+/g) ?? []).map(Number);
  if (sizes.filter((size) => size > 1).length > 1) {
    throw meshError(`is a .npy array of shape (${sizes.join(', ')}); save only the nodes`);
  }
  const count = sizes.reduce((product, size) => product * size, 1);
  checkNodeCount(count);
  const width = Number(type[1]);
  if (dataAt + count * width > bytes.length) throw cutShort();

  const read = (j: number): number => TYPES[type](view, dataAt + j * width, descr[0] === '<');
  return {
    values: Array.from({ length: count }, (_, j) => read(j)),
    place: (j) => `entry ${j + 1}`,
  };
}

function readHeader(view: DataView, bytes: Uint8Array): { header: string; dataAt: number } {
  if (bytes.length < LENGTH_AT + 4) throw cutShort();
  // Versions 2 and 3 give the header's length in four bytes instead of two.
  const isShort = bytes[VERSION_AT] === 1;
  const headerAt = LENGTH_AT + (isShort ? 2 : 4);
  const dataAt = headerAt + view[isShort ? 'getUint16' : 'getUint32'](LENGTH_AT, true);
  if (dataAt > bytes.length) throw cutShort();
  return { header: new TextDecoder().decode(bytes.subarray(headerAt, dataAt)), dataAt };
}

function cutShort(): Error {
  return meshError('is a .npy file that was cut short');
}
