import { execFile } from 'node:child_process';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type LineProcess, startLineProcess } from '../support/line-process.ts';
import { dataSources } from './formula-source.ts';
import type { SolverPackage } from './package.ts';

const PYTHON = process.env.PYTHON || 'python3';
const PROGRAM = join(import.meta.dirname, 'scipy-solvers.py');

const ENVIRONMENT = {
  ...process.env,
  // OpenBLAS picks its best kernel unless these hold it to an older one.
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  // Threads only cost time on matrices this small, and the sparse solver has none.
  OPENBLAS_NUM_THREADS: '1',
};

const PRELUDE = `
from numpy import arctan as atan, cos, cosh, exp, fabs, floor, fmax, fmin, log
from numpy import sin, sinh, sqrt, square, tan, tanh
from scipy.special import erf, erfc
def cube(v): return v * v * v`;

export const scipy: SolverPackage = {
  name: 'SciPy',
  solvers: ['Radau', 'BDF', 'LSODA', 'odeint'],
  howToInstall: 'Run `apt-get install python3-scipy`, or set PYTHON to a Python that has SciPy.',

  async describe() {
    return `${await scipyVersions()}. \`odeint\` is LSODA with its loop over steps in compiled code.`;
  },

  start(problem, folder) {
    const functions = dataSources(problem).map(
      ([name, code]) => `def ${name}(${name === 'source' ? 'x, t' : 't'}): return ${code}`,
    );
    return startPython(PROGRAM, functions, folder);
  },
};

/** Rejects if SciPy is not installed. */
export async function scipyVersions(): Promise<string> {
  const { stdout } = await promisify(execFile)(PYTHON, [PROGRAM], { env: ENVIRONMENT });
  return stdout.trim();
}

/** Starts a program, and gives it a file with these lines, in which formulas may be defined. */
export async function startPython(
  program: string,
  lines: readonly string[],
  folder: string,
): Promise<LineProcess> {
  const formulas = join(await mkdtemp(join(folder, 'scipy-')), 'formulas.py');
  await writeFile(formulas, [PRELUDE, ...lines].join('\n'));
  return startLineProcess(PYTHON, [program, formulas], ENVIRONMENT);
}
