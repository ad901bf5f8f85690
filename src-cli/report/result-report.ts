import { rangeText } from '../../src-core/exchange/enclosure-text.ts';
import {
  breakdownText,
  endText,
  isGuaranteed,
  isTTaken,
  spotsText,
} from '../../src-core/exchange/extent.ts';
import {
  scientific,
  spanText,
  type Table,
  type TableColumn,
  verdict,
} from '../../src-core/exchange/index.ts';
import { coordinatesOf } from '../../src-core/exchange/result-format.ts';
import {
  rangeColumns,
  stepsColumn,
  theoremHeading,
  upperColumn,
} from '../../src-core/exchange/tables/columns.ts';
import { stepRange } from '../../src-core/exchange/tables/comparison-table.ts';
import { gridPoints } from '../../src-core/exchange/values/value-set.ts';
import { counted, oneLine, toleranceText } from '../../src-core/exchange/wording.ts';
import { DIRECTIONS } from '../../src-core/formula/plane.ts';
import { brief } from '../../src-core/formula/wording.ts';
import { METHODS } from '../../src-core/methods.ts';
import { briefDown } from '../../src-core/outputs/wording.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import { isPeriodic, type Rectangle } from '../../src-core/problem/rectangle/rectangle.ts';
import type { Bound, History, Result } from '../../src-core/result.ts';
import { historyReport } from './history-report.ts';
import { listText, tableText } from './layout.ts';
import { remarksOf } from './remarks.ts';

/** More uncovered spans or spots than this are counted, and not listed. */
const MOST_SPANS = 5;

/** A result for people, in paragraphs. The verdict comes last, where the eye rests. */
export function resultReport(result: Result, problem: Problem, width: number): string[] {
  const { method, stages, space } = result;
  const tables = [
    passTable(result),
    unknownTable(result),
    theoremTable(result, problem),
    solutionTable(result, problem),
  ];
  const details = [
    listText(facts(result, problem)),
    ...tables.flatMap((table) => (table ? [tableText(table)] : [])),
    ...historyReport(result, problem, width),
  ];
  return [
    `${oneLine(problem.name)}: ${METHODS[method].label}${stages ? `, ${counted(stages, 'stage')}` : ''}`,
    ...(space ? details : []),
    ...remarksOf([result]),
    verdict(result, problem),
  ];
}

function facts(result: Result, problem: Problem): [string, string][] {
  const { steps, mesh, space, bound, history, timeError, remark5, breakdown } = result;
  const { shortest, longest } = stepRange(mesh);
  const [from, to] = [scientific(shortest, 3), scientific(longest, 3)];
  const lines = {
    Geometry: geometry(problem),
    Breakdown:
      breakdown &&
      `${breakdownText(breakdown, problem)}; the history ends at ${endText(result, problem)}`,
    Steps: `${steps}, of size ${from === to ? from : `${from} to ${to}`}`,
    Space:
      space &&
      `${elementsText(space)}, ${space.unknowns} ${result.unknowns ? 'degrees of freedom' : 'unknowns'}`,
    Bound: `${rangeText(bound)} (${bound.kind}${standing(bound)})`,
    'Its parts': bound.parts && parts(bound.parts),
    'Not covered': history && uncoveredText(history),
    'Left out':
      history?.spots && `${spotsText(history.spots, MOST_SPANS)}, where the boundary values jump`,
    [`Time error${atTheEnd(result, problem)}`]:
      timeError === undefined ? undefined : scientific(timeError),
    'Remark 5':
      remark5 &&
      `${rangeText(remark5.oneStep)} (one-step), ${rangeText(remark5.twoStep)} (two-step)`,
  };
  return Object.entries(lines).filter((line): line is [string, string] => line[1] !== undefined);
}

function elementsText({ elements, degree, edges }: NonNullable<Result['space']>): string {
  if (!edges) return `${counted(elements, 'element')} of degree ${degree}`;
  return `${edges.x.length - 1} by ${edges.y.length - 1} elements of degree up to ${degree}`;
}

function standing(bound: Bound): string {
  if (isGuaranteed(bound)) return '';
  const { guaranteedUntil } = bound;
  return guaranteedUntil
    ? `, but guaranteed until t = ${briefDown(guaranteedUntil)}`
    : ', with caveats';
}

