import { basename, dirname, extname, join } from 'node:path';
import {
  SINGLE_VTK_FORMATS,
  VALUES_FORMATS,
  type ValuesFormatId,
  writeValues,
  writeVtkSeries,
} from '../src-core/exchange/index.ts';
import type { Problem } from '../src-core/problem/problem.ts';
import type { Result } from '../src-core/result.ts';

export type ValuesFileId = ValuesFormatId | 'pvd';

export interface OutputFile {
  readonly path: string;
  readonly contents: string | Uint8Array;
}

/** What `--values` writes: the library's formats, and the VTK series as files in a folder. */
export const VALUES_FILES: readonly { id: ValuesFileId; extension: string }[] = [
  ...VALUES_FORMATS,
  { id: 'pvd', extension: 'pvd' },
  ...SINGLE_VTK_FORMATS,
];

/** The file at `path` comes last, so that it never names one that could not be written. */
export function valuesFiles(
  result: Result,
  problem: Problem,
  { path, format }: { path: string; format: ValuesFileId },
): OutputFile[] {
  if (format !== 'pvd') return [{ path, contents: writeValues(result, problem, format) }];
  const series = writeVtkSeries(result, problem, basename(path, extname(path)));
  return series.map(({ name, text }, k) => ({
    path: k === series.length - 1 ? path : join(dirname(path), name),
    contents: text,
  }));
}
