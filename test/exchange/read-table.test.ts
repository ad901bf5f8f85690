import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeNpy } from '../../src-core/exchange/grid/npy.ts';
import { readTable } from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { PROBLEM_LIMITS } from '../../src-core/problem/limits.ts';

const ROWS = [
  [0, 20],
  [600, 90.5],
  [3600, -4],
];

describe('the same table', () => {
  it.each(
    Object.entries({
      CSV: '0,20\n600,90.5\n3600,-4',
      'CRLF and blank lines': '\r\nt,T\r\n0,20\r\n\r\n600,90.5\r\n,\r\n3600,-4\r\n\r\n',
      'commas and blanks': 'time, air\n0, 20\n600, 90.5\n3600, -4',
      'semicolons and decimal commas': 'Zeit [s];T [°C]\n0;20\n600;90,5\n3.600;−4',
      'pasted cells': 'Time (s)\tAir\t\n0\t20\t\n600\t90,5\t\n3600\t-4\t\n',
      'blanks and decimal commas': '0 20,0\n600 90,5\n3600 -4,0',
      'aligned columns': '   t      T\n   0   20.0\n 600   90.5\n3600   -4.0',
      'quoted cells': '"t","T, air"\n"0","20"\n"600","90,5"\n"3600","-4"',
      'line breaks within cells': '"Time\n(s)","Air\n(K)"\n0,20\n600,90.5\n3600,-4',
      'a title with a stray quote': '"My log\nt,T\n0,20\n600,90.5\n3600,-4',
      thousands: 't,T\n0,20\n600,90.5\n"3,600",-4',
      'a preamble and units': 'Oven 2\nRate,10\n\ntime,air\ns,°C\n0,20\n600,90.5\n3600,-4',
      comments: '# 2024-01-05, run 7\n# t T\n0 20\n% door shut\n600 90.5 # hot\n3600 -4',
      'a repeated header': 't,T\n0,20\nt,T\n600,90.5\n3600,-4',
      Markdown: '| t | T |\n|---|---|\n| 0 | 20 |\n| 600 | 90.5 |\n| 3600 | -4 |',
      'JSON pairs': '[[0, 20], [600, 90.5], [3600, -4]]',
      'JSON records': '[{"t":0,"T":20},{"t":600,"T":90.5},{"t":3600,"T":-4}]',
      'JSON columns': '{"t": [0, 600, 3600], "T": [20, 90.5, -4]}',
      'JSON under a key': '{"air": [[0, 20], [600, 90.5], [3600, -4]]}',
      'JSON split by pandas':
        '{"columns":["t","T"],"index":[0,1,2],"data":[[0,20],[600,90.5],[3600,-4]]}',
      'Python pairs': 'air = [(0, 20), (600, 90.5),  # 2 hot\n (3600, -4.),]',
      'a printed array': '[[ 0.0e+00  20.]\n [ 600.  90.5]\n [3600.  -4. ]]',
      'two Python lists': 'ts = np.array([0, 600, 3600])\nT2 = [20, 90.5, -4]',
      'a MATLAB matrix': 'A = [0 20; 600 90.5\n 3600 -4];',
      Mathematica: '{{0, 20}, {600, 90.5}, {3600, -4}}',
    }),
  )('is read without a note from %s', (_, text) => {
    expect(readTable(text)).toMatchObject({ rows: ROWS, notes: [] });
  });

  it.each([
    ['3600,-4\n600,90.5\n0,20', /descending/],
    ['0,20\n600,90.5\n600,90.5\n3600,-4', /1 exact repeat of a row, from line 3/],
    ['0,600,3600\n20,90.5,-4', /along its rows/],
    ['t;0;600;3600\nT;20;90,5;-4', /along its rows/],
    ['[[0, 600, 3600], [20, 90.5, -4]]', /along its rows/],
    [',t,T\n0,0,20\n4,600,90.5\n5,3600,-4', /"T" as a function of "t"/],
    [',0,1\n0,0,20\n1,600,90.5\n2,3600,-4', /column 3 as a function of column 2/],
    ['"t" "T"\n"1" 0 20\n"2" 600 90.5\n"3" 3600 -4', /"T" as a function of "t"/],
    ['1 0 20\n2 600 90.5\n3 3600 -4', /column 3 as a function of column 2/],
    ['T,time\n20,0\n90.5,600\n-4,3600', /"T" as a function of "time"/],
    ['T,t,n\n20,0,1\n90.5,600,2\n-4,3600,3', /"T" as a function of "t"/],
    ['t,dead,T\n0,,20\n600,,90.5\n3600,,-4', /"T" as a function of "t"/],
    ['t,air,core\n0,20,1\n600,90.5,\n3600,-4,x', /"air" as a function of "t"/],
    ['at,t,T\n12:00,0,20\n12:10,600,90.5\n13:00,3600,-4', /"T" as a function of "t"/],
    ['t,T\n0,20\n600,90.5\n3600,-4\nMean,35.5', /leaves out line 5 \("Mean 35.5"\)/],
    ['t,T\n-1,NaN\n0,20\n600,90.5\n3600,-4\n4000,', /leaves out line 2 .* and 1 more/],
    ['3\n0 20\n600 90.5\n3600 -4', /leaves out line 1/],
  ])('is read with a note from %j', (text, note) => {
    expect(readTable(text)).toMatchObject({ rows: ROWS, notes: [expect.stringMatching(note)] });
  });

  it('is read from UTF-16, and from .npy in either shape', () => {
    const utf16 = Buffer.from('\uFEFFt\tT\r\n0\t20\r\n600\t90.5\r\n3600\t-4', 'utf16le');
    const lying = writeNpy([0, 600, 3600, 20, 90.5, -4], [2, 3]);
    for (const bytes of [utf16, writeNpy(ROWS.flat(), [3, 2]), lying]) {
      expect(readTable(bytes).rows).toEqual(ROWS);
    }
  });
});