/** A symmetry may have been recognised in the equation, so the report says which was solved. */
function geometry({ symmetry, boundary, domain, names, rectangle }: Problem): string | undefined {
  if (rectangle) return rectangleText(rectangle);
  const range = extentText(names.coordinate, domain);
  if (boundary.left.type === 'periodic') return `ring, ${range}`;
  if (symmetry === 'slab') return undefined;
  return `${domain[0] > 0 ? 'hollow' : 'solid'} ${symmetry}, ${range}`;
}

function rectangleText(rectangle: Rectangle): string {
  const extents = DIRECTIONS.map(
    (direction) =>
      extentText(rectangle.coordinates[direction], rectangle.extent[direction]) +
      (isPeriodic(rectangle, direction) ? ' (periodic)' : ''),
  );
  return `rectangle, ${extents.join(', ')}`;
}

function extentText(coordinate: string, [from, to]: Problem['domain']): string {
  return `${coordinate} from ${brief(from)} to ${brief(to)}`;
}

function coversMoreThanT({ history }: Result): boolean {
  return history !== undefined && (history.throughout || history.t.length > 1);
}

/** Marks what holds for the final time alone, where the bound covers more. */
function atTheEnd(result: Result, problem: Problem): string {
  if (result.breakdown) return ` at ${endText(result, problem)}`;
  if (!coversMoreThanT(result)) return '';
  return isTTaken(problem) ? ' at the final time' : ' at T';
}

function uncoveredText({ uncovered }: History): string | undefined {
  if (uncovered.length === 0) return undefined;
  const more = uncovered.length > MOST_SPANS ? ` and ${uncovered.length - MOST_SPANS} more` : '';
  const spans = uncovered.slice(0, MOST_SPANS).map(spanText).join(', ');
  return `${spans}${more}, after the solution jumps (see --settle)`;
}

function parts({ time, space, companion, roundOff }: NonNullable<Bound['parts']>): string {
  return Object.entries({ time, space, companion, 'round-off': roundOff })
    .map(([name, share]) => `${name} ${scientific(share, 2)}`)
    .join(', ');
}

function passTable({ passes }: Result): Table | undefined {
  if (passes.length < 2) return undefined;
  const counter = { name: 'pass', heading: 'Pass', values: passes.map((_, i) => i + 1) };
  return { caption: 'Passes', columns: [counter, stepsColumn(passes), ...rangeColumns(passes)] };
}

function unknownTable({ unknowns, bound, rtol }: Result): Table | undefined {
  if (!unknowns) return undefined;
  const bounds = Object.values(unknowns);
  const tolerances = {
    name: 'tolerance',
    heading: 'Tolerance',
    values: bounds.map(({ tolerance }) => tolerance),
    show: (tolerance: number): string => toleranceText(tolerance, rtol),
  };
  return {
    caption: `The ${isGuaranteed(bound) ? '' : 'estimated '}error in each unknown`,
    columns: [
      { name: 'unknown', heading: 'Unknown', values: Object.keys(unknowns) },
      ...rangeColumns(bounds),
      ...(tolerances.values[0] === undefined ? [] : [tolerances]),
    ],
  };
}

function theoremTable(result: Result, problem: Problem): Table | undefined {
  const { method, theorems } = result;
  const isWider = coversMoreThanT(result);
  // Radau's terms are weighed for the next covered time, so then their sum is no bound at T.
  if (Object.values(theorems).every((upper) => upper === null) || (isWider && method === 'radau'))
    return undefined;
  return {
    caption: `Bounds on the time error${atTheEnd(result, problem)}`,
    columns: [
      { name: 'source', heading: 'From', values: Object.keys(theorems).map(theoremHeading) },
      upperColumn('upper', 'Upper', Object.values(theorems)),
    ],
  };
}

function solutionTable(result: Result, problem: Problem): Table | undefined {
  const { solution, breakdown } = result;
  if (!solution) return undefined;
  const { unknown } = problem.names;
  const coordinates = coordinatesOf(problem);
  const column = (heading: string, values: number[]): TableColumn => ({
    name: heading,
    heading,
    values,
    show: (value) => scientific(value, 13),
  });
  const profiles = Object.entries(solution.unknowns ?? { [unknown]: solution });
  return {
    caption: `Solution at ${breakdown ? endText(result, problem) : 'the final time'}`,
    columns: [
      ...gridPoints(solution).map((values, axis) => ({
        ...column(coordinates[axis], values),
        show: brief,
      })),
      ...profiles.flatMap(([name, { u, exact }]) => [
        column(name, u),
        ...(exact ? [column(solution.unknowns ? `exact ${name}` : 'exact', exact)] : []),
      ]),
    ],
  };
}
