import { expect, test } from 'vitest';
import { estimateRectangle } from '../../../src-core/certify/rectangle/estimate/estimate-rectangle.ts';
import { Schedule } from '../../../src-core/certify/schedule.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { dataOf, distance, everySide, INSULATED } from '../../space/rectangle/support.ts';
import { surfacesAt } from '../../../src-core/certify/rectangle/record.ts';

async function estimated(file: object, target: number) {
  const data = dataOf(file);
  const schedule = new Schedule(data, { times: [data.finalTime] });
  const slabs = await estimateRectangle({ data, schedule, targets: [target] }, new Pacer({}));
  const last = slabs[slabs.length - 1];
  expect(last.finalRadii[0]).toBeLessThanOrEqual(target);
  return { u: surfacesAt(last, last.end)[0], estimate: last.finalRadii[0] };
}

test('the estimate covers the error at the centre of a hot disc', async () => {
  const initial = '((x - 0.5)^2 + (y - 0.5)^2 < 0.01)';
  const { u, estimate } = await estimated(
    { equation: 'u_t = laplacian(u)', initial, finalTime: 0.005 },
    1e-2,
  );
  const error = Math.abs(surfaceValue(u, 0.5, 0.5) - (1 - Math.exp(-0.5)));
  expect(error).toBeLessThan(Math.min(estimate, 1e-4));
});

test('a plate with one hot side settles at a quarter in its middle', async () => {
  const boundary = { ...everySide('u = 0'), left: 'u = 1' };
  const { u, estimate } = await estimated({ equation: 'u_t = laplacian(u)', boundary }, 3e-2);
  expect(Math.abs(surfaceValue(u, 0.5, 0.5) - 0.25)).toBeLessThan(Math.min(estimate, 1e-4));
});

test('the estimate covers the error under a diffusion that holds u', async () => {
  const exact = '(1 + x^2 + y^2)/(2 - 8*t)';
  const file = {
    equation: 'u_t = div(u*grad(u)) + 4/(2 - 8*t)^2',
    initial: '(1 + x^2 + y^2)/2',
    boundary: everySide(`u = ${exact}`),
    finalTime: 0.2,
  };
  const { u, estimate } = await estimated(file, 1e-4);
  expect(distance(u, (x, y) => (1 + x * x + y * y) / 0.4)).toBeLessThan(estimate);
});

test('a blow-up is found, with its time and place', async () => {
  const file = { equation: 'u_t = laplacian(u) + u^2', initial: 2, boundary: INSULATED };
  await expect(estimated(file, 1e-3)).rejects.toMatchObject({
    report: {
      kind: 'blow-up',
      t: expect.closeTo(0.5, 3) as number,
      y: expect.any(Number) as number,
    },
  });
});

test('a diffusion that turns negative ends the history', async () => {
  const file = { equation: 'u_t = div((1 - u)*grad(u)) + 2', boundary: INSULATED };
  await expect(estimated(file, 1e-3)).rejects.toThrow(
    /"1 - u", turns negative near t = 0.5, at x = .*, y = /,
  );
});
