import { attempt } from '../attempt.ts';
import { countsRows } from '../grid/rows.ts';
import { meaningOf } from './column-names.ts';
import type { TextGrid } from './grid.ts';
import { meshError, type MeshReading, onlyMesh, type Series } from './series.ts';
import { spanInterval } from './span.ts';

/** A table without headings has this many columns or rows tried as its mesh. */
const MOST_CANDIDATES = 50;

/** Finds the mesh in a table: under a heading, along a row, or in the one column that fits. */
export function meshFromGrid(grid: TextGrid, finalTime: number): MeshReading {
  const { body, columns } = grid;
  const isWide = columns.length > 1;
  // Above a single row, a word such as "time" is a title, unless it heads the row of one step.
  const isOneStep = columns.length <= 2 && grid.named('steps') !== undefined;
  if (body.length === 1 && isWide && !isOneStep) return spanInterval(grid.across(body), finalTime);
  if (grid.hasHeader) return spanInterval(namedSeries(grid, finalTime), finalTime);
  if (!isWide) return spanInterval(grid.column(columns[0]), finalTime);

  // A wrapped list goes first: its first column alone could pass for a coarser mesh.
  const wrapped = attempt(() => spanInterval(grid.across(body), finalTime));
  if ('mesh' in wrapped) return wrapped;
  if (isRagged(grid)) throw wrapped;

  if (body.length >= columns.length) return fromUnnamedColumns(grid, finalTime);
  const byRow = attempt(() => fromRows(grid, finalTime));
  const found = 'mesh' in byRow ? byRow : attempt(() => fromUnnamedColumns(grid, finalTime));
  if ('mesh' in found) return found;
  throw byRow;
}

/** In a true table a row lacks at most one cell, such as the step size beside an end. */
function isRagged({ body, columns }: TextGrid): boolean {
  return body.some(({ cells }) => cells.length < columns[columns.length - 1]);
}

/** For a table that lies on its side, with a row for t and perhaps rows for more. */
function fromRows(grid: TextGrid, finalTime: number): MeshReading {
  const rows = grid.body.slice(0, MOST_CANDIDATES);
  const labelled = rows.filter(({ cells }) => meaningOf(cells[0]) === 'nodes');
  return onlyMesh(
    (labelled.length > 0 ? labelled : rows).map(
      (row) => () => spanInterval(grid.across([row]), finalTime),
    ),
    'more than one row could be the mesh; start the right one with "t"',
  );
}

function namedSeries(grid: TextGrid, finalTime: number): Series {
  const [starts, ends] = [grid.named('starts'), grid.named('ends')];
  if (starts && ends) return prepend(starts.values[0], ends);
  const times = grid.named('nodes') ?? ends ?? starts;
  const steps = grid.named('steps');
  if (times) return completeNodes(times, steps?.values ?? [], finalTime);
  if (!steps) throw meshError('has no column of nodes or step sizes');
  if (steps.values[0] !== 0) return { ...steps, meaning: 'steps' };
  // Logs that have a row for t = 0 give it a step of 0.
  return { values: steps.values.slice(1), meaning: 'steps', place: (j) => steps.place(j + 1) };
}

/** A table with a row a step lacks the first or the last node, which its step sizes supply. */
function completeNodes(times: Series, tau: readonly number[], finalTime: number): Series {
  const t = times.values;
  const last = t.length - 1;
  const nodes: Series = { ...times, meaning: 'nodes' };
  if (t.length !== tau.length) return nodes;
  if (t[0] > 0 && t[0] === tau[0]) return prepend(0, times);
  const stopsOneStepShort = Math.abs(finalTime - t[last] - tau[last]) < tau[last] / 2;
  if (!(tau[0] > 0 && stopsOneStepShort)) return nodes;
  const place = (j: number): string => times.place(Math.min(j, last));
  return { ...nodes, values: [...t, t[last] + tau[last]], place };
}

function prepend(start: number, { values, place }: Series): Series {
  return { values: [start, ...values], meaning: 'nodes', place: (j) => place(Math.max(0, j - 1)) };
}

function fromUnnamedColumns(grid: TextGrid, finalTime: number): MeshReading {
  const columns = grid.columns.slice(
    countsRows(grid.body, grid.columns[0]) ? 1 : 0,
    MOST_CANDIDATES,
  );
  const read = (meaning: Series['meaning']): MeshReading =>
    onlyMesh(
      columns.map((k) => () => {
        const { mesh, notes } = spanInterval({ ...grid.column(k), meaning }, finalTime);
        return { mesh, notes: [`The mesh was read from column ${k + 1}.`, ...notes] };
      }),
      'more than one column could be the mesh; head the right one "t"',
    );
  // Nodes go first: the step sizes beside them give the same mesh, but for round-off.
  const asNodes = attempt(() => read('nodes'));
  return 'mesh' in asNodes ? asNodes : read(undefined);
}
