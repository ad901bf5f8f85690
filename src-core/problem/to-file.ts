import { difference, isLiteral, signedLiteral, X } from '../formula/algebra/arithmetic.ts';
import { printExpression } from '../formula/print.ts';
import { USUAL_NAMES } from '../formula/scope.ts';
import { deltasOf } from './deltas.ts';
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
  const { name, description, times, outputs, green } = problem;
  const exact = exactToFile(problem);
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
    ...(exact && { exact }),
    ...(green && { green: greenToFile(green) }),
  };
}

function exactToFile({ system = [], rectangle, exact }: Problem): ProblemFile['exact'] {
  const equations = rectangle?.equations ?? system;
  if (equations.length <= 1) return (equations.at(0)?.exact ?? exact)?.text;
  const entries = equations.flatMap((each) =>
    each.exact ? [[each.unknown, each.exact.text] as const] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The normal form of a linear equation, key by key. */
export function keyedStatement(problem: Problem): Statement {
  const { names, symmetry, domain, capacity, boundary } = problem;
  const isRing = boundary.left.type === 'periodic';
  const deltas = deltasOf(problem);
  const textOf = (key: keyof typeof deltas): string => {
    const { text, expression } = problem[key];
    const terms = deltas[key].map(({ at, weight }) => {
      const shift = printExpression(difference(X, signedLiteral(at)), names.coordinate);
      return `(${weight.text})*DiracDelta(${shift})`;
    });
    if (terms.length === 0) return text;
    return (isLiteral(expression, 0) ? terms : [`(${text})`, ...terms]).join(' + ');
  };
  const initial = textOf('initial');
  return {
    ...(symmetry !== 'slab' && { symmetry }),
    domain:
      names.coordinate === USUAL_NAMES.coordinate
        ? [...domain]
        : { [names.coordinate]: [...domain] },
    ...(!isLiteral(capacity.expression, 1) && { capacity: capacity.text }),
    diffusion: problem.diffusion.text,
    convection: problem.convection.text,
    reaction: textOf('reaction'),
    source: textOf('source'),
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
