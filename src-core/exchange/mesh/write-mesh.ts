import type { Result } from '../../result.ts';
import { type Column, writeCsv } from '../csv.ts';
import { formatNamed, type Origin, type ResultFormat } from '../result-format.ts';
import { writeJson } from '../write-json.ts';
import { MESH_FORMAT } from './from-json.ts';
import { writeNpy } from '../grid/npy.ts';
import {
  diffraxSnippet,
  juliaSnippet,
  matlabSnippet,
  numpySnippet,
  petscSnippet,
} from './snippets.ts';

export type MeshFormatId =
  'csv' | 'json' | 'nodes' | 'npy' | 'julia' | 'numpy' | 'diffrax' | 'petsc' | 'matlab';
export type MeshFormat = ResultFormat<MeshFormatId>;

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
  problem: Origin,
  format: MeshFormatId,
): string | Uint8Array {
  return formatNamed(format, MESH_FORMATS).write(result, problem);
}

/** A row a node. A step's numbers stand beside the node that ends it, so the first row has none. */
function meshCsv({ mesh, contributions, green, breakdown }: Result): string {
  const { total, weight, terms, branches, signed } = contributions;
  // Infinity stands for a theorem that gives no bound. Where none applies there is nothing to say.
  const cell = (value: number): number | null =>
    green.sets.length > 0 || Number.isFinite(value) ? value : null;
  const perStep = (name: string, values: number[]): Column => ({
    name,
    values: [null, ...values.map(cell)],
  });
  const stepSizes = mesh.slice(1).map((t, j) => t - mesh[j]);
  return writeCsv([
    { name: 't', values: mesh },
    perStep('tau', stepSizes),
    perStep('total', total),
    perStep('weight', weight),
    ...Object.entries(terms).map(([name, values]) => perStep(name, values)),
    ...Object.entries(branches).map(([name, values]) => perStep(`branch_${name}`, values)),
    ...(signed ? [perStep('signed', signed.errors)] : []),
    ...(breakdown
      ? [{ name: 'breakdown', values: [...stepSizes.map(() => null), breakdown.t] }]
      : []),
  ]);
}

function meshJson(result: Result, { name, finalTime }: Origin): string {
  const { method, stages, status, breakdown, tolerance, rtol, steps, bound, unknowns } = result;
  const { mesh, contributions } = result;
  // It tells which times the bound covers. The profiles belong in a file of values.
  const history = result.history && {
    ...result.history,
    x: undefined,
    y: undefined,
    values: undefined,
  };
  const header = { format: MESH_FORMAT, kind: 'taubound-mesh', problem: name, finalTime };
  const run = {
    method,
    stages,
    status,
    breakdown,
    tolerance,
    rtol,
    steps,
    bound,
    unknowns,
    history,
  };
  return writeJson({ ...header, ...run, mesh, contributions }, 'mesh');
}
