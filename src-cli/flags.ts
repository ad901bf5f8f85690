import { Option } from 'commander';
import { FLAGS } from '../src-core/exchange/command-line.ts';
import { cellNumber } from '../src-core/exchange/grid/cells.ts';
import { quote } from '../src-core/formula/wording.ts';
import { InputError } from '../src-core/input-error.ts';
import { METHODS } from '../src-core/methods.ts';
import type { Settings, Spacing } from '../src-core/options.ts';
import { standardWord, unknownWord } from '../src-core/problem/spelling.ts';
import { VALUES_FILES } from './values-files.ts';

/** The flags of all commands, as Commander hands them over. The library checks their ranges. */
export interface Flags<Steps = number> extends Partial<
  Omit<Settings, 'snapshots' | 'field' | 'outputs'>
> {
  tol?: number;
  rtol?: number;
  output?: string[];
  values?: string;
  steps?: Steps;
  spacing?: Spacing;
  mesh?: string;
  set?: string[];
  out?: string;
  format?: string;
  save?: string;
  json?: boolean;
}

/** Flags under their headings in the help. */
export type FlagGroups = Readonly<Record<string, readonly Option[]>>;

export function stepListFlag(): Option {
  const read = (text: string): number[] =>
    text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((word) => readNumber(word, FLAGS.steps));
  return new Option(`${FLAGS.steps} <list>`, 'numbers of steps, such as 256,512,1024').argParser(
    read,
  );
}

export function toleranceFlags(): Option[] {
  return [
    numberFlag(FLAGS.tolerance, 'error', 'the bound to reach, in the maximum norm'),
    numberFlag(
      FLAGS.rtol,
      'share',
      "a share of each unknown's size, added to --tol; 1e-6 if neither is given",
    ),
  ];
}

export function timeFlags(): Option[] {
  return [
    new Option(
      `${FLAGS.times} <list>`,
      'report and bound at these too: 0.1,0.5 or 0:0.1:1',
    ).argParser((text, earlier: string | undefined) => (earlier ? `${earlier},${text}` : text)),
    new Option(FLAGS.throughout, 'bound the error at every instant'),
    new Option('--no-throughout', "undo a session's --throughout"),
    numberFlag(FLAGS.settle, 'span', 'the span left out after a jump; T/1000 by default'),
  ];
}

export function valueFlags(): Option[] {
  const extensions = VALUES_FILES.map(({ extension }) => `.${extension}`).join(', ');
  return [
    repeatableFlag(
      `${FLAGS.outputs} <formula>`,
      "enclose 'u(0.5)', 'u_x(0)', 'mean=integral(u)', 'when(max(u) < 1)', …, of any unknown",
    ),
    new Option('--values <file>', `write the profiles and outputs: ${extensions}`),
  ];
}

export function spacingFlag(fallback: Spacing): Option {
  const help = `paired is τ, 2τ, τ, 2τ, …; ${fallback} by default`;
  return choiceFlag(FLAGS.spacing, ['uniform', 'paired'], help);
}

export function portFlag(): Option {
  return numberFlag('--port', 'n', 'the port to serve on; 0 takes any free one');
}

export function saveFlag(): Option {
  return new Option('--save <session>', 'save the run in a session file for the app');
}

export function meshFlags(): Option[] {
  const file = new Option(`${FLAGS.mesh} <file>`, 'nodes or step sizes; - is standard input');
  return [
    numberFlag(FLAGS.steps, 'n', 'the number of steps'),
    spacingFlag('uniform'),
    file.conflicts(['steps', 'spacing']),
  ];
}

export function methodFlags(): Option[] {
  return [
    choiceFlag(FLAGS.method, Object.keys(METHODS), 'radau by default'),
    numberFlag(FLAGS.stages, 's', 'the stages of radau'),
    choiceFlag(FLAGS.bound, ['certified', 'theorem', 'remark5'], 'certified by default'),
    numberFlag(FLAGS.degree, 'n', 'one element of this degree; automatic by default'),
    choiceFlag(FLAGS.quadrature, ['enclosed', 'simpson'], 'source integrals; enclosed by default'),
    numberFlag(FLAGS.splitStep, 'J', 'J in Theorems 6 and 10; 1 by default'),
    numberFlag(FLAGS.maxSteps, 'n', 'use no more steps than this'),
    repeatableFlag('--set <name=value>', 'change a parameter of the problem'),
  ];
}

export function exportFlags(exported: string, formats: readonly { id: string }[]): Option[] {
  const ids = formats.map(({ id }) => id);
  return [
    new Option(FLAGS.reference, 'also compute the time error, against a fine solution'),
    numberFlag(FLAGS.samples, 'n', 'the solution on n equally spaced points, or n by n'),
    new Option('--json', 'print the whole result as JSON'),
    new Option('--out <file>', `write ${exported}; - is standard output`),
    choiceFlag('--format', ids, 'the format of --out; by default its extension decides'),
  ];
}

/** The library's message, with the flag in place of the option that it starts with. */
export function inTermsOfFlags(error: unknown): unknown {
  if (!(error instanceof InputError && Object.hasOwn(FLAGS, error.field))) return error;
  return new InputError(FLAGS[error.field as keyof typeof FLAGS], error.detail);
}

function numberFlag(flag: string, placeholder: string, help: string): Option {
  return new Option(`${flag} <${placeholder}>`, help).argParser((text) => readNumber(text, flag));
}

function repeatableFlag(flag: string, help: string): Option {
  return new Option(flag, `${help}; repeatable`).argParser(
    (text, earlier: string[] | undefined) => [...(earlier ?? []), text],
  );
}

function choiceFlag(flag: string, words: readonly string[], help: string): Option {
  // `choices` lists the words in the help; our own parser then takes them in any letter case.
  return new Option(`${flag} <name>`, help).choices(words).argParser((text) => {
    const word = standardWord(text, words);
    if (word) return word;
    throw new InputError(flag, unknownWord(text, words));
  });
}

function readNumber(text: string, flag: string): number {
  // "256,512" could be a list, a decimal fraction or a quarter of a million.
  const hint = text.includes(',') ? '; give one number, with a point for decimals' : '';
  const value = hint ? NaN : cellNumber(text.trim(), '.');
  if (Number.isFinite(value)) return value;
  throw new InputError(flag, `${quote(text)} is not a number${hint}`);
}
