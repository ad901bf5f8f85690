import { readdirSync } from 'node:fs';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { exampleProblem, EXAMPLES } from '../../src-core/problem/examples.ts';
import { checkProblemFile, writeProblemFile } from '../../src-core/problem/format.ts';
import { problemNotes } from '../../src-core/problem/notes.ts';
import { parseProblem } from '../../src-core/problem/parse.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { typesetProblem } from '../../src-core/problem/typeset.ts';
import { refusal } from '../formula/support.ts';

const names = Object.keys(EXAMPLES);

it('has every file in examples/ under its own name', () => {
  const files = readdirSync(new URL('../../examples', import.meta.url));
  expect(names.map((name) => `${name}.json`).sort()).toEqual(files.sort());
});

it('has them in the standard spelling', () => {
  const files = Object.values(EXAMPLES);
  expect(JSON.stringify(files.map(checkProblemFile))).toBe(JSON.stringify(files));
});

it('notes only the incompatible data of quench, and a wall with no capacity', () => {
  const noted = names.filter((name) => problemNotes(exampleProblem(name)).length > 0);
  expect(noted).toEqual(['quench', 'two-layer-wall']);
});

it('suggests a name for a slip, and takes no inherited key for one', () => {
  expect(refusal(() => exampleProblem('reveiw')).detail).toContain('did you mean "review"?');
  expect(refusal(() => exampleProblem('constructor')).detail).toContain('use one of');
});

describe.each(names)('%s', (name) => {
  const problem = exampleProblem(name);

  it('survives saving and loading', () => {
    expect(parseProblem(writeProblemFile(EXAMPLES[name]))).toEqual(problem);
    expect(parseProblem(writeProblemFile(problemToFile(problem)))).toEqual(problem);
  });

  it('is described and can be typeset', () => {
    expect(problem.description).toMatch(/^[A-Z].+\.$/);
    for (const line of Object.values(typesetProblem(problem)).flat()) {
      expect(katex.renderToString(line, { strict: 'error' })).toContain('<math');
    }
  });
});
