import { readdirSync, readFileSync } from 'node:fs';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { erfc } from '../../src-core/formula/erf.ts';
import { adapt } from '../../src-core/index.ts';
import { exampleProblem, EXAMPLES } from '../../src-core/problem/examples.ts';
import { checkProblemFile, writeProblemFile } from '../../src-core/problem/format.ts';
import { problemNotes } from '../../src-core/problem/notes.ts';
import { parseProblem } from '../../src-core/problem/parse.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { typesetProblem } from '../../src-core/problem/typeset.ts';
import { refusal } from '../formula/support.ts';

const TESTED = ['nonlinear', 'rectangle'].flatMap((folder) => {
  const url = new URL(`../data/${folder}/`, import.meta.url);
  return readdirSync(url)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [file, new URL(file, url)] as const);
});
const names = Object.keys(EXAMPLES);

it('has every file in examples/ under its own name', () => {
  const files = readdirSync(new URL('../../examples', import.meta.url));
  expect(names.map((name) => `${name}.json`).sort()).toEqual(files.sort());
});

it('has them in the standard spelling', () => {
  const files = Object.values(EXAMPLES);
  expect(JSON.stringify(files.map(checkProblemFile))).toBe(JSON.stringify(files));
});

it('notes only incompatible data, and a wall with no capacity', () => {
  const noted = names.filter((name) => problemNotes(exampleProblem(name)).length > 0);
  expect(noted).toEqual([
    'quench',
    'two-layer-wall',
    'charging-particle',
    'radiating-plate',
    'layered-sphere',
    'three-chemicals',
    'square-quench',
    'hot-side',
  ]);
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

it.each(TESTED)('has %s as it is tested', (_, url) => {
  const tested = parseProblem(readFileSync(url, 'utf8'));
  expect({ ...exampleProblem(tested.name), description: '' }).toEqual(tested);
});

function isLinearOnInterval(name: string): boolean {
  const { system, rectangle } = exampleProblem(name);
  return !system && !rectangle;
}

it.each(names.filter((name) => EXAMPLES[name].equation && isLinearOnInterval(name)))(
  'certifies %s',
  async (name) => {
    const result = await adapt(exampleProblem(name), { rtol: 1e-3 });
    expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
    if (name !== 'put-option') return;
    // Black and Scholes' formula. The far end, at four times the strike, moves it by under 1e-9.
    const below = (z: number) => erfc(z / Math.SQRT2) / 2;
    const price = 100 * (Math.exp(-0.04) * below(0.035) - below(0.285));
    const [lower, upper] = [result.outputs.price.lower, result.outputs.price.upper].flat();
    expect([lower <= price, price <= upper]).toEqual([true, true]);
  },
);
