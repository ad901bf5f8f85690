import type { Settings, Spacing, Tolerances } from '../options.ts';

export interface CommandSettings extends Partial<Settings>, Tolerances {
  steps?: number;
  spacing?: Spacing;
  /** The path of a mesh file. */
  mesh?: string;
}

/** The flag for each of the library's options. */
export const FLAGS = {
  method: '--method',
  stages: '--stages',
  tolerance: '--tol',
  rtol: '--rtol',
  times: '--times',
  throughout: '--throughout',
  settle: '--settle',
  outputs: '--output',
  steps: '--steps',
  spacing: '--spacing',
  mesh: '--mesh',
  bound: '--bound',
  degree: '--degree',
  quadrature: '--quadrature',
  splitStep: '--split-step',
  reference: '--reference',
  samples: '--samples',
  maxSteps: '--max-steps',
} as const satisfies Partial<Record<keyof CommandSettings, string>>;

/** A name before "=". It has no sign of a comparison, so `u(0) >= 1` is a formula as a whole. */
const NAMED_OUTPUT = /^\s*([^=<>!~\s][^=<>!~]*)=(?!=)(.*)$/s;

/**
 * The command that repeats a run, quoted for a POSIX shell: `solve` if the settings have a mesh
 * and no tolerance, and otherwise `adapt`. `problemArgument` is a path or the name of an example.
 */
export function commandLine(problemArgument: string, settings: CommandSettings): string {
  const { tolerance, rtol, steps, mesh, outputs = {} } = settings;
  const solves = (tolerance ?? rtol) === undefined && (steps ?? mesh) !== undefined;
  const problem = problemArgument.startsWith('-') ? `./${problemArgument}` : problemArgument;
  const words = ['taubound', solves ? 'solve' : 'adapt', problem];
  for (const [option, flag] of Object.entries(FLAGS)) {
    const value = settings[option as keyof typeof FLAGS];
    if (option === 'outputs') {
      for (const output of Object.entries(outputs)) words.push(flag, outputArgument(...output));
    } else if (value === true) words.push(flag);
    else if (value !== undefined && value !== false) words.push(flag, String(value));
  }
  return words.map(shellWord).join(' ');
}

/** The value of `--output`: a formula, which is its own name, or name=formula. */
export function readOutputArgument(text: string): [name: string, formula: string] {
  const [, name = text, formula = text] = NAMED_OUTPUT.exec(text) ?? [];
  return [name.trim(), formula.trim()];
}

function outputArgument(name: string, formula: string): string {
  const named = `${name}=${formula}`;
  return name !== formula && readOutputArgument(named)[0] === name ? named : formula;
}

function shellWord(word: string): string {
  return /^[\w.,/:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
