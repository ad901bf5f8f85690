import { parseLargeJson } from '../../parse-json.ts';
import { decodeText } from '../decode-text.ts';
import { checkFileSize } from '../file-size.ts';
import { isNpy, readNpy } from '../grid/npy.ts';
import { cleanText, looksLikeJson } from '../grid/text.ts';
import { listInCode } from './from-code.ts';
import { meshFromJson } from './from-json.ts';
import { meshFromTable } from './from-table.ts';
import { checkNodeCount, meshError, type MeshReading, type Series, ShortMesh } from './series.ts';
import { spanInterval } from './span.ts';

/** A key or a heading "breakdown", or what a snippet says instead. */
const BREAKDOWN_MARK = /(?:^|[,;\t|{]) *"?breakdown"? *(?:[,;\t|:]|$)|shortly before a breakdown/im;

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
  if (typeof input !== 'string' && isNpy(input)) return spanInterval(npySeries(input), finalTime);

  const text = cleanText(typeof input === 'string' ? input : decodeText(input, 'mesh'));
  try {
    return meshFromText(text, finalTime);
  } catch (error) {
    if (!(error instanceof ShortMesh && BREAKDOWN_MARK.test(text))) throw error;
    return pastBreakdown(error.nodes, finalTime);
  }
}

/** A mesh that ends at a breakdown, as one that a run can be given. That run is cut off again. */
export function pastBreakdown(nodes: readonly number[], finalTime: number): MeshReading {
  const note = `The mesh ends at t = ${nodes.at(-1)}, before a breakdown, so one step to T = ${finalTime} was added.`;
  return { mesh: [...nodes, finalTime], notes: [note] };
}

function meshFromText(text: string, finalTime: number): MeshReading {
  if (looksLikeJson(text)) {
    return meshFromJson(parseLargeJson(text, 'mesh'), finalTime);
  }
  const list = listInCode(text);
  return list ? spanInterval(list, finalTime) : meshFromTable(text, finalTime);
}

/** A vector, or a matrix of one row or one column. */
function npySeries(bytes: Uint8Array): Series {
  const { shape, size, at } = readNpy(bytes, 'mesh');
  if (shape.filter((length) => length > 1).length > 1) {
    throw meshError(`is a .npy array of shape (${shape.join(', ')}); save only the nodes`);
  }
  checkNodeCount(size);
  return { values: Array.from({ length: size }, (_, j) => at(j)), place: (j) => `entry ${j + 1}` };
}
