import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { LIMITS } from '../../src-core/limits.ts';

const MESH = [0, 0.125, 0.5, 1];

describe('the same mesh', () => {
  it.each(
    Object.entries({
      'a node a line': '0\n0.125\n0.5\n1',
      'CRLF and blank lines': '\r\n0\r\n0.125\r\n\r\n0.5\r\n1\r\n\r\n',
      'CR alone': '0\r0.125\r0.5\r1\r',
      'a pasted byte-order mark': '\uFEFF0\n0.125\n0.5\n1',
      'a row with commas': '0,0.125,0.5,1',
      'a row with blanks': '  0  0.125\t0.5 1 ',
      'a row with semicolons': '0;0,125;0,5;1',
      'a row of decimal commas': '0 0,125 0,5 1',
      'a labelled row': 't,0,0.125,0.5,1',
      'a row under a title': 'Time mesh\n0 0.125 0.5 1',
      'a row under a padded title': 'time,,,\n0,0.125,0.5,1',
      'a row under a numbered title': 'Steps,3\n0,0.125,0.5,1',
      'a MATLAB printout': 't =\n  Columns 1 through 3\n 0 0.1250 0.5000\n  Column 4\n 1.0000',
      'two labelled rows': 'tau,,0.125,0.375,0.5\nt,0,0.125,0.5,1',
      'two unlabelled rows': '0 0.125 0.5 1\n7 5 3 2',
      'a wrapped list': '0 0.125 0.5\n1',
      'decimal commas in one column': '0\n0,125\n0,5\n1',
      'decimal commas on every line': 'Zeit\n0,000\n0,125\n0,500\n1,000',
      'quoted decimal commas': 'j,t\n0,"0"\n1,"0,125"\n2,"0,5"\n3,"1"',
      'semicolons, titles and a total':
        'Run 7; 2024\nSteps;3\n\nj;Time (s)\n0;0\n1;0,125\n2;0,5\n3;1\nSum;1,625',
      'a separator line': 'sep=;\nT;U\n0;3\n0,125;2\n0,5;1\n1;1',
      'a title with a list': 'domain = [0, 1]\nt\n0\n0.125\n0.5\n1',
      'a title with a stray quote': '"My mesh\nt\n0\n0.125\n0.5\n1',
      'tabs and a row of units': 'u\tTIME\nK\ts\n0\t0\n0.2\t0.125\n0.7\t0.5\n1\t1',
      'a commented header': '# made 2024-01-05\n# u t\n0 0\n0.2 0.125\n0.7 0.5\n1 1',
      'comments among the data': '0\n% the pulse\n0.125 # here, 2 times\n0.5\n1',
      'bad cells in other columns': 't,rate,theta\n0,#DIV/0!,1\n0.125,1,1\n0.5,1,1\n1,1,Inf',
      'an unnamed counter': '1,0\n2,0.125\n3,0.5\n4,1',
      'a column of labels': 'name,t\nstart,0\npulse on,0.125\npulse off,0.5\nend,1',
      'a Markdown table': '| j | t |\n|---|---|\n| 0 | 0 |\n| 1 | 0.125 |\n| 2 | 0.5 |\n| 3 | 1 |',
      'numpy.savetxt': '0.000000e+00\n1.250000e-01\n5.000000e-01\n1.000000e+00\n',
      Fortran: ' 0.0D+00\n 0.125D+00\n 5.0d-1\n 1.0D0',
      'pandas with its index': ',0\n0,0.0\n1,0.125\n2,0.5\n3,1.0\n',
      'pandas without its index': '0\n0.0\n0.125\n0.5\n1.0\n',
      R: '"","x"\n"1",0\n"2",0.125\n"3",0.5\n"4",1',
      'step sizes': '0.125\n0.375\n0.5',
      'step sizes under a heading': 'n  Step size (s)\n1  0.125\n2  0.375\n3  0.5',
      'step sizes after a zero': 'Δt\n0\n0.125\n0.375\n0.5',
      'step sizes beside a counter': 'step,size\n1,0.125\n2,0.375\n3,0.5',
      'a row a step, by its end': 't,dt\n0.125,0.125\n0.5,0.375\n1,0.5',
      'a row a step, by its start': 't,dt\n0,0.125\n0.125,0.375\n0.5,0.5',
      'both ends of each step': 't_start,t_end\n0,0.125\n0.125,0.5\n0.5,1',
      'a JSON list': '[0, 0.125, 0.5, 1]',
      'a JSON list of strings': '["0", "0.125", "0.5", "1"]',
      'a JSON column': '[[0], [0.125], [0.5], [1]]',
      'JSON records': '[{"u":1,"t":0},{"u":1,"t":0.125},{"u":1,"t":0.5},{"u":1,"t":1}]',
      'JSON with comments': '// mine\n{"x": [1], "Nodes": [0, 0.125, 0.5, 1,],}',
      'JSON in a Markdown fence': '```json\n{"t": [0, 0.125, 0.5, 1]}\n```',
      'JSON step sizes': '{"dt": [0.125, 0.375, 0.5]}',
      'JSON from pandas': '{"t":{"0":0,"1":0.125,"2":0.5,"3":1}}',
      'a printed NumPy array': '[0.    0.125\n 0.5   1.   ]',
      'a list of NumPy scalars': '[np.float64(0.0), np.float64(0.125), np.float64(0.5), 1]',
      'MATLAB code': 't = [0 .125 ...\n .5 1];',
      'R code': 'c(0, 0.125, 0.5, 1)',
    }),
  )('is read from %s', (_, text) => {
    expect(readMesh(text, 1).mesh).toEqual(MESH);
  });
});

