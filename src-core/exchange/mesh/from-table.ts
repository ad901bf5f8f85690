import { dataLines, filledLines, type Line, SPARE_LINES, splitRow } from '../grid/delimited.ts';
import { dialectsOf } from '../grid/dialect.ts';
import { roleOf } from './column-names.ts';
import { meshFromGrid } from './from-grid.ts';
import { TextGrid } from './grid.ts';
import { checkNodeCount, type MeshReading, onlyMesh } from './series.ts';

/** What pandas writes above a column without a name. */
const PANDAS_HEADER = /^([,;\t]0|0(?=\n0\.0\n))(?=\n)/;

/** Reads a mesh from CSV, TSV or numbers set out with blanks. Lines end in \n. */
export function meshFromTable(table: string, finalTime: number): MeshReading {
  const lines = filledLines(table.replace(PANDAS_HEADER, ''), checkNodeCount);
  const dialects = dialectsOf(dataLines(lines), lines.slice(0, SPARE_LINES).some(isCommaHeader));
  const readings = dialects.map(({ separator, mark }) => () => {
    const rows = lines.map((line) => splitRow(line, separator, checkNodeCount));
    return meshFromGrid(new TextGrid(rows, mark), finalTime);
  });
  return onlyMesh(readings, 'a comma may be a decimal mark or a separator; use decimal points');
}

/** As in "t,u". With a space it may be a heading and its unit: "t, s". */
function isCommaHeader({ text }: Line): boolean {
  return /[\p{L}")\]],["\p{L}]/u.test(text) && text.split(',').some(roleOf);
}
