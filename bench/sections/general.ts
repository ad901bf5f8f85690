import { readdirSync, readFileSync } from 'node:fs';
import { roundedUp } from '../../src-core/exchange/index.ts';
import type { AdaptOptions } from '../../src-core/index.ts';
import { Random } from '../../test/support/random.ts';
import { figure, markdownTable, type Row } from '../support/markdown.ts';
import { medianTimes } from '../support/timing.ts';
import type { Section } from './section.ts';

const BUDGET_MILLISECONDS = 300;
/** A call that takes longer than this is timed once. */
const LONG_MILLISECONDS = 1000;
const TABLE_ROWS = 10_000;

type Trial = { name: string; text: string } & Pick<AdaptOptions, 'tolerance'>;

const read = (path: string): string =>
  readFileSync(new URL(`../../test/data/${path}`, import.meta.url), 'utf8');

function problemsIn(folder: string): Trial[] {
  return readdirSync(new URL(`../../test/data/${folder}/expected`, import.meta.url)).map(
    (file) => ({
      name: file.replace('.json', ''),
      text: read(`${folder}/${file}`),
      tolerance: JSON.parse(read(`${folder}/expected/${file}`)).tolerance,
    }),
  );
}

function linearTrials(): Trial[] {
  const random = new Random(1);
  const wall = JSON.parse(read('linear/measured-face.json'));
  const face = Array.from({ length: TABLE_ROWS }, (_, i) => {
    const t = (wall.finalTime * i) / (TABLE_ROWS - 1);
    return [t, 16 + 400 * (1 - Math.cos(t / 400)) + Math.min(i, random.next())];
  });
  return [
    ...problemsIn('linear'),
    {
      name: 'measured-face, 10,000 noisy rows',
      text: JSON.stringify({ ...wall, tables: { face } }),
      tolerance: 1e-2,
    },
    { name: 'fast-switching', text: read('faults/fast-switching.json'), tolerance: 1e-6 },
    { name: 'moving-hat', text: read('faults/moving-hat.json'), tolerance: 1e-4 },
  ];
}

function nonlinearTrials(): Trial[] {
  const ignition = { ...JSON.parse(read('nonlinear/ignition.json')), finalTime: 4 };
  const example = (name: string, tolerance: number): Trial => ({
    name,
    text: read(`../../examples/${name}.json`),
    tolerance,
  });
  return [
    ...problemsIn('nonlinear'),
    { name: 'ignition to T = 4', text: JSON.stringify(ignition), tolerance: 1e-5 },
    example('nerve-pulse', 1e-4),
    example('brusselator', 1e-4),
    example('porous-medium', 1e-3),
  ];
}

const sectionOf = (title: string, trials: () => Trial[]): Section => ({
  title,
  run: ({ withProbe }) =>
    withProbe(async (probe) => {
      const rows: Row[] = [];
      for (const { name, ...input } of trials()) {
        const { status, steps, upper, milliseconds } = await probe('timeAdapting', input);
        const trial = async () => (await probe('timeAdapting', input)).milliseconds;
        const [time] =
          milliseconds > LONG_MILLISECONDS
            ? [milliseconds]
            : await medianTimes([trial], BUDGET_MILLISECONDS);
        rows.push({
          Problem: name,
          Tolerance: input.tolerance?.toExponential() ?? '',
          Status: status,
          'Time (ms)': figure(time),
          Steps: steps,
          Upper: upper === null ? 'not guaranteed' : roundedUp(upper, 2),
        });
      }
      return [
        "A call of `adapt` with `radau`, from the problem's text to its listed times and outputs.",
        markdownTable(rows),
      ];
    }),
});

export const general = sectionOf('Typed equations, tables and hard data', linearTrials);
export const nonlinear = sectionOf('Nonlinear equations and systems', nonlinearTrials);
