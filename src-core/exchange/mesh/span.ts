import { sum } from '../../numerics/vector.ts';
import { counted } from '../wording.ts';
import { checkNodeCount, meshError, type MeshReading, type Series, ShortMesh } from './series.ts';

/** An end this close to T, relative to T, is taken for T. Single precision drifts about so far. */
const END_SLACK = 1e-4;
/** A first node this small beside the second is taken for 0. */
const START_SLACK = 1e-6;
/** A number with fewer digits, such as 0.9, is taken to be meant exactly. */
const FEWEST_ROUNDED_DIGITS = 3;

/** Turns nodes or step sizes into a mesh that runs from exactly 0 to exactly `finalTime`. */
export function spanInterval(series: Series, finalTime: number): MeshReading {
  const { values, place } = series;
  if (values.length === 0) throw meshError('holds no numbers');
  checkNodeCount(values.length);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw meshError(`${place(bad)} is not a finite number`);

  const meaning = series.meaning ?? guessMeaning(values, finalTime);
  return meaning === 'nodes' ? fromNodes(series, finalTime) : fromSteps(series, finalTime);
}

/** Nodes start at 0. Other values are taken for whichever comes closer to ending at T. */
function guessMeaning(values: readonly number[], finalTime: number): 'nodes' | 'steps' {
  if (values[0] <= 0) return 'nodes';
  const largest = values.reduce((a, b) => Math.max(a, b));
  return Math.abs(sum(values) - finalTime) <= Math.abs(largest - finalTime) ? 'steps' : 'nodes';
}

function startsAtZero([first, second = 0]: readonly number[]): boolean {
  return Math.abs(first) <= START_SLACK * Math.abs(second);
}

function fromNodes(series: Series, finalTime: number): MeshReading {
  const { values, place } = series;
  checkIncreasing(series);
  const last = values.length - 1;
  const [start, end] = [values[0], values[last]];
  const rule = spanRule(series, finalTime);
  if (!startsAtZero(values))
    throw meshError(`${place(0)} starts the nodes at ${start}, but ${rule}`);
  if (last === 0 || !isRoundedEnd(end, end - values[last - 1], finalTime)) {
    const fault = `${place(last)} ends the nodes at ${end}, but ${rule}`;
    throw end < finalTime ? new ShortMesh(fault, values.with(0, 0)) : meshError(fault);
  }

  const notes = [];
  if (start !== 0) notes.push(`The mesh's first node, ${start}, was taken as a rounded 0.`);
  if (end !== finalTime) {
    notes.push(`The mesh's last node, ${end}, was taken as a rounded T = ${finalTime}.`);
  }
  return { mesh: values.with(0, 0).with(last, finalTime), notes };
}

function checkIncreasing({ values, place }: Series): void {
  const j = values.findIndex((t, j) => j > 0 && t <= values[j - 1]);
  if (j < 0) return;
  const fault =
    values[j] === values[j - 1]
      ? `repeats ${values[j]}, perhaps saved with too few digits`
      : `has ${values[j]} after ${values[j - 1]}`;
  throw meshError(`${place(j)} ${fault}; the nodes must be sorted and increase strictly`);
}

/** A gap of half a step or more is a missing or a surplus row, however small it is. */
function isRoundedEnd(end: number, lastStep: number, finalTime: number): boolean {
  const gap = Math.abs(end - finalTime);
  return gap < lastStep / 2 && gap <= Math.max(END_SLACK * finalTime, roundingError(end));
}

function fromSteps(series: Series, finalTime: number): MeshReading {
  const { values, place } = series;
  checkNodeCount(values.length + 1);
  const bad = values.findIndex((tau) => tau <= 0);
  if (bad >= 0)
    throw meshError(`${place(bad)} has the step ${values[bad]}; steps must be positive`);

  const last = values.length - 1;
  const total = sum(values);
  const gap = Math.abs(total - finalTime);
  const isExact = gap <= values.length * Number.EPSILON * finalTime;
  const slack = Math.min(END_SLACK * finalTime, values[last] / 2);
  if (!isExact && gap > slack && gap > sum(values.map(roundingError))) {
    throw meshError(
      `read as step sizes, the values add up to ${total} at ${place(last)}, ` +
        `but ${spanRule(series, finalTime)}`,
    );
  }

  const scale = isExact ? 1 : finalTime / total;
  let elapsed = 0;
  const mesh = [0, ...values.map((tau) => (elapsed += tau) * scale)].with(-1, finalTime);
  const lost = values.findIndex((_, j) => mesh[j + 1] <= mesh[j]);
  if (lost >= 0)
    throw meshError(`${place(lost)} has a step too small to advance t = ${mesh[lost]}`);

  const notes = [`The mesh was read as ${counted(values.length, 'step size')}.`];
  if (!isExact) {
    notes.push(`The rounded steps add up to ${total}, and were scaled to end at T = ${finalTime}.`);
  }
  return { mesh, notes };
}

function spanRule({ passedOver }: Series, finalTime: number): string {
  return `the mesh must span [0, ${finalTime}]${passedOver ? `; perhaps ${passedOver}` : ''}`;
}

/** Half a unit in the last digit of a number that looks rounded. */
function roundingError(value: number): number {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '').length;
  return digits < FEWEST_ROUNDED_DIGITS ? 0 : 10 ** (Number(exponent) - digits + 1) / 2;
}
