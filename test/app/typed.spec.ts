import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { button, chart, field, notice, showView, tableRows, verdict } from './window-page.ts';

const data = (path) => readFileSync(new URL(`../data/linear/${path}`, import.meta.url), 'utf8');
const BATTERY = JSON.parse(data('battery-particle.json'));
const EXPECTED = JSON.parse(data('expected/battery-particle.json'));

/** Cells as a spreadsheet with decimal commas copies them, with a letter O for a zero. */
const CELLS = 'time (s)\t<b>volts</b>\tj (A/m²)\n0\t4,2\t1,4\n18O0\t3,9\t1,4\n3600\t3,5\t1,4\n';

test('typing a battery particle from nothing', async ({ app, page }) => {
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).check();
  const select = (name: string) => page.getByRole('combobox', { name, exact: true });

  await test.step('the equation is typeset as it is typed, and its names become sliders', async () => {
    await app.command('new');
    await field(page, 'Equation').fill(BATTERY.equation);
    await expect(page.getByRole('group', { name: 'Typeset equation' })).toContainText('D');
    await expect(page.locator('mark')).toHaveText('D');
    await select('Shape').selectOption('sphere');
    await expect(field(page, 'Coordinate')).toHaveValue('r');
    await expect(field(page, 'Left condition')).toHaveAccessibleDescription(/needs no condition/);
    await field(page, 'Right end').fill('1e-5');
    await field(page, 'Final time').fill('3600');
    await field(page, 'Initial value').fill('25000');
    await field(page, 'Right condition').fill('D*c_r = -j(t)/F');
    for (const name of ['D', 'F']) {
      await button(page, `Add slider ${name}`).first().click();
      await field(page, name).fill(String(BATTERY.parameters[name]));
    }
  });

  await test.step('a table is pasted, corrected at the line named, and its column chosen', async () => {
    await button(page, 'Add table j').click();
    const rows = field(page, 'Rows');
    await expect(rows).toBeFocused();
    await page.keyboard.insertText(CELLS);
    await expect(rows).toHaveAccessibleDescription(/line 3.*18O0/);
    await expect(rows).toHaveValue(CELLS);
    await rows.fill(CELLS.replace('18O0', '1800'));
    await expect(page.getByRole('dialog')).toContainText('values 3.5 to 4.2');
    await select('Value').selectOption({ label: 'j (A/m²)' });
    await button(page, 'Use this table').click();
    await expect(page.getByRole('group', { name: 'Table j' })).toContainText(
      '3 rows, from 0 to 3600; values 1.4 to 1.4',
    );
  });

  await test.step('the surface concentration is enclosed, under the user’s names', async () => {
    await field(page, 'Times').fill('600:600:3600');
    await field(page, 'New output').fill('c(1e-5)');
    await button(page, 'Add output').click();
    await select('Method').selectOption('radau');
    await field(page, 'Tolerance').fill(String(EXPECTED.tolerance));
    await app.command('run');
    await expect(verdict(page)).toContainText(/^\s*Certified/);

    await showView(page, 'Outputs');
    await choose('a table');
    const rows = await tableRows(page, 'At the listed times');
    expect(rows).toHaveLength(BATTERY.times.length);
    const { values, uncertainty, widest } = EXPECTED.outputs.surface;
    for (const [k, value] of values.entries()) {
      const [middle, radius] = rows[k][1].split(' ± ').map(Number);
      expect(Math.abs(middle - value)).toBeLessThanOrEqual(radius + uncertainty);
      expect(radius).toBeLessThanOrEqual(widest);
    }

    await showView(page, 'Solution');
    const map = chart(page, 'Certified solution');
    await map.hover();
    await expect(map).toContainText(/r = \S+, time t = \d+\s*c\s*\d+/);
    await showView(page, 'Remark 5');
    await expect(page.getByRole('tabpanel')).toContainText(/do not apply.*sphere/);
  });

  await test.step('the keyed form is the same problem, and the way back loses nothing', async () => {
    await choose('keyed');
    await expect(field(page, 'Diffusion')).toHaveValue('D');
    await choose('typed');
    await expect(field(page, 'Equation')).toHaveValue(BATTERY.equation);
    await expect(verdict(page)).toContainText('Certified');
    const { problem } = JSON.parse((await app.receiveFile(() => app.command('save'))).text);
    expect(problem.tables).toEqual({ j: [0, 1800, 3600].map((t) => [t, 1.4]) });
  });

  await test.step('a CSV beside a problem is read on the desktop, and asked for in a browser', async () => {
    const csv = app.writeFile('face.csv', 't,inside,face\n0,16,16\n4000,16,80\n');
    const tables = { face: { file: 'face.csv', columns: ['t', 'face'] } };
    const problem = JSON.stringify({ ...JSON.parse(data('measured-face.json')), tables });
    await app.chooseFile(app.writeFile('wall.json', problem), () => app.command('open'));
    if (app.host === 'browser') {
      await app.chooseFile(csv, () => button(page, 'Choose face.csv…').click());
      await expect(notice(page)).toContainText('Read 2 rows of face');
    }
    await expect(page.getByRole('group', { name: 'Table face' })).toContainText('values 16 to 80');
  });
});
