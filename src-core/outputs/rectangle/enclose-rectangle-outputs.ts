import type { UnknownHistory } from '../../certify/history.ts';
import type { Surface } from '../../numerics/surface.ts';
import type { Pacer } from '../../pacer.ts';
import type { Output, Quantity } from '../../problem/output.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import type { OutputEnclosure } from '../../result.ts';
import { readOutputs } from '../read-outputs.ts';
import type { QuantityReader, Reading, SolutionReader } from '../reader.ts';
import { AfterJumpReader } from './after-jump-reader.ts';
import { areaReading } from './area-readings.ts';
import { slopeReading, valueReading } from './point-readings.ts';
import type { Setting } from './setting.ts';
import { SurfaceReader } from './surface-reader.ts';

/** `readOutputs` on a rectangle, from a history for each unknown. */
export function encloseRectangleOutputs(
  outputs: readonly Output[],
  data: RectangleData,
  histories: readonly UnknownHistory<Surface>[],
  provedUntil: number,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  const readers = histories.map((history) => new SurfaceReader(history));
  const solution: SolutionReader = {
    histories,
    timeline: data,
    quantities: ({ isEvent }) => new RectangleQuantities(data, readers, isEvent, false),
    fromData: ({ isEvent }) =>
      histories[0].uncovered.length > 0
        ? new RectangleQuantities(data, AfterJumpReader.allFor(readers, data), isEvent, true)
        : undefined,
  };
  return readOutputs(outputs, solution, provedUntil, times, pacer);
}

class RectangleQuantities implements QuantityReader, Setting {
  unproved: string | undefined;

  constructor(
    readonly data: RectangleData,
    readonly readers: readonly SurfaceReader[],
    readonly isEvent: boolean,
    readonly isAfterJump: boolean,
  ) {}

  readonly estimated = (why: string): void => {
    this.unproved ??= why;
  };

  reading(quantity: Quantity): Reading {
    if ('of' in quantity) return areaReading(this, quantity);
    const { kind, unknown, direction } = quantity;
    const [x, y] = quantity.place.map(({ lower, upper }) => [lower, upper] as const);
    return kind === 'value'
      ? valueReading(this, unknown, { x, y })
      : slopeReading(this, unknown, { x, y }, direction);
  }
}
