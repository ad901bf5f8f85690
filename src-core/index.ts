// The public API. Everything named here is kept working in later releases.

export { adapt, adaptPasses } from './control/adapt.ts';
export { compare, fewestUniform } from './control/compare.ts';
export { coarsenRange, makeMesh, refineRange } from './control/mesh.ts';
export { solve } from './control/solve.ts';
export { study } from './control/study.ts';

export { buildProblem, problemErrors } from './problem/build.ts';
export { exampleProblem, EXAMPLES } from './problem/examples.ts';
export { problemJsonSchema, readProblemFile, writeProblemFile } from './problem/format.ts';
export { parseProblem } from './problem/parse.ts';
export { unknownsOf } from './problem/problem.ts';
export { problemToFile } from './problem/to-file.ts';

export {
  decodeText,
  inlineTables,
  MESH_FORMATS,
  parseWithTables,
  readDocument,
  readMesh,
  readSession,
  readTable,
  tableFiles,
  VALUES_FORMATS,
  verdict,
  writeComparison,
  writeMesh,
  writeSession,
  writeStudy,
  writeValues,
  writeVtkSeries,
} from './exchange/index.ts';

export { InputError } from './input-error.ts';
export { LIMITS } from './limits.ts';
export { METHODS } from './methods.ts';

export type { BreakdownKind, BreakdownReport } from './breakdown.ts';
export type {
  InlinedTables,
  MeshFormatId,
  MeshReading,
  ReadFile,
  Session,
  SessionRun,
  TableFormatId,
  TableOptions,
  TableReading,
  ValuesFormatId,
} from './exchange/index.ts';
export type { GreenBound, GreenConstants } from './problem/green-bound.ts';
export type { MethodDescription } from './methods.ts';
export type { Minimum, Term, Theorem } from './paper/description.ts';
export type * from './options.ts';
export type { ProblemFile, TableRows, TableSource } from './problem/file.ts';
export type {
  BoundaryCondition,
  BoundaryType,
  Equation,
  Problem,
  Symmetry,
} from './problem/problem.ts';
export type { Spot } from './problem/rectangle/data.ts';
export type { PlaneEquation, Rectangle, Side, SideName } from './problem/rectangle/rectangle.ts';
export type * from './result.ts';
