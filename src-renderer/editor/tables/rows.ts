import type { TableRows, TableSource } from '../../../src-core/problem/file.ts';
import { extent, typedArray } from '../../charts/sequences.ts';
import { countWithNoun, decimal } from '../../format.ts';

export function rowsAsText(rows: TableRows): string {
  return rows.map((row) => row.join('\t')).join('\n');
}

/** The name of a table's file without its folders, and the columns that it asks for. */
export function wantedFile(source: TableSource): Exclude<TableSource, string> {
  const { file, columns } =
    typeof source === 'string' ? { file: source, columns: undefined } : source;
  return { file: file.replace(/^.*[/\\]/, ''), columns };
}

export interface Sketch {
  /** Such as "7 rows, from 0 to 4000". */
  size: string;
  values: string;
  /** The points of an SVG polyline, in a square of side `SKETCH_SIDE`. */
  points: string;
}

export const SKETCH_SIDE = 300;

/** A long table is thinned to the least and greatest value in each unit of width, so no peak is lost. */
export function sketchOf(rows: TableRows): Sketch {
  const [xs, ys] = [0, 1].map((column) => typedArray(rows.length, (k) => rows[k][column]));
  const [[first, last], [least, greatest]] = [extent([xs]), extent([ys])];
  const across = (k: number): number => (SKETCH_SIDE * (xs[k] - first)) / (last - first) || 0;
  const down = (k: number): number =>
    SKETCH_SIDE * (least < greatest ? (greatest - ys[k]) / (greatest - least) : 0.5);

  const kept = new Set<number>();
  for (let start = 0, end = 0; start < rows.length; start = end) {
    let [low, high] = [start, start];
    for (; end < rows.length && Math.floor(across(end)) === Math.floor(across(start)); end++) {
      if (ys[end] < ys[low]) low = end;
      if (ys[end] > ys[high]) high = end;
    }
    for (const k of [start, Math.min(low, high), Math.max(low, high), end - 1]) kept.add(k);
  }
  const range = (from: number, to: number): string =>
    rows.length > 0 ? `${decimal(from, 6)} to ${decimal(to, 6)}` : 'nothing';
  return {
    size: `${countWithNoun(rows.length, 'row')}, from ${range(first, last)}`,
    values: `values ${range(least, greatest)}`,
    points: [...kept].map((k) => `${across(k).toFixed(1)},${down(k).toFixed(1)}`).join(' '),
  };
}
