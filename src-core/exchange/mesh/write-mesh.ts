import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import type { Result } from '../../result.ts';
import { type Column, writeCsv } from '../csv.ts';
import { writeJson } from '../write-json.ts';
import { MESH_FORMAT } from './from-json.ts';
import { writeNpy } from './npy.ts';
import {
  diffraxSnippet,
  juliaSnippet,
  matlabSnippet,
  type MeshOrigin,
  numpySnippet,
  petscSnippet,
} from './snippets.ts';

export type MeshFormatId =
  'csv' | 'json' | 'nodes' | 'npy' | 'julia' | 'numpy' | 'diffrax' | 'petsc' | 'matlab';

export interface MeshFormat {
  readonly id: MeshFormatId;
  readonly label: string;
  /** Without the dot. Of two formats that share one, the first is what the extension means. */
  readonly extension: string;
  readonly write: (result: Result, problem: MeshOrigin) => string | Uint8Array;
}

export const MESH_FORMATS: readonly MeshFormat[] = [
  { id: 'csv', label: 'CSV with contributions', extension: 'csv', write: meshCsv },
  { id: 'json', label: 'JSON', extension: 'json', write: meshJson },
  { id: 'nodes', label: 'Plain nodes', extension: 'txt', write: (r) => `${r.mesh.join('\n')}\n` },
  { id: 'npy', label: 'NumPy array', extension: 'npy', write: (r) => writeNpy(r.mesh) },
  { id: 'julia', label: 'Julia snippet', extension: 'jl', write: juliaSnippet },
  { id: 'numpy', label: 'NumPy snippet', extension: 'py', write: numpySnippet },
  { id: 'diffrax', label: 'Diffrax snippet', extension: 'py', write: diffraxSnippet },
  { id: 'petsc', label: 'PETSc snippet', extension: 'c', write: petscSnippet },
  { id: 'matlab', label: 'MATLAB snippet', extension: 'm', write: matlabSnippet },
];

/** A result's mesh as the contents of a file, with every node exact to the last bit. */
export function writeMesh(
  result: Result,
  problem: MeshOrigin,
  format: MeshFormatId,
): string | Uint8Array {
  const found = MESH_FORMATS.find(({ id }) => id === format);
  if (found) return found.write(result, problem);
  const known = MESH_FORMATS.map(({ id }) => id).join(', ');
  throw new InputError('format', `${quote(String(format))} is not one of ${known}`);
}

/** A row a node. A step's numbers stand beside the node that ends it, so the first row has none. */
function meshCsv({ mesh, contributions }: Result): string {
  const { total, weight, terms, branches, signed } = contributions;
  const perStep = (name: string, values: number[]): Column => ({ name, values: [null, ...values] });
  const stepSizes = mesh.slice(1).map((t, j) => t - mesh[j]);
  return writeCsv([
    { name: 't', values: mesh },
    perStep('tau', stepSizes),
    perStep('total', total),
    perStep('weight', weight),
    ...Object.entries(terms).map(([name, values]) => perStep(name, values)),
    ...Object.entries(branches).map(([name, values]) => perStep(`branch_${name}`, values)),
    ...(signed ? [perStep('signed', signed.errors)] : []),
  ]);
}

function meshJson(result: Result, { name, finalTime }: MeshOrigin): string {
  const { method, stages, status, tolerance, rtol, steps, bound, mesh, contributions } = result;
  // It tells which times the bound covers. The profiles belong in a file of values.
  const history = result.history && { ...result.history, x: undefined, values: undefined };
  const header = { format: MESH_FORMAT, kind: 'taubound-mesh', problem: name, finalTime };
  const run = { method, stages, status, tolerance, rtol, steps, bound, history };
  return writeJson({ ...header, ...run, mesh, contributions }, 'mesh');
}
