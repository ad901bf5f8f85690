// NumPy's .npy, as numpy.lib.format defines it: a magic string, two bytes of version, the header's
// length, the header as a Python dictionary, and the array's bytes.
import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import { startsWith } from '../decode-text.ts';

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

export interface NpyArray {
  readonly shape: readonly number[];
  readonly size: number;
  /** Whether the first index runs fastest, as in Fortran. */
  readonly isColumnMajor: boolean;
  /** Values are read on demand, so that an array can be refused for its shape first. */
  at(index: number): number;
}

export function readNpy(bytes: Uint8Array, field: string): NpyArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const reach = (end: number): number => {
    if (end > bytes.length) throw new InputError(field, 'is a .npy file that was cut short');
    return end;
  };
  reach(LENGTH_AT + 4);
  // Versions 2 and 3 give the header's length in four bytes instead of two.
  const isShort = bytes[VERSION_AT] === 1;
  const headerAt = LENGTH_AT + (isShort ? 2 : 4);
  const dataAt = reach(headerAt + view[isShort ? 'getUint16' : 'getUint32'](LENGTH_AT, true));
  const header = new TextDecoder().decode(bytes.subarray(headerAt, dataAt));

  const descr = /'descr': *('[^']*'|\[)/.exec(header)?.[1].replaceAll("'", '');
  const lengths = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  if (descr === undefined || lengths === undefined) {
    throw new InputError(field, 'has a damaged .npy header');
  }
  const type = /^[<>]([fi][48])$/.exec(descr)?.[1];
  if (!type) {
    throw new InputError(field, `is a .npy array of type ${quote(descr)}; save it as float64`);
  }

  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  const size = shape.reduce((product, length) => product * length, 1);
  const width = Number(type[1]);
  return {
    shape,
    size,
    isColumnMajor: /'fortran_order': *True/.test(header),
    at: (index) => TYPES[type](view, reach(dataAt + (index + 1) * width) - width, descr[0] === '<'),
  };
}
