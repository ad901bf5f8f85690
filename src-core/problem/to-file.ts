import { difference, isLiteral, signedLiteral, X } from '../formula/algebra/arithmetic.ts';
import type { Formula } from '../formula/expression.ts';
import { printExpression } from '../formula/print.ts';
import { USUAL_NAMES } from '../formula/scope.ts';
import {
  type BoundaryFile,
  type GreenFile,
  PROBLEM_FORMAT,
  type ProblemFile,
  SIDES,
  type Statement,
  type TableRows,
} from './file.ts';
import type { GreenBound } from './green-bound.ts';
import type { BoundaryCondition, Problem } from './problem.ts';

/** A file that builds this very problem. A keyed one has its defaults spelt out. */
export function problemToFile(problem: Problem): ProblemFile {
  const { name, description, times, outputs, exact, green } = problem;
  const parameters = { ...problem.parameters, ...problem.parameterFormulas };
  const tables = Object.entries(problem.tables).map(([key, { xs, ys }]): [string, TableRows] => [
    key,
    xs.map((x, i) => [x, ys[i]]),
  ]);
  const { equation, symmetry, domain, ...rest } = problem.statement ?? keyedStatement(problem);
  return {
    format: PROBLEM_FORMAT,
    ...(name && { name }),
    ...(description && { description }),
    ...(equation !== undefined && { equation }),
    ...(symmetry && { symmetry }),
    domain,
    finalTime: problem.finalTime,
    ...(Object.keys(parameters).length > 0 && { parameters }),
    ...(tables.length > 0 && { tables: Object.fromEntries(tables) }),
    ...rest,
    ...(times && { times: [...times] }),
    ...(outputs && { outputs: { ...outputs } }),
    ...(exact && { exact: exact.text }),
    ...(green && { green: greenToFile(green) }),
  };
}

/** The normal form, key by key. */
export function keyedStatement(problem: Problem): Statement {
  const { names, symmetry, domain, capacity, boundary, masses } = problem;
  const isRing = boundary.left.type === 'periodic';
  const seam = { at: domain[0], value: boundary.left.value, alpha: boundary.left.alphaFormula };
  const points = isRing ? [seam, ...problem.points] : problem.points;
  const withDeltas = (
    regular: Formula,
    weights: [at: number, weight: Formula | undefined][],
  ): string => {
    const deltas = weights.flatMap(([at, weight]) => {
      if (!weight || isLiteral(weight.expression, 0)) return [];
      const shift = printExpression(difference(X, signedLiteral(at)), names.coordinate);
      return `(${weight.text})*DiracDelta(${shift})`;
    });
    if (deltas.length === 0) return regular.text;
    return (isLiteral(regular.expression, 0) ? deltas : [`(${regular.text})`, ...deltas]).join(
      ' + ',
    );
  };
  const initial = withDeltas(
    problem.initial,
    masses.map(({ at, weight }) => [at, weight]),
  );
  return {
    ...(symmetry !== 'slab' && { symmetry }),
    domain:
      names.coordinate === USUAL_NAMES.coordinate
        ? [...domain]
        : { [names.coordinate]: [...domain] },
    ...(!isLiteral(capacity.expression, 1) && { capacity: capacity.text }),
    diffusion: problem.diffusion.text,
    convection: problem.convection.text,
    reaction: withDeltas(
      problem.reaction,
      points.map(({ at, alpha }) => [at, alpha]),
    ),
    source: withDeltas(
      problem.source,
      points.map(({ at, value }) => [at, value]),
    ),
    initial: names.unknown === USUAL_NAMES.unknown ? initial : { [names.unknown]: initial },
    boundary: isRing
      ? 'periodic'
      : Object.fromEntries(
          SIDES.flatMap((side) => {
            const condition = boundaryToFile(boundary[side]);
            return condition ? [[side, condition]] : [];
          }),
        ),
  };
}

function boundaryToFile({
  type,
  value,
  alpha,
  alphaFormula,
}: BoundaryCondition): BoundaryFile | undefined {
  if (type === 'periodic' || type === 'centre' || type === 'degenerate') return undefined;
  return {
    type,
    value: value.text,
    ...(type === 'robin' && { alpha: alphaFormula?.text ?? alpha }),
  };
}

/** JSON has no infinity, so an unknown constant is left out. */
function greenToFile(green: GreenBound): GreenFile {
  return Object.fromEntries(Object.entries(green).filter(([, value]) => Number.isFinite(value)));
}
