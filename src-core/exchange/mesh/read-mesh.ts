import { parseLargeJson } from '../../parse-json.ts';
import { decodeText } from '../decode-text.ts';
import { checkFileSize } from '../file-size.ts';
import { listInCode } from './from-code.ts';
import { meshFromJson } from './from-json.ts';
import { meshFromTable } from './from-table.ts';
import { isNpy, readNpy } from './npy.ts';
import type { MeshReading } from './series.ts';
import { spanInterval } from './span.ts';

/** An object, or a list of lists, records or strings. A flat list of numbers is read as code. */
const JSON_START = /^(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(?:\{\s*["}/]|\[\s*[[{"\]/])/;
/** How much of the text decides whether it is JSON. */
const START_LENGTH = 2000;

/**
 * Reads a mesh of [0, finalTime], as nodes or as step sizes, from a table, JSON, a list in source
 * code or a .npy file. Every format of `writeMesh` comes back bit for bit.
 *
 *     readMesh('dt\n0,25\n0,75', 1).mesh   // [0, 0.25, 1]
 *
 * @throws InputError, which names the row, if the values are unsorted or do not span the interval.
 */
export function readMesh(input: string | Uint8Array, finalTime: number): MeshReading {
  checkFileSize(input.length, 'mesh');
  if (typeof input !== 'string' && isNpy(input)) return spanInterval(readNpy(input), finalTime);

  const text = clean(typeof input === 'string' ? input : decodeText(input, 'mesh'));
  if (JSON_START.test(text.slice(0, START_LENGTH))) {
    return meshFromJson(parseLargeJson(text, 'mesh'), finalTime);
  }
  const list = listInCode(text);
  return list ? spanInterval(list, finalTime) : meshFromTable(text, finalTime);
}

/** One kind of line end, and no invisible marks or Markdown fences, which pasting brings. */
function clean(text: string): string {
  return text
    .replace(/\r\r?\n|[\r\u2028]/g, '\n')
    .replace(/\p{Cf}/gu, '')
    .replace(/^```\w*$/gm, '');
}
