import { type CellValue, type Column, writeCsv } from '../csv.ts';
import { type Omissions, omissionsText } from '../verdict.ts';

/** A column that can be exported exactly, under its `name`, or shown to people. */
export interface TableColumn extends Column {
  readonly values: readonly CellValue[];
  readonly heading: string;
  /** The heading in TeX, where it has symbols. */
  readonly tex?: string;
  /** How people see its numbers; in full by default. */
  readonly show?: (value: number) => string;
}

export interface Table {
  readonly caption: string;
  readonly columns: readonly TableColumn[];
  /** What its errors leave out. The caption says so to people, and a last column in CSV. */
  readonly leftOut?: string;
}

/** A table of errors, saying which places and times they leave out, if any. */
export function leavingOut(table: Table, omissions: Omissions = {}): Table {
  const leftOut = omissionsText(omissions);
  return leftOut
    ? { ...table, caption: `${table.caption}, leaving out ${leftOut}`, leftOut }
    : table;
}

/** The cells of a table as people see them, a row at a time and without the headings. */
export function shownRows({ columns }: Table): string[][] {
  return columns[0].values.map((_, row) => columns.map((column) => shownCell(column, row)));
}

function shownCell({ values, show = String }: TableColumn, row: number): string {
  const cell = values[row];
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return typeof cell === 'number' && Number.isFinite(cell) ? show(cell) : '-';
}

/** Tables with the same rows, side by side in one CSV file. A column that they share comes once. */
export function tablesToCsv(tables: readonly Table[]): string {
  const columns: Column[] = tables.flatMap((table) => table.columns);
  const [
    {
      leftOut,
      columns: [rows],
    },
  ] = tables;
  if (leftOut) columns.push({ name: 'left_out', values: rows.values.map(() => leftOut) });
  return writeCsv([...new Map(columns.map((column) => [column.name, column])).values()]);
}