describe('columns', () => {
  const LOG = 't (s),Humidity,T (K),Core\n0,1,20,7\n600,2,90.5,\n3600,3,-4,9';

  it.each([[['t (s)', 'T (K)']], [['t', 'T']], [[1, 3]], [['1', '3']]])(
    'are chosen by %j',
    (columns) => {
      expect(readTable(LOG, { columns })).toEqual({
        rows: ROWS,
        columns: ['t (s)', 'Humidity', 'T (K)', 'Core'],
        chosen: [1, 3],
        notes: [],
      });
    },
  );

  it.each([
    [['t', 'humdity'], /did you mean "Humidity"/],
    [[0, 1], /counted from 1 to 4/],
    [[1, 't'], /two different/],
    [['t', 'core'], /line 3 has an empty cell/],
  ])('%j are refused', (columns, message) => {
    expect(() => readTable(LOG, { columns })).toThrow(message);
  });

  it('keep a time that counts the rows', () => {
    expect(readTable('s,a,b\n0,5,1\n1,6,1\n2,7,1').chosen).toEqual([1, 2]);
  });
});

describe('a refusal names its cause', () => {
  it.each([
    ['0,20\n600,\n900,30', /line 2 has an empty cell .*fill the gap/],
    ['0 20\n600\n900 30', /line 2 has 1 cell where others have 2/],
    ['0,20\n600,#N/A\n900,30', /line 2 has "#N\/A"/],
    ['0,20\n600,hot\n900,30', /line 2 has "hot"/],
    ['0,20\n600,90\n900,3O', /line 3 has "3O"/],
    ['t,T\nO,20\n600,90\n900,30', /line 2 has "O"/],
    ['t,T\n0,about 20\n600,90\n900,30', /line 2 has "about 20"/],
    ['note,t,T\n"door\nshut",0,20\n,600,x\n,900,30\n,950,30', /line 4 has "x"/],
    ['0 20\n1 000 30\n2 000 40', /line 1 has 2 cells where others have 3/],
    ['0,20\n600,inf\n900,30', /line 2 has "inf"/],
    ['0,20\n600,90\n300,30\n900,1', /line 3 has 300 after 600/],
    ['0,20\n600,90\n600,30', /line 3 gives 600 a second value/],
    ['t,T\n0,20\n600,1,035\n900,30', /line 3 has 3 cells where others have 2/],
    ['0 1 2\n1 5\n2 3 4\n3 3 4', /line 2 has 2 cells/],
    ['0\t1,250\n1\t2,500', /may be 1.25 or 1250/],
    ['when,a,b\n2024-01-05 12:00,20,1\n2024-01-05 12:10,21,2', /"when" holds dates or clock times/],
    ['1\n2\n3', /only one column/],
    ['t,T\n0,20 K\n1,30 K', /only one column of numbers, as "T" has "20 K"/],
    ['t,T\n0,20', /at least two rows/],
    ['[[0, 20], [1, null], [2, 3]]', /entry 2 has "null"/],
    ['[[0, 20], [1, 2], [2, 3]', /cut short/],
    ['[[0 20]\n [1 2]\n ...\n [8 3]\n [9 3]]', /has "\.\.\."/],
    ['[[nan, 20], [1, 2], [2, 3]]', /nan/],
    ['t = [0, 1, 2] * 60\nT = [1, 2, 3]', /./],
    ['t = [0, 1, 2]\nT = [1, 2]', /different lengths/],
    ['', /no rows of numbers/],
  ])('%j', (text, message) => {
    expect(() => readTable(text)).toThrow(message);
  });

  it('refuses more rows than the limit', () => {
    expect(() => readTable('1,1\n'.repeat(PROBLEM_LIMITS.tableRows + 2000))).toThrow(/limit/);
  });

  it('is always a one-line InputError, and what is accepted is always a table', () => {
    const piece = fc.constantFrom(
      ...'0 1 2 0.5 1e-3 - t # = "t": 0,1\n 2,3\n'.split(' '),
      ...',;\t\n\n "[]{}(',
    );
    const text = fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => pieces.join(''));
    const property = fc.property(text, (input) => {
      let rows;
      try {
        rows = readTable(input).rows;
      } catch (error) {
        return error instanceof InputError && !/\n|undefined/.test(error.message);
      }
      return rows.every(([x, y], i) => Number.isFinite(x + y) && (i === 0 || x > rows[i - 1][0]));
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});

it('gives back any numbers in any dialect', () => {
  const rows = fc
    .uniqueArray(
      fc.tuple(
        fc.integer({ min: -1e6, max: 1e6 }),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
      ),
      { minLength: 2, selector: ([x]) => x },
    )
    .map((pairs) => pairs.map(([x, y]) => [x / 16, y + 0]).sort(([a], [b]) => a - b));
  const dialect = fc.constantFrom(
    [',', '.'],
    [', ', '.'],
    ['\t', '.'],
    [' ', '.'],
    [';', '.'],
    [';', ','],
  );
  const property = fc.property(rows, dialect, fc.boolean(), (rows, [separator, mark], isHeaded) => {
    const lines = [...(isHeaded ? [['t', 'T']] : []), ...rows].map((row) =>
      row.map((cell) => String(cell).replace('.', mark)).join(separator),
    );
    expect(readTable(lines.join('\n')).rows).toEqual(rows);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
