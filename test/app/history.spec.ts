import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import {
  adapted,
  button,
  chart,
  chartData,
  exported,
  field,
  readVerdict,
  showView,
  tableRows,
  verdict,
} from './window-page.ts';

const data = (path) => readFileSync(new URL(`../data/${path}`, import.meta.url), 'utf8');
const EXPECTED = JSON.parse(data('history/expected/daily-wall.json'));
const FINAL_TIME = 259200;

test.use({ startFile: { name: 'wall & co.json', contents: data('history/daily-wall.json') } });

test('following a wall through three days @long', async ({ app, page }) => {
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).check();

  await test.step('the heat map stays within 2 and 20 °C, though only T is guaranteed', async () => {
    await expect(page).toHaveTitle(/wall & co/);
    await expect(field(page, 'Times')).toHaveValue(/^10800, 21600/);
    await page.getByRole('combobox', { name: 'Method' }).selectOption('radau');
    await field(page, 'Tolerance').fill('1e-2');
    await field(page, 'Times').fill('');
    await expect(page.getByRole('radio', { name: 'at the final time' })).toBeChecked();
    await app.command('run');
    expect((await adapted(page)).text).toContain(`error at T = ${FINAL_TIME}`);
    await expect(verdict(page)).toContainText('Earlier times are not covered');

    await showView(page, 'Solution');
    const { u } = await chartData(app, 'Certified solution');
    expect(u.reduce((a, b) => Math.min(a, b))).toBeCloseTo(2, 1);
    expect(u.reduce((a, b) => Math.max(a, b))).toBeCloseTo(20, 1);
  });

  await test.step('the tooltip gives x, t and u, and a click holds a profile or adds a probe', async () => {
    const map = chart(page, 'Certified solution');
    await map.click();
    await expect(map).toContainText(/x = 0\.1\d*, time t = 1\d{5}\s*u\s*1\d\.\d+ ± /);
    const held = page.getByRole('button', { name: /^Remove the profile at t = 1\d{5}$/ });
    await held.press('Enter');
    await expect(held).toBeHidden();

    await choose('adds a probe');
    for (const key of ['Home', 'ArrowUp', 'ArrowDown', 'Enter']) await map.press(key);
    await expect(chart(page, 'Probes')).toBeVisible();
    await button(page, 'Remove the probe at x = 0.15').click();
    await expect(chart(page, 'Probes')).toBeHidden();
  });

  await test.step('bad times and outputs are named at their fields', async () => {
    await field(page, 'Times').fill('300000');
    await expect(field(page, 'Times')).toHaveAccessibleDescription(/300000 is past the final time/);
    await field(page, 'Times').fill('10800:10800:T');
    await field(page, 'New output').fill('<b>cold</b>');
    await button(page, 'Add output').click();
    const cold = field(page, '<b>cold</b>');
    await expect(cold).toBeFocused();
    await cold.fill('when(u(0.4) < 3)');
    await expect(cold).toHaveAccessibleDescription(/0\.4/);
    await cold.fill('when(u(0.3) < 6)');
  });

  await test.step('at all times, the error’s map stays within the bound', async () => {
    await choose('at all times');
    await page.getByRole('combobox', { name: 'Method' }).selectOption('dg1');
    await field(page, 'Tolerance').fill('');
    await field(page, 'Relative tolerance').fill('1e-2');
    await app.command('run');
    const { text, upper } = await adapted(page);
    expect(text).toContain(`at all times up to T = ${FINAL_TIME} (apart from t = 0 to 259`);
    expect(upper).toBeLessThanOrEqual(0.201);
    const { 'time t': t, 'u − U': error, radius } = await chartData(app, 'This run’s error');
    expect(error.filter((value, n) => t[n] > 0 && Math.abs(value) > upper + radius[n])).toEqual([]);
  });

  await test.step('the outputs enclose their true values, and are exported', async () => {
    await showView(page, 'Outputs');
    await expect(chart(page, 'heatLoss')).toBeVisible();
    const encloses = (text: string, value: number) => {
      const [, middle, radius] = /(\S+) ± (\S+)/.exec(text).map(Number);
      return Math.abs(value - middle) <= radius + EXPECTED.uncertainty && radius < 0.01 * value;
    };
    // The outer face is at 10 + 8 sin(2πt/86400), which falls to 6 after 14 hours.
    const events = page.getByRole('region', { name: 'Events' });
    await expect(events.getByRole('term')).toHaveText('<b>cold</b>');
    expect(encloses(await events.getByRole('definition').innerText(), 14 * 3600)).toBe(true);

    await choose('a table');
    const rows = await tableRows(page, 'At the listed times');
    const enclosed = EXPECTED.outputs.middle.values.map((value, k) => encloses(rows[k][1], value));
    expect(enclosed).toEqual(Array(24).fill(true));

    await app.command('export');
    await expect(page.getByRole('code')).toContainText('--method dg1 --rtol 0.01 --throughout');
    await button(page, 'Close').click();
    expect((await exported(app, 'Values as CSV')).text).toMatch(/^t,x,u,.*middle_lower/);
  });

  await test.step('a mesh made by hand that misses the tolerance is not certified', async () => {
    await showView(page, 'Mesh');
    await page.getByRole('spinbutton', { name: 'Steps' }).fill('2');
    await button(page, 'Solve').click();
    await expect(verdict(page)).toContainText(/^\s*Over tolerance.*at all times.*in 2 steps/s);
    expect((await readVerdict(page)).lower).toBeGreaterThan(1);
  });

  await test.step('a session of the first release shows the method’s own levels', async () => {
    const path = app.writeFile('old.taubound', data('formats/session-1-window.taubound'));
    await app.answerUnsaved('discard', () => app.chooseFile(path, () => app.command('open')));
    await showView(page, 'Solution');
    await expect(chart(page, 'The method’s own time levels')).toBeVisible();
    await expect(chart(page, 'This run’s error')).toBeHidden();
  });
});
