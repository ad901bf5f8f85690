import type { GreenBound } from './green-bound.ts';
import { type BoundaryFile, type GreenFile, PROBLEM_FORMAT, type ProblemFile } from './file.ts';
import type { BoundaryCondition, Problem } from './problem.ts';

/** A file that builds this very problem. Defaults are spelt out. */
export function problemToFile(problem: Problem): ProblemFile {
  const { name, description, boundary, times, outputs, exact, green } = problem;
  const parameters = { ...problem.parameters, ...problem.parameterFormulas };
  return {
    format: PROBLEM_FORMAT,
    ...(name && { name }),
    ...(description && { description }),
    domain: [...problem.domain],
    finalTime: problem.finalTime,
    ...(Object.keys(parameters).length > 0 && { parameters }),
    diffusion: problem.diffusion.text,
    convection: problem.convection.text,
    reaction: problem.reaction.text,
    source: problem.source.text,
    initial: problem.initial.text,
    boundary: { left: boundaryToFile(boundary.left), right: boundaryToFile(boundary.right) },
    ...(times && { times: [...times] }),
    ...(outputs && { outputs: { ...outputs } }),
    ...(exact && { exact: exact.text }),
    ...(green && { green: greenToFile(green) }),
  };
}

function boundaryToFile({ type, value, alpha }: BoundaryCondition): BoundaryFile {
  return {
    type: type as BoundaryFile['type'],
    value: value.text,
    ...(type === 'robin' && { alpha }),
  };
}

/** JSON has no infinity, so an unknown constant is left out. */
function greenToFile(green: GreenBound): GreenFile {
  return Object.fromEntries(Object.entries(green).filter(([, value]) => Number.isFinite(value)));
}
