import { roundedDown, roundedUp, type Table } from '../../../src-core/exchange/index.ts';
import { count, countWithNoun, duration } from '../../format.ts';
import type { UniformComparison } from '../../worker/comparison.ts';
import type { Packed, PackedResult } from '../../worker/packed.ts';
import type { Timings } from '../../worker/timing.ts';
import { coverageLabel, coverageOf } from '../coverage.ts';

/** Ratios nearer to 1 than these are no gain worth the name; times are the noisier. */
const NOTABLE = { steps: 1.25, seconds: 1.5 };

function factorText(ratio: number): string {
  return `${Number(roundedDown(ratio, 2))}×`;
}

function stepsSentence(steps: number, uniform: Packed<UniformComparison>['uniform']): string {
  const uniformSteps = countWithNoun(uniform.steps, 'uniform step');
  if (uniform.status !== 'reached') return `${uniformSteps} still fall short of this mesh’s bound.`;
  const ratio = uniform.steps / steps;
  if (ratio >= NOTABLE.steps) return `This mesh has ${factorText(ratio)} fewer steps than uniform.`;
  if (ratio >= 1) return `Adapting gains little here: ${uniformSteps} do as well.`;
  return `This mesh is worse than uniform: ${uniformSteps} do as well.`;
}

function timeSentence(ratio: number): string {
  if (ratio >= NOTABLE.seconds) return `One solve on it is ${factorText(ratio)} as fast.`;
  if (ratio > 1 / NOTABLE.seconds) return 'One solve on it takes about as long.';
  return `One solve on it takes ${factorText(1 / ratio)} as long.`;
}

/** The saving in steps and in time, and what it cost to find the mesh, if it was adapted. */
export function savingInWords(
  steps: number,
  { uniform, replacement }: Packed<UniformComparison>,
  timings?: Timings,
  adaptSeconds?: number,
): string {
  if (replacement && replacement.steps === uniform.steps) {
    return 'Uniform steps did better here than any other mesh tried, so the run ends on them.';
  }
  const sentences = [stepsSentence(steps, uniform)];
  if (!timings || uniform.status !== 'reached') return sentences[0];
  const { given, equalBound } = timings;
  sentences.push(timeSentence(equalBound.seconds / given.seconds));
  if (adaptSeconds !== undefined) {
    const costly = adaptSeconds > equalBound.seconds ? ', more than the uniform solve' : '';
    sentences.push(`Finding it took ${duration(adaptSeconds)}${costly}.`);
  }
  return sentences.join(' ');
}

/** The timed solves choose their own spaces, so the first two bounds are those of the runs. */
export function timingTable(run: PackedResult, uniform: PackedResult, timings: Timings): Table {
  const bounds = [run, uniform, timings.equalSteps].map(({ bound }) => bound.upper);
  const rows = [timings.given, timings.equalBound, timings.equalSteps];
  const names = [
    'This mesh',
    uniform.status === 'reached' ? 'Equal bound' : 'Finest tried',
    'Equal steps',
  ];
  return {
    caption: `This mesh against uniform ones, ${coverageLabel(coverageOf(run), run)}`,
    columns: [
      { name: 'mesh', heading: 'Mesh', values: names },
      { name: 'steps', heading: 'Steps', values: rows.map(({ steps }) => steps), show: count },
      {
        name: 'upper',
        heading: run.bound.kind === 'estimated' ? 'Estimate' : 'Bound',
        values: bounds,
        show: (upper) => roundedUp(upper, 2),
      },
      {
        name: 'seconds',
        heading: 'Time',
        values: rows.map(({ seconds }) => seconds),
        show: duration,
      },
    ],
  };
}
