import { audit } from './audit.ts';
import { expect, test } from './support/fixtures.ts';
import { button, chart, chartData, field, showView, verdict } from './window-page.ts';

const exact = (x: number, y: number, t: number) => Math.sin(x) * Math.cos(y) * Math.exp(-2 * t);

test('typing a plate, playing its history and probing it', async ({ app, page }) => {
  const map = chart(page, 'Certified solution');
  const time = page.getByRole('slider', { name: 'Time' });

  await test.step('a second coordinate makes a rectangle, with four sides', async () => {
    await app.command('new');
    await field(page, 'Equation').fill('u_t = u_xx + u_yy');
    await expect(page.getByRole('radio', { name: 'a rectangle' })).toBeChecked();
    await field(page, 'Right end').fill('2');
    await field(page, 'Final time').fill('0.5');
    await field(page, 'Initial value').fill('sin(x)*cos(y)');
    await field(page, 'Left condition').fill('u = 0');
    await field(page, 'Right condition').fill('u_x = u/tan(2)');
    await field(page, 'Bottom condition').fill('u_y = 0');
    await expect(field(page, 'Top condition')).toHaveAccessibleDescription(/missing/);
    await field(page, 'Top condition').fill('u = sin(x)*cos(1)*exp(-2*t)');
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Certified/);
  });

  await test.step('play starts from the first time, and the keyboard stops and moves it', async () => {
    await showView(page, 'Solution');
    await expect(time).toHaveAttribute('aria-valuetext', 't = 0.5');
    await page.getByRole('group', { name: 'Playback' }).getByRole('button').click();
    await expect(time).toHaveAttribute('aria-valuetext', /^t = 0\.[0-3]/);
    for (const key of ['Space', 'End', 'ArrowLeft']) await time.press(key);
    await expect(button(page, 'Play')).toBeVisible();
    await expect(time).toHaveAttribute('aria-valuetext', 't = 0.49');
  });

  await test.step('a click adds a probe, whose range holds the true value', async () => {
    await map.click();
    const probe = page.getByRole('group', { name: 'Probe 1' });
    const pattern = /\((\S+), (\S+)\).*u = (\S+) ± (\S+)/s;
    const [, x, y, value, radius] = pattern.exec(await probe.innerText()).map(Number);
    expect(Math.abs(value - exact(x, y, 0.49))).toBeLessThanOrEqual(radius);
    expect(radius).toBeLessThan(1e-3);
    await expect(chart(page, 'Probes')).toBeVisible();
  });

  await test.step('the keyboard lays a cut, whose band holds the true solution', async () => {
    await map.blur();
    await page.mouse.move(0, 0);
    await map.press('v');
    await page.getByRole('button', { name: /^End A of the cut/ }).press('Shift+ArrowRight');
    const { y, ...columns } = await chartData(app, 'Along the cut');
    const [low, high] = Object.values(columns).slice(-2);
    expect(Object.keys(columns)[0]).toBe('u at x = 1.025');
    const misses = y.filter(
      (at, k) => !(low[k] <= exact(1.025, at, 0.49) && exact(1.025, at, 0.49) <= high[k]),
    );
    expect([y.length, misses]).toEqual([81, []]);
  });

  // The page is the same in both hosts.
  if (app.host === 'browser')
    await test.step('axe finds nothing serious', () => audit(page, '[role=tabpanel]'));
});
