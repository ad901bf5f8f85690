import { strToU8, zipSync } from 'fflate';
import type { Result } from '../../result.ts';
import { type Column, writeCsv } from '../csv.ts';
import { writeNpy } from '../grid/npy.ts';
import { formatNamed, type Origin, type ResultFormat } from '../result-format.ts';
import { writeJson } from '../write-json.ts';
import { atTime, gridPoints, historyOf, namesOf, percentEscaped, valueSet } from './value-set.ts';
import { framesOf, singleFrame } from './vtk-frame.ts';
import { legacyGrid } from './vtk-legacy.ts';
import { collection, imageData, rectilinearGrid } from './vtk-xml.ts';

const VALUES_FORMAT = 1;
/** The earliest date that a ZIP archive can hold, so that equal values give equal files. */
const ARCHIVE_DATE = new Date(1980, 0, 1);
const UNFIT_FOR_FILE_NAME = /[%/\\:*?"<>|\p{Cc}]/gu;

export type ValuesFormatId = 'csv' | 'json' | 'npz' | 'vtk-series' | 'vtr' | 'vti' | 'vtk';
export type ValuesFormat = ResultFormat<ValuesFormatId>;

export const VALUES_FORMATS: readonly ValuesFormat[] = [
  { id: 'csv', label: 'CSV', extension: 'csv', write: valuesCsv },
  { id: 'json', label: 'JSON', extension: 'json', write: valuesJson },
  { id: 'npz', label: 'NumPy archive', extension: 'npz', write: valuesNpz },
  { id: 'vtk-series', label: 'VTK time series', extension: 'zip', write: zippedVtkSeries },
];

/** For tools that want one grid in one file. A menu need not offer them beside the series. */
export const SINGLE_VTK_FORMATS: readonly ValuesFormat[] = (
  [
    ['vtr', 'VTK rectilinear grid', rectilinearGrid],
    ['vti', 'VTK image', imageData],
    ['vtk', 'Legacy VTK', legacyGrid],
  ] as const
).map(([id, label, write]) => ({
  id,
  label,
  extension: id,
  write: (result, problem) => write(singleFrame(result, problem)),
}));

/**
 * A result's profiles and outputs at its listed times, as the contents of a file. It has profiles
 * if the run had `samples`, which the VTK formats need.
 */
export function writeValues(
  result: Result,
  problem: Origin,
  format: ValuesFormatId,
): string | Uint8Array {
  return formatNamed(format, [...VALUES_FORMATS, ...SINGLE_VTK_FORMATS]).write(result, problem);
}

/** The files of a VTK time series, for one folder: NAME_0.vtr, NAME_1.vtr, …, and last NAME.pvd. */
export function writeVtkSeries(
  result: Result,
  problem: Origin,
  name: string,
): { name: string; text: string }[] {
  const frames = framesOf(result, problem);
  const digits = String(frames.length - 1).length;
  const files = frames.map((frame, k) => ({
    name: `${name}_${String(k).padStart(digits, '0')}.vtr`,
    text: rectilinearGrid(frame),
  }));
  const entries = frames.map(({ time }, k) => ({ timestep: time, file: files[k].name }));
  return [...files, { name: `${name}.pvd`, text: collection(entries) }];
}

function zippedVtkSeries(result: Result, problem: Origin): Uint8Array {
  const files = writeVtkSeries(result, problem, 'values');
  const members = files.map(({ name, text }) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(members), { level: 1, mtime: ARCHIVE_DATE });
}

/** A row for each time and point. What depends on less than both is repeated. */
function valuesCsv(result: Result, problem: Origin): string {
  const { t, axes, unknowns, masks, bounds } = valueSet(result, problem);
  const { x, y } = historyOf(result, problem);
  const places = x ? gridPoints({ x, y }) : [];
  const points = places[0]?.length ?? 1;
  const column = (name: string, at: (time: number, point: number) => number): Column => ({
    name,
    values: Float64Array.from({ length: t.length * points }, (_, row) =>
      at(Math.floor(row / points), row % points),
    ),
  });
  return writeCsv([
    column('t', (k) => t[k]),
    ...places.map((along, axis) => column(axes[axis][0], (_, i) => along[i])),
    ...unknowns.map(([name, levels]) => column(name, (k, i) => levels[k][i])),
    ...masks.map(([name, mask]) => column(name, (_, i) => mask[i])),
    ...bounds.map(([name, value]) => column(name, (k) => atTime(value, k))),
  ]);
}

function valuesJson(result: Result, problem: Origin): string {
  const { name, finalTime, rectangle } = problem;
  const { method, stages, status, breakdown, bound, unknowns, outputs = {} } = result;
  const header = { format: VALUES_FORMAT, kind: 'taubound-values', problem: name, finalTime };
  const names = { ...namesOf(problem), coordinates: rectangle?.coordinates };
  const history = historyOf(result, problem);
  const run = { method, stages, status, breakdown, bound, unknowns, history, outputs };
  return writeJson({ ...header, names, ...run }, 'values');
}

/** As `numpy.savez` writes it: an uncompressed ZIP archive with a .npy file for each array. */
function valuesNpz(result: Result, problem: Origin): Uint8Array {
  const { t, axes, unknowns, masks, bounds } = valueSet(result, problem);
  const shape = axes.map(([, points]) => points.length).reverse();
  const member = (
    name: string,
    values: readonly number[],
    sizes?: number[],
  ): [string, Uint8Array] => [
    `${percentEscaped(name, UNFIT_FOR_FILE_NAME)}.npy`,
    writeNpy(values, sizes),
  ];
  const members = [
    member('t', t),
    ...axes.map(([name, points]) => member(name, points)),
    ...unknowns.map(([name, levels]) => member(name, levels.flat(), [t.length, ...shape])),
    ...masks.map(([name, mask]) => member(name, mask, shape)),
    ...bounds.map(([name, value]) =>
      typeof value === 'number' ? member(name, [value], []) : member(name, value),
    ),
  ];
  return zipSync(Object.fromEntries(members), { level: 0, mtime: ARCHIVE_DATE });
}
