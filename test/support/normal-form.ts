import { parseFormula } from '../../src-core/formula/parse.ts';
import { buildProblem } from '../../src-core/problem/build.ts';
import type { BoundaryType, Problem, Symmetry } from '../../src-core/problem/problem.ts';

type Text = string | number;
type End = { type: BoundaryType; value?: Text; alpha?: Text };

export interface NormalForm {
  domain?: [number, number];
  finalTime?: number;
  symmetry?: Symmetry;
  capacity?: Text;
  diffusion?: Text;
  convection?: Text;
  reaction?: Text;
  source?: Text;
  initial?: Text;
  exact?: Text;
  left?: End;
  right?: End;
  points?: { at: number; value?: Text; alpha?: Text }[];
  masses?: { at: number; weight: Text }[];
  times?: number[];
  outputs?: Record<string, string>;
}

/** A problem straight from its normal form, with none of the checks or rewriting of a file. */
export function normalForm(form: NormalForm): Problem {
  const { domain = [0, 1], finalTime = 1, times, outputs } = form;
  const read = (text: Text = 0) => parseFormula(text);
  const end = ({ type, value, alpha }: End = { type: 'dirichlet' }) => ({
    type,
    value: read(value),
    ...(typeof alpha === 'string'
      ? { alpha: NaN, alphaFormula: read(alpha) }
      : { alpha: alpha ?? 0 }),
  });
  return {
    ...buildProblem({ domain, finalTime, times, outputs }),
    symmetry: form.symmetry ?? 'slab',
    capacity: read(form.capacity ?? 1),
    diffusion: read(form.diffusion ?? 1),
    convection: read(form.convection),
    reaction: read(form.reaction),
    source: read(form.source),
    initial: read(form.initial),
    ...(form.exact !== undefined && { exact: read(form.exact) }),
    boundary: { left: end(form.left), right: end(form.right) },
    points: (form.points ?? []).map(({ at, value, alpha }) => ({
      at,
      value: read(value),
      alpha: read(alpha),
    })),
    masses: (form.masses ?? []).map(({ at, weight }) => ({ at, weight: read(weight) })),
  };
}
