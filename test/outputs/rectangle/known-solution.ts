import { SurfaceHistory } from '../../../src-core/certify/rectangle/surface-history.ts';
import { Schedule } from '../../../src-core/certify/schedule.ts';
import { buildProblem, type ProblemFile } from '../../../src-core/index.ts';
import { encloseRectangleOutputs } from '../../../src-core/outputs/rectangle/enclose-rectangle-outputs.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { parseOutput } from '../../../src-core/problem/output.ts';
import { rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import type { EventEnclosure, QuantityEnclosure } from '../../../src-core/result.ts';
import { type Known, knownSlabs } from '../../certify/rectangle/known-record.ts';
import { evenPartition } from '../../numerics/surfaces.ts';

interface Claims {
  radius?: number;
  /** The radius of the first slab, which is then left uncovered. */
  firstRadius?: number;
  /** By default 0 and T. */
  times?: number[];
  elements?: number;
}

/** Reads outputs off a history that misses a known solution by nine tenths of its radius. */
export function knownSolution(file: ProblemFile, functions: Known[], claims: Claims = {}) {
  const problem = buildProblem(file);
  const data = rectangleData(problem);
  const { finalTime } = problem;
  const { radius = 1e-7, firstRadius, times = [0, finalTime], elements = 2 } = claims;
  const [x, y] = data.rectangle.extent.map((each, k) => evenPartition(each, elements + k, 12 - k));
  const missing = functions.map(
    (u): Known =>
      (...at) =>
        u(...at) + 0.9 * radius,
  );
  const ends = [0, 0.001, 0.3, 1].map((share) => share * finalTime);
  const slabs = knownSlabs(missing, { x, y }, ends, radius);
  if (firstRadius) slabs[0] = { ...slabs[0], radii: functions.map(() => firstRadius) };
  const schedule = new Schedule(
    { ...data, jumpTimes: [0] },
    { times: [finalTime], settle: firstRadius ? ends[1] : 0 },
  );
  const histories = functions.map((_, k) => new SurfaceHistory(schedule, slabs, k, [], data.spots));
  const enclose = async (text: string) => {
    const outputs = [parseOutput('it', text, problem)];
    const pacer = new Pacer({});
    return (await encloseRectangleOutputs(outputs, data, histories, finalTime, times, pacer)).it;
  };
  return {
    problem,
    times,
    quantity: enclose as (text: string) => Promise<QuantityEnclosure>,
    event: enclose as (text: string) => Promise<EventEnclosure>,
  };
}
