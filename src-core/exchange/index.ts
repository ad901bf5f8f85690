export { commandLine, type CommandSettings } from './command-line.ts';
export { type CellValue, type Column, writeCsv } from './csv.ts';
export { readTable, type TableOptions, type TableReading } from './data/read-table.ts';
export {
  type InlinedTables,
  inlineReadableTables,
  inlineTables,
  parseWithTables,
  type ReadFile,
  tableFiles,
} from './data/sources.ts';
export { decodeText } from './decode-text.ts';
export { enclosureText, eventText, rangeText, spanText } from './enclosure-text.ts';
export { breakdownText, endText, isGuaranteed, isGuaranteedAt } from './extent.ts';
export { MAX_FILE_BYTES } from './file-size.ts';
export { readMesh } from './mesh/read-mesh.ts';
export type { MeshReading } from './mesh/series.ts';
export { MESH_FORMATS, type MeshFormat, type MeshFormatId, writeMesh } from './mesh/write-mesh.ts';
export { type OpenedDocument, readDocument } from './session/document.ts';
export {
  readSession,
  type Session,
  type SessionRun,
  type SessionSettings,
  writeSession,
} from './session/session.ts';
export { comparisonTable } from './tables/comparison-table.ts';
export { studyTables } from './tables/study-tables.ts';
export { shownRows, type Table, type TableColumn } from './tables/table.ts';
export {
  TABLE_FORMATS,
  type TableFormatId,
  writeComparison,
  writeStudy,
} from './tables/write-tables.ts';
export { coverageText, verdict } from './verdict.ts';
export { roundedDown, roundedUp, scientific } from './wording.ts';
export {
  SINGLE_VTK_FORMATS,
  VALUES_FORMATS,
  type ValuesFormat,
  type ValuesFormatId,
  writeValues,
  writeVtkSeries,
} from './values/write-values.ts';
