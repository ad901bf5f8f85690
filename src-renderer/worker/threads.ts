import { proxy, wrap, type Remote } from 'comlink';
import type { Progress } from '../../src-core/options.ts';
import type { FileTasks } from './files.ts';
import type { Solver } from './solver.ts';

export interface SolverThread {
  solver: Remote<Solver>;
  terminate(): void;
}

export function startSolver(onProgress: (progress: Progress) => void): SolverThread {
  const worker = new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });
  const solver = wrap<Solver>(worker);
  void solver.watch(proxy(onProgress));
  return { solver, terminate: () => worker.terminate() };
}

export function startFileWorker(): Remote<FileTasks> {
  return wrap(new Worker(new URL('./files.worker.ts', import.meta.url), { type: 'module' }));
}
