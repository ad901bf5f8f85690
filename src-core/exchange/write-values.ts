import { zipSync } from 'fflate';
import type { Problem } from '../problem/problem.ts';
import type { History, Result } from '../result.ts';
import { type Column, writeCsv } from './csv.ts';
import { isGuaranteed } from './extent.ts';
import { writeNpy } from './grid/npy.ts';
import { formatNamed, type Origin, type ResultFormat } from './result-format.ts';
import { writeJson } from './write-json.ts';

const VALUES_FORMAT = 1;
/** The earliest date that a ZIP archive can hold, so that equal values give equal files. */
const ARCHIVE_DATE = new Date(1980, 0, 1);

export type ValuesFormatId = 'csv' | 'json' | 'npz';
export type ValuesFormat = ResultFormat<ValuesFormatId>;

type Bounds = (readonly [name: string, value: number | number[]])[];

export const VALUES_FORMATS: readonly ValuesFormat[] = [
  { id: 'csv', label: 'CSV', extension: 'csv', write: valuesCsv },
  { id: 'json', label: 'JSON', extension: 'json', write: valuesJson },
  { id: 'npz', label: 'NumPy archive', extension: 'npz', write: valuesNpz },
];

/**
 * A result's profiles and outputs at its listed times, as the contents of a file. It has profiles
 * if the run had `samples`.
 */
export function writeValues(
  result: Result,
  problem: Origin,
  format: ValuesFormatId,
): string | Uint8Array {
  return formatNamed(format, VALUES_FORMATS).write(result, problem);
}

/** A row for each time and point. What depends on less than both is repeated. */
function valuesCsv(result: Result, problem: Origin): string {
  const { t, x, values = {} } = historyOf(result, problem);
  const bounds = boundsOf(result, problem);
  const points = x?.length ?? 1;
  const column = (name: string, at: (time: number, point: number) => number): Column => ({
    name,
    values: Float64Array.from({ length: t.length * points }, (_, row) =>
      at(Math.floor(row / points), row % points),
    ),
  });
  return writeCsv([
    column('t', (k) => t[k]),
    ...(x ? [column(freeName(namesOf(problem).coordinate, bounds), (_, i) => x[i])] : []),
    ...Object.entries(values).map(([name, levels]) =>
      column(freeName(name, bounds), (k, i) => levels[k][i]),
    ),
    ...bounds.map(([name, value]) =>
      column(name, (k) => (typeof value === 'number' ? value : value[k])),
    ),
  ]);
}

function valuesJson(result: Result, problem: Origin): string {
  const { name, finalTime } = problem;
  const { method, stages, status, breakdown, bound, unknowns, outputs = {} } = result;
  const header = { format: VALUES_FORMAT, kind: 'taubound-values', problem: name, finalTime };
  const history = historyOf(result, problem);
  const run = { method, stages, status, breakdown, bound, unknowns, history, outputs };
  return writeJson({ ...header, names: namesOf(problem), ...run }, 'values');
}

/** As `numpy.savez` writes it: an uncompressed ZIP archive with a .npy file for each array. */
function valuesNpz(result: Result, problem: Origin): Uint8Array {
  const { t, x = [], values = {} } = historyOf(result, problem);
  const bounds = boundsOf(result, problem);
  const arrays: (readonly [string, Uint8Array])[] = [
    ['t', writeNpy(t)],
    [freeName(namesOf(problem).coordinate, bounds), writeNpy(x)],
    ...Object.entries(values).map(
      ([name, levels]) =>
        [freeName(name, bounds), writeNpy(levels.flat(), [t.length, x.length])] as const,
    ),
    ...bounds.map(
      ([name, value]) =>
        [name, typeof value === 'number' ? writeNpy([value], []) : writeNpy(value)] as const,
    ),
  ];
  const files = arrays.map(([name, bytes]) => [`${memberName(name)}.npy`, bytes]);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: ARCHIVE_DATE });
}

/**
 * The bound on the profiles' error and the outputs' enclosures, each one number or one a time. An
 * output's names have an ending that no other name has, so none can take another's place.
 */
function boundsOf(result: Result, problem: Origin): Bounds {
  const { bound, breakdown, unknowns = {} } = result;
  const ifKnown = (name: string, t?: number): Bounds => (t === undefined ? [] : [[name, t]]);
  return [
    ['bound', historyOf(result, problem).upper],
    ['guaranteed', Number(isGuaranteed(bound))],
    ...ifKnown('guaranteed_until', bound.guaranteedUntil),
    ...ifKnown('breakdown', breakdown?.t),
    ...Object.entries(unknowns).map(([name, { upper }]) => [`${name}_bound`, upper] as const),
    ...Object.entries(result.outputs ?? {}).flatMap(([name, { lower, upper, guaranteed }]) => [
      [`${name}_lower`, lower] as const,
      [`${name}_upper`, upper] as const,
      [`${name}_guaranteed`, Number(guaranteed)] as const,
    ]),
  ];
}

function namesOf({ names = { unknown: 'u', coordinate: 'x' } }: Origin): Problem['names'] {
  return names;
}

/** The user's name for an unknown or the coordinate gives way if it is taken, as "bound" is. */
function freeName(name: string, bounds: Bounds): string {
  return bounds.some(([taken]) => taken === name) ? `${name}_` : name;
}

/** A result that was stored without a history knows the final time only. */
function historyOf({ history, mesh, steps, bound, solution }: Result, problem: Origin): History {
  return (
    history ?? {
      t: [mesh[steps]],
      lower: [bound.lower],
      upper: [bound.upper],
      ...(solution && { x: solution.x, values: { [namesOf(problem).unknown]: [solution.u] } }),
      uncovered: [],
      throughout: false,
    }
  );
}

/** What a file's name cannot hold is escaped as in a URL, so that distinct names stay distinct. */
function memberName(name: string): string {
  return name.replace(
    /[%/\\:*?"<>|\p{Cc}]/gu,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
