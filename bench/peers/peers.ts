import { parseProblem } from '../../src-core/index.ts';
import { type Case, trueError } from '../support/cases.ts';
import type { LineProcess } from '../support/line-process.ts';
import { collocate, type OdeSystem } from './collocation.ts';
import type { SolverPackage } from './package.ts';
import { scipy } from './scipy.ts';
import { sundials } from './sundials.ts';

/** Taubound's tolerance is absolute, so the peers' relative one is about the least that they take. */
export const RELATIVE_TOLERANCE = 1e-13;

export interface Choice {
  readonly degree: number;
  readonly tolerance: number;
}

export interface PeerRun extends Choice {
  /** The integration alone: building the matrices and sampling the result are not counted. */
  readonly milliseconds: number;
  readonly steps: number;
  /** Infinity if the solver gave up. */
  readonly error: number;
}

/** One solver, set up for one problem. */
export interface Peer {
  readonly name: string;
  run(choice: Choice): Promise<PeerRun>;
}

export interface Peers {
  /** A Markdown list of each package's version, or of how to install it if it was skipped. */
  readonly versions: string;
  /** Starts the installed solvers on a problem, for as long as the work lasts. */
  on<Value>(example: Case, work: (peers: Peer[]) => Promise<Value>): Promise<Value>;
}

export async function findPeers(folder: string): Promise<Peers> {
  const installed: SolverPackage[] = [];
  const versions: string[] = [];
  for (const each of [scipy, sundials]) {
    try {
      versions.push(`- ${await each.describe(folder)}`);
      installed.push(each);
    } catch (error) {
      versions.push(`- ${skipped(each, error)}`);
    }
  }
  return {
    versions: versions.join('\n'),
    on: (example, work) => withPeers(installed, folder, example, work),
  };
}

export function skipped({ name, howToInstall }: SolverPackage, error: unknown): string {
  const cause = String(error).trim().split('\n').at(-1);
  return `**${name} was skipped** (${cause}). ${howToInstall}`;
}

async function withPeers<Value>(
  packages: readonly SolverPackage[],
  folder: string,
  example: Case,
  work: (peers: Peer[]) => Promise<Value>,
): Promise<Value> {
  const problem = parseProblem(example.text);
  const systems: Record<number, OdeSystem> = {};
  const programs: LineProcess[] = [];
  const peer = (name: string, program: LineProcess): Peer => ({
    name,
    async run({ degree, tolerance }) {
      const system = (systems[degree] ??= collocate(problem, degree));
      const answer = await program.ask(request(name, system, tolerance));
      const [milliseconds, steps, ...u] = answer.split(' ').map(Number);
      const error =
        answer === 'failed' ? Infinity : trueError(example, system.sample(u, example.u.length));
      return { degree, tolerance, milliseconds, steps, error };
    },
  });
  try {
    for (const each of packages) programs.push(await each.start(problem, folder));
    return await work(
      packages.flatMap(({ solvers }, k) => solvers.map((name) => peer(name, programs[k]))),
    );
  } finally {
    await Promise.all(programs.map((program) => program.close()));
  }
}

function request(solver: string, system: OdeSystem, tolerance: number): string {
  const { finalTime, x, initial, jacobian, lift } = system;
  return [
    [solver, finalTime, tolerance, RELATIVE_TOLERANCE, x.length, lift ? 1 : 0],
    x,
    initial,
    jacobian.to1DArray(),
    lift?.to1DArray() ?? [],
  ]
    .flat()
    .join(' ');
}
