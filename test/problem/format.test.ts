import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import {
  problemJsonSchema,
  readProblemFile,
  writeProblemFile,
} from '../../src-core/problem/format.ts';
import { PROBLEM_LIMITS } from '../../src-core/problem/limits.ts';
import { refusal } from '../formula/support.ts';

const file = { domain: [-1, 1], finalTime: 2, boundary: { left: { type: 'neumann' } } };
const clean = JSON.stringify(file, null, 2);
const withKeys = (keys) => `{ "domain": [0, 1], "finalTime": 1,\n  ${keys} }`;

describe('a problem file', () => {
  it.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF line ends', clean.replaceAll('\n', '\r\n')],
    ['comments and CR line ends', `// rod\n/* cold */${clean}`.replaceAll('\n', '\r')],
    ['trailing commas', clean.replace('"neumann"', '"neumann",').replace(' 1\n', ' 1,\n')],
    ['a Markdown fence', ['```json', clean, '```', ''].join('\n')],
    ['full-width letters', clean.replace('neumann', 'ｎｅｕｍａｎｎ')],
    ['capitals', clean.toUpperCase()],
    ['padding', clean.replace('"neumann"', '" neumann "').replace('"left"', '"left "')],
    ['typographic quotes', clean.replace(/"(\w+)"/g, '“$1”')],
    ['no-break spaces and a true minus', clean.replaceAll(' ', '\u00a0').replace('-', '−')],
    ['nulls', JSON.stringify({ ...file, exact: null, green: null })],
  ])('reads the same with %s', (_, text) => {
    expect(readProblemFile(text)).toEqual(file);
  });

  it('keeps the typography of its description', () => {
    expect(readProblemFile(withKeys('"description": "a “hot” rod"')).description).toBe(
      'a “hot” rod',
    );
  });

  it('is written with its format', () => {
    expect(readProblemFile(writeProblemFile(readProblemFile(clean)))).toEqual({
      format: 1,
      ...file,
    });
  });

  it.each([
    ['', 'problem: is empty'],
    ['[1, 2]', 'problem: must be an object'],
    ['{\0"\0', 'UTF-16'],
    ['{ "finalTime": 1 }', 'domain: is required'],
    [
      '{ "domain": [0, 0,3], "finalTime": 1 }',
      'domain: must be [left, right], with points for decimals',
    ],
    [withKeys('"source": 1 "initial": 2'), 'line 2, column 15: at "initial", a comma is missing'],
    [
      withKeys('"source": sin(x)'),
      'line 2, column 13: at "sin(x)", keys and formulas need double quotes',
    ],
    [withKeys('"diffusion": 0,5'), 'line 2, column 17: write a decimal point'],
    [withKeys('"source": NaN'), 'line 2, column 13: NaN is not a finite number'],
    [withKeys('"finalTime": 2'), 'line 2, column 3: "finalTime" is given twice'],
    [withKeys('"FinalTime": 2'), 'finalTime: is given twice'],
    [withKeys('"difusion": 2'), 'did you mean "diffusion"?'],
    [withKeys('"u0": 2'), 'did you mean "initial"?'],
    [withKeys('"__proto__": {}'), '"__proto__" is not a known key'],
    [withKeys('"source": [1]'), 'source: must be a number or a formula'],
    [
      withKeys('"boundary": { "left": { "type": "Nuemann" } }'),
      'boundary.left.type: "Nuemann" is not known; did you mean "neumann"?',
    ],
    [
      withKeys('"boundary": { "side": {} }'),
      'boundary: "side" is not a known key; use one of left, right',
    ],
    [withKeys('"parameters": { "t": 1 }'), 'parameters: "t" is a variable'],
    [withKeys('"parameters": { "a\\nb": 1 }'), 'parameters: "a b" cannot be a name'],
    [withKeys('"parameters": { "k1": 1, "k₁": 2 }'), 'is given twice'],
    [withKeys('"times": [0, [1]]'), 'times: must be a list of numbers or formulas'],
    [withKeys('"saveat": [0]'), 'did you mean "times"?'],
    [withKeys('"outputs": ["u(0)"]'), 'outputs: must be an object'],
    [withKeys('"outputs": { "a": "u(0)", "a ": "u(1)" }'), 'outputs: "a" is given twice'],
    [withKeys('"outputs": { " ": "u(0)" }'), 'outputs: "" cannot be a name'],
    [withKeys('"outputs": { "a\\nb": true }'), 'outputs."a b": must be a number or a formula'],
    ['{ "domain": [0, 1]', 'a closing "}" is missing; the text ends here, as if cut short'],
    [withKeys('"mesh": [], "format": 2'), 'format: 2 needs a newer Taubound'],
  ])('is refused with its cause: %j', (text, message) => {
    expect(refusal(() => readProblemFile(text)).message).toContain(message);
  });

  it.each([
    ['fileLength', ' '.repeat(PROBLEM_LIMITS.fileLength + 1)],
    ['nesting', '['.repeat(100_000)],
    [
      'parameters',
      withKeys(`"parameters": {${Array.from({ length: 201 }, (_, i) => `"p${i}": 1`)}}`),
    ],
  ] as const)('is refused past the limit on %s', (limit, text) => {
    expect(refusal(() => readProblemFile(text)).detail).toContain(
      `limit is ${PROBLEM_LIMITS[limit]}`,
    );
  });
});

describe('the JSON Schema', () => {
  it('is the one in the docs', async () => {
    const json = JSON.stringify(problemJsonSchema(), null, 2);
    const text = await format(json, { parser: 'json', printWidth: 100 });
    await expect(text).toMatchFileSnapshot('../../docs/problem.schema.json');
  });

  it('accepts the examples and refuses mistakes', () => {
    const schema = z.fromJSONSchema(problemJsonSchema());
    const accepts = (value) => schema.safeParse(value).success;
    expect(Object.values(EXAMPLES).filter(accepts)).toHaveLength(44);
    const mistakes = [
      { sorce: 1 },
      { domain: [0] },
      { format: 2 },
      { boundary: { left: { type: 'open' } } },
    ];
    expect(mistakes.filter((mistake) => accepts({ ...file, ...mistake }))).toEqual([]);
  });
});
