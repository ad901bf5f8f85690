import { readdirSync, readFileSync } from 'node:fs';
import katex from 'katex';
import { expect, it } from 'vitest';
import {
  adapt,
  buildProblem,
  EXAMPLES,
  problemToFile,
  readProblemFile,
  writeProblemFile,
} from '../../src-core/index.ts';
import { toEquationForm, toKeyedForm } from '../../src-core/problem/convert.ts';
import { typesetEquation } from '../../src-core/problem/draft.ts';
import { typesetProblem } from '../../src-core/problem/typeset.ts';
import { expectSameForm, typedFile } from './equation/support.ts';
import { unitFile } from './support.ts';

const LINEAR = new URL('../data/linear/', import.meta.url);
const KEYED = Object.keys(EXAMPLES).filter((name) => !EXAMPLES[name].equation);

it.each(KEYED)(
  'types %s as an equation with the same normal form and an overlapping enclosure',
  async (name) => {
    const [keyed, typed] = [EXAMPLES[name], toEquationForm(EXAMPLES[name])].map(buildProblem);
    expectSameForm(typed, keyed);
    const outputs = { probe: `u(${0.7 * keyed.domain[0] + 0.3 * keyed.domain[1]})` };
    const enclose = async (problem) => {
      const result = await adapt(problem, { method: 'radau', rtol: 1e-2, outputs });
      expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
      const { lower, upper } = result.outputs.probe;
      return { lower: [lower].flat().at(-1), upper: [upper].flat().at(-1) };
    };
    const [one, other] = [await enclose(keyed), await enclose(typed)];
    expect(Math.max(one.lower, other.lower)).toBeLessThanOrEqual(Math.min(one.upper, other.upper));
  },
);

it.each(readdirSync(LINEAR).filter((name) => name.endsWith('.json')))(
  'turns %s into keys and back, saves it and typesets it',
  (name) => {
    const file = readProblemFile(readFileSync(new URL(name, LINEAR), 'utf8'));
    const problem = buildProblem(file);
    const keyed = toKeyedForm(file);
    expect(keyed).not.toHaveProperty('equation');
    for (const other of [keyed, toEquationForm(keyed)])
      expectSameForm(buildProblem(other), problem);
    expect(buildProblem(readProblemFile(writeProblemFile(problemToFile(problem))))).toEqual(
      problem,
    );
    for (const line of [typesetEquation(file), typesetProblem(problem)]
      .flatMap(Object.values)
      .flat()) {
      expect(katex.renderToString(line, { strict: 'error' })).toContain('<math');
    }
  },
);

it.each([
  { diffusion: 'a(x) = 1 if x < 0.5 else 2;', reaction: '-2x', source: 'x > t', capacity: 'cos x' },
  { domain: [1, 2], convection: '-1/x' },
  { diffusion: 'x*(1 - x)' },
])('types %j without a change of meaning', (keys) => {
  expectSameForm(buildProblem(toEquationForm(unitFile(keys))), buildProblem(unitFile(keys)));
});

it('types a file that is at fault, and finds no keys for one', () => {
  expect(toEquationForm(unitFile({ diffusion: 'k +' })).equation).toBe('u_t = (k +)*u_xx');
  expect(toKeyedForm(typedFile('u_t = -u_xx'))).toBeUndefined();
});
