import { adapt, type MethodName, METHODS, parseProblem } from '../../src-core/index.ts';
import { allCases, type Case } from '../support/cases.ts';
import { bestGradedMesh } from '../support/graded-meshes.ts';
import { figure, markdownTable, type Row } from '../support/markdown.ts';
import type { Section } from './section.ts';

/** Tolerances, relative to the solution at T, at which each method takes tens to hundreds of steps. */
const SHARES: Partial<Record<MethodName, number>> = {
  euler: 1e-3,
  'crank-nicolson': 1e-4,
  'extrapolated-euler': 1e-4,
  bdf2: 1e-4,
  dg1: 1e-6,
};
/** A graded mesh is sought up to this many times the controller's steps. */
const MOST_RATIO = 2;

export const controller: Section = {
  title: 'The controller against meshes made by hand',
  async run() {
    const methods = Object.keys(SHARES) as MethodName[];
    const ratios = new Map(methods.map((method) => [method, [] as number[]]));
    const rows: Row[] = [];
    for (const example of allCases()) {
      const cells = [];
      for (const method of methods) {
        const { steps, graded } = await countSteps(example, method);
        ratios.get(method)?.push(steps / (graded ?? MOST_RATIO * steps));
        const rival = graded ? figure(graded, 6) : `> ${figure(MOST_RATIO * steps, 6)}`;
        cells.push([METHODS[method].label, `${figure(steps, 6)} / ${rival}`]);
      }
      rows.push({ Problem: example.name, ...Object.fromEntries(cells) });
    }
    const worst = [...ratios].map(([method, each]) => [
      METHODS[method].label,
      Math.max(...each).toFixed(2),
    ]);
    const shares = methods.map((method) => `${SHARES[method]?.toExponential()} for \`${method}\``);
    return [
      'The steps of `adapt` / the fewest of any mesh in a family: uniform, or between each two ' +
        'breaks equal, power-graded or geometric towards the start, the end or both. Both have the ' +
        'same space and certified bound. The tolerance is a share of the solution at T: ' +
        `${shares.join(', ')}.`,
      markdownTable([...rows, { Problem: '**Largest ratio**', ...Object.fromEntries(worst) }]),
    ];
  },
};

async function countSteps(
  { name, text, u }: Case,
  method: MethodName,
): Promise<{ steps: number; graded?: number }> {
  const problem = parseProblem(text);
  const size = Math.max(...u.map(Math.abs));
  const options = { method, tolerance: Number((size * (SHARES[method] ?? NaN)).toPrecision(1)) };
  const { status, steps } = await adapt(problem, options);
  if (status !== 'reached') throw new Error(`${method} ended as ${status} on ${name}`);
  return { steps, graded: (await bestGradedMesh(problem, options, MOST_RATIO * steps))?.steps };
}
