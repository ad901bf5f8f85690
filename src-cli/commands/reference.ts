import { jsonChunks } from '../../src-core/exchange/write-json.ts';
import { quote, suggestion } from '../../src-core/formula/wording.ts';
import { InputError } from '../../src-core/input-error.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import { problemJsonSchema, writeProblemFile } from '../../src-core/problem/format.ts';
import { listText } from '../report/layout.ts';
import { print, type Terminal } from '../terminal.ts';

/** Lists the examples, or prints one as a problem file to start from. */
export function examplesCommand(
  name: string | undefined,
  json: boolean,
  terminal: Terminal,
): Promise<void> {
  if (name !== undefined) {
    if (Object.hasOwn(EXAMPLES, name)) return print(terminal, writeProblemFile(EXAMPLES[name]));
    throw new InputError(
      'example',
      `${quote(name)} is not known; ${suggestion(name, Object.keys(EXAMPLES))}`,
    );
  }
  if (json) return print(terminal, jsonChunks(Object.values(EXAMPLES)), '\n');
  const summaries = Object.entries(EXAMPLES).map(
    ([name, { description = '' }]) => [name, firstSentence(description)] as const,
  );
  const width = terminal.stdout.columns || Infinity;
  const lines = listText(summaries).split('\n');
  return print(
    terminal,
    lines.map((line) => `${line.length > width ? `${line.slice(0, width - 1)}…` : line}\n`),
  );
}

export function schemaCommand(terminal: Terminal): Promise<void> {
  return print(terminal, jsonChunks(problemJsonSchema()), '\n');
}

function firstSentence(text: string): string {
  return text.split(/(?<=\.) (?=\p{Lu})/u)[0];
}
