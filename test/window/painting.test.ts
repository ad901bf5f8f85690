import type { Chart } from 'chart.js';
import { afterEach, expect, test, vi } from 'vitest';
import { drawColourBar } from '../../src-renderer/charts/painting.ts';
import type { Palette } from '../../src-renderer/charts/palette.ts';

afterEach(() => vi.unstubAllGlobals());

test('a colour bar has its title above evenly spaced ticks', () => {
  vi.stubGlobal(
    'ImageData',
    class {
      data = new Uint8ClampedArray(4 * 64);
    },
  );
  vi.stubGlobal(
    'OffscreenCanvas',
    class {
      getContext = () => null;
    },
  );
  const written: { text: string; y: number }[] = [];
  const ctx = {
    drawImage: vi.fn(),
    measureText: () => ({ width: 8 }),
    fillText: (text: string, _: number, y: number) => written.push({ text, y }),
  };
  const chart = { ctx, chartArea: { right: 400, top: 0, bottom: 300 } } as unknown as Chart;
  const palette = { sequential: new Uint32Array(256) } as Palette;
  drawColourBar(chart, { label: 'u' }, { levels: [0, 0.4] }, palette);
  const downwards = written.toSorted((a, b) => a.y - b.y).map(({ text }) => text);
  expect(downwards).toEqual(['u', '0.4', '0.3', '0.2', '0.1', '0']);
});
