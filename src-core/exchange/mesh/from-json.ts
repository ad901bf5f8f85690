import { isRecord } from '../../named-entries.ts';
import { checkFormat } from '../format-version.ts';
import { cellNumber } from '../grid/cells.ts';
import { rowsOfJson } from '../grid/rows.ts';
import { meaningOf } from './column-names.ts';
import { meshFromGrid } from './from-grid.ts';
import { TextGrid } from './grid.ts';
import { checkNodeCount, meshError, type MeshReading, type Series } from './series.ts';
import { spanInterval } from './span.ts';

/** The version of the mesh file, and of the results and sessions that a mesh can be taken from. */
export const MESH_FORMAT = 1;

/** Reads a list, a list of rows or records, or an object that holds one of them. */
export function meshFromJson(
  value: unknown,
  finalTime: number,
  meaning?: Series['meaning'],
): MeshReading {
  if (isRecord(value)) {
    // pandas writes a column as an object with the keys "0", "1", …
    if ('0' in value) return meshFromJson(Object.values(value), finalTime, meaning);
    checkFormat(value.format, MESH_FORMAT, 'mesh');
    const [key, member] = meshMember(value);
    return meshFromJson(member, finalTime, meaningOf(key) ?? meaning);
  }
  if (!Array.isArray(value)) throw meshError('holds no list of numbers');
  checkNodeCount(value.length);
  if (isRecord(value[0]) || Array.isArray(value[0])) {
    return meshFromGrid(new TextGrid(rowsOfJson(value), '.'), finalTime);
  }

  const values = value.map((entry) => (typeof entry === 'number' ? entry : numberIn(entry)));
  return spanInterval({ values, meaning, place: (j) => `entry ${j + 1}` }, finalTime);
}

function numberIn(entry: unknown): number {
  return typeof entry === 'string' ? cellNumber(entry.trim(), '.') : NaN;
}

function meshMember(object: Record<string, unknown>): [string, unknown] {
  const members = Object.entries(object).filter(([, member]) => member instanceof Object);
  const keyed = (matches: (key: string) => boolean): [string, unknown] | undefined =>
    members.find(([key]) => matches(key.trim().toLowerCase()));
  const lastRun: unknown = Array.isArray(object.runs) ? object.runs.at(-1) : undefined;
  const member =
    keyed((key) => key === 'mesh' || key === 'adaptive' || key === 'result') ??
    keyed((key) => meaningOf(key) === 'nodes') ??
    keyed((key) => meaningOf(key) === 'steps' || key === 'steps');
  if (member) return member;
  if (lastRun) return ['runs', lastRun];
  if (members.length === 1 && members[0][0] !== 'domain') return members[0];
  throw meshError('has no list under the key "mesh", "t" or "tau"');
}
