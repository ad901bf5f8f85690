import { transfer } from 'comlink';
import {
  readDocument,
  readMesh,
  writeComparison,
  writeCsv,
  writeMesh,
  writeSession,
  writeValues,
  type Column,
  type MeshFormatId,
  type Session,
  type TableFormatId,
  type ValuesFormatId,
} from '../../src-core/exchange/index.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import type { Comparison, Result } from '../../src-core/result.ts';
import { pack, unpack, type Packed, type PackedResult } from './packed.ts';
import { tableOutcome, tableText } from './table-text.ts';

/** Reads and writes files on a thread of its own: a long mesh makes tens of megabytes of text. */
export const FILE_TASKS = {
  readDocument: (bytes: Uint8Array) => packedReply(readDocument(bytes)),

  readMesh: (input: string | Uint8Array, problem: ProblemFile) =>
    packedReply(readMesh(input, buildProblem(problem).finalTime)),

  tableText,
  tableOutcome,

  writeSession: (session: Packed<Session>) => bytesReply(writeSession(unpack<Session>(session))),

  writeMesh: (result: PackedResult, problem: ProblemFile, format: MeshFormatId) =>
    bytesReply(writeMesh(unpack<Result>(result), buildProblem(problem), format)),

  writeValues: (result: PackedResult, problem: ProblemFile, format: ValuesFormatId) =>
    bytesReply(writeValues(unpack<Result>(result), buildProblem(problem), format)),

  writeComparison: (runs: Packed<Comparison>, problem: ProblemFile, format: TableFormatId) =>
    bytesReply(writeComparison(unpack<Comparison>(runs), buildProblem(problem), format)),

  writeCsv: (columns: Column[]) => bytesReply(writeCsv(columns)),
};

export type FileTasks = typeof FILE_TASKS;

function packedReply<T>(value: T): Packed<T> {
  const buffers: ArrayBuffer[] = [];
  return transfer(pack(value, buffers), buffers);
}

function bytesReply(contents: string | Uint8Array): Uint8Array {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  return transfer(bytes, [bytes.buffer]);
}