describe('what is inferred is noted', () => {
  it('has no notes for plain nodes', () => {
    expect(readMesh('0\n0.5\n1', 1).notes).toEqual([]);
  });

  it('takes increasing values that add up to T for step sizes', () => {
    const { mesh, notes } = readMesh('1\n2\n3\n4', 10);
    expect(mesh).toEqual([0, 1, 3, 6, 10]);
    expect(notes).toEqual(['The mesh was read as 4 step sizes.']);
  });

  it.each([
    ['0\n3\n6.28', 2 * Math.PI],
    ['0\n0.2\n0.333333', 1 / 3],
    ['0\n0.5\n0.9999999999999999', 1],
    ['0\n0.5\n1.000001', 1],
    ['0\n1e7\n3.16E+07', 31_557_600],
  ])('moves the rounded end of %j to T', (text, finalTime) => {
    const { mesh, notes } = readMesh(text, finalTime);
    expect(mesh.at(-1)).toBe(finalTime);
    expect(notes).toEqual([expect.stringContaining('rounded T')]);
  });

  it('moves a start that is off by round-off to 0', () => {
    const { mesh, notes } = readMesh('-1e-17\n0.5\n1', 1);
    expect(mesh).toEqual([0, 0.5, 1]);
    expect(notes).toEqual([expect.stringContaining('rounded 0')]);
  });

  it('scales rounded step sizes', () => {
    const { mesh, notes } = readMesh('0.333\n0.333\n0.333', 1);
    expect(mesh[1]).toBeCloseTo(1 / 3, 14);
    expect(notes[1]).toContain('scaled');
  });

  it.each([
    '0\n86,400\n1,728,000',
    't;u\n0;1\n86.400,0;1\n1.728.000,0;1',
    '0\n86\u202f400\n1\u202f728\u202f000',
  ])('reads the thousands of %j', (text) =>
    expect(readMesh(text, 1_728_000).mesh).toEqual([0, 86_400, 1_728_000]),
  );

  it('reads "0,1" as two nodes', () => {
    expect(readMesh('0,1', 1).mesh).toEqual([0, 1]);
  });
});

