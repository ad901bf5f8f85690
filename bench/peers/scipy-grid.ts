import { join } from 'node:path';
import type { Formula } from '../../src-core/formula/expression.ts';
import { inputsOf } from '../../src-core/formula/inputs.ts';
import { planeInput, Y_INPUT } from '../../src-core/formula/plane.ts';
import { parseProblem } from '../../src-core/index.ts';
import type { PlaneEquation, Rectangle } from '../../src-core/problem/rectangle/rectangle.ts';
import { type RectangleCase, trueError } from '../support/cases.ts';
import { toSource } from './formula-source.ts';
import type { GridSolver } from './grid-hindsight.ts';
import { RELATIVE_TOLERANCE } from './peers.ts';
import { startPython } from './scipy.ts';

const PROGRAM = join(import.meta.dirname, 'scipy-grid.py');
const INPUTS = ['y', 'u', 'u_x', 'u_y'];

/**
 * Starts SciPy's BDF on a problem, for as long as the work lasts. A request is a line of JSON, and so
 * is its answer: the time and the samples at the listed times, or null once `seconds` have passed.
 */
export async function withGridSolver<Value>(
  example: RectangleCase,
  { folder, seconds }: { folder: string; seconds: number },
  work: (solver: GridSolver) => Promise<Value>,
): Promise<Value> {
  const { rectangle, times } = parseProblem(example.text);
  const program = await startPython(PROGRAM, definitions(rectangle), folder);
  const { samples } = example;
  try {
    return await work(async ({ cells, tolerance }) => {
      const request = { cells, atol: tolerance, rtol: RELATIVE_TOLERANCE, times, samples, seconds };
      const answer = JSON.parse(await program.ask(JSON.stringify(request)));
      if (!answer) return undefined;
      const error = trueError(example, answer.values);
      return { cells, tolerance, milliseconds: answer.milliseconds, error };
    });
  } finally {
    await program.close();
  }
}

function definitions(rectangle: Rectangle | undefined): string[] {
  if (rectangle?.equations.length !== 1 || !isPlain(rectangle.equations[0]))
    throw new Error('The grid takes one unknown on a rectangle, in a steady and linear medium.');
  const [{ capacity, diffusion, source, initial, sides }] = rectangle.equations;
  const define = (name: string, parameters: string, { expression }: Formula): string =>
    `def ${name}(${parameters}): return ${toSource(expression, INPUTS)}`;
  const held = Object.entries(sides).filter(([, { type }]) => type === 'dirichlet');
  const hasSlopes = inputsOf(source.expression).some((input) => input > planeInput(0));
  return [
    `EXTENT = ${JSON.stringify(rectangle.extent)}`,
    `DIRICHLET = ${JSON.stringify(held.map(([name]) => name))}`,
    `HAS_SLOPES = ${hasSlopes ? 'True' : 'False'}`,
    define('capacity', 'x, y', capacity),
    ...diffusion.map((formula, d) => define(`diffusion${d}`, 'x, y', formula)),
    define('initial', 'x, y, t=0', initial),
    define('source', 'x, y, t, u, u_x=None, u_y=None', source),
    ...Object.entries(sides).map(([name, { value }]) => define(name, 'x, y, t, u', value)),
  ];
}

function isPlain({ capacity, diffusion, flux, sides }: PlaneEquation): boolean {
  const isMaterial = ({ expression, uses }: Formula): boolean =>
    !uses.t && inputsOf(expression).every((input) => input === Y_INPUT);
  return (
    [capacity, ...diffusion].every(isMaterial) &&
    flux.every(({ expression }) => expression.kind === 'number' && expression.value === 0) &&
    Object.values(sides).every(({ type }) => type === 'dirichlet' || type === 'neumann')
  );
}
