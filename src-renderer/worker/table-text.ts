import { attempt } from '../../src-core/exchange/attempt.ts';
import { columnNames } from '../../src-core/exchange/data/choose-columns.ts';
import { sheetsOfText } from '../../src-core/exchange/data/from-text.ts';
import { layoutOf } from '../../src-core/exchange/data/layout.ts';
import { checkTableSize } from '../../src-core/exchange/data/read-table.ts';
import { isNpy } from '../../src-core/exchange/grid/npy.ts';
import { cleanText } from '../../src-core/exchange/grid/text.ts';
import {
  decodeText,
  readTable,
  type TableOptions,
  type TableReading,
} from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { rowsAsText } from '../editor/tables/rows.ts';

/** A text that cannot be read still has columns, since others may do. */
export type TableOutcome = TableReading | { columns: string[]; fault: string };

export function tableOutcome(text: string, options: TableOptions): TableOutcome {
  const reading = attempt(() => readTable(text, options));
  if (!(reading instanceof InputError)) return reading;
  const columns = attempt(() => {
    checkTableSize(text.length);
    return columnNames(layoutOf(sheetsOfText(cleanText(text))[0]));
  });
  return { columns: columns instanceof InputError ? [] : columns, fault: reading.detail };
}

/** A file as text that can be shown and corrected. */
export function tableText(bytes: Uint8Array): string {
  checkTableSize(bytes.length);
  return isNpy(bytes) ? rowsAsText(readTable(bytes).rows) : decodeText(bytes, 'table');
}