describe('a refusal names its cause', () => {
  it.each([
    ['t\n0\n0.5\n0.25\n1', /row 4 has 0.25 after 0.5/],
    ['0\n0,5\n0,25\n1', /row 3 has 0.25 after 0.5/],
    ['1\n0.5\n0', /row 2 has 0.5 after 1/],
    ['0,0.5,0.25,1', /row 1, value 3 has 0.25/],
    ['0 0.5 0.25\n1', /row 1, value 3 has 0.25/],
    ['0,0.5,x,1', /row 1, value 3 has "x"/],
    ['[0, 0.5, 0.25, 1]', /entry 3 has 0.25/],
    ['0\n0.5\n0.5\n1', /row 3 repeats 0.5/],
    ['0\n0.5\n0.9', /row 3 ends the nodes at 0.9, but the mesh must span \[0, 1\]/],
    ['0\n0.5\n0.999', /row 3 ends the nodes at 0.999/],
    ['0\n0.5\n2', /row 3 ends the nodes at 2/],
    ['0\n0.9999\n0.99995', /row 3 ends the nodes at 0.99995/],
    ['0.25\n0.5\n1', /row 1 starts the nodes at 0.25/],
    ['t\n0.2\n0.3\n0.5', /row 2 starts the nodes at 0.2/],
    ['0.3\n0.3\n0.3', /add up to 0.8\d+ at row 3/],
    ['dt\n0.75\n-0.25\n0.5', /row 3 has the step -0.25/],
    ['dt\n0.5\n1e-20\n0.5', /row 3 has a step too small/],
    ['0\n0.25\nO.5\n1', /row 3 has "O.5" where a number should be/],
    ['0\n0.25\n#DIV/0!\n1', /row 3 has "#DIV\/0!"/],
    ['0\n0.25\nNaN\n1', /row 3 has "NaN"/],
    ['t,u\n0,1\n,1\n1,1', /row 3 has an empty cell/],
    ['dt\nNaN\n0.25\n0.5', /perhaps row 2 has "NaN"/],
    ['0\n0.5\nl.0', /perhaps row 3 has "l.0"/],
    ['0\n1e999\n1', /row 2 is not a finite number/],
    ['0 0\n0.5 0.25\n1 1', /more than one column/],
    ['{"t": [0, null, 1]}', /entry 2 is not a finite number/],
    ['{"t": [0, 0.5', /cut short/],
    ['{"t": [0 0.5, 1]}', /line 1, column 10: .*a comma is missing/],
    ['{"domain": [0, 1], "finalTime": 1}', /no list under the key/],
    ['{"format": 2, "mesh": [0, 1]}', /format 2.*update/],
    ['0', /row 1 ends the nodes at 0/],
    ['[]', /no numbers/],
    ['', /no rows of numbers/],
    ['just words', /no rows of numbers/],
  ])('%j', (text, message) => {
    expect(() => readMesh(text, 1)).toThrow(message);
  });

  it('gives both readings of an ambiguous comma', () => {
    expect(() => readMesh('0,0\n1,5\n4,0', 4)).toThrow(/may be 1.5 or 1: a comma/);
  });

  it('refuses more steps than the limit', () => {
    expect(() => readMesh('1\n'.repeat(LIMITS.steps + 2000), 1)).toThrow(/limit/);
  });

  it('is always a one-line InputError, and what is accepted is always a mesh', () => {
    const piece = fc.constantFrom(
      ...'0 1 0.5 1e-3 - t dt # % = np. "t":'.split(' '),
      ...',;\t\n\n "[]{}(',
    );
    const text = fc.array(piece, { maxLength: 25 }).map((pieces) => pieces.join(''));
    const property = fc.property(text, (input) => {
      let mesh;
      try {
        mesh = readMesh(input, 1).mesh;
      } catch (error) {
        return error instanceof InputError && !/\n|undefined/.test(error.message);
      }
      return mesh[0] === 0 && mesh.at(-1) === 1 && mesh.every((t, j) => j === 0 || t > mesh[j - 1]);
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });
});
