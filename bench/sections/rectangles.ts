import { roundedUp, scientific } from '../../src-core/exchange/index.ts';
import { bestGridRun } from '../peers/grid-hindsight.ts';
import { skipped } from '../peers/peers.ts';
import { withGridSolver } from '../peers/scipy-grid.ts';
import { scipy, scipyVersions } from '../peers/scipy.ts';
import { type RectangleCase, rectangleCases, showError } from '../support/cases.ts';
import { figure, markdownTable, type Row } from '../support/markdown.ts';
import { fittedExponent } from '../support/timing.ts';
import type { Section, Workbench } from './section.ts';

/** A run of SciPy is stopped after this long. */
const PEER_SECONDS = 10;
const DEGREE = 8;
const ELEMENTS = [6, 8, 12, 16, 24];
const WARM_UPS = 3;
const OPERATORS = {
  Separable: 'u_t = laplacian(u) + 1',
  'Not separable': 'u_t = div((1 + x*y)*grad(u)) + 1',
};

const twoDigits = (value: number): string => scientific(value, 2);

export const rectangles: Section = {
  title: 'Rectangles',
  async run(workbench) {
    const cases = rectangleCases();
    const rows: Row[] = [];
    const times: number[] = [];
    for (const example of cases) {
      const run = await workbench.withProbe((probe) => probe('timeRectangle', example));
      times.push(run.milliseconds);
      rows.push({
        Problem: example.name,
        Tolerance: example.tolerance.toExponential(),
        Status: run.status,
        'Time (s)': figure(run.milliseconds / 1000),
        'Peak memory (MB)': figure(run.peakBytes / 1e6),
        Steps: run.steps,
        Unknowns: run.unknowns.toLocaleString('en-US'),
        Upper: run.upper === null ? 'not guaranteed' : roundedUp(run.upper, 2),
        'True error': showError(example, run.error ?? Infinity, twoDigits),
      });
    }
    return [
      "One cold call of `adapt` with `radau` in a process of its own, from the problem's text to " +
        'its listed times. Memory is the peak resident size, and the unknowns are those at T.',
      markdownTable(rows),
      `One step of the companion on equal cells of degree ${DEGREE}, by the number of unknowns, with ` +
        'its space and its factors but without the proof. The exponent is fitted by least squares.',
      markdownTable(await growth(workbench)),
      ...(await besideScipy(workbench, cases, times)),
    ];
  },
};

async function growth({ withProbe }: Workbench): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, equation] of Object.entries(OPERATORS)) {
    const boundary = { left: 'u = 0', right: 'u = 0', bottom: 'u = 0', top: 'u = 0' };
    const domain = { x: [0, 1], y: [0, 1] };
    const text = JSON.stringify({ equation, domain, finalTime: 0.1, initial: 0, boundary });
    const costs: [unknowns: number, milliseconds: number][] = [];
    await withProbe(async (probe) => {
      const cost = (elements: number) =>
        probe('timeRectangleStep', { text, elements, degree: DEGREE });
      // A cold start would slow the smallest mesh, and so flatter the exponent.
      for (let k = 0; k < WARM_UPS; k++) await cost(ELEMENTS[0]);
      for (const elements of ELEMENTS) costs.push(await cost(elements));
    });
    const columns = costs.map(([n, time]) => [`${n.toLocaleString('en-US')} (ms)`, figure(time)]);
    const Exponent = fittedExponent(costs).toFixed(2);
    rows.push({ Operator: name, ...Object.fromEntries(columns), Exponent });
  }
  return rows;
}

async function besideScipy(
  { folder }: Workbench,
  cases: readonly RectangleCase[],
  ownTimes: readonly number[],
): Promise<string[]> {
  let versions: string;
  try {
    versions = await scipyVersions();
  } catch (error) {
    return [skipped(scipy, error)];
  }
  const rows: Row[] = [];
  for (const [k, example] of cases.entries()) {
    const { name, tolerance: target, samples } = example;
    const best = await withGridSolver(example, { folder, seconds: PEER_SECONDS }, (solver) =>
      bestGridRun(solver, { target, cells: samples - 1, mostMilliseconds: 1000 * PEER_SECONDS }),
    );
    const isReached = best !== undefined && best.error <= target;
    rows.push({
      Problem: name,
      Target: target.toExponential(),
      Reached: isReached ? 'yes' : 'no',
      ...(best && {
        Cells: `${best.cells}²`,
        Tolerance: twoDigits(best.tolerance),
        'True error': twoDigits(best.error),
        'Time (s)': figure(best.milliseconds / 1000),
      }),
      'Taubound ÷ SciPy': isReached ? figure(ownTimes[k] / best.milliseconds) : '-',
    });
  }
  return [
    "SciPy's BDF on second-order finite differences with the exact sparse Jacobian: its " +
      'integration alone, on the grid and with the tolerance, picked in hindsight, that bring its ' +
      `true error to the target. Where none does in ${PEER_SECONDS} s, the row gives its least error.`,
    markdownTable(rows),
    `${versions}.`,
  ];
}
